import type { Model } from '@tightbound/schema';
import type { EngineOptions } from '../optimize.ts';
import { findFeasiblePoint, withoutObjective } from './feasibility.ts';
import type { SolveRun } from './solve-run.ts';

const WORK = 1e7;
/** A larger model would not get through its first LP with that work. */
const MOST_ENTRIES = 50_000;

/**
 * Presolve solves equalities for variables, and where they depend on each other it can magnify rounding until they seem to
 * contradict. So a claim of infeasibility gets a short search without presolve. Returns a point that refutes the claim, if it finds
 * one. The point must meet the least tolerance: a model that misses by more is rightly infeasible.
 */
export function refutingPoint(model: Model, run: SolveRun, options?: EngineOptions): Float64Array | undefined {
  const { lower, upper, index } = run.checker.model.rows;
  const equalities = lower.filter((side, row) => side === upper[row]).length;
  if (run.parameters.Presolve === 0 || equalities < 2 || index.length > MOST_ENTRIES) return undefined;
  const strict = { Presolve: 0, FeasibilityTol: 1e-9, IntFeasTol: 1e-9 };
  return findFeasiblePoint(withoutObjective(model), run, strict, { ...options, witness: undefined, workLimit: WORK })
    .point;
}
