import { Interval, roundDown, roundUp } from '../../../numerics/interval.ts';
import { EPSILON, intersect } from '../../../numerics/rounding.ts';
import { type Curve, type CurveData, FALLING, type Line, RISING, type Side, UNDER } from '../curve.ts';
import { exponentOf } from './power.ts';

/** f(scale * x + shift). */
class AffineCurve implements Curve {
  readonly data: CurveData;
  readonly inner: Curve;
  readonly scale: number;
  readonly shift: number;
  /** The relative error of scale * x: none for a power of two. */
  private readonly productError: number;
  /** As for tan: a pole may lie between two doubles, so an argument this near to it counts as the pole. */
  private readonly poleWidth: number;
  private readonly range: Interval = new Interval();

  constructor(inner: Curve, scale: number, shift: number) {
    this.data = { kind: 'affine', inner: inner.data, scale, shift };
    this.inner = inner;
    this.scale = scale;
    this.shift = shift;
    this.productError = Math.abs(scale) === 2 ** Math.round(Math.log2(Math.abs(scale))) ? 0 : EPSILON / 4;
    const exponent = exponentOf(inner.data) ?? 0;
    this.poleWidth = exponent < 0 && Number.isInteger(exponent) ? 8 * this.productError * Math.abs(shift) : 0;
  }

  get key(): string {
    return `${this.inner.key}@${this.scale},${this.shift}`;
  }

  get hasKinks(): boolean {
    return this.inner.hasKinks;
  }

  value(x: number): number {
    return this.inner.value(this.scale * x + this.shift);
  }

  slope(x: number): number {
    return this.scale * this.inner.slope(this.scale * x + this.shift);
  }

  secondDerivative(x: number): number {
    return this.scale * this.scale * this.inner.secondDerivative(this.scale * x + this.shift);
  }

  image(lower: number, upper: number, out: Interval): void {
    const range = this.argumentRange(lower, upper);
    this.inner.image(range.lower, range.upper, out);
  }

  preimage(imageLower: number, imageUpper: number, lower: number, upper: number, out: Interval): void {
    const range = this.argumentRange(lower, upper);
    this.inner.preimage(imageLower, imageUpper, range.lower, range.upper, out);
    if (out.lower > out.upper) return;
    const first = (out.lower - this.poleWidth - this.shift) / this.scale;
    const second = (out.upper + this.poleWidth - this.shift) / this.scale;
    intersect(roundDown(Math.min(first, second)), roundUp(Math.max(first, second)), lower, upper, out);
  }

  estimate(side: Side, lower: number, upper: number, at: number, out: Line): boolean {
    const range = this.argumentRange(lower, upper);
    if (!this.inner.estimate(side, range.lower, range.upper, this.scale * at + this.shift, out)) return false;
    const offset = out.slope * this.shift;
    const margin = EPSILON * (Math.abs(offset) + Math.abs(out.intercept));
    out.slope *= this.scale;
    out.intercept += offset + (side === UNDER ? -margin : margin);
    return Number.isFinite(out.slope) && Number.isFinite(out.intercept);
  }

  curvature(lower: number, upper: number): number {
    const range = this.argumentRange(lower, upper);
    return this.inner.curvature(range.lower, range.upper);
  }

  monotonicity(lower: number, upper: number): number {
    const range = this.argumentRange(lower, upper);
    const flags = this.inner.monotonicity(range.lower, range.upper);
    return this.scale > 0 ? flags : (flags & RISING ? FALLING : 0) | (flags & FALLING ? RISING : 0);
  }

  splitPoint(lower: number, upper: number, at: number): number {
    const range = this.argumentRange(lower, upper);
    // Leave out a kink or pole that is an end of the range but for rounding, lest it hide the others.
    const inset = 16 * EPSILON * Math.abs(this.shift);
    const start = range.lower + inset + 16 * EPSILON * Math.min(Math.abs(range.lower), Number.MAX_VALUE);
    const end = range.upper - inset - 16 * EPSILON * Math.min(Math.abs(range.upper), Number.MAX_VALUE);
    const x = (this.inner.splitPoint(start, end, this.scale * at + this.shift) - this.shift) / this.scale;
    return x > lower && x < upper ? x : Number.NaN;
  }

  private argumentRange(lower: number, upper: number): Interval {
    const { range, scale, shift, productError, poleWidth } = this;
    const least = scale * (scale > 0 ? lower : upper);
    const most = scale * (scale > 0 ? upper : lower);
    let start = roundDown(least + shift - productError * Math.min(Math.abs(least), Number.MAX_VALUE));
    let end = roundUp(most + shift + productError * Math.min(Math.abs(most), Number.MAX_VALUE));
    if (start >= -poleWidth && start < 0 && end > poleWidth) start = 0;
    if (end <= poleWidth && end > 0 && start < -poleWidth) end = 0;
    if (lower > upper) range.setEmpty();
    else range.set(start, end);
    return range;
  }
}

/** curve(scale * x + shift), for a scale other than 0. */
export function affine(curve: Curve, scale: number, shift: number): Curve {
  return scale === 1 && shift === 0 ? curve : new AffineCurve(curve, scale, shift);
}

export function isAffine(curve: Curve): curve is AffineCurve {
  return curve.data.kind === 'affine';
}
