import { type Int, withDoubles, withIntegers } from '../../../linalg/arrays.ts';
import { AT_LOWER, AT_UPPER, AT_ZERO, BASIC } from '../../../linalg/basis.ts';
import { REDUCED_COST_ROUNDING } from '../../../numerics/tolerances/safe-bound.ts';
import { differenceOf, type WorkingLp } from './working-lp.ts';

const FIXING = 0;
const BOUNDING = 1;
const FORCING = 2;
const TIGHTENING = 3;
const SUBSTITUTION = 4;
const ABSORPTION = 5;

/**
 * Records each reduction, before it is made, and later undoes them all on a basic solution. The stack holds pairs of an integer and a
 * double. After each undoing, the values, prices and statuses are those of the LP as it was before that reduction.
 */
export class UndoStack {
  /** By variable, but only the columns' values are restored. A row that is gone is basic, with no price, until an undoing says more. */
  readonly values: Float64Array;
  readonly prices: Float64Array;
  readonly statuses: Uint8Array;
  private integers: Int32Array = new Int32Array(0);
  private doubles: Float64Array = new Float64Array(0);
  private top: Int = 0;

  constructor(private readonly lp: WorkingLp) {
    this.values = new Float64Array(lp.variableCount);
    this.prices = new Float64Array(lp.variableCount);
    this.statuses = new Uint8Array(lp.variableCount).fill(BASIC);
  }

  /** The column goes, at that value. */
  noteFixing(column: number, value: number): void {
    const { lower, upper, cost } = this.lp;
    const side = value === lower[column] ? AT_LOWER : value === upper[column] ? AT_UPPER : AT_ZERO;
    this.pushLine(column, -1);
    this.push(lower[column] === upper[column] ? -1 : side, value);
    this.push(column, cost[column]);
    this.push(FIXING, 0);
  }

  /**
   * A row that is `factor` times a variable narrows its bounds to these. With `other`, the row is an equality with that column too, by
   * `otherFactor`, and it is that column's bounds that narrow them.
   */
  noteBounding(
    variable: number,
    from: number,
    to: number,
    row: number,
    factor: number,
    other: number,
    otherFactor: number,
  ): void {
    const gives = (+(from > this.lp.lower[variable]) << AT_LOWER) | (+(to < this.lp.upper[variable]) << AT_UPPER);
    if (gives === 0) return;
    this.push(other, otherFactor);
    this.push(row, factor);
    this.push(variable, gives);
    this.push(BOUNDING, 0);
  }

  /** The row meets its upper or its lower side only with every column at a bound. Their fixings follow. */
  noteForcing(row: number, isUpper: boolean): void {
    this.pushLine(row, -1);
    this.push(row, isUpper ? -1 : 1);
    this.push(FORCING, 0);
  }

  /** The row becomes an equality at that side. */
  noteTightening(row: number, side: number): void {
    this.push(row, side);
    this.push(TIGHTENING, 0);
  }

  /** The entry's column is replaced everywhere by way of its row, an equality. */
  noteSubstitution(entry: number): void {
    const { matrix, lower, cost } = this.lp;
    this.pushLine(matrix.column[entry], entry);
    this.pushLine(matrix.row[entry], entry);
    this.push(matrix.row[entry], lower[matrix.row[entry]]);
    this.push(matrix.column[entry], cost[matrix.column[entry]]);
    this.push(SUBSTITUTION, matrix.value[entry]);
  }

  /** The entry's column, which has no other, becomes part of the row's range. It has a cost only if the row is an equality. */
  noteAbsorption(entry: number): void {
    const { matrix, lower, upper, cost } = this.lp;
    const row = matrix.row[entry];
    const column = matrix.column[entry];
    this.pushLine(row, entry);
    this.push(row, lower[row]);
    this.push(row, upper[row]);
    this.push(column, lower[column]);
    this.push(column, upper[column]);
    this.push(column, cost[column]);
    this.push(ABSORPTION, matrix.value[entry]);
  }

  /** It leaves the records, so that it can be done for another solution. */
  undoAll(): void {
    const height = this.top;
    while (this.top > 0) {
      const kind = this.integers[--this.top];
      if (kind === FIXING) this.undoFixing();
      else if (kind === BOUNDING) this.undoBounding();
      else if (kind === FORCING) this.undoForcing();
      else if (kind === SUBSTITUTION) this.undoSubstitution(this.doubles[this.top]);
      else if (kind === ABSORPTION) this.undoAbsorption(this.doubles[this.top]);
      else if (this.statuses[this.integers[--this.top]] !== BASIC)
        this.statuses[this.integers[this.top]] = this.doubles[this.top] | 0;
    }
    this.top = height;
  }

  /** For a variable with equal bounds that is not basic: it rests on the one that its price presses on. */
  setPressed(variable: number, price: number): void {
    this.prices[variable] = price;
    this.statuses[variable] = price < 0 ? AT_UPPER : AT_LOWER;
  }

  private setBasic(variable: number): void {
    this.prices[variable] = 0;
    this.statuses[variable] = BASIC;
  }

  private undoFixing(): void {
    const { integers, doubles } = this;
    this.top -= 2;
    const at = this.top;
    const column = integers[at + 1];
    this.values[column] = doubles[at];
    this.setPressed(column, this.lessLine(doubles[at + 1], this.prices));
    if (integers[at] >= 0) this.statuses[column] = integers[at];
  }

