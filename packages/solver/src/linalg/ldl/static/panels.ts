import { minus, pairAt, setPair, times, twiceAt } from '../../pairs.ts';
import { PanelProduct } from './panel-product.ts';
import type { PivotRule } from './pivot-rule.ts';
import { PANEL, padded } from './plan.ts';
import type { Storage } from './storage.ts';

/** Multiply-adds between two questions whether to stop: a few milliseconds. */
const OPERATIONS_PER_CHECK = 2e7;

/** The long columns of L, by the left-looking supernodal method (Ng and Peyton): a panel takes in the earlier ones that reach it. */
export class Panels {
  /** By column. */
  readonly inverse: Float64Array;
  /** Multiply-adds so far, and the entries that their sums were subtracted from. */
  operations: number = 0;
  scattered: number = 0;
  private readonly pivot: Float64Array;
  private readonly product: PanelProduct;
  /** By unit, the list of the panels that reach it next; and the first of a panel's rows that has yet to update another. */
  private readonly firstWaiting: Int32Array;
  private readonly nextWaiting: Int32Array;
  private readonly reached: Int32Array;
  private nextCheck: number = OPERATIONS_PER_CHECK;

  constructor(
    private readonly storage: Storage,
    private readonly rule: PivotRule,
    private readonly shouldStop: () => boolean,
  ) {
    this.inverse = new Float64Array(storage.size);
    this.pivot = new Float64Array(storage.size);
    this.product = new PanelProduct(storage);
    this.firstWaiting = new Int32Array(storage.unitCount + 1);
    this.nextWaiting = new Int32Array(storage.unitCount);
    this.reached = new Int32Array(storage.unitCount);
  }

  /** False after a stop. */
  eliminate(): boolean {
    const { storage, firstWaiting } = this;
    const { node, nodeStart, nodeEnd, lightCount, unitCount, size } = storage;
    const { rowAt } = this.product;
    firstWaiting.fill(-1, lightCount);
    for (let u = lightCount; u < unitCount; u++) {
      const first = nodeStart[u];
      for (let q = first; q < nodeEnd[u]; q++) rowAt[node[q]] = storage.rowAt(u, q - first);
      rowAt[size] = 0;
      while (firstWaiting[u] >= 0) {
        const earlier = firstWaiting[u];
        firstWaiting[u] = this.nextWaiting[earlier];
        this.enlist(earlier, this.update(u, earlier));
        if (this.operations < this.nextCheck) continue;
        this.nextCheck = this.operations + OPERATIONS_PER_CHECK;
        if (this.shouldStop()) return false;
      }
      const width = storage.widthOf(u);
      for (let c = 0; c < width; c += 4) this.eliminateBlock(u, c, Math.min(4, width - c));
      for (let c = 0; c < width; c++) rowAt[node[first + c]] = 0;
      this.enlist(u, first + padded(width));
    }
    return true;
  }

  private enlist(unit: number, listed: number): void {
    const { node, nodeEnd, unitOf } = this.storage;
    if (listed >= nodeEnd[unit]) return;
    this.reached[unit] = listed;
    this.nextWaiting[unit] = this.firstWaiting[unitOf[node[listed]]];
    this.firstWaiting[unitOf[node[listed]]] = unit;
  }

  /** Returns the earlier panel's first row beyond the unit. */
  private update(unit: number, earlier: number): number {
    const { storage, product } = this;
    const { node, nodeStart, nodeEnd, unitOf, diagonalAt } = storage;
    const depth = storage.widthOf(earlier);
    const base = nodeStart[earlier];
    const first = this.reached[earlier];
    const end = nodeEnd[earlier];
    let count = 0;
    for (; first + count < end && unitOf[node[first + count]] === unit; count++) {
      product.columnAt[count] = diagonalAt[node[first + count]] - product.rowAt[node[first + count]];
      this.scaleRow(earlier, first + count - base, depth, count);
    }
    for (let row = (first - base) & ~3; base + row < end; row += 4) {
      const reach = Math.min(count, padded(base + row + 4 - first));
      product.subtract(storage.rowAt(earlier, row), depth, base + row, reach);
    }
    this.scattered += count * (end - first - (count >> 1));
    this.operations += depth * count * (end - first - (count >> 1));
    return first + count;
  }

  private scaleRow(unit: number, row: number, depth: number, place: number): void {
    const { pivot, storage } = this;
    const { scaled } = this.product;
    const { value } = storage;
    const from = storage.rowAt(unit, row);
    const column = storage.firstColumn[unit];
    for (let k = 0; k < depth; k++) scaled[PANEL * place + k] = value[from + 4 * k] * pivot[column + k];
  }

  /** Eliminates the panel's `count` columns from `first` on, whose own rows are one strip. */
  private eliminateBlock(unit: number, first: number, count: number): void {
    const { storage, product, pivot, inverse } = this;
    const { value, node, nodeStart } = storage;
    const { scaled, columnAt } = product;
    const rows = storage.nodeEnd[unit] - nodeStart[unit];
    const column = storage.firstColumn[unit] + first;
    for (let c = 0; c < count; c++) {
      columnAt[c] = 4 * (first + c);
      this.scaleRow(unit, first + c, first, c);
    }
    for (let row = first; row < rows && first > 0; row += 4)
      product.subtract(storage.rowAt(unit, row), first, nodeStart[unit] + row, count);

    const corner = storage.rowAt(unit, first) + 4 * first;
    for (let c = 0; c < count; c++) {
      pivot[column + c] = this.rule.accept(node[nodeStart[unit] + first + c], value[corner + 5 * c]);
      inverse[column + c] = 1 / pivot[column + c];
      for (let i = c + 1; i < count; i++) {
        scaled[4 * i + c] = value[corner + 4 * c + i];
        value[corner + 4 * c + i] *= inverse[column + c];
        for (let j = c + 1; j <= i; j++) value[corner + 4 * j + i] -= value[corner + 4 * c + i] * scaled[4 * j + c];
      }
    }
    const step = 4 * storage.widthOf(unit);
    for (let c = 0; c < count; c++) this.finishColumn(corner + step, step, (rows - first - 1) >> 2, c, column + c);
    this.operations += count * (first + 2) * (rows - first);
  }

  /** In those strips, whose block of columns begins at `from`: takes the block's earlier columns off column c, and divides it by its pivot. */
  private finishColumn(from: number, step: number, strips: number, c: number, column: number): void {
    const { value } = this.storage;
    const { scaled } = this.product;
    const inverse = twiceAt(this.inverse, column);
    for (let strip = 0, at = from; strip < strips; strip++) {
      let top = pairAt(value, at + 4 * c);
      let bottom = pairAt(value, at + 4 * c + 2);
      for (let k = 0; k < c; k++) {
        const factor = twiceAt(scaled, 4 * c + k);
        top = minus(top, times(pairAt(value, at + 4 * k), factor));
        bottom = minus(bottom, times(pairAt(value, at + 4 * k + 2), factor));
      }
      setPair(value, at + 4 * c, times(top, inverse));
      setPair(value, at + 4 * c + 2, times(bottom, inverse));
      at += step;
    }
  }
}
