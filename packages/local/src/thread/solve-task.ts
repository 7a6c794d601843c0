import { getHeapStatistics } from 'node:v8';
import { gapOf, InputError, type Progress, parseModel, type Result, summaryOf } from '@tightbound/schema';
import { REHEARSALS, SolveError, type solve } from '@tightbound/solver';
import { ThreadCrew } from '../crew/thread-crew.ts';
import { WorkerCrew } from '../crew/worker-crew.ts';
import { encodeJson, encodeResult } from '../json-bytes.ts';
import { listedValues } from '../listed-values.ts';
import {
  type Answer,
  type Drill,
  type Errand,
  type ErrandAnswer,
  type Preparation,
  SOLVED,
  STOP_ASKED,
  type Task,
  type Verdict,
} from '../protocol.ts';
import { forgetErrands, runErrand } from './errand.ts';
import { elapsedSeconds, hooksFor, incumbentUpdate, overall } from './hooks.ts';
import { keepEarlier } from './keep-earlier.ts';
import { Sender } from './sender.ts';

function externalMb(): number {
  return getHeapStatistics().external_memory / 2 ** 20;
}

async function runSolver(solver: typeof solve, task: Task, sender: Sender): Promise<Result> {
  const model = task.model instanceof Uint8Array ? parseModel(task.model) : task.model;
  const crew = task.fleetPort ? new WorkerCrew(task, task.fleetPort) : new ThreadCrew(task);
  const hooks = hooksFor(task, sender, crew);
  // The least penalty is a pass of its own, before the model's objective.
  const leadPass = hooks.relax?.thenOptimize ? 1 : model.objectives && !hooks.relax ? 0 : undefined;
  if (leadPass !== undefined) sender.send({ type: 'model', facts: { leadPass } });

  const parameters = { ...task.parameters };
  if (parameters.TimeLimit) parameters.TimeLimit = Math.max(0, parameters.TimeLimit - elapsedSeconds(task));
  const result = await solver(model, parameters, hooks).finally(() => crew.close());
  Atomics.store(task.flags, SOLVED, 1);
  if (result.passes || result.scenarios) sender.flush();
  const kept = keepEarlier({ ...overall(task, result), warnings: [...task.warnings, ...result.warnings] }, task);
  // The job may go back to the queue, and the pool holds more than the incumbents that were sent.
  if (task.stored && isInterrupted(kept) && kept.solutions.length > 1)
    sender.send({ type: 'part', name: 'runnersUp', json: encodeJson(kept.solutions.slice(1)) });
  return kept;
}

/** With scenarios, a result's status is only that of the unchanged model. */
function isInterrupted(result: Result): boolean {
  return [result, ...(result.scenarios ?? [])].some(({ status }) => status === 'INTERRUPTED');
}

/** The figures of the last pass that was reached, or of the whole solve. */
function lastProgress({ objective, bound, gap, nodes, seconds, passes }: Result): Progress {
  if (!passes) return { objective, bound, gap, nodes, seconds };
  const pass = Math.max(
    0,
    passes.findLastIndex((reached) => reached.objective !== null),
  );
  const last = passes[pass];
  return { objective: last.objective, bound: last.bound, gap: gapOf(last.objective, last.bound), nodes, seconds, pass };
}

function solved(result: Result, stored: boolean): Verdict {
  const { values, violations } = result;
  const progress = lastProgress(result);
  return {
    kind: 'solved',
    status: isInterrupted(result) ? 'INTERRUPTED' : result.status,
    result: encodeResult(result),
    summary: JSON.stringify(summaryOf(result)),
    last: stored && values ? incumbentUpdate(progress, values, violations, result) : { type: 'progress', progress },
  };
}

/** A refusal of the model, which no retry would change. A fault of ours is thrown on, and counts as a crash. */
function refused(error: unknown): Verdict {
  if (error instanceof SolveError) return { kind: 'failed', error: { code: error.code, message: error.message } };
  if (!(error instanceof InputError)) throw error;
  return { kind: 'failed', error: { code: 'INVALID_MODEL', message: error.message }, issues: error.errors };
}

/** From bytes to bytes, as a job goes. */
async function rehearse(solver: typeof solve, { rehearsal, flags }: Drill): Promise<boolean> {
  const [model, parameters] = REHEARSALS[rehearsal]();
  const shouldStop = (): boolean => Atomics.load(flags, STOP_ASKED) !== 0;
  if (!shouldStop())
    solved(await solver(parseModel(encodeJson(model)), parameters, { shouldStop, nameValues: listedValues }), true);
  return rehearsal + 1 < REHEARSALS.length;
}

/** What a solver thread runs. */
export function createSolveTask(
  solver: typeof solve,
): (task: Task | Errand | Preparation | Drill) => Promise<Answer | ErrandAnswer | number | boolean> {
  return async (task) => {
    if (typeof task === 'string') {
      // The least of solves loads HiGHS, which then counts against no time limit.
      await solver({ variables: [] });
      return externalMb();
    }
    if ('rehearsal' in task) return rehearse(solver, task);
    if ('loan' in task) return runErrand(task);
    forgetErrands();
    const sender = new Sender(task);
    const verdict = await runSolver(solver, task, sender).then(
      (result) => solved(result, task.stored),
      (error: unknown) => {
        sender.flush();
        return refused(error);
      },
    );
    return { verdict, externalMb: externalMb() };
  };
}
