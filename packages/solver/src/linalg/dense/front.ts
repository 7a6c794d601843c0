import { NULL_COLUMN, PAIR_CANCELLATION } from '../../numerics/tolerances/linear-algebra.ts';
import type { Workspace } from './workspace.ts';

/** Columns eliminated before the rest of the front is updated, by one matrix product. */
const PANEL = 48;
/** Rows of that product per call: their packed strips stay in the second-level cache. */
const ROWS_PER_PRODUCT = 512;
/** Multiply-adds between two questions whether to stop: a few milliseconds. */
const OPERATIONS_PER_CHECK = 2e7;

/** D, a pivot at a time in the order of elimination, and the rule by which pivots are accepted. */
export class Pivots {
  /** The diagonal of the inverse of D, and beside the first of each 2 by 2 block, its other entry. */
  readonly inverse: Float64Array;
  readonly coupling: Float64Array;
  count: number = 0;
  negative: number = 0;
  /** Pivots that were replaced, or under a threshold, columns that had vanished. */
  irregular: number = 0;
  overflowed: boolean = false;
  /** A pivot must be this share of the largest entry in its column. At 0 the order is kept, and signs are enforced. */
  threshold: number = 0;
  /** Without a threshold, a pivot that times its sign is no more than `least` becomes `replacement` times its sign. */
  least: number = 0;
  replacement: number = 0;

  /** `signs` has the sign that is expected of each node's pivot. */
  constructor(readonly signs: Int8Array) {
    this.inverse = new Float64Array(signs.length);
    this.coupling = new Float64Array(signs.length);
  }
}

/**
 * A dense symmetric matrix in the workspace, of which the leading columns are eliminated: L takes their place, and the Schur complement
 * that of the rest. Within a panel each column is updated only when its turn comes, so a rejected pivot costs no more than that update.
 * Pivots are 1 by 1 or 2 by 2, by the threshold test of Duff and Reid.
 */
export class Front {
  /** Entry (i, j), for i >= j, is the workspace's double number `at + i + j * stride`. */
  at: number = 0;
  stride: number = 0;
  size: number = 0;
  /** Where the front's doubles end. Those between the matrix and there are free outside `eliminate`. */
  end: number = 0;
  /** Multiply-adds done so far. */
  operations: number = 0;
  private nextCheck: number = OPERATIONS_PER_CHECK;
  /** The panel's columns of L D, at the front's stride, and then room for the packed copies. */
  private unscaled: number = 0;
  private packed: number = 0;
  private panelStart: number = 0;
  private nodes: Int32Array = new Int32Array(0);
  private firstNode: number = 0;

  constructor(
    private readonly space: Workspace,
    private readonly pivots: Pivots,
    private readonly shouldStop: (() => boolean) | undefined,
  ) {}

  /** The doubles that a front takes. */
  static footprint(size: number): number {
    return (size + 11) * (size + 4 + 3 * (Math.min(size, PANEL) + 2));
  }

  /** Becomes a zero matrix, whose rows stand for the nodes listed from `firstNode` on. Pivoting permutes that list. */
  open(at: number, size: number, nodes: Int32Array, firstNode: number): void {
    this.at = at + (at & 1);
    this.size = size;
    // Even, for alignment, and no multiple of 4, lest a row's entries crowd into a few sets of the cache.
    this.stride = (size + 8) | 2;
    this.stride -= this.stride & 1;
    this.unscaled = this.at + this.stride * (size + 3);
    this.packed = this.unscaled + this.stride * (Math.min(size, PANEL) + 2);
    this.end = at + Front.footprint(size);
    this.nodes = nodes;
    this.firstNode = firstNode;
    this.space.reserve(this.end);
    this.space.kernels.clearLower(8 * this.at, 8 * this.stride, size);
  }

