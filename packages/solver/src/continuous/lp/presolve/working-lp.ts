import type { Int } from '../../../linalg/arrays.ts';
import { ENDLESS_TERM, PRESOLVE_CANCELLATION, PRESOLVE_MISS } from '../../../numerics/tolerances/lp-presolve.ts';
import type { PackedLp } from '../packed-lp.ts';
import { LinkedMatrix } from './linked-matrix.ts';

/** The LP as presolve changes it, with the range of each row's activity. Arrays are by variable. */
export class WorkingLp {
  readonly columnCount: Int;
  readonly variableCount: Int;
  readonly matrix: LinkedMatrix;
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly isGone: Uint8Array;
  /** It has changed since it was last examined. */
  readonly isDue: Uint8Array;
  /** Some row or column has no value left. */
  isEmpty: boolean = false;
  removed: Int = 0;
  /** Entries read or changed. */
  work: number = 0;
  /** At 2 row: the sum of the finite least values of its terms, and the number of the others. At 2 row + 1, the same of the greatest. */
  private readonly finitePart: Float64Array;
  private readonly endlessTerms: Int32Array;

  constructor(lp: PackedLp) {
    this.columnCount = lp.columnCount;
    this.variableCount = lp.lower.length;
    this.matrix = new LinkedMatrix(lp);
    this.cost = lp.cost.slice();
    this.lower = lp.lower.slice();
    this.upper = lp.upper.slice();
    this.isGone = new Uint8Array(this.variableCount);
    this.isDue = new Uint8Array(this.variableCount).fill(1);
    this.finitePart = new Float64Array(2 * this.variableCount);
    this.endlessTerms = new Int32Array(2 * this.variableCount);
  }

  /** Sums the row's range anew, free of the rounding of its updates. Its columns become due. */
  measure(row: number): void {
    const { first, nextInRow, column, value } = this.matrix;
    this.finitePart[2 * row] = 0;
    this.finitePart[2 * row + 1] = 0;
    this.endlessTerms[2 * row] = 0;
    this.endlessTerms[2 * row + 1] = 0;
    for (let e = first[row]; e >= 0; e = nextInRow[e]) {
      this.count(row, column[e], value[e], 1);
      this.isDue[column[e]] = 1;
    }
  }

  leastOf(row: number): number {
    return this.endlessTerms[2 * row] > 0 ? -Infinity : this.finitePart[2 * row];
  }

  greatestOf(row: number): number {
    return this.endlessTerms[2 * row + 1] > 0 ? Infinity : this.finitePart[2 * row + 1];
  }

  /** Whether the entry's row keeps its column within the upper or the lower bound, whatever the other columns do. */
  implies(entry: number, isUpper: boolean): boolean {
    const row = this.matrix.row[entry];
    const column = this.matrix.column[entry];
    const value = this.matrix.value[entry];
    const rises = value > 0 === isUpper;
    const side = rises ? this.upper[row] : this.lower[row];
    const at = 2 * row + (rises ? 0 : 1);
    const own = value * (isUpper ? this.lower[column] : this.upper[column]);
    const isEndless = !(Math.abs(own) < ENDLESS_TERM);
    if (this.endlessTerms[at] !== +isEndless) return false;
    const reach = (side - this.finitePart[at] + (isEndless ? 0 : own)) / value;
    return isUpper ? reach <= this.upper[column] + PRESOLVE_MISS : reach >= this.lower[column] - PRESOLVE_MISS;
  }

  /** Narrows a column's bounds or a row's sides. */
  narrow(variable: number, from: number, to: number): void {
    const { lower, upper } = this;
    let low = Math.max(from, lower[variable]);
    let high = Math.min(to, upper[variable]);
    if (low > high + PRESOLVE_MISS) {
      this.isEmpty = true;
      return;
    }
    if (differenceOf(high, low) <= 0) {
      low = high === upper[variable] ? high : low;
      high = low;
    }
    this.setBounds(variable, low, high);
  }

  setBounds(variable: number, low: number, high: number): void {
    const { lower, upper } = this;
    if (low === lower[variable] && high === upper[variable]) return;
    if (variable < this.columnCount) this.countColumn(variable, -1);
    lower[variable] = low;
    upper[variable] = high;
    if (variable < this.columnCount) this.countColumn(variable, 1);
    this.isDue[variable] = 1;
  }

  /** Takes a constant out of a row. */
  shiftSides(row: number, constant: number): void {
    this.lower[row] = differenceOf(this.lower[row], constant);
    this.upper[row] = differenceOf(this.upper[row], constant);
  }

  addToEntry(row: number, column: number, amount: number): void {
    const { matrix } = this;
    const entry = matrix.find(row, column);
    const sum = entry < 0 ? amount : differenceOf(matrix.value[entry], -amount);
    this.work += Math.min(matrix.length[row], matrix.length[column]);
    if (entry >= 0) this.removeEntry(entry);
    if (sum === 0) return;
    matrix.insert(row, column, sum);
    this.count(row, column, sum, 1);
  }

  /** Takes `price` times the row off the costs. */
  priceOut(row: number, price: number): void {
    const { first, nextInRow, column, value } = this.matrix;
    for (let e = first[row]; e >= 0; e = nextInRow[e]) {
      this.cost[column[e]] = differenceOf(this.cost[column[e]], price * value[e]);
      this.isDue[column[e]] = 1;
    }
  }

  /** Of a row or a column. */
  remove(variable: number): void {
    const { first } = this.matrix;
    while (first[variable] >= 0) this.removeEntry(first[variable]);
    this.isGone[variable] = 1;
    this.removed++;
  }

  private removeEntry(entry: number): void {
    const { matrix, isDue } = this;
    const row = matrix.row[entry];
    const column = matrix.column[entry];
    this.count(row, column, matrix.value[entry], -1);
    isDue[row] = 1;
    isDue[column] = 1;
    matrix.remove(entry);
  }

  private countColumn(column: number, times: number): void {
    const { first, nextInColumn, row, value } = this.matrix;
    for (let e = first[column]; e >= 0; e = nextInColumn[e]) {
      this.count(row[e], column, value[e], times);
      this.isDue[row[e]] = 1;
    }
  }

  /** Adds a term to its row's range, or with -1 takes it out. */
  private count(row: number, column: number, value: number, times: number): void {
    const { finitePart, endlessTerms } = this;
    const atLower = value * this.lower[column];
    const atUpper = value * this.upper[column];
    const at = 2 * row + +(value < 0);
    if (Math.abs(atLower) < ENDLESS_TERM) finitePart[at] += times * atLower;
    else endlessTerms[at] += times;
    if (Math.abs(atUpper) < ENDLESS_TERM) finitePart[at ^ 1] += times * atUpper;
    else endlessTerms[at ^ 1] += times;
    this.work++;
  }
}

/** Zero where the two cancel. */
export function differenceOf(a: number, b: number): number {
  return Math.abs(a - b) < PRESOLVE_CANCELLATION * Math.abs(b) ? 0 : a - b;
}
