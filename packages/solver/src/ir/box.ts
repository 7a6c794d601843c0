import { Activity } from '../numerics/activity.ts';
import type { Interval } from '../numerics/interval.ts';
import type { Affine } from './affine.ts';

/** A range for each column. */
export class Box {
  lower: Float64Array;
  upper: Float64Array;

  constructor(lower: ArrayLike<number>, upper: ArrayLike<number>) {
    // Given a plain array, the typed array's own constructor would copy it twice.
    this.lower = new Float64Array(lower.length);
    this.upper = new Float64Array(upper.length);
    this.lower.set(lower);
    this.upper.set(upper);
  }

  clamp(column: number, value: number): number {
    return Math.min(Math.max(value, this.lower[column]), this.upper[column]);
  }

  /** The midpoint, or the point nearest to zero if an end is missing. */
  center(column: number): number {
    const middle = (this.lower[column] + this.upper[column]) / 2;
    return Number.isFinite(middle) ? middle : this.clamp(column, 0);
  }
}

const activity: Activity = new Activity();

/** Encloses the form's values over the box. */
export function rangeOf(form: Affine, box: Box, out: Interval): void {
  activity.start(form.constant).addEntries(form, box).enclose(out);
}
