import { setImmediate as nextTurn } from 'node:timers/promises';
import { overLimit, Refusal, tooLarge } from '../http/refusal.ts';
import { MEGABYTE } from '../limits.ts';
import { type AnswerToCheck, checkAnswer } from './answer.ts';
import { type ConstraintTable, writeConstraintTable } from './constraint-table.ts';
import { type Export, writeExport } from './exports.ts';
import { type Outcome, outcomeOf } from './outcome.ts';
import { readPlainSubmission } from './plain-submission.ts';
import type { RankedSolution } from './ranked-solution.ts';
import { SharedExports } from './shared-exports.ts';
import { type Body, mayPassLimits, type PackedSubmission, packSubmission, readSubmission } from './submission.ts';
import type { Task, TaskValues, Validated } from './tasks.ts';
import { type Caller, Threads } from './threads.ts';

/** Up to here the event loop does the work itself, in a few hundredths of a second at worst. */
const INLINE_BYTES: number = 128 * 1024;
/** The same for a plain model. */
const INLINE_PLAIN_BYTES: number = 12 * MEGABYTE;
/** The event loop takes this many turns to notice a client that has left in the meantime. */
const TURNS_TO_CLOSE: number = 4;
/** Up to here a thread is kept for the next task. Past it the thread ends, and its memory is free for the solve. */
const KEPT_THREAD_BYTES: number = 16 * MEGABYTE;
/** An answer is one entry of its job's log, which Redis takes in one command. */
const ANSWER_MB: number = 16;

/**
 * Reads submissions and writes exports, each in the cheapest place that fits its size: the event loop, a kept thread or a
 * thread of its own. A compressed body moves up when it turns out larger.
 */
export class Intake {
  private readonly maxBytes: number;
  private readonly keptThreads: Threads;
  private readonly ownThreads: Threads;
  private readonly exports: SharedExports = new SharedExports();

  constructor(private readonly maxBodyMb: number) {
    this.maxBytes = Math.floor(maxBodyMb * MEGABYTE);
    this.keptThreads = new Threads(4, 60_000, maxBodyMb);
    this.ownThreads = new Threads(2, 0, maxBodyMb);
  }

  /** The body's bytes may be unusable afterwards. */
  async read(body: Body, caller: Caller): Promise<PackedSubmission> {
    const plain = body.bytes.length <= INLINE_PLAIN_BYTES && readPlainSubmission(body);
    if (plain) {
      if (body.bytes.length > INLINE_BYTES) for (let turn = 0; turn < TURNS_TO_CLOSE; turn++) await nextTurn();
      return plain;
    }
    if (body.bytes.length <= INLINE_BYTES) {
      const outcome = await outcomeOf(() => readSubmission(body, Math.min(INLINE_BYTES, this.maxBytes)));
      if ('refused' in outcome) throw new Refusal(outcome.refused);
      if ('value' in outcome && !mayPassLimits(outcome.value.submission)) return packSubmission(outcome.value, body);
    }
    return this.valueOf(await this.readInThread('submit', body, caller));
  }

  /** Analysing even a small model may take long. */
  async validate(body: Body, caller: Caller): Promise<Validated> {
    return this.valueOf(await this.readInThread('validate', body, caller));
  }

  async write(wanted: Export, caller: Caller): Promise<Uint8Array> {
    const { json, format } = wanted;
    if (json.length <= INLINE_BYTES) return this.valueOf(await outcomeOf(() => writeExport(wanted)));
    return this.writeInThread({ kind: 'export', wanted }, json, format, json.length, caller);
  }

  writeRanked(wanted: RankedSolution, caller: Caller): Promise<Uint8Array> {
    const { job, model, format, rank } = wanted;
    const result = job.find((part) => typeof part !== 'string') ?? new Uint8Array();
    const size = result.length + model.length;
    return this.writeInThread({ kind: 'ranked', wanted }, result, `${format}/${rank}`, size, caller);
  }

  async writeConstraints(wanted: ConstraintTable, caller: Caller): Promise<Uint8Array> {
    const { job, model, format } = wanted;
    const result = job.find((part) => typeof part !== 'string');
    const size = (result?.length ?? 0) + model.length;
    if (size <= INLINE_BYTES) return writeConstraintTable(wanted);
    return this.writeInThread({ kind: 'constraints', wanted }, result ?? model, `constraints/${format}`, size, caller);
  }

  /** The constraints of an answer to a candidate, as JSON. */
  async checkAnswer(answer: AnswerToCheck, caller: Caller): Promise<Uint8Array> {
    if (Math.max(answer.body.length, answer.candidate.length) <= INLINE_BYTES) {
      const outcome = await outcomeOf(() => checkAnswer(answer, INLINE_BYTES));
      if (!('tooLarge' in outcome)) return this.valueOf(outcome);
    }
    const task = { kind: 'answer' as const, answer, maxBytes: ANSWER_MB * MEGABYTE };
    const outcome = await this.keptThreads.inTurn(caller, () => this.keptThreads.run<'answer'>(task, caller.signal));
    if (!('tooLarge' in outcome)) return this.valueOf(outcome);
    throw overLimit(413, 'answer size', `An answer may take ${ANSWER_MB} MB. Send fewer constraints at a time.`);
  }

  async close(): Promise<void> {
    await Promise.all([this.keptThreads.close(), this.ownThreads.close()]);
  }

  private writeInThread(
    task: Task & { kind: 'export' | 'ranked' | 'constraints' },
    source: Uint8Array,
    variant: string,
    size: number,
    caller: Caller,
  ): Promise<Uint8Array> {
    const threads = size <= KEPT_THREAD_BYTES ? this.keptThreads : this.ownThreads;
    const write = async (): Promise<Uint8Array> =>
      this.valueOf(await threads.run<'export' | 'ranked' | 'constraints'>(task, caller.signal));
    return this.exports.get(source, variant, () => threads.inTurn(caller, write));
  }

  private async readInThread<Kind extends 'submit' | 'validate'>(
    kind: Kind,
    body: Body,
    caller: Caller,
  ): Promise<Outcome<TaskValues[Kind]>> {
    const runOn = (threads: Threads, maxBytes: number, moved?: Uint8Array): Promise<Outcome<TaskValues[Kind]>> =>
      threads.inTurn(caller, () => threads.run<Kind>({ kind, body, maxBytes }, caller.signal, moved));
    if (body.bytes.length <= KEPT_THREAD_BYTES) {
      const outcome = await runOn(this.keptThreads, Math.min(KEPT_THREAD_BYTES, this.maxBytes));
      if (!('tooLarge' in outcome) || this.maxBytes <= KEPT_THREAD_BYTES) return outcome;
    }
    return runOn(this.ownThreads, this.maxBytes, body.bytes);
  }

  private valueOf<Value>(outcome: Outcome<Value>): Value {
    if ('value' in outcome) return outcome.value;
    throw 'refused' in outcome ? new Refusal(outcome.refused) : tooLarge(this.maxBodyMb);
  }
}
