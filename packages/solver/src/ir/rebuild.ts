import { type Affine, columnOf, constantOf, isColumn, scaled, substituted } from './affine.ts';
import { applyCurve, type Factor, maxOf, normOf, perspectiveOf, powersOf, productOf, times } from './algebra.ts';
import { Builder } from './builder.ts';
import { roundingOfSums } from './cancellation.ts';
import { curveFrom } from './curves/index.ts';
import { listOutputs } from './outputs.ts';
import { recordsOfSubstitutions } from './postsolve/record.ts';
import { pushed } from './postsolve/stack.ts';
import { firstUnusedOrigin, formOf, freeCount, hasIdleTerms, objectiveOf, type Problem, type Row } from './problem.ts';
import { isSameTerm } from './sameness.ts';
import type { Term } from './term.ts';

/** In place of a new column: the old one is not copied yet, or its image is not just a column. */
const UNCOPIED = -2;
const COMPOUND = -1;

/**
 * Copies a problem through a `Builder`, which simplifies it afresh and leaves out the terms that nothing uses. Free columns come
 * first in the copy, in their old order. A rewrite is a subclass that overrides the steps it changes.
 * What comes out equal is shared with the source, so that a copy costs memory only for what changed.
 */
export class Rebuild {
  protected readonly source: Problem;
  protected readonly builder: Builder;
  /** Each old column's new one. Most have one, and so need no form. */
  private readonly renamed: Int32Array;
  /** The other old columns in terms of new ones. */
  private readonly images: Affine[];
  private readonly substitutions: ReadonlyMap<number, Affine>;

  /** A substitution replaces a free column by a form of other old columns. Together with the terms they must form no cycle. */
  constructor(source: Problem, tolerance: number, substitutions: ReadonlyMap<number, Affine> = new Map()) {
    this.source = source;
    this.substitutions = substitutions;
    const { lower, upper, integer, origin, terms } = source;
    const count = terms.length;
    this.builder = new Builder(tolerance, firstUnusedOrigin(source), count, count - freeCount(source));
    this.builder.costMargin = source.costMargin ?? 0;
    this.renamed = new Int32Array(count).fill(UNCOPIED);
    this.images = new Array<Affine>(count);
    for (const column of substitutions.keys()) this.renamed[column] = COMPOUND;
    for (let column = 0; column < count; column++)
      this.renamed[column] =
        terms[column] === undefined && this.renamed[column] === UNCOPIED
          ? this.builder.addColumn(lower[column], upper[column], integer[column], origin[column])
          : UNCOPIED;
  }

  /** Undefined if the problem turns out infeasible. Throws `Stopped` if asked to stop. */
  run(shouldStop?: () => boolean): Problem | undefined {
    this.builder.shouldStop = shouldStop;
    this.copyRows();
    for (const row of this.source.impliedRows) this.builder.addImpliedRow(this.map(formOf(row)), row.lower, row.upper);
    this.copyImplications();
    this.copySets();
    for (const column of this.source.nonzero) this.builder.requireNonzero(this.imageOf(column));
    const objective = this.copyObjective();
    this.builder.allowForCostError(roundingOfSums(objective, this.builder.box));
    const outputs = this.copyOutputs();
    this.addExtras();
    const { source, substitutions } = this;
    return this.builder.finish(
      objective,
      outputs,
      pushed(source.postsolve, recordsOfSubstitutions(source, substitutions)),
    );
  }

  /** As `run`, for a rewrite that may add free columns or leave terms unused. */
  runAndTidy(shouldStop?: () => boolean): Problem | undefined {
    return tidied(this.run(shouldStop), this.builder);
  }

  /** The old columns whose images the image of this one is made from. */
  protected needsOf(column: number): readonly number[] {
    return (this.source.terms[column] as Term).operands;
  }

  protected imageOf(column: number): Affine {
    if (this.renamed[column] === UNCOPIED) this.copyGraph(column);
    return this.renamed[column] === COMPOUND ? this.images[column] : columnOf(this.renamed[column]);
  }

  private copyGraph(column: number): void {
    const { renamed } = this;
    // Depth first with a stack of its own: a graph may be as deep as it is large.
    const pending = [column];
    while (pending.length > 0) {
      const next = pending[pending.length - 1];
      if (renamed[next] !== UNCOPIED) {
        pending.pop();
        continue;
      }
      const waiting = pending.length;
      const term = this.source.terms[next];
      const substitute = term ? undefined : (this.substitutions.get(next) as Affine);
      const needs = substitute?.index ?? this.needsOf(next);
      for (let k = 0; k < needs.length; k++) if (renamed[needs[k]] === UNCOPIED) pending.push(needs[k]);
      if (pending.length > waiting) continue;
      this.noteImage(next, term ? this.copyTerm(term, next) : this.map(substitute as Affine));
    }
  }

