import {
  BoundedSum,
  beyondDoubt,
  type CarriedError,
  carriedError,
  doubtOf,
  entryError,
  errorOfProduct,
  errorOfQuotient,
  NO_ERROR,
} from '../numerics/carried-error.ts';
import { sumError } from '../numerics/compensated.ts';
import { FELT_ROUNDING, SWAMPED_SHARE } from '../numerics/tolerances/forms.ts';

/** sum of value[k] * x[index[k]], plus constant. No index repeats and no value is zero. */
export interface Affine {
  readonly index: readonly number[];
  readonly value: readonly number[];
  readonly constant: number;
  readonly error?: CarriedError | undefined;
}

/** A range for each column. */
export interface Ranges {
  readonly lower: ArrayLike<number>;
  readonly upper: ArrayLike<number>;
}

const NONE: readonly number[] = [];
const ONE: readonly number[] = [1];

export function constantOf(constant: number, error: number = 0): Affine {
  return { index: NONE, value: NONE, constant, error: carriedError(0, beyondDoubt(constant, error)) };
}

export function columnOf(column: number, scale: number = 1, shift: number = 0): Affine {
  if (scale === 0) return constantOf(shift);
  return { index: [column], value: scale === 1 ? ONE : [scale], constant: shift, error: undefined };
}

export function isColumn({ index, value, constant }: Affine): boolean {
  return index.length === 1 && value[0] === 1 && constant === 0;
}

export function constantErrorOf({ constant, error }: Affine): number {
  return Math.max(error?.absolute ?? 0, doubtOf(constant));
}

/** The form with at least that error: that of another way to write it. */
export function withError(form: Affine, error: CarriedError | undefined): Affine {
  const { relative, absolute } = form.error ?? NO_ERROR;
  if (!error || (relative >= error.relative && absolute >= error.absolute)) return form;
  return { ...form, error: carriedError(Math.max(relative, error.relative), Math.max(absolute, error.absolute)) };
}

/** `scaleError` is that of the scale, if it has more than its own doubt. */
export function scaled(form: Affine, scale: number, shift: number = 0, scaleError: number = 0): Affine {
  if (scale === 0) return constantOf(shift);
  if (scale === 1 && shift === 0 && scaleError === 0) return form;
  const uncertainty = Math.max(scaleError, doubtOf(scale));
  const carried = form.error?.relative ?? 0;
  let relative = 0;
  for (const v of form.value) {
    const error = beyondDoubt(v * scale, errorOfProduct(v, entryError(v, carried), scale, uncertainty));
    if (error > relative * Math.abs(v * scale)) relative = error / Math.abs(v * scale);
  }
  const { value: constant, error } = new BoundedSum()
    .add(form.constant, constantErrorOf(form), scale, uncertainty)
    .add(shift, doubtOf(shift));
  const value = scale === 1 ? form.value : form.value.map((v) => v * scale);
  return { index: form.index, value, constant, error: carriedError(relative, beyondDoubt(constant, error)) };
}

/** The form over a divisor that has that error. */
export function divided(form: Affine, divisor: number, divisorError: number): Affine {
  const errorOf = (part: number, error: number): number =>
    beyondDoubt(part / divisor, errorOfQuotient(part, error, divisor, divisorError));
  const carried = form.error?.relative ?? 0;
  const relative = form.value.reduce(
    (most, v) => Math.max(most, errorOf(v, entryError(v, carried)) / Math.abs(v / divisor) || 0),
    0,
  );
  return {
    index: form.index,
    value: form.value.map((v) => v / divisor),
    constant: form.constant / divisor + 0,
    error: carriedError(relative, errorOf(form.constant, constantErrorOf(form))),
  };
}

export function valueAt(form: Affine, x: ArrayLike<number>): number {
  let total = form.constant;
  for (let k = 0; k < form.index.length; k++) total += form.value[k] * x[form.index[k]];
  return total;
}

/** The first `count` numbers as a list of just that size: `like` itself if it holds the same. */
function listOf(numbers: readonly number[], count: number, like: readonly number[] | undefined): readonly number[] {
  let same = like?.length === count;
  for (let k = 0; like && same && k < count; k++) same = like[k] === numbers[k];
  return like && same ? like : numbers.slice(0, count);
}

/** A sum under way, with each column once. It has a place for every column, so there is only one, and no sum is left in it. */
class Workspace {
  private place: Int32Array = new Int32Array(64).fill(-1);
  private readonly index: number[] = [];
  private readonly value: number[] = [];
  /** By entry, a bound on its error. */
  private readonly error: number[] = [];
  /** By entry: whether it is a sum of several parts. */
  private readonly isSum: boolean[] = [];
  /** By entry, what rounding took from parts that were swamped by far larger ones. */
  private readonly swamped: number[] = [];
  private count: number = 0;
  private readonly constant: BoundedSum = new BoundedSum();

  private addColumn(column: number, coefficient: number, error: number): void {
    if (column >= this.place.length) {
      const grown = new Int32Array(2 * column + 2).fill(-1);
      grown.set(this.place);
      this.place = grown;
    }
    const at = this.place[column];
    if (at < 0) {
      this.place[column] = this.count;
      this.index[this.count] = column;
      this.error[this.count] = error;
      this.isSum[this.count] = false;
      this.swamped[this.count] = 0;
      this.value[this.count++] = coefficient;
    } else {
      const total = this.value[at] + coefficient;
      const lost = Math.abs(sumError(this.value[at], coefficient, total)) || 0;
      if (lost > FELT_ROUNDING && lost > SWAMPED_SHARE * Math.min(Math.abs(this.value[at]), Math.abs(coefficient)))
        this.swamped[at] += lost;
      this.error[at] += error + lost;
      this.isSum[at] = true;
      this.value[at] = total;
    }
  }

