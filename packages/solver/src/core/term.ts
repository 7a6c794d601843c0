/** A nonlinear function of columns, or a sum that is an operand of one. Points are indexed by column. */
export interface SmoothTerm {
  /** A `sum` is affine: its gradient is constant and its Hessian zero. */
  readonly kind: string;
  /** Distinct columns, each smaller than the column that the term defines. */
  readonly operands: readonly number[];
  /** NaN outside the domain. */
  value(x: Float64Array): number;
  /** Writes the derivative by each operand. */
  gradient(x: Float64Array, out: Float64Array): void;
  /** Writes the lower triangle of second derivatives by operands: (i, j) with j <= i at i (i + 1) / 2 + j. Not for sums. */
  hessian(x: Float64Array, out: Float64Array): void;
}
