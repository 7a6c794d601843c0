import type { Attempt, Ending, Settings } from '@tightbound/jobs';
import type { Status, Warning } from '@tightbound/schema';
import type { Logger } from 'pino';
import { Reporter } from './reporter.ts';
import { SOLVED, STOP_ASKED, type Task } from './thread/protocol.ts';
import type { SolverThread, ThreadPool } from './thread-pool.ts';

export interface Surroundings {
  settings: Settings;
  pool: ThreadPool;
  logger: Logger;
  draining: AbortSignal;
}

const TICK_MS: number = 40;
/** From asking a solve to stop, or from its time limit, to killing its thread. */
const GRACE_MS: number = 700;
/** The solver keeps to the memory limit itself. A thread is killed at this multiple of it, which leaves room for garbage. */
const MEMORY_SLACK: number = 1.5;
const MEMORY_CHECK_MS: number = 200;
/** A thread that keeps more than this, or than half the limit, is replaced after its job. */
const MOST_RETAINED_MB: number = 512;

/** The limits that are left after earlier attempts, within MAX_TIME_LIMIT. */
function taskFor(attempt: Attempt, settings: Settings): Omit<Task, 'port'> {
  const { model, start, standing, explain, parameters: asked } = attempt;
  const limit = Math.min(asked.TimeLimit ?? Infinity, settings.maxTimeLimit);
  const parameters = { ...asked, TimeLimit: Math.max(0, limit - standing.seconds) };
  if (asked.NodeLimit !== undefined)
    parameters.NodeLimit = Math.max(0, asked.NodeLimit - (standing.progress?.nodes ?? 0));
  const lowered: Warning = {
    code: 'TIME_LIMIT_LOWERED',
    message: `TimeLimit was lowered to ${limit} s, which is this service's MAX_TIME_LIMIT.`,
    pointer: '/parameters/TimeLimit',
  };
  const warnings = limit < (asked.TimeLimit ?? 0) ? [...attempt.warnings, lowered] : attempt.warnings;
  const flags = new Int32Array(new SharedArrayBuffer(8));
  return {
    model,
    start,
    earlier: standing,
    parameters,
    explain,
    warnings,
    memoryLimitMb: settings.maxJobMemoryMb,
    flags,
  };
}

/** Watches one solve from outside: asks it to stop, and kills it if it will not. The reason of `killed` is the status. */
class Watchdog {
  private readonly kill: AbortController = new AbortController();
  private readonly task: Omit<Task, 'port'>;
  private readonly thread: SolverThread;
  private readonly timeUpAt: number;
  private askedAt: number = Infinity;
  private nextMemoryCheck: number = performance.now() + MEMORY_CHECK_MS;

  constructor(task: Omit<Task, 'port'>, thread: SolverThread) {
    this.task = task;
    this.thread = thread;
    this.timeUpAt = performance.now() + task.parameters.TimeLimit * 1000;
  }

  get killed(): AbortSignal {
    return this.kill.signal;
  }

  askToStop(): void {
    this.askedAt = Math.min(this.askedAt, performance.now());
    Atomics.store(this.task.flags, STOP_ASKED, 1);
  }

  tick(): void {
    const now = performance.now();
    if (now >= this.askedAt + GRACE_MS) this.end('INTERRUPTED');
    else if (now >= this.timeUpAt + GRACE_MS) this.end('TIME_LIMIT');
    else if (now >= this.nextMemoryCheck) void this.checkMemory();
  }

  private end(status: Status): void {
    if (Atomics.load(this.task.flags, SOLVED) === 0) this.kill.abort(status);
  }

  /** No thread is over the limit while the whole process is under it, so most solves are never interrupted for this. */
  private async checkMemory(): Promise<void> {
    const mostMb = this.task.memoryLimitMb * MEMORY_SLACK;
    this.nextMemoryCheck = Infinity;
    if (process.memoryUsage.rss() / 2 ** 20 > mostMb && (await this.thread.memoryMb()) > mostMb) this.end('MEM_LIMIT');
    this.nextMemoryCheck = performance.now() + MEMORY_CHECK_MS;
  }
}

/** Calls back at once if a signal has already aborted. Returns the function that stops listening. */
function onAbort(signals: AbortSignal[], listener: () => void): () => void {
  if (signals.some((signal) => signal.aborted)) listener();
  for (const signal of signals) signal.addEventListener('abort', listener);
  return () => {
    for (const signal of signals) signal.removeEventListener('abort', listener);
  };
}

/** False if the attempt was stopped first. Throws if the thread could not start. */
async function awaitThread(thread: SolverThread, stops: AbortSignal[]): Promise<boolean> {
  let unlisten = (): void => {};
  const stopped = new Promise<void>((resolve) => {
    unlisten = onAbort(stops, resolve);
  });
  await Promise.race([thread.ready, stopped]).finally(unlisten);
  return !stops.some((signal) => signal.aborted);
}

async function solveOnThread(
  attempt: Attempt,
  reporter: Reporter,
  around: Surroundings,
  logger: Logger,
): Promise<Ending> {
  const { settings, pool } = around;
  const stops = [attempt.interrupted, around.draining];
  const task = taskFor(attempt, settings);
  const cut = (status: Status): Ending => ({ kind: 'cut', status, warnings: task.warnings });
  const thread = pool.borrow();
  let watchdog: Watchdog | undefined;
  let sound = true;
  let unlisten = (): void => {};
  const ticker = setInterval(() => {
    reporter.tick();
    watchdog?.tick();
  }, TICK_MS);
  try {
    if (!(await awaitThread(thread, stops))) return cut('INTERRUPTED');
    reporter.startClock();
    watchdog = new Watchdog(task, thread);
    unlisten = onAbort(stops, () => watchdog?.askToStop());
    const answer = await thread.run(task, (update) => reporter.take(update), watchdog.killed);
    if (answer.last) reporter.takeLast(answer.last);
    sound = answer.externalMb - thread.reservedMb <= Math.min(MOST_RETAINED_MB, task.memoryLimitMb / 2);
    return answer.ending;
  } catch (err) {
    sound = false;
    const { code, message = String(err) } = err as NodeJS.ErrnoException;
    const outOfMemory = code === 'ERR_WORKER_OUT_OF_MEMORY' || /allocation failed/i.test(message);
    const status: Status | undefined = watchdog?.killed.reason ?? (outOfMemory ? 'MEM_LIMIT' : undefined);
    if (status) logger.warn({ status }, 'the solver thread was killed');
    else logger.error({ err }, 'the solver thread crashed');
    return status ? cut(status) : { kind: 'crashed', message };
  } finally {
    clearInterval(ticker);
    unlisten();
    pool.giveBack(thread, sound);
  }
}

/** Solves one attempt and stores how it ended. */
export async function solveAttempt(attempt: Attempt, around: Surroundings): Promise<void> {
  const logger = around.logger.child({ jobId: attempt.jobId, requestId: attempt.requestId, attempt: attempt.number });
  logger.debug('solving');
  const reporter = new Reporter(attempt);
  let ending = await solveOnThread(attempt, reporter, around, logger);
  const stopped = 'status' in ending && ending.status === 'INTERRUPTED';
  if (stopped && !attempt.interrupted.aborted) ending = { kind: 'drained' };
  await reporter.end(ending);
  logger.info({ outcome: 'status' in ending ? ending.status : ending.kind }, 'attempt ended');
}
