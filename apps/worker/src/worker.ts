import { setMaxListeners } from 'node:events';
import type { Consumer, JobConsumer, Jobs, Settings } from '@tightbound/jobs';
import { ThreadPool } from '@tightbound/local';
import type { Logger } from 'pino';
import { searchSubtree, solverBuild } from './fleet.ts';
import { serveHealth } from './health.ts';
import { solveAttempt } from './solve-attempt.ts';
import { createSender } from './webhooks/sender.ts';

export interface WorkerParts {
  settings: Settings;
  jobs: Jobs;
  logger: Logger;
  /** Another entry for the solver threads, made with `createSolveTask`. */
  threadFile?: string;
  /** Whether idle threads rehearse, which repays a process that lives long. */
  rehearses?: boolean;
}

/** Solves jobs and delivers webhooks. Closing drains: each running job saves a checkpoint and goes back to the queue. */
export async function startWorker({ settings, jobs, logger, threadFile, rehearses }: WorkerParts): Promise<Consumer> {
  const draining = new AbortController();
  setMaxListeners(0, draining.signal);
  const pool = new ThreadPool(settings.maxJobMemoryMb, threadFile, settings.workerConcurrency);
  const parts: Consumer[] = [];
  let consumer: JobConsumer | undefined;
  const ready = async (): Promise<boolean> => (await jobs.ready()) && consumer?.taking === true;
  async function close(): Promise<void> {
    // The queue is told first, so that this worker does not take back the jobs that it gives up.
    const closing = parts.map((part) => part.close());
    draining.abort();
    await Promise.all(closing);
    await pool.close();
  }

  try {
    if (settings.workerPort !== undefined) parts.push(await serveHealth(settings.host, settings.workerPort, ready));
    await pool.warm(settings.workerConcurrency);
    if (rehearses) pool.rehearseInLulls();
    parts.push(jobs.deliver(createSender(settings)));
    const surroundings = { settings, pool, build: solverBuild(), logger, draining: draining.signal };
    consumer = await jobs.consume(
      settings.workerConcurrency,
      (attempt) => solveAttempt(attempt, surroundings),
      (subtree) => searchSubtree(subtree, surroundings),
    );
    parts.push(consumer);
  } catch (error) {
    await close();
    throw error;
  }
  return { close };
}
