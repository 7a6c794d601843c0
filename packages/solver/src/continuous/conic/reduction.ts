import type { ConeRows, ConicProgram } from '../conic-program.ts';
import { hessianOf } from '../hessian.ts';

const MOST_PASSES = 8;
/** A column is replaced in at most this many rows of cones: the two heights of a rotated cone each stand in two. */
const MOST_CONE_ENTRIES = 2;

/** A program in arrays that may be changed. The rows of the cones come first, and the Hessian is of x'Hx / 2. */
export interface PackedProgram {
  readonly columnCount: number;
  readonly rowCount: number;
  readonly cost: Float64Array;
  readonly diagonal: Float64Array;
  /** The Hessian's other entries, each pair once. */
  readonly first: Int32Array;
  readonly second: Int32Array;
  readonly entry: Float64Array;
  readonly start: Int32Array;
  readonly index: Int32Array;
  readonly value: Float64Array;
  /** Of the columns, and after them of the rows. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly cones: readonly ConeRows[];
}

/** A row that went. It takes over its column's reduced cost, where that presses on a bound that the row gave. */
interface Removal {
  readonly row: number;
  readonly column: number;
  readonly entry: number;
  readonly givesLower: boolean;
  readonly givesUpper: boolean;
}

/**
 * Takes out what only makes Newton's equations larger: fixed columns, rows that are bounds, and columns that merely name an entry of
 * a cone. Its rounding is harmless, as points and multipliers are judged on the whole program.
 */
export class Reduction {
  readonly reduced: PackedProgram;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private readonly isConic: Uint8Array;
  private readonly isGone: Uint8Array;
  private readonly removals: Removal[] = [];
  /** By column, the equality that it is replaced by. */
  private readonly definitions: (Removal | undefined)[];
  /** The whole program's columns and rows, by their new places. */
  readonly columns: number[] = [];
  readonly rows: number[] = [];

  constructor(private readonly program: ConicProgram) {
    this.lower = new Float64Array(program.lower);
    this.upper = new Float64Array(program.upper);
    this.isConic = new Uint8Array(program.rows.count);
    this.isGone = new Uint8Array(program.rows.count);
    this.definitions = new Array<Removal | undefined>(program.lower.length).fill(undefined);
    for (const { first, size } of program.cones) this.isConic.fill(1, first, first + size);
    for (let pass = 0; pass < MOST_PASSES && this.removeShortRows(); pass++);
    for (const j of program.signedByCones) {
      if (this.lower[j] === 0 && this.upper[j] > 0) this.lower[j] = -Infinity;
      else if (this.upper[j] === 0 && this.lower[j] < 0) this.upper[j] = Infinity;
    }
    if (program.cones.length > 0) this.findDefinitions();
    this.reduced = this.pack();
  }

  /** With `unit` 0 it is a direction, in which fixed columns stay. */
  point(reduced: Float64Array, unit: number = 1): Float64Array {
    const { columns, definitions, lower, upper } = this;
    const { start, index, value, lower: side } = this.program.rows;
    const x = new Float64Array(lower.length);
    for (let j = 0; j < x.length; j++) if (lower[j] === upper[j]) x[j] = unit * lower[j];
    for (let j = 0; j < columns.length; j++) x[columns[j]] = reduced[j];
    for (const definition of definitions) {
      if (!definition) continue;
      const { row, column, entry } = definition;
      let rest = unit * side[row];
      for (let k = start[row]; k < start[row + 1]; k++) rest -= value[k] * x[index[k]];
      x[column] = rest / entry;
    }
    return x;
  }

