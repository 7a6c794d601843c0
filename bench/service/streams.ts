// Many streams on one API process. This process stands in for the workers, through the real queue, so that it can stamp each event
// and keep more jobs running than the machine has cores. The delay runs from just before the write to Redis to the client's parser.
import { setTimeout as sleep } from 'node:timers/promises';
import { type Attempt, openJobs, readSettings } from '@tightbound/jobs';
import { createParser } from 'eventsource-parser';
import { pino } from 'pino';
import { benchmark, Caller, numberOptions, quantile, RedisServer, Service, spread, tinyModel } from './rig.ts';

const { streams, jobs: jobCount, rate, seconds } = numberOptions({ streams: 1000, jobs: 100, rate: 5, seconds: 30 });
const EVENTS_PER_JOB: number = Math.round(rate * seconds);

async function emit(attempt: Attempt, began: number): Promise<void> {
  const { standing } = attempt;
  for (let index = 0; index < EVENTS_PER_JOB; index++) {
    await sleep(Math.max(0, began + (1000 * index) / rate - performance.now()));
    await attempt.report({ standing, events: [{ type: 'log', data: { message: String(performance.now()) } }] });
  }
  await attempt.end({ standing, events: [] }, { kind: 'cut', status: 'TIME_LIMIT', warnings: [] });
}

await benchmark(`${streams} streams with the 99th percentile of delay under 250 ms`, async () => {
  const env = { REDIS_URL: (await RedisServer.start()).url };
  const api = new Caller((await Service.start('api', env)).url);
  const ids: string[] = [];
  while (ids.length < jobCount) ids.push((await api.call('', { model: tinyModel() })).body.id);

  const delays: number[] = [];
  const readers: Promise<void>[] = [];
  for (let index = 0; index < streams; index++) {
    const { body } = await api.pool.request({ method: 'GET', path: `/v1/jobs/${ids[index % jobCount]}/events` });
    const parser = createParser({
      onEvent: ({ event, data }) => {
        if (event === 'log') delays.push(performance.now() - Number(JSON.parse(data).message));
      },
    });
    body.on('data', (chunk) => parser.feed(String(chunk)));
    readers.push(new Promise((resolve, reject) => body.on('end', resolve).on('error', reject)));
  }

  const jobs = await openJobs(readSettings(env), pino({ level: 'warn' }));
  const began = performance.now() + 2000;
  const consumer = await jobs.consume(jobCount, (attempt) =>
    emit(attempt, began + (1000 * ids.indexOf(attempt.jobId)) / jobCount / rate),
  );
  await Promise.all(readers);
  await consumer.close();
  await jobs.close();
  console.log(
    `${streams} streams on ${jobCount} jobs got ${delays.length} of ${streams * EVENTS_PER_JOB} events: ${spread(delays)}`,
  );
  return delays.length === streams * EVENTS_PER_JOB && quantile(delays, 0.99) < 250;
});