  /** Returns how many of the leading `candidates` columns were eliminated: they come first, then the others. -1 on overflow or a stop. */
  eliminate(candidates: number): number {
    let done = 0;
    let untried = candidates;
    let doneAtLastPass = 0;
    this.panelStart = 0;
    while (done < candidates) {
      if (done >= untried) {
        // Those that were rejected may pass now that they have been updated. A root has no parent to leave them to.
        if (done === doneAtLastPass && candidates < this.size) break;
        if (done === doneAtLastPass) this.dropColumn(done++);
        doneAtLastPass = done;
        untried = candidates;
      } else {
        const taken = this.pivots.threshold === 0 ? this.takeInOrder(done) : this.takeIfStable(done, candidates);
        if (taken === 0) this.swap(done, --untried, done);
        done += taken;
      }
      if (this.pivots.overflowed) return -1;
      if (done - this.panelStart >= PANEL && !this.updateRest(done)) return -1;
      if (this.operations >= this.nextCheck && this.stopped()) return -1;
    }
    return this.updateRest(done) ? done : -1;
  }

  private stopped(): boolean {
    this.nextCheck = this.operations + OPERATIONS_PER_CHECK;
    return this.shouldStop?.() ?? false;
  }

  /** Brings column k up to date from its diagonal down, as a column of L D. Returns where that column's row 0 would be. */
  private updatedColumn(k: number, eliminated: number): number {
    const { at, stride, unscaled, panelStart } = this;
    const column = unscaled + (k - panelStart) * stride;
    const rows = this.size - k;
    this.space.kernels.subtractColumns(
      8 * (column + k),
      8 * (at + k * stride + k),
      8 * (at + panelStart * stride + k),
      8 * (unscaled + k),
      8 * stride,
      rows,
      eliminated - panelStart,
    );
    this.operations += rows * (eliminated - panelStart + 1);
    return column;
  }

  private takeInOrder(k: number): number {
    const { pivots } = this;
    const column = this.updatedColumn(k, k);
    const sign = pivots.signs[this.nodes[this.firstNode + k]];
    let pivot = this.space.doubles[column + k];
    if (sign * pivot <= pivots.least) {
      pivot = sign * pivots.replacement;
      pivots.irregular++;
    }
    return this.takeSingle(k, column, pivot);
  }

  /** Eliminates column k, alone or with the candidate that has its largest entry. Returns the number of columns taken. */
  private takeIfStable(k: number, candidates: number): number {
    const { size, pivots } = this;
    const { doubles, kernels } = this.space;
    const column = this.updatedColumn(k, k);
    const a = doubles[column + k];
    const largest = kernels.largest(8 * (column + k + 1), size - k - 1);
    if (Math.max(largest, Math.abs(a)) <= NULL_COLUMN) return this.dropColumn(k);
    // NaN is accepted, and counts as overflow.
    if (!(Math.abs(a) < pivots.threshold * largest)) return this.takeSingle(k, column, a);
    const partner = placeOfLargest(doubles, column + k + 1, column + candidates) - column;
    if (partner < 0) return 0;

    this.swap(k + 1, partner, k + 1);
    const other = this.updatedColumn(k + 1, k);
    const b = doubles[column + k + 1];
    const c = doubles[other + k + 1];
    const first = kernels.largest(8 * (column + k + 2), size - k - 2);
    const second = kernels.largest(8 * (other + k + 2), size - k - 2);
    const determinant = Math.abs(a * c - b * b);
    const growth = Math.max(Math.abs(c) * first + Math.abs(b) * second, Math.abs(b) * first + Math.abs(a) * second);
    if (determinant > PAIR_CANCELLATION * b * b && determinant >= pivots.threshold * growth)
      return this.takePair(k, column, other);
    if (!(Math.abs(c) >= pivots.threshold * Math.max(second, Math.abs(b)) && Math.abs(c) > NULL_COLUMN)) {
      this.swap(k + 1, partner, k);
      return 0;
    }
    this.swap(k, k + 1, k);
    return this.takeSingle(k, this.updatedColumn(k, k), c);
  }

  private takeSingle(k: number, column: number, pivot: number): number {
    const { pivots } = this;
    this.space.kernels.scale(8 * (this.at + k * this.stride + k), 8 * (column + k), 1 / pivot, this.size - k);
    if (pivot < 0) pivots.negative++;
    if (!Number.isFinite(pivot)) pivots.overflowed = true;
    pivots.coupling[pivots.count] = 0;
    pivots.inverse[pivots.count++] = 1 / pivot;
    return 1;
  }

