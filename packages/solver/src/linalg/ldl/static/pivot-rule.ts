import type { Int } from '../../arrays.ts';

/** A pivot that is zero, or that times its node's sign is no more than `least`, becomes `replacement` times that sign. */
export class PivotRule {
  least: number = 0;
  replacement: number = 0;
  replaced: Int = 0;
  negative: Int = 0;
  hasOverflowed: boolean = false;
  private readonly signs: Float64Array;

  constructor(signs: Int8Array) {
    this.signs = new Float64Array(signs);
  }

  accept(node: number, pivot: number): number {
    const sign = this.signs[node];
    if (pivot < 0 || (pivot === 0 && sign < 0)) this.negative++;
    if (sign * pivot > this.least && sign * pivot < Infinity && pivot !== 0) return pivot;
    this.replaced++;
    this.hasOverflowed ||= !Number.isFinite(pivot);
    return sign * this.replacement;
  }
}
