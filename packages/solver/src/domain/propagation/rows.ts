import type { LinearRow } from '../../linalg/row.ts';
import { type CarriedError, isRound, NO_ERROR } from '../../numerics/carried-error.ts';
import { productError, sumError } from '../../numerics/compensated.ts';
import { SUM_ROUNDING } from '../../numerics/tolerances/forms.ts';
import { BOUND_ROUNDING } from '../../numerics/tolerances/propagation.ts';
import type { Domain } from '../domain.ts';
import { Headroom } from './headroom.ts';
import type { Propagator, Watch } from './propagator.ts';

/** sign * sum of value[k] * x[index[k]] <= cap, for k from `first` up to `end`. */
export interface Inequality {
  readonly index: ArrayLike<number>;
  readonly value: ArrayLike<number>;
  readonly first: number;
  readonly end: number;
  readonly sign: number;
  readonly cap: number;
}

/** A sum was rounded; or it was not, but its numbers may stand for decimals; or there is no doubt of it. */
const [ROUNDED, UNROUNDED, EXACT] = [0, 1, 2];

/** True if `reach` is exactly slack / magnitude, and adds to `start` without rounding. */
function isExactStep(start: number, reach: number, magnitude: number, slack: number): boolean {
  return (
    isRound(magnitude) &&
    reach * magnitude === slack &&
    productError(reach, magnitude, slack) === 0 &&
    sumError(start, reach, start + reach) === 0
  );
}

/** Each part of a row is bounded by a side less the least that the other parts can add up to. */
export class RowPropagator implements Propagator {
  readonly count: number;
  work: number = 0;
  /** It stands in for the watches of long rows. */
  readonly headroom: Headroom;
  private readonly domain: Domain;
  private readonly start: Int32Array;
  private readonly index: Int32Array;
  private readonly value: Float64Array;
  private readonly errors: readonly CarriedError[];
  private readonly rowLower: Float64Array;
  /** The objective's row moves its side here. */
  readonly rowUpper: Float64Array;

  constructor(rows: readonly LinearRow[], domain: Domain) {
    this.count = rows.length;
    this.domain = domain;
    this.errors = rows.map(({ error }) => error ?? NO_ERROR);
    this.headroom = new Headroom(rows, domain);
    this.start = new Int32Array(rows.length + 1);
    this.rowLower = new Float64Array(rows.length);
    this.rowUpper = new Float64Array(rows.length);
    for (let row = 0; row < rows.length; row++) this.start[row + 1] = this.start[row] + rows[row].index.length;
    this.index = new Int32Array(this.start[rows.length]);
    this.value = new Float64Array(this.start[rows.length]);
    rows.forEach(({ index, value, lower, upper }, row) => {
      for (let k = 0, at = this.start[row]; k < index.length; k++, at++) {
        this.index[at] = index[k];
        this.value[at] = value[k];
      }
      this.rowLower[row] = lower;
      this.rowUpper[row] = upper;
    });
  }

  get entryCount(): number {
    return this.index.length;
  }

  lengthOf(row: number): number {
    return this.start[row + 1] - this.start[row];
  }

  declare(watch: Watch): void {
    for (let row = 0; row < this.count; row++) {
      if (Headroom.covers(this.lengthOf(row))) continue;
      // The objective's side may be missing now, and come later.
      const capped = row === 0 || this.rowUpper[row] < Infinity;
      const floored = this.rowLower[row] > -Infinity;
      for (let at = this.start[row]; at < this.start[row + 1]; at++)
        if (this.value[at] > 0) watch(row, this.index[at], capped, floored);
        else watch(row, this.index[at], floored, capped);
    }
  }

  /** The row's upper side if `sign` is 1, else its lower one. */
  side(row: number, sign: number): Inequality {
    const { index, value, start } = this;
    const cap = sign > 0 ? this.rowUpper[row] : -this.rowLower[row];
    return { index, value, first: start[row], end: start[row + 1], sign, cap: cap + this.errors[row].absolute };
  }

  /** The sign of the row's entry in that column. */
  signOf(row: number, column: number): number {
    return Math.sign(this.value[this.index.indexOf(column, this.start[row])]);
  }

  propagate(row: number): boolean {
    return (
      (this.rowUpper[row] === Infinity || this.propagateSide(row, 1, this.rowUpper[row])) &&
      (this.rowLower[row] === -Infinity || this.propagateSide(row, -1, -this.rowLower[row]))
    );
  }

