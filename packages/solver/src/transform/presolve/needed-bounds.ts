import { Box } from '../../ir/box.ts';
import type { Problem } from '../../ir/problem.ts';
import type { TwoWayMatrix } from '../../linalg/two-way-matrix.ts';
import { SUM_ROUNDING } from '../../numerics/tolerances/forms.ts';
import { IMPLIED_SIDE_SHARE } from '../../numerics/tolerances/presolve.ts';
import { largestOf } from '../../numerics/vectors.ts';

/**
 * A linear problem's box, less the bounds that its rows imply. Those go one after another, each implied by what is left, so the
 * feasible points stay the same. A side is 2 * row for the upper one, plus 1 for the lower.
 */
export class NeededBounds extends Box {
  /** By side: its room with each column at its kindest end, the magnitudes that went into that, and the ends that are missing. */
  private readonly room: Float64Array;
  private readonly size: Float64Array;
  private readonly missing: Int32Array;

  constructor(
    private readonly problem: Problem,
    private readonly matrix: TwoWayMatrix,
    private readonly tolerance: number,
  ) {
    super(problem.lower, problem.upper);
    const { rows, cost } = problem;
    this.room = new Float64Array(2 * rows.length);
    this.size = new Float64Array(2 * rows.length);
    this.missing = new Int32Array(2 * rows.length);
    rows.forEach(({ lower, upper }, row) => {
      [this.room[2 * row], this.room[2 * row + 1]] = [upper, -lower];
      [this.size[2 * row], this.size[2 * row + 1]] = [Math.abs(upper), Math.abs(lower)];
    });
    for (let column = 0; column < cost.length; column++) {
      this.count(column, 1, 1);
      this.count(column, -1, 1);
    }
  }

  /** Times the direction, so that further out is more. */
  private endOf(column: number, direction: number): number {
    return direction > 0 ? this.upper[column] : -this.lower[column];
  }

  /** Adds the column's end in that direction to the sides that it eases, or with `times` -1 takes it off. */
  private count(column: number, direction: number, times: number): void {
    const { columnStart, columnRow, columnValue } = this.matrix;
    const end = this.endOf(column, direction);
    for (let at = columnStart[column]; at < columnStart[column + 1]; at++) {
      const side = 2 * columnRow[at] + (direction * columnValue[at] > 0 ? 1 : 0);
      const part = Math.abs(columnValue[at]) * end;
      if (end === Infinity) this.missing[side] += times;
      else {
        this.room[side] += times * part;
        this.size[side] += Math.abs(part);
      }
    }
  }

  /**
   * The bound stays in the problem, so an optimum that passes it is lost. It may be passed only by rounding, and by so little that
   * none of the column's rows would notice the way back.
   */
  private isImplied(column: number, direction: number): boolean {
    const { columnStart, columnRow, columnValue } = this.matrix;
    const [end, other] = [this.endOf(column, direction), this.endOf(column, -direction)];
    const largest = Math.max(1, largestOf(columnValue.subarray(columnStart[column], columnStart[column + 1])));
    for (let at = columnStart[column]; at < columnStart[column + 1]; at++) {
      const side = 2 * columnRow[at] + (direction * columnValue[at] > 0 ? 0 : 1);
      if (this.missing[side] > (other === Infinity ? 1 : 0)) continue;
      const { error } = this.problem.rows[columnRow[at]];
      const doubt = (SUM_ROUNDING + (error?.relative ?? 0)) * this.size[side] + (error?.absolute ?? 0);
      const entry = Math.abs(columnValue[at]);
      const excess = this.room[side] - entry * (other === Infinity ? end : end + other);
      if (excess <= doubt && (excess + doubt) * (largest / entry) <= IMPLIED_SIDE_SHARE * this.tolerance) return true;
    }
    return false;
  }

  /** Drops the upper bound if `direction` is 1, else the lower, if a row implies it. True if the column now has none there. */
  drop(column: number, direction: number): boolean {
    if (this.endOf(column, direction) === Infinity) return true;
    if (!this.isImplied(column, direction)) return false;
    this.count(column, direction, -1);
    (direction > 0 ? this.upper : this.lower)[column] = direction * Infinity;
    this.count(column, direction, 1);
    return true;
  }
}
