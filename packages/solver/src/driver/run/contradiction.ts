import { simplexOn } from '../../continuous/lp/create-lp.ts';
import { DEFAULT_LP_TOLERANCES } from '../../continuous/lp/lp-solver.ts';
import { packedLp } from '../../continuous/lp/packed-lp.ts';
import { farkasProof } from '../../continuous/proof/certificates.ts';
import type { IndexedModel } from '../../model/indexed-model.ts';
import { doubtOf } from '../../numerics/carried-error.ts';

/**
 * True if the point lies so far out that the last places of a row's decimals matter. As doubles, x + 3 y = 3 and 0.1 x + 0.3 y = 0.4
 * meet near 1e16. As they were meant, they never do.
 */
export function restsOnLastPlaces({ rows, lower, upper }: IndexedModel, x: Float64Array, tolerance: number): boolean {
  for (let i = 0; i < rows.count; i++) {
    let doubt = 0;
    for (let k = rows.start[i]; k < rows.start[i + 1]; k++) {
      const j = rows.index[k];
      if (!Number.isFinite(x[j] > 0 ? upper[j] : lower[j])) doubt += doubtOf(rows.value[k]) * Math.abs(x[j]);
    }
    if (doubt > tolerance) return true;
  }
  return false;
}

/** True if some sum of the linear rows, in which coefficients cancel to their last places, cannot hold within the bounds. */
export function rowsContradict(model: IndexedModel, tolerance: number, shouldStop: () => boolean): boolean {
  const { rows, semi } = model;
  const lower = model.lower.map((bound, j) => (semi[j] ? Math.min(bound, 0) : bound));
  const upper = model.upper.map((bound, j) => (semi[j] ? Math.max(bound, 0) : bound));
  const program = { cost: new Float64Array(lower.length), lower, upper, rows };
  const lp = simplexOn(packedLp(program));
  lp.interrupted = shouldStop;
  if (lp.solve(Infinity, Infinity, DEFAULT_LP_TOLERANCES) !== 'infeasible') return false;
  return farkasProof(program, lp.rowDual.subarray(0, rows.count), tolerance) !== undefined;
}
