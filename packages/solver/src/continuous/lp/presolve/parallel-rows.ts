import { scatter } from '../simplex/vertex.ts';
import type { Removals } from './removals.ts';
import { differenceOf, type WorkingLp } from './working-lp.ts';

/** Merges rows that are multiples of one another. The ratio of two weighted sums of a row is the same for all of them, and so is its key. */
export class ParallelRows {
  /** By the last bits of a key, the latest row that had it. */
  private readonly table: Int32Array;
  private readonly key: Int32Array;
  private readonly spread: Float64Array;

  constructor(
    private readonly lp: WorkingLp,
    private readonly removals: Removals,
  ) {
    this.table = new Int32Array(2 << (32 - Math.clz32(lp.variableCount - lp.columnCount)));
    this.key = new Int32Array(lp.variableCount);
    this.spread = new Float64Array(lp.columnCount);
  }

  run(): void {
    const { lp, table, key } = this;
    table.fill(-1);
    for (let row = lp.columnCount; row < lp.variableCount && !lp.isEmpty; row++) {
      if (lp.matrix.length[row] < 2) continue;
      key[row] = this.keyOf(row);
      let place = key[row] & (table.length - 1);
      for (let tries = 0; tries < 8 && table[place] >= 0 && key[table[place]] !== key[row]; tries++)
        place = (place + 1) & (table.length - 1);
      const factor = table[place] >= 0 && key[table[place]] === key[row] ? this.factorOf(row, table[place]) : 0;
      if (factor === 0) table[place] = row;
      else this.removals.merge(row, factor, table[place]);
    }
  }

  private keyOf(row: number): number {
    const { first, length, nextInRow, column, value } = this.lp.matrix;
    let one = 0;
    let other = 0;
    for (let e = first[row]; e >= 0; e = nextInRow[e]) {
      one += Math.abs(value[e]) * (1 + scatter(2 * column[e]));
      other += value[e] * (1 + scatter(2 * column[e] + 1));
    }
    this.lp.work += length[row];
    return (Math.abs(other / one) * 2 ** 29) | 0;
  }

  /** What `other` must be multiplied by to give `row`, or zero. */
  private factorOf(row: number, other: number): number {
    const { spread } = this;
    const { first, length, nextInRow, column, value } = this.lp.matrix;
    if (length[row] !== length[other]) return 0;
    for (let e = first[other]; e >= 0; e = nextInRow[e]) spread[column[e]] = value[e];
    let factor = value[first[row]] / spread[column[first[row]]];
    for (let e = first[row]; e >= 0 && factor !== 0; e = nextInRow[e])
      if (differenceOf(factor * spread[column[e]], value[e]) !== 0) factor = 0;
    for (let e = first[other]; e >= 0; e = nextInRow[e]) spread[column[e]] = 0;
    return factor;
  }
}
