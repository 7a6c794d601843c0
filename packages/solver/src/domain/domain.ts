import { Box } from '../ir/box.ts';
import type { Problem } from '../ir/problem.ts';
import type { Narrowing } from '../ir/terms/rules.ts';
import { Journal } from '../linalg/journal.ts';
import {
  BOUND_ROUNDING,
  INTEGER_BOUND_ROUNDING,
  LEAST_BOUND_GAIN,
  LEAST_BOUND_SIZE,
} from '../numerics/tolerances/propagation.ts';

/** Deduced bounds stop here, so that two rows cannot push each other up for ever. */
const FARTHEST = 1e18;
/** An open range whose end moved this often, and this far out, is running away; it is then held near. */
const RUNAWAY = { moves: 4, reach: 1e6, near: 100 };

/** The box of the current node, with a trail that undoes its changes. */
export class Domain extends Box implements Narrowing {
  readonly integer: Uint8Array;
  /** A continuous bound is deduced only if it gains this share of the range: smaller steps cost more than they give. */
  leastGain: number = 0.02;
  /** Ranges that miss each other by less than this are taken to touch. */
  readonly tolerance: number;
  /** By column: the tolerance, less where a row magnifies a miss. In 1e6 x^2 >= 1, a square of a millionth is not 0. */
  readonly slack: Float64Array;
  /** Each change as 2 * column, plus 1 for an upper bound. */
  trail: Int32Array = new Int32Array(256);
  trailSize: number = 0;
  /** For each change, the bound before it, and the constraint that deduced it or -1. */
  previous: Float64Array = new Float64Array(256);
  causes: Int32Array = new Int32Array(256);
  /** The cause of the changes to come. */
  cause: number = -1;
  /** The trail has not changed below this size since the nogoods last read it. */
  settledSize: number = 0;
  /** The same, since the nodes' solver last read it. */
  keptSize: number = 0;
  /** The columns whose range may have changed since the LP last read them. */
  readonly moved: Journal = new Journal();
  /** How far out a deduction may push the end of an open range. */
  private farthestPush: number = FARTHEST;

  constructor({ lower, upper, integer, rows, terms }: Problem, tolerance: number) {
    super(lower, upper);
    this.integer = new Uint8Array(integer.length);
    this.tolerance = tolerance;
    this.slack = new Float64Array(lower.length).fill(tolerance);
    for (const { index, value } of terms.some((term) => term !== undefined) ? rows : [])
      for (let k = 0; k < index.length; k++)
        if (terms[index[k]]) this.slack[index[k]] = Math.min(this.slack[index[k]], tolerance / Math.abs(value[k]));
    for (let column = 0; column < integer.length; column++) {
      if (!integer[column]) continue;
      const from = Math.ceil(lower[column] - tolerance) + 0;
      const to = Math.floor(upper[column] + tolerance) + 0;
      // With no whole number in its range the column stays as it is: its rows show the problem infeasible.
      if (from > to) continue;
      this.integer[column] = 1;
      this.lower[column] = from;
      this.upper[column] = to;
    }
  }

  private record(event: number, old: number): void {
    if (this.trailSize === this.trail.length) {
      const [trail, previous] = [new Int32Array(2 * this.trailSize), new Float64Array(2 * this.trailSize)];
      const causes = new Int32Array(2 * this.trailSize);
      causes.set(this.causes);
      this.causes = causes;
      trail.set(this.trail);
      previous.set(this.previous);
      this.trail = trail;
      this.previous = previous;
    }
    this.moved.note(event >> 1);
    this.trail[this.trailSize] = event;
    this.causes[this.trailSize] = this.cause;
    this.previous[this.trailSize++] = old;
  }

  undoTo(trailSize: number): void {
    if (trailSize < this.settledSize) this.settledSize = trailSize;
    if (trailSize < this.keptSize) this.keptSize = trailSize;
    while (this.trailSize > trailSize) {
      const event = this.trail[--this.trailSize];
      this.moved.note(event >> 1);
      (event & 1 ? this.upper : this.lower)[event >> 1] = this.previous[this.trailSize];
    }
  }

