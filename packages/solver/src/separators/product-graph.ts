import { type Affine, columnOf, scaled, sumOf } from '../core/affine.ts';
import type { Problem } from '../core/problem.ts';
import { isSquare } from '../reformulate/quadratic-form.ts';
import { ProductTerm } from '../terms/product.ts';

/** Which columns are multiplied with which, and the columns that hold those products. */
export class ProductGraph {
  /** For each factor, its partners and the column of each product. */
  readonly partners: Map<number, Map<number, number>> = new Map();
  /** For each column that has a square, perhaps a shifted one, its plain square as a form. */
  readonly squares: Map<number, Affine> = new Map();
  readonly products: number[] = [];

  constructor({ terms }: Pick<Problem, 'terms'>) {
    terms.forEach((term, column) => {
      if (term instanceof ProductTerm) {
        this.link(term.left, term.right, column);
        this.link(term.right, term.left, column);
        this.products.push(column);
      } else if (isSquare(term) && (term.shift === 0 || !this.squares.has(term.operand))) {
        const { operand, scale, shift } = term;
        this.squares.set(
          operand,
          scaled(sumOf([columnOf(column), columnOf(operand, -2 * scale * shift, -shift * shift)]), 1 / scale ** 2),
        );
      }
    });
  }

  private link(factor: number, partner: number, column: number): void {
    const known = this.partners.get(factor);
    if (known) known.set(partner, column);
    else this.partners.set(factor, new Map([[partner, column]]));
  }

  productOf(first: number, second: number): number | undefined {
    return this.partners.get(first)?.get(second);
  }
}

const graphs: WeakMap<Problem, ProductGraph> = new WeakMap();

/** One graph for all the separators of a search. */
export function productGraphOf(problem: Problem): ProductGraph {
  const graph = graphs.get(problem) ?? new ProductGraph(problem);
  graphs.set(problem, graph);
  return graph;
}
