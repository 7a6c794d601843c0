import type { Affine } from '../../ir/affine.ts';
import type { Box } from '../../ir/box.ts';
import { cancellationError } from '../../ir/cancellation.ts';
import { originOfBounds } from '../../ir/postsolve/stack.ts';
import { formOf, objectiveOf, type Problem, type Row } from '../../ir/problem.ts';
import { Rebuild } from '../../ir/rebuild.ts';
import { sideError, sizeOfSides } from '../../ir/side-errors.ts';
import type { Term } from '../../ir/term.ts';
import type { LinearRow } from '../../linalg/row.ts';
import { doubtOf, entryError, NO_ERROR } from '../../numerics/carried-error.ts';
import {
  ARGUMENT_ERROR,
  DROWNED_COST,
  OWN_ROUNDING,
  WIDEST_ENTRY_ERROR,
  WIDEST_ERROR_SHARE,
} from '../../numerics/tolerances/forms.ts';
import { largestOf } from '../../numerics/vectors.ts';
import { withoutImpliedSides } from './implied-sides.ts';

/** How far the errors of its entries can move a form, at the finite ends of the ranges. */
function errorOfParts(
  { index, value, error }: Affine | LinearRow,
  { lower, upper }: Pick<Problem | Box, 'lower' | 'upper'>,
): number {
  let total = 0;
  for (let k = 0; k < index.length; k++)
    total += entryError(value[k], error?.relative ?? 0) * sizeOfSides(lower[index[k]], upper[index[k]]);
  return total;
}

/**
 * Makes the substitutions, and finds those that magnify rounding. Keeps the bounds of replaced columns as rows on their forms: most
 * are implied, and would cost another round to drop.
 */
export class Substituting extends Rebuild {
  /** It dropped a row, whose terms may be needed by nothing else. */
  droppedRows: boolean = false;
  /** The columns, and those under their terms, of each form that came out with more error than can be allowed for. */
  readonly blamed: Set<number> = new Set();
  private readonly replaced: readonly number[];

  constructor(
    source: Problem,
    tolerance: number,
    substitutions: ReadonlyMap<number, Affine>,
    replaced: readonly number[],
  ) {
    super(source, tolerance, substitutions);
    this.replaced = replaced;
  }

  private blame(columns: readonly number[]): void {
    const pending = [...columns];
    for (let column = pending.pop(); column !== undefined; column = pending.pop()) {
      if (this.blamed.has(column)) continue;
      this.blamed.add(column);
      const term = this.source.terms[column];
      if (term && this.imageOf(column).error) for (const operand of term.operands) pending.push(operand);
    }
  }

  /** Blames the columns of a row whose image has far more error than the row had. */
  private judge(row: LinearRow, image: Affine): void {
    const { index, value, lower, upper } = row;
    const { relative, absolute } = row.error ?? NO_ERROR;
    const { tolerance, box } = this.builder;
    const before = absolute + 4 * Math.max(doubtOf(lower), doubtOf(upper));
    const after = Math.max(sideError(image, lower), sideError(image, upper));
    const isHarmful =
      after > before + WIDEST_ERROR_SHARE * tolerance ||
      (image.error?.relative ?? 0) > relative + WIDEST_ENTRY_ERROR ||
      (image.value !== value && errorOfParts(image, box) > tolerance + 4 * errorOfParts(row, this.source));
    if (isHarmful) this.blame(index);
  }

  private addImage(row: Row, image: Affine): void {
    this.judge(row, image);
    this.builder.addRow(image, row.lower, row.upper, row);
  }

  protected override copyRow(row: Row): void {
    this.addImage(row, this.map(formOf(row)));
  }

  protected override copyTerm(term: Term, column: number): Affine {
    for (const operand of term.kind === 'sum' ? [] : term.operands) {
      const { value, constant, error } = this.imageOf(operand);
      if (!error) continue;
      const size = Math.max(Math.abs(constant), largestOf(value));
      if (error.relative > ARGUMENT_ERROR || error.absolute > ARGUMENT_ERROR * size) this.blame([operand]);
    }
    return super.copyTerm(term, column);
  }

  protected override copyImplications(): void {
    super.copyImplications();
    for (const { column, lower, upper } of this.source.implications)
      this.judge({ index: [column], value: [1], lower, upper }, this.imageOf(column));
  }

  protected override copyObjective(): Affine {
    const image = super.copyObjective();
    const { relative, absolute } = image.error ?? NO_ERROR;
    const allowed = WIDEST_ERROR_SHARE * this.builder.tolerance + OWN_ROUNDING * Math.abs(image.constant);
    if (relative > WIDEST_ENTRY_ERROR || absolute > allowed || this.drownsCosts(image))
      this.blame(objectiveOf(this.source).index);
    return image;
  }

  /** A penalty on a slack must not become huge costs that cancel, among which an LP no longer sees the small ones. */
  private drownsCosts(image: Affine): boolean {
    const error = cancellationError(image, this.builder.box);
    return (
      this.builder.lacksMarginFor(error) && this.source.cost.some((c) => c !== 0 && error > DROWNED_COST * Math.abs(c))
    );
  }

  protected override copyRows(): void {
    super.copyRows();
    const { builder, source } = this;
    for (const column of this.replaced) {
      const form = this.imageOf(column);
      const stated = {
        index: [column],
        value: [1],
        lower: source.lower[column],
        upper: source.upper[column],
        origin: originOfBounds(source.origin[column]),
      };
      const row = withoutImpliedSides(stated, builder.rangeOf(form), builder.tolerance);
      if (row) this.addImage(row, form);
      else this.droppedRows = true;
    }
  }
}
