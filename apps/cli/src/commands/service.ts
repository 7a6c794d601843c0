import { once } from 'node:events';
import { openJobs, readSettings } from '@tightbound/jobs';
import { pino } from 'pino';
import { interruption } from '../interrupt.ts';

export type Role = 'serve' | 'api' | 'worker';

/** Runs the API, a worker or both until a signal asks them to drain. */
export async function runService(role: Role): Promise<number> {
  const settings = readSettings(process.env);
  const logger = pino({ level: process.env.LOG_LEVEL ?? 'info' });
  const stop = interruption();
  const jobs = await openJobs(settings, logger);
  const parts = { settings, jobs, logger };
  const worker = role === 'api' ? undefined : await (await import('@tightbound/worker')).startWorker(parts);
  const api = role === 'worker' ? undefined : await (await import('@tightbound/api')).startApi(parts);
  logger.info({ role, url: api?.url }, 'ready');

  if (!stop.aborted) await once(stop, 'abort');
  logger.info('draining');
  await Promise.all([api?.close(), worker?.close()]);
  await jobs.close();
  return 0;
}