  /** sign * row <= cap. */
  private propagateSide(row: number, sign: number, cap: number): boolean {
    const { index, value, domain } = this;
    const { lower, upper } = domain;
    let first = this.start[row];
    let end = this.start[row + 1];
    let least = 0;
    let size = Math.abs(cap);
    let widest = 0;
    let unbounded = -1;
    const side = 2 * row + (sign > 0 ? 0 : 1);
    this.headroom.forget(side);
    this.work += 2 * (end - first) + 8;
    for (let at = first; at < end; at++) {
      const a = sign * value[at];
      const column = index[at];
      const part = a * (a > 0 ? lower[column] : upper[column]);
      if (part === -Infinity) {
        if (unbounded >= 0) return true;
        unbounded = at;
        continue;
      }
      least += part;
      size += Math.abs(part);
      const width = Math.abs(a) * (upper[column] - lower[column]);
      if (width > widest) widest = width;
    }
    const error = this.errors[row];
    const rounding = (SUM_ROUNDING + error.relative) * size + error.absolute;
    const stated = cap - least;
    if (unbounded < 0) {
      if (stated >= widest) return this.noteSide(side, stated + rounding, widest);
      if (stated < -domain.tolerance - rounding - BOUND_ROUNDING * size) return false;
    }
    const exactness = error === NO_ERROR && row > 0 ? this.exactnessOf(row, sign, cap) : ROUNDED;
    if (unbounded < 0 && exactness === EXACT && stated < -domain.tolerance) return false;
    // A tie of equal numbers is one, whatever was meant by them.
    const isExact = exactness === EXACT || (exactness === UNROUNDED && stated === 0);
    const slack = unbounded < 0 ? Math.max(stated, isExact ? 0 : -rounding) : stated;
    if (unbounded >= 0) {
      first = unbounded;
      end = unbounded + 1;
    }
    widest = 0;
    for (let at = first; at < end; at++) {
      const a = sign * value[at];
      const column = index[at];
      const magnitude = Math.abs(a);
      const width = magnitude * (upper[column] - lower[column]);
      if (unbounded < 0 && !(width > slack)) {
        widest = Math.max(widest, domain.integer[column] ? width : width * (1 - domain.leastGain));
        continue;
      }
      // The column's bound in the direction in which its part grows.
      const start = unbounded >= 0 ? 0 : a > 0 ? lower[column] : -upper[column];
      let reach = slack / magnitude;
      if (!isExact || (slack !== 0 && !isExactStep(start, reach, magnitude, slack)))
        reach = (slack + rounding + error.relative * Math.abs(slack)) / magnitude;
      if (domain.integer[column]) reach += domain.tolerance / Math.max(1, magnitude);
      const holds = a > 0 ? domain.cutUpper(column, start + reach) : domain.raiseLower(column, 0 - (start + reach));
      // A tiny coefficient turns a miss within the row's tolerance into a large one on the column.
      if (
        !holds &&
        (magnitude >= 1 || magnitude * (a > 0 ? lower[column] - reach : -reach - upper[column]) > domain.tolerance)
      )
        return false;
      const left = Math.min(slack, magnitude * (upper[column] - lower[column]));
      widest = Math.max(widest, domain.integer[column] ? left : left * (1 - domain.leastGain));
    }
    return unbounded >= 0 || this.noteSide(side, stated + rounding, widest);
  }

  private noteSide(side: number, slack: number, widest: number): true {
    const length = this.lengthOf(side >> 1);
    if (Headroom.covers(length)) this.headroom.note(side, slack, widest, length);
    return true;
  }

  /** How the side less the least activity came out. */
  private exactnessOf(row: number, sign: number, cap: number): number {
    const { index, value } = this;
    const { lower, upper } = this.domain;
    let least = 0;
    let areRound = isRound(cap);
    for (let at = this.start[row]; at < this.start[row + 1]; at++) {
      const a = sign * value[at];
      const bound = a > 0 ? lower[index[at]] : upper[index[at]];
      const part = a * bound;
      if (bound === 0 || part === -Infinity) continue;
      if (productError(a, bound, part) !== 0 || sumError(least, part, least + part) !== 0) return ROUNDED;
      areRound &&= isRound(a) && isRound(bound);
      least += part;
    }
    return sumError(cap, -least, cap - least) !== 0 ? ROUNDED : areRound ? EXACT : UNROUNDED;
  }
}
