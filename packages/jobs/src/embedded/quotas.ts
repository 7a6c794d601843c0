import type { Quotas } from '../backend.ts';

/** Quotas of a service that is one process. */
export class LocalQuotas implements Quotas {
  private readonly seconds: Map<string, { ends: number; requests: number }> = new Map();
  private readonly streams: Map<string, Set<object>> = new Map();

  async admitRequest(owner: string, perSecond: number): Promise<boolean> {
    const now = performance.now();
    let second = this.seconds.get(owner);
    if (!second || now >= second.ends) {
      second = { ends: now + 1000, requests: 0 };
      this.seconds.set(owner, second);
    }
    return ++second.requests <= perSecond;
  }

  async admitStream(owner: string, most: number): Promise<(() => void) | undefined> {
    const open = this.streams.get(owner) ?? new Set();
    if (open.size >= most) return undefined;
    const stream = {};
    this.streams.set(owner, open.add(stream));
    return () => void open.delete(stream);
  }
}
