import { availableParallelism } from 'node:os';
import { distPath } from '@tightbound/dist-path';
import { Slots } from './slots.ts';
import { SolverThread } from './solver-thread.ts';

/** Further threads start when they are first needed. */
const MOST_WARMED: number = 4;
/** A thread that keeps more than this, or than half the limit, is not used again. */
const MOST_RETAINED_MB: number = 512;

/** A pause between jobs that is worth a rehearsal. */
const LULL_MS: number = 100;

/** Lends out threads, the last used first: its code is the best compiled. The borrowers bound their number. */
export class ThreadPool {
  readonly memoryLimitMb: number;
  /** How many threads may run at once, helpers included. */
  readonly slots: Slots;
  private readonly filename: string;
  private readonly threads: Set<SolverThread> = new Set();
  private idle: SolverThread[] = [];
  private keepsWarm: boolean = false;
  private lent: number = 0;
  private lull: NodeJS.Timeout | undefined;

  /** `filename` is another entry for the threads, made with `createSolveTask`. */
  constructor(
    memoryLimitMb: number,
    filename: string = distPath('solve-thread.js'),
    slots: number = availableParallelism(),
  ) {
    this.slots = new Slots(slots);
    this.memoryLimitMb = memoryLimitMb;
    this.filename = filename;
  }

  /** For a service: loads its threads, and from now on replaces a lost one at once. */
  async warm(count: number): Promise<void> {
    this.keepsWarm = true;
    this.idle = Array.from({ length: Math.min(MOST_WARMED, count) }, () => this.spawn());
    await Promise.all(this.idle.map((thread) => thread.ready));
  }

  /**
   * From now on, while no solve runs, the thread that is next in line rehearses, which has V8 compile the solver's hot paths. That
   * takes a few seconds in all, and too much memory for every thread to do it.
   */
  rehearseInLulls(): void {
    const rehearse = (): void => {
      if (this.lent === 0) void this.idle.at(-1)?.rehearse();
    };
    this.lull = setTimeout(rehearse, LULL_MS).unref();
    rehearse();
  }

  borrow(): SolverThread {
    this.lent++;
    for (const thread of this.idle) thread.interrupt();
    for (const thread of this.idle) if (!thread.alive) this.threads.delete(thread);
    this.idle = this.idle.filter((thread) => thread.alive);
    const [best] = this.idle.splice(
      this.idle.findLastIndex((thread) => thread.isReady),
      1,
    );
    return best ?? this.spawn();
  }

  giveBack(thread: SolverThread): void {
    this.lent--;
    this.lull?.refresh();
    if (thread.alive && thread.retainedMb <= Math.min(MOST_RETAINED_MB, this.memoryLimitMb / 2)) {
      this.idle.push(thread);
      return;
    }
    void thread.kill().then(() => this.threads.delete(thread));
    if (this.keepsWarm) this.idle.unshift(this.spawn());
  }

  async close(): Promise<void> {
    this.keepsWarm = false;
    clearTimeout(this.lull);
    await Promise.all([...this.threads].map((thread) => thread.kill()));
  }

  private spawn(): SolverThread {
    const thread = new SolverThread(this.filename, this.memoryLimitMb);
    this.threads.add(thread);
    return thread;
  }
}
