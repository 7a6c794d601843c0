// A disk that keeps only what was synced: a file's content at its last fsync, under the names that its folder had at its own.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, expect, test, vi } from 'vitest';
import { finish, manualWorker, open, parse, report, submission } from './support/jobs.ts';
import { cleanUp, defer, scratchFolder, until } from './support/processes.ts';

const disk = vi.hoisted(() => ({ synced: new Map(), calls: [], before: async () => {} }));

vi.mock('node:fs', async (original) => {
  const fs = await original();
  const paths = new Map();
  // An inode's number may be used again.
  const identity = ({ ino, birthtimeMs }) => `${ino}/${birthtimeMs}`;
  const look = (path) =>
    fs.statSync(path).isFile()
      ? fs.readFileSync(path)
      : fs.readdirSync(path).map((name) => [name, identity(fs.statSync(`${path}/${name}`))]);
  disk.identityOf = (path) => identity(fs.statSync(path));
  return {
    ...fs,
    openSync(path, ...rest) {
      const descriptor = fs.openSync(path, ...rest);
      paths.set(descriptor, path);
      return descriptor;
    },
    writeFileSync(path, content, options) {
      fs.writeFileSync(path, content, options);
      if (options?.flush) disk.synced.set(disk.identityOf(path), look(path));
    },
    fsync(descriptor, done) {
      const path = paths.get(descriptor);
      const [key, content] = [disk.identityOf(path), look(path)];
      disk.calls.push(path);
      disk.before(path).then(() => done(void disk.synced.set(key, content)), done);
    },
  };
});

/** A new folder with what a power cut would leave of this one now. */
function afterPowerCut(folder) {
  const restore = (key, path) => {
    const content = disk.synced.get(key) ?? Buffer.alloc(0);
    if (!Array.isArray(content)) return writeFileSync(path, content);
    mkdirSync(path, { recursive: true });
    for (const [name, inner] of content) restore(inner, join(path, name));
  };
  const copy = scratchFolder();
  restore(disk.identityOf(folder), copy);
  return copy;
}

async function start() {
  const folder = scratchFolder();
  const { jobs } = await open({ DATA_DIR: folder, MAX_QUEUED: '50' });
  return { folder, jobs };
}

/** Holds back the syncs of journals until the returned function is called. */
function holdJournals() {
  let release = () => {};
  const held = new Promise((resolve) => {
    release = resolve;
  });
  disk.calls.length = 0;
  disk.before = async (path) => path.endsWith('journal.jsonl') && held;
  defer(release);
  return release;
}

const journalSyncs = () => disk.calls.filter((path) => path.endsWith('journal.jsonl')).length;

afterEach(async () => {
  disk.before = async () => {};
  await cleanUp();
});

test('a power cut takes back no accepted job, result, solution, secret or deletion', async () => {
  const { folder, jobs } = await start();
  const submit = async () => (await jobs.submit('ann', submission())).id;
  const [completed, running, deleted] = [await submit(), await submit(), await submit()];
  const worker = await manualWorker(jobs);
  defer(() => worker.close());
  await finish(await worker.next());
  const attempt = await worker.next();
  for (const objective of [9, 8]) await attempt.report(report(attempt, objective));
  const queued = await submit();
  await jobs.delete('ann', deleted);
  const secret = await jobs.webhookSecret('ann');

  const { jobs: after } = await open({ DATA_DIR: afterPowerCut(folder) });
  const listed = (await after.list('ann', { limit: 9 })).jobs.map((json) => JSON.parse(json));
  expect(listed.map(({ id }) => id)).toEqual([queued, running, completed]);
  expect(parse(await after.get('ann', completed)).result.values).toEqual({ x: 5 });
  expect(JSON.parse(await after.solution('ann', running)).objective).toBe(8);
  expect(JSON.parse(await after.model('ann', queued))).toEqual({ variables: [] });
  expect(await after.webhookSecret('ann')).toBe(secret);
});

test('nobody hears of a job or a result before it is on disk, and a job that cannot be synced is refused', async () => {
  const { folder, jobs } = await start();
  let release = holdJournals();
  const accepted = jobs.submit('ann', submission());
  await until(journalSyncs);
  expect(await Promise.race([accepted, sleep(50, 'unanswered')])).toBe('unanswered');
  expect((await jobs.list('ann', { limit: 9 })).jobs).toEqual([]);
  release();
  const { id } = await accepted;

  release = holdJournals();
  const cancelled = jobs.cancel('ann', id);
  await until(journalSyncs);
  expect((await jobs.get('ann', id, { waitMs: 50 })).state).toBe('queued');
  release();
  expect((await cancelled).state).toBe('cancelled');

  disk.before = async (path) => path.endsWith('journal.jsonl') && Promise.reject(new Error('EIO'));
  await expect(jobs.submit('ann', submission())).rejects.toMatchObject({ code: 'UNAVAILABLE' });
  disk.before = async () => {};

  disk.calls.length = 0;
  const outcomes = await Promise.allSettled(Array.from({ length: 60 }, () => jobs.submit('ann', submission())));
  expect(outcomes.filter(({ status }) => status === 'fulfilled')).toHaveLength(50);
  expect(disk.calls.filter((path) => path === join(folder, 'jobs')).length, 'syncs of the shared folder').toBeLessThan(
    3,
  );
  expect((await jobs.list('ann', { limit: 99 })).jobs).toHaveLength(51);
});

test('a solve begins while its job is synced, and leaves no trace if that fails', async () => {
  const { jobs } = await start();
  const attempts = [];
  const consumer = await jobs.consume(1, (attempt) => {
    attempts.push(attempt);
    return finish(attempt);
  });
  defer(() => consumer.close());
  const listed = async () => (await jobs.list('ann', { limit: 9 })).jobs;
  const untilStandingBy = async () => {
    await jobs.submit('bob', submission(), { waitMs: 60_000 });
    await sleep(10);
    attempts.length = 0;
  };

  await untilStandingBy();
  let fail = () => {};
  const failure = new Promise((_, reject) => {
    fail = () => reject(new Error('EIO'));
  });
  disk.calls.length = 0;
  disk.before = async (path) => path.endsWith('journal.jsonl') && failure;
  const refused = jobs.submit('ann', submission());
  await until(() => attempts.length > 0 && journalSyncs() > 0);
  expect(await listed()).toEqual([]);
  fail();
  await expect(refused).rejects.toMatchObject({ code: 'UNAVAILABLE' });
  await until(() => attempts[0].interrupted.aborted);
  expect(await listed()).toEqual([]);

  disk.before = async () => {};
  await untilStandingBy();
  const release = holdJournals();
  const accepted = jobs.submit('ann', submission(), { waitMs: 60_000 });
  await until(() => attempts.length > 0);
  expect(await listed()).toEqual([]);
  release();
  expect(parse(await accepted)).toMatchObject({ state: 'completed', attempts: 1 });
});
