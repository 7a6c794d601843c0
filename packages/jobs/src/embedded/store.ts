import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, unlinkSync, writeFileSync } from 'node:fs';
import { readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Delivery, JobState } from '@tightbound/schema';
import type { Logger } from 'pino';
import {
  type Backlog,
  type Change,
  type Creation,
  erasureNotice,
  type LoggedEvent,
  type NoticeListener,
  type Store,
  unavailable,
} from '../backend.ts';
import { type BlobName, isId, newId, type StoredJob } from '../record.ts';
import { newTicket } from '../tickets.ts';
import { Catalogue } from './catalogue.ts';
import { appendToJournal, emptyJournal, type Journal, readJournal } from './journal.ts';

/** Up to this size a file is read or written on the spot, which is several times quicker than by the thread pool. */
const SMALL_BYTES: number = 256_000;
const CACHED_JOURNALS: number = 64;
const JOURNAL: string = 'journal.jsonl';
const DRAFT_ENDING: string = '.tmp';

/**
 * The store in a folder, for one process: jobs/ID/ holds a journal and one file for each blob. Each write checks and changes
 * the journal in one turn of the event loop, which makes it atomic. Its outcome is never in doubt, so no job is ever held.
 */
export class FolderStore implements Store {
  private readonly root: string;
  private readonly secret: string;
  private readonly logger: Logger;
  private readonly listener: NoticeListener;
  private readonly catalogue: Catalogue = new Catalogue();
  /** The least recently used first. */
  private readonly journals: Map<string, Journal> = new Map();
  private readonly counters: Record<string, number> = {};
  private writable: boolean = true;
  private closed: boolean = false;

  constructor(folder: string, secret: string, logger: Logger, listener: NoticeListener) {
    this.root = join(folder, 'jobs');
    this.secret = secret;
    this.logger = logger;
    this.listener = listener;
    mkdirSync(this.root, { recursive: true, mode: 0o700 });
    const jobs = readdirSync(this.root).flatMap((id) => (isId(id) && this.recover(id)) || []);
    jobs.sort((one, other) => (one.spec.position < other.spec.position ? -1 : 1));
    for (const job of jobs) this.catalogue.add(job, job.record.state === 'running' ? newTicket() : undefined);
  }

  async create(change: Change, maxQueued: number): Promise<Creation> {
    const { id, owner, idempotency } = change.spec;
    const refusal = (): Creation | undefined => {
      const earlier = idempotency && this.catalogue.idForDigest(idempotency.digest);
      if (earlier) return { outcome: 'repeated', id: earlier };
      return this.catalogue.queuedBy(owner) >= maxQueued ? { outcome: 'full' } : undefined;
    };
    let refused = refusal();
    if (refused) return refused;
    try {
      mkdirSync(join(this.root, id));
      await this.write(change, () => {
        refused = refusal();
        return refused ? undefined : emptyJournal(change);
      });
    } catch (error) {
      throw this.failure(error);
    } finally {
      if (!this.catalogue.has(id)) rmSync(join(this.root, id), { recursive: true, force: true });
    }
    return refused ?? { outcome: 'created' };
  }

  async release(): Promise<void> {}

  async abandon(): Promise<void> {}

  async take(ticket: string): Promise<StoredJob | undefined> {
    const id = this.catalogue.take(ticket);
    return id === undefined ? undefined : this.read(id);
  }

  async commit(change: Change): Promise<boolean> {
    const current = (): Journal | undefined => {
      const journal = this.journal(change.spec.id, false);
      return journal?.job.record.revision === change.previous.revision ? journal : undefined;
    };
    try {
      return current() !== undefined && (await this.write(change, current));
    } catch (error) {
      if (!this.catalogue.has(change.spec.id)) return false;
      throw this.failure(error);
    }
  }

  /** Without its journal a job is gone, and the next start removes whatever is left of it. */
  async erase(id: string): Promise<boolean> {
    if (!this.catalogue.has(id)) return false;
    try {
      rmSync(this.path(id, JOURNAL), { force: true });
      this.catalogue.delete(id);
      this.journals.delete(id);
      this.listener(erasureNotice(id));
      await rm(join(this.root, id), { recursive: true, force: true, maxRetries: 3 });
      return true;
    } catch (error) {
      throw this.failure(error);
    }
  }

  async read(id: string): Promise<StoredJob | undefined> {
    return this.journal(id, false)?.job;
  }

