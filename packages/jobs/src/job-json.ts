import type { Store } from './backend.ts';
import type { JobView, JsonText } from './jobs.ts';
import { type BlobName, isFinished, type Snapshot, type StoredJob, snapshotOf } from './record.ts';

export function isoTime(time: number | null): string | null {
  return time === null ? null : new Date(time).toISOString();
}

export function textOf(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString();
}

/** The job as a client sees it, or saw it at `snapshot`. */
export function jobJson(
  job: StoredJob,
  result: JsonText | null,
  snapshot: Snapshot = snapshotOf(job.record),
): JsonText {
  const { spec, record } = job;
  const finished = isFinished(snapshot.state);
  const head = JSON.stringify({
    id: spec.id,
    state: snapshot.state,
    createdAt: isoTime(spec.createdAt),
    startedAt: isoTime(snapshot.startedAt),
    finishedAt: isoTime(snapshot.finishedAt),
    attempts: snapshot.attempts,
    priority: spec.priority,
    progress: snapshot.progress,
    error: finished ? record.error : null,
  });
  return `${head.slice(0, -1)},"metadata":${spec.metadata},"result":${finished ? result : null}}`;
}

/** Null if the job has no such part; undefined if the job was erased meanwhile. */
export async function readBlob(store: Store, job: StoredJob, name: BlobName): Promise<Uint8Array | null | undefined> {
  const size = job.record.sizes[name];
  return size === undefined ? null : store.blob(job.spec.id, name, size);
}

/** With its whole result; undefined if it was erased meanwhile. */
export async function viewOf(store: Store, job: StoredJob): Promise<JobView | undefined> {
  const result = await readBlob(store, job, 'result');
  if (result === undefined) return undefined;
  return { id: job.spec.id, state: job.record.state, json: jobJson(job, result && textOf(result)) };
}

/** The parts of a stored `{"objective":…,"values":{…}}`, without parsing the values. */
export function splitSolution(solution: Uint8Array): { objective: number; values: Uint8Array } {
  const [head, objective] = /^\{"objective":([^,]+),"values":/.exec(textOf(solution.subarray(0, 64))) ?? [];
  if (!head) throw new Error('A stored solution does not begin with its objective');
  return { objective: Number(objective), values: solution.subarray(head.length, -1) };
}
