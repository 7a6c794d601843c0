import { PRESOLVE_MISS, SUBSTITUTION_PIVOT } from '../../../numerics/tolerances/lp-presolve.ts';
import type { Removals } from './removals.ts';
import type { UndoStack } from './undo-stack.ts';
import type { WorkingLp } from './working-lp.ts';

/** What one row shows by itself: that it always holds, is a bound, forces its columns, or ties two of them together. */
export class RowReductions {
  constructor(
    private readonly lp: WorkingLp,
    private readonly stack: UndoStack,
    private readonly removals: Removals,
  ) {}

  examine(row: number): void {
    const { lp } = this;
    const { lower, upper, matrix } = lp;
    const entry = matrix.first[row];
    if (matrix.length[row] === 1) {
      this.removals.merge(row, matrix.value[entry], matrix.column[entry]);
      return;
    }
    lp.measure(row);
    const least = lp.leastOf(row);
    const greatest = lp.greatestOf(row);
    const holdsBelow = least >= lower[row] - PRESOLVE_MISS;
    const holdsAbove = greatest <= upper[row] + PRESOLVE_MISS;
    if (least > upper[row] + PRESOLVE_MISS || greatest < lower[row] - PRESOLVE_MISS) lp.isEmpty = true;
    else if (holdsBelow && holdsAbove) lp.remove(row);
    else if (least >= upper[row] - PRESOLVE_MISS) this.force(row, true);
    else if (greatest <= lower[row] + PRESOLVE_MISS) this.force(row, false);
    else if (holdsBelow) lower[row] = -Infinity;
    else if (holdsAbove) upper[row] = Infinity;
    else if (lower[row] === upper[row] && matrix.length[row] === 2) this.tie(entry, matrix.nextInRow[entry]);
  }

  private force(row: number, isUpper: boolean): void {
    const { lp } = this;
    const { first, column, value } = lp.matrix;
    this.stack.noteForcing(row, isUpper);
    for (let e = first[row]; e >= 0; e = first[row])
      this.removals.fix(column[e], value[e] > 0 === isUpper ? lp.lower[column[e]] : lp.upper[column[e]]);
    lp.remove(row);
  }

  /** The shorter column goes, if its entry is large enough to divide by. */
  private tie(one: number, other: number): void {
    const { length, column, value } = this.lp.matrix;
    const shorter = length[column[one]] <= length[column[other]] ? one : other;
    const longer = one + other - shorter;
    if (Math.abs(value[shorter]) >= SUBSTITUTION_PIVOT * Math.abs(value[longer]))
      this.removals.substituteInPair(shorter, longer);
    else this.removals.substituteInPair(longer, shorter);
  }
}