  async blob(id: string, name: BlobName, size: number): Promise<Uint8Array | undefined> {
    const path = this.path(id, `${name}.json`);
    try {
      return size <= SMALL_BYTES ? readFileSync(path) : await readFile(path);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
      throw unavailable(error, 'The store cannot be read');
    }
  }

  async events(
    id: string,
    after: number,
    limit: number,
  ): Promise<{ job: StoredJob; events: LoggedEvent[] } | undefined> {
    const journal = this.journal(id, true);
    return journal?.history && { job: journal.job, events: journal.history.events.slice(after, after + limit) };
  }

  async deliveries(id: string): Promise<Delivery[]> {
    return [...(this.journal(id, true)?.history?.deliveries ?? [])];
  }

  async list(
    owner: string,
    state: JobState | undefined,
    before: string | undefined,
    limit: number,
  ): Promise<StoredJob[]> {
    return this.catalogue.list(owner, state, before, limit).flatMap((id) => this.journal(id, false)?.job ?? []);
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

  async webhookSecret(): Promise<string> {
    return this.secret;
  }

  async check(): Promise<void> {
    if (this.writable) return;
    const probe = join(this.root, `probe${DRAFT_ENDING}`);
    try {
      writeFileSync(probe, Buffer.alloc(SMALL_BYTES));
      this.writable = true;
    } catch (error) {
      throw this.failure(error);
    } finally {
      rmSync(probe, { force: true });
    }
  }

  /** The folder may belong to another process from now on. */
  close(): void {
    this.closed = true;
  }

  private path(id: string, file: string): string {
    return join(this.root, id, file);
  }

  /** Clears away what a dead process left half written. */
  private recover(id: string): StoredJob | undefined {
    try {
      const job = readJournal(this.path(id, JOURNAL), false)?.job;
      if (!job) rmSync(join(this.root, id), { recursive: true, force: true });
      else if (job.record.state === 'running') {
        for (const file of readdirSync(join(this.root, id)))
          if (file.endsWith(DRAFT_ENDING)) unlinkSync(this.path(id, file));
      }
      return job;
    } catch (error) {
      // The parser's message would quote the journal, which may hold a secret.
      if (!(error instanceof SyntaxError)) throw error;
      this.logger.error({ jobId: id }, 'a damaged journal is left in place, and its job is skipped');
      return undefined;
    }
  }

  private journal(id: string, withHistory: boolean): Journal | undefined {
    if (!this.catalogue.has(id)) return undefined;
    let journal = this.journals.get(id);
    try {
      if (!journal || (withHistory && !journal.history)) journal = readJournal(this.path(id, JOURNAL), withHistory);
    } catch (error) {
      throw unavailable(
        error instanceof SyntaxError ? new Error(`The journal of ${id} is damaged`) : error,
        'The store cannot be read',
      );
    }
    if (journal) this.remember(id, journal);
    else this.catalogue.delete(id);
    return journal;
  }

  private remember(id: string, journal: Journal): void {
    this.journals.delete(id);
    this.journals.set(id, journal);
    const [oldest] = this.journals.keys();
    if (this.journals.size > CACHED_JOURNALS) this.journals.delete(oldest);
  }

  /** Writes the blobs aside, then makes the change if `target` still names a journal for it. */
  private async write(change: Change, target: () => Journal | undefined): Promise<boolean> {
    const { id } = change.spec;
    const drafts = Object.entries(change.blobs).map(([name, bytes]) => {
      const path = this.path(id, `${name}.json`);
      return { bytes, path, draft: `${path}.${newId()}${DRAFT_ENDING}` };
    });
    let written = false;
    try {
      for (const { draft, bytes } of drafts) {
        if (bytes.length <= SMALL_BYTES) writeFileSync(draft, bytes);
        else await writeFile(draft, bytes);
      }
      if (this.closed) throw new Error('The store is closed');
      const journal = target();
      if (!journal) return false;
      for (const { draft, path } of drafts) renameSync(draft, path);
      appendToJournal(this.path(id, JOURNAL), journal, change);
      written = true;
      this.remember(id, journal);
    } finally {
      if (!written) for (const { draft } of drafts) rmSync(draft, { force: true });
    }
    if (this.catalogue.has(id)) this.catalogue.update(change);
    else this.catalogue.add(change);
    for (const [name, amount] of Object.entries(change.counts))
      this.counters[name] = (this.counters[name] ?? 0) + amount;
    this.listener(change.notice);
    return true;
  }

  private failure(err: unknown): Error {
    if (this.writable && !this.closed) this.logger.error({ err }, 'the store cannot be written');
    this.writable = false;
    return unavailable(err, 'The store is full or cannot be written');
  }
}
