const FIRST_PAUSE_MS: number = 100;
const LONGEST_PAUSE_MS: number = 5000;

/** The pauses between tries of one thing, within a budget that starts at its first failure. */
export class Backoff {
  failures: number = 0;
  private deadline: number = Infinity;

  constructor(
    private readonly budgetSeconds: number,
    private readonly signal: AbortSignal | undefined,
  ) {}

  /** Waits until the next try is due, `atLeastMs` or more; throws `error` if the budget does not reach that far. */
  async pauseOrThrow(error: Error, atLeastMs: number = 0): Promise<void> {
    this.signal?.throwIfAborted();
    if (this.failures === 0) this.deadline = Date.now() + this.budgetSeconds * 1000;
    const left = this.deadline - Date.now();
    if (left <= atLeastMs) throw error;
    // Jitter keeps the clients of a restarted service from all returning at once.
    const jittered = Math.min(FIRST_PAUSE_MS * 2 ** this.failures++, LONGEST_PAUSE_MS) * (0.5 + Math.random() / 2);
    await sleep(Math.min(atLeastMs + jittered, left), this.signal);
  }

  reset(): void {
    this.failures = 0;
  }
}

function sleep(milliseconds: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve, reject) => {
    const abort = (): void => {
      clearTimeout(timer);
      reject(signal?.reason);
    };
    const timer = setTimeout(() => {
      signal?.removeEventListener('abort', abort);
      resolve();
    }, milliseconds);
    signal?.addEventListener('abort', abort, { once: true });
  });
}