  /**
   * x^2 <= y <= 2 x - 2 has no point, but ranges only learn that x and y are ever larger, and leave a box in which no LP works.
   * If the trail from `since` on shows that, undoes it, holds later deductions near, and returns true.
   */
  undoRunaway(since: number): boolean {
    const moves = new Map<number, number>();
    for (let at = since; at < this.trailSize; at++) {
      const event = this.trail[at];
      const lower = this.lower[event >> 1];
      const upper = this.upper[event >> 1];
      if (upper - lower === Infinity && Math.max(lower, -upper) > RUNAWAY.reach)
        moves.set(event, (moves.get(event) ?? 0) + 1);
    }
    if (![...moves.values()].some((count) => count >= RUNAWAY.moves)) return false;
    this.undoTo(since);
    this.farthestPush = RUNAWAY.near;
    return true;
  }

  /** Branching has begun, and the outer parts of open ranges need all that can be deduced. */
  allowFarDeductions(): void {
    this.farthestPush = FARTHEST;
  }

  isFixed(column: number): boolean {
    return this.lower[column] === this.upper[column];
  }

  /** Takes a deduced lower bound if it gains enough. False if it empties the range. */
  raiseLower(column: number, bound: number): boolean {
    const lower = this.lower[column];
    if (!(bound > lower)) return true;
    const upper = this.upper[column];
    let value = this.integer[column] ? Math.ceil(bound - INTEGER_BOUND_ROUNDING * Math.abs(bound)) + 0 : bound;
    if (value >= upper) {
      if (value - upper > this.slack[column] + BOUND_ROUNDING * Math.abs(upper)) return false;
      value = upper;
    } else if (value > this.farthestPush && upper === Infinity) value = this.farthestPush;
    else if (!this.isWorthwhile(column, value - lower, lower, upper) && !(lower < 0 && value >= 0)) return true;
    if (value <= lower || value < -FARTHEST) return true;
    this.record(2 * column, lower);
    this.lower[column] = value;
    return true;
  }

  /** The mirror of `raiseLower`. */
  cutUpper(column: number, bound: number): boolean {
    const upper = this.upper[column];
    if (!(bound < upper)) return true;
    const lower = this.lower[column];
    let value = this.integer[column] ? Math.floor(bound + INTEGER_BOUND_ROUNDING * Math.abs(bound)) + 0 : bound;
    if (value <= lower) {
      if (lower - value > this.slack[column] + BOUND_ROUNDING * Math.abs(lower)) return false;
      value = lower;
    } else if (value < -this.farthestPush && lower === -Infinity) value = -this.farthestPush;
    else if (!this.isWorthwhile(column, upper - value, upper, lower) && !(upper > 0 && value <= 0)) return true;
    if (value >= upper || value > FARTHEST) return true;
    this.record(2 * column + 1, upper);
    this.upper[column] = value;
    return true;
  }

  private isWorthwhile(column: number, gain: number, moved: number, other: number): boolean {
    if (gain === Infinity) return true;
    const size = Math.abs(moved);
    const width = Math.abs(other - moved);
    if (this.integer[column] && width < 1000) return true;
    return (
      gain > this.leastGain * Math.min(width, Math.max(size, 1)) &&
      gain > LEAST_BOUND_GAIN * Math.max(size, LEAST_BOUND_SIZE)
    );
  }

  /** Takes a deduced range. An integer forgives it a tolerance. */
  narrow(column: number, lower: number, upper: number): boolean {
    const slack = this.integer[column] ? this.tolerance : 0;
    return this.raiseLower(column, lower - slack) && this.cutUpper(column, upper + slack);
  }

  /** Takes a range however little it gains, as a decision must be. False if nothing of the present range is left. */
  impose(column: number, lower: number, upper: number): boolean {
    const whole = this.integer[column] === 1;
    const from = whole ? Math.ceil(lower - this.tolerance) + 0 : lower;
    const to = whole ? Math.floor(upper + this.tolerance) + 0 : upper;
    const miss = Math.max(from - this.upper[column], this.lower[column] - to, from - to);
    if (
      miss > 0 &&
      miss > this.slack[column] + BOUND_ROUNDING * Math.abs(this.clamp(column, from > -Infinity ? from : to))
    )
      return false;
    if (from > this.lower[column] && !this.isFixed(column)) {
      this.record(2 * column, this.lower[column]);
      this.lower[column] = Math.min(from, this.upper[column]);
    }
    if (to < this.upper[column] && !this.isFixed(column)) {
      this.record(2 * column + 1, this.upper[column]);
      this.upper[column] = Math.max(to, this.lower[column]);
    }
    return true;
  }

  /** Imposes ranges given as column, lower, upper, column, ... */
  imposeAll(ranges: ArrayLike<number>): boolean {
    for (let k = 0; k < ranges.length; k += 3) if (!this.impose(ranges[k], ranges[k + 1], ranges[k + 2])) return false;
    return true;
  }
}
