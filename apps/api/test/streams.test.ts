import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { ANY_BACKEND, type Api, eventsIn, model, openQueue, PATIENTLY, type Queue, rawRequest } from './harness.ts';

let queue: Queue;
let api: Api;
beforeAll(async () => {
  queue = await openQueue(ANY_BACKEND);
  api = await queue.addApi({}, { heartbeatMs: 50, readerMs: 300 });
});
afterAll(() => queue.close());

const submit = async () => (await api.call('POST /v1/jobs', { body: { model } })).json.id;
const follow = (url, id) => rawRequest(url, [`GET /v1/jobs/${id}/events HTTP/1.0`, '']);
const openStreams = async () =>
  Number(/^tightbound_http_open_streams (\d+)/m.exec((await api.call('GET /metrics')).text)[1]);

test('a quiet stream gets comments, and ends when its job is erased', async () => {
  const id = await submit();
  const reader = follow(api.url, id);
  await vi.waitFor(() => expect(reader.received).toMatch(/^: alive$/m), PATIENTLY);
  await api.call(`DELETE /v1/jobs/${id}`);
  await reader.closed;
  expect(await openStreams()).toBe(0);
});

test('many readers each get every event once', async () => {
  const patient = await queue.addApi();
  const id = await submit();
  const readers = Array.from({ length: 300 }, () => follow(patient.url, id));
  await vi.waitFor(() => expect(readers.every(({ received }) => received.includes('queued'))).toBe(true), PATIENTLY);
  await api.call(`POST /v1/jobs/${id}/cancel`);
  await Promise.all(readers.map(({ closed }) => closed));
  const seen = readers.map(({ received }) => eventsIn(received).map((event) => event.id));
  expect(seen).toEqual(readers.map(() => [1, 2, 3]));
});

test('closing answers those who wait, and ends the streams', async () => {
  const closing = await queue.addApi();
  const waiting = closing.call('POST /v1/jobs', { body: { model }, headers: { prefer: 'wait=60' } });
  const queued = async () => (await api.call('GET /v1/jobs?state=queued')).json.jobs[0].id;
  const id = await vi.waitFor(queued, PATIENTLY);
  const reader = follow(closing.url, id);
  await vi.waitFor(() => expect(reader.received).toContain('queued'), PATIENTLY);
  await closing.close();
  await reader.closed;
  expect(await waiting).toMatchObject({ status: 202, json: { id, state: 'queued' } });
  await api.call(`DELETE /v1/jobs/${id}`);
});

test('a reader that stops reading is dropped', async () => {
  // No real job says enough to fill the buffers of both sockets.
  async function* endless() {
    for (let id = 1; ; id++) yield { id, type: 'log', data: JSON.stringify({ message: 'x'.repeat(100_000) }) };
  }
  vi.spyOn(queue.jobs, 'events').mockResolvedValueOnce(endless());
  const { socket } = follow(api.url, 'talkative');
  socket.pause();
  const line = expect.objectContaining({ jobId: 'talkative', msg: 'dropped a slow stream reader' });
  await vi.waitFor(() => expect(queue.log).toContainEqual(line), PATIENTLY);
  expect(await openStreams()).toBe(0);
  socket.destroy();
});
