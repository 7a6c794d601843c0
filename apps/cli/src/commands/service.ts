import { once } from 'node:events';
import { openJobs, readSettings } from '@tightbound/jobs';
import { pino } from 'pino';
import { EXIT, UsageError } from '../exit-codes.ts';
import type { Invocation } from '../input/arguments.ts';
import { interruption } from '../interrupt.ts';
import { note } from '../output/terminal.ts';
import { keepHeapSteady } from '../steady-heap.ts';

/** Runs the API, a worker or both until a signal asks them to drain. */
export async function run({ command: role, options }: Invocation): Promise<number> {
  const { HOST, PORT, REDIS_URL } = process.env;
  const settings = readSettings({ ...process.env, HOST: options.host ?? HOST, PORT: options.port ?? PORT });
  if (role !== 'serve' && !REDIS_URL) {
    throw new UsageError(`"${role}" shares its jobs with other processes, so it needs REDIS_URL. Or run "serve".`);
  }
  const logger = pino({ level: settings.logLevel });
  const stop = interruption();
  const jobs = await openJobs(settings, logger);
  const parts = { settings, jobs, logger };
  const running: { close(): Promise<void> }[] = [];

  try {
    // The API goes first, so that no job is taken by a process whose port turns out to be in use.
    const api = role === 'worker' ? undefined : await (await import('@tightbound/api')).startApi(parts);
    if (api) running.push(api);
    if (role !== 'api') running.push(await (await import('@tightbound/worker')).startWorker(parts));
    keepHeapSteady();
    logger.info({ role, url: api?.url }, 'ready');
    if (api && process.stderr.isTTY) note('', `  Console  ${api.url}/`, `  API      ${api.url}/docs`, '');

    if (!stop.aborted) await once(stop, 'abort');
    logger.info('draining');
  } finally {
    await Promise.all(running.map((part) => part.close()));
    await jobs.close();
  }
  return EXIT.success;
}
