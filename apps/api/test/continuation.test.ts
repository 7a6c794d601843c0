import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from '@tightbound/client';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { provableModel } from '../../worker/test/support/models.ts';
import { ANY_BACKEND, API_KEYS, type Api, BACKENDS, KEYS, openQueue, type Queue } from './harness.ts';

const { model, optimum } = provableModel(1, 16);
const proven = { status: 'OPTIMAL', objective: expect.closeTo(optimum, 6) };

describe.each(BACKENDS.length > 1 ? BACKENDS : [ANY_BACKEND])('on %s', (backend) => {
  let queue: Queue;
  let api: Api;
  let client: Client;
  const stoppedJob = async () => (await client.solve(model, { parameters: { NodeLimit: 60, Seed: 3 } })).jobId;

  beforeAll(async () => {
    queue = await openQueue(backend, { API_KEYS });
    api = await queue.addApi();
    client = new Client({ url: api.url, apiKey: KEYS.alice });
  });
  afterAll(() => queue.close());

  test('a job that was cancelled before it began starts over, and says so', async () => {
    const { id } = await client.submit(model);
    const early = await api.alice('POST /v1/jobs', { body: { resumeFrom: id } });
    expect([early.status, early.text]).toEqual([422, expect.stringContaining('is queued')]);
    await client.cancel(id);
    await queue.addWorker();
    const { result } = await client.wait((await client.resume(id)).id);
    expect(result).toMatchObject({ ...proven, warnings: [{ code: 'NO_CHECKPOINT' }] });
  });

  test('a continuation keeps the parameters but not the limits, and outlives the job that it continues', async () => {
    const first = await stoppedJob();
    const { id } = await client.resume(first, { parameters: { TimeLimit: 100 } });
    await client.delete(first);
    const log = [];
    const job = await client.wait(id, { onEvent: ({ data }) => log.push(data.message) });
    expect(job).toMatchObject({ resumeFrom: first, result: { ...proven, warnings: [] } });
    expect(job.parameters).toEqual({ Seed: 3, TimeLimit: 100 });
    expect(log.join()).toContain('goes on from a checkpoint');
    await expect(client.resume(id)).rejects.toMatchObject({ status: 422, errors: [{ pointer: '/resumeFrom' }] });
  });

  test("it may bring the same model, but no other, and may not name another owner's job", async () => {
    const resumeFrom = await stoppedJob();
    expect(await client.solve(model, { resumeFrom })).toMatchObject({ ...proven, warnings: [] });
    const file = await client.submit({ file: JSON.stringify(model), format: 'json' }, { resumeFrom, wait: 60 });
    expect(file).toMatchObject({ resumeFrom, result: proven });
    const other = await api.alice('POST /v1/jobs', { body: { resumeFrom, model: provableModel(2, 12).model } });
    expect([other.status, other.text]).toEqual([422, expect.stringContaining('another model')]);
    const stranger = await api.bob('POST /v1/jobs', { body: { resumeFrom } });
    expect([stranger.status, stranger.text]).toEqual([422, expect.stringContaining('does not exist')]);
  });

  test('a model is kept as it was spaced, and is still the same model to a continuation', async () => {
    const body = JSON.stringify({ model, parameters: { NodeLimit: 60, Seed: 3 } }, null, 2);
    const { id } = (await api.alice('POST /v1/jobs', { body, headers: { prefer: 'wait=60' } })).json;
    const stored = await api.alice(`GET /v1/jobs/${id}/model`);
    expect([stored.json, body.includes(stored.text)]).toEqual([model, true]);
    expect(await client.solve(model, { resumeFrom: id })).toMatchObject({ ...proven, warnings: [] });
  });

  test.runIf(backend === 'embedded')('a checkpoint that is damaged on the disk is set aside', async () => {
    const first = await stoppedJob();
    const path = join(queue.folder, 'jobs', first, 'checkpoint.json');
    writeFileSync(path, readFileSync(path, 'utf8').replace(/"data":"..../, '"data":"zzzz'));
    const { result } = await client.wait((await client.resume(first)).id);
    expect(result).toMatchObject({ ...proven, warnings: [{ code: 'CHECKPOINT_SET_ASIDE' }] });
  });

  test('more threads than the worker has are lowered', async () => {
    const result = await client.solve(model, { parameters: { Threads: 4 } });
    expect(result).toMatchObject({ ...proven, threads: 1, warnings: [{ code: 'THREADS_LOWERED' }] });
  });
});
