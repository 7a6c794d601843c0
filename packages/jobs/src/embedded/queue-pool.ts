import { EventEmitter } from 'node:events';
import { Worker } from 'node:worker_threads';
import { distPath } from '@tightbound/dist-path';
import type { PgPool, PgPoolClient, PgQueryResult } from 'bullmq';
import type { Logger } from 'pino';
import { unavailable } from '../backend.ts';
import type { QueueThreadData, QueueThreadMessage, Statement } from './queue-protocol.ts';

interface Pending {
  resolve(result: PgQueryResult): void;
  reject(error: Error): void;
}

/** The queue thread in the shape of a `pg.Pool`. If the thread dies, a new one with an empty queue takes over. */
export class QueuePool extends EventEmitter implements PgPool {
  /** Settles with the first thread's start. */
  readonly started: Promise<void>;
  private readonly data: QueueThreadData;
  private readonly logger: Logger;
  private readonly clients: Set<EventEmitter> = new Set();
  private readonly pending: Map<number, Pending> = new Map();
  private thread: Worker;
  private lastId: number = 0;
  private ready: boolean = false;
  private ended: boolean = false;

  constructor(data: QueueThreadData, logger: Logger) {
    super();
    // Each queue and worker adds a listener for errors, and leaves it behind.
    this.setMaxListeners(0);
    this.data = data;
    this.logger = logger;
    this.thread = this.spawn();
    this.started = new Promise((resolve, reject) => {
      this.thread.once('message', () => resolve()).once('error', reject);
    });
  }

  query<Row>(text: string, parameters?: readonly unknown[]): Promise<PgQueryResult<Row>> {
    return new Promise((resolve, reject) => {
      const statement: Statement = { id: ++this.lastId, text, parameters };
      this.pending.set(statement.id, { resolve, reject });
      this.thread.postMessage(statement);
    });
  }

  /** All clients share PGlite's one session. BullMQ's statements stand alone, and open no transaction. */
  async connect(): Promise<PgPoolClient> {
    const client = new EventEmitter();
    this.clients.add(client);
    return Object.assign(client, { query: this.query.bind(this), release: () => void this.clients.delete(client) });
  }

  async end(): Promise<void> {
    this.ended = true;
    await this.thread.terminate();
  }

  private spawn(): Worker {
    // Its statements make little garbage, but its start would grow the young generation for good.
    const resourceLimits = { maxYoungGenerationSizeMb: 3 };
    return new Worker(distPath('queue-thread.js'), { workerData: this.data, resourceLimits })
      .on('message', (message: QueueThreadMessage) => this.receive(message))
      .on('error', (err) => this.logger.error({ err }, 'the queue thread failed'))
      .on('exit', () => this.replace());
  }

  /** A thread that never became ready would fail again. */
  private replace(): void {
    const again = this.ready && !this.ended;
    this.ready = false;
    if (!again) return;
    this.thread = this.spawn();
    for (const { reject } of this.pending.values()) reject(unavailable(new Error('The queue thread died')));
    this.pending.clear();
  }

  private receive(message: QueueThreadMessage): void {
    if (message.type === 'ready') this.ready = true;
    else if (message.type === 'notification') for (const client of this.clients) client.emit('notification', message);
    else {
      const pending = this.pending.get(message.id);
      this.pending.delete(message.id);
      if (message.type === 'rows') pending?.resolve(message);
      else pending?.reject(Object.assign(new Error(message.message), { code: message.code, detail: message.detail }));
    }
  }
}
