import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import type { Settings } from '@tightbound/jobs';
import { Piscina } from 'piscina';
import type { Answer, Task, Update } from './thread/protocol.ts';
import { threadMemoryMb } from './thread-memory.ts';

/** Further threads start when they are first needed. */
const WARM_AT_START: number = 4;

/** A pool of one, so that a thread can be chosen, measured and killed by itself. */
export class SolverThread {
  /** Settles once the solver is loaded and warm. */
  readonly ready: Promise<void>;
  warm: boolean = false;
  /** What HiGHS sets aside at the start, mostly untouched. It counts against no job. */
  reservedMb: number = 0;
  private readonly piscina: Piscina;
  private killed: Promise<void> | undefined;

  constructor(filename: string, memoryLimitMb: number) {
    this.piscina = new Piscina({
      filename,
      minThreads: 1,
      maxThreads: 1,
      recordTiming: false,
      // A last resort, well above the watch in solve-attempt.ts: at its heap limit V8 can take the whole process down.
      resourceLimits: { maxOldGenerationSizeMb: 2 * memoryLimitMb + 256 },
    });
    // The task that was running reports the same error.
    this.piscina.on('error', () => void this.kill());
    this.ready = this.piscina.run(null).then((reservedMb: number) => {
      this.reservedMb = reservedMb;
      this.warm = true;
    });
    this.ready.catch(() => void this.kill());
  }

  get alive(): boolean {
    return this.killed === undefined;
  }

  /** Every update that the thread sent is passed on before this settles, however it ends. */
  async run(task: Omit<Task, 'port'>, onUpdate: (update: Update) => void, abandon: AbortSignal): Promise<Answer> {
    const { port1, port2: port } = new MessageChannel();
    port1.on('message', onUpdate);
    try {
      return await this.piscina.run({ ...task, port }, { transferList: [port], signal: abandon });
    } finally {
      for (let left = receiveMessageOnPort(port1); left; left = receiveMessageOnPort(port1)) onUpdate(left.message);
      port1.close();
    }
  }

  /** 0 if the thread does not say. */
  async memoryMb(): Promise<number> {
    const [thread] = this.piscina.threads;
    const total = thread && (await threadMemoryMb(thread.threadId));
    return total ? total - this.reservedMb : 0;
  }

  kill(): Promise<void> {
    this.killed ??= this.piscina.destroy().catch(() => {});
    return this.killed;
  }
}

/** Lends out threads, the last used first: its code is the best compiled. The queue's concurrency bounds their number. */
export class ThreadPool {
  private readonly filename: string;
  private readonly settings: Settings;
  private readonly threads: Set<SolverThread> = new Set();
  private idle: SolverThread[] = [];
  private closed: boolean = false;

  constructor(filename: string, settings: Settings) {
    this.filename = filename;
    this.settings = settings;
  }

  async warm(): Promise<void> {
    this.idle = Array.from({ length: Math.min(WARM_AT_START, this.settings.workerConcurrency) }, () => this.spawn());
    await Promise.all(this.idle.map((thread) => thread.ready));
  }

  borrow(): SolverThread {
    for (const thread of this.idle) if (!thread.alive) this.threads.delete(thread);
    this.idle = this.idle.filter((thread) => thread.alive);
    const [warm] = this.idle.splice(
      this.idle.findLastIndex((thread) => thread.warm),
      1,
    );
    return warm ?? this.spawn();
  }

  /** A thread that is not `sound` is replaced. */
  giveBack(thread: SolverThread, sound: boolean): void {
    if (sound) {
      this.idle.push(thread);
      return;
    }
    void thread.kill().then(() => this.threads.delete(thread));
    if (!this.closed) this.idle.unshift(this.spawn());
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all([...this.threads].map((thread) => thread.kill()));
  }

  private spawn(): SolverThread {
    const thread = new SolverThread(this.filename, this.settings.maxJobMemoryMb);
    this.threads.add(thread);
    return thread;
  }
}
