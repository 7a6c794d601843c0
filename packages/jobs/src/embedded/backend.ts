import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { distPath } from '@tightbound/dist-path';
import { createPostgresBackend, Queue, Worker } from 'bullmq';
import type { Logger } from 'pino';
import type { Backend, NoticeListener } from '../backend.ts';
import { checkFormat, FORMAT_VERSION } from '../record.ts';
import { SettingsError } from '../settings.ts';
import { TICKET_QUEUE } from '../tickets.ts';
import { within } from '../waiting.ts';
import { lockFolder } from './folder-lock.ts';
import { QueuePool } from './queue-pool.ts';
import { LocalQuotas } from './quotas.ts';
import { FolderStore } from './store.ts';

const ANSWER_MS: number = 1000;

/** Checks the folder's format, and returns its signing key. Both are written at the first start. */
function readMeta(folder: string): string {
  const path = join(folder, 'meta.json');
  if (!existsSync(path)) {
    const meta = { format: FORMAT_VERSION, webhookSecret: `whsec_${randomBytes(32).toString('base64')}` };
    writeFileSync(`${path}.tmp`, `${JSON.stringify(meta)}\n`, { mode: 0o600, flush: true });
    renameSync(`${path}.tmp`, path);
  }
  const { format, webhookSecret } = JSON.parse(readFileSync(path, 'utf8'));
  checkFormat(format, 'DATA_DIR');
  return webhookSecret;
}

async function openFolder(
  folder: string,
  logger: Logger,
  listener: NoticeListener,
): Promise<{ store: FolderStore; unlock: () => Promise<void> }> {
  let unlock: (() => Promise<void>) | undefined;
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    unlock = await lockFolder(folder);
    return { store: new FolderStore(folder, readMeta(folder), logger, listener), unlock };
  } catch (error) {
    await unlock?.();
    if (error instanceof SettingsError) throw error;
    const reason = error instanceof SyntaxError ? 'its meta.json is damaged' : (error as Error).message;
    throw new SettingsError('DATA_DIR', `${folder} cannot be used: ${reason}`);
  }
}

/**
 * Jobs live in files, and BullMQ runs on a PostgreSQL in memory, which housekeeping fills from them at each start. So no kill
 * and no full disk can leave a database that needs repair.
 */
export async function openEmbedded(folder: string, logger: Logger, listener: NoticeListener): Promise<Backend> {
  const { store, unlock } = await openFolder(folder, logger, listener);
  const pool = new QueuePool({ imageFolders: [distPath('../node_modules/.cache/tightbound'), folder] }, logger);
  pool.started.catch(() => {});
  const queue = new Queue(TICKET_QUEUE, { connection: pool }, createPostgresBackend);
  queue.on('error', (err) => logger.debug({ err }, 'queue error'));
  return {
    store,
    solitary: true,
    quotas: new LocalQuotas(),
    // A statement that is late, as while PostgreSQL starts, still runs.
    withQueue: (call) => within(ANSWER_MS, call(queue)),
    async createWorker(processor, options) {
      await pool.started;
      const worker = new Worker(TICKET_QUEUE, processor, { ...options, connection: pool }, createPostgresBackend);
      return worker.on('error', (err) => logger.debug({ err }, 'queue error'));
    },
    async close() {
      store.close();
      await queue.close();
      await pool.end();
      await unlock();
    },
  };
}
