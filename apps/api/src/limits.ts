import type { Settings } from '@tightbound/jobs';

export const MEGABYTE: number = 1024 * 1024;

/** The limits that no setting changes. docs/api.md states them. */
export interface Limits {
  /** The headers must arrive within this time, and a body must grow by `uploadBytes` in each such time. */
  uploadMs: number;
  uploadBytes: number;
  /** A stream whose reader takes nothing for this long is dropped. */
  readerMs: number;
  /** Between the comments that keep a quiet stream open. */
  heartbeatMs: number;
  /** The bytes of one key's bodies that a process holds at once. */
  heldBytes: number;
}

export function limitsFor({ maxBodyMb }: Settings): Limits {
  return {
    uploadMs: 10_000,
    uploadBytes: 16_384,
    readerMs: 30_000,
    heartbeatMs: 15_000,
    heldBytes: Math.max(4 * maxBodyMb, 256) * MEGABYTE,
  };
}
