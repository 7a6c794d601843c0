import { Stopped } from '../context/stopping.ts';
import type { LinearRow } from '../linalg/row.ts';
import { beyondDoubt, carriedError, doubtOf, entryError, NO_ERROR } from '../numerics/carried-error.ts';
import { Interval } from '../numerics/interval.ts';
import { CARRIED_ERROR_SHARE, OWN_ROUNDING, WIDEST_ERROR_SHARE } from '../numerics/tolerances/forms.ts';
import { largestOf, plainList, risingOrder, zeros } from '../numerics/vectors.ts';
import { type Affine, columnOf, constantErrorOf, constantOf, divided, scaled, sumOf } from './affine.ts';
import { Box, rangeOf } from './box.ts';
import { type PostsolveRecord, type PostsolveStack, pushed } from './postsolve/stack.ts';
import type { Implication, Problem, Row, Sos } from './problem.ts';
import { marginFor, rangeOnColumn, sideError, sizeOfSides, withRoundedSides } from './side-errors.ts';
import type { Term } from './term.ts';
import { TermIndex } from './term-index.ts';
import { isIntegralTerm, termImage } from './terms/index.ts';
import { sumTerm } from './terms/sum.ts';

/** A form written as scale * column + shift. */
export interface Scaled {
  column: number;
  scale: number;
  shift: number;
}

export function greatestCommonDivisor(a: number, b: number): number {
  let p = Math.abs(a);
  for (let q = Math.abs(b); q > 0; ) {
    const rest = p % q;
    p = q;
    q = rest;
  }
  return p;
}

/** A constant is too large for a number. That proves nothing about the model. */
export class Overflow extends Error {}

/** Columns and row entries that are added between two questions whether to stop. */
const STEPS_BETWEEN_CHECKS = 20_000;

/** Assembles a `Problem`. Equal terms share one column, and every column has bounds from the moment it is made. */
export class Builder {
  readonly box: Box = new Box([], []);
  /** By column. Like the box, these have room to spare until `finish`. */
  readonly integer: boolean[];
  readonly terms: (Term | undefined)[];
  private readonly origin: number[];
  private count: number = 0;
  readonly rows: Row[] = [];
  readonly impliedRows: LinearRow[] = [];
  readonly implications: Implication[] = [];
  readonly sets: Sos[] = [];
  /** For postsolve: what was removed or replaced on the way. */
  readonly records: PostsolveRecord[] = [];
  /** Set when what was added cannot hold. */
  infeasible: boolean = false;
  /** The `costMargin` that the objective's constant has already. */
  costMargin: number = 0;
  private addedMargin: number = 0;
  /** FeasibilityTol. */
  readonly tolerance: number;
  /** Asked now and then; if it says yes, `Stopped` is thrown. */
  shouldStop: (() => boolean) | undefined = undefined;
  /** A column was added or narrowed after a term was defined, which may now come too early or be simpler. */
  changedLate: boolean = false;
  private hasTerms: boolean = false;
  private steps: number = 0;
  private readonly nonzero: Set<number> = new Set();
  private readonly known: TermIndex;
  private readonly image: Interval = new Interval();
  private nextOrigin: number;

  /** Helper columns are named from `firstHelperOrigin` on. The counts only save growing. */
  constructor(tolerance: number, firstHelperOrigin: number, expectedColumns: number = 0, expectedTerms: number = 0) {
    this.tolerance = tolerance;
    this.nextOrigin = firstHelperOrigin;
    this.integer = new Array<boolean>(expectedColumns);
    this.terms = new Array<Term | undefined>(expectedColumns);
    this.origin = new Array<number>(expectedColumns);
    this.known = new TermIndex(this.terms, expectedTerms);
    this.reserve(expectedColumns);
  }

  private reserve(columns: number): void {
    const { box } = this;
    const { lower, upper } = box;
    box.lower = new Float64Array(columns);
    box.upper = new Float64Array(columns);
    box.lower.set(lower);
    box.upper.set(upper);
  }

