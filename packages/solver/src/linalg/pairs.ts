// Arithmetic on two doubles at once. scripts/compiler knows these functions by name, and turns them into SIMD instructions.

/** In arrays that hold two vectors, entry i of the first at 2i and of the second at 2i + 1: takes a multiple of one pair off another. */
export function subtractPair(
  target: Float64Array,
  to: number,
  factor: number,
  source: Float64Array,
  from: number,
): void {
  target[2 * to] -= factor * source[2 * from];
  target[2 * to + 1] -= factor * source[2 * from + 1];
}

/** Two numbers that compiled code keeps in one register. The functions on them are slow in JavaScript, and there only say what is meant. */
export type Pair = readonly [number, number];

export function pairOf(first: number, second: number): Pair {
  return [first, second];
}

export function twice(value: number): Pair {
  return [value, value];
}

export function firstOf(pair: Pair): number {
  return pair[0];
}

export function secondOf(pair: Pair): number {
  return pair[1];
}

/** That entry and the next. */
export function pairAt(array: Float64Array, at: number): Pair {
  return [array[at], array[at + 1]];
}

export function twiceAt(array: Float64Array, at: number): Pair {
  return [array[at], array[at]];
}

export function setPair(array: Float64Array, at: number, pair: Pair): void {
  array.set(pair, at);
}

export function plus(a: Pair, b: Pair): Pair {
  return [a[0] + b[0], a[1] + b[1]];
}

export function minus(a: Pair, b: Pair): Pair {
  return [a[0] - b[0], a[1] - b[1]];
}

export function times(a: Pair, b: Pair): Pair {
  return [a[0] * b[0], a[1] * b[1]];
}
