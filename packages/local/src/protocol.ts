// What passes between a solver thread and whoever started it: the worker, the command or the library.
import type { MessagePort } from 'node:worker_threads';
import type {
  InputIssue,
  JobError,
  Model,
  ParameterInput,
  Progress,
  Result,
  Standing,
  Status,
  Warning,
} from '@tightbound/schema';
import type { SolveHooks } from '@tightbound/solver';

/** Places in `Task.flags`. A thread that is solving reads no messages, so these live in shared memory. */
export const STOP_ASKED: number = 0;
/** The solver has returned, and the thread is only printing its result. */
export const SOLVED: number = 1;
/** Rises to wake a thread that waits for an answer. */
export const WAKE_UPS: number = 2;
/** A checkpoint is in the making. */
export const SAVING: number = 3;
/** How many threads the solve has a use for, how many of them may run at once, and how many do. */
export const WANTED: number = 4;
export const SLOTS: number = 5;
export const BUSY: number = 6;
/** Rises while some helper works. A thread that is solving hears of no other's death. */
export const PULSE: number = 7;
export const FLAGS: number = 8;

/** The solver's hooks that are plain data, and reach it as they are. */
export type Requests = Omit<
  SolveHooks,
  `on${string}` | 'shouldStop' | 'nameValues' | 'start' | 'knownBound' | 'knownPass' | 'crew'
>;

/** A solve, as its caller asks for it. */
export interface Order {
  /** Checked, and as JSON if that is how the caller has it. */
  model: Model | Uint8Array;
  /** With the limits that are left after `earlier`. */
  parameters: ParameterInput;
  requests: Requests & { memoryLimitMb: number };
  /** More of them as JSON, which only the thread reads. */
  encoded: { [Name in keyof Requests]?: Uint8Array };
  /** A solution as JSON. */
  start: Uint8Array | undefined;
  /** Where earlier attempts left off, and their best solution. */
  earlier: Standing;
  earlierBest?: Incumbent;
  /** They lead the result's own. */
  warnings: Warning[];
  /** The updates go to a store: they may be thinned out, and include what a later attempt or job would start from. */
  stored: boolean;
  /** The updates include checkpoints. */
  savesCheckpoints: boolean;
}

/** As JSON: `{"objective":…,"values":{…}}`, and what else a result would say of these values. */
export interface Incumbent {
  solution: Uint8Array;
  about?: Uint8Array;
}

/** How many threads or workers may share a search, with the solver thread. */
export interface Width {
  count: number;
  /** It is ours to choose, and may be lowered to suit the model. */
  isAutomatic: boolean;
}

export interface Task extends Order {
  width: Width;
  helperFile: string;
  /** To the `Courier`, if the helpers are other workers. */
  fleetPort: MessagePort | undefined;
  /** When `TimeLimit` began to count, by `clockMs`. */
  began: number;
  flags: Int32Array;
  port: MessagePort;
}

/** One loan of another worker's solve. A thread that does not know the search yet asks for its briefing. */
export interface Errand {
  search: string;
  briefing?: Uint8Array;
  loan: Uint8Array;
  flags: Int32Array;
}

/** The report; undefined if a stop came first. */
export type ErrandAnswer = Uint8Array | 'unbriefed' | undefined;

/** What a new thread runs first. It answers with the megabytes that it has set aside outside its heap. */
export type Preparation = 'load';

/** One of the solver's rehearsals, which heeds a stop in its flags. The answer is whether there are more. */
export interface Drill {
  rehearsal: number;
  flags: Int32Array;
}

/** Sent while solving. Nodes and seconds count from the start of the first attempt. */
export type Update =
  | { type: 'model'; facts: Partial<Pick<Standing, 'maximize' | 'problemClass' | 'convex' | 'leadPass'>> }
  | ({ type: 'incumbent'; progress: Progress; violations: Result['violations'] } & Incumbent)
  | { type: 'progress'; progress: Progress }
  | { type: 'log'; message: string }
  /** What a later attempt or job would start from. */
  | { type: 'part'; name: 'interim' | 'checkpoint' | 'basis' | 'runnersUp'; json: Uint8Array };

/** The thread waits for the reply, on the same port: a list of constraints as JSON. */
export interface Question {
  type: 'candidate';
  solution: Uint8Array;
}

/** An error loses its class on the way between threads, so a refusal of the model travels as data. */
export type Verdict =
  /** `status` is INTERRUPTED if any part of the work was. `summary` is the result without its long parts, and `last` has its figures and, for a store, its solution. */
  | { kind: 'solved'; status: Status; result: Uint8Array; summary: string; last: Update }
  | { kind: 'failed'; error: JobError; issues?: InputIssue[] };

export interface Answer {
  verdict: Verdict;
  /** WebAssembly memory and the like, which a thread does not give back. */
  externalMb: number;
}

/** The same clock in every thread, which `performance.now()` is not on all releases of Node.js. */
export function clockMs(): number {
  return Number(process.hrtime.bigint()) / 1e6;
}
