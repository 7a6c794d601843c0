import { Accumulator, type Affine, columnOf, scaled, sumOf } from '../core/affine.ts';
import type { Problem } from '../core/problem.ts';
import type { Term } from '../core/term.ts';
import { SQUARE } from '../curves/index.ts';
import { CurveTerm } from '../terms/curve.ts';
import { ProductTerm } from '../terms/product.ts';
import { SumTerm } from '../terms/sum.ts';

/** Larger blocks are not factorised, as the matrix is dense. */
export const LARGEST_BLOCK = 2500;

/** The squares and products of a form that products link together. */
export interface QuadraticBlock {
  /** The columns that are multiplied. */
  readonly variables: number[];
  /** The defined columns of the squares and products, with their coefficients. */
  readonly index: number[];
  readonly value: number[];
}

export interface Square {
  readonly weight: number;
  readonly base: Affine;
}

export function isSquare(term: Term | undefined): term is CurveTerm {
  return term instanceof CurveTerm && term.base === SQUARE;
}

/** A factor of a product as a multiple of a variable: one that is never positive is multiplied as its negative. */
export function factorOf(terms: Problem['terms'], column: number): [variable: number, scale: number] {
  const term = terms[column];
  const isMultiple = term instanceof SumTerm && term.operands.length === 1 && term.form.constant === 0;
  return isMultiple ? [term.operands[0], term.form.value[0]] : [column, 1];
}

/** The form's quadratic part in independent blocks, and all the rest. */
export function splitQuadratic({ terms }: Problem, form: Affine): { blocks: QuadraticBlock[]; rest: Affine } {
  const parent = new Map<number, number>();
  const find = (column: number): number => {
    let root = column;
    while ((parent.get(root) ?? root) !== root) root = parent.get(root) as number;
    for (let at = column; at !== root; ) {
      const next = parent.get(at) as number;
      parent.set(at, root);
      at = next;
    }
    parent.set(root, root);
    return root;
  };
  const variableOf = (column: number): number => factorOf(terms, column)[0];
  const rest = new Accumulator().addConstant(form.constant);
  const quadratic: number[] = [];
  form.index.forEach((column, k) => {
    const term = terms[column];
    if (term instanceof ProductTerm) parent.set(find(variableOf(term.left)), find(variableOf(term.right)));
    else if (isSquare(term)) find(variableOf(term.operand));
    else {
      rest.addColumn(column, form.value[k]);
      return;
    }
    quadratic.push(k);
  });
  const byRoot = new Map<number, QuadraticBlock>();
  for (const column of [...parent.keys()]) {
    const root = find(column);
    if (!byRoot.has(root)) byRoot.set(root, { variables: [], index: [], value: [] });
    byRoot.get(root)?.variables.push(column);
  }
  for (const k of quadratic) {
    const block = byRoot.get(find(variableOf((terms[form.index[k]] as Term).operands[0]))) as QuadraticBlock;
    block.index.push(form.index[k]);
    block.value.push(form.value[k]);
  }
  return { blocks: [...byRoot.values()], rest: rest.take() };
}

/** sign * block = x'Qx + linear, with Q dense, symmetric and in the order of the block's variables. */
export function matrixOf(
  { terms }: Problem,
  block: QuadraticBlock,
  sign: number,
): { matrix: Float64Array; linear: Affine } {
  const size = block.variables.length;
  const position = new Map(block.variables.map((column, k) => [column, k]));
  const matrix = new Float64Array(size * size);
  const linear: Affine[] = [];
  block.index.forEach((column, k) => {
    const term = terms[column] as Term;
    const weight = sign * block.value[k];
    const [first, a] = factorOf(terms, term.operands[0]);
    const [second, b] = factorOf(terms, term.operands[term.operands.length - 1]);
    const [i, j] = [position.get(first) as number, position.get(second) as number];
    if (term instanceof CurveTerm) {
      matrix[i * size + i] += weight * (a * term.scale) ** 2;
      linear.push(scaled(columnOf(first, 2 * a * term.scale, term.shift), weight * term.shift));
    } else {
      matrix[i * size + j] += (weight * a * b) / 2;
      matrix[j * size + i] += (weight * a * b) / 2;
    }
  });
  return { matrix, linear: sumOf(linear) };
}

/** An entry that elimination shrinks to this share of what it was is zero but for rounding. */
const ELIMINATED = 1e-13;

/**
 * Completes squares (a Cholesky factorisation, sparsest pivot first) on the variables that `mayPivot` allows and whose diagonal is
 * positive. What it cannot take stays in the matrix, so x'Qx before = the squares + x'Qx after. All zero means semidefinite.
 */
export function completeSquares(
  matrix: Float64Array,
  variables: readonly number[],
  mayPivot: (column: number) => boolean,
): Square[] {
  const size = variables.length;
  const scale = variables.map((_, i) => Math.sqrt(Math.abs(matrix[i * size + i])));
  const degree = variables.map((_, i) =>
    matrix.subarray(i * size, (i + 1) * size).reduce((count, q) => count + (q === 0 ? 0 : 1), 0),
  );
  const squares: Square[] = [];
  for (;;) {
    let pivot = -1;
    let best = 0;
    for (let i = 0; i < size; i++) {
      // A diagonal that has nearly cancelled carries mostly rounding, and goes last.
      const merit =
        matrix[i * size + i] > 0 && mayPivot(variables[i])
          ? Math.min(matrix[i * size + i] / scale[i] ** 2, 0.1) / degree[i]
          : 0;
      if (merit > best) [pivot, best] = [i, merit];
    }
    if (pivot < 0) return squares;
    const row = matrix.slice(pivot * size, (pivot + 1) * size);
    const support = variables.flatMap((_, j) => (row[j] === 0 ? [] : [j]));
    squares.push({
      weight: row[pivot],
      base: { index: support.map((j) => variables[j]), value: support.map((j) => row[j] / row[pivot]), constant: 0 },
    });
    for (const i of support)
      for (const j of support) {
        const old = matrix[i * size + j];
        const next = old - (row[i] * row[j]) / row[pivot];
        const vanishes =
          i === pivot || j === pivot || Math.abs(next) <= ELIMINATED * Math.max(scale[i] * scale[j], Math.abs(old));
        matrix[i * size + j] = vanishes ? 0 : next;
        degree[i] += (vanishes ? 0 : 1) - (old === 0 ? 0 : 1);
      }
  }
}
