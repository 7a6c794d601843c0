import { readFileSync } from 'node:fs';
import { cpus, loadavg } from 'node:os';
import { parseArgs } from 'node:util';
import type { Job } from '@tightbound/schema';
import { Pool } from 'undici';
import { type Env, Service } from '../../apps/worker/test/support/service.ts';
import { cleanUp, scratchFolder } from '../../packages/jobs/test/support/processes.ts';
import { RedisServer } from '../../packages/jobs/test/support/redis-server.ts';

export { endlessModel, randomNumbers, tinyModel } from '../../apps/worker/test/support/models.ts';
export { cleanUp, type Env, RedisServer, Service };

export interface Answer<Body = Job> {
  status: number;
  body: Body;
}

/** A lean client, since it shares the machine with what it measures. */
export class Caller {
  readonly pool: Pool;

  constructor(url: string) {
    this.pool = new Pool(url);
  }

  async call<Body = Job>(path: string, payload?: object, headers: Record<string, string> = {}): Promise<Answer<Body>> {
    const { statusCode, body } = await this.pool.request({
      method: payload ? 'POST' : 'GET',
      path: `/v1/jobs${path}`,
      headers: { 'content-type': 'application/json', ...headers },
      body: payload && JSON.stringify(payload),
    });
    return { status: statusCode, body: (await body.json()) as Body };
  }

  /** Submits a job and waits for its result. */
  async solve(submission: object): Promise<Job> {
    const { status, body } = await this.call('', submission, { prefer: 'wait=60' });
    if (status !== 200 || !body.result) throw new Error(`No result: ${status} ${JSON.stringify(body)}`);
    return body;
  }
}

export function expectObjective(job: Job, objective: number): void {
  if (job.result?.objective !== objective) throw new Error(`Expected ${objective}: ${JSON.stringify(job)}`);
}

export interface Deployment {
  api: Caller;
  services: Service[];
}

/** One process with the embedded backend, or an API and a worker on a new Redis. */
export async function deploy(
  backend: 'embedded' | 'redis',
  env: Env = {},
): Promise<Deployment & { redis?: RedisServer }> {
  const redis = backend === 'redis' ? await RedisServer.start() : undefined;
  const settings = {
    WORKER_CONCURRENCY: '2',
    ...env,
    ...(redis ? { REDIS_URL: redis.url } : { DATA_DIR: scratchFolder() }),
  };
  const roles = redis ? (['api', 'worker'] as const) : (['serve'] as const);
  const services = await Promise.all(roles.map((role) => Service.start(role, settings)));
  return { api: new Caller(services[0].url), services, redis };
}

/** Reads `--name number` for each name that has a default. */
export function numberOptions<Name extends string>(defaults: Record<Name, number>): Record<Name, number> {
  const options = Object.fromEntries(Object.keys(defaults).map((name) => [name, { type: 'string' as const }]));
  const given = Object.entries(parseArgs({ options }).values).map(([name, text]) => {
    if (!(Number(text) > 0)) throw new Error(`--${name} must be a positive number`);
    return [name, Number(text)];
  });
  return { ...defaults, ...Object.fromEntries(given) };
}

export function quantile(samples: number[], share: number): number {
  const sorted = samples.toSorted((a, b) => a - b);
  return sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))];
}

export function spread(samples: number[]): string {
  return `median ${quantile(samples, 0.5).toFixed(1)} ms, 99th percentile ${quantile(samples, 0.99).toFixed(1)} ms`;
}

/** Linux only. */
export function residentMb(pid: number | undefined): number {
  return Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) / 1024;
}

/** Linux only. */
export function cpuMs(pid: number | undefined): number {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ');
  return (Number(fields[11]) + Number(fields[12])) * 10;
}

/** Runs a benchmark, stops all that it started, and exits with 1 if it missed its aim. */
export async function benchmark(aim: string, measure: () => Promise<boolean>): Promise<never> {
  process.once('SIGINT', () => void cleanUp().then(() => process.exit(130)));
  console.log(`${cpus().length} x ${cpus()[0]?.model}, Node.js ${process.version}, load ${loadavg()[0].toFixed(1)}`);
  const met = await measure().finally(cleanUp);
  console.log(`${met ? 'Met' : 'MISSED'}: ${aim}`);
  process.exit(met ? 0 : 1);
}
