import { expect } from 'vitest';
import { DURABLE, RedisServer } from '../../../../packages/jobs/test/support/redis-server.ts';
import { submit, untilJob } from '../support/http.ts';
import { endlessModel } from '../support/models.ts';
import { Service } from '../support/service.ts';

export const LOCK_MS = 2000;

/** A Redis, and one process for each role. */
export async function startFleet(roles, more = {}) {
  const redis = await RedisServer.start(...DURABLE);
  const env = { REDIS_URL: redis.url, LOCK_SECONDS: String(LOCK_MS / 1000), ...more };
  return { redis, env, services: await Promise.all(roles.map((role) => Service.start(role, env))) };
}

/** A job that is being solved, once it has a solution and a bound. */
export async function startSolving(api, more = {}) {
  const id = await submit(api, { model: endlessModel(), ...more });
  return untilJob(api, id, ({ progress }) => progress?.objective && progress.bound);
}

/** No gap, no repeat, one end, and figures that never get worse in a model that minimises. */
export function expectSoundStream(events) {
  expect(events.map((event) => event.id)).toEqual(events.map((_, index) => index + 1));
  expect(events.filter((event) => event.type === 'done')).toEqual([events.at(-1)]);
  const figures = [...events.flatMap(({ data }) => ('bound' in data ? data : [])), events.at(-1).data.result];
  const objectives = figures.map(({ objective }) => objective ?? Number.MAX_VALUE);
  const bounds = figures.map(({ bound }) => bound ?? -Number.MAX_VALUE);
  expect(objectives).toEqual(objectives.toSorted((a, b) => b - a));
  expect(bounds).toEqual(bounds.toSorted((a, b) => a - b));
}
