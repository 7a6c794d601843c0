import { simplexOn } from '../../continuous/lp/create-lp.ts';
import { DEFAULT_LP_TOLERANCES } from '../../continuous/lp/lp-solver.ts';
import { packedLp } from '../../continuous/lp/packed-lp.ts';
import { farkasProof } from '../../continuous/proof/certificates.ts';
import type { IndexedModel } from '../../model/indexed-model.ts';
import { doubtOf, isRound } from '../../numerics/carried-error.ts';

/** How far the last places of the row's decimals may move its value at the point, over the ranges that have no end. */
function doubtOfRow({ rows, lower, upper }: IndexedModel, row: number, x: Float64Array): number {
  let doubt = 0;
  for (let k = rows.start[row]; k < rows.start[row + 1]; k++) {
    const j = rows.index[k];
    if (!Number.isFinite(x[j] > 0 ? upper[j] : lower[j])) doubt += doubtOf(rows.value[k]) * Math.abs(x[j]);
  }
  return doubt;
}

/**
 * True if the point lies so far out that the last places of a row's decimals matter. As doubles, x + 3 y = 3 and 0.1 x + 0.3 y = 0.4
 * meet near 1e16. As they were meant, they never do.
 */
export function restsOnLastPlaces(model: IndexedModel, x: Float64Array, tolerance: number): boolean {
  for (let i = 0; i < model.rows.count; i++) if (doubtOfRow(model, i, x) > tolerance) return true;
  return false;
}

/**
 * True if decimals can account for what is left of the coefficients in that sum of rows, and for the point, if one meets the rows.
 * Whole numbers mean what they say: rows of them that all but cancel do meet.
 */
export function isDueToDecimals(
  model: IndexedModel,
  multipliers: Float64Array,
  x: Float64Array | undefined,
  tolerance: number,
): boolean {
  const { start, value } = model.rows;
  if (!x) return multipliers.some((y, i) => y !== 0 && !value.slice(start[i], start[i + 1]).every(isRound));
  return multipliers.reduce((sum, y, i) => sum + Math.abs(y) * (doubtOfRow(model, i, x) - tolerance), 0) > 0;
}

/** The multipliers of a sum of the linear rows, in which coefficients cancel to their last places, that cannot hold within the bounds. */
export function contradictionOf(
  model: IndexedModel,
  tolerance: number,
  shouldStop: () => boolean,
  onNearMiss: () => void,
): Float64Array | undefined {
  const { rows, semi } = model;
  const lower = model.lower.map((bound, j) => (semi[j] ? Math.min(bound, 0) : bound));
  const upper = model.upper.map((bound, j) => (semi[j] ? Math.max(bound, 0) : bound));
  const program = { cost: new Float64Array(lower.length), lower, upper, rows };
  const lp = simplexOn(packedLp(program));
  lp.interrupted = shouldStop;
  if (lp.solve(Infinity, Infinity, DEFAULT_LP_TOLERANCES) !== 'infeasible') return undefined;
  return farkasProof(program, lp.rowDual.subarray(0, rows.count), tolerance, onNearMiss)?.multipliers;
}
