import {
  LU_DROP,
  LU_SMALLEST_OPTIONAL_PIVOT,
  LU_SMALLEST_PIVOT,
  LU_SMALLEST_SINGLETON,
} from '../../numerics/tolerances/linear-algebra.ts';
import { type Int, withDoubles, withIntegers } from '../arrays.ts';
import { BASIC } from '../basis.ts';
import type { Matrix } from '../matrix.ts';
import { CountBuckets } from './count-buckets.ts';
import { LinePool } from './line-pool.ts';
import { PackedVectors } from './packed-vectors.ts';

const LINES_SEARCHED = 3;

/**
 * Sparse Gaussian elimination of a basis's kernel, the basic columns on the rows that are not basic: singletons first, then
 * Markowitz's rule with threshold pivoting. The kernel may be singular or oblong; what gets no pivot is left over.
 */
export class Elimination {
  /** A pivot is at least this share of the largest entry in its row. */
  threshold: number = 0.1;
  rank: Int = 0;
  /** Whether every row and column of the kernel got a pivot. */
  complete: boolean = true;
  work: number = 0;
  pivotRow: Int32Array = new Int32Array(0);
  pivotColumn: Int32Array = new Int32Array(0);
  pivotValue: Float64Array = new Float64Array(0);
  /** For each pivot, its multipliers by matrix row, and the rest of its row by matrix column. */
  readonly lower: PackedVectors = new PackedVectors();
  readonly upper: PackedVectors = new PackedVectors();

  private readonly rows: LinePool = new LinePool();
  private readonly columns: LinePool = new LinePool();
  private readonly rowBuckets: CountBuckets = new CountBuckets();
  private readonly columnBuckets: CountBuckets = new CountBuckets();
  private kernelRows: Int32Array = new Int32Array(0);
  private kernelRowCount: Int = 0;
  private readonly kernelColumns: Int32Array;
  private kernelColumnCount: Int = 0;
  private stack: Int32Array = new Int32Array(0);
  /** The pivot row, spread out by column; and the last row that was seen to have each column. */
  private readonly spread: Float64Array;
  private readonly seenIn: Int32Array;
  private chosenRow: Int = 0;
  private chosenColumn: Int = 0;

  constructor(columnCount: number) {
    this.kernelColumns = new Int32Array(columnCount);
    this.spread = new Float64Array(columnCount);
    this.seenIn = new Int32Array(columnCount);
  }

  run(matrix: Matrix, status: Uint8Array): void {
    this.load(matrix, status);
    const square = this.kernelRowCount === this.kernelColumnCount;
    const size = Math.max(this.kernelRowCount, this.kernelColumnCount);
    this.pivotRow = withIntegers(this.pivotRow, size);
    this.pivotColumn = withIntegers(this.pivotColumn, size);
    this.pivotValue = withDoubles(this.pivotValue, size);
    this.stack = withIntegers(this.stack, size);
    this.lower.reserve(size, this.rows.used);
    this.upper.reserve(size, this.rows.used);
    this.rank = 0;
    this.work += 8 * this.rows.used + 20 * size;
    this.takeColumnSingletons(square ? LU_SMALLEST_SINGLETON : LU_SMALLEST_OPTIONAL_PIVOT);
    if (this.rank < size) this.takeRowSingletons(square ? LU_SMALLEST_SINGLETON : LU_SMALLEST_OPTIONAL_PIVOT);
    if (this.rank < size) this.eliminateNucleus(matrix, size - this.rank, square);
    this.complete = this.rank === size;
  }

  /** Reads the kernel from the matrix's rows or from its columns, whichever have fewer entries outside it. */
  private load(matrix: Matrix, status: Uint8Array): void {
    const { columnCount, rowCount, columnStart, columnEnd, columnRow, columnValue } = matrix;
    const { start, index, value } = matrix.rows;
    this.kernelRows = withIntegers(this.kernelRows, rowCount);
    const { rows, columns, kernelRows, kernelColumns } = this;
    let count = 0;
    for (let j = 0; j < columnCount; j++) {
      kernelColumns[count] = j;
      count += +(status[j] === BASIC);
    }
    this.kernelColumnCount = count;
    let inColumns = 0;
    for (let t = 0; t < count; t++) inColumns += columnEnd[kernelColumns[t]] - columnStart[kernelColumns[t]];
    count = 0;
    for (let i = 0; i < rowCount; i++) {
      kernelRows[count] = i;
      count += +(status[columnCount + i] !== BASIC);
    }
    this.kernelRowCount = count;
    let inRows = 0;
    for (let t = 0; t < count; t++) inRows += start[kernelRows[t] + 1] - start[kernelRows[t]];
    const entries = Math.min(inRows, inColumns);
    rows.reserve(rowCount, entries);
    columns.reserve(columnCount, entries);
    this.work = entries;
    if (inRows < inColumns) {
      rows.used = 0;
      for (let t = 0; t < this.kernelRowCount; t++) {
        const i = kernelRows[t];
        rows.copyLine(i, index, value, start[i], start[i + 1], status, 0, true);
      }
      columns.transpose(kernelColumns, this.kernelColumnCount, rows, kernelRows, this.kernelRowCount);
    } else {
      columns.used = 0;
      for (let t = 0; t < this.kernelColumnCount; t++) {
        const j = kernelColumns[t];
        columns.copyLine(j, columnRow, columnValue, columnStart[j], columnEnd[j], status, columnCount, false);
      }
      rows.transpose(kernelRows, this.kernelRowCount, columns, kernelColumns, this.kernelColumnCount);
    }
  }

