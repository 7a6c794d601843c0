import type { Notice, NoticeListener } from './backend.ts';

/** Passes the store's notices to those in this process who wait for them. */
export class Notices {
  private readonly byJob: Map<string, Set<NoticeListener>> = new Map();
  private readonly forAll: Set<NoticeListener> = new Set();

  publish(notice: Notice | undefined): void {
    const groups = notice ? [this.byJob.get(notice.id) ?? []] : this.byJob.values();
    for (const listeners of [this.forAll, ...groups]) for (const listener of listeners) listener(notice);
  }

  /** Calls `wake` at each notice of this kind, and when some may have been missed. Returns the function that stops it. */
  watch(id: string, kind: Exclude<keyof Notice, 'id'>, wake: () => void): () => void {
    const listeners = this.byJob.get(id) ?? new Set();
    const listener: NoticeListener = (notice) => {
      if (!notice || notice[kind]) wake();
    };
    this.byJob.set(id, listeners.add(listener));
    return () => {
      if (listeners.delete(listener) && listeners.size === 0) this.byJob.delete(id);
    };
  }

  /** These listeners hear of a notice before those of its job do. */
  watchAll(listener: NoticeListener): () => void {
    this.forAll.add(listener);
    return () => this.forAll.delete(listener);
  }
}
