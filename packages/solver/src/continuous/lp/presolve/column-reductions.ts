import { SUBSTITUTION_PIVOT } from '../../../numerics/tolerances/lp-presolve.ts';
import type { Removals } from './removals.ts';
import type { WorkingLp } from './working-lp.ts';

/** A substitution may add this many entries more than it removes. */
const MOST_FILL = 3;
/** It is not even counted if it changes more entries than this. */
const MOST_CHANGES = 400;
/** Each absorption copies its row, so only a short inequality takes in one column after another. */
const LONGEST_ABSORBING = 50;

/** What one column shows by itself: that it belongs at a bound, is a row's slack, or can be replaced since its bounds are implied. */
export class ColumnReductions {
  constructor(
    private readonly lp: WorkingLp,
    private readonly removals: Removals,
  ) {}

  examine(column: number): void {
    const { lp, removals } = this;
    const { lower, upper } = lp;
    const { first, length, nextInColumn, row, value } = lp.matrix;
    const cost = lp.cost[column];
    // The entry whose row keeps the column from falling or rising: -1 if there is none, and -2 if there are several.
    let floor = -1;
    let ceiling = -1;
    for (let e = first[column]; e >= 0; e = nextInColumn[e]) {
      if (lower[row[e]] > -Infinity) {
        if (value[e] > 0) floor = floor === -1 ? e : -2;
        else ceiling = ceiling === -1 ? e : -2;
      }
      if (upper[row[e]] < Infinity) {
        if (value[e] > 0) ceiling = ceiling === -1 ? e : -2;
        else floor = floor === -1 ? e : -2;
      }
    }
    lp.work += length[column];
    if (lower[column] === upper[column] || (floor === -1 && cost >= 0 && lower[column] > -Infinity))
      removals.fix(column, lower[column]);
    else if (ceiling === -1 && cost <= 0 && upper[column] < Infinity) removals.fix(column, upper[column]);
    else if (length[column] === 0 && cost === 0) removals.fix(column, 0);
    else if (length[column] === 1) this.examineSingleton(first[column], floor >= 0, ceiling >= 0);
    else if (this.isImplied(column, false) && this.isImplied(column, true))
      this.replace(column, cost >= 0 ? floor : -1, cost <= 0 ? ceiling : -1);
  }

  /** A cost that only the row stops presses the row against its side. */
  private examineSingleton(entry: number, hasFloor: boolean, hasCeiling: boolean): void {
    const { lp, removals } = this;
    const { matrix, lower, upper } = lp;
    const row = matrix.row[entry];
    const column = matrix.column[entry];
    const cost = lp.cost[column];
    const rises = cost < 0;
    if (!(hasFloor || hasCeiling) || !this.isStable(entry)) return;
    if (cost !== 0 && (rises ? hasCeiling : hasFloor) && this.isImplied(column, rises)) {
      removals.tighten(row, matrix.value[entry] > 0 === rises);
      lp.setBounds(column, rises ? lower[column] : -Infinity, rises ? Infinity : upper[column]);
    }
    if (lower[row] === upper[row] || (cost === 0 && matrix.length[row] <= LONGEST_ABSORBING)) removals.absorb(entry);
  }

  private isImplied(column: number, isUpper: boolean): boolean {
    const { lp } = this;
    if (isUpper ? lp.upper[column] === Infinity : lp.lower[column] === -Infinity) return true;
    for (let e = lp.matrix.first[column]; e >= 0; e = lp.matrix.nextInColumn[e])
      if (lp.implies(e, isUpper)) return true;
    return false;
  }

  /** By way of the shortest equality. The only row that stops the column on the way that its cost favours is as good as one. */
  private replace(column: number, floor: number, ceiling: number): void {
    const { lower, upper, matrix } = this.lp;
    const { first, length, nextInColumn, row, value } = matrix;
    let best = -1;
    for (let e = first[column]; e >= 0; e = nextInColumn[e]) {
      if (lower[row[e]] !== upper[row[e]] && e !== floor && e !== ceiling) continue;
      if (best >= 0 && length[row[e]] >= length[row[best]]) continue;
      if (length[row[e]] * length[column] <= MOST_CHANGES && this.isStable(e)) best = e;
    }
    if (best < 0 || this.fillsTooMuch(best)) return;
    this.removals.tighten(row[best], value[best] > 0 !== (best === floor));
    this.removals.substitute(best);
  }

  private isStable(entry: number): boolean {
    const { first, nextInRow, row, value } = this.lp.matrix;
    const limit = Math.abs(value[entry]) / SUBSTITUTION_PIVOT;
    let read = 0;
    for (let e = first[row[entry]]; e >= 0 && read++ < MOST_CHANGES; e = nextInRow[e])
      if (Math.abs(value[e]) > limit) return false;
    return true;
  }

  private fillsTooMuch(entry: number): boolean {
    const { lp } = this;
    const { matrix } = lp;
    const { first, length, nextInRow, nextInColumn, row, column } = matrix;
    let allowed = MOST_FILL + length[row[entry]] + length[column[entry]] - 1;
    if ((length[row[entry]] - 1) * (length[column[entry]] - 1) <= allowed) return false;
    for (let e = first[column[entry]]; e >= 0; e = nextInColumn[e]) {
      for (let f = first[row[entry]]; f >= 0 && e !== entry; f = nextInRow[f]) {
        lp.work += Math.min(length[row[e]], length[column[f]]);
        if (f !== entry && matrix.find(row[e], column[f]) < 0 && --allowed < 0) return true;
      }
    }
    return false;
  }
}
