import { Accumulator, type Affine, constantOf, difference, scaled, sumOf } from '../core/affine.ts';
import { applyCurve, normOf, times } from '../core/algebra.ts';
import { formOf, type Problem } from '../core/problem.ts';
import { sidesOfRow } from '../core/sides.ts';
import { OVER, UNDER } from '../curves/curve.ts';
import { SQUARE } from '../curves/index.ts';
import type { LinearRow } from '../lp/lp-solver.ts';
import type { CurveTerm } from '../terms/curve.ts';
import { ProductTerm } from '../terms/product.ts';
import {
  completeSquares,
  isSquare,
  matrixOf,
  type QuadraticBlock,
  type Square,
  splitQuadratic,
} from './quadratic-form.ts';
import { SidedRebuild } from './sided-rebuild.ts';

/** Larger blocks are not factorised, as the matrix is dense. */
const LARGEST_BLOCK = 2500;

/** sign * block = the squares + linear + x'(matrix)x. */
interface Completed {
  readonly squares: Square[];
  readonly linear: Affine;
  readonly matrix: Float64Array;
}

export function hasQuadratics({ terms }: Problem): boolean {
  return terms.some((term) => term instanceof ProductTerm || isSquare(term));
}

/** Writes convex quadratics as sums of squares and cones as norms, which tangents handle without branching. */
export class ConvexQuadratics extends SidedRebuild {
  private completed(block: QuadraticBlock, sign: number, mayPivot: (column: number) => boolean): Completed | undefined {
    const { terms } = this.source;
    if (
      block.variables.length > LARGEST_BLOCK ||
      !block.index.some((column, k) => isSquare(terms[column]) && sign * block.value[k] > 0)
    )
      return undefined;
    const { matrix, linear } = matrixOf(this.source, block, sign);
    return { squares: completeSquares(matrix, block.variables, mayPivot), linear, matrix };
  }

  private asConvex(block: QuadraticBlock, sign: number): Completed | undefined {
    const completed = this.completed(block, sign, () => true);
    return completed?.matrix.every((q) => q === 0) ? completed : undefined;
  }

  private formOfCompleted({ variables }: QuadraticBlock, { squares, linear, matrix }: Completed, sign: number): Affine {
    const { builder } = this;
    const parts = squares.map(({ weight, base }) => scaled(applyCurve(builder, SQUARE, this.map(base)), weight));
    const size = variables.length;
    for (let i = 0; i < size; i++)
      for (let j = i; j < size; j++)
        if (matrix[i * size + j] !== 0)
          parts.push(
            scaled(
              times(builder, this.imageOf(variables[i]), this.imageOf(variables[j])),
              (i === j ? 1 : 2) * matrix[i * size + j],
            ),
          );
    return scaled(sumOf([...parts, this.map(linear)]), sign);
  }

  private copyBlock(block: QuadraticBlock, sides: number): Affine {
    const { lower, upper } = this.source;
    const asItIs = (): Affine => this.map({ ...block, constant: 0 });
    if (block.variables.length === 1 || sides === 0) return asItIs();
    if (sides === (UNDER | OVER)) {
      // Both sides need the products; the convex side gains from the squares as well.
      for (const sign of [1, -1]) {
        const convex = this.asConvex(block, sign);
        if (convex)
          this.builder.addImpliedRow(
            scaled(difference(this.formOfCompleted(block, convex, sign), asItIs()), sign),
            -Infinity,
            0,
          );
      }
      return asItIs();
    }
    const sign = sides === UNDER ? 1 : -1;
    // A square that swallows an unbounded variable has a bound, where its products have none.
    const isUnbounded = (column: number): boolean => upper[column] - lower[column] === Infinity;
    const completed =
      this.asConvex(block, sign) ??
      (block.variables.some(isUnbounded) ? this.completed(block, sign, isUnbounded) : undefined);
    return completed?.squares.length ? this.formOfCompleted(block, completed, sign) : asItIs();
  }

  protected override copyForm(form: Affine, sides: number): Affine {
    if (!form.index.some((column) => this.source.terms[column] instanceof ProductTerm)) return this.map(form);
    const { blocks, rest } = splitQuadratic(this.source, form);
    return sumOf([this.map(rest), ...blocks.map((block) => this.copyBlock(block, sides))]);
  }

