import type { LinearProgram } from '../linear-program.ts';

/** An LP in typed arrays, with its matrix by rows. Variable j is column j, and variable columnCount + i is row i's activity. */
export interface PackedLp {
  readonly columnCount: number;
  readonly rowCount: number;
  readonly cost: Float64Array;
  readonly start: Int32Array;
  readonly index: Int32Array;
  readonly value: Float64Array;
  /** By variable. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** By variable. A column's price is its reduced cost, and a row's is its dual. */
export interface PricedPoint {
  readonly values: Float64Array;
  readonly prices: Float64Array;
}

export interface BasicSolution extends PricedPoint {
  readonly statuses: Uint8Array;
}

/** The columns' numbers, and after them the rows'. */
export function joined(ofColumns: ArrayLike<number>, ofRows: ArrayLike<number>): Float64Array {
  const both = new Float64Array(ofColumns.length + ofRows.length);
  both.set(ofColumns);
  both.set(ofRows, ofColumns.length);
  return both;
}

export function packedLp({ cost, lower, upper, rows }: LinearProgram): PackedLp {
  return {
    columnCount: lower.length,
    rowCount: rows.count,
    cost: new Float64Array(cost),
    start: new Int32Array(rows.start),
    index: new Int32Array(rows.index),
    value: new Float64Array(rows.value),
    lower: joined(lower, rows.lower),
    upper: joined(upper, rows.upper),
  };
}

/** The work of one pass over it. */
export function sizeOf({ lower, index }: PackedLp): number {
  return lower.length + index.length;
}
