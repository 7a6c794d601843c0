import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Delivery, JobState } from '@tightbound/schema';
import type { Logger } from 'pino';
import {
  type Backlog,
  type Change,
  type Creation,
  erasureNotice,
  type LoggedEvent,
  type NoticeListener,
  type SecretName,
  type Store,
  unavailable,
} from '../backend.ts';
import type { BlobName, StoredJob } from '../record.ts';
import { newTicket } from '../tickets.ts';
import { Catalogue } from './catalogue.ts';
import type { JobFiles, Journal } from './job-files.ts';
import type { Meta } from './meta.ts';

const CACHED_JOURNALS: number = 64;
/** A write that failed is repeated more often than this, for as long as it is wanted. */
const STUCK_MS: number = 1000;

/**
 * The store in a folder, for one process. A job's writes take turns, and nobody sees one before it is on disk. Its outcome is
 * never in doubt, so no job is ever held. A worker may take a job that is still on its way there, and its writes wait their turn.
 */
export class FolderStore implements Store {
  private readonly files: JobFiles;
  private readonly meta: Meta;
  private readonly logger: Logger;
  private readonly listener: NoticeListener;
  private readonly catalogue: Catalogue = new Catalogue();
  /** The least recently used first. One that is being written stays, since its file is ahead of it. */
  private readonly journals: Map<string, Journal> = new Map();
  /** The last write in line, for each job and each idempotency key. */
  private readonly turns: Map<string, Promise<unknown>> = new Map();
  /** The jobs that are on their way to the disk. They are in the catalogue, but only `take` and `blob` tell of them. */
  private readonly arrivals: Map<string, Change> = new Map();
  private readonly damaged: Set<string> = new Set();
  private readonly counters: Record<string, number> = {};
  private writable: boolean = true;
  private stuckUntil: number = 0;
  private closed: boolean = false;

  constructor(files: JobFiles, meta: Meta, logger: Logger, listener: NoticeListener) {
    this.files = files;
    this.meta = meta;
    this.logger = logger;
    this.listener = listener;
    const jobs = Array.from(files.recover(), (journal) => this.reportDamage(journal).job);
    jobs.sort((one, other) => (one.spec.position < other.spec.position ? -1 : 1));
    for (const job of jobs) this.index(job);
  }

  create(change: Change, maxQueued: number, digests: string[], onTakeable?: () => void): Promise<Creation> {
    const { id, owner, idempotency } = change.spec;
    const { catalogue } = this;
    return this.inTurn(idempotency?.digest ?? `new ${id}`, async () => {
      const earlier = digests.map((digest) => catalogue.idForDigest(digest)).find(Boolean);
      if (earlier) return { outcome: 'repeated', id: earlier };
      if (catalogue.queuedBy(owner) >= maxQueued) return { outcome: 'full' };
      const settled = this.inTurn(id, () => this.settle(change));
      this.arrivals.set(id, change);
      catalogue.add(change);
      onTakeable?.();
      await settled.finally(() => this.arrivals.has(id) && this.forget(id));
      return { outcome: 'created' };
    });
  }

  async release(): Promise<void> {}

  async abandon(): Promise<void> {}

  async take(ticket: string): Promise<StoredJob | undefined> {
    const id = this.catalogue.take(ticket);
    return id === undefined ? undefined : (this.arrivals.get(id) ?? this.read(id));
  }

  commit(change: Change): Promise<boolean> {
    const { id } = change.spec;
    return this.inTurn(id, async () => {
      const cached = this.journals.get(id);
      if (cached && !this.files.isAsRead(cached)) this.journals.delete(id);
      const journal = this.journal(id, false);
      if (journal?.job.record.revision !== change.previous.revision) return false;
      try {
        await this.files.write(journal, change);
      } catch (error) {
        this.stuckUntil = performance.now() + STUCK_MS;
        throw error;
      }
      this.catalogue.update(change);
      this.publish(change);
      return true;
    });
  }

  erase(id: string): Promise<boolean> {
    return this.inTurn(id, async () => {
      if (!this.catalogue.has(id)) return false;
      const erased = this.files.erase(id);
      this.forget(id);
      await erased;
      return true;
    });
  }

  async read(id: string): Promise<StoredJob | undefined> {
    return this.journal(id, false)?.job;
  }

  async blob(id: string, name: BlobName, size: number): Promise<Uint8Array | undefined> {
    const arrival = this.arrivals.get(id);
    if (arrival) return arrival.blobs[name];
    return this.files.blob(id, name, size).catch((error) => Promise.reject(unreadable(error)));
  }

  async events(
    id: string,
    after: number,
    limit: number,
  ): Promise<{ job: StoredJob; events: LoggedEvent[] } | undefined> {
    const journal = await this.withHistory(id);
    return journal?.history && { job: journal.job, events: journal.history.events.slice(after, after + limit) };
  }

