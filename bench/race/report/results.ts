export const US: string = 'Tightbound';

export interface Entry {
  /** For us, that the judge agreed. For a rival, that it claimed the expected status: a fault costs it no time. */
  solved: boolean;
  /** What the judge found wrong. */
  fault?: string;
  /** As measured, even past the limit. */
  seconds: number;
  nodes: number;
  peakMb: number | null;
}

export interface Row {
  group: string;
  name: string;
  /** By solver. One that does not take the case, or crashed on it, has no entry. */
  entries: Record<string, Entry>;
}

export interface Results {
  timeLimit: number;
  rows: Row[];
}

/** A row of a plain list of results, with ours and SCIP's side by side. */
interface PairedRow {
  group: string;
  name: string;
  verdict: string;
  why?: string;
  seconds: number;
  nodes?: number;
  scipSolved?: boolean;
  scipSeconds?: number;
  scipNodes?: number;
}

/** Reads what the race saved, or a list of paired rows that were run with `timeLimit`. */
export function parseResults(text: string, timeLimit: number): Results {
  const content: Results | PairedRow[] = JSON.parse(text);
  if (Array.isArray(content)) return { timeLimit, rows: content.map(fromPairedRow) };
  if (!Array.isArray(content.rows)) throw new Error('This is neither a saved race nor a list of rows.');
  return content;
}

function fromPairedRow({ group, name, verdict, why, seconds, nodes = 0, ...scip }: PairedRow): Row {
  const fault = verdict === 'wrong' ? why : undefined;
  const entries: Row['entries'] = { [US]: { solved: verdict === 'solved', fault, seconds, nodes, peakMb: null } };
  if (scip.scipSeconds !== undefined) {
    entries.SCIP = {
      solved: scip.scipSolved === true,
      seconds: scip.scipSeconds,
      nodes: scip.scipNodes ?? 0,
      peakMb: null,
    };
  }
  return { group, name, entries };
}

export function solversOf(rows: readonly Row[]): string[] {
  return [...new Set(rows.flatMap((row) => Object.keys(row.entries)))];
}
