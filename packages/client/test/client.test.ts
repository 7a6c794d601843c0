import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { inspect } from 'node:util';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { longModel } from '../../../test/support/long-model.ts';
import { type RunningService, runService } from '../../../test/support/running-service.ts';
import { Client, ConnectionError, JobError, ModelBuilder, ServiceError, verifyWebhook } from '../src/index.ts';
import { faultyProxy } from './faulty-proxy.ts';

const apiKey = 'a-key-for-the-client-tests';
const tiny = { variables: [{ name: 'x', ub: 4 }], objective: { sense: 'maximize', linear: { x: 2 } } };
const example = (name) => readFileSync(new URL(`../../../examples/${name}`, import.meta.url));

let service: RunningService;
let client: Client;

beforeAll(async () => {
  service = await runService({ API_KEYS: `tests:${apiKey}`, WEBHOOK_ALLOW: '127.0.0.1' });
  client = new Client({ url: `${service.url}/`, apiKey });
});
afterAll(() => service.stop());

async function through(faultOf: Parameters<typeof faultyProxy>[1], options = {}) {
  const proxy = await faultyProxy(service.url, faultOf);
  onTestFinished(proxy.close);
  return { proxy, flaky: new Client({ url: proxy.url, apiKey, retrySeconds: 60, ...options }) };
}

async function collect(events) {
  const all = [];
  for await (const event of events) all.push(event);
  return all;
}

