import { SMALLEST_DIVISOR } from '../numerics/tolerances/linear-algebra.ts';
import type { Matrix } from './matrix.ts';
import type { LinearRow } from './row.ts';

const PASSES = 4;
/** An entry this many binary orders below its row's largest is dust, and has no say in the scales. */
const DUST_ORDERS = 30;
const LARGEST_COLUMN_ORDER = 30;

const bits = new DataView(new ArrayBuffer(8));

/** The power of two in (size / 2, size]; 1 for a size too extreme to divide by. Scaling by one rounds nothing. */
export function powerOfTwoBelow(size: number): number {
  if (!(size > SMALLEST_DIVISOR && size < 1e100)) return 1;
  bits.setFloat64(0, size);
  bits.setUint32(0, bits.getUint32(0) & 0x7ff00000);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}

/** The divisor that brings a row's length, on scaled columns, into [1, 2). Pricing takes fewer steps so than by its largest entry. */
export function rowScaleFor(row: LinearRow, scale: Float64Array): number {
  let squares = 0;
  for (let k = 0; k < row.index.length; k++) {
    const entry = row.value[k] * scale[row.index[k]];
    squares += entry * entry;
  }
  return powerOfTwoBelow(Math.sqrt(squares));
}

/**
 * Factors for `Matrix.rescale`, given the scales that the matrix has now. Columns get the scales that bring the mean logarithm
 * of each row and column near zero (after Curtis and Reid), which one stray entry moves far less than it moves the mean of the
 * extremes. Rows are then equilibrated.
 */
export function rescalingFactors(matrix: Matrix, scale: Float64Array): Float64Array {
  const { columnCount, rowCount } = matrix;
  const { start, index, value } = matrix.rows;
  const order = columnOrders(matrix, scale);
  const factor = new Float64Array(columnCount + rowCount);
  for (let j = 0; j < columnCount; j++) {
    const clamped = Math.max(-LARGEST_COLUMN_ORDER, Math.min(LARGEST_COLUMN_ORDER, Math.round(order[j])));
    factor[j] = powerOfTwoBelow(1.5 * 2 ** clamped) / scale[j];
  }
  for (let i = 0; i < rowCount; i++) {
    let squares = 0;
    for (let k = start[i]; k < start[i + 1]; k++) squares += (value[k] * factor[index[k]]) ** 2;
    factor[columnCount + i] = powerOfTwoBelow(Math.sqrt(squares));
  }
  return factor;
}

function columnOrders(matrix: Matrix, scale: Float64Array): Float64Array {
  const { columnCount, rowCount, entryCount } = matrix;
  const { start, index, value } = matrix.rows;
  const logarithm = new Float64Array(entryCount);
  // A logarithm is slow, and most entries are like the one before.
  for (let k = 0, last = 1, lastLogarithm = 0; k < entryCount; k++) {
    const size = Math.abs(value[k]) / scale[index[k]];
    if (size !== last) lastLogarithm = Math.log2(size);
    logarithm[k] = lastLogarithm;
    last = size;
  }
  const order = new Float64Array(columnCount);
  const sum = new Float64Array(columnCount);
  const votes = new Float64Array(columnCount);
  for (let pass = 0; pass < PASSES; pass++) {
    sum.fill(0);
    votes.fill(0);
    for (let i = 0; i < rowCount; i++) {
      const first = start[i];
      const end = start[i + 1];
      if (end - first < 2) continue;
      let largest = -Infinity;
      let smallest = Infinity;
      let total = 0;
      for (let k = first; k < end; k++) {
        const size = logarithm[k] + order[index[k]];
        if (size > largest) largest = size;
        if (size < smallest) smallest = size;
        total += size;
      }
      const dust = largest - DUST_ORDERS;
      let count = end - first;
      if (smallest < dust) total = count = 0;
      for (let k = first; k < end && smallest < dust; k++) {
        const size = logarithm[k] + order[index[k]];
        if (size < dust) continue;
        total += size;
        count++;
      }
      if (count < 2) continue;
      for (let k = first, mean = total / count; k < end; k++) {
        if (smallest < dust && logarithm[k] + order[index[k]] < dust) continue;
        sum[index[k]] += mean - logarithm[k];
        votes[index[k]]++;
      }
    }
    for (let j = 0; j < columnCount; j++) if (votes[j] > 0) order[j] = sum[j] / votes[j];
  }
  return order;
}
