import type { InputIssue, Model, ParameterInput, Progress, Result, Values } from '@tightbound/schema';

export interface Task {
  model: Model;
  parameters: ParameterInput;
  start: Values | undefined;
  explain: boolean;
  memoryLimitMb: number;
  /** Shared memory, because a solving thread reads no messages. Not zero asks it to stop. */
  stop: Int32Array;
}

export type Report =
  | { type: 'incumbent'; progress: Progress; values: Values }
  | { type: 'progress'; progress: Progress }
  | { type: 'log'; message: string };

/** An error loses its class on the way between threads, so the two that callers tell apart travel as data. */
export type Outcome =
  | { type: 'result'; result: Result }
  | { type: 'refused'; errors: InputIssue[] }
  | { type: 'failed'; code: string; message: string };
