import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PGlite, type PGliteOptions, types } from '@electric-sql/pglite';
import { LATEST_SCHEMA_VERSION, type PgQueryable, runMigrations } from 'bullmq';

const IMAGE: string = `queue-image-${LATEST_SCHEMA_VERSION}.tar.gz`;

const OPTIONS: PGliteOptions = {
  startParams: [
    ...PGlite.defaultStartParams,
    '-c',
    'shared_buffers=8MB',
    '-c',
    'max_wal_size=32MB',
    '-c',
    'min_wal_size=32MB',
  ],
  // As node-postgres has them: BullMQ passes JSON as text, and reads 64-bit integers as text.
  parsers: { [types.INT8]: (text) => text },
  serializers: { [types.JSON]: asJsonText, [types.JSONB]: asJsonText },
};

function asJsonText(value: unknown): string {
  return typeof value === 'string' ? value : JSON.stringify(value);
}

async function createEmpty(): Promise<PGlite> {
  const database = await PGlite.create(OPTIONS);
  const client = {
    query: async (text: string, parameters?: unknown[]) =>
      parameters ? database.query(text, parameters) : (await database.exec(text)).at(-1),
  };
  await runMigrations(client as PgQueryable);
  // Nothing here outlives the process, so the busy tables need no write-ahead log.
  for (const table of ['job_log', 'job_dependency', 'job', 'event'])
    await database.exec(`ALTER TABLE bullmq.${table} SET UNLOGGED`);
  return database;
}

/** Saves the image in the first folder that takes it. */
function saveImage(image: Uint8Array, folders: string[]): void {
  for (const folder of folders) {
    const draft = join(folder, `${IMAGE}.${process.pid}.tmp`);
    try {
      mkdirSync(folder, { recursive: true });
      writeFileSync(draft, image);
      renameSync(draft, join(folder, IMAGE));
      return;
    } catch {
      try {
        rmSync(draft, { force: true });
      } catch {
        // The folder is closed to us altogether.
      }
    }
  }
}

/** An empty BullMQ database in memory. Making one takes seconds, so an image of it is kept for the next start. */
export async function openQueueDatabase(imageFolders: string[]): Promise<PGlite> {
  for (const folder of imageFolders) {
    try {
      return await PGlite.create({ ...OPTIONS, loadDataDir: new Blob([readFileSync(join(folder, IMAGE))]) });
    } catch {
      // There is no image, or this version of PGlite cannot read it.
    }
  }
  const database = await createEmpty();
  saveImage(new Uint8Array(await (await database.dumpDataDir('gzip')).arrayBuffer()), imageFolders);
  return database;
}