  protected override copyRow(row: LinearRow): void {
    const sides = sidesOfRow(row);
    const cones = [1, -1].map((sign) => (sides & (sign > 0 ? UNDER : OVER) ? this.coneOf(row, sign) : undefined));
    const cone = cones[0] ?? cones[1];
    if (cone && sides !== (UNDER | OVER)) this.builder.addRow(cone, -Infinity, 0);
    else {
      if (cone) this.builder.addImpliedRow(cone, -Infinity, 0);
      super.copyRow(row);
    }
  }

  /** 1 or -1 if the form of one old column keeps that sign, else 0. */
  private signOf(column: number, scale: number, shift: number): number {
    const ends = [this.source.lower[column], this.source.upper[column]].map((end) => scale * end + shift);
    return ends.every((end) => end >= 0) ? 1 : ends.every((end) => end <= 0) ? -1 : 0;
  }

  /**
   * That side of the row as `norm - height <= 0`, if it reads |u|^2 + c <= y^2 or |u|^2 + c <= y z with c >= 0 and known signs.
   * The second is |(u, sqrt(c), (y - z) / 2)| <= (y + z) / 2.
   */
  private coneOf(row: LinearRow, sign: number): Affine | undefined {
    const { source, builder } = this;
    const isQuadratic = (column: number): boolean =>
      source.terms[column] instanceof ProductTerm || isSquare(source.terms[column]);
    if (!row.index.some(isQuadratic)) return undefined;
    const { blocks, rest } = splitQuadratic(source, scaled(formOf(row), sign, sign > 0 ? -row.upper : row.lower));
    const isApex = ({ index, value }: QuadraticBlock): boolean =>
      index.length === 1 && (value[0] < 0 || !isSquare(source.terms[index[0]]));
    const apexes = blocks.filter(isApex);
    if (apexes.length !== 1 || rest.index.length > 2) return undefined;
    const [{ index, value }] = apexes;
    const apex = source.terms[index[0]] as ProductTerm | CurveTerm;
    const linear = new Map(rest.index.map((column, k) => [column, rest.value[k]]));
    if (rest.index.some((column) => !(apex instanceof ProductTerm && apex.operands.includes(column)))) return undefined;

    const entries: Affine[] = [];
    for (const block of blocks) {
      if (block === apexes[0]) continue;
      const term = source.terms[block.index[0]] as CurveTerm;
      const convex = block.index.length === 1 ? undefined : this.asConvex(block, 1);
      if (block.index.length === 1)
        entries.push(scaled(scaled(this.imageOf(term.operand), term.scale, term.shift), Math.sqrt(block.value[0])));
      else if (!convex || convex.linear.index.length > 0 || convex.linear.constant !== 0) return undefined;
      else for (const { weight, base } of convex.squares) entries.push(scaled(this.map(base), Math.sqrt(weight)));
    }
    const root = Math.sqrt(Math.abs(value[0]));
    let { constant } = rest;
    let height: Affine;
    if (apex instanceof ProductTerm) {
      // q y z + a y + b z = q (y + b / q)(z + a / q) - a b / q.
      const shifts = [(linear.get(apex.right) ?? 0) / value[0], (linear.get(apex.left) ?? 0) / value[0]];
      constant -= value[0] * shifts[0] * shifts[1];
      const signs = apex.operands.map((column, k) => this.signOf(column, 1, shifts[k]));
      if (!(signs[0] * signs[1] * value[0] < 0) || (entries.length === 0 && constant <= 0)) return undefined;
      const [y, z] = apex.operands.map((column, k) =>
        scaled(this.imageOf(column), (signs[k] * root) / 2, (signs[k] * root * shifts[k]) / 2),
      );
      entries.push(difference(y, z));
      height = sumOf([y, z]);
    } else {
      const direction = this.signOf(apex.operand, apex.scale, apex.shift);
      if (direction === 0) return undefined;
      height = scaled(scaled(this.imageOf(apex.operand), apex.scale, apex.shift), direction * root);
    }
    if (constant < 0) return undefined;
    return new Accumulator()
      .add(normOf(builder, [...entries, constantOf(Math.sqrt(constant))]))
      .add(height, -1)
      .take();
  }
}
