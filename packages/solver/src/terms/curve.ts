import type { Box } from '../core/box.ts';
import { Interval } from '../core/interval.ts';
import type { Narrowing, Plane, Term } from '../core/term.ts';
import { type Curve, Line, type Side } from '../curves/curve.ts';
import { ABS, affine, exponentOf } from '../curves/index.ts';

const range: Interval = new Interval();
const line: Line = new Line();

/** base(scale * x + shift), for one column x. */
export class CurveTerm implements Term {
  readonly kind: string = 'curve';
  readonly operands: readonly number[];
  readonly operand: number;
  readonly base: Curve;
  readonly scale: number;
  readonly shift: number;
  /** The whole function of x. */
  readonly curve: Curve;

  constructor(base: Curve, operand: number, scale: number, shift: number) {
    this.operands = [operand];
    this.operand = operand;
    this.base = base;
    this.scale = scale;
    this.shift = shift;
    this.curve = scale === 1 && shift === 0 ? base : affine(base, scale, shift);
  }

  get key(): string {
    return `f${this.base.key};${this.operand};${this.scale};${this.shift}`;
  }

  value(x: Float64Array): number {
    return this.curve.value(x[this.operand]);
  }

  gradient(x: Float64Array, out: Float64Array): void {
    out[0] = this.curve.slope(x[this.operand]);
  }

  hessian(x: Float64Array, out: Float64Array): void {
    out[0] = this.curve.secondDerivative(x[this.operand]);
  }

  isIntegral(integer: readonly boolean[]): boolean {
    const exponent = this.base === ABS ? 1 : (exponentOf(this.base) ?? 0);
    return integer[this.operand] && exponent > 0 && [exponent, this.scale, this.shift].every(Number.isInteger);
  }

  image(box: Box, out: Interval): void {
    this.curve.image(box.lower[this.operand], box.upper[this.operand], out);
  }

  preimage(lower: number, upper: number, box: Box, to: Narrowing): boolean {
    this.curve.preimage(lower, upper, box.lower[this.operand], box.upper[this.operand], range);
    return range.lower <= range.upper && to.narrow(this.operand, range.lower, range.upper);
  }

  estimate(side: Side, box: Box, x: Float64Array, out: Plane): boolean {
    const { operand } = this;
    if (!this.curve.estimate(side, box.lower[operand], box.upper[operand], box.clamp(operand, x[operand]), line))
      return false;
    out.slopes[0] = line.slope;
    out.constant = line.intercept;
    return true;
  }

  curvature(box: Box): number {
    return this.curve.curvature(box.lower[this.operand], box.upper[this.operand]);
  }

  monotonicity(_position: number, box: Box): number {
    return this.curve.monotonicity(box.lower[this.operand], box.upper[this.operand]);
  }
}
