import type { Interval } from '../../core/interval.ts';
import type { Graph } from '../arcs/arc.ts';
import type { Program } from './program.ts';
import type { Quantity } from './quantity.ts';
import { NEAR_ZERO } from './signs.ts';

/**
 * A formula on a smooth cell: step by step, which is fast, and through its algebra where the steps overflow, as those of
 * exp(x) / (exp(x) + 3) do at 1000.
 */
export class SmoothGraph implements Graph {
  readonly program: Program;
  readonly quantity: Quantity;

  constructor(program: Program, quantity: Quantity) {
    this.program = program;
    this.quantity = quantity;
  }

  value(x: number): number {
    return this.trusted(this.program.value(x), 0, x);
  }

  slope(x: number): number {
    return this.trusted(this.program.slope(x), 1, x);
  }

  secondDerivative(x: number): number {
    return this.trusted(this.program.secondDerivative(x), 2, x);
  }

  image(lower: number, upper: number, out: Interval): void {
    this.program.image(lower, upper, out);
    const width = out.upper - out.lower;
    if ((width >= 0 && width <= 1e-10 * (1 + Math.abs(out.lower)) && width < Infinity) || (lower === 0 && upper === 0))
      return;
    const other = this.enclose(0, lower, upper);
    const least = Math.max(out.lower, other.lower);
    const most = Math.min(out.upper, other.upper);
    if (least <= most) out.set(least, most);
  }

  /** Encloses the derivative of that order. */
  enclose(order: 0 | 1 | 2, lower: number, upper: number): Interval {
    const { quantity } = this;
    return (order === 0 ? quantity : order === 1 ? quantity.derivative : quantity.derivative.derivative).enclose(
      lower,
      upper,
    );
  }

  private trusted(result: number, order: 0 | 1 | 2, x: number): number {
    if (this.program.isFinite && Number.isFinite(result)) return result;
    const { lower, upper } = this.enclose(order, x === 0 ? NEAR_ZERO : x, x === 0 ? NEAR_ZERO : x);
    return lower / 2 + upper / 2;
  }
}