  private spend(steps: number): void {
    this.steps += steps;
    if (this.steps >= STEPS_BETWEEN_CHECKS) this.checkStop();
  }

  /** For a rewrite to call before long work that adds little. */
  checkStop(): void {
    this.steps = 0;
    if (this.shouldStop?.()) throw new Stopped();
  }

  private append(lower: number, upper: number, integer: boolean, term: Term | undefined, origin: number): number {
    const { box } = this;
    const column = this.count++;
    if (column === box.lower.length) this.reserve(2 * column + 8);
    box.lower[column] = integer ? Math.ceil(lower - this.tolerance) + 0 : lower;
    box.upper[column] = integer ? Math.floor(upper + this.tolerance) + 0 : upper;
    if (!(box.lower[column] <= box.upper[column]) || lower === Infinity || upper === -Infinity) {
      this.infeasible = true;
      box.lower[column] = box.upper[column] = 0;
    }
    this.integer[column] = integer;
    this.terms[column] = term;
    this.origin[column] = origin;
    if (term) this.hasTerms = true;
    else this.changedLate ||= this.hasTerms;
    this.spend(term ? 2 + term.operands.length : 1);
    return column;
  }

  addColumn(lower: number, upper: number, integer: boolean, origin: number = this.nextOrigin++): number {
    return this.append(lower, upper, integer, undefined, origin);
  }

  addBinary(): number {
    return this.addColumn(0, 1, true);
  }

  /** The column that the term defines. */
  define(term: Term): number {
    const next = this.count;
    const column = this.known.enter(term, next);
    if (column < next) return column;
    termImage(term, this.box, this.image);
    return this.append(this.image.lower, this.image.upper, isIntegralTerm(term, this.integer), term, -1);
  }

  /** The column that the term defines, if there is one already. */
  find(term: Term): number | undefined {
    return this.known.find(term);
  }

  rangeOf(form: Affine): Interval {
    const range = new Interval();
    rangeOf(form, this.box, range);
    return range;
  }

  isBinary(column: number): boolean {
    return this.integer[column] && this.box.lower[column] >= 0 && this.box.upper[column] <= 1;
  }

  /** The column as a form, with sums written out. */
  expand(column: number): Affine {
    const term = this.terms[column];
    if (term?.kind !== 'sum') return columnOf(column);
    const { index, value, constant } = term.form;
    return index.length === 1 ? scaled(this.expand(index[0]), value[0], constant) : term.form;
  }

  /** Writes a form that is not constant on one column, the same for all its multiples and shifts. */
  onOneColumn({ index, value, constant, error }: Affine): Scaled {
    if (index.length === 1) return { column: index[0], scale: value[0], shift: constant };
    const order = risingOrder(index);
    const size = value.every(Number.isSafeInteger) ? value.reduce(greatestCommonDivisor, 0) : largestOf(value);
    const scale = Math.sign(value[order[0]]) * size;
    const sorted = {
      index: order.map((k) => index[k]),
      value: order.map((k) => value[k]),
      constant: 0,
      error: carriedError(error?.relative ?? 0, 0),
    };
    return { column: this.define(sumTerm(scale === 1 ? sorted : divided(sorted, scale, 0))), scale, shift: constant };
  }

  /**
   * Writes a form that is not constant as a multiple of one column, with no shift. The column is not negative if the form keeps
   * one sign; with `positiveScale` it has the form's sign.
   */
  asMultiple(form: Affine, positiveScale: boolean = false): Scaled {
    const { column, scale, shift } = this.onOneColumn(form);
    const offset = shift / scale;
    const flip = positiveScale
      ? scale < 0
      : this.box.upper[column] + offset <= 0 && this.box.lower[column] + offset < 0;
    if (offset === 0 && !flip) return { column, scale, shift: 0 };
    const sign = flip ? -1 : 1;
    return {
      column: this.define(sumTerm(columnOf(column, sign, sign * offset + 0))),
      scale: sign * scale,
      shift: 0,
    };
  }