  /** The multipliers of all rows, at the whole program's point x. Without one they are a Farkas ray. */
  multipliers(reduced: Float64Array, x?: Float64Array): Float64Array {
    const { start, index, value, count } = this.program.rows;
    const y = new Float64Array(count);
    for (let i = 0; i < reduced.length; i++) y[this.rows[i]] = reduced[i];
    if (this.removals.length === 0) return y;
    const slopes = x ? this.gradientAt(x) : new Float64Array(this.lower.length);
    const subtract = (i: number): void => {
      for (let k = start[i]; k < start[i + 1]; k++) slopes[index[k]] -= y[i] * value[k];
    };
    for (let i = 0; i < count; i++) if (y[i] !== 0) subtract(i);
    for (const { row, column, entry, givesLower, givesUpper } of this.removals.toReversed()) {
      if (!(slopes[column] > 0 ? givesLower : givesUpper)) continue;
      y[row] = slopes[column] / entry;
      subtract(row);
      slopes[column] = 0;
    }
    return y;
  }

  private gradientAt(x: Float64Array): Float64Array {
    const { first, second, weight } = this.program.quadratic;
    const slopes = new Float64Array(this.program.cost);
    for (let k = 0; k < weight.length; k++) {
      slopes[first[k]] += weight[k] * x[second[k]];
      slopes[second[k]] += weight[k] * x[first[k]];
    }
    return slopes;
  }

  /** A row that contradicts the bounds stays, to be part of the certificate. True if a column became fixed. */
  private removeShortRows(): boolean {
    const { lower, upper, isGone, isConic } = this;
    const { rows } = this.program;
    const { start, index, value } = rows;
    let hasFixed = false;
    for (let row = 0; row < rows.count; row++) {
      if (isGone[row] || isConic[row]) continue;
      let count = 0;
      let at = 0;
      let fixed = 0;
      for (let k = start[row]; k < start[row + 1] && count < 2; k++) {
        if (lower[index[k]] === upper[index[k]]) fixed += value[k] * lower[index[k]];
        else {
          at = k;
          count++;
        }
      }
      if (rows.lower[row] === -Infinity && rows.upper[row] === Infinity) isGone[row] = 1;
      else if (count === 0) isGone[row] = Number(fixed >= rows.lower[row] && fixed <= rows.upper[row]);
      else if (count === 1) {
        const column = index[at];
        const entry = value[at];
        const from = Math.max(lower[column], ((entry > 0 ? rows.lower : rows.upper)[row] - fixed) / entry);
        const to = Math.min(upper[column], ((entry > 0 ? rows.upper : rows.lower)[row] - fixed) / entry);
        if (!(from <= to)) continue;
        this.removals.push({ row, column, entry, givesLower: from > lower[column], givesUpper: to < upper[column] });
        lower[column] = from;
        upper[column] = to;
        isGone[row] = 1;
        hasFixed ||= from === to;
      }
    }
    return hasFixed;
  }

  /** Free columns that stand in one equality and otherwise only in cones. */
  private findDefinitions(): void {
    const { lower, upper, isGone, isConic } = this;
    const { rows, quadratic, cost } = this.program;
    const { start, index, value } = rows;
    const [inCones, elsewhere] = [new Int32Array(lower.length), new Int32Array(lower.length)];
    for (let k = 0; k < quadratic.weight.length; k++)
      elsewhere[quadratic.first[k]] = elsewhere[quadratic.second[k]] = 1;
    for (let row = 0; row < rows.count; row++) {
      const uses = isConic[row] ? inCones : elsewhere;
      if (!isGone[row]) for (let k = start[row]; k < start[row + 1]; k++) uses[index[k]]++;
    }
    for (let row = 0; row < rows.count; row++) {
      if (isConic[row] || rows.lower[row] !== rows.upper[row]) continue;
      for (let k = start[row]; k < start[row + 1] && !isGone[row]; k++) {
        const column = index[k];
        if (elsewhere[column] !== 1 || inCones[column] > MOST_CONE_ENTRIES || cost[column] !== 0) continue;
        if (lower[column] > -Infinity || upper[column] < Infinity) continue;
        this.definitions[column] = { row, column, entry: value[k], givesLower: true, givesUpper: true };
        this.removals.push(this.definitions[column] as Removal);
        isGone[row] = 1;
      }
    }
  }

