import { randomBytes } from 'node:crypto';
import type { Delivery, JobState } from '@tightbound/schema';
import {
  type Backlog,
  type Change,
  type Creation,
  erasureNotice,
  type LoggedEvent,
  type Store,
  unavailable,
} from '../backend.ts';
import { type BlobName, FORMAT_VERSION, outboxDue, receiverOf, type StoredJob } from '../record.ts';
import { fetchBlob, withBlobs } from './blobs.ts';
import { type Client, type Link, PREFIX } from './link.ts';
import * as scripts from './scripts.ts';

type Pair = [spec?: string | null, record?: string | null];

const META: string = `${PREFIX}:meta`;

function parseJob([spec, record]: Pair): StoredJob | undefined {
  return spec && record ? { spec: JSON.parse(spec), record: JSON.parse(record) } : undefined;
}

function parseEvent(line: string): LoggedEvent {
  const space = line.indexOf(' ');
  return { type: line.slice(0, space) as LoggedEvent['type'], data: line.slice(space + 1) };
}

/** The format version and the signing key, which the first process to find none writes. */
export async function readMeta(client: Client): Promise<{ format: string; webhookSecret: string }> {
  const [format, webhookSecret] = await client.hmget(META, 'format', 'webhookSecret');
  if (format && (webhookSecret || format !== String(FORMAT_VERSION)))
    return { format, webhookSecret: webhookSecret ?? '' };
  await client.hsetnx(META, 'format', FORMAT_VERSION);
  await client.hsetnx(META, 'webhookSecret', `whsec_${randomBytes(32).toString('base64')}`);
  return readMeta(client);
}

/** The store on Redis. scripts.ts lists its keys. */
export class RedisStore implements Store {
  private readonly link: Link;
  private readonly channel: string;

  constructor(link: Link, channel: string) {
    this.link = link;
    this.channel = channel;
  }

  async create(change: Change, maxQueued: number): Promise<Creation> {
    const { spec } = change;
    const job = {
      id: spec.id,
      spec: JSON.stringify(spec),
      owner: spec.owner,
      position: spec.position,
      priority: spec.priority,
      receiver: receiverOf(spec),
      idempotency: spec.idempotency?.digest ?? '',
    };
    // Nobody can be waiting for a job that is new.
    const [outcome, id] = (await this.write(scripts.create, change, { job, maxQueued, notice: undefined })) as string[];
    if (outcome === 'created' || outcome === 'full') return { outcome };
    if (outcome === 'repeated') return { outcome, id };
    throw unavailable(new Error('Redis read the submission after its deadline'));
  }

  async release(id: string): Promise<void> {
    await this.run(scripts.release, id);
  }

  async abandon(id: string): Promise<void> {
    await this.run(scripts.erase, id, this.channel, JSON.stringify(erasureNotice(id)), 'held');
  }

  async take(ticket: string): Promise<StoredJob | undefined> {
    return parseJob(await this.run<Pair>(scripts.take, ticket));
  }

  async commit(change: Change): Promise<boolean> {
    return (await this.write(scripts.commit, change, {})) === 1;
  }

  async erase(id: string): Promise<boolean> {
    return (await this.run(scripts.erase, id, this.channel, JSON.stringify(erasureNotice(id)), 'any')) === 1;
  }

  async read(id: string): Promise<StoredJob | undefined> {
    return parseJob((await this.link.call((client) => client.hmget(`${PREFIX}:job:${id}`, 'spec', 'record'))) as Pair);
  }

  blob(id: string, name: BlobName): Promise<Uint8Array | undefined> {
    return fetchBlob(this.link, id, name);
  }

  async events(
    id: string,
    after: number,
    limit: number,
  ): Promise<{ job: StoredJob; events: LoggedEvent[] } | undefined> {
    const [spec, record, lines] = await this.run<[string, string, string[]]>(
      scripts.events,
      id,
      after,
      after + limit - 1,
    );
    const job = parseJob([spec, record]);
    return job && { job, events: lines.map(parseEvent) };
  }

  async deliveries(id: string): Promise<Delivery[]> {
    const lines = await this.link.call((client) => client.lrange(`${PREFIX}:deliveries:${id}`, 0, -1));
    return lines.map((line) => JSON.parse(line));
  }

  async list(
    owner: string,
    state: JobState | undefined,
    before: string | undefined,
    limit: number,
  ): Promise<StoredJob[]> {
    const pairs = await this.run<Pair[]>(scripts.list, state ?? 'all', owner, before ? `(${before}` : '+', limit);
    return pairs.flatMap((pair) => parseJob(pair) ?? []);
  }

  async backlog(): Promise<Backlog> {
    const [held, ready, tickets] = await this.run<[string[], number, string[]]>(scripts.backlog);
    return { held, ready, tickets };
  }

  finishedBefore(time: number, limit: number): Promise<string[]> {
    return this.link.call((client) => client.zrangebyscore(`${PREFIX}:finished`, '-inf', time, 'LIMIT', 0, limit));
  }

  async dueOutboxes(now: number, each: number, skip: string[]): Promise<{ id: string; receiver: string }[]> {
    const pairs = await this.run<string[][]>(scripts.dueOutboxes, now, each, ...skip);
    return pairs.map(([id, receiver]) => ({ id, receiver }));
  }

  async counts(): Promise<Record<string, number>> {
    const counts = await this.link.call((client) => client.hgetall(`${PREFIX}:counts`));
    return Object.fromEntries(Object.entries(counts).map(([name, value]) => [name, Number(value)]));
  }

  async webhookSecret(): Promise<string> {
    return (await this.link.call(readMeta)).webhookSecret;
  }

  /** A write that changes nothing, which a full or read-only Redis refuses all the same. */
  async check(): Promise<void> {
    await this.link.call((client) => client.hsetnx(META, 'format', FORMAT_VERSION));
  }

  private run<T>(script: scripts.Script, ...args: (string | number)[]): Promise<T> {
    return this.link.call((client) => script(client, ...args)) as Promise<T>;
  }

  private write(script: scripts.Script, change: Change, extra: object): Promise<unknown> {
    const { record, notice } = change;
    const fields = {
      id: change.spec.id,
      record: JSON.stringify(record),
      revision: record.revision,
      state: record.state,
      finishedAt: record.finishedAt ?? undefined,
      due: outboxDue(record),
      events: change.events.map(({ type, data }) => `${type} ${data}`),
      deliveries: change.deliveries.map((delivery) => JSON.stringify(delivery)),
      counts: change.counts,
      channel: this.channel,
      notice: notice.events || notice.interrupts ? JSON.stringify(notice) : undefined,
      ...extra,
    };
    return withBlobs(this.link, change.blobs, (small, drafts) =>
      this.link.call((client, deadline) => {
        const text = JSON.stringify({ ...fields, blobs: Object.keys(small), drafts, deadline });
        return script(client, text, ...Object.values(small));
      }),
    );
  }
}
