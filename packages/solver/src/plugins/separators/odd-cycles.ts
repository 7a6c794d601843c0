import { Accumulator } from '../../ir/affine.ts';
import { OVER, UNDER } from '../../ir/curves/curve.ts';
import { type ProductGraph, productGraphOf } from '../../ir/product-graph.ts';
import { CLEARLY_OFF_BOUND, CUT_ROUNDING, EDGE_TOLL, LEAST_FACTOR_WIDTH } from '../../numerics/tolerances/cuts.ts';
import type { CutSink, Separator, SeparatorView } from '../../search/contracts/separator.ts';
import { makeCut } from '../../search/relaxation/cut.ts';

/** A cycle counts as violated below this length. */
const VIOLATED = 0.99;
const WIDEST_RANGE = 1e5;
const MOST_CYCLES_A_VERTEX = 6;
/** A search first reaches this many vertices beyond its source's neighbours. It widens only while such short cycles are few. */
const FIRST_REACH = 20;
const WIDENING = 6;

/**
 * Triangle and longer odd-cycle cuts of the Boolean quadric polytope. With each factor scaled to [0, 1], d = u + v - 2 u v says, at a
 * corner of the box, whether the two ends of an edge differ. Around a cycle they differ an even number of times, so for an odd set F
 * of its edges, sum over F of (1 - d) plus sum over the others of d is at least 1. The inequality is multilinear, so what holds at
 * the corners holds in the box. A shortest path between a vertex's two copies in a doubled graph finds the most violated.
 */
class OddCycles implements Separator {
  readonly inTree: boolean = true;
  private readonly view: SeparatorView;
  private readonly vertices: readonly number[];
  /** Each vertex's edges, as the other end and the product's column. */
  private readonly start: Int32Array;
  private readonly head: Int32Array;
  private readonly product: Int32Array;
  private readonly difference: Float64Array;
  /** By copy: 2 * vertex + parity. */
  private readonly distance: Float64Array;
  private readonly cameBy: Int32Array;
  private readonly cameFrom: Int32Array;
  private readonly heap: number[] = [];
  private readonly heapKeys: number[] = [];
  private readonly onCycle: Int32Array;
  private readonly accumulator: Accumulator = new Accumulator();
  private stamp: number = 0;
  private nextSource: number = 0;

  constructor(view: SeparatorView, vertices: readonly number[], graph: ProductGraph) {
    this.view = view;
    this.vertices = vertices;
    const vertexOf = new Int32Array(graph.start.length).fill(-1);
    vertices.forEach((column, vertex) => {
      vertexOf[column] = vertex;
    });
    const head = new Int32Array(graph.partner.length);
    const product = new Int32Array(graph.partner.length);
    this.start = new Int32Array(vertices.length + 1);
    let count = 0;
    vertices.forEach((column, vertex) => {
      for (let edge = graph.start[column]; edge < graph.start[column + 1]; edge++) {
        if (vertexOf[graph.partner[edge]] < 0) continue;
        head[count] = vertexOf[graph.partner[edge]];
        product[count++] = graph.product[edge];
        view.terms.cutSides[graph.product[edge]] = UNDER | OVER;
      }
      this.start[vertex + 1] = count;
    });
    this.head = head.subarray(0, count);
    this.product = product.subarray(0, count);
    this.difference = new Float64Array(this.head.length);
    this.distance = new Float64Array(2 * vertices.length).fill(Infinity);
    this.cameBy = new Int32Array(2 * vertices.length);
    this.cameFrom = new Int32Array(2 * vertices.length);
    this.onCycle = new Int32Array(vertices.length);
  }