  private pack(): PackedProgram {
    const { program, columns, rows, lower, upper } = this;
    const place = new Int32Array(lower.length).fill(-1);
    for (let j = 0; j < place.length; j++)
      if (lower[j] !== upper[j] && !this.definitions[j]) place[j] = columns.push(j) - 1;
    const cones = program.cones.map(({ kind, first, size, exponent }) => {
      for (let i = 0; i < size; i++) rows.push(first + i);
      return { kind, first: rows.length - size, size, exponent };
    });
    for (let i = 0; i < program.rows.count; i++) if (!this.isConic[i] && !this.isGone[i]) rows.push(i);
    const [from, to] = [new Float64Array(columns.length + rows.length), new Float64Array(columns.length + rows.length)];
    for (let j = 0; j < columns.length; j++) {
      from[j] = lower[columns[j]];
      to[j] = upper[columns[j]];
    }
    const matrix = this.packRows(place, from.subarray(columns.length), to.subarray(columns.length));
    // V8 gives an object that begins with a spread a new shape each time, which undoes the compiled code that reads it.
    return {
      columnCount: columns.length,
      rowCount: rows.length,
      ...this.packObjective(place),
      ...matrix,
      lower: from,
      upper: to,
      cones,
    };
  }

  private packRows(
    place: Int32Array,
    from: Float64Array,
    to: Float64Array,
  ): Pick<PackedProgram, 'start' | 'index' | 'value'> {
    const { rows, definitions, lower } = this;
    const whole = this.program.rows;
    const room = whole.index.length * (this.program.cones.length > 0 ? MOST_CONE_ENTRIES : 1);
    const [start, index, value] = [new Int32Array(rows.length + 1), new Int32Array(room), new Float64Array(room)];
    const slot = new Int32Array(this.columns.length).fill(-1);
    let count = 0;
    /** Adds `scale` times a row but for one column to new row i, and returns the part that is constant. */
    const add = (i: number, row: number, scale: number, omitted: number): number => {
      let fixed = 0;
      for (let k = whole.start[row]; k < whole.start[row + 1]; k++) {
        const column = whole.index[k];
        const entry = scale * whole.value[k];
        const j = place[column];
        if (j >= 0) {
          if (slot[j] < start[i]) slot[j] = count++;
          index[slot[j]] = j;
          value[slot[j]] += entry;
        } else if (column !== omitted) {
          const definition = definitions[column];
          if (!definition) fixed += entry * lower[column];
          else {
            const share = entry / definition.entry;
            fixed += share * whole.lower[definition.row] + add(i, definition.row, -share, column);
          }
        }
      }
      return fixed;
    };
    for (let i = 0; i < rows.length; start[++i] = count) {
      const fixed = add(i, rows[i], 1, -1);
      from[i] = whole.lower[rows[i]] - fixed;
      to[i] = whole.upper[rows[i]] - fixed;
    }
    return { start, index: index.subarray(0, count), value: value.subarray(0, count) };
  }

  private packObjective(place: Int32Array): Pick<PackedProgram, 'cost' | 'diagonal' | 'first' | 'second' | 'entry'> {
    const { columns, program } = this;
    const slopes = this.gradientAt(this.point(new Float64Array(columns.length)));
    const [cost, diagonal] = [new Float64Array(columns.length), new Float64Array(columns.length)];
    const { starts, indices, values } = hessianOf(program.quadratic, place.length);
    const [first, second] = [new Int32Array(values.length), new Int32Array(values.length)];
    let count = 0;
    for (let j = 0; j < columns.length; j++) {
      cost[j] = slopes[columns[j]];
      for (let k = starts[columns[j]]; k < starts[columns[j] + 1]; k++) {
        const other = place[indices[k]];
        if (other === j) diagonal[j] = values[k];
        else if (other >= 0) {
          first[count] = j;
          second[count] = other;
          values[count++] = values[k];
        }
      }
    }
    const entries = { first: first.subarray(0, count), second: second.subarray(0, count) };
    return { cost, diagonal, ...entries, entry: values.subarray(0, count) };
  }
}
