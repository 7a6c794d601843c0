import type { Delivery, JobState } from '@tightbound/schema';
import type { Processor, Queue, Worker, WorkerOptions } from 'bullmq';
import { JobsError, type StoredEvent } from './jobs.ts';
import type { JsonText } from './json-parts.ts';
import type { BlobName, Blobs, JobRecord, StoredJob } from './record.ts';

/** A `done` event has no data here: it is the job itself. */
export interface LoggedEvent {
  /** An `answer` holds the constraints that a candidate was answered with, and is no event of a stream. */
  type: StoredEvent['type'] | 'answer';
  data: JsonText;
}

/** The service's own signing key, and the seed of each owner's. */
export type SecretName = 'webhookSecret' | 'ownerSecretSeed';

/** One atomic write: a job's next record, and all that goes with it. */
export interface Change extends StoredJob {
  previous: JobRecord;
  events: LoggedEvent[];
  blobs: Blobs;
  deliveries: Delivery[];
  /** Amounts to add to the fleet's counters. */
  counts: Record<string, number>;
  notice: Notice;
}

/** Tells every process of a write. It is only a hint, and may be lost. */
export interface Notice {
  id: string;
  /** The event log has grown. */
  events: boolean;
  /** The job has finished, or is gone. */
  ended: boolean;
  /** A running attempt should look at its record. */
  interrupts: boolean;
  /** The outbox has a new message. */
  webhooks: boolean;
}

/** Called with undefined when notices may have been missed. */
export type NoticeListener = (notice: Notice | undefined) => void;

export type Creation = { outcome: 'created' } | { outcome: 'full' } | { outcome: 'repeated'; id: string };

export interface Backlog {
  /** Jobs that are stored and not yet released. */
  held: string[];
  /** How many jobs wait for a ticket. */
  ready: number;
  /** Tickets that have taken a job which is not over. */
  tickets: string[];
}

/** The truth about every job. A call that the store cannot serve throws UNAVAILABLE, and may still have had its effect. */
export interface Store {
  /**
   * Stores a job, held back from workers, unless one of `digests` is an earlier job's key or its owner has `maxQueued` waiting. A store
   * that lets a worker take the job before it is safe calls `onTakeable`, and stores nothing of that work if it then fails.
   */
  create(change: Change, maxQueued: number, digests: string[], onTakeable?: () => void): Promise<Creation>;
  /** Lets workers take a held job. */
  release(id: string): Promise<void>;
  /** Erases a job if it is still held. */
  abandon(id: string): Promise<void>;
  /**
   * The job that this ticket took before, if that is not over. Else the ticket takes the next one: from the owner with the fewest
   * running jobs who has waited longest, by priority and then by age.
   */
  take(ticket: string): Promise<StoredJob | undefined>;
  /** False, with nothing written, unless the stored record is still `previous`. */
  commit(change: Change): Promise<boolean>;
  erase(id: string): Promise<boolean>;

  read(id: string): Promise<StoredJob | undefined>;
  /** Unchecked: see `readBlob`. `size` is about what to expect. */
  blob(id: string, name: BlobName, size: number): Promise<Uint8Array | undefined>;
  /** Up to `limit` events after the id `after`, with the job as it stood at that moment. */
  events(id: string, after: number, limit: number): Promise<{ job: StoredJob; events: LoggedEvent[] } | undefined>;
  deliveries(id: string): Promise<Delivery[]>;
  /** Newest first, from just below the position `before`. */
  list(owner: string, state: JobState | undefined, before: string | undefined, limit: number): Promise<StoredJob[]>;

  backlog(): Promise<Backlog>;
  finishedBefore(time: number, limit: number): Promise<string[]>;
  /** Jobs whose outbox is due, at most `each` for a receiver, and none for those in `skip`. */
  dueOutboxes(now: number, each: number, skip: string[]): Promise<{ id: string; receiver: string }[]>;
  /** The counters, and under `queued` and `running` the number of such jobs. */
  counts(): Promise<Record<string, number>>;
  /** Made at random by whoever first needs it. */
  secret(name: SecretName): Promise<string>;
  /** Throws unless the store can take a job. */
  check(): Promise<void>;
}

export interface Quotas {
  admitRequest(owner: string, perSecond: number): Promise<boolean>;
  admitStream(owner: string, most: number): Promise<(() => void) | undefined>;
}

export type TicketQueue = Pick<
  Queue,
  'add' | 'addBulk' | 'getWaitingCount' | 'getJobState' | 'getJob' | 'remove' | 'clean'
>;

export type QueueWorker = Pick<Worker, 'close' | 'isRunning' | 'run' | 'waitUntilReady'>;

/** A store, with the BullMQ queue that goes with it. */
export interface Backend {
  store: Store;
  quotas: Quotas;
  /** No other process uses this store, so every job and every ticket starts here. */
  solitary: boolean;
  /** Runs a call on the queue; throws UNAVAILABLE if that is out of reach. */
  withQueue<T>(call: (queue: TicketQueue) => Promise<T>): Promise<T>;
  /** Throws UNAVAILABLE if the queue has never been reached. */
  createWorker(processor: Processor, options: Omit<WorkerOptions, 'connection'>): Promise<QueueWorker>;
  close(): Promise<void>;
}

export function unavailable(cause: unknown, message: string = 'The queue is out of reach'): JobsError {
  if (cause instanceof JobsError) return cause;
  return new JobsError('UNAVAILABLE', `${message}. Try again shortly.`, { cause });
}

export function isUnavailable(error: unknown): boolean {
  return error instanceof JobsError && error.code === 'UNAVAILABLE';
}

export function erasureNotice(id: string): Notice {
  return { id, events: true, ended: true, interrupts: true, webhooks: false };
}
