import { type Int, withIntegers } from '../arrays.ts';
import type { Adjacency } from './pattern.ts';

/** What a node's diagonal is expected to be. */
export const POSITIVE = 0;
export const NEGATIVE = 1;
/** Negative, but next to nothing until a positive neighbour has been eliminated. */
export const VANISHING = 2;

/** Nodes filed under their degree, in doubly linked lists. */
class DegreeQueue {
  count: Int = 0;
  private readonly head: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private readonly filedUnder: Int32Array;
  private least: Int = 0;

  constructor(size: number) {
    this.head = new Int32Array(size + 1).fill(-1);
    this.next = new Int32Array(size);
    this.previous = new Int32Array(size);
    this.filedUnder = new Int32Array(size);
  }

  add(node: number, degree: number): void {
    const first = this.head[degree];
    this.next[node] = first;
    this.previous[node] = -1;
    if (first >= 0) this.previous[first] = node;
    this.head[degree] = node;
    this.filedUnder[node] = degree;
    this.count++;
    if (degree < this.least) this.least = degree;
  }

  remove(node: number): void {
    const before = this.previous[node];
    const after = this.next[node];
    this.count--;
    if (before >= 0) this.next[before] = after;
    else this.head[this.filedUnder[node]] = after;
    if (after >= 0) this.previous[after] = before;
  }

  /** -1 when empty. */
  take(): number {
    while (this.least < this.head.length && this.head[this.least] < 0) this.least++;
    if (this.least === this.head.length) return -1;
    const node = this.head[this.least];
    this.remove(node);
    return node;
  }
}

/** Entries of lists that are read between two questions whether to stop. */
const READS_PER_CHECK = 2 ** 16;

const QUEUED = 0;
/** For its stage, or for a positive neighbour to go. */
const WAITING = 1;
const DENSE = 2;
/** Eliminated, or merged into a twin. */
const GONE = 3;

/**
 * The degree beyond which a node is set apart, to be eliminated last. Its list would be read as often as it is long, so nodes far
 * above the mean go too, while they are too few for their own dense block to matter.
 */
export function denseDegreeOf({ start, index }: Adjacency): number {
  const size = start.length - 1;
  const usual = Math.max(40, 10 * Math.sqrt(size));
  const least = Math.max(200, (10 * index.length) / size);
  const high: number[] = [];
  for (let node = 0; node < size; node++)
    if (start[node + 1] - start[node] > least) high.push(start[node + 1] - start[node]);
  high.sort((a, b) => b - a);
  let limit = usual;
  for (let rank = 0; rank < high.length && 2 * rank < high[rank]; rank++)
    if (high[rank + 1] !== high[rank]) limit = Math.min(usual, high[rank] - 1);
  return limit;
}

/**
 * An elimination order by approximate minimum degree (Amestoy, Davis and Duff). In the quotient graph an eliminated node stands for the
 * clique that it leaves, and nodes with the same neighbours are merged into one of greater weight.
 *
 * For factors that do not pivot, the order avoids zero pivots itself: a VANISHING node waits until a POSITIVE neighbour has gone, and
 * each of those releases only one.
 */
export class MinimumDegree {
  /** Entries of lists read so far. */
  work: number = 0;
  private readonly start: Int32Array;
  /** A node's list holds its cliques and then its plain neighbours. It never grows: a new clique replaces at least one entry. */
  private readonly list: Int32Array;
  private readonly cliqueCount: Int32Array;
  private readonly listLength: Int32Array;
  /** The members of every clique, end to end. */
  private members: Int32Array;
  private memberEnd: Int = 0;
  private readonly memberStart: Int32Array;
  private readonly memberCount: Int32Array;
  /** How many nodes a node stands for; after its elimination, how many its clique holds. */
  private readonly weight: Int32Array;
  /** Of the nodes that one stands for: how many are POSITIVE, or if negative, how many wait for a release. */
  private readonly credit: Int32Array;
  /** The nodes that one stands for, as a ring. */
  private readonly nextTwin: Int32Array;
  /** The weight of a clique outside the pivot's. */
  private readonly outside: Int32Array;
  private readonly seenBy: Int32Array;
  private readonly degree: Int32Array;
  private readonly state: Uint8Array;
  private readonly queue: DegreeQueue;
  /** The pivot's neighbours, chained by a hash of their lists. */
  private readonly hash: Int32Array;
  private readonly hashHead: Int32Array;
  private readonly hashNext: Int32Array;
  private readonly listedAt: Int32Array;
  private comparisons: Int = 0;
  private readonly order: Int32Array;
  private placed: Int = 0;
  private remaining: Int = 0;
  private currentStage: Int = 0;
  private readonly kinds: Uint8Array;
  private readonly stage: Uint8Array;
  private readonly lastStage: Int;
  private shouldStop: () => boolean = () => false;

