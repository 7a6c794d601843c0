import { readSettings } from '@tightbound/jobs';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { checkSite } from '../src/guards/site.ts';
import { startApi } from '../src/index.ts';
import { document } from './documented.ts';
import {
  ANY_BACKEND,
  API_KEYS,
  type Api,
  HAS_REDIS,
  KEYS,
  model,
  openQueue,
  PATIENTLY,
  type Queue,
  rawRequest,
} from './harness.ts';

const AS_ALICE = { authorization: `Bearer ${KEYS.alice}` };

let queue: Queue;
let keyed: Api;
let keyless: Api;
beforeAll(async () => {
  queue = await openQueue(ANY_BACKEND, { API_KEYS, MAX_QUEUED: '1', MAX_STREAMS: '1', MAX_REQUESTS_PER_SECOND: '30' });
  keyed = await queue.addApi();
  keyless = await queue.addApi({ API_KEYS: '' });
});
afterAll(() => queue.close());

describe('with keys', () => {
  test('only health and the pages are open', async () => {
    for (const [path, operations] of Object.entries(document.paths)) {
      for (const method of Object.keys(operations)) {
        const { status } = await keyed.call(`${method.toUpperCase()} ${path.replace('{id}', 'a')}`);
        expect(status, path).toBe(path === '/healthz' || path === '/readyz' ? 200 : 401);
      }
    }
    for (const path of ['/', '/docs', '/openapi.json']) expect((await keyed.call(`GET ${path}`)).status).toBe(200);
    for (const path of ['/v1/nothing', '/%761/jobs']) expect((await keyed.call(`GET ${path}`)).status).toBe(401);
  });

  test.each(['Bearer', 'Bearer key-of', `Bearer ${KEYS.alice}x`, `Bearer alice:${KEYS.alice}`, `Basic ${KEYS.alice}`])(
    '%j is no key',
    async (authorization) => {
      const reply = await keyed.call('GET /v1/jobs', { headers: { authorization } });
      expect([reply.status, reply.headers.get('www-authenticate')]).toEqual([401, 'Bearer']);
      expect(reply.text).not.toContain('key-of');
    },
  );

  test('a page of any origin may call, with a key', async () => {
    const headers = { origin: 'https://example.com' };
    const preflight = await keyed.call('OPTIONS /v1/jobs', { headers });
    expect(preflight.headers.get('access-control-allow-headers')).toContain('authorization');
    expect((await keyed.alice('GET /v1/jobs', { headers })).headers.get('access-control-allow-origin')).toBe('*');
    expect((await keyed.call('GET /v1/jobs', { headers })).status).toBe(401);
  });

  test("each quota is named, and is one key's alone", async () => {
    const { id } = (await keyed.alice('POST /v1/jobs', { body: { model } })).json;
    expect((await keyed.alice('POST /v1/jobs', { body: { model } })).json.limit).toBe('MAX_QUEUED');

    const open = () => fetch(`${keyed.url}/v1/jobs/${id}/events`, { headers: AS_ALICE });
    const first = await open();
    expect((await keyed.alice(`GET /v1/jobs/${id}/events`)).json.limit).toBe('MAX_STREAMS');
    await first.body.cancel();
    await vi.waitFor(async () => expect((await open()).status).toBe(200), { ...PATIENTLY, interval: 100 });

    const burst = () =>
      Promise.all(Array.from({ length: 70 }, async () => (await keyed.alice('GET /v1/jobs/a')).json.limit));
    await vi.waitFor(async () => expect(await burst()).toContain('MAX_REQUESTS_PER_SECOND'), PATIENTLY);
    expect((await keyed.bob('POST /v1/jobs', { body: { model } })).status).toBe(202);
  });
});

describe('without keys', () => {
  test('a foreign page can neither post nor rebind its name', async () => {
    const posted = await keyless.call('POST /v1/jobs', { body: { model }, headers: { origin: 'https://example.com' } });
    expect([posted.status, posted.headers.has('access-control-allow-origin')]).toEqual([403, false]);
    const rebound = rawRequest(keyless.url, ['GET /v1/jobs HTTP/1.1', 'Host: example.com', 'Connection: close', '']);
    await rebound.closed;
    expect(rebound.received).toMatch(/^HTTP\/1.1 403/);
    expect((await keyless.call('GET /v1/jobs', { headers: { origin: keyless.url } })).json.jobs).toEqual([]);
  });

  const anonymous = { HOST: '0.0.0.0', ALLOW_ANONYMOUS: 'true' };
  const listed = { ALLOWED_HOSTS: 'solver.example.com' };
  test.each([
    [{}, { host: 'LOCALHOST:3000', origin: 'http://localhost:3000' }, true],
    [{}, { host: '[::1]:3000' }, true],
    [{}, { host: 'localhost:3000', origin: 'http://localhost:8080' }, false],
    [{}, { host: 'localhost:3000', origin: 'null' }, false],
    [{}, { host: 'localhost.example.com' }, false],
    [{}, { host: '127.0.0.1.example.com' }, false],
    [{}, { host: 'example.com@localhost' }, false],
    [{}, { host: 'api:3000' }, false],
    [anonymous, { host: 'api:3000' }, true],
    [anonymous, { host: '192.0.2.1:3000' }, true],
    [anonymous, { host: 'example.com', origin: 'http://example.com' }, false],
    [listed, { host: 'solver.example.com' }, true],
    [listed, { host: '127.0.0.1:3000', origin: 'https://solver.example.com' }, true],
  ])('under %j, %j is let in: %s', (env, headers, allowed) => {
    const check = () => checkSite(readSettings(env), headers);
    if (allowed) expect(check).not.toThrow();
    else expect(check).toThrow(/no keys/);
  });

  test('listening beyond loopback is refused', async () => {
    const settings = readSettings({ HOST: '192.0.2.1', PORT: '0' });
    await expect(startApi({ ...queue, settings })).rejects.toThrow(/ALLOW_ANONYMOUS/);
  });

  test('a port in use is named', async () => {
    const settings = readSettings({ PORT: new URL(keyless.url).port });
    await expect(startApi({ ...queue, settings })).rejects.toThrow(/^PORT \d+ is in use/);
  });
});

test.each(['/', '/docs'])('the page %s loads only what the service has', async (path) => {
  const page = await keyless.call(`GET ${path}`);
  expect(page.headers.get('content-security-policy')).toMatch(/^default-src 'self';/);
  const assets = [...page.text.matchAll(/<(?:script|link)[^>]*(?:src|href)="([^"]+)"/g)];
  expect(assets.length).toBeGreaterThan(1);
  for (const [, address] of assets) {
    const { origin, pathname } = new URL(address, keyless.url + path);
    expect(origin).toBe(keyless.url);
    expect((await keyless.call(`GET ${pathname}`)).status, address).toBe(200);
  }
});

test.runIf(HAS_REDIS)('without Redis the API is alive, and says when to try again', async () => {
  await queue.redis.stop();
  expect((await keyed.bob('POST /v1/jobs', { body: { model } })).status).toBe(503);
  expect((await keyed.bob('GET /v1/jobs')).status).toBe(503);
  expect((await keyed.call('GET /readyz')).status).toBe(503);
  expect((await keyed.call('GET /healthz')).status).toBe(200);
  expect((await keyed.bob('GET /metrics')).text).toContain('route="/v1/jobs",status="503"');
});
