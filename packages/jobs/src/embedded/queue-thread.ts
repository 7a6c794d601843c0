// Runs PostgreSQL for BullMQ. PGlite computes on the thread that calls it, so it gets one of its own.
import { parentPort, workerData } from 'node:worker_threads';
import { openQueueDatabase } from './queue-database.ts';
import type { QueueThreadData, QueueThreadMessage, Statement } from './queue-protocol.ts';

/** PGlite has no autovacuum, and BullMQ never trims its event table on PostgreSQL. */
const STATEMENTS_BETWEEN_SWEEPS: number = 1000;

const post = (message: QueueThreadMessage): void => parentPort?.postMessage(message);
const database = await openQueueDatabase((workerData as QueueThreadData).imageFolders);
let statements = 0;

async function run({ id, text, parameters }: Statement): Promise<void> {
  try {
    const { rows, affectedRows } = await database.query(text, parameters as unknown[] | undefined);
    post({ type: 'rows', id, rows, rowCount: affectedRows || rows.length });
  } catch (error) {
    const { message, code, detail } = error as { message: string; code?: string; detail?: string };
    // Without an SQL state it is PostgreSQL itself that broke, and the thread is replaced.
    if (!/^[\dA-Z]{5}$/.test(code ?? '')) throw error;
    post({ type: 'error', id, message, code, detail });
  }
  if (++statements % STATEMENTS_BETWEEN_SWEEPS === 0) {
    await database.exec('TRUNCATE event');
    await database.exec('VACUUM job');
  }
}

await database.exec('SET search_path TO bullmq, public; LISTEN bullmq_jobs');
database.onNotification((channel, payload) => post({ type: 'notification', channel, payload }));
parentPort?.on('message', (statement: Statement) => void run(statement));
post({ type: 'ready' });