  /**
   * With `byFill`, a node is rated by the fill that it would cause (Rothberg and Eisenstat), which is often but not always the better.
   * With `stage`, no node goes before all of a lower stage have gone.
   */
  constructor(
    graph: Adjacency,
    kinds: Uint8Array,
    private readonly byFill: boolean,
    stage?: Uint8Array,
  ) {
    const size = kinds.length;
    this.kinds = kinds.slice();
    this.stage = stage ?? new Uint8Array(size);
    this.lastStage = stage?.reduce((a, b) => Math.max(a, b), 0) ?? 0;
    this.start = graph.start;
    this.list = graph.index.slice();
    this.members = new Int32Array(2 * size);
    this.cliqueCount = new Int32Array(size);
    this.listLength = new Int32Array(size);
    this.memberStart = new Int32Array(size);
    this.memberCount = new Int32Array(size);
    this.weight = new Int32Array(size);
    this.credit = new Int32Array(size);
    this.nextTwin = new Int32Array(size);
    this.outside = new Int32Array(size);
    this.seenBy = new Int32Array(size);
    this.degree = new Int32Array(size);
    this.hash = new Int32Array(size);
    this.hashHead = new Int32Array(size);
    this.hashNext = new Int32Array(size);
    this.listedAt = new Int32Array(size);
    this.order = new Int32Array(size);
    this.state = new Uint8Array(size);
    this.queue = new DegreeQueue(size);
    const denseDegree = denseDegreeOf(graph);
    for (let node = 0; node < size; node++) {
      this.degree[node] = this.listLength[node] = graph.start[node + 1] - graph.start[node];
      this.weight[node] = 1;
      this.credit[node] = kinds[node] === POSITIVE ? 1 : kinds[node] === VANISHING ? -1 : 0;
      this.nextTwin[node] = node;
      this.seenBy[node] = this.hashHead[node] = -1;
      this.state[node] = this.degree[node] > denseDegree ? DENSE : WAITING;
      if (this.state[node] === WAITING) this.remaining++;
    }
  }

  /** Undefined once the factorisation is bound to need more than `mostOperations`, or after a stop. */
  run(mostOperations: number, shouldStop?: () => boolean): Int32Array | undefined {
    if (shouldStop) this.shouldStop = shouldStop;
    return this.placeAll(mostOperations) ? this.order.slice() : undefined;
  }

  /** @compiled */
  protected placeAll(mostOperations: number): boolean {
    const { kinds, state, order, lastStage } = this;
    let operations = 0;
    let nextCheck = READS_PER_CHECK;
    for (; this.remaining > 0; this.currentStage++) {
      for (let node = kinds.length - 1; node >= 0; node--) {
        // Whoever has not been released by the end never will be.
        if (this.currentStage > lastStage) this.credit[node] = Math.max(0, this.credit[node]);
        if (state[node] === WAITING) this.admit(node, 0);
      }
      for (let pivot = this.queue.take(); pivot >= 0; pivot = this.queue.take()) {
        const before = this.placed;
        this.eliminate(pivot);
        operations += ((this.placed - before) * this.weight[pivot] ** 2) / 2;
        // If each of n nodes has d neighbours or more, their columns hold n d / 2 entries, and so take n d^2 / 8 operations.
        const ahead = this.byFill || lastStage > 0 ? 0 : (this.queue.count * this.weight[pivot] ** 2) / 8;
        if (operations + ahead > mostOperations) return false;
        if (this.work < nextCheck) continue;
        if (this.shouldStop()) return false;
        nextCheck = this.work + READS_PER_CHECK;
      }
    }
    for (let kind = POSITIVE; kind <= VANISHING && this.placed < order.length; kind++)
      for (let node = 0; node < kinds.length; node++)
        if (state[node] === DENSE && kinds[node] === kind) order[this.placed++] = node;
    return true;
  }

