import { type Int, withBytes, withDoubles } from '../../../linalg/arrays.ts';
import type { Vertex } from './vertex.ts';

/** A row with small entries is eased by less than the tolerance, or it would say nothing any more. */
const MOST_SCALED_SHARE = 10;

/**
 * A Farkas ray magnifies the rows' misses by its multipliers, so it can prove an LP empty whose rows all hold within the
 * tolerance. Such rows have their sides moved out by the tolerance for the rest of the attempt. That relaxes the LP, so its
 * bound, or a later proof of infeasibility, holds for the true sides too.
 */
export class Easing {
  /** The caller's tolerance on unscaled rows. */
  primalTolerance: number = 0;
  /** The first `lenientRows` rows have at least this one. */
  lenientTolerance: number = 0;
  lenientRows: Int = 0;
  private readonly vertex: Vertex;
  private hasEased: boolean = false;
  /** By row: whether it is eased, and then its true sides. */
  private isEased: Uint8Array = new Uint8Array(0);
  private trueLower: Float64Array = new Float64Array(0);
  private trueUpper: Float64Array = new Float64Array(0);

  constructor(vertex: Vertex) {
    this.vertex = vertex;
  }

  /** Whether a ray with these multipliers, by row, would lose its `miss` if its rows were eased. */
  forgives(multiplier: Float64Array, miss: number): boolean {
    const { columnCount, rowCount } = this.vertex.matrix;
    let margin = 0;
    for (let i = 0; i < rowCount; i++) {
      if (multiplier[i] !== 0) margin += Math.abs(multiplier[i]) * this.roomOf(columnCount + i);
    }
    return miss <= margin;
  }

  /** The vertex must be settled afterwards. */
  easeRowsOf(multiplier: Float64Array): void {
    const { lower, upper, columnCount, matrix } = this.vertex.program;
    this.isEased = withBytes(this.isEased, matrix.rowCount);
    this.trueLower = withDoubles(this.trueLower, matrix.rowCount);
    this.trueUpper = withDoubles(this.trueUpper, matrix.rowCount);
    this.hasEased = true;
    this.vertex.changes.isWhole = true;
    for (let i = 0; i < matrix.rowCount; i++) {
      const slack = columnCount + i;
      const room = multiplier[i] === 0 ? 0 : this.roomOf(slack);
      if (room === 0) continue;
      this.isEased[i] = 1;
      this.trueLower[i] = lower[slack];
      this.trueUpper[i] = upper[slack];
      lower[slack] -= room;
      upper[slack] += room;
    }
  }

  undo(): void {
    if (!this.hasEased) return;
    const { lower, upper, columnCount, matrix } = this.vertex.program;
    for (let i = 0; i < matrix.rowCount; i++) {
      if (this.isEased[i] === 0) continue;
      this.isEased[i] = 0;
      lower[columnCount + i] = this.trueLower[i];
      upper[columnCount + i] = this.trueUpper[i];
    }
    this.hasEased = false;
    this.vertex.primalStale = true;
  }

  private roomOf(slack: number): number {
    const { scale, columnCount } = this.vertex.program;
    if (this.hasEased && this.isEased[slack - columnCount] === 1) return 0;
    const least = slack - columnCount < this.lenientRows ? this.lenientTolerance : 0;
    return Math.max(least, this.primalTolerance) * Math.min(1 / scale[slack], MOST_SCALED_SHARE);
  }
}