  separate(x: Float64Array, sink: CutSink): void {
    const { view, vertices, start, head } = this;
    const { lower, upper } = view.domain;
    for (let vertex = 0; vertex < vertices.length; vertex++)
      for (let edge = start[vertex]; edge < start[vertex + 1]; edge++) {
        const [a, b] = [vertices[vertex], vertices[head[edge]]];
        const [aWidth, bWidth] = [upper[a] - lower[a], upper[b] - lower[b]];
        const joint = x[this.product[edge]] - lower[a] * x[b] - lower[b] * x[a] + lower[a] * lower[b];
        const d = (x[a] - lower[a]) / aWidth + (x[b] - lower[b]) / bWidth - (2 * joint) / (aWidth * bWidth);
        // A cycle through a fixed column adds nothing to McCormick's planes.
        this.difference[edge] =
          Math.min(aWidth, bWidth) < LEAST_FACTOR_WIDTH ? Number.NaN : Math.min(Math.max(d, 0), 1);
      }
    const workLimit = view.otherWork + 400 * head.length + 1e5;
    const seen = new Set<number>();
    for (let reach = FIRST_REACH; 2 * seen.size < vertices.length && view.otherWork < workLimit; reach *= WIDENING) {
      for (let count = 0; count < vertices.length && view.otherWork < workLimit; count++) {
        this.nextSource = (this.nextSource + 1) % vertices.length;
        const column = vertices[this.nextSource];
        if (Math.min(x[column] - lower[column], upper[column] - x[column]) > CLEARLY_OFF_BOUND)
          this.searchFrom(this.nextSource, reach, seen, sink);
      }
      if (reach >= 2 * vertices.length) break;
    }
  }

  /** Dijkstra's method, out to half the violated length: a cycle is two such paths, of opposite parity, and an edge between them. */
  private searchFrom(source: number, reach: number, seen: Set<number>, sink: CutSink): void {
    const { distance, start, head, difference, heap } = this;
    const reached = [2 * source];
    const closings: [length: number, from: number, to: number, edge: number][] = [];
    let longest = VIOLATED;
    distance[2 * source] = 0;
    this.push(2 * source, 0);
    for (
      let left = reach + start[source + 1] - start[source];
      heap.length > 0 && left > 0 && 2 * this.heapKeys[0] <= longest;
    ) {
      const key = this.heapKeys[0];
      const copy = this.pop();
      if (key > distance[copy]) continue;
      left--;
      this.view.otherWork += 6 * (start[(copy >> 1) + 1] - start[copy >> 1]) + 20;
      for (let edge = start[copy >> 1]; edge < start[(copy >> 1) + 1]; edge++)
        for (let flips = 0; flips < 2; flips++) {
          const length = key + EDGE_TOLL + (flips ? 1 - difference[edge] : difference[edge]);
          const next = 2 * head[edge] + ((copy & 1) ^ flips);
          if (distance[next ^ 1] <= key && length + distance[next ^ 1] < longest) {
            closings.push([length + distance[next ^ 1], copy, next ^ 1, 2 * edge + flips]);
            if (closings.length === 8 * MOST_CYCLES_A_VERTEX) {
              closings.sort((a, b) => a[0] - b[0]).length = 3 * MOST_CYCLES_A_VERTEX;
              longest = closings[closings.length - 1][0];
            }
          }
          if (!(2 * length < longest && length < distance[next])) continue;
          if (distance[next] === Infinity) reached.push(next);
          distance[next] = length;
          this.cameBy[next] = 2 * edge + flips;
          this.cameFrom[next] = copy;
          this.push(next, length);
        }
    }
    heap.length = this.heapKeys.length = 0;
    let added = 0;
    for (const [, from, to, edge] of closings.sort((a, b) => a[0] - b[0])) {
      if (this.addCycle(source, from, to, edge, seen, sink)) added++;
      if (added === MOST_CYCLES_A_VERTEX) break;
    }
    for (const copy of reached) distance[copy] = Infinity;
  }

