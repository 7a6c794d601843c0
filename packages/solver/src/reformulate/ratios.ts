import { type Affine, columnOf, scaled } from '../core/affine.ts';
import type { Problem } from '../core/problem.ts';
import { Rebuild } from '../core/rebuild.ts';
import type { Term } from '../core/term.ts';
import { QuotientTerm } from '../terms/quotient.ts';
import { SumTerm } from '../terms/sum.ts';

const ROUNDING = 1e-12;

export function hasRatiosOfSums({ terms }: Problem): boolean {
  return terms.some((term) => term instanceof QuotientTerm && terms[term.denominator] instanceof SumTerm);
}

/**
 * Over columns and a divisor's coefficients that are not negative, sum(a x) / sum(b x) lies between the least and the largest a / b.
 * Ranges alone give x / (x + y) no bound at all near the origin.
 */
export class Ratios extends Rebuild {
  private partsOf(column: number): Affine {
    const term = this.source.terms[column];
    if (!(term instanceof SumTerm)) return columnOf(column);
    const { index, value, constant } = term.form;
    return index.length === 1 ? scaled(this.partsOf(index[0]), value[0], constant) : term.form;
  }

  protected override copyTerm(term: Term, column: number): Affine {
    const image = super.copyTerm(term, column);
    if (!(term instanceof QuotientTerm)) return image;
    const forms = term.operands.map((operand) => this.partsOf(operand));
    const [top, bottom] = forms.map(({ index, value }) => new Map(index.map((part, k) => [part, value[k]])));
    const parts = [...new Set([...top.keys(), ...bottom.keys()])];
    const pairs = parts.map((part) => [top.get(part) ?? 0, bottom.get(part) ?? 0]);
    pairs.push(forms.map(({ constant }) => constant));
    if (parts.length === top.size + bottom.size) return image;
    if (parts.some((part) => this.source.lower[part] < 0) || pairs.some(([, b]) => b < 0)) return image;
    const ratios = pairs.filter(([a, b]) => a !== 0 || b !== 0).map(([a, b]) => a / Math.abs(b));
    const [least, most] = [ratios.reduce((a, b) => Math.min(a, b)), ratios.reduce((a, b) => Math.max(a, b))];
    if (least < Infinity && most > -Infinity)
      this.builder.addImpliedRow(image, least - ROUNDING * Math.abs(least), most + ROUNDING * Math.abs(most));
    return image;
  }
}