  /** A column that equals a form that is not constant. */
  asColumn(form: Affine): number {
    const { column, scale, shift } = this.onOneColumn(form);
    return scale === 1 && shift === 0
      ? column
      : this.define(sumTerm({ ...columnOf(column, scale, shift), error: form.error }));
  }

  /**
   * lower <= form <= upper. On one free column it becomes a bound. It takes the origin of `like`, and is shared with that row if it
   * comes out equal.
   */
  addRow(stated: Affine, lower: number, upper: number, like?: Partial<Row>): void {
    const form = withRoundedSides(stated, lower, upper, this.widestMargin, like);
    const { index, value, constant } = form;
    const origin = like?.origin;

    this.spend(1 + index.length);
    const least = lower - constant;
    const most = upper - constant;
    const absolute = Math.max(sideError(form, lower), sideError(form, upper));
    const give = this.tolerance + absolute;
    if (!(least <= most + give) || least === Infinity || most === -Infinity) this.infeasible = true;
    else if (index.length === 0 || (least === -Infinity && most === Infinity)) {
      this.infeasible ||= Math.max(least, -most) > give;
      if (origin !== undefined) this.records.push({ kind: 'redundant-row', row: origin });
    } else if (index.length === 1 && this.terms[index[0]] === undefined) {
      this.addBound(form, lower, upper);
      if (origin !== undefined)
        this.records.push({ kind: 'singleton-row', row: origin, column: this.origin[index[0]], coefficient: value[0] });
    } else {
      const margin = this.isFelt(absolute, value, sizeOfSides(least, most))
        ? marginFor(absolute, form, this.widestMargin)
        : 0;
      const [from, to] = [Math.min(least, most) - margin, most + margin];
      const isSame = like?.index === index && like.value === value && like.lower === from && like.upper === to;
      if (isSame && like.error === form.error) this.rows.push(like as Row);
      else {
        const kept = margin > 0 ? 0 : beyondDoubt(sizeOfSides(least, most), absolute);
        const error = carriedError((form.error ?? NO_ERROR).relative, kept);
        this.rows.push({ index, value, lower: from, upper: to, origin, error });
      }
    }
  }

  private get widestMargin(): number {
    return WIDEST_ERROR_SHARE * this.tolerance;
  }

  /** True for an error that an LP would feel, as it takes 1e-9 x >= 1e-9 at its word. It then moves the row's sides apart. */
  private isFelt(error: number, entries: readonly number[], side: number): boolean {
    const own = OWN_ROUNDING * side;
    return error > own && error > own + this.tolerance * Math.min(1, CARRIED_ERROR_SHARE * largestOf(entries));
  }

  /** A row that follows from the others. */
  addImpliedRow(form: Affine, lower: number, upper: number): void {
    const { index, value, constant } = form;
    if (index.length === 0) return;
    const [least, most] = [lower - constant, upper - constant];
    const absolute = Math.max(sideError(form, lower), sideError(form, upper));
    // Nothing limits this error, and however large the entries are, an LP forgives a row no more than the tolerance.
    const margin = this.isFelt(absolute, [Math.min(1, largestOf(value))], sizeOfSides(least, most)) ? absolute : 0;
    const error = carriedError((form.error ?? NO_ERROR).relative, absolute - margin);
    this.impliedRows.push({ index, value, lower: least - margin, upper: most + margin, error });
  }

  equate(left: Affine, right: Affine, origin?: number): void {
    this.addRow(sumOf([left, right], [1, -1]), 0, 0, { origin });
  }

