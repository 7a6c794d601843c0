import type { Model, Status } from '@tightbound/schema';
import type { Multipliers } from '../../check/duals.ts';
import { Stopped } from '../../context/stopping.ts';
import { Overflow } from '../../ir/builder.ts';
import { lowerModel } from '../../ir/lower/lower-model.ts';
import type { Problem } from '../../ir/problem.ts';
import { forwardBox } from '../../ir/sides.ts';
import { TermTable } from '../../search/relaxation/term-table.ts';
import { sizeOf } from '../../transform/presolve/presolve.ts';
import { convexityOf } from '../analysis/convexity.ts';
import { asConeProgram } from '../direct/cones.ts';
import { dualsOfOptimum, dualsWithAnswers } from '../duals/duals.ts';
import type { EngineOptions } from '../optimize.ts';
import type { Findings } from '../run/result.ts';
import { isOutOfMemory, route } from '../run/route.ts';
import type { SolveRun } from '../run/solve-run.ts';
import { guessOf, offerKnown, offerStarts } from '../run/starts.ts';
import { Descent } from './descent.ts';
import { type Ending, LocalOptimum } from './local-optimum.ts';

/** The search may spend this much, and as much again as the local solve did, on proving a convex model's optimum. */
const PROOF_WORK = 2e7;
/** Up to this many columns and entries, it takes next to no time to look for a convexity that the single terms do not show. */
const LARGEST_JUDGED = 2000;
const NO_LOCAL_OPTIMUM: string =
  'The local solver did not converge. Give the variables starts and finite bounds, and scale the model; a kink or the edge of a domain at the optimum can be the cause too.';

interface Answer extends Ending {
  readonly problem: Problem;
}

/** Solves again while the caller answers the solution with rows. Undefined if lowering shows the model infeasible. */
function descendToAccepted(model: Model, run: SolveRun): Answer | undefined {
  const start = guessOf(model);
  for (;;) {
    const answers = run.lazy?.answers.length ?? 0;
    const whole = run.lazy && answers > 0 ? run.lazy.completed(model) : model;
    const indexed = whole === model ? run.checker.model : undefined;
    const problem = lowerModel(whole, run.parameters, () => run.shouldStop(), indexed, 'rough');
    if (!problem) return undefined;
    const ending = { ...new LocalOptimum(new Descent(problem, run.context()), run).from(start), problem };
    if (ending.status === 'infeasible' || !Number.isNaN(run.offer(ending.point))) return ending;
    if ((run.lazy?.answers.length ?? 0) === answers) return { ...ending, status: 'failed' };
  }
}

function answerOf(model: Model, run: SolveRun): Answer | undefined {
  try {
    return descendToAccepted(model, run);
  } catch (error) {
    if (isOutOfMemory(error)) run.limit = 'MEM_LIMIT';
    else if (!(error instanceof Stopped || error instanceof Overflow)) throw error;
    return undefined;
  }
}

function unprovenStatus(run: SolveRun, { status }: Answer): Status {
  if (status === 'optimal') return 'LOCALLY_OPTIMAL';
  if (run.limit) return run.limit;
  if (run.barrierIterations >= run.parameters.BarIterLimit) return 'ITERATION_LIMIT';
  if (status === 'infeasible' && !run.incumbent) return 'LOCALLY_INFEASIBLE';
  return run.incumbent ? 'SUBOPTIMAL' : 'NUMERIC';
}

function isConvex(model: Model, problem: Problem, run: SolveRun): boolean {
  if (sizeOf(problem) > LARGEST_JUDGED) return new TermTable(problem, forwardBox(problem)).convex;
  return !!convexityOf(model, run.parameters, () => run.outerLimit() !== undefined)?.convex;
}

function dualsOf(model: Model, run: SolveRun, given: Multipliers | undefined): Multipliers | undefined {
  if (!run.incumbent) return undefined;
  return run.lazy?.answers.length
    ? dualsWithAnswers(run.lazy.completed(model), run, run.incumbent)
    : dualsOfOptimum(run, run.incumbent, undefined, { multipliers: given });
}

/**
 * The solve of `OptimalityTarget` 1. On a convex model the search then tries briefly to prove what was found. Undefined where the
 * usual solve is the one to report: the model is a cone program or is shown infeasible, or a limit came before it was lowered.
 */
export function solveLocally(
  model: Model,
  run: SolveRun,
  options?: EngineOptions,
): Omit<Findings, 'problemClass'> | undefined {
  if (!run.lazy && asConeProgram(run)) return undefined;
  run.log('Looking for a local optimum by the interior-point method.');
  const answer = answerOf(model, run);
  if (!answer) return undefined;
  if (answer.status !== 'optimal') {
    offerStarts(model, run);
    offerKnown(model, run, run.hooks.knownSolutions);
  }
  const local = unprovenStatus(run, answer);
  const convex = !run.limit && !run.unbounded && local !== 'ITERATION_LIMIT' && isConvex(model, answer.problem, run);
  const end = convex ? route(model, run, false, { ...options, workLimit: PROOF_WORK + run.work }).end : 'stopped';
  const proven = run.conclude(end);
  if (proven === 'INFEASIBLE') return undefined;
  const status = proven === 'OPTIMAL' || proven === 'UNBOUNDED' ? proven : local;
  if (status === local) run.withdrawBound();
  if (status === 'SUBOPTIMAL' || status === 'NUMERIC') run.warn('NO_LOCAL_OPTIMUM', NO_LOCAL_OPTIMUM);
  const isOptimum = status === 'OPTIMAL' || status === 'LOCALLY_OPTIMAL';
  return { status, convex, multipliers: isOptimum ? dualsOf(model, run, answer.multipliers) : undefined };
}
