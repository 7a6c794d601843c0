// Clients submit through two APIs to two workers, while one of those or Redis gets `kill -9` every few seconds and starts again.
// A client that gets no answer repeats under the same Idempotency-Key; after a 503 it takes a new key, and the old must never run.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Job, JobPage } from '@tightbound/schema';
import { follow } from '../../apps/worker/test/support/http.ts';
import { until } from '../../packages/jobs/test/support/processes.ts';
import {
  benchmark,
  Caller,
  endlessModel,
  numberOptions,
  RedisServer,
  randomNumbers,
  Service,
  tinyModel,
} from './rig.ts';

const { jobs: jobCount, pause, seed } = numberOptions({ jobs: 5000, pause: 3, seed: 1 });
const CLIENTS: number = 8;
/** One job in so many runs for a while, so that kills also find solves under way. */
const LONG_EVERY: number = 100;
const ROLES = ['api', 'api', 'worker', 'worker'] as const;

const redis = await RedisServer.start('--appendfsync', 'always');
const env = { REDIS_URL: redis.url, LOCK_SECONDS: '3', WORKER_CONCURRENCY: '2' };
const services = await Promise.all(ROLES.map((role) => Service.start(role, env)));
const apis = services.slice(0, 2).map(({ url }) => new Caller(url));
const kills = { api: 0, worker: 0, redis: 0 };
/** By id: the job's number, and the result that its client saw, if any. */
const accepted = new Map<string, { number: number; result: string | null }>();
let refusals = 0;
let submitting = true;

async function killAndRestart(victim: number): Promise<void> {
  const role = victim < ROLES.length ? ROLES[victim] : 'redis';
  kills[role]++;
  if (role === 'redis') return redis.kill().then(() => redis.restart());
  await services[victim].kill();
  services[victim] = await Service.start(role, env);
  if (role === 'api') apis[victim] = new Caller(services[victim].url);
}

/** Up to two processes are down at a time. */
async function killAtRandom(): Promise<void> {
  const random = randomNumbers(seed);
  const down = new Map<number, Promise<unknown>>();
  while (submitting) {
    await sleep(2000 * pause * random());
    const victim = Math.floor(random() * (ROLES.length + 1));
    if (down.size < 2 && !down.has(victim))
      down.set(
        victim,
        killAndRestart(victim).then(() => down.delete(victim)),
      );
  }
  await Promise.all(down.values());
}

async function submitUntilAccepted(number: number): Promise<void> {
  const work =
    number % LONG_EVERY === 0 ? { model: endlessModel(), parameters: { TimeLimit: 1 } } : { model: tinyModel(number) };
  if (number % 1000 === 0) console.error(`submitting job ${number}`);
  for (let key = 0, turn = number, doubtful = false; ; turn++) {
    const headers = { 'idempotency-key': `${number}-${key}`, prefer: 'wait=1' };
    const answer = await apis[turn % 2].call('', { ...work, metadata: { number } }, headers).catch(() => undefined);
    if (answer && answer.status < 300) {
      accepted.set(answer.body.id, {
        number,
        result: answer.body.result?.values ? JSON.stringify(answer.body.result) : null,
      });
      return;
    }
    if (answer && answer.status !== 503) throw new Error(JSON.stringify(answer));
    // After a request without an answer, a 503 says nothing of that earlier request, so the key must stay.
    doubtful ||= !answer;
    if (!doubtful) key++;
    if (answer) refusals++;
    await sleep(100);
  }
}

async function listAll(): Promise<Job[]> {
  const jobs: Job[] = [];
  for (let cursor: string | null = ''; cursor !== null; ) {
    const page: JobPage = (await apis[0].call<JobPage>(`?limit=1000${cursor && `&cursor=${cursor}`}`)).body;
    jobs.push(...page.jobs);
    cursor = page.next;
  }
  return jobs;
}

/** A job's stream has one end, with the right result, which is also the one that its client saw. */
async function endsOnce(id: string, number: number, seen: string | null): Promise<boolean> {
  const events = await follow(services[0], id);
  const results = events.flatMap((event) => (event.type === 'done' ? [event.data.result] : []));
  const right =
    number % LONG_EVERY === 0 ? results[0]?.status === 'TIME_LIMIT' : results[0]?.objective === 2 * number + 1;
  return results.length === 1 && right && (seen === null || seen === JSON.stringify(results[0]));
}

await benchmark(`${jobCount} jobs under random kills, none lost and none with two results`, async () => {
  const began = performance.now();
  const killer = killAtRandom();
  let last = 0;
  const client = async (): Promise<void> => {
    while (last < jobCount) await submitUntilAccepted(++last);
  };
  await Promise.all(Array.from({ length: CLIENTS }, client)).finally(() => {
    submitting = false;
  });
  await killer;
  for (const state of ['queued', 'running']) {
    await until(async () => (await apis[0].call<JobPage>(`?state=${state}&limit=1`)).body.jobs.length === 0, 120_000);
  }

  const stored = await listAll();
  const finished = new Set(stored.flatMap((job) => (job.state === 'completed' ? job.id : [])));
  const lost = [...accepted.keys()].filter((id) => !finished.has(id)).length;
  const unasked = stored.filter((job) => !accepted.has(job.id)).length;
  let wrong = 0;
  for (const [id, { number, result }] of accepted)
    if (finished.has(id) && !(await endsOnce(id, number, result))) wrong++;
  console.log(
    `${accepted.size} jobs in ${((performance.now() - began) / 1000).toFixed(0)} s, with ${refusals} answers of 503`,
  );
  console.log(`kills: ${kills.worker} of workers, ${kills.api} of APIs, ${kills.redis} of Redis`);
  console.log(`${stored.filter((job) => job.attempts > 1).length} jobs were resumed`);
  console.log(`lost ${lost}; with a wrong or second result ${wrong}; run though refused or run twice ${unasked}`);
  return accepted.size === jobCount && lost + wrong + unasked === 0;
});