  private mayGo(node: number): boolean {
    return this.credit[node] >= 0 && this.stage[node] <= this.currentStage;
  }

  /** `joined` of its neighbours are known to form a clique. */
  private admit(node: number, joined: number): void {
    if (!this.mayGo(node)) return;
    this.state[node] = QUEUED;
    const degree = this.degree[node];
    const fill = this.byFill ? Math.max(0, degree * (degree - 1) - joined * (joined - 1)) : 0;
    const key = this.byFill ? (2 * Math.sqrt(fill / Math.sqrt(this.weight[node]))) | 0 : degree;
    this.queue.add(node, Math.min(this.state.length, key));
  }

  private place(node: number): void {
    let twin = node;
    do {
      this.order[this.placed++] = twin;
      twin = this.nextTwin[twin];
    } while (twin !== node);
    this.state[node] = GONE;
    this.remaining -= this.weight[node];
  }

  private eliminate(pivot: number): void {
    const { state, weight, degree, credit } = this;
    this.place(pivot);
    this.formClique(pivot);
    this.countOutside(pivot);
    const { members, memberEnd } = this;
    const first = this.memberStart[pivot];
    for (let q = first; q < memberEnd; q++) {
      const node = members[q];
      if (this.relink(node, pivot) > 0 || !this.mayGo(node)) continue;
      // It has no neighbour outside the clique, so its elimination fills nothing.
      this.place(node);
      weight[pivot] -= weight[node];
      credit[pivot] += credit[node];
    }
    this.mergeTwins(first);
    this.release(first, credit[pivot]);
    let end = first;
    for (let q = first; q < memberEnd; q++) {
      const node = members[q];
      if (state[node] === GONE) continue;
      members[end++] = node;
      degree[node] = Math.min(degree[node] + weight[pivot], this.remaining) - weight[node];
      this.admit(node, weight[pivot] - weight[node]);
    }
    this.memberEnd = end;
    this.memberCount[pivot] = end - first;
  }

  /** The union of the pivot's cliques and neighbours, which absorbs those cliques. Its members leave the queue. */
  private formClique(pivot: number): void {
    const { start, list, memberStart, memberCount } = this;
    this.members = withIntegers(this.members, this.memberEnd + this.remaining);
    const { members } = this;
    memberStart[pivot] = this.memberEnd;
    this.weight[pivot] = 0;
    const firstPlain = start[pivot] + this.cliqueCount[pivot];
    for (let k = start[pivot]; k < firstPlain; k++) {
      const clique = list[k];
      for (let q = memberStart[clique], end = q + memberCount[clique]; q < end; q++) this.join(members[q], pivot);
      memberCount[clique] = this.weight[clique] = 0;
    }
    for (let k = firstPlain; k < start[pivot] + this.listLength[pivot]; k++) this.join(list[k], pivot);
  }

  private join(node: number, pivot: number): void {
    if (this.state[node] >= DENSE || this.seenBy[node] === pivot) return;
    if (this.state[node] === QUEUED) this.queue.remove(node);
    this.state[node] = WAITING;
    this.seenBy[node] = pivot;
    this.members[this.memberEnd++] = node;
    this.weight[pivot] += this.weight[node];
  }