  async deliveries(id: string): Promise<Delivery[]> {
    return [...((await this.withHistory(id))?.history?.deliveries ?? [])];
  }

  async list(
    owner: string,
    state: JobState | undefined,
    before: string | undefined,
    limit: number,
  ): Promise<StoredJob[]> {
    const ids = this.catalogue
      .list(owner, state, before, limit + this.arrivals.size)
      .filter((id) => !this.arrivals.has(id));
    return ids.slice(0, limit).flatMap((id) => this.journal(id, false)?.job ?? []);
  }

  async backlog(): Promise<Backlog> {
    const { ready, tickets } = this.catalogue.totals();
    return { held: [], ready, tickets };
  }

  async finishedBefore(time: number, limit: number): Promise<string[]> {
    return this.catalogue.finishedBefore(time, limit);
  }

  async dueOutboxes(now: number, each: number, skip: string[]): Promise<{ id: string; receiver: string }[]> {
    return this.catalogue.dueOutboxes(now, each, skip);
  }

  async counts(): Promise<Record<string, number>> {
    const { queued, running } = this.catalogue.totals();
    return { ...this.counters, queued, running };
  }

  secret(name: SecretName): Promise<string> {
    return this.inTurn(name, () => this.meta.secret(name));
  }

  async check(): Promise<void> {
    try {
      if (performance.now() < this.stuckUntil) throw new Error('A job cannot be written');
      this.files.probe();
      this.writable = true;
    } catch (error) {
      throw this.failure(error);
    }
  }

  /** The folder may belong to another process once this has resolved. */
  async close(): Promise<void> {
    this.closed = true;
    await Promise.all(this.turns.values());
  }

  private async settle(change: Change): Promise<void> {
    const { id } = change.spec;
    // A worker that has been woken gets its solve going first.
    await nextTurn();
    await this.meta.markFormat();
    this.remember(id, await this.files.create(change));
    this.arrivals.delete(id);
    this.publish(change);
  }

  private inTurn<T>(name: string, write: () => Promise<T>): Promise<T> {
    const written = (this.turns.get(name) ?? Promise.resolve())
      .then(() => (this.closed ? Promise.reject(new Error('The store is closed')) : write()))
      .catch((error) => Promise.reject(this.failure(error)));
    const ended: Promise<unknown> = written
      .catch(() => {})
      .then(() => this.turns.get(name) === ended && this.turns.delete(name));
    this.turns.set(name, ended);
    return written;
  }

  private async withHistory(id: string): Promise<Journal | undefined> {
    while (!this.journals.get(id)?.history && this.turns.has(id)) await this.turns.get(id);
    return this.journal(id, true);
  }

  private journal(id: string, withHistory: boolean): Journal | undefined {
    if (!this.catalogue.has(id) || this.arrivals.has(id)) return undefined;
    let journal = this.journals.get(id);
    if (!journal || (withHistory && !journal.history)) {
      try {
        journal = this.files.read(id, withHistory);
      } catch (error) {
        throw unreadable(error);
      }
      if (!journal) return void this.forget(id);
      // Lost lines take a job back to an earlier state.
      if (!this.catalogue.agrees(this.reportDamage(journal).job)) this.index(journal.job);
    }
    this.remember(id, journal);
    return journal;
  }

  private index(job: StoredJob): void {
    this.catalogue.delete(job.spec.id);
    this.catalogue.add(job, job.record.state === 'running' ? newTicket() : undefined);
  }

  private remember(id: string, journal: Journal): void {
    this.journals.delete(id);
    this.journals.set(id, journal);
    for (const oldest of this.journals.keys()) {
      if (this.journals.size <= CACHED_JOURNALS) break;
      if (!this.turns.has(oldest)) this.journals.delete(oldest);
    }
  }

  private forget(id: string): void {
    this.catalogue.delete(id);
    this.arrivals.delete(id);
    this.journals.delete(id);
    this.damaged.delete(id);
    this.listener(erasureNotice(id));
  }

  private publish({ counts, notice }: Change): void {
    for (const [name, amount] of Object.entries(counts)) this.count(name, amount);
    this.listener(notice);
  }

  private count(name: string, amount: number): void {
    this.counters[name] = (this.counters[name] ?? 0) + amount;
  }

  private reportDamage(journal: Journal): Journal {
    const { spec, record } = journal.job;
    if (journal.damaged && !this.damaged.has(spec.id)) {
      this.damaged.add(spec.id);
      this.count('damaged', 1);
      this.logger.error({ jobId: spec.id, parts: ['journal'], state: record.state }, 'stored data was damaged');
    }
    return journal;
  }

  private failure(err: unknown): Error {
    if (this.writable && !this.closed) this.logger.error({ err }, 'the store cannot be written');
    this.writable = false;
    return unavailable(err, 'The store is full or cannot be written');
  }
}

function unreadable(error: unknown): Error {
  return unavailable(error, 'The store cannot be read');
}