  private takeColumnSingletons(smallest: number): void {
    const { columns, rows, kernelColumns, kernelColumnCount, upper, lower } = this;
    this.takeSingletons(columns, rows, kernelColumns, kernelColumnCount, upper, lower, smallest);
  }

  private takeRowSingletons(smallest: number): void {
    const { columns, rows, kernelRows, kernelRowCount, upper, lower } = this;
    this.takeSingletons(rows, columns, kernelRows, kernelRowCount, lower, upper, smallest);
  }

  /** Pivots on each line with one live entry. The rest of the crossing line goes to `filled`, and nothing fills in. */
  private takeSingletons(
    lines: LinePool,
    crossing: LinePool,
    members: Int32Array,
    memberCount: number,
    filled: PackedVectors,
    empty: PackedVectors,
    smallest: number,
  ): void {
    const stack = this.stack;
    const byRow = lines === this.rows;
    const { live, index: lineIndex } = lines;
    const { live: crossingLive, index: crossingIndex, value: crossingValue } = crossing;
    const { index: outIndex, value: outValue } = filled;
    let top = 0;
    for (let t = 0; t < memberCount; t++) if (live[members[t]] === 1) stack[top++] = members[t];
    for (let next = 0; next < top; next++) {
      const line = stack[next];
      if (live[line] !== 1) continue;
      let place = lines.start[line];
      while (crossingLive[lineIndex[place]] < 0) place++;
      const pivot = lines.value[place];
      if (Math.abs(pivot) < smallest) continue;
      const other = lineIndex[place];
      live[line] = -1;
      crossingLive[other] = -1;
      const rank = this.rank++;
      const multiplier = byRow ? 1 / pivot : 1;
      let out = filled.start[rank];
      for (let k = crossing.start[other], end = k + crossing.length[other]; k < end; k++) {
        const neighbour = crossingIndex[k];
        if (live[neighbour] < 0) continue;
        outIndex[out] = neighbour;
        outValue[out++] = crossingValue[k] * multiplier;
        if (--live[neighbour] === 1) stack[top++] = neighbour;
      }
      filled.start[rank + 1] = out;
      empty.start[rank + 1] = empty.start[rank];
      this.pivotRow[rank] = byRow ? line : other;
      this.pivotColumn[rank] = byRow ? other : line;
      this.pivotValue[rank] = pivot;
    }
  }

  /** From here on only the rows hold values, and eliminated entries are removed at once. */
  private eliminateNucleus(matrix: Matrix, size: number, square: boolean): void {
    const { rows, columns, rowBuckets, columnBuckets } = this;
    rowBuckets.reset(matrix.rowCount, size);
    columnBuckets.reset(matrix.columnCount, size);
    for (let t = 0; t < this.kernelRowCount; t++) {
      const i = this.kernelRows[t];
      if (rows.live[i] < 0) continue;
      rows.compact(i, columns);
      rowBuckets.insert(i, rows.length[i]);
    }
    for (let t = 0; t < this.kernelColumnCount; t++) {
      const j = this.kernelColumns[t];
      if (columns.live[j] < 0) continue;
      columns.compact(j, rows);
      columnBuckets.insert(j, columns.length[j]);
    }
    const smallest = square ? LU_SMALLEST_PIVOT : LU_SMALLEST_OPTIONAL_PIVOT;
    for (let left = size; left > 0 && this.choosePivot(left, smallest); left--) {
      this.eliminate(this.chosenRow, this.chosenColumn);
    }
  }

