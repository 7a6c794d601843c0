import { availableParallelism } from 'node:os';
import { distPath } from '@tightbound/dist-path';
import { Piscina } from 'piscina';
import { Refusal, refusal, tooLarge } from '../http/refusal.ts';
import { MEGABYTE } from '../limits.ts';
import { type Export, writeExport } from './exports.ts';
import { type Outcome, outcomeOf } from './outcome.ts';
import { asksForPieces, type Body, type PackedSubmission, packSubmission, readSubmission } from './submission.ts';
import type { Task, TaskValues, Validated } from './tasks.ts';

/** Up to here the event loop does the work itself, in a few hundredths of a second at worst. */
const INLINE_BYTES: number = 128 * 1024;
const THREAD_IDLE_MS: number = 60_000;

/** Reads submissions and writes exports: small ones at once, the others in a thread. */
export class Intake {
  private readonly maxBytes: number;
  private readonly threads: Piscina;

  constructor(private readonly maxBodyMb: number) {
    this.maxBytes = Math.floor(maxBodyMb * MEGABYTE);
    this.threads = new Piscina({
      filename: distPath('intake-thread.js'),
      minThreads: 0,
      maxThreads: Math.min(Math.max(availableParallelism(), 2), 4),
      idleTimeout: THREAD_IDLE_MS,
      // A thread that sleeps in Atomics.wait would never collect the last model's garbage.
      atomics: 'disabled',
      resourceLimits: { maxOldGenerationSizeMb: Math.max(2048, 32 * maxBodyMb), maxYoungGenerationSizeMb: 96 },
    });
    // A thread that dies fails its own task; without a listener, an idle one would end the process.
    this.threads.on('error', () => {});
  }

  async read(body: Body, signal: AbortSignal): Promise<PackedSubmission> {
    if (body.bytes.length <= INLINE_BYTES) {
      const outcome = await outcomeOf(() => readSubmission(body, Math.min(INLINE_BYTES, this.maxBytes)));
      if ('refused' in outcome) throw new Refusal(outcome.refused);
      if ('value' in outcome && !asksForPieces(outcome.value.submission)) return packSubmission(outcome.value);
    }
    return this.inThread({ kind: 'submit', body, maxBytes: this.maxBytes }, signal, body.bytes);
  }

  /** Analysing even a small model may take long. */
  validate(body: Body, signal: AbortSignal): Promise<Validated> {
    return this.inThread({ kind: 'validate', body, maxBytes: this.maxBytes }, signal, body.bytes);
  }

  async write(wanted: Export, signal: AbortSignal): Promise<Uint8Array> {
    if (wanted.json.length <= INLINE_BYTES) return this.valueOf(await outcomeOf(() => writeExport(wanted)));
    return this.inThread({ kind: 'export', wanted }, signal);
  }

  close(): Promise<void> {
    return this.threads.destroy();
  }

  /** `moved` is unusable here afterwards. */
  private async inThread<Kind extends Task['kind']>(
    task: Task & { kind: Kind },
    signal: AbortSignal,
    moved?: Uint8Array,
  ): Promise<TaskValues[Kind]> {
    const transferList = moved ? [moved.buffer as ArrayBuffer] : [];
    const outcome = await this.threads.run(task, { signal, transferList }).catch((error: NodeJS.ErrnoException) => {
      signal.throwIfAborted();
      if (error.code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
      throw refusal(413, 'This model takes more memory to read or write than the service allows. Send a smaller one.');
    });
    return this.valueOf(outcome);
  }

  private valueOf<Value>(outcome: Outcome<Value>): Value {
    if ('value' in outcome) return outcome.value;
    throw 'refused' in outcome ? new Refusal(outcome.refused) : tooLarge(this.maxBodyMb);
  }
}
