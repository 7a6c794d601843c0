/** Those that a double holds exactly. */
const POWERS_OF_TEN: Float64Array = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const SPLITTER: number = 2 ** 27 + 1;
/** Far more than the relative error of a quotient's correction. */
const DOUBT: number = 2 ** -40;

/** A double holds every whole number of this many digits. */
export const EXACT_DIGITS: number = 15;
const MOST_FURTHER_DIGITS: number = 4;

/** a * b - product, exactly (Dekker). */
function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aLow * bLow - (product - aHigh * bHigh - aLow * bHigh - aHigh * bLow);
}

/**
 * The double nearest to a whole number times 10^exponent. `head` has its first EXACT_DIGITS digits at most, and `tail` the
 * `further` ones. NaN where this quick way cannot tell.
 */
export function nearestDouble(head: number, tail: number, further: number, exponent: number): number {
  if (Math.abs(exponent) >= POWERS_OF_TEN.length || further > MOST_FURTHER_DIGITS) return Number.NaN;
  // One operation on exact numbers is rounded correctly (Clinger).
  if (further === 0) return exponent < 0 ? head / POWERS_OF_TEN[-exponent] : head * POWERS_OF_TEN[exponent];
  if (exponent > 0) return Number.NaN;
  const divisor = POWERS_OF_TEN[-exponent];
  const high = head * POWERS_OF_TEN[further];
  const low = productError(head, POWERS_OF_TEN[further], high) + tail;
  const quotient = high / divisor;
  const back = quotient * divisor;
  const correction = (high - back - productError(quotient, divisor, back) + low) / divisor;
  const nearest = quotient + correction * (1 - DOUBT);
  return nearest === quotient + correction * (1 + DOUBT) ? nearest : Number.NaN;
}
