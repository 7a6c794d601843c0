import { Interval, multiply } from '../../numerics/interval.ts';
import { ESTIMATOR_ROUNDING, NEAREST_TANGENT } from '../../numerics/tolerances/estimators.ts';
import { LAST_PLACES } from '../../numerics/tolerances/forms.ts';
import { SMALLEST_DIVISOR } from '../../numerics/tolerances/linear-algebra.ts';
import type { Box } from '../box.ts';
import { CONCAVE, CONVEX, type Curve, FALLING, RISING, type Side, UNDER } from '../curves/curve.ts';
import { power } from '../curves/index.ts';
import { DERIVED, remember } from '../derived.ts';
import type { MonomialTerm } from '../term.ts';
import { factorRange, mirrored, signFlags } from './product.ts';
import type { Estimator, Narrowing, TermRules } from './rules.ts';

const range: Interval = new Interval();
const others: Interval = new Interval();
/** Left by `image`: the ranges of the products of the factors from each position on. */
let tails: Float64Array = new Float64Array(16);

export function monomialTerm(operands: readonly number[], exponents: readonly number[]): MonomialTerm {
  return { kind: 'monomial', operands, exponents };
}

/** By operand; none for an exponent of 1. */
function powerCurvesOf(term: MonomialTerm): readonly (Curve | undefined)[] {
  return (
    term[DERIVED] ??
    remember(
      term,
      term.exponents.map((exponent) => (exponent === 1 ? undefined : power(exponent))),
    )
  );
}

function factorAt(term: MonomialTerm, k: number, x: Float64Array): number {
  const at = x[term.operands[k]];
  return powerCurvesOf(term)[k]?.value(at) ?? at;
}

function slopeAt(term: MonomialTerm, k: number, x: Float64Array): number {
  return powerCurvesOf(term)[k]?.slope(x[term.operands[k]]) ?? 1;
}

/**
 * A monomial has estimators where it is convex or concave, and as a product of factors in [0, 1]; any other is taken apart before
 * the search.
 */
class MonomialRules implements TermRules<MonomialTerm> {
  key(term: MonomialTerm): string {
    return `^${term.operands};${term.exponents}`;
  }

  value(term: MonomialTerm, x: Float64Array): number {
    let total = 1;
    for (let k = 0; k < term.operands.length; k++) total *= factorAt(term, k, x);
    return total;
  }

  /** Where the product is too small to divide by, each slope is taken with the products of the factors before and after it. */
  gradient(term: MonomialTerm, x: Float64Array, out: Float64Array): void {
    const { operands, exponents } = term;
    const total = this.value(term, x);
    if (Math.abs(total) > SMALLEST_DIVISOR) {
      for (let k = 0; k < operands.length; k++) out[k] = (total * exponents[k]) / x[operands[k]];
      return;
    }
    for (let k = 0, before = 1; k < operands.length; before *= factorAt(term, k++, x))
      out[k] = before * slopeAt(term, k, x);
    for (let k = operands.length - 1, after = 1; k >= 0; after *= factorAt(term, k--, x)) out[k] *= after;
  }

  hessian(term: MonomialTerm, x: Float64Array, out: Float64Array): void {
    const { operands, exponents } = term;
    const total = this.value(term, x);
    if (Math.abs(total) > SMALLEST_DIVISOR)
      for (let i = 0, at = 0; i < operands.length; i++)
        for (let j = 0; j <= i; j++)
          out[at++] = (total * exponents[i] * (exponents[j] - (i === j ? 1 : 0))) / (x[operands[i]] * x[operands[j]]);
    else this.hessianWithoutDivision(term, x, out);
  }

  /** Column by column: each entry first gets the factors up to its row, and then those after it. */
  private hessianWithoutDivision(term: MonomialTerm, x: Float64Array, out: Float64Array): void {
    const count = term.operands.length;
    for (let j = 0, before = 1; j < count; before *= factorAt(term, j++, x)) {
      out[(j * (j + 3)) / 2] = before * (powerCurvesOf(term)[j]?.secondDerivative(x[term.operands[j]]) ?? 0);
      for (let i = j + 1, upTo = before * slopeAt(term, j, x); i < count; upTo *= factorAt(term, i++, x))
        out[(i * (i + 1)) / 2 + j] = upTo * slopeAt(term, i, x);
    }
    for (let i = count - 1, after = 1; i >= 0; after *= factorAt(term, i--, x))
      for (let j = 0; j <= i; j++) out[(i * (i + 1)) / 2 + j] *= after;
  }

  isIntegral(term: MonomialTerm, integer: readonly boolean[]): boolean {
    return term.operands.every(
      (column, k) => integer[column] && Number.isInteger(term.exponents[k]) && term.exponents[k] > 0,
    );
  }

  private factorImage(term: MonomialTerm, k: number, box: Box, out: Interval): void {
    const column = term.operands[k];
    const curve = powerCurvesOf(term)[k];
    if (curve === undefined) out.set(box.lower[column], box.upper[column]);
    else curve.image(box.lower[column], box.upper[column], out);
  }

