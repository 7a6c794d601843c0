import type { Model as HighsModel, ModelData, OptionValue } from 'highs';
import { HighsStatus, toModelData } from '../../continuous/highs/linear-data.ts';
import { runContinuous, withHighs } from '../../continuous/highs/session.ts';
import { HIGHS_TIGHTEST } from '../../numerics/tolerances/highs.ts';
import { WORK_UNIT } from '../run/effort.ts';
import { basisOf } from './basis.ts';
import type { DirectModel } from './direct-model.ts';

/** With fewer non-zeros, presolve takes longer than the solve. */
const WORTH_PRESOLVING = 200;

const LARGEST_LIMIT = 2 ** 31 - 1;
/** HiGHS counts no work. An iteration of the simplex method is charged one pass over the LP, and one of its barrier method this many. */
const PASSES_A_BARRIER_ITERATION = 300;

export function wantsPresolve({ run, model }: DirectModel): boolean {
  const { Presolve } = run.parameters;
  return Presolve > 0 || (Presolve < 0 && model.rows.index.length >= WORTH_PRESOLVING);
}

export function commonOptions({ run }: DirectModel): Record<string, OptionValue> {
  const { FeasibilityTol, OptimalityTol, Seed } = run.parameters;
  return {
    primal_feasibility_tolerance: Math.max(HIGHS_TIGHTEST, FeasibilityTol / 10),
    dual_feasibility_tolerance: Math.max(HIGHS_TIGHTEST, OptimalityTol / 10),
    random_seed: Seed,
  };
}

/** Gives the model to HiGHS, with these further options, for `settle` to solve. False if HiGHS refuses it. */
export function inHighs(
  direct: DirectModel,
  further: Readonly<Record<string, OptionValue>>,
  settle: (solver: HighsModel) => boolean,
): boolean {
  const { run, model, isQuadratic } = direct;
  const data: ModelData = {
    ...toModelData(direct.program),
    ...(isQuadratic && { hessian: { format: 'triangular', dimension: model.lower.length, ...direct.hessian } }),
  };
  const options = {
    ...commonOptions(direct),
    ...(!wantsPresolve(direct) && { presolve: 'off' }),
    ...further,
  };
  run.log(`Solving the ${isQuadratic ? 'convex QP' : 'LP'} with HiGHS.`);
  return withHighs(data, options, settle) ?? false;
}

/** Runs HiGHS within the solve's limits, and for `most` iterations but the barrier's. `interrupted` if a limit has ended the solve. */
export function runCounted(direct: DirectModel, solver: HighsModel, most: number = Infinity): number {
  const { run, model, pacer } = direct;
  const { IterationLimit, BarIterLimit, WorkLimit } = run.parameters;
  const pass = model.rows.index.length + model.rows.count + model.lower.length + 1;
  const passesLeft = (WorkLimit * WORK_UNIT - run.work) / pass;
  const limitOf = (...limits: number[]): number => Math.max(0, Math.ceil(Math.min(LARGEST_LIMIT, ...limits)));
  const steps = limitOf(most, IterationLimit - run.iterations, passesLeft);
  const barrierSteps = limitOf(BarIterLimit - run.barrierIterations, passesLeft / PASSES_A_BARRIER_ITERATION);
  solver.options.set({ simplex_iteration_limit: steps, qp_iteration_limit: steps, ipm_iteration_limit: barrierSteps });
  const workAfter = (simplex: number, barrier: number): number =>
    run.work + pass * (simplex + PASSES_A_BARRIER_ITERATION * barrier);
  const status = runContinuous(
    solver,
    run,
    pacer &&
      ((counts) => pacer.isOvertaken(workAfter(counts.simplex_iteration_count ?? 0, counts.ipm_iteration_count ?? 0))),
  );
  if (status === HighsStatus.failed) return status;

  const countOf = (method: string): number => Math.max(0, Number(solver.info.get(`${method}_iteration_count`)));
  const [taken, barrierTaken] = [countOf('simplex') + countOf('qp'), countOf('ipm')];
  run.iterations += taken;
  run.barrierIterations += barrierTaken;
  run.work = workAfter(taken, barrierTaken);
  if (status === HighsStatus.interrupted && !run.shouldStop()) direct.keepsUp();
  if (status !== HighsStatus.iterationLimit) return status;
  const isBarrier = solver.options.get('solver') === 'ipm';
  if (run.work >= WorkLimit * WORK_UNIT) run.limit ??= 'WORK_LIMIT';
  else if (isBarrier || run.iterations >= IterationLimit) run.limit ??= 'ITERATION_LIMIT';
  return run.limit ? HighsStatus.interrupted : status;
}

export function takeInterrupted(direct: DirectModel, solver: HighsModel): boolean {
  if (solver.info.get('primal_solution_status') !== 0) takeSolution(direct, solver);
  // HiGHS's clock may run out a moment before ours.
  if (!direct.run.shouldStop()) direct.run.limit = 'TIME_LIMIT';
  return true;
}

export function takeSolution(direct: DirectModel, solver: HighsModel): boolean {
  const { colValue, rowDual } = solver.getSolution();
  const isOptimal = direct.takePoint(colValue, rowDual);
  const { onBasis } = direct.run.hooks;
  const basis = isOptimal && onBasis && !direct.isQuadratic && basisOf(solver);
  if (basis) onBasis(basis);
  return isOptimal;
}
