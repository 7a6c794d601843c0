import { type Affine, valueAt } from '../../../ir/affine.ts';
import type { Box } from '../../../ir/box.ts';
import { Overflow } from '../../../ir/builder.ts';
import { freeCount, type Problem } from '../../../ir/problem.ts';
import { Rebuild } from '../../../ir/rebuild.ts';
import { sumsOfBinaries } from '../../../transform/presolve/sums-of-binaries.ts';

/** Undefined if it has no point, or a term's value is out of range. */
function withoutSums(whole: Problem, sums: ReadonlyMap<number, Affine>, tolerance: number): Problem | undefined {
  const { lower, upper, rows } = whole;
  const ranges = [...sums.keys()].map((column) => ({
    index: [column],
    value: [1],
    lower: lower[column],
    upper: upper[column],
  }));
  try {
    return new Rebuild({ ...whole, rows: [...rows, ...ranges], outputs: [] }, tolerance, sums).run();
  } catch (error) {
    if (error instanceof Overflow) return undefined;
    throw error;
  }
}

/** A problem on the columns that annealing moves. One that is a sum of binaries, as a size picked from a list is, follows them. */
export class Movers {
  readonly problem: Problem | undefined;
  /** Its free columns, as those of the whole problem. */
  private readonly columns: number[];
  private readonly sums: ReadonlyMap<number, Affine>;

  constructor(whole: Problem, tolerance: number) {
    const sums = new Map([...sumsOfBinaries(whole)].filter(([column]) => !whole.terms[column]));
    this.sums = sums;
    this.columns = Array.from({ length: freeCount(whole) }, (_, column) => column).filter(
      (column) => !sums.has(column),
    );
    this.problem = sums.size === 0 ? whole : withoutSums(whole, sums, tolerance);
  }

  /** The entries of the columns that move. */
  partOf(point: ArrayLike<number>): Float64Array {
    return Float64Array.from(this.columns, (column) => point[column]);
  }

  boxIn({ lower, upper }: Pick<Box, 'lower' | 'upper'>): Pick<Box, 'lower' | 'upper'> {
    return this.sums.size === 0 ? { lower, upper } : { lower: this.partOf(lower), upper: this.partOf(upper) };
  }

  /** All free columns of the whole problem. */
  pointOf(part: Float64Array): Float64Array {
    const point = new Float64Array(this.columns.length + this.sums.size);
    for (const [k, column] of this.columns.entries()) point[column] = part[k];
    for (const [column, sum] of this.sums) point[column] = valueAt(sum, point);
    return point;
  }
}
