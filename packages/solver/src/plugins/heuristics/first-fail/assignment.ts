import type { LinearRow } from '../../../linalg/row.ts';
import { TwoWayMatrix } from '../../../linalg/two-way-matrix.ts';
import { MOVE_FEASIBILITY } from '../../../numerics/tolerances/heuristics.ts';
import { largestOf } from '../../../numerics/vectors.ts';

export const OPEN: number = -1;

/**
 * Values for some binaries, with all that single rows then force. It keeps each side's room up to date in place of scanning the
 * row, which makes it several times as fast as the search's own propagation, and unfit for proofs: rounding may add up.
 * A side is 2 * row for the upper one, plus 1 for the lower.
 */
export class Assignment {
  work: number = 0;
  readonly matrix: TwoWayMatrix;
  /** By column: 0, 1 or `OPEN`. */
  readonly value: Int8Array;
  /** By side: how far the activity stays inside it, if the open columns do their best. */
  readonly room: Float64Array;
  /** The number of columns that have a value. */
  size: number = 0;
  private readonly trail: Int32Array;
  private readonly heaviest: Float64Array;
  private readonly pending: number[] = [];
  private readonly isPending: Uint8Array;
  private isBroken: boolean = false;

  constructor(rows: readonly LinearRow[], columnCount: number) {
    this.matrix = new TwoWayMatrix(rows, columnCount);
    this.value = new Int8Array(columnCount).fill(OPEN);
    this.trail = new Int32Array(columnCount);
    this.room = new Float64Array(2 * rows.length);
    this.isPending = new Uint8Array(2 * rows.length);
    this.heaviest = Float64Array.from(rows, (row) => largestOf(row.value) - MOVE_FEASIBILITY);
    rows.forEach(({ value, lower, upper }, row) => {
      this.room[2 * row] = value.reduce((room, a) => room - Math.min(a, 0), upper);
      this.room[2 * row + 1] = value.reduce((room, a) => room + Math.max(a, 0), -lower);
    });
    this.work += 20 * this.matrix.rowColumn.length;
  }

  /** Gives an open column its value. False if that breaks a row; undoing is the caller's. */
  decide(column: number, value: number): boolean {
    const { pending, isPending } = this;
    this.isBroken = false;
    this.set(column, value);
    for (let at = 0; at < pending.length; at++) {
      if (!this.isBroken) this.force(pending[at]);
      isPending[pending[at]] = 0;
    }
    pending.length = 0;
    return !this.isBroken;
  }

  undoTo(size: number): void {
    const { room } = this;
    const { columnStart, columnRow, columnValue } = this.matrix;
    while (this.size > size) {
      const column = this.trail[--this.size];
      const isOne = this.value[column] === 1;
      for (let at = columnStart[column], end = columnStart[column + 1]; at < end; at++) {
        const a = columnValue[at];
        room[2 * columnRow[at] + (a > 0 === isOne ? 0 : 1)] += Math.abs(a);
      }
      this.value[column] = OPEN;
    }
  }

  private set(column: number, value: number): void {
    const { room, heaviest, isPending } = this;
    const { columnStart, columnRow, columnValue } = this.matrix;
    const isOne = value === 1;
    const end = columnStart[column + 1];
    this.value[column] = value;
    this.trail[this.size++] = column;
    this.work += 10 + 3 * (end - columnStart[column]);
    for (let at = columnStart[column]; at < end; at++) {
      const a = columnValue[at];
      const side = 2 * columnRow[at] + (a > 0 === isOne ? 0 : 1);
      const left = room[side] - Math.abs(a);
      room[side] = left;
      if (left >= heaviest[side >> 1]) continue;
      if (left < -MOVE_FEASIBILITY) this.isBroken = true;
      if (!isPending[side]) this.pending.push(side);
      isPending[side] = 1;
    }
  }

  /** Sets the open columns of which one value would take more than the side's room. */
  private force(side: number): void {
    const { value } = this;
    const { rowStart, rowColumn, rowValue } = this.matrix;
    const room = this.room[side] + MOVE_FEASIBILITY;
    const isUpper = (side & 1) === 0;
    const end = rowStart[(side >> 1) + 1];
    this.work += end - rowStart[side >> 1];
    for (let at = rowStart[side >> 1]; at < end && !this.isBroken; at++)
      if (value[rowColumn[at]] === OPEN && Math.abs(rowValue[at]) > room)
        this.set(rowColumn[at], rowValue[at] > 0 === isUpper ? 0 : 1);
  }
}