  /** For each older clique that meets the pivot's, weighs the members outside the pivot's. */
  private countOutside(pivot: number): void {
    const { start, list, members, cliqueCount, seenBy, outside, weight } = this;
    for (let q = this.memberStart[pivot]; q < this.memberEnd; q++) {
      const node = members[q];
      for (let k = start[node], end = k + cliqueCount[node]; k < end; k++) {
        const clique = list[k];
        outside[clique] = (seenBy[clique] === pivot ? outside[clique] : weight[clique]) - weight[node];
        seenBy[clique] = pivot;
      }
    }
  }

  /** Drops from the node's list what the pivot's clique covers, and adds that clique. Returns a bound on the degree outside it. */
  private relink(node: number, pivot: number): number {
    const { list, outside, state, seenBy, weight } = this;
    const first = this.start[node];
    const oldPlain = first + this.cliqueCount[node];
    const oldEnd = first + this.listLength[node];
    let end = first;
    let reach = 0;
    let hash = 0;
    for (let k = first; k < oldPlain; k++) {
      const clique = list[k];
      if (outside[clique] <= 0) continue;
      reach += outside[clique];
      hash = (hash + clique) | 0;
      list[end++] = clique;
    }
    const firstPlain = end;
    for (let k = oldPlain; k < oldEnd; k++) {
      const neighbour = list[k];
      if (state[neighbour] >= DENSE || seenBy[neighbour] === pivot) continue;
      reach += weight[neighbour];
      hash = (hash + neighbour) | 0;
      list[end++] = neighbour;
    }
    list[end] = list[firstPlain];
    list[firstPlain] = pivot;
    this.cliqueCount[node] = firstPlain - first + 1;
    this.listLength[node] = end - first + 1;
    this.degree[node] = Math.min(this.degree[node], reach);
    this.hash[node] = (hash & 0x3fffffff) % state.length;
    this.work += oldEnd - first + 8;
    return reach;
  }

  private mergeTwins(first: number): void {
    const { members, memberEnd, state, hash, hashHead, hashNext } = this;
    for (let q = first; q < memberEnd; q++) {
      const node = members[q];
      if (state[node] === GONE) continue;
      let other = hashHead[hash[node]];
      while (other >= 0 && !this.areTwins(other, node)) other = hashNext[other];
      if (other >= 0) this.merge(other, node);
      else {
        hashNext[node] = hashHead[hash[node]];
        hashHead[hash[node]] = node;
      }
    }
    for (let q = first; q < memberEnd; q++) hashHead[hash[members[q]]] = -1;
  }

  private areTwins(a: number, b: number): boolean {
    const { start, list, listedAt, credit } = this;
    const length = this.listLength[a];
    if (length !== this.listLength[b] || credit[a] < 0 !== credit[b] < 0 || this.stage[a] !== this.stage[b])
      return false;
    const mark = ++this.comparisons;
    for (let k = 0; k < length; k++) listedAt[list[start[a] + k]] = mark;
    for (let k = 0; k < length; k++) if (listedAt[list[start[b] + k]] !== mark) return false;
    return true;
  }

  private merge(node: number, twin: number): void {
    const { nextTwin } = this;
    const after = nextTwin[node];
    nextTwin[node] = nextTwin[twin];
    nextTwin[twin] = after;
    this.weight[node] += this.weight[twin];
    this.credit[node] += this.credit[twin];
    this.state[twin] = GONE;
  }

  /** Spends the releases of the POSITIVE nodes just eliminated on the waiting members of their clique, least degree first. */
  private release(first: number, releases: number): void {
    const { members, credit, degree, state } = this;
    for (let left = releases; left > 0; ) {
      let chosen = -1;
      for (let q = first; q < this.memberEnd; q++) {
        const node = members[q];
        if (credit[node] < 0 && state[node] !== GONE && (chosen < 0 || degree[node] < degree[chosen])) chosen = node;
      }
      if (chosen < 0) return;
      const spent = Math.min(left, -credit[chosen]);
      credit[chosen] += spent;
      left -= spent;
    }
  }
}
