import { getHeapStatistics } from 'node:v8';
import type { Standing } from '@tightbound/jobs';
import type { JobError, Model, Progress, Result, Solution } from '@tightbound/schema';
import type { solve } from '@tightbound/solver';
import { carryOn, improves } from '../continuity.ts';
import { type Answer, SOLVED, STOP_ASKED, type Task } from './protocol.ts';
import { encodeJson, encodeSolution, Sender } from './sender.ts';

/** Statuses that leave room for the solution and the bound of an earlier attempt. */
const OPEN_ENDED: ReadonlySet<string> = new Set([
  'NODE_LIMIT',
  'TIME_LIMIT',
  'SOLUTION_LIMIT',
  'INTERRUPTED',
  'NUMERIC',
  'SUBOPTIMAL',
  'USER_OBJ_LIMIT',
  'MEM_LIMIT',
]);

function externalMb(): number {
  return getHeapStatistics().external_memory / 2 ** 20;
}

function decode<T>(bytes: Uint8Array): T {
  return JSON.parse(new TextDecoder().decode(bytes));
}

/** A refusal of the model, which no retry would change; undefined for a fault of ours. */
function refusalIn(error: unknown): JobError | undefined {
  if (!(error instanceof Error)) return undefined;
  if (error.name === 'SolveError') return { code: String((error as Error & JobError).code), message: error.message };
  return error.name === 'InputError' ? { code: 'INVALID_MODEL', message: error.message } : undefined;
}

/** An attempt that was stopped at once may not have looked at its start. The job keeps what it had all the same. */
function keepEarlier(result: Result, earlier: Standing, start: Solution | undefined, maximize: boolean): Result {
  if (!earlier.progress || !OPEN_ENDED.has(result.status)) return result;
  const kept = { ...result, ...carryOn(earlier.progress, result, maximize) };
  if (!start || !improves(earlier.progress.objective, result.objective, maximize)) return kept;
  const unknown = { slacks: null, duals: null, reducedCosts: null };
  const solutions = [start, ...result.solutions.slice(0, -1)];
  return {
    ...kept,
    ...unknown,
    objective: start.objective,
    values: start.values,
    violations: earlier.violations,
    solutions,
  };
}

function answerWith(result: Result): Omit<Answer, 'externalMb'> {
  const { status, objective, bound, gap, nodes, seconds, values, violations } = result;
  const progress = { objective, bound, gap, nodes, seconds };
  const short = { ...result, values: null, solutions: [], slacks: null, duals: null, reducedCosts: null };
  return {
    ending: { kind: 'solved', status, result: encodeJson(result), summary: JSON.stringify(short) },
    last:
      values && objective !== null
        ? { type: 'incumbent', progress, solution: encodeSolution(objective, values), violations }
        : { type: 'progress', progress },
  };
}

async function runSolver(solver: typeof solve, task: Task, sender: Sender): Promise<Result> {
  const { earlier, flags } = task;
  const began = performance.now();
  const elapsed = (): number => (performance.now() - began) / 1000;
  const model = decode<Model>(task.model);
  const start = task.start && decode<Solution>(task.start);
  const maximize = model.objective?.sense === 'maximize';
  sender.send({ type: 'model', facts: { maximize } });
  const overall = <T extends Progress>(progress: T): T => ({
    ...progress,
    nodes: progress.nodes + (earlier.progress?.nodes ?? 0),
    seconds: earlier.seconds + elapsed(),
  });

  const parameters = { ...task.parameters, TimeLimit: Math.max(0, task.parameters.TimeLimit - elapsed()) };
  const result = await solver(model, parameters, {
    start: start?.values,
    knownBound: earlier.progress?.bound ?? undefined,
    memoryLimitMb: task.memoryLimitMb,
    explain: task.explain,
    onModel: ({ problemClass, convex }) => sender.send({ type: 'model', facts: { problemClass, convex } }),
    onIncumbent: (progress, values, violations) => sender.offer(overall(progress), values, violations),
    onProgress: (progress) => sender.send({ type: 'progress', progress: overall(progress) }),
    onLog: (message) => sender.send({ type: 'log', message }),
    shouldStop: () => {
      sender.catchUp();
      return Atomics.load(flags, STOP_ASKED) !== 0;
    },
  });
  Atomics.store(flags, SOLVED, 1);
  const warnings = [...task.warnings, ...result.warnings];
  return keepEarlier({ ...overall(result), warnings }, earlier, start, maximize);
}

/** What a solver thread runs. Without a task it tells what memory the idle thread has set aside. An error that escapes counts as a crash. */
export function createSolveTask(solver: typeof solve): (task: Task | null) => Promise<Answer | number> {
  return async (task) => {
    if (!task) return externalMb();
    const sender = new Sender(task.port);
    let answer: Omit<Answer, 'externalMb'>;
    try {
      answer = answerWith(await runSolver(solver, task, sender));
    } catch (error) {
      sender.flush();
      const refusal = refusalIn(error);
      if (!refusal) throw error;
      answer = { ending: { kind: 'failed', error: refusal }, last: undefined };
    }
    return { ...answer, externalMb: externalMb() };
  };
}
