import type { JobError, ParameterInput, Progress, Standing, Status, Warning } from '@tightbound/schema';
import type { JsonText } from './json-parts.ts';

export type SolveEvent =
  { type: 'incumbent' | 'progress'; data: Progress } | { type: 'log'; data: { message: string } };

/** The large things that a solve reports, as UTF-8 JSON. Each takes the place of the one before. */
export interface ReportedParts {
  /** A new best `{"objective":…,"values":{…}}`, written just so. */
  solution?: Uint8Array;
  /** What else a result would say of that solution: its `objectiveValues` or `relaxation`. */
  about?: Uint8Array;
  /** An array of the other solutions that the result may list, best first. */
  runnersUp?: Uint8Array;
  /** The result as it stood after the last pass or scenario that was finished. */
  interim?: Uint8Array;
  /** What a later attempt, or a job that continues this one, goes on from. */
  checkpoint?: Uint8Array;
  /** An optimal LP's, for jobs that start from this one. */
  basis?: Uint8Array;
}

/** What has happened since the last report. */
export interface Report extends ReportedParts {
  standing: Standing;
  events: SolveEvent[];
  /** A would-be solution for the client to judge, written like `solution`. */
  candidate?: Uint8Array;
}

/** What the client has answered so far, as UTF-8 JSON. */
export interface Judged {
  constraints: Uint8Array;
  /** The latest candidate, if it was accepted. */
  accepted?: { objective: number; json: Uint8Array };
}

export interface CandidateSource {
  /** Whether the job has had a candidate. */
  readonly any: boolean;
  /** The list of constraints that the latest candidate is answered with. Undefined if the wait ends first. */
  answer(stops: AbortSignal[], patienceMs: number): Promise<Uint8Array | undefined>;
  soFar(): Promise<Judged>;
}

export type Ending =
  /** `summary` is the result without its long parts. */
  | { kind: 'solved'; status: Status; result: Uint8Array; summary: JsonText }
  /** The solver gave no result, so one is made of the best solution and bound that it had reported. */
  | { kind: 'cut'; status: Status; warnings: Warning[] }
  | { kind: 'failed'; error: JobError }
  /** The job goes back to the queue; after its third crash it fails instead. */
  | { kind: 'crashed'; message: string }
  | { kind: 'drained' };

/** Lends subtrees of an attempt's search to other workers. All bytes are the solver's own. */
export interface Lender {
  /** Begins a search, which later loans are of. `build` reaches whoever takes one. */
  brief(briefing: Uint8Array, build: string): void;
  /** The report, or undefined if none came in time. Never throws. */
  lend(loan: Uint8Array, recalled: AbortSignal): Promise<Uint8Array | undefined>;
}

/** A loan, as the worker that takes it sees it. */
export interface Subtree {
  readonly jobId: string;
  readonly owner: string;
  /** Differs between any two searches. */
  readonly search: string;
  readonly build: string;
  readonly loan: Uint8Array;
  /** Undefined if that search is over. */
  briefing(): Promise<Uint8Array | undefined>;
}

/** Returns the report, if it has one. */
export type SubtreeHandler = (subtree: Subtree) => Promise<Uint8Array | undefined>;

/** One worker's turn at one job. Once another attempt has begun, or the job has ended, its writes change nothing. */
export interface Attempt {
  readonly jobId: string;
  readonly owner: string;
  readonly requestId: string | undefined;
  /** Counts from 1. */
  readonly number: number;
  readonly model: Uint8Array;
  readonly parameters: ParameterInput;
  readonly explain: boolean;
  readonly sensitivity: boolean | undefined;
  readonly warnings: Warning[];
  /** `best`, or else the solution of the job that `startFrom` names. */
  readonly start: Uint8Array | undefined;
  /** The best solution of earlier attempts. */
  readonly best: Uint8Array | undefined;
  /** The submission's `relax`, the basis of `startFrom`, and what earlier attempts last reported. */
  readonly parts: Omit<ReportedParts, 'solution'> & { relax?: Uint8Array };
  readonly candidates: CandidateSource;
  /** Undefined where there can be no other worker. */
  readonly lender: Lender | undefined;
  /** Where earlier attempts left off. */
  readonly standing: Standing;
  /** Settles when others can see that the attempt has begun. The solve need not wait for it. */
  readonly begun: Promise<unknown>;
  /** Aborts when the job is cancelled, deleted or taken over. */
  readonly interrupted: AbortSignal;
  /** One write at a time. Both wait out an outage of the store. */
  report(report: Report): Promise<void>;
  end(report: Report, ending: Ending): Promise<void>;
}

export interface Consumer {
  /** Takes no further job, and waits for the handlers to end, though not for a store that is out of reach. */
  close(): Promise<void>;
}

export interface JobConsumer extends Consumer {
  /** False while it has yet to join the queue, and once it is closing. */
  readonly taking: boolean;
}

export interface WebhookCall {
  url: string;
  /** Each gives one signature. */
  keys: Uint8Array[];
  /** The `webhook-id`. */
  id: string;
  body: JsonText;
}

/** `retryAt` is the time that the receiver's `Retry-After` names. */
export type WebhookOutcome = { status: number; error: null; retryAt?: number } | { status: null; error: string };

/** Makes one try, which `signal` ends. Never throws. */
export type WebhookSender = (call: WebhookCall, signal: AbortSignal) => Promise<WebhookOutcome>;

/** The queue and the job store, as a worker uses them. */
export interface JobSource {
  /** Hands jobs to `handle`, which must `end` each attempt. While none waits, a free place takes other solves' subtrees to `help`. */
  consume(
    concurrency: number,
    handle: (attempt: Attempt) => Promise<void>,
    help?: SubtreeHandler,
  ): Promise<JobConsumer>;
  /** Hands over each webhook message when it is due, records the outcome and plans the next try. */
  deliver(send: WebhookSender): Consumer;
}