  /** False if the two paths cross, or the cycle was found before. Steps are 2 * edge, plus 1 if the edge is in F. */
  private addCycle(
    source: number,
    from: number,
    to: number,
    closing: number,
    seen: Set<number>,
    sink: CutSink,
  ): boolean {
    const steps = [from >> 1, closing];
    this.stamp++;
    for (const end of [from, to])
      for (let copy = end; copy !== 2 * source; copy = this.cameFrom[copy]) {
        if (this.onCycle[copy >> 1] === this.stamp || copy >> 1 === source) return false;
        this.onCycle[copy >> 1] = this.stamp;
        steps.push(this.cameFrom[copy] >> 1, this.cameBy[copy]);
      }
    let hash = 0;
    for (let k = 1; k < steps.length; k += 2)
      hash = (hash + Math.imul((2 * this.product[steps[k] >> 1] + (steps[k] & 1) + 7) ** 2, 0x9e3779b1)) | 0;
    if (steps.length < 6 || seen.has(hash >> 1)) return false;
    seen.add(hash >> 1);
    this.view.otherWork += 50 * steps.length;

    const { domain, root } = this.view;
    const { lower, upper } = domain;
    const { accumulator } = this;
    let global = true;
    for (let k = 0; k < steps.length; k += 2) {
      const edge = steps[k + 1] >> 1;
      const [a, b] = [this.vertices[steps[k]], this.vertices[this.head[edge]]];
      const [aWidth, bWidth] = [upper[a] - lower[a], upper[b] - lower[b]];
      // Written as `<=`: an edge in F adds d - 1, another -d.
      const sign = steps[k + 1] & 1 ? 1 : -1;
      const joint = (-2 * sign) / (aWidth * bWidth);
      accumulator
        .addColumn(this.product[edge], joint)
        .addColumn(a, sign / aWidth - joint * lower[b])
        .addColumn(b, sign / bWidth - joint * lower[a]);
      const corner = joint * lower[a] * lower[b];
      accumulator.addConstant(
        corner - CUT_ROUNDING * Math.abs(corner) - sign * (lower[a] / aWidth + lower[b] / bWidth) - (steps[k + 1] & 1),
      );
      global &&= aWidth === root.upper[a] - root.lower[a] && bWidth === root.upper[b] - root.lower[b];
    }
    const { index, value, constant } = accumulator.take();
    const cut = makeCut(index as number[], value as number[], -1 - constant, global ? root : domain);
    if (global) sink.addGlobal(cut);
    else sink.addLocal(cut);
    return true;
  }

  private push(copy: number, key: number): void {
    const { heap, heapKeys } = this;
    let at = heap.length;
    for (; at > 0 && heapKeys[(at - 1) >> 1] > key; at = (at - 1) >> 1) {
      heap[at] = heap[(at - 1) >> 1];
      heapKeys[at] = heapKeys[(at - 1) >> 1];
    }
    heap[at] = copy;
    heapKeys[at] = key;
  }

  private pop(): number {
    const { heap, heapKeys } = this;
    const first = heap[0];
    const last = heap.pop() as number;
    const key = heapKeys.pop() as number;
    if (heap.length === 0) return first;
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && heapKeys[child + 1] < heapKeys[child]) child++;
      if (heapKeys[child] >= key) break;
      heap[at] = heap[child];
      heapKeys[at] = heapKeys[child];
      at = child;
    }
    heap[at] = last;
    heapKeys[at] = key;
    return first;
  }
}

/** The bounded factors that lie on some cycle, or between two: what is left when leaves are peeled off. */
function coreOf({ factors, start, partner }: ProductGraph, { root }: SeparatorView): number[] {
  const bounded = factors.filter((column) => root.upper[column] - root.lower[column] < WIDEST_RANGE);
  const degree = new Int32Array(start.length);
  for (const column of bounded)
    for (let edge = start[column]; edge < start[column + 1]; edge++) degree[partner[edge]]++;
  const leaves = bounded.filter((column) => degree[column] < 2);
  for (const leaf of leaves)
    for (let edge = start[leaf]; edge < start[leaf + 1]; edge++) {
      const other = partner[edge];
      if (--degree[other] === 1 && root.upper[other] - root.lower[other] < WIDEST_RANGE) leaves.push(other);
    }
  return bounded.filter((column) => degree[column] >= 2);
}

export function oddCycleSeparator(view: SeparatorView): Separator | undefined {
  const graph = productGraphOf(view.problem);
  const core = coreOf(graph, view);
  return core.length >= 3 ? new OddCycles(view, core, graph) : undefined;
}