  private noteImage(column: number, image: Affine): void {
    const { index } = image;
    this.renamed[column] = isColumn(image) && !image.error ? index[0] : COMPOUND;
    if (this.renamed[column] === COMPOUND) this.images[column] = image;
    const old = this.source.terms[column];
    const copy = index.length === 1 ? this.builder.terms[index[0]] : undefined;
    if (old && copy && isSameTerm(old, copy)) this.builder.terms[index[0]] = old;
  }

  private copyColumns(columns: readonly number[]): void {
    for (let k = 0; k < columns.length; k++) if (this.renamed[columns[k]] === UNCOPIED) this.copyGraph(columns[k]);
  }

  /** An old form in terms of new columns. */
  protected map(form: Affine): Affine {
    this.copyColumns(form.index);
    return substituted(form, this.renamed, this.images, this.builder.box);
  }

  protected copyTerm(term: Term, _column: number): Affine {
    const { builder } = this;
    if (term.kind === 'sum') return this.map(term.form);
    if (term.kind === 'product') return times(builder, this.imageOf(term.left), this.imageOf(term.right));
    const operands = term.operands.map((operand) => this.imageOf(operand));
    if (term.kind === 'curve')
      return applyCurve(builder, curveFrom(term.base), scaled(operands[0], term.scale, term.shift));
    if (term.kind === 'max')
      return maxOf(builder, term.constant > -Infinity ? [...operands, constantOf(term.constant)] : operands);
    if (term.kind === 'perspective') return perspectiveOf(builder, curveFrom(term.base), operands[0], operands[1]);
    if (term.kind === 'norm')
      return normOf(builder, [
        ...operands.map((form, k) => scaled(form, term.scales[k], term.shifts[k])),
        constantOf(Math.sqrt(term.rest)),
      ]);
    const powers = powersOf(term);
    if (powers === undefined) throw new Error(`A term of kind ${term.kind} cannot be copied.`);
    return productOf(
      builder,
      powers.map(([, exponent], k): Factor => [operands[k], exponent]),
    );
  }

  protected copyRow(row: Row): void {
    this.builder.addRow(this.map(formOf(row)), row.lower, row.upper, row);
  }

  /** Notes that the row is stated in another way. */
  protected noteChange(row: Row): void {
    if (row.origin !== undefined) this.builder.records.push({ kind: 'changed-row', row: row.origin, before: row });
  }

  /** Puts another row, of new columns, in the place of this one. */
  protected replaceRow(row: Row, form: Affine, lower: number, upper: number): void {
    this.noteChange(row);
    this.builder.addRow(form, lower, upper, { origin: row.origin });
  }

  protected copyRows(): void {
    for (const row of this.source.rows) this.copyRow(row);
  }

  protected copyImplications(): void {
    for (const { binary, value, column, lower, upper } of this.source.implications)
      this.addImplication(this.imageOf(binary), value, this.imageOf(column), lower, upper);
  }

  /** The switch is the image of a binary column: a constant, a binary column, or one minus a binary column. */
  protected addImplication(trigger: Affine, value: 0 | 1, form: Affine, lower: number, upper: number): void {
    if (trigger.index.length > 0)
      this.builder.addImplication(trigger.index[0], trigger.value[0] > 0 ? value : value ? 0 : 1, form, lower, upper);
    else if (Math.round(trigger.constant) === value) this.builder.addRow(form, lower, upper);
  }

  /** Members of an SOS are never substituted. */
  protected copySets(): void {
    for (const { size, members } of this.source.sets)
      this.builder.sets.push({ size, members: members.map((column) => this.imageOf(column).index[0]) });
  }

  protected copyObjective(): Affine {
    return this.map(objectiveOf(this.source));
  }

  protected copyOutputs(): Affine[] {
    const { outputs } = this.source;
    return listOutputs(outputs.length, (position) => this.map(outputs[position]));
  }

  protected addExtras(): void {}
}

/** The problem that the builder made, copied once more if that could put it in order, simplify it or drop a term. */
export function tidied(
  problem: Problem | undefined,
  { changedLate, tolerance, shouldStop }: Builder,
): Problem | undefined {
  return problem && (changedLate || hasIdleTerms(problem)) ? new Rebuild(problem, tolerance).run(shouldStop) : problem;
}
