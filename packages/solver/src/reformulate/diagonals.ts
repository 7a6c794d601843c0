import { type Affine, scaled, sumOf } from '../core/affine.ts';
import { applyCurve } from '../core/algebra.ts';
import { isBinary, type Problem } from '../core/problem.ts';
import { Switches } from '../core/switches.ts';
import { OVER, UNDER } from '../curves/curve.ts';
import { SQUARE } from '../curves/index.ts';
import { ProductTerm } from '../terms/product.ts';
import { canFindDiagonal, type Leeway, largestDiagonal } from './largest-diagonal.ts';
import { completeSquares, matrixOf, type QuadraticBlock, splitQuadratic } from './quadratic-form.ts';
import { SidedRebuild } from './sided-rebuild.ts';

/** A smaller share of a diagonal entry is not worth a term of its own. */
const LEAST_DIAGONAL = 0.01;
/** Binary products give way to squares only where there are this many for each variable. */
const LEAST_DENSITY = 5;
/** And only if, at the middle of the cube, the squares miss by less than this share of what the products' planes do. */
const LARGEST_MISS = 0.3;

export function hasProductsAndIntegers({ terms, integer }: Problem): boolean {
  return integer.includes(true) && terms.some((term) => term instanceof ProductTerm);
}

/**
 * Writes a quadratic as squares of sums plus as large a diagonal as can be. The square of an on/off or integer variable has cuts
 * that are stronger than tangents. The square of a binary is the binary, so its part of the diagonal may be negative, and make the
 * rest convex: n squares then take the place of n^2 / 2 products.
 */
export class Diagonals extends SidedRebuild {
  private readonly switches: Switches = new Switches(this.source);
  /** Binaries of which exactly one is chosen. Their products gain far more from that row's multiples than squares could. */
  private readonly choices: ReadonlySet<number> = new Set(
    this.source.rows.flatMap(({ index, value, lower, upper }) =>
      lower === upper && value.every((a) => a === upper) ? index.filter((column) => isBinary(this.source, column)) : [],
    ),
  );

  protected override copyForm(form: Affine, sides: number): Affine {
    const { source } = this;
    if (
      (sides !== UNDER && sides !== OVER) ||
      !form.index.some((column) => source.terms[column] instanceof ProductTerm)
    )
      return this.map(form);
    const { blocks, rest } = splitQuadratic(source, form);
    const parts = blocks.map(
      (block) => this.copyBlock(block, sides === UNDER ? 1 : -1) ?? this.map({ ...block, constant: 0 }),
    );
    return sumOf([this.map(rest), ...parts]);
  }

  private leewayOf(column: number): Leeway {
    if (isBinary(this.source, column)) return 'any';
    return this.source.integer[column] || this.switches.pinsOf(column).length > 0 ? 'positive' : 'none';
  }

  private copyBlock(block: QuadraticBlock, sign: number): Affine | undefined {
    const { variables } = block;
    const size = variables.length;
    const leeway = variables.map((column) => this.leewayOf(column));
    if (size < 2 || !canFindDiagonal(size) || leeway.every((kind) => kind === 'none')) return undefined;
    if (leeway.includes('any') && block.index.length < LEAST_DENSITY * size) return undefined;
    if (2 * variables.filter((column) => this.choices.has(column)).length > size) return undefined;
    const { matrix, linear } = matrixOf(this.source, block, sign);
    const diagonal = largestDiagonal(matrix, leeway);
    if (!diagonal) return undefined;
    let [missOfProducts, missOfSquares] = [0, 0];
    for (let i = 0; i < size; i++) {
      if (leeway[i] === 'positive' && diagonal[i] < LEAST_DIAGONAL * matrix[i * size + i]) diagonal[i] = 0;
      if (leeway[i] === 'any') {
        for (let j = 0; j < size; j++) missOfProducts += Math.abs(matrix[i * size + j]);
        missOfSquares -= diagonal[i];
      }
      matrix[i * size + i] -= diagonal[i];
    }
    if (missOfSquares > LARGEST_MISS * missOfProducts) return undefined;
    const squares = completeSquares(matrix, variables, () => true);
    if (matrix.some((q) => q !== 0)) return undefined;
    const bases = [...squares.map(({ base }) => this.map(base)), ...variables.map((column) => this.imageOf(column))];
    const weights = [...squares.map(({ weight }) => weight), ...diagonal];
    const parts = bases.flatMap((base, k) =>
      weights[k] === 0 ? [] : [scaled(applyCurve(this.builder, SQUARE, base), weights[k])],
    );
    return scaled(sumOf([...parts, this.map(linear)]), sign);
  }
}
