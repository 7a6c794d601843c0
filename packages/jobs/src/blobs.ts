// Reads a job's large parts, and tells a damaged one from a whole one.
import { createHash } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Store } from './backend.ts';
import { JobsError } from './jobs.ts';
import { textOf } from './json-parts.ts';
import { type BlobName, checksumsOf, type JobRecord, type StoredJob } from './record.ts';

/** Hashed, or parsed, in one turn of the event loop. */
const TURN_BYTES: number = 4_000_000;
/** A smaller blob is cheaper to read again than to keep track of. */
const SHARED_BYTES: number = 64_000;

export function damage(id: string, part: string): JobsError {
  return new JobsError('DAMAGED', `The stored ${part} of job ${id} is damaged. Submit the model again.`);
}

export function isDamage(error: unknown): boolean {
  return error instanceof JobsError && error.code === 'DAMAGED';
}

export function checksumOf(bytes: Uint8Array | string): string {
  return createHash('sha256').update(bytes).digest('hex').slice(0, 16);
}

/** Bytes that come back from a store's memory are not hashed again. Nobody changes a blob. */
const checksums: WeakMap<Uint8Array, string> = new WeakMap();

/** As `checksumOf`, without holding up the event loop. */
export async function checksumInTurns(bytes: Uint8Array): Promise<string> {
  const known = checksums.get(bytes);
  if (known) return known;
  const hash = createHash('sha256');
  for (let at = 0; at < bytes.length; at += TURN_BYTES) {
    if (at > 0) await nextTurn();
    hash.update(bytes.subarray(at, at + TURN_BYTES));
  }
  const checksum = hash.digest('hex').slice(0, 16);
  if (bytes.length >= SHARED_BYTES) checksums.set(bytes, checksum);
  return checksum;
}

export function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Without a checksum, a large blob is judged by its size and by the zeros that a power cut leaves. */
async function isWhole(bytes: Uint8Array, record: JobRecord, name: BlobName): Promise<boolean> {
  const checksum = checksumsOf(record)[name];
  if (checksum) return checksum === (await checksumInTurns(bytes));
  if (bytes.length <= TURN_BYTES || bytes.length !== record.sizes[name]) return isJson(textOf(bytes));
  return !Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).includes(0);
}

/** Differs between two records unless they name the same content. */
function versionOf(record: JobRecord, name: BlobName): string {
  return checksumsOf(record)[name] ?? `${record.sizes[name]}@${record.revision}`;
}

/** Null if the job has no such part; undefined if the job was erased meanwhile. Throws DAMAGED if the part is not whole. */
export async function readBlob(store: Store, job: StoredJob, name: BlobName): Promise<Uint8Array | null | undefined> {
  const { id } = job.spec;
  let { record } = job;
  if (record.sizes[name] === undefined) return null;
  for (;;) {
    const bytes = await store.blob(id, name, record.sizes[name] ?? 0);
    if (bytes && (await isWhole(bytes, record, name))) return bytes;
    // The part may have been replaced since its record was read.
    const latest = (await store.read(id))?.record;
    if (!latest) return undefined;
    if (latest.sizes[name] === undefined || versionOf(latest, name) === versionOf(record, name)) throw damage(id, name);
    if (bytes && (await isWhole(bytes, latest, name))) return bytes;
    record = latest;
  }
}

/** The whole part, or 'damaged' in place of the error. */
export function inspectBlob(
  store: Store,
  job: StoredJob,
  name: BlobName,
): Promise<Uint8Array | null | undefined | 'damaged'> {
  return readBlob(store, job, name).catch((error) => (isDamage(error) ? 'damaged' : Promise.reject(error)));
}

function keyOf({ spec, record }: StoredJob, name: BlobName): string {
  return `${spec.id}/${name}/${versionOf(record, name)}`;
}

type Read = ReturnType<typeof readBlob>;

/** Gives all readers of a large blob the same bytes, for as long as any of them holds those. Nobody may change or move them. */
export class SharedBlobs {
  private readonly store: Store;
  private readonly reads: Map<string, Read> = new Map();
  private readonly held: Map<string, WeakRef<ArrayBufferLike>> = new Map();
  private readonly collected: FinalizationRegistry<string> = new FinalizationRegistry((key) => {
    if (!this.held.get(key)?.deref()) this.held.delete(key);
  });

  constructor(store: Store) {
    this.store = store;
  }

  /** As `readBlob`. */
  async read(job: StoredJob, name: BlobName): Read {
    if ((job.record.sizes[name] ?? 0) < SHARED_BYTES) return readBlob(this.store, job, name);
    const key = keyOf(job, name);
    const memory = this.held.get(key)?.deref();
    if (memory) return Buffer.from(memory);
    const read = this.reads.get(key) ?? this.readAndHold(key, job, name).finally(() => this.reads.delete(key));
    this.reads.set(key, read);
    return read;
  }

  /** For a blob that is about to be stored, and that a client may be waiting for. It is found only by its checksum. */
  async expect({ spec }: StoredJob, name: BlobName, bytes: Uint8Array): Promise<void> {
    if (bytes.length >= SHARED_BYTES) this.hold(`${spec.id}/${name}/${await checksumInTurns(bytes)}`, bytes);
  }

  private async readAndHold(key: string, job: StoredJob, name: BlobName): Read {
    const bytes = await readBlob(this.store, job, name);
    if (bytes) this.hold(key, bytes);
    return bytes;
  }

  private hold(key: string, bytes: Uint8Array): void {
    if (bytes.length !== bytes.buffer.byteLength) return;
    this.held.set(key, new WeakRef(bytes.buffer));
    this.collected.register(bytes.buffer, key);
  }
}
