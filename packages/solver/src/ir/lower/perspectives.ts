import { type Affine, columnOf, scaled, sumOf } from '../affine.ts';
import { type Factor, perspectiveOf, productOf, times } from '../algebra.ts';
import type { Builder } from '../builder.ts';
import { affine, XLOGX } from '../curves/index.ts';
import { curveOfTerm } from '../terms/curve.ts';

/** t times a column that is a multiple or a sum of quotients over t, as a form. */
function withoutDenominator(builder: Builder, column: number, t: number): Affine | undefined {
  const term = builder.terms[column];
  if (term?.kind === 'quotient') return term.denominator === t ? builder.expand(term.numerator) : undefined;
  if (term?.kind !== 'sum' || term.operands.some((operand) => builder.terms[operand]?.kind !== 'quotient'))
    return undefined;
  const parts = term.operands.map((operand) => withoutDenominator(builder, operand, t));
  return parts.includes(undefined)
    ? undefined
    : sumOf([...(parts as Affine[]), builder.expand(t)], [...term.form.value, term.form.constant]);
}

/** True if t is a function of that binary alone, which makes their product linear. */
function isSwitchOf(builder: Builder, column: number, t: number): boolean {
  const { index } = builder.expand(t);
  return index.length === 1 && index[0] === column && builder.isBinary(column);
}

function timesPart(builder: Builder, t: number, column: number): Affine | undefined {
  const term = builder.terms[column];
  if (isSwitchOf(builder, column, t)) return times(builder, builder.expand(t), columnOf(column));
  if (term?.kind === 'monomial' && term.exponents[term.operands.indexOf(t)] < 0)
    return productOf(
      builder,
      [t, column].map((factor): Factor => [columnOf(factor), 1]),
      true,
    );
  if (term?.kind !== 'curve') return withoutDenominator(builder, column, t);
  const numerator = withoutDenominator(builder, term.operand, t);
  if (numerator) return perspectiveOf(builder, curveOfTerm(term), numerator, builder.expand(t));
  // t log(c t / v) = v g(c t / v) / c, with g(r) = r log r: relative entropy.
  const inner = builder.terms[term.operand];
  if (term.base.kind !== 'log' || term.shift !== 0 || inner?.kind !== 'quotient' || inner.numerator !== t)
    return undefined;
  if (term.scale <= 0 || builder.box.lower[inner.denominator] < 0) return undefined;
  const curve = term.scale === 1 ? XLOGX : affine(XLOGX, term.scale, 0);
  return scaled(perspectiveOf(builder, curve, builder.expand(t), builder.expand(inner.denominator)), 1 / term.scale);
}

/**
 * t * (sum of functions of u / t), as a sum of perspectives: convex if the functions are, which a product of a quotient would hide.
 * Undefined if the product has another shape.
 */
export function perspectiveProduct(builder: Builder, factor: Affine, other: Affine): Affine | undefined {
  const isDivided = (column: number): boolean => {
    const kind = builder.terms[column]?.kind;
    return kind === 'curve' || kind === 'quotient' || kind === 'monomial';
  };
  if (!other.index.some(isDivided) || !other.index.every((column) => isDivided(column) || builder.isBinary(column)))
    return undefined;
  const { column: t, scale } = builder.asMultiple(factor);
  if (builder.box.lower[t] < 0) return undefined;
  const parts = other.index.map((column) => timesPart(builder, t, column));
  if (parts.includes(undefined)) return undefined;
  const constantPart = builder.terms[t] ? builder.expand(t) : columnOf(t);
  return scaled(sumOf([...(parts as Affine[]), constantPart], [...other.value, other.constant]), scale);
}
