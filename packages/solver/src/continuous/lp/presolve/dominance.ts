import { ENDLESS_TERM, PRESOLVE_PRICE } from '../../../numerics/tolerances/lp-presolve.ts';
import type { Removals } from './removals.ts';
import type { WorkingLp } from './working-lp.ts';

/**
 * A column without an upper bound has a reduced cost of at least zero, which bounds its rows' duals. Where those bounds give a
 * column's reduced cost or a row's dual a sign, it rests on the matching bound at every optimum (Andersen and Andersen).
 */
export class Dominance {
  /** Of the duals, by variable. */
  private readonly least: Float64Array;
  private readonly greatest: Float64Array;
  /** From the last `bound`: the number of endless terms that it left out. */
  private endless: number = 0;

  constructor(
    private readonly lp: WorkingLp,
    private readonly removals: Removals,
  ) {
    this.least = new Float64Array(lp.variableCount);
    this.greatest = new Float64Array(lp.variableCount);
  }

  run(): void {
    const { lp, least, greatest, removals } = this;
    const { lower, upper, isGone, columnCount, variableCount } = lp;
    for (let row = columnCount; row < variableCount; row++) {
      least[row] = upper[row] === Infinity ? 0 : -Infinity;
      greatest[row] = lower[row] === -Infinity ? 0 : Infinity;
    }
    // The singletons come first, since they need no other bound.
    for (let pass = 0; pass < 2; pass++) {
      for (let j = 0; j < columnCount; j++) {
        if (isGone[j] === 1 || (lp.matrix.length[j] === 1) !== (pass === 0)) continue;
        if (upper[j] === Infinity) this.propagate(j, 1);
        if (lower[j] === -Infinity) this.propagate(j, -1);
      }
    }
    for (let row = columnCount; row < variableCount; row++) if (least[row] > greatest[row] + PRESOLVE_PRICE) return;
    for (let j = 0; j < columnCount; j++) {
      if (isGone[j] === 1) continue;
      if (lower[j] > -Infinity && this.isSigned(j, 1)) removals.fix(j, lower[j]);
      else if (upper[j] < Infinity && this.isSigned(j, -1)) removals.fix(j, upper[j]);
    }
    for (let row = columnCount; row < variableCount; row++) {
      if (isGone[row] === 1) continue;
      if (least[row] > PRESOLVE_PRICE && lower[row] > -Infinity) removals.tighten(row, false);
      else if (greatest[row] < -PRESOLVE_PRICE && upper[row] < Infinity) removals.tighten(row, true);
    }
  }

  /** Whether `sign` times the reduced cost is sure to be positive. */
  private isSigned(column: number, sign: number): boolean {
    return this.bound(column, -sign, 0) < -PRESOLVE_PRICE && this.endless === 0;
  }

  /** The greatest value of `sign` times the reduced cost, but for its endless terms. It gives up beyond `mostEndless` of those. */
  private bound(column: number, sign: number, mostEndless: number): number {
    const { first, nextInColumn, row, value } = this.lp.matrix;
    let sum = sign * this.lp.cost[column];
    let endless = 0;
    for (let e = first[column]; e >= 0 && endless <= mostEndless; e = nextInColumn[e]) {
      const term = this.leastTerm(row[e], sign * value[e]);
      if (Math.abs(term) < ENDLESS_TERM) sum -= term;
      else endless++;
      this.lp.work++;
    }
    this.endless = endless;
    return sum;
  }

  private leastTerm(row: number, entry: number): number {
    return entry * (entry > 0 ? this.least[row] : this.greatest[row]);
  }

  /** `sign` times the column's reduced cost is at least zero. */
  private propagate(column: number, sign: number): void {
    const { least, greatest } = this;
    const { first, nextInColumn, row, value } = this.lp.matrix;
    const room = this.bound(column, sign, 1);
    if (this.endless > 1) return;
    for (let e = first[column]; e >= 0; e = nextInColumn[e]) {
      const entry = sign * value[e];
      const own = this.leastTerm(row[e], entry);
      const isBounded = Math.abs(own) < ENDLESS_TERM;
      if (isBounded && this.endless > 0) continue;
      const limit = (room + (isBounded ? own : 0)) / entry;
      if (entry > 0) greatest[row[e]] = Math.min(greatest[row[e]], limit);
      else least[row[e]] = Math.max(least[row[e]], limit);
    }
  }
}
