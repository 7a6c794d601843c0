import type { Model } from '@tightbound/schema';
import type { Multipliers } from '../../check/duals.ts';
import { BRIEF, isConvexForm } from '../../linalg/quadratic/semidefinite.ts';
import type { IndexedModel } from '../../model/indexed-model.ts';
import { isDiscrete } from '../../model/problem-class.ts';
import { type SearchOutcome, STOPPED } from '../../search/outcome.ts';
import { asConeProgram, solveCones } from '../direct/cones.ts';
import { DirectModel } from '../direct/direct-model.ts';
import { solveDirectly } from '../direct/solve-directly.ts';
import type { EngineOptions } from '../optimize.ts';
import { searchModel } from './search-model.ts';
import type { SolveRun } from './solve-run.ts';

export interface Routed extends SearchOutcome {
  readonly multipliers?: Multipliers;
  readonly areMultipliersChecked?: boolean;
  /** The submitted model itself is a cone program, so `convex` needs no second look. */
  readonly isCone?: boolean;
}

/** True for a plain LP or convex QP, which HiGHS takes as it stands. */
export function isDirect(model: IndexedModel, shouldStop?: () => boolean): boolean {
  const { body, sign, piecewise } = model.objective;
  const plain = model.relations.length === 0 && piecewise.length === 0 && !body.formula && !isDiscrete(model);
  return plain && (body.weight.length === 0 || isConvexForm(body, sign, { ...BRIEF, shouldStop }));
}

export function isOutOfMemory(error: unknown): boolean {
  return error instanceof RangeError && /allocation failed|could not allocate/i.test(error.message);
}

/** A fault in the search need not cost the user the solve: it gets one more try, by another road, and the result says so. */
function search(model: Model, run: SolveRun, options?: EngineOptions): SearchOutcome {
  run.seeksRays = true;
  try {
    return searchModel(model, run, options);
  } catch (error) {
    if (isOutOfMemory(error)) {
      run.limit = 'MEM_LIMIT';
      return STOPPED;
    }
    if (run.parameters.Presolve === 0 || run.hookFailed) throw error;
    run.warn(
      'INTERNAL_FAULT',
      `The search failed (${String(error)}) and began again without presolve. Please report the model.`,
    );
    run.parameters = { ...run.parameters, Presolve: 0 };
    return searchModel(model, run, options);
  }
}

function endOf({ run, multipliers, areMultipliersChecked }: DirectModel): Routed {
  return {
    end: run.limit ? 'stopped' : 'exhausted',
    convex: true,
    unboundedRelaxation: false,
    multipliers,
    areMultipliersChecked,
  };
}

/** Solves an LP or convex QP, which is `direct`, or a cone program without a search, if the answer passes the checks. */
export function route(model: Model, run: SolveRun, direct: boolean, options?: EngineOptions): Routed {
  run.seeksRays = false;
  if (direct) {
    const attempt = new DirectModel(run);
    run.limit ??= run.outerLimit();
    if (run.limit || solveDirectly(attempt, options?.workAlone)) return endOf(attempt);
    run.doubtsInfeasibility ||= attempt.hasNearMiss;
    run.log('The continuous solvers gave no answer that passes the checks, so the search takes over.');
  }
  const cones = direct || run.lazy || options?.disabled?.includes('barrier') ? undefined : asConeProgram(run);
  if (!cones) return search(model, run, options);
  if (solveCones(cones)) return { ...endOf(cones), isCone: true };
  run.doubtsInfeasibility ||= cones.hasNearMiss;
  run.log('The barrier method gave no answer that passes the checks, so the search takes over.');
  return { ...search(model, run, options), convex: true, isCone: true };
}
