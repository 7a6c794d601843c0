/** sum of value[k] * x[index[k]], plus constant. No index repeats and no value is zero. */
export interface Affine {
  readonly index: readonly number[];
  readonly value: readonly number[];
  readonly constant: number;
}

const NONE: readonly number[] = [];

export function constantOf(constant: number): Affine {
  return { index: NONE, value: NONE, constant };
}

export function columnOf(column: number, scale: number = 1, shift: number = 0): Affine {
  return scale === 0 ? constantOf(shift) : { index: [column], value: [scale], constant: shift };
}

export function scaled(form: Affine, scale: number, shift: number = 0): Affine {
  if (scale === 0) return constantOf(shift);
  if (scale === 1 && shift === 0) return form;
  return { index: form.index, value: form.value.map((v) => v * scale), constant: form.constant * scale + shift };
}

export function valueAt(form: Affine, x: ArrayLike<number>): number {
  let total = form.constant;
  for (let k = 0; k < form.index.length; k++) total += form.value[k] * x[form.index[k]];
  return total;
}

/** A sum this small beside its parts is what rounding left of a cancellation. */
const CANCELLED = 2 ** -49;

/** Adds up affine forms in time linear in their length. */
export class Accumulator {
  private place: Int32Array = new Int32Array(64).fill(-1);
  private index: number[] = [];
  private value: number[] = [];
  private constant: number = 0;

  addColumn(column: number, coefficient: number): this {
    if (column >= this.place.length) {
      const grown = new Int32Array(2 * column + 2).fill(-1);
      grown.set(this.place);
      this.place = grown;
    }
    const at = this.place[column];
    if (at < 0) {
      this.place[column] = this.index.length;
      this.index.push(column);
      this.value.push(coefficient);
    } else {
      const total = this.value[at] + coefficient;
      this.value[at] = Math.abs(total) <= CANCELLED * Math.abs(coefficient) ? 0 : total;
    }
    return this;
  }

  add(form: Affine, scale: number = 1): this {
    for (let k = 0; k < form.index.length; k++) this.addColumn(form.index[k], form.value[k] * scale);
    if (form.constant !== 0) this.constant += form.constant * scale;
    return this;
  }

  addConstant(constant: number): this {
    this.constant += constant;
    return this;
  }

  /** The sum so far. The accumulator starts afresh. */
  take(): Affine {
    const { index, value, constant } = this;
    let kept = 0;
    for (let k = 0; k < index.length; k++) {
      this.place[index[k]] = -1;
      if (value[k] === 0) continue;
      index[kept] = index[k];
      value[kept++] = value[k];
    }
    index.length = value.length = kept;
    this.index = [];
    this.value = [];
    this.constant = 0;
    return { index, value, constant };
  }
}

const scratch: Accumulator = new Accumulator();

/** The sum of the forms, each times its weight (1 if there are none). */
export function sumOf(forms: readonly Affine[], weights?: readonly number[]): Affine {
  for (let k = 0; k < forms.length; k++) scratch.add(forms[k], weights ? weights[k] : 1);
  return scratch.take();
}

export function difference(left: Affine, right: Affine): Affine {
  return scratch.add(left).add(right, -1).take();
}

/** The form with each column replaced by its image. */
export function substituted(
  index: readonly number[],
  value: readonly number[],
  constant: number,
  images: readonly Affine[],
): Affine {
  for (let k = 0; k < index.length; k++) scratch.add(images[index[k]], value[k]);
  return scratch.addConstant(constant).take();
}