  /** Here a form may repeat a column. */
  add(form: Affine, scale: number, scaleError: number = doubtOf(scale), count: number = form.index.length): this {
    const { index, value, constant } = form;
    const { relative, absolute } = form.error ?? NO_ERROR;
    for (let k = 0; k < count; k++) {
      const error = errorOfProduct(value[k], entryError(value[k], relative), scale, scaleError);
      this.addColumn(index[k], value[k] * scale, error);
    }
    if (constant !== 0 || absolute !== 0) this.constant.add(constant, constantErrorOf(form), scale, scaleError);
    return this;
  }

  addSubstituted(form: Affine, renamed: Int32Array, images: readonly Affine[]): this {
    const { index, value } = form;
    const relative = form.error?.relative ?? 0;
    for (let k = 0; k < index.length; k++) {
      const column = renamed[index[k]];
      const error = entryError(value[k], relative);
      if (column >= 0) this.addColumn(column, value[k], error);
      else this.add(images[index[k]], value[k], error);
    }
    this.constant.add(form.constant, constantErrorOf(form));
    return this;
  }

  /**
   * The sum, without the entries that cancel to within their own error. Such an entry is charged to the constant's error where its
   * column has a range, and so is a part that was swamped. The sum shares what it has in common with `like`, so that the copies of a problem cost little.
   */
  take(like?: Affine, ranges?: Ranges): Affine {
    const { index, value, error, swamped, count } = this;
    const constant = this.constant.value;
    let absolute = this.constant.error;
    let relative = 0;
    let lost = 0;
    let kept = 0;
    for (let k = 0; k < count; k++) {
      const column = index[k];
      const size = Math.abs(value[k]);
      this.place[column] = -1;
      if (swamped[k] > 0) {
        const reach = ranges ? Math.max(-ranges.lower[column], ranges.upper[column]) : 1;
        lost += swamped[k] * (reach < Infinity ? reach : 1);
      }
      if (size === 0) continue;
      if (size <= error[k] && this.isSum[k] && size < Infinity) {
        const reach = ranges ? Math.max(-ranges.lower[column], ranges.upper[column]) : Infinity;
        if (reach < Infinity) absolute += size * reach;
        continue;
      }
      if (error[k] > relative * size && beyondDoubt(size, error[k]) > 0) relative = error[k] / size;
      index[kept] = column;
      value[kept++] = value[k];
    }
    this.count = 0;
    this.constant.reset();
    const entries = listOf(value, kept, like?.value);
    absolute = beyondDoubt(constant, absolute) + lost;
    // Entries that are no longer as submitted get their whole error as a margin.
    if (lost > 0) relative ||= Number.EPSILON;
    const isAsLike = entries === like?.value && absolute === (like.error?.absolute ?? 0);
    return {
      index: listOf(index, kept, like?.index),
      value: entries,
      constant,
      error:
        isAsLike && relative <= 1.001 * (like.error?.relative ?? 0) ? like.error : carriedError(relative, absolute),
    };
  }
}

const workspace: Workspace = new Workspace();

/** Adds up affine forms in time linear in their length. */
export class Accumulator {
  private readonly index: number[] = [];
  private readonly value: number[] = [];
  private readonly constant: BoundedSum = new BoundedSum();
  private relative: number = 0;
  private count: number = 0;

  addColumn(column: number, coefficient: number): this {
    this.index[this.count] = column;
    this.value[this.count++] = coefficient;
    return this;
  }

  add(form: Affine, scale: number = 1): this {
    for (let k = 0; k < form.index.length; k++) this.addColumn(form.index[k], form.value[k] * scale);
    if (form.constant !== 0 || form.error) this.constant.add(form.constant, constantErrorOf(form), scale);
    this.relative = Math.max(this.relative, form.error?.relative ?? 0);
    return this;
  }

  addConstant(constant: number): this {
    this.constant.add(constant, doubtOf(constant));
    return this;
  }

  /** The sum so far, in lists of its own. The accumulator starts afresh. */
  take(): Affine {
    const { index, value, constant } = this;
    const parts = { index, value, constant: constant.value, error: carriedError(this.relative, constant.error) };
    const sum = workspace.add(parts, 1, 0, this.count).take();
    this.count = this.relative = 0;
    constant.reset();
    return sum;
  }
}

/** The sum of the forms, each times its weight (1 if there are none). */
export function sumOf(forms: readonly Affine[], weights?: readonly number[], ranges?: Ranges): Affine {
  for (let k = 0; k < forms.length; k++) workspace.add(forms[k], weights ? weights[k] : 1);
  return workspace.take(undefined, ranges);
}

export function difference(left: Affine, right: Affine): Affine {
  return workspace.add(left, 1).add(right, -1).take();
}

/**
 * The form with each column replaced by the one that `renamed` gives, or where that is negative, by its image. It is the form itself
 * if that changes nothing. `ranges` are those of the new columns.
 */
export function substituted(form: Affine, renamed: Int32Array, images: readonly Affine[], ranges?: Ranges): Affine {
  const { index, value, constant, error } = form;
  if (index.length === 1 && value[0] === 1 && renamed[index[0]] < 0 && !error)
    return scaled(images[index[0]], 1, constant);
  const image = workspace.addSubstituted(form, renamed, images).take(form, ranges);
  const isSame = image.index === index && image.value === value && image.constant === constant && image.error === error;
  return isSame ? form : image;
}