  private takePair(k: number, column: number, other: number): number {
    const { pivots, stride } = this;
    const { doubles } = this.space;
    const a = doubles[column + k];
    const b = doubles[column + k + 1];
    const c = doubles[other + k + 1];
    const determinant = a * c - b * b;
    const first = c / determinant;
    const coupling = -b / determinant;
    const second = a / determinant;
    const to = this.at + k * stride;
    doubles[to + k + 1] = 0;
    for (let i = k + 2; i < this.size; i++) {
      doubles[to + i] = first * doubles[column + i] + coupling * doubles[other + i];
      doubles[to + stride + i] = coupling * doubles[column + i] + second * doubles[other + i];
    }
    pivots.negative += determinant < 0 ? 1 : a < 0 ? 2 : 0;
    pivots.coupling[pivots.count] = coupling;
    pivots.inverse[pivots.count++] = first;
    pivots.coupling[pivots.count] = 0;
    pivots.inverse[pivots.count++] = second;
    return 2;
  }

  /** The matrix is singular: this unknown will be 0 in every solution. */
  private dropColumn(k: number): number {
    const { pivots } = this;
    this.space.kernels.scale(8 * (this.at + k * this.stride + k), 8 * (this.updatedColumn(k, k) + k), 0, this.size - k);
    pivots.irregular++;
    pivots.coupling[pivots.count] = 0;
    pivots.inverse[pivots.count++] = 0;
    return 1;
  }

  /** Exchanges rows and columns i <= j, also in the panel's columns of L D before `updated`. */
  private swap(i: number, j: number, updated: number): void {
    if (i === j) return;
    const { at, stride, size, nodes, firstNode } = this;
    const { doubles } = this.space;
    exchange(doubles, at + i, stride, at + j, stride, i);
    exchange(doubles, at + i * stride + i, 0, at + j * stride + j, 0, 1);
    exchange(doubles, at + i * stride + i + 1, 1, at + (i + 1) * stride + j, stride, j - i - 1);
    exchange(doubles, at + i * stride + j + 1, 1, at + j * stride + j + 1, 1, size - j - 1);
    exchange(doubles, this.unscaled + i, stride, this.unscaled + j, stride, updated - this.panelStart);
    const node = nodes[firstNode + i];
    nodes[firstNode + i] = nodes[firstNode + j];
    nodes[firstNode + j] = node;
    this.operations += 8 * size;
  }

  /** Subtracts the panel's L D L' from the columns after it, and opens a new panel. False after a stop. */
  private updateRest(done: number): boolean {
    const { at, stride, packed, panelStart } = this;
    const { kernels } = this.space;
    const depth = done - panelStart;
    const rows = this.size - done;
    this.panelStart = done;
    if (depth === 0 || rows === 0) return true;
    const second = packed + ((rows + 3) & ~3) * depth;
    kernels.pack(8 * packed, 8 * (at + panelStart * stride + done), 8 * stride, rows, depth);
    kernels.pack(8 * second, 8 * (this.unscaled + done), 8 * stride, rows, depth);
    for (let first = 0; first < rows; first += ROWS_PER_PRODUCT) {
      const last = Math.min(rows, first + ROWS_PER_PRODUCT);
      kernels.subtractProduct(8 * (at + done * stride + done), 8 * stride, 8 * packed, 8 * second, depth, first, last);
      this.operations += (depth * (last - first) * (last + first)) / 2;
      if (this.operations >= this.nextCheck && this.stopped()) return false;
    }
    return true;
  }
}

/** -1 if all are zero. */
function placeOfLargest(values: Float64Array, from: number, to: number): number {
  let place = -1;
  let largest = 0;
  for (let k = from; k < to; k++) {
    const size = Math.abs(values[k]);
    if (size <= largest) continue;
    largest = size;
    place = k;
  }
  return place;
}

function exchange(values: Float64Array, p: number, pStep: number, q: number, qStep: number, count: number): void {
  for (let k = 0; k < count; k++) {
    const value = values[p + k * pStep];
    values[p + k * pStep] = values[q + k * qStep];
    values[q + k * qStep] = value;
  }
}
