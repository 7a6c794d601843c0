import type { MessagePort } from 'node:worker_threads';
import type { Ending, Standing } from '@tightbound/jobs';
import type { ParameterInput, Progress, Result, Warning } from '@tightbound/schema';

/** Places in `Task.flags`. A thread that is solving reads no messages, so these live in shared memory. */
export const STOP_ASKED: number = 0;
/** The solver has returned, and the thread is only printing its result. */
export const SOLVED: number = 1;

export interface Task {
  model: Uint8Array;
  /** A stored solution: of earlier attempts if `earlier` has an objective. */
  start: Uint8Array | undefined;
  earlier: Standing;
  /** With the limits that are left to this attempt. */
  parameters: ParameterInput & { TimeLimit: number };
  explain: boolean;
  warnings: Warning[];
  memoryLimitMb: number;
  flags: Int32Array;
  port: MessagePort;
}

/** Sent while solving. Nodes count from the start of the job's first attempt. */
export type Update =
  | { type: 'model'; facts: Partial<Pick<Standing, 'maximize' | 'problemClass' | 'convex'>> }
  | { type: 'incumbent'; progress: Progress; solution: Uint8Array; violations: Result['violations'] }
  | { type: 'progress'; progress: Progress }
  | { type: 'log'; message: string };

export interface Answer {
  ending: Extract<Ending, { kind: 'solved' | 'failed' }>;
  /** The result's figures and solution. */
  last: Update | undefined;
  /** WebAssembly memory and the like, which a thread does not give back. */
  externalMb: number;
}
