import { isUnavailable, unavailable } from './backend.ts';

const RETRY_MS: number = 200;

/** Wakes one sleeper. A ring while nobody sleeps is kept for the next sleep, so none is lost between a read and a wait. */
export class Alarm {
  private rung: boolean = false;
  private wake: (() => void) | undefined;

  ring(): void {
    this.rung = true;
    this.wake?.();
  }

  /** Ends at a ring, after `ms`, or on `signal`. */
  async sleep(ms: number, signal?: AbortSignal): Promise<void> {
    if (!this.rung && !signal?.aborted) {
      await new Promise<void>((resolve) => {
        const wake = (): void => {
          clearTimeout(timer);
          signal?.removeEventListener('abort', wake);
          this.wake = undefined;
          resolve();
        };
        const timer = setTimeout(wake, ms);
        signal?.addEventListener('abort', wake);
        this.wake = wake;
      });
    }
    this.rung = false;
  }
}

export function pause(ms: number, signal?: AbortSignal): Promise<void> {
  return new Alarm().sleep(ms, signal);
}

/** Repeats a call for as long as the store is out of reach, or until `signal`. */
export async function persist<T>(call: () => Promise<T>, signal: AbortSignal): Promise<T> {
  for (;;) {
    try {
      return await call();
    } catch (error) {
      if (!isUnavailable(error) || signal.aborted) throw error;
    }
    await pause(RETRY_MS, signal);
  }
}

/** Throws UNAVAILABLE if the answer is late. */
export function within<T>(ms: number, answer: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    // After a busy spell timers fire before sockets are read, so the answer gets one more turn of the loop.
    const timer = setTimeout(() => setImmediate(() => reject(unavailable(new Error(`no answer in ${ms} ms`)))), ms);
    answer.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
