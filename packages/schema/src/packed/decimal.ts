/** Those that a double holds exactly. */
const POWERS_OF_TEN: Float64Array = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const SPLITTER: number = 2 ** 27 + 1;
/** Far more than the relative error of a quotient's correction. */
const DOUBT: number = 2 ** -40;

/** A 32-bit integer holds this many digits, and two of them more than a double is printed with. */
const CHUNK_DIGITS: number = 9;
const LEAST_FULL_CHUNK: number = 1e8;

export const POINT: number = 0x2e;
export const ZERO: number = 0x30;

/** a * b - product, exactly (Dekker). */
function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aLow * bLow - (product - aHigh * bHigh - aLow * bHigh - aHigh * bLow);
}

/** The double nearest to (head * 10^further + tail) * 10^exponent. */
function nearestDouble(head: number, tail: number, further: number, exponent: number): number {
  const high = head * POWERS_OF_TEN[further];
  const whole = high + tail;
  // One operation on exact numbers is rounded correctly (Clinger).
  if (whole <= Number.MAX_SAFE_INTEGER)
    return exponent < 0 ? whole / POWERS_OF_TEN[-exponent] : whole * POWERS_OF_TEN[exponent];
  if (exponent > 0) return Number.NaN;
  const divisor = POWERS_OF_TEN[0 - exponent];
  const low = productError(head, POWERS_OF_TEN[further], high) + (tail - (whole - high));
  const quotient = whole / divisor;
  const back = quotient * divisor;
  const correction = (whole - back - productError(quotient, divisor, back) + low) / divisor;
  const nearest = quotient + correction * (1 - DOUBT);
  return nearest === quotient + correction * (1 + DOUBT) ? nearest : Number.NaN;
}

/** The double nearest to the digits, read without their point, times 10^exponent. NaN where this quick way cannot tell. */
export function decimalAt(bytes: Uint8Array, from: number, to: number, exponent: number): number {
  if (Math.abs(exponent) >= POWERS_OF_TEN.length) return Number.NaN;
  let at = from;
  let head = 0;
  let tail = 0;
  let further = 0;
  for (; at < to && head < LEAST_FULL_CHUNK; at++) if (bytes[at] !== POINT) head = (10 * head + bytes[at] - ZERO) | 0;
  for (; at < to && further < CHUNK_DIGITS; at++) {
    if (bytes[at] === POINT) continue;
    tail = (10 * tail + bytes[at] - ZERO) | 0;
    further++;
  }
  return at < to ? Number.NaN : nearestDouble(head, tail, further, exponent);
}
