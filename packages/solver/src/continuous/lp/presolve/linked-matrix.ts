import { type Int, withDoubles, withIntegers } from '../../../linalg/arrays.ts';
import type { PackedLp } from '../packed-lp.ts';

/** A matrix whose entries come and go: each is in a doubly linked list of its row and one of its column, which end in -1. Lines are numbered as variables. */
export class LinkedMatrix {
  readonly first: Int32Array;
  readonly length: Int32Array;
  row: Int32Array;
  column: Int32Array;
  value: Float64Array;
  nextInRow: Int32Array;
  nextInColumn: Int32Array;
  private previousInRow: Int32Array;
  private previousInColumn: Int32Array;
  private used: Int = 0;
  /** The entries that were removed, linked as a row. */
  private firstFree: Int = -1;

  constructor({ lower, index }: PackedLp) {
    this.first = new Int32Array(lower.length).fill(-1);
    this.length = new Int32Array(lower.length);
    this.row = new Int32Array(index.length);
    this.column = new Int32Array(index.length);
    this.value = new Float64Array(index.length);
    this.nextInRow = new Int32Array(index.length);
    this.nextInColumn = new Int32Array(index.length);
    this.previousInRow = new Int32Array(index.length);
    this.previousInColumn = new Int32Array(index.length);
  }

  /** It comes first in both its lists. */
  insert(row: number, column: number, value: number): void {
    let entry = this.firstFree;
    if (entry >= 0) this.firstFree = this.nextInRow[entry];
    else entry = this.used++;
    if (entry >= this.row.length) this.reserve(entry + 1);
    const { first, length, previousInRow, previousInColumn } = this;
    this.row[entry] = row;
    this.column[entry] = column;
    this.value[entry] = value;
    this.nextInRow[entry] = first[row];
    this.nextInColumn[entry] = first[column];
    previousInRow[entry] = -1;
    previousInColumn[entry] = -1;
    if (first[row] >= 0) previousInRow[first[row]] = entry;
    if (first[column] >= 0) previousInColumn[first[column]] = entry;
    first[row] = entry;
    first[column] = entry;
    length[row]++;
    length[column]++;
  }

  remove(entry: number): void {
    const { first, length, nextInRow, nextInColumn, previousInRow, previousInColumn } = this;
    const row = this.row[entry];
    const column = this.column[entry];
    const left = previousInRow[entry];
    const right = nextInRow[entry];
    const above = previousInColumn[entry];
    const below = nextInColumn[entry];
    if (left >= 0) nextInRow[left] = right;
    else first[row] = right;
    if (right >= 0) previousInRow[right] = left;
    if (above >= 0) nextInColumn[above] = below;
    else first[column] = below;
    if (below >= 0) previousInColumn[below] = above;
    length[row]--;
    length[column]--;
    nextInRow[entry] = this.firstFree;
    this.firstFree = entry;
  }

  /** Searches the shorter line. -1 if there is no such entry. */
  find(row: number, column: number): number {
    const byRow = this.length[row] < this.length[column];
    const next = byRow ? this.nextInRow : this.nextInColumn;
    const crossing = byRow ? this.column : this.row;
    const wanted = byRow ? column : row;
    let entry = this.first[byRow ? row : column];
    while (entry >= 0 && crossing[entry] !== wanted) entry = next[entry];
    return entry;
  }

  private reserve(entries: number): void {
    this.row = withIntegers(this.row, entries);
    this.column = withIntegers(this.column, entries);
    this.value = withDoubles(this.value, entries);
    this.nextInRow = withIntegers(this.nextInRow, entries);
    this.nextInColumn = withIntegers(this.nextInColumn, entries);
    this.previousInRow = withIntegers(this.previousInRow, entries);
    this.previousInColumn = withIntegers(this.previousInColumn, entries);
  }
}
