import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openJobs, readSettings } from '@tightbound/jobs';
import { pino } from 'pino';
import { defer, until } from './processes.ts';

export const logger = pino({ level: process.env.TEST_LOG ?? 'silent' });

export const bytes = (value) => Buffer.from(JSON.stringify(value));
export const parse = (view) => JSON.parse(view.json);
export const submission = (more = {}) => ({ model: bytes({ variables: [] }), parameters: {}, priority: 0, ...more });

export async function open(env) {
  const settings = readSettings(env);
  const jobs = await openJobs(settings, logger);
  defer(() => jobs.close());
  return { jobs, settings };
}

/** A worker whose attempts the test carries out itself. */
export async function manualWorker(jobs, concurrency = 1) {
  const attempts = [];
  const held = new Set();
  let closing = false;
  const consumer = await jobs.consume(concurrency, async (attempt) => {
    await attempt.begun;
    const { promise, resolve } = withResolvers();
    const end = (...args) => attempt.end(...args).finally(() => resolve(held.delete(turn)));
    const turn = { ...attempt, end };
    held.add(turn);
    if (closing) end(report(turn), { kind: 'drained' });
    else attempts.push(turn);
    return promise;
  });
  return {
    next: () => until(() => attempts.shift()),
    async close() {
      closing = true;
      await Promise.all([consumer.close(), ...[...held].map((turn) => turn.end(report(turn), { kind: 'drained' }))]);
    },
  };
}

function withResolvers() {
  let resolve = () => {};
  const promise = new Promise((settle) => {
    resolve = settle;
  });
  return { promise, resolve };
}

/** A report of nothing new, or of an incumbent with this objective. */
export function report(attempt, objective, bound = 1) {
  if (objective === undefined) return { standing: attempt.standing, events: [] };
  const progress = { objective, bound, gap: (objective - bound) / objective, nodes: 7, seconds: 2 };
  return {
    standing: { ...attempt.standing, progress, seconds: 2, problemClass: 'MILP', convex: true },
    events: [{ type: 'incumbent', data: progress }],
    solution: bytes({ objective, values: { x: objective } }),
  };
}

export function solved(objective) {
  const result = { status: 'OPTIMAL', objective, values: { x: objective } };
  return {
    kind: 'solved',
    status: 'OPTIMAL',
    result: bytes(result),
    summary: JSON.stringify({ ...result, values: null }),
  };
}

export const finish = (attempt, objective = 5) => attempt.end(report(attempt, objective), solved(objective));

export async function history(jobs, owner, id, options = {}) {
  const events = [];
  const signal = new AbortController().signal;
  for await (const event of await jobs.events(owner, id, { after: 0, values: false, signal, ...options })) {
    events.push({ ...event, data: JSON.parse(event.data) });
  }
  return events;
}

export async function metric(jobs, name) {
  const line = (await jobs.metrics.metrics()).split('\n').find((text) => text.startsWith(`tightbound_${name} `));
  return Number(line.split(' ').at(-1));
}

/** Every name and every content in a folder, as one text. */
export function folderText(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .map((entry) => entry.name + (entry.isFile() ? readFileSync(join(entry.parentPath, entry.name), 'latin1') : ''))
    .join('\n');
}

/** Every key with its type and content. */
export async function dumpRedis(client) {
  const readers = {
    string: (key) => client.get(key),
    hash: (key) => client.hgetall(key),
    list: (key) => client.lrange(key, 0, -1),
    set: (key) => client.smembers(key),
    zset: (key) => client.zrange(key, 0, -1, 'WITHSCORES'),
    stream: (key) => client.xrange(key, '-', '+'),
  };
  const dump = {};
  for (const key of (await client.keys('*')).sort()) {
    const type = await client.type(key);
    if (type !== 'none') dump[key] = { type, value: await readers[type](key) };
  }
  return dump;
}
