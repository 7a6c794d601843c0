import type { LinearRow } from '../linalg/row.ts';
import { doubtOf, entryError, errorOfQuotient } from '../numerics/carried-error.ts';
import { sumError } from '../numerics/compensated.ts';
import { BOUND_DOUBT, DATA_ROUNDING } from '../numerics/tolerances/forms.ts';
import { largestOf } from '../numerics/vectors.ts';
import { type Affine, constantErrorOf } from './affine.ts';

/** The larger of a row's sides, of those that it has. */
export function sizeOfSides(lower: number, upper: number): number {
  return Math.max(lower > -Infinity ? Math.abs(lower) : 0, upper < Infinity ? Math.abs(upper) : 0);
}

/**
 * How far a side moves for its error. Where the entries are as they were submitted, all that is past `widest` is doubt of the data,
 * which a proof need not allow for, and which would put points outside the tolerance.
 */
export function marginFor(error: number, form: Affine, widest: number): number {
  return form.error?.relative ? error : Math.min(error, widest);
}

/** The error of a side once the form's constant is taken from it. With no constant, that is only what the form carries. */
export function sideError(form: Affine, side: number): number {
  const { constant } = form;
  if (!Number.isFinite(side)) return 0;
  if (constant === 0) return form.error?.absolute ?? 0;
  return constantErrorOf(form) + doubtOf(side) + (Math.abs(sumError(side, -constant, side - constant)) || 0);
}

/**
 * The form of a row, marked as no longer as submitted if its sides may lose more than `widest` to arithmetic: 8e15 - 1.7 rounds to a
 * whole number, and once the large parts cancel, the 0.3 decides what is feasible. The constant's error counts too, unless it is the
 * doubt of data that were put into a row `like` this one, whose entries were as submitted. A copy keeps the mark while its
 * numbers are large enough for their last places to matter.
 */
export function withRoundedSides(
  form: Affine,
  lower: number,
  upper: number,
  widest: number,
  like?: Partial<LinearRow>,
): Affine {
  const { constant, error } = form;
  if (error?.relative) return form;
  const isDoubt = like?.index !== undefined && !like.error?.relative;
  const atLower = Math.abs(sumError(lower, -constant, lower - constant)) || 0;
  const atUpper = Math.abs(sumError(upper, -constant, upper - constant)) || 0;
  const inherited = like?.error?.relative
    ? DATA_ROUNDING * Math.max(sizeOfSides(lower, upper), largestOf(form.value))
    : 0;
  const lost = Math.max(atLower, atUpper) + inherited + (isDoubt ? 0 : constantErrorOf(form));
  return lost > widest ? { ...form, error: { relative: Number.EPSILON, absolute: error?.absolute ?? 0 } } : form;
}

/**
 * The value of x at which scale * x + the form's constant meets the side, once that has moved by its error: up if `outward` is 1,
 * down if -1. A zero that comes from equal numbers stays, as signs matter.
 */
function sideOnColumn(form: Affine, scale: number, side: number, outward: 1 | -1, widest: number): number {
  const rest = side - form.constant;
  const bound = rest / scale + 0;
  if (!Number.isFinite(bound) || (rest === 0 && !form.error?.absolute)) return bound;
  const scaleError = entryError(scale, form.error?.relative ?? 0);
  const error = errorOfQuotient(rest, Math.max(sideError(form, side), doubtOf(rest)), scale, scaleError);
  if (error <= BOUND_DOUBT * Math.abs(bound)) return bound;
  return bound + (outward * marginFor(error * Math.abs(scale), form, widest)) / scale;
}

/** The range of x in which lower <= scale * x + the form's constant <= upper, rounded outward. */
export function rangeOnColumn(
  form: Affine,
  scale: number,
  lower: number,
  upper: number,
  widest: number = Infinity,
): [lower: number, upper: number] {
  const [first, second] = [sideOnColumn(form, scale, lower, -1, widest), sideOnColumn(form, scale, upper, 1, widest)];
  return scale > 0 ? [first, second] : [second, first];
}