describe('solving', () => {
  test('a model, a builder and a gzipped file each take one call', async () => {
    expect(await client.solve(tiny)).toMatchObject({ status: 'OPTIMAL', objective: 8, values: { x: 4 } });

    const builder = new ModelBuilder();
    builder.minimize(builder.variable('__proto__', { lb: 3, ub: Infinity }));
    expect(Object.entries((await client.solve(builder)).values)).toEqual([['__proto__', 3]]);

    const plan = await client.solve({ file: gzipSync(example('plan.lp')), format: 'lp' });
    expect(plan.objective).toBeCloseTo(142200 / 11, 6);
  });

  test.each([
    ['a model', tiny],
    ['a file', { file: new Blob([JSON.stringify(tiny)]), format: 'json' }],
  ])('options travel with %s', async (_, source) => {
    const metadata = { order: 'A&B = ü+1' };
    const parameters = { TimeLimit: Infinity, Cutoff: 9 };
    const job = await client.wait((await client.submit(source, { parameters, metadata, priority: 7 })).id);
    expect(job).toMatchObject({ metadata, priority: 7, result: { status: 'CUTOFF' } });
  });

  test('explain names the conflict in a file', async () => {
    const result = await client.solve({ file: example('overbooked.lp'), format: 'lp' }, { explain: true });
    expect(result.conflict).toMatchObject({ constraints: [2, 3, 4], minimal: true });
  });

  test('a refusal says where, and is not repeated', async () => {
    const { proxy, flaky } = await through(() => undefined);
    const error = await flaky.solve({ variables: [{ name: 'x', upper: 1 }] }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(ServiceError);
    expect(error).toMatchObject({ status: 422, errors: [{ pointer: '/model/variables/0/upper' }] });
    expect(error.message).toContain('/model/variables/0/upper');
    expect(proxy.seen).toHaveLength(1);
  });

  test('NaN is refused, where JSON would turn it into "no bound"', async () => {
    await expect(client.solve({ variables: [{ name: 'x', ub: Number.NaN }] })).rejects.toThrow('"ub" is NaN');
  });

  test('a failed job throws its code', async () => {
    const concave = { ...tiny, objective: { quadratic: [['x', 'x', -1]] } };
    const error = await client.solve(concave, { parameters: { NonConvex: 0 } }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(JobError);
    expect(error).toMatchObject({ code: 'Q_NOT_PSD', job: { state: 'failed' } });
  });

  test('aborting cancels the job, which keeps its solution', async () => {
    const stop = new AbortController();
    const onEvent = (event) => event.type === 'incumbent' && stop.abort();
    await expect(client.solve(longModel(), { signal: stop.signal, onEvent })).rejects.toThrow(/aborted/);
    const { id } = (await client.jobs({ limit: 1 })).jobs[0];
    const { state, result } = await client.wait(id);
    expect([state, result.status]).toEqual(['cancelled', 'INTERRUPTED']);
    expect((await client.solution(id)).objective).toBe(result.objective);
  });

  test('a job can be validated, exported, started from and deleted', async () => {
    expect(await client.validate(tiny)).toMatchObject({ problemClass: 'LP', size: { variables: 1 } });
    const { jobId } = await client.solve(tiny);
    expect(JSON.parse(await client.modelFile(jobId, 'json'))).toEqual(tiny);
    expect(await client.solutionFile(jobId, 'sol')).toMatch(/^x 4$/m);
    expect((await client.solve(tiny, { startFrom: jobId })).objective).toBe(8);
    await client.delete(jobId);
    await expect(client.delete(jobId)).rejects.toMatchObject({ status: 404 });
    await expect(client.solve(tiny, { startFrom: jobId })).rejects.toMatchObject({ status: 422 });
  });

  test('the key is needed, and is not printed with the client', async () => {
    await expect(new Client({ url: service.url }).jobs()).rejects.toMatchObject({ status: 401 });
    expect(inspect(client, { depth: 9 })).not.toContain(apiKey);
  });
});

describe('on a bad network', () => {
  test('a submission whose answer is lost, or cut short, runs once', async () => {
    const { proxy, flaky } = await through((_, count) => [{ cutAfter: 0 }, { cutAfter: 10 }][count - 1]);
    expect((await flaky.solve(tiny, { metadata: { lost: true } })).objective).toBe(8);
    expect(proxy.seen.length).toBeGreaterThanOrEqual(3);
    expect((await client.jobs()).jobs.filter((job) => job.metadata?.lost)).toHaveLength(1);
  });

  test('Retry-After is waited out', async () => {
    const { proxy, flaky } = await through((_, count) => (count === 1 ? { status: 503, retryAfter: '1' } : undefined));
    expect((await flaky.solve(tiny)).objective).toBe(8);
    expect(proxy.seen[1].time - proxy.seen[0].time).toBeGreaterThanOrEqual(1000);
  });

  test('a Retry-After beyond the budget is passed on at once', async () => {
    const { proxy, flaky } = await through(() => ({
      status: 429,
      retryAfter: new Date(Date.now() + 1e6).toUTCString(),
    }));
    await expect(flaky.submit(tiny)).rejects.toMatchObject({ name: 'ServiceError', status: 429 });
    expect(proxy.seen).toHaveLength(1);
  });

  test('a service that never answers is a ConnectionError', async () => {
    const { flaky } = await through(() => ({ cutAfter: 0 }), { retrySeconds: 0.2 });
    await expect(flaky.jobs()).rejects.toBeInstanceOf(ConnectionError);
  });

  test('a delete whose answer is lost has still succeeded', async () => {
    const { jobId } = await client.solve(tiny);
    const { flaky } = await through((_, count) => (count === 1 ? { cutAfter: 0 } : undefined));
    await flaky.delete(jobId);
    await expect(client.job(jobId)).rejects.toMatchObject({ status: 404 });
  });

  test('a stream that is cut in mid-event has no gap and no repeat', async () => {
    const faults = [{ cutAfter: 90 }, { status: 502 }, { cutAfter: 0 }, { cutAfter: 170 }, { cutAfter: 130 }];
    const { proxy, flaky } = await through((_, count) => faults[count - 1]);
    const { id } = await client.submit(longModel(), { parameters: { TimeLimit: 1 } });
    const events = await collect(flaky.events(id));
    expect(proxy.seen).toHaveLength(faults.length + 1);
    expect(Number(proxy.seen.at(-1).headers['last-event-id'])).toBeGreaterThan(0);
    expect(events).toEqual(await collect(client.events(id)));
    expect(events.at(-1)).toMatchObject({ type: 'done', data: { result: { status: 'TIME_LIMIT' } } });
    expect(await collect(client.events(id, { after: events.at(-1).id }))).toEqual([]);
  });
});

const secrets = [`whsec_${btoa('a secret of thirty-two characters')}`, 'ein Geheimnis für die Prüfung'];
test.each(secrets)('a webhook signed with "%s" verifies, and no altered one does', async (secret) => {
  const receiver = createServer();
  onTestFinished(() => void receiver.close());
  await once(receiver.listen(0, '127.0.0.1'), 'listening');
  const arrival = once(receiver, 'request');
  const { id } = await client.submit(tiny, {
    webhook: { url: `http://127.0.0.1:${receiver.address().port}/`, secret },
  });
  const [request, response] = await arrival;
  const body = await buffer(request);
  response.end();

  expect(verifyWebhook(secret, request.headers, body)).toMatchObject({ type: 'job.done', data: { id } });
  expect(verifyWebhook(secret, new Headers(request.headers), String(body)).data.result.objective).toBe(8);
  expect(() => verifyWebhook(secret, request.headers, `${body} `)).toThrow(/signature/);
  expect(() => verifyWebhook(`whsec_${btoa('another')}`, request.headers, body)).toThrow(/signature/);
  expect(() => verifyWebhook(secret, request.headers, JSON.parse(String(body)))).toThrow(/raw body/);
  await expect.poll(() => client.deliveries(id), { timeout: 30_000 }).toMatchObject([{ status: 200 }]);
});
