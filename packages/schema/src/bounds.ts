import type { Bound, Variable } from './model.ts';

/** Magnitudes from here on mean "no bound". */
export const INFINITE_BOUND: number = 1e20;

function boundValue(bound: Bound, absent: number): number {
  if (bound === null) return absent;
  if (typeof bound === 'string') return bound === 'inf' ? Infinity : -Infinity;
  return Math.abs(bound) >= INFINITE_BOUND ? Math.sign(bound) * Infinity : bound;
}

/** The stated lower bound, or its default; -Infinity for none. A semi type may be zero besides. */
export function lowerBoundOf({ type, lb = 0 }: Variable): number {
  const stated = boundValue(lb, -Infinity);
  return type === 'binary' ? Math.max(stated, 0) : stated;
}

/** The stated upper bound, or its default; Infinity for none. A semi type may be zero besides. */
export function upperBoundOf({ type, ub = null }: Variable): number {
  const stated = boundValue(ub, Infinity);
  return type === 'binary' ? Math.min(stated, 1) : stated;
}