  image(term: MonomialTerm, box: Box, out: Interval): void {
    if (tails.length < 2 * term.operands.length + 2) tails = new Float64Array(4 * term.operands.length);
    out.set(1, 1);
    for (let k = term.operands.length - 1; k >= 0; k--) {
      tails[2 * k + 2] = out.lower;
      tails[2 * k + 3] = out.upper;
      this.factorImage(term, k, box, range);
      if (range.lower > range.upper) {
        out.setEmpty();
        return;
      }
      multiply(out.lower, out.upper, range.lower, range.upper, out);
    }
  }

  preimage(term: MonomialTerm, lower: number, upper: number, box: Box, to: Narrowing): boolean {
    this.image(term, box, others);
    if (others.lower > others.upper) return false;
    let headLower = 1;
    let headUpper = 1;
    for (let k = 0; k < term.operands.length; k++) {
      const column = term.operands[k];
      multiply(headLower, headUpper, tails[2 * k + 2], tails[2 * k + 3], others);
      this.factorImage(term, k, box, range);
      factorRange(lower, upper, range.lower, range.upper, others.lower, others.upper, range);
      if (range.lower > range.upper) return false;
      multiply(headLower, headUpper, range.lower, range.upper, others);
      headLower = others.lower;
      headUpper = others.upper;
      powerCurvesOf(term)[k]?.preimage(range.lower, range.upper, box.lower[column], box.upper[column], range);
      if (range.lower > range.upper || !to.narrow(column, range.lower, range.upper)) return false;
    }
    return true;
  }

  /** True if it is a plain product of factors in [0, 1]. */
  private isOnUnitCube(term: MonomialTerm, box: Box): boolean {
    const { operands, exponents } = term;
    for (let k = 0; k < operands.length; k++)
      if (exponents[k] !== 1 || box.lower[operands[k]] < 0 || box.upper[operands[k]] > 1) return false;
    return true;
  }

  estimate(term: MonomialTerm, side: Side, box: Box, x: Float64Array, out: Estimator): boolean {
    if (this.curvature(term, box) & (side === UNDER ? CONVEX : CONCAVE)) return this.tangent(term, side, box, x, out);
    if (!this.isOnUnitCube(term, box)) return false;
    // On the unit cube the product is at most each factor, and at least their sum less (count - 1).
    const { operands } = term;
    let least = 0;
    for (let k = 0; k < operands.length; k++) {
      out.slopes[k] = side === UNDER ? 1 : 0;
      if (x[operands[k]] < x[operands[least]]) least = k;
    }
    out.slopes[least] = 1;
    out.constant = side === UNDER ? 1 - operands.length : 0;
    return true;
  }

  private tangent(term: MonomialTerm, side: Side, box: Box, x: Float64Array, out: Estimator): boolean {
    const { operands, exponents } = term;
    let total = 1;
    let degree = 0;
    for (let k = 0; k < operands.length; k++) {
      const at = box.clamp(operands[k], x[operands[k]]);
      out.slopes[k] = Math.abs(at) < NEAREST_TANGENT ? (at < 0 ? -NEAREST_TANGENT : NEAREST_TANGENT) : at;
      total *= out.slopes[k] ** exponents[k];
      degree += exponents[k];
    }
    for (let k = 0; k < operands.length; k++) out.slopes[k] = (total * exponents[k]) / out.slopes[k];
    // Euler: the gradient times the point is the degree times the value.
    out.constant =
      total * (1 - degree) +
      (side === UNDER ? -ESTIMATOR_ROUNDING : ESTIMATOR_ROUNDING) * operands.length * Math.abs(total);
    return Number.isFinite(out.constant);
  }

  /**
   * On the positive orthant: concave if no exponent is negative and they add up to at most 1; convex if all are negative, or all
   * but one and they add up to at least 1. If that one is even, its base may have either sign.
   */
  curvature(term: MonomialTerm, box: Box): number {
    const { operands, exponents } = term;
    let positives = 0;
    let degree = 0;
    let signed = false;
    for (let k = 0; k < operands.length; k++) {
      if (box.lower[operands[k]] < 0) {
        if (exponents[k] < 0 || exponents[k] % 2 !== 0) return 0;
        signed = true;
      }
      if (exponents[k] > 0) positives++;
      degree += exponents[k];
    }
    if (positives === 0 || (positives === 1 && degree >= 1 - LAST_PLACES)) return CONVEX;
    return positives === operands.length && degree <= 1 + LAST_PLACES && !signed ? CONCAVE : 0;
  }

  monotonicity(term: MonomialTerm, position: number, box: Box): number {
    const column = term.operands[position];
    let flags = powerCurvesOf(term)[position]?.monotonicity(box.lower[column], box.upper[column]) ?? RISING;
    for (let k = 0; k < term.operands.length && flags !== 0; k++) {
      if (k === position || Math.abs(term.exponents[k] % 2) !== 1) continue;
      const sign = signFlags(box, term.operands[k]);
      flags = sign === 0 ? 0 : sign === FALLING ? mirrored(flags) : flags;
    }
    return flags;
  }
}

export const MONOMIAL_RULES: TermRules<MonomialTerm> = new MonomialRules();
