import { type Cone, type ConeOptions, coneOf, type LinearForm } from '../linalg/quadratic/cone.ts';
import type { QuadraticEntries } from '../linalg/quadratic/sparse-form.ts';
import { powerOfTwoBelow } from '../linalg/scaling.ts';
import type { ConeRows, ConicProgram } from './conic-program.ts';
import type { PackedRows } from './linear-program.ts';

const NO_FORM: LinearForm = { index: [], value: [], constant: 0 };

function constantForm(constant: number): LinearForm {
  return { ...NO_FORM, constant };
}

/** Collects the rows and cones of a program. */
export class ConicBuilder {
  readonly lower: number[];
  readonly upper: number[];
  /** Those that follow the given ones, each with its end in place of its start. */
  private readonly rows: Record<Exclude<keyof PackedRows, 'count'>, number[]> = {
    start: [],
    index: [],
    value: [],
    lower: [],
    upper: [],
  };
  private readonly cones: ConeRows[] = [];
  private readonly signedByCones: number[] = [];

  /** The given rows keep their places. */
  constructor(
    lower: readonly number[],
    upper: readonly number[],
    private readonly given: PackedRows,
  ) {
    this.lower = lower.slice();
    this.upper = upper.slice();
  }

  /** A free one. */
  addColumn(): number {
    this.lower.push(-Infinity);
    return this.upper.push(Infinity) - 1;
  }

  addRow(form: LinearForm, lower: number, upper: number): void {
    this.append(form, 1);
    this.endRow(lower - form.constant, upper - form.constant);
  }

  addCone(kind: ConeRows['kind'], entries: readonly LinearForm[], exponent: number = 0): ConeRows {
    const cone = { kind, first: this.rowCount, size: entries.length, exponent };
    for (const entry of entries) this.addRow(entry, 0, 0);
    this.cones.push(cone);
    return cone;
  }

  /** The entries' squares add up to at most (a y) (b z), and neither factor is negative. */
  addRotatedCone(entries: readonly LinearForm[], y: LinearForm, a: number, z: LinearForm, b: number): ConeRows {
    const cone = {
      kind: 'second-order',
      first: this.rowCount,
      size: entries.length + 2,
      exponent: 0,
    } as const;
    for (let sign = 1; sign >= -1; sign -= 2) {
      this.append(y, a / 2);
      this.append(z, (sign * b) / 2);
      const side = -(a * y.constant + sign * b * z.constant) / 2;
      this.endRow(side, side);
    }
    for (const entry of entries) this.addRow(entry, 0, 0);
    this.cones.push(cone);
    return cone;
  }

  /** The entries' squares and the linear form add up to at most zero. */
  addUnderLinear(entries: readonly LinearForm[], linear: LinearForm): ConeRows {
    if (linear.index.length === 0 && linear.constant < 0)
      return this.addCone('second-order', [constantForm(Math.sqrt(-linear.constant)), ...entries]);
    // The two heights should be alike in size.
    const height = powerOfTwoBelow(Math.sqrt(Math.abs(linear.constant)));
    return this.addRotatedCone(entries, linear, -1 / height, constantForm(height), 1);
  }

  /** The weighted geometric mean of the factors, which have no column in common, is at least |base|. */
  addMean(factors: readonly LinearForm[], weights: readonly number[], base: LinearForm): void {
    const used = [...weights.keys()].filter((k) => weights[k] > 0);
    let [mean, total] = [factors[used[0]], weights[used[0]]];
    for (const k of used.slice(1)) {
      const next = k === used.at(-1) ? base : { index: [this.addColumn()], value: [1], constant: 0 };
      if (total === weights[k]) this.addRotatedCone([next], mean, 1, factors[k], 1);
      else this.addCone('power', [mean, factors[k], next], total / (total + weights[k]));
      [mean, total] = [next, total + weights[k]];
    }
  }

  /**
   * Adds products + linear <= 0 if that is convex: a semidefinite form under a linear one, or a cone whose heights have a known sign.
   * The row's excess is |s|^2 - 2 s0^2 in the entries s of the cone that is returned.
   */
  addQuadratic(
    products: QuadraticEntries,
    linear: LinearForm,
    signOf: (height: LinearForm) => number,
    options: ConeOptions,
  ): ConeRows | undefined {
    const { first, second, weight } = products;
    const bare = coneOf({ first, second, weight, index: [], value: [], constant: 0 }, options);
    if (!bare) return undefined;
    if (!bare.heights) return this.addUnderLinear(bare.entries, linear);
    const { index, value, constant } = linear;
    const cone =
      index.length === 0 ? { ...bare, constant } : coneOf({ first, second, weight, index, value, constant }, options);
    return cone?.heights && cone.constant >= 0 ? this.addHalf(cone, cone.heights, signOf) : undefined;
  }

  finish(cost: Float64Array, constant: number, quadratic: QuadraticEntries): ConicProgram {
    const { lower, upper, given, rows, cones, signedByCones } = this;
    return {
      cost,
      constant,
      quadratic,
      lower,
      upper,
      rows: {
        count: this.rowCount,
        start: given.start.concat(rows.start),
        index: given.index.concat(rows.index),
        value: given.value.concat(rows.value),
        lower: given.lower.concat(rows.lower),
        upper: given.upper.concat(rows.upper),
      },
      cones,
      signedByCones,
    };
  }

  /** The half of the cone in which its heights have the sign that they are known to have. */
  addHalf(
    { entries, constant }: Cone,
    [y, z]: readonly [LinearForm, LinearForm],
    signOf: (height: LinearForm) => number,
  ): ConeRows | undefined {
    const sign = signOf(y);
    // Where a product is positive, one factor's sign is the other's too.
    if (sign === 0 || (signOf(z) !== sign && (constant === 0 || signOf(z) !== 0))) return undefined;
    for (const { index, value, constant: shift } of [y, z]) {
      if (index.length !== 1 || shift !== 0) continue;
      if ((sign * value[0] > 0 ? this.lower : this.upper)[index[0]] === 0) this.signedByCones.push(index[0]);
    }
    const tail = constant > 0 ? [...entries, constantForm(Math.sqrt(constant))] : entries;
    if (y === z)
      return this.addCone('second-order', [
        sign > 0 ? y : { index: y.index, value: y.value.map((entry) => -entry), constant: -y.constant },
        ...tail,
      ]);
    const balance = powerOfTwoBelow(Math.sqrt(Math.abs((2 * z.value[0]) / y.value[0])));
    return this.addRotatedCone(tail, y, sign * balance, z, sign / balance);
  }

  private get rowCount(): number {
    return this.given.count + this.rows.lower.length;
  }

  /** The forms of one row have no column in common. */
  private append({ index, value }: LinearForm, scale: number): void {
    for (let k = 0; k < index.length; k++) {
      this.rows.index.push(index[k]);
      this.rows.value.push(scale * value[k]);
    }
  }

  private endRow(lower: number, upper: number): void {
    this.rows.start.push(this.given.index.length + this.rows.index.length);
    this.rows.lower.push(lower);
    this.rows.upper.push(upper);
  }
}