  private addBound(form: Affine, least: number, most: number): void {
    const { box } = this;
    const [column, coefficient] = [form.index[0], form.value[0]];
    let [lower, upper] = rangeOnColumn(form, coefficient, least, most, this.widestMargin);
    const error = Math.max(sideError(form, least), sideError(form, most));
    const relative = entryError(coefficient, form.error?.relative ?? 0) / Math.abs(coefficient);
    const slackAt = (bound: number): number =>
      (this.tolerance + error) / Math.max(1, Math.abs(coefficient)) +
      (Number.isFinite(bound) ? relative * Math.abs(bound) + doubtOf(bound) : 0);
    if (this.integer[column]) {
      lower = Math.ceil(lower - slackAt(lower)) + 0;
      upper = Math.floor(upper + slackAt(upper)) + 0;
    }
    const miss = Math.max(lower - box.upper[column], box.lower[column] - upper, lower - upper);
    if (miss > (this.integer[column] ? 0 : slackAt(box.clamp(column, lower > -Infinity ? lower : upper))))
      this.infeasible = true;
    else if (lower > box.lower[column] || upper < box.upper[column]) {
      this.changedLate ||= this.hasTerms;
      box.lower[column] = box.clamp(column, lower);
      box.upper[column] = box.clamp(column, upper);
    }
  }

  /** If the binary column has that value, lower <= form <= upper. */
  addImplication(binary: number, value: 0 | 1, form: Affine, lower: number, upper: number): void {
    if (this.box.lower[binary] === this.box.upper[binary]) {
      if (this.box.lower[binary] === value) this.addRow(form, lower, upper);
      return;
    }
    const range = this.rangeOf(form);
    if (range.lower >= lower && range.upper <= upper) return;
    const give = this.tolerance + constantErrorOf(form);
    if (range.lower > upper + give || range.upper < lower - give || lower > upper)
      this.addRow(columnOf(binary), 1 - value, 1 - value);
    else if (form.index.length > 0) {
      const { column, scale } = this.onOneColumn(form);
      // A side that is out of reach by less than the tolerance is moved within it.
      const [least, most] = [Math.min(lower, range.upper), Math.max(upper, range.lower)];
      const [from, to] = rangeOnColumn(form, scale, least, most, this.widestMargin);
      this.implications.push({ binary, value, column, lower: from, upper: to });
    }
  }

  requireNonnegative(form: Affine): void {
    if (this.rangeOf(form).lower < 0) this.addRow(form, 0, Infinity);
  }

  requireNonzero(form: Affine): void {
    const range = this.rangeOf(form);
    if (range.lower > 0 || range.upper < 0) return;
    if (form.index.length === 0) this.infeasible = true;
    else this.nonzero.add(this.asMultiple(form).column);
  }

  /** A constant as a form. One that is not a number lies outside a domain, and then nothing is feasible. */
  constant(value: number, error: number = 0): Affine {
    if (Number.isFinite(value)) return constantOf(value, error);
    if (!Number.isNaN(value)) throw new Overflow();
    this.infeasible = true;
    return constantOf(0);
  }

  /** True if the objective's margin does not cover that error. */
  lacksMarginFor(error: number): boolean {
    return error > 2 * (this.costMargin + this.addedMargin);
  }

  /** Lowers the objective by an error that it may have, unless that was done. */
  allowForCostError(error: number): void {
    if (this.lacksMarginFor(error)) this.addedMargin += error;
  }

  /** Undefined if the problem is plainly infeasible. */
  finish(objective: Affine, outputs: Affine[], earlier: PostsolveStack): Problem | undefined {
    if (this.infeasible) return undefined;
    const { count } = this;
    const cost = zeros(count);
    for (let k = 0; k < objective.index.length; k++) cost[objective.index[k]] = objective.value[k];
    const { integer, terms, rows, implications, sets, origin } = this;
    integer.length = terms.length = origin.length = count;
    return {
      lower: plainList(this.box.lower, count),
      upper: plainList(this.box.upper, count),
      integer,
      cost,
      offset: objective.constant - this.addedMargin,
      costMargin: this.costMargin + this.addedMargin,
      terms,
      rows,
      impliedRows: this.impliedRows,
      implications,
      sets,
      nonzero: [...this.nonzero],
      outputs,
      postsolve: pushed(earlier, this.records),
      origin,
    };
  }
}
