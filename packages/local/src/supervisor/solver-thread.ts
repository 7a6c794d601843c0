import { Piscina } from 'piscina';
import {
  type Answer,
  type Drill,
  type Errand,
  type ErrandAnswer,
  FLAGS,
  type Preparation,
  STOP_ASKED,
  type Task,
  type Verdict,
} from '../protocol.ts';
import { threadMemoryMb } from './thread-memory.ts';

/** A pool of one, so that a thread can be chosen, measured and killed by itself. */
export class SolverThread {
  /** Settles once the solver is loaded. */
  readonly ready: Promise<void>;
  isReady: boolean = false;
  /** What HiGHS sets aside at the start, mostly untouched. */
  private reservedMb: number = 0;
  /** That, and what earlier solves left behind. Neither counts against a solve. */
  private externalMb: number = 0;
  private readonly piscina: Piscina;
  /** The next one. */
  private rehearsal: number = 0;
  private isRehearsed: boolean = false;
  /** Of the rehearsals under way. */
  private drillFlags: Int32Array | undefined;
  private killed: Promise<void> | undefined;

  constructor(filename: string, memoryLimitMb: number) {
    this.piscina = new Piscina({
      filename,
      minThreads: 1,
      maxThreads: 1,
      recordTiming: false,
      // An idle thread must turn its event loop, to let go of each solve's port.
      atomics: 'disabled',
      // The caller's own flags, such as --input-type, may be illegal in a thread.
      execArgv: [],
      resourceLimits: {
        // A larger young generation is no faster, and once it has grown a thread keeps it.
        maxYoungGenerationSizeMb: 48,
        // A last resort, well above the watchdog's limit: at its heap limit V8 can take the whole process down.
        maxOldGenerationSizeMb: 2 * memoryLimitMb + 256,
      },
    });
    // The task that was running reports the same error.
    this.piscina.on('error', () => void this.kill());
    this.ready = this.piscina.run('load' satisfies Preparation).then((reservedMb: number) => {
      this.reservedMb = this.externalMb = reservedMb;
      this.isReady = true;
    });
    this.ready.catch(() => void this.kill());
  }

  get alive(): boolean {
    return this.killed === undefined;
  }

  /** What solves have left behind for good. */
  get retainedMb(): number {
    return this.externalMb - this.reservedMb;
  }

  /** Rejects if the thread dies or is killed. */
  async run(task: Task): Promise<Verdict> {
    const transferList = task.fleetPort ? [task.port, task.fleetPort] : [task.port];
    const answer: Answer = await this.piscina.run(task, { transferList });
    this.externalMb = answer.externalMb;
    return answer.verdict;
  }

  /** Likewise. */
  runErrand(errand: Errand): Promise<ErrandAnswer> {
    return this.piscina.run(errand);
  }

  /** Goes on with the solver's rehearsals; false if `interrupt` comes before their end. One that is cut short is not repeated. */
  async rehearse(): Promise<boolean> {
    if (this.drillFlags) return this.isRehearsed;
    const flags = new Int32Array(new SharedArrayBuffer(FLAGS * Int32Array.BYTES_PER_ELEMENT));
    this.drillFlags = flags;
    while (!this.isRehearsed && this.drillFlags === flags) {
      const drill: Drill = { rehearsal: this.rehearsal++, flags };
      if (!(await this.piscina.run(drill).catch(() => false))) this.isRehearsed = true;
    }
    return this.isRehearsed;
  }

  interrupt(): void {
    if (this.drillFlags) Atomics.store(this.drillFlags, STOP_ASKED, 1);
    this.drillFlags = undefined;
  }

  /** Of the running solve; 0 if the thread does not say. */
  async memoryMb(): Promise<number> {
    const [thread] = this.piscina.threads;
    const total = thread && (await threadMemoryMb(thread.threadId).catch(() => undefined));
    return total ? total - this.externalMb : 0;
  }

  kill(): Promise<void> {
    this.killed ??= this.piscina.destroy().catch(() => {});
    return this.killed;
  }
}
