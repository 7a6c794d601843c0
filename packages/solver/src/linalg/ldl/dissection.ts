import { Random } from '../../numerics/random.ts';
import { denseDegreeOf } from './minimum-degree.ts';
import type { Adjacency } from './pattern.ts';
import { SEPARATOR, separate } from './separator.ts';

/** Separators within separated parts, so many deep. Nearly all of a factorisation's work is in the first few. */
const LEVELS = 7;
/** Minimum degree orders a smaller part as well. */
const SMALLEST_PART = 200;

/** All the work is at least this times the cube of a separator's size: a sixth for its own block, and far more for the rows beneath. */
const SEPARATOR_OPERATIONS = 1;

/** A part of the graph, numbered anew, with the original number of each node. */
interface Part extends Adjacency {
  readonly original: Int32Array;
}

function partWhere({ start, index, original }: Part, holds: (node: number) => boolean): Part {
  const number = new Int32Array(original.length);
  let count = 0;
  for (let node = 0; node < number.length; node++) number[node] = holds(node) ? count++ : -1;
  const part = { start: new Int32Array(count + 1), original: new Int32Array(count) };
  const neighbours = new Int32Array(index.length);
  for (let node = 0, end = 0; node < number.length; node++) {
    if (number[node] < 0) continue;
    for (let k = start[node]; k < start[node + 1]; k++) if (number[index[k]] >= 0) neighbours[end++] = number[index[k]];
    part.start[number[node] + 1] = end;
    part.original[number[node]] = original[node];
  }
  return { ...part, index: neighbours.subarray(0, part.start[count]) };
}

/**
 * Nested dissection: a separator is eliminated after the two parts that it leaves, so that they never fill each other. Returns each
 * node's stage, within which minimum degree chooses the order; or undefined after a stop, or if it is unlikely to need fewer
 * than `mostOperations`.
 */
export function dissect(graph: Adjacency, mostOperations: number, shouldStop?: () => boolean): Uint8Array | undefined {
  const stage = new Uint8Array(graph.start.length - 1);
  const random = new Random(1);
  function split(part: Part, level: number): boolean {
    if (level === 0 || part.original.length < SMALLEST_PART) return true;
    const sides = separate(part, random, shouldStop);
    if (sides === undefined) return false;
    let width = 0;
    for (let node = 0; node < sides.length; node++) {
      if (sides[node] !== SEPARATOR) continue;
      stage[part.original[node]] = level;
      width++;
    }
    if (SEPARATOR_OPERATIONS * width ** 3 > mostOperations) return false;
    const half = (side: number): Part => partWhere(part, (node) => sides[node] === side);
    return split(half(0), level - 1) && split(half(1), level - 1);
  }
  const denseDegree = denseDegreeOf(graph);
  const whole = { ...graph, original: new Int32Array(stage.length).map((_, node) => node) };
  const sparse = partWhere(whole, (node) => graph.start[node + 1] - graph.start[node] <= denseDegree);
  return split(sparse, LEVELS) ? stage : undefined;
}
