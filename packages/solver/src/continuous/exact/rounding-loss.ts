import { doubtOf } from '../../numerics/carried-error.ts';
import { HIDDEN_SLOPE, HIDDEN_SLOPE_SHARE } from '../../numerics/tolerances/safe-bound.ts';
import { largestOf } from '../../numerics/vectors.ts';
import type { LinearProgram } from '../linear-program.ts';
import type { ExactAnswer } from './exact-qp.ts';

/**
 * How far the optimum of the rows as they were meant may lie below the exact one of their doubles. As doubles, x + 3 y = 3 and
 * 0.1 x + 0.3 y = 0.3 are two conditions and not one. The duals that tell them apart are vast, and so is their price for the doubt.
 */
export function roundingLoss(
  { cost, lower, upper, rows }: LinearProgram,
  { point, rowDual, reducedCost }: Extract<ExactAnswer, { status: 'optimal' }>,
): number {
  const slopeDoubt = new Float64Array(point.length);
  let loss = 0;
  for (let i = 0; i < rows.count; i++) {
    const price = Math.abs(rowDual[i]);
    if (price === 0) continue;
    loss += price * doubtOf(rowDual[i] > 0 ? rows.lower[i] : rows.upper[i]);
    for (let k = rows.start[i]; k < rows.start[i + 1]; k++) slopeDoubt[rows.index[k]] += price * doubtOf(rows.value[k]);
  }
  const harmless = Math.max(HIDDEN_SLOPE, HIDDEN_SLOPE_SHARE * largestOf(cost));
  slopeDoubt.forEach((doubt, j) => {
    const slope = doubt - Math.abs(reducedCost[j]);
    loss += doubt * Math.abs(point[j]);
    if (slope > harmless) loss += slope * Math.max(point[j] - lower[j], upper[j] - point[j]);
  });
  return loss;
}