  /** If the variable rests on a bound that it was given, it hands its price to the giver, and takes its place in the basis. */
  private undoBounding(): void {
    const { integers, doubles, prices, statuses } = this;
    this.top -= 3;
    const at = this.top;
    const variable = integers[at + 2];
    const row = integers[at + 1];
    const other = integers[at];
    const side = statuses[variable];
    if (((doubles[at + 2] >> side) & 1) === 0) return;
    const price = prices[variable] / doubles[at + 1];
    const isRowLow = (side === AT_LOWER) === doubles[at + 1] > 0;
    this.setBasic(variable);
    this.setPressed(row, differenceOf(prices[row], -price));
    if (other < 0) statuses[row] = isRowLow ? AT_LOWER : AT_UPPER;
    else {
      prices[other] = -doubles[at] * price;
      statuses[other] = isRowLow === doubles[at] > 0 ? AT_UPPER : AT_LOWER;
    }
  }

  /** The row gets the least price that makes every column's press on its bound. */
  private undoForcing(): void {
    const { integers, doubles, prices, statuses } = this;
    const row = integers[--this.top];
    const sign = doubles[this.top];
    const end = --this.top;
    this.top -= integers[end];
    let price = 0;
    let entering = -1;
    for (let k = this.top; k < end; k++) {
      const needed = prices[integers[k]] / doubles[k];
      if (sign * needed <= sign * price) continue;
      price = needed;
      entering = integers[k];
    }
    for (let k = this.top; k < end; k++) {
      prices[integers[k]] = differenceOf(prices[integers[k]], price * doubles[k]);
      statuses[integers[k]] = sign * doubles[k] > 0 ? AT_UPPER : AT_LOWER;
    }
    if (entering < 0) return;
    this.setBasic(entering);
    this.setPressed(row, price);
  }

  private undoSubstitution(pivot: number): void {
    const { integers, doubles } = this;
    this.top -= 2;
    const at = this.top;
    this.values[integers[at + 1]] = this.lessLine(doubles[at], this.values) / pivot;
    this.setBasic(integers[at + 1]);
    this.setPressed(integers[at], this.lessLine(doubles[at + 1], this.prices) / pivot);
  }

  private undoAbsorption(entry: number): void {
    const { integers, doubles, values, prices, statuses } = this;
    this.top -= 5;
    const at = this.top;
    const row = integers[at];
    const column = integers[at + 2];
    const low = doubles[at + 2];
    const high = doubles[at + 3];
    const rest = -this.lessLine(0, values);
    const from = (doubles[entry > 0 ? at : at + 1] - rest) / entry;
    const to = (doubles[entry > 0 ? at + 1 : at] - rest) / entry;
    prices[column] = -entry * prices[row];
    let isLow = low > -Infinity && low >= from;
    if (statuses[row] !== BASIC) isLow = (statuses[row] === AT_UPPER) === entry > 0;
    else if (from === to || !(isLow || (high < Infinity && high <= to))) {
      values[column] = from > -Infinity ? from : to;
      statuses[row] = from > -Infinity === entry > 0 ? AT_LOWER : AT_UPPER;
      this.setBasic(column);
      if (doubles[at] === doubles[at + 1]) this.setPressed(row, doubles[at + 4] / entry);
      return;
    }
    values[column] = isLow ? low : high;
    statuses[column] = isLow ? AT_LOWER : AT_UPPER;
    if (doubles[at] === doubles[at + 1] && statuses[row] !== BASIC)
      this.setPressed(row, differenceOf(prices[row], -doubles[at + 4] / entry));
  }

  private push(integer: number, double: number): void {
    if (this.top === this.integers.length) this.grow();
    this.integers[this.top] = integer;
    this.doubles[this.top++] = double;
  }

  private grow(): void {
    this.integers = withIntegers(this.integers, this.top + this.values.length);
    this.doubles = withDoubles(this.doubles, this.integers.length);
  }

  /** The entries of a row or a column but for one, and then their number. */
  private pushLine(line: number, omitted: number): void {
    const { matrix, columnCount } = this.lp;
    const next = line < columnCount ? matrix.nextInColumn : matrix.nextInRow;
    const crossing = line < columnCount ? matrix.row : matrix.column;
    const from = this.top;
    for (let e = matrix.first[line]; e >= 0; e = next[e]) if (e !== omitted) this.push(crossing[e], matrix.value[e]);
    this.push(this.top - from, 0);
    this.lp.work += matrix.length[line];
  }

  /** Takes a line off the stack, and its product with a vector off `start`. What is left of terms that cancel would spoil a proof, and goes. */
  private lessLine(start: number, vector: Float64Array): number {
    const { integers, doubles } = this;
    const end = --this.top;
    this.top -= integers[end];
    let rest = start;
    let size = Math.abs(start);
    for (let k = this.top; k < end; k++) {
      rest -= doubles[k] * vector[integers[k]];
      size += Math.abs(doubles[k] * vector[integers[k]]);
    }
    return Math.abs(rest) > REDUCED_COST_ROUNDING * size ? rest : 0;
  }
}
