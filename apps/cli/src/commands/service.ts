import { once } from 'node:events';
import { openJobs, readSettings, webhookSettingWarnings } from '@tightbound/jobs';
import { pino } from 'pino';
import { Counter, type Registry } from 'prom-client';
import { EXIT, UsageError } from '../exit-codes.ts';
import type { Invocation } from '../input/arguments.ts';
import { interruption } from '../interrupt.ts';
import { LogSink } from '../output/log-sink.ts';
import { note } from '../output/terminal.ts';
import { keepHeapSteady } from '../steady-heap.ts';

function countDroppedLines(sink: LogSink, registry: Registry): void {
  new Counter({
    name: 'tightbound_log_lines_dropped_total',
    help: 'Log lines that this process could not write.',
    registers: [registry],
    collect() {
      this.reset();
      this.inc(sink.dropped);
    },
  });
}

/** Runs the API, a worker or both until a signal asks them to drain. */
export async function run({ command: role, options }: Invocation): Promise<number> {
  const { HOST, PORT, REDIS_URL } = process.env;
  const settings = readSettings({ ...process.env, HOST: options.host ?? HOST, PORT: options.port ?? PORT });
  if (role !== 'serve' && !REDIS_URL) {
    throw new UsageError(`"${role}" shares its jobs with other processes, so it needs REDIS_URL. Or run "serve".`);
  }
  const sink = new LogSink(process.stdout.fd);
  const logger = pino({ level: settings.logLevel }, sink);
  sink.onRecovery = (dropped) => logger.warn({ dropped }, 'log lines were dropped');
  for (const warning of webhookSettingWarnings(settings)) logger.warn(warning);
  const stop = interruption();
  const jobs = await openJobs(settings, logger);
  countDroppedLines(sink, jobs.metrics);
  const parts = { settings, jobs, logger };
  const running: { close(): Promise<void> }[] = [];

  try {
    // The API goes first, so that no job is taken by a process whose port turns out to be in use.
    const api = role === 'worker' ? undefined : await (await import('@tightbound/api')).startApi(parts);
    if (api) running.push(api);
    if (role !== 'api')
      running.push(await (await import('@tightbound/worker')).startWorker({ ...parts, rehearses: true }));
    keepHeapSteady();
    logger.info({ role, url: api?.url }, 'ready');
    if (api && process.stderr.isTTY) note('', `  Console  ${api.url}/`, `  API      ${api.url}/docs`, '');

    if (!stop.aborted) await once(stop, 'abort');
    logger.info('draining');
  } finally {
    await Promise.all(running.map((part) => part.close()));
    await jobs.close();
    await sink.close();
    if (sink.dropped > 0) note(`${sink.dropped} log lines could not be written to standard output.`);
  }
  return EXIT.success;
}
