import { CANCELLATION_ROUNDING, EXACT_SPAN, FELT_ROUNDING, NEAR_RANGE } from '../numerics/tolerances/forms.ts';
import type { Affine, Ranges } from './affine.ts';

/**
 * How far rounding may move the values of a form whose huge terms cancel, as a penalty's do; 0 if that would not be felt. Adding
 * such terms up, in a coefficient or in a bound, loses what the small ones contribute. The form may repeat a column.
 */
export function cancellationError({ index, value, constant }: Affine, { lower, upper }: Ranges): number {
  let [rising, falling] = [Math.max(constant, 0), Math.max(-constant, 0)];
  let [total, largest] = [Math.abs(constant), Math.abs(constant)];
  for (let k = 0; k < index.length; k++) {
    const first = value[k] * Math.max(-NEAR_RANGE, Math.min(lower[index[k]], NEAR_RANGE));
    const last = value[k] * Math.max(-NEAR_RANGE, Math.min(upper[index[k]], NEAR_RANGE));
    const size = Math.max(Math.abs(first), Math.abs(last));
    rising += Math.max(first, last, 0);
    falling += Math.max(-first, -last, 0);
    total += size;
    largest = Math.max(largest, size);
  }
  const error = CANCELLATION_ROUNDING * Math.min(rising, falling, total - largest);
  return error > FELT_ROUNDING && error < Infinity ? error : 0;
}

/** The same, but 0 where the numbers have so few digits that their sums are exact. */
export function roundingOfSums(form: Affine, ranges: Ranges): number {
  const error = cancellationError(form, ranges);
  if (error === 0 || form.error) return error;
  const grain = 2 ** Math.ceil(Math.log2(error / CANCELLATION_ROUNDING / EXACT_SPAN));
  return form.constant % grain === 0 && form.value.every((entry) => entry % grain === 0) ? 0 : error;
}
