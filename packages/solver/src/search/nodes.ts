import type { Child } from './branching/branching.ts';
import type { WarmStart } from './relaxation.ts';

/** The ranges that a branched node changed, on top of its parent's: nodes store differences only. */
export interface Path {
  readonly parent: Path | undefined;
  /** Column, lower, upper, column, ... */
  readonly ranges: readonly number[];
  /** A decision on the way here was on something else than an integer. */
  readonly splitOnRanges: boolean;
}

/** A part of the search space that waits its turn. */
export class Node {
  readonly path: Path | undefined;
  readonly child: Child;
  readonly depth: number;
  readonly parentBound: number;
  bound: number;
  readonly warmStart: WarmStart | undefined;

  constructor(
    path: Path | undefined,
    child: Child,
    depth: number,
    parentBound: number,
    warmStart: WarmStart | undefined,
  ) {
    this.path = path;
    this.child = child;
    this.depth = depth;
    this.parentBound = parentBound;
    this.bound = Math.max(parentBound, child.bound);
    this.warmStart = warmStart;
  }
}

/** Among equal bounds the shallower node comes first: its box is the larger, and no part of the space starves. */
function precedes(a: Node, b: Node): boolean {
  return a.bound < b.bound || (a.bound === b.bound && a.depth < b.depth);
}

/** A binary heap, least bound first. */
export class NodeQueue {
  private readonly heap: Node[] = [];

  get size(): number {
    return this.heap.length;
  }

  get leastBound(): number {
    return this.heap.length > 0 ? this.heap[0].bound : Infinity;
  }

  push(node: Node): void {
    const { heap } = this;
    let at = heap.length;
    for (; at > 0 && precedes(node, heap[(at - 1) >> 1]); at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = node;
  }

  pop(): Node | undefined {
    const { heap } = this;
    const first = heap[0];
    const last = heap.pop();
    if (last === undefined || heap.length === 0) return first;
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++;
      if (!precedes(heap[child], last)) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = last;
    return first;
  }
}
