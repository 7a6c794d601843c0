import { withDoubles } from './arrays.ts';
import type { Matrix } from './matrix.ts';
import { CANCELLED, NEGLIGIBLE, type SparseVector } from './sparse-vector.ts';

/** Extends a solution on a basis's kernel to the slacks of the rows outside it: each is its row's value less its right-hand side. */
export class OutsideRows {
  work: number = 0;
  private readonly matrix: Matrix;
  /** By row; all zero between calls. */
  private secondSum: Float64Array = new Float64Array(0);

  constructor(matrix: Matrix) {
    this.matrix = matrix;
  }

  /** Empties `rhs`. A row is outside if its slot is negative. */
  complete(rhs: SparseVector, out: SparseVector, slotOfRow: Int32Array): void {
    this.completeOne(rhs, out, slotOfRow, this.entriesUnder(out));
  }

  /** Extends `second` too, whose right-hand side is taken as zero outside, but only to the slacks that `out` gets. */
  completePair(rhs: SparseVector, out: SparseVector, second: SparseVector, slotOfRow: Int32Array): void {
    const matrix = this.matrix;
    const { columnCount, rowCount } = matrix;
    const entries = this.entriesUnder(out);
    if (3 * entries > rowCount && 6 * out.count > second.count) {
      this.completeBoth(rhs, out, second, slotOfRow);
      return;
    }
    const first = out.count;
    this.completeOne(rhs, out, slotOfRow, entries);
    for (let p = first; p < out.count; p++) {
      const slack = out.index[p];
      second.index[second.count++] = slack;
      second.value[slack] = matrix.rowTimes(slack - columnCount, second.value);
      this.work += 2 + matrix.rows.start[slack - columnCount + 1] - matrix.rows.start[slack - columnCount];
    }
  }

  private entriesUnder({ index, count }: SparseVector): number {
    const { columnCount, columnStart, columnEnd } = this.matrix;
    let entries = 0;
    for (let p = 0; p < count; p++) {
      const j = index[p];
      if (j < columnCount) entries += columnEnd[j] - columnStart[j];
    }
    return entries;
  }

  /** With many entries it is cheaper to look at every row afterwards than to list the rows that are touched. */
  private completeOne(rhs: SparseVector, out: SparseVector, slotOfRow: Int32Array, entries: number): void {
    const { columnCount, rowCount, columnStart, columnEnd, columnRow, columnValue } = this.matrix;
    const { index: listed, value: residual } = rhs;
    const { index: outIndex, value: outValue } = out;
    const dense = 3 * entries > rowCount;
    let count = out.count;
    let listedCount = rhs.count;
    for (let p = 0; p < count; p++) {
      const j = outIndex[p];
      if (j >= columnCount) continue;
      const x = outValue[j];
      const end = columnEnd[j];
      if (dense) {
        for (let k = columnStart[j]; k < end; k++) residual[columnRow[k]] -= columnValue[k] * x;
        continue;
      }
      for (let k = columnStart[j]; k < end; k++) {
        const i = columnRow[k];
        const old = residual[i];
        if (old === 0) listed[listedCount++] = i;
        const rest = old - columnValue[k] * x;
        residual[i] = rest === 0 ? CANCELLED : rest;
      }
    }
    const visits = dense ? rowCount : listedCount;
    for (let p = 0; p < visits; p++) {
      const i = dense ? p : listed[p];
      const rest = residual[i];
      residual[i] = 0;
      if (slotOfRow[i] >= 0 || Math.abs(rest) <= NEGLIGIBLE) continue;
      outIndex[count++] = columnCount + i;
      outValue[columnCount + i] = -rest;
    }
    rhs.count = 0;
    out.count = count;
    this.work += entries + visits;
  }

  private completeBoth(rhs: SparseVector, out: SparseVector, second: SparseVector, slotOfRow: Int32Array): void {
    const { columnCount, rowCount, columnStart, columnEnd, columnRow, columnValue } = this.matrix;
    this.secondSum = withDoubles(this.secondSum, rowCount);
    const secondSum = this.secondSum;
    const residual = rhs.value;
    const { index: outIndex, value: outValue } = out;
    const { index: secondIndex, value: secondValue } = second;
    let count = out.count;
    let secondCount = second.count;
    for (let p = 0; p < count; p++) if (secondValue[outIndex[p]] === 0) secondIndex[secondCount++] = outIndex[p];
    let work = 2 * rowCount + count;
    for (let p = 0; p < secondCount; p++) {
      const j = secondIndex[p];
      if (j >= columnCount) continue;
      const x = outValue[j];
      const y = secondValue[j];
      const end = columnEnd[j];
      work += 2 + end - columnStart[j];
      for (let k = columnStart[j]; k < end; k++) {
        const i = columnRow[k];
        const entry = columnValue[k];
        residual[i] -= entry * x;
        secondSum[i] += entry * y;
      }
    }
    for (let i = 0; i < rowCount; i++) {
      const rest = residual[i];
      const sum = secondSum[i];
      residual[i] = 0;
      secondSum[i] = 0;
      if (slotOfRow[i] >= 0 || Math.abs(rest) <= NEGLIGIBLE) continue;
      const slack = columnCount + i;
      outIndex[count++] = slack;
      outValue[slack] = -rest;
      secondIndex[secondCount++] = slack;
      secondValue[slack] = sum;
    }
    rhs.count = 0;
    out.count = count;
    second.count = secondCount;
    this.work += work;
  }
}
