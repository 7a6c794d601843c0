// A job's journal is a file of JSON lines: its spec, then one entry for each write. A write counts once its line is whole, so a
// process may die, or a disk fill, at any byte.
import { closeSync, ftruncateSync, openSync, readFileSync, writeSync } from 'node:fs';
import type { Delivery } from '@tightbound/schema';
import type { Change, LoggedEvent } from '../backend.ts';
import type { JobRecord, StoredJob } from '../record.ts';

interface Entry {
  record: JobRecord;
  events: LoggedEvent[];
  deliveries: Delivery[];
}

export interface Journal {
  job: StoredJob;
  /** Of the whole lines. */
  bytes: number;
  /** Read only when asked for. */
  history?: { events: LoggedEvent[]; deliveries: Delivery[] };
}

const NEWLINE: number = 10;

/** Undefined if the file is missing, or its first write was never completed. */
export function readJournal(path: string, withHistory: boolean): Journal | undefined {
  let content: Buffer;
  try {
    content = readFileSync(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
  const specEnd = content.indexOf(NEWLINE);
  const end = content.lastIndexOf(NEWLINE);
  if (end === specEnd) return undefined;
  const from = withHistory ? specEnd : content.lastIndexOf(NEWLINE, end - 1);
  const entries: Entry[] = content
    .toString('utf8', from + 1, end)
    .split('\n')
    .map((line) => JSON.parse(line));
  return {
    job: { spec: JSON.parse(content.toString('utf8', 0, specEnd)), record: entries[entries.length - 1].record },
    bytes: end + 1,
    history: withHistory
      ? { events: entries.flatMap((entry) => entry.events), deliveries: entries.flatMap((entry) => entry.deliveries) }
      : undefined,
  };
}

export function emptyJournal(job: StoredJob): Journal {
  return { job, bytes: 0, history: { events: [], deliveries: [] } };
}

/** Writes after the last whole line, over anything torn. Changes `journal` only if it succeeds. */
export function appendToJournal(path: string, journal: Journal, { spec, record, events, deliveries }: Change): void {
  const entry: Entry = { record, events, deliveries };
  const first = journal.bytes === 0;
  const lines = Buffer.from(`${first ? `${JSON.stringify(spec)}\n` : ''}${JSON.stringify(entry)}\n`);
  const file = openSync(path, first ? 'w' : 'r+', 0o600);
  try {
    for (let done = 0; done < lines.length; )
      done += writeSync(file, lines, done, lines.length - done, journal.bytes + done);
  } catch (error) {
    ftruncateSync(file, journal.bytes);
    throw error;
  } finally {
    closeSync(file);
  }
  journal.job = { spec, record };
  journal.bytes += lines.length;
  for (const event of events) journal.history?.events.push(event);
  journal.history?.deliveries.push(...deliveries);
}
