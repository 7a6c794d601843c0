/** The largest of the absolute values, or 0. */
export function largestOf(values: ArrayLike<number>): number {
  let largest = 0;
  for (let k = 0; k < values.length; k++) {
    // A comparison is several times quicker than Math.max, which here only keeps a NaN.
    const size = Math.abs(values[k]);
    if (!(size <= largest)) largest = Math.max(largest, size);
  }
  return largest;
}

/** Over the length of `a`. */
export function dotOf(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

/** Over the length of `values`. */
export function addMultiple(values: Float64Array, factor: number, step: Float64Array): void {
  for (let k = 0; k < values.length; k++) values[k] += factor * step[k];
}

export function sameValues(a: Float64Array, b: Float64Array): boolean {
  for (let j = 0; j < a.length; j++) if (a[j] !== b[j]) return false;
  return true;
}

/** A plain array of zeros that has its full size and holds fractions from the start, so that filling it copies nothing. */
export function zeros(count: number): number[] {
  const list = [0.5];
  list.length = count;
  return list.fill(0);
}

/** The first numbers as a plain array. `Array.from` takes several times as long. */
export function plainList(numbers: Float64Array, count: number = numbers.length): number[] {
  const list = zeros(count);
  for (let k = 0; k < count; k++) list[k] = numbers[k];
  return list;
}

/** The places of the keys in rising order; of equal keys, the earlier first. Short lists are far commoner, and a sort is slow on them. */
export function risingOrder(keys: readonly number[]): number[] {
  const order = keys.map((_, k) => k);
  if (keys.length > 12) return order.sort((a, b) => keys[a] - keys[b]);
  for (let k = 1; k < keys.length; k++) {
    let at = k;
    for (; at > 0 && keys[order[at - 1]] > keys[k]; at--) order[at] = order[at - 1];
    order[at] = k;
  }
  return order;
}