  /** Looks through the shortest few lines for the stable entry that can fill in least. */
  private choosePivot(largestCount: number, smallest: number): boolean {
    const { rows, columns, rowBuckets, columnBuckets, threshold } = this;
    const { index, value, start, length } = rows;
    let bestFill = 0x3fffffff;
    let searched = 0;
    let found = false;
    for (let count = 1; count <= largestCount; count++) {
      const unbeatable = (count - 1) * (count - 1);
      for (let j = columnBuckets.first[count], next = 0; j >= 0; j = next) {
        next = columnBuckets.next[j];
        let tiny = 0;
        for (let p = columns.start[j], last = p + count; p < last; p++) {
          const i = columns.index[p];
          const fill = (count - 1) * (length[i] - 1);
          if (fill >= bestFill) continue;
          const size = Math.abs(value[rows.find(i, j)]);
          tiny += +(size < smallest);
          if (size < smallest || (count > 1 && size < threshold * this.largestInRow(i))) continue;
          bestFill = fill;
          found = true;
          this.chosenRow = i;
          this.chosenColumn = j;
        }
        if (tiny === count) this.dropColumn(j);
        if (found && (bestFill <= unbeatable || ++searched >= LINES_SEARCHED)) return true;
      }
      for (let i = rowBuckets.first[count]; i >= 0; i = rowBuckets.next[i]) {
        const least = Math.max(smallest, threshold * this.largestInRow(i));
        for (let k = start[i], end = k + count; k < end; k++) {
          const fill = (count - 1) * (columns.length[index[k]] - 1);
          if (fill >= bestFill || Math.abs(value[k]) < least) continue;
          bestFill = fill;
          found = true;
          this.chosenRow = i;
          this.chosenColumn = index[k];
        }
        if (found && (bestFill <= unbeatable + count - 1 || ++searched >= LINES_SEARCHED)) return true;
      }
    }
    return found;
  }

  /** It depends on the columns that have a pivot. Left in, it would be searched again for each later one. */
  private dropColumn(column: number): void {
    const { rows, columns, rowBuckets } = this;
    this.columnBuckets.remove(column, columns.length[column]);
    for (let p = columns.start[column], end = p + columns.length[column]; p < end; p++) {
      const i = columns.index[p];
      rowBuckets.remove(i, rows.length[i]);
      rows.removeAt(i, rows.find(i, column));
      rowBuckets.insert(i, rows.length[i]);
    }
  }

  private largestInRow(row: number): number {
    const { value, start, length } = this.rows;
    let largest = 0;
    for (let k = start[row], end = k + length[row]; k < end; k++) {
      const size = Math.abs(value[k]);
      if (size > largest) largest = size;
    }
    return largest;
  }

  private eliminate(row: number, column: number): void {
    const { rows, columns, rowBuckets, columnBuckets, lower, upper, spread, seenIn } = this;
    const rank = this.rank++;
    rowBuckets.remove(row, rows.length[row]);
    const pivotPlace = rows.find(row, column);
    const pivot = rows.value[pivotPlace];
    rows.removeAt(row, pivotPlace);
    columnBuckets.remove(column, columns.length[column]);
    columns.removeAt(column, columns.find(column, row));
    this.pivotRow[rank] = row;
    this.pivotColumn[rank] = column;
    this.pivotValue[rank] = pivot;

    const first = upper.start[rank];
    let last = first;
    upper.reserve(0, first + rows.length[row]);
    for (let k = rows.start[row], end = k + rows.length[row]; k < end; k++) {
      const j = rows.index[k];
      columnBuckets.remove(j, columns.length[j]);
      columns.removeAt(j, columns.find(j, row));
      if (Math.abs(rows.value[k]) <= LU_DROP) {
        columnBuckets.insert(j, columns.length[j]);
        continue;
      }
      spread[j] = rows.value[k];
      seenIn[j] = -1;
      upper.index[last] = j;
      upper.value[last++] = rows.value[k];
    }
    upper.start[rank + 1] = last;

    let out = lower.start[rank];
    lower.reserve(0, out + columns.length[column]);
    for (let p = columns.start[column], end = p + columns.length[column]; p < end; p++) {
      const i = columns.index[p];
      rowBuckets.remove(i, rows.length[i]);
      const place = rows.find(i, column);
      const entry = rows.value[place];
      rows.removeAt(i, place);
      if (Math.abs(entry) > LU_DROP) {
        lower.index[out] = i;
        lower.value[out++] = entry / pivot;
        if (last > first) this.subtractPivotRow(i, entry / pivot, first, last);
      }
      rowBuckets.insert(i, rows.length[i]);
    }
    lower.start[rank + 1] = out;

    for (let k = first; k < last; k++) {
      const j = upper.index[k];
      spread[j] = 0;
      columnBuckets.insert(j, columns.length[j]);
    }
    this.work += 60 + 15 * (last - first + columns.length[column]);
  }

  private subtractPivotRow(row: number, multiplier: number, first: number, last: number): void {
    const { rows, spread, seenIn } = this;
    const { index, value } = rows;
    let missing = last - first;
    for (let k = rows.start[row], end = k + rows.length[row]; k < end; k++) {
      const j = index[k];
      const entry = spread[j];
      if (entry === 0) continue;
      value[k] -= multiplier * entry;
      seenIn[j] = row;
      missing--;
    }
    this.work += 2 * rows.length[row] + 6 * missing;
    for (let k = first; missing > 0; k++) {
      const j = this.upper.index[k];
      if (seenIn[j] === row) continue;
      const place = rows.append(row, j);
      rows.value[place] = -multiplier * spread[j];
      this.columns.append(j, row);
      missing--;
    }
  }
}
