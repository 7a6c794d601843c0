import type { Int } from '../../arrays.ts';
import { lowerTriangleOf, type Pairs } from '../pattern.ts';
import { PANEL, type Plan, padded } from './plan.ts';

/** The first values belong to no entry. They take what is written to a row that is not there. */
const SPARE = 4 * PANEL;

/**
 * Where each entry of L lies. A light column is its pivot and then its entries. A panel is in strips of four rows, its own rows first,
 * and a strip holds four values for each column in turn. Rows are named by their nodes, and a strip is filled up with the node `size`.
 */
export class Storage {
  readonly size: Int;
  readonly lightCount: Int;
  readonly unitCount: Int;
  readonly firstColumn: Int32Array;
  value: Float64Array;
  node: Int32Array;
  /** By unit. */
  readonly valueStart: Int32Array;
  readonly nodeStart: Int32Array;
  readonly nodeEnd: Int32Array;
  /** By node. */
  readonly unitOf: Int32Array;
  readonly diagonalAt: Int32Array;
  /** By pair of the matrix. */
  entryAt: Int32Array;
  /** For each light column, and each of its rows in turn: where that row meets the column's earlier ones, and itself. */
  target: Int32Array;
  private readonly order: Int32Array;
  private readonly parent: Int32Array;
  private readonly height: Int32Array;
  private readonly start: Int32Array;
  private readonly column: Int32Array;
  private readonly source: Int32Array;

  constructor(plan: Plan, pairs: Pairs) {
    const triangle = lowerTriangleOf(pairs, plan.order);
    this.size = plan.order.length;
    this.lightCount = plan.lightCount;
    this.unitCount = plan.parent.length;
    this.firstColumn = plan.firstColumn;
    this.order = plan.order.slice();
    this.parent = plan.parent;
    this.height = plan.height;
    this.start = triangle.start;
    this.column = triangle.column;
    this.source = triangle.source;
    this.valueStart = new Int32Array(this.unitCount + 1);
    this.nodeStart = new Int32Array(this.unitCount + 1);
    this.nodeEnd = new Int32Array(this.unitCount);
    this.unitOf = new Int32Array(this.size + 1);
    this.diagonalAt = new Int32Array(this.size);
    this.value = new Float64Array(0);
    this.node = new Int32Array(0);
    this.entryAt = new Int32Array(0);
    this.target = new Int32Array(0);
  }

  widthOf(unit: number): number {
    return this.firstColumn[unit + 1] - this.firstColumn[unit];
  }

  /** Where a panel's row begins. Its entries are four apart. */
  rowAt(unit: number, row: number): number {
    return this.valueStart[unit] + Math.imul(row & ~3, this.widthOf(unit)) + (row & 3);
  }

  /** The large arrays are made here, so that compiled code need not copy them. */
  lay(targets: number): void {
    const { order, height, firstColumn, valueStart, nodeStart, nodeEnd, unitCount, lightCount } = this;
    valueStart[0] = SPARE;
    for (let u = 0; u < unitCount; u++) {
      const width = this.widthOf(u);
      const own = u < lightCount ? 1 : padded(width);
      const rows = own + (u < lightCount ? height[u] : padded(height[u]));
      nodeEnd[u] = nodeStart[u] + own;
      nodeStart[u + 1] = nodeStart[u] + rows;
      valueStart[u + 1] = valueStart[u] + Math.imul(rows, width);
      if (u + 1 === lightCount) valueStart[u + 1] = padded(valueStart[u + 1]);
    }
    this.value = new Float64Array(valueStart[unitCount]);
    this.node = new Int32Array(nodeStart[unitCount]).fill(this.size);
    this.entryAt = new Int32Array(this.source.length);
    this.target = new Int32Array(targets);
    this.unitOf[this.size] = unitCount;
    for (let u = 0; u < unitCount; u++) {
      for (let c = 0; c < this.widthOf(u); c++) {
        const own = order[firstColumn[u] + c];
        this.node[nodeStart[u] + c] = own;
        this.unitOf[own] = u;
        this.diagonalAt[own] = this.rowAt(u, c) + 4 * c;
      }
    }
    this.placeRows();
  }

  /** A row is in every unit on the paths from its entries up to its own unit. */
  private placeRows(): void {
    const { order, parent, height, start, column, source, firstColumn, lightCount, unitCount, size } = this;
    const { node, nodeStart, nodeEnd, valueStart, unitOf, diagonalAt, entryAt, target } = this;
    const visitedBy = new Int32Array(unitCount).fill(-1);
    const visited = new Int32Array(lightCount);
    const nextTarget = new Int32Array(lightCount + 1);
    // The present row meets a node's column at begins[its unit] + within[node].
    const begins = new Int32Array(unitCount);
    const within = new Int32Array(size);
    for (let u = 0; u < lightCount; u++) nextTarget[u + 1] = nextTarget[u] + (Math.imul(height[u], height[u] + 1) >> 1);
    for (let row = 0; row < size; row++) {
      const own = order[row];
      within[own] = 4 * (row - firstColumn[unitOf[own]]);
      begins[unitOf[own]] = diagonalAt[own] - within[own];
      visitedBy[unitOf[own]] = row;
      let count = 0;
      for (let e = start[row]; e < start[row + 1]; e++) {
        const other = order[column[e]];
        for (let u = unitOf[other]; visitedBy[u] !== row; u = parent[u]) {
          const place = nodeEnd[u] - nodeStart[u];
          visitedBy[u] = row;
          node[nodeEnd[u]++] = own;
          begins[u] = u < lightCount ? valueStart[u] + place : this.rowAt(u, place);
          if (u < lightCount) visited[count++] = u;
        }
        entryAt[source[e]] = begins[unitOf[other]] + within[other];
      }
      for (let k = 0; k < count; k++) {
        const u = visited[k];
        let to = nextTarget[u];
        for (let q = nodeStart[u] + 1; q < nodeEnd[u]; q++) target[to++] = begins[unitOf[node[q]]] + within[node[q]];
        nextTarget[u] = to;
      }
    }
  }
}
