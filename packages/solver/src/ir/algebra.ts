// Nonlinear operations on affine forms. Each simplifies where it can and may widen a domain in doing so: whoever lowers an
// expression states its domain apart, as rows and `nonzero` columns.

import { errorOfProduct } from '../numerics/carried-error.ts';
import { Interval } from '../numerics/interval.ts';
import { LEAST_EXTRACTED_FACTOR } from '../numerics/tolerances/forms.ts';
import { risingOrder } from '../numerics/vectors.ts';
import { type Affine, columnOf, constantErrorOf, constantOf, scaled, sumOf } from './affine.ts';
import type { Builder } from './builder.ts';
import type { Curve } from './curves/curve.ts';
import { ABS, EXP, exponentOf, LOG, power, SQUARE } from './curves/index.ts';
import { ratioRange } from './ratio-range.ts';
import type { CurveTerm, Term } from './term.ts';
import { curveTerm } from './terms/curve.ts';
import { maxTerm } from './terms/max.ts';
import { monomialTerm } from './terms/monomial.ts';
import { normTerm } from './terms/norm.ts';
import { perspectiveTerm } from './terms/perspective.ts';
import { productTerm } from './terms/product.ts';
import { quotientTerm } from './terms/quotient.ts';

export type Factor = readonly [base: Affine, exponent: number];

/** curve(constant). A constant that misses the edge of the domain, at zero, by rounding counts as on it. */
function constantImage(builder: Builder, curve: Curve, argument: Affine): Affine {
  const at = argument.constant;
  const stated = curve.value(at);
  const value = Number.isNaN(stated) && Math.abs(at) <= builder.tolerance ? curve.value(0) : stated;
  const error = constantErrorOf(argument);
  if (error === 0) return builder.constant(value);
  const image = new Interval();
  curve.image(at - error, at + error, image);
  const spread = Math.max(value - image.lower, image.upper - value);
  return builder.constant(value, Number.isFinite(spread) ? spread : 0);
}

/** The argument of a curve term, as a form. */
export function argumentOf(builder: Builder, term: CurveTerm): Affine {
  return scaled(builder.expand(term.operand), term.scale, term.shift);
}

/** Any function of a column with two values is a line. Undefined if that would give a small value as the difference of huge ones. */
function lineThrough(at: number, first: number, second: number): { slope: number; constant: number } | undefined {
  const slope = second - first;
  const constant = at === -1 ? second : first - slope * at;
  const isAccurate = (x: number, value: number): boolean =>
    Math.abs(slope * x) + Math.abs(constant) < Math.min(1e12, 1e6 * Math.max(1, Math.abs(value)));
  return isAccurate(at, first) && isAccurate(at + 1, second) ? { slope, constant } : undefined;
}

export function applyCurve(builder: Builder, curve: Curve, argument: Affine): Affine {
  if (argument.index.length === 0) return constantImage(builder, curve, argument);
  const { column, scale, shift } = builder.onOneColumn(argument);
  const lower = builder.box.lower[column];
  if (builder.integer[column] && builder.box.upper[column] === lower + 1) {
    const line = lineThrough(lower, curve.value(scale * lower + shift), curve.value(scale * (lower + 1) + shift));
    if (line) return scaled(builder.expand(column), line.slope, line.constant);
  }
  if (curve === ABS) {
    const range = builder.rangeOf(argument);
    if (range.lower >= 0 || range.upper <= 0) return scaled(argument, range.lower >= 0 ? 1 : -1);
  }
  const inner = builder.terms[column];
  if (curve === LOG && shift === 0 && scale > 0 && inner?.kind === 'curve' && inner.base.kind === 'exp')
    return scaled(argumentOf(builder, inner), 1, Math.log(scale));
  const exponent = exponentOf(curve.data);
  if (
    curve === ABS ||
    curve === SQUARE ||
    (exponent !== undefined && shift === 0 && (scale > 0 || Number.isInteger(exponent)))
  ) {
    const factor = curve.value(scale);
    if (Math.abs(factor) > LEAST_EXTRACTED_FACTOR && Math.abs(factor) < 1e8)
      return columnOf(builder.define(curveTerm(curve, column, 1, shift / scale + 0)), factor);
  }
  return columnOf(builder.define(curveTerm(curve, column, scale, shift)));
}

/** The term as a product of powers of columns, if it is one. */
export function powersOf(term: Term | undefined): (readonly [column: number, exponent: number])[] | undefined {
  if (term?.kind === 'product')
    return [
      [term.left, 1],
      [term.right, 1],
    ];
  if (term?.kind === 'quotient')
    return [
      [term.numerator, 1],
      [term.denominator, -1],
    ];
  if (term?.kind === 'monomial') return term.operands.map((column, k) => [column, term.exponents[k]]);
  const exponent = term?.kind === 'curve' && term.scale === 1 && term.shift === 0 ? exponentOf(term.base) : undefined;
  return exponent === undefined ? undefined : [[(term as CurveTerm).operand, exponent]];
}

/** A product of powers of columns. */
interface Powers {
  readonly columns: number[];
  readonly exponents: number[];
}

/** With each column once and in order, and without those that cancel. */
function joined(given: Powers): Powers {
  const columns: number[] = [];
  const exponents: number[] = [];
  const order = risingOrder(given.columns);
  for (let k = 0; k < order.length; ) {
    const column = given.columns[order[k]];
    let exponent = 0;
    while (k < order.length && given.columns[order[k]] === column) exponent += given.exponents[order[k++]];
    if (exponent === 0) continue;
    columns.push(column);
    exponents.push(exponent);
  }
  return { columns, exponents };
}

function monomial(builder: Builder, { columns, exponents }: Powers): Affine {
  for (let k = 0; k < columns.length; k++) if (exponents[k] > 0 && builder.isBinary(columns[k])) exponents[k] = 1;
  if (columns.length === 0) return constantOf(1);
  if (columns.length === 1) {
    const base = builder.expand(columns[0]);
    return exponents[0] === 1 ? base : applyCurve(builder, power(exponents[0]), base);
  }
  if (columns.length === 2) {
    if (exponents[0] === 1 && exponents[1] === 1) return columnOf(builder.define(productTerm(columns[0], columns[1])));
    const top = exponents.indexOf(1);
    if (top >= 0 && exponents[1 - top] === -1)
      return columnOf(builder.define(quotientTerm(columns[top], columns[1 - top])));
  }
  return columnOf(builder.define(monomialTerm(columns.slice(), exponents.slice())));
}

/** Longer products are not opened again, so that a chain of them takes linear time. */
const MOST_MERGED_FACTORS = 64;
/** Multiplying a shift out makes a form as long as both factors, which along a chain would add up. */
const LONGEST_SHIFTED = 100;

/** The product of the factors. With `merge`, factors that are products themselves are opened, and equal bases joined. */
export function productOf(builder: Builder, factors: readonly Factor[], merge: boolean = false): Affine {
  let coefficient = 1;
  let error = 0;
  const varying: Factor[] = [];
  for (const given of factors) {
    const { 0: base, 1: exponent } = given;
    if (exponent === 0) continue;
    if (base.index.length > 0) varying.push(given);
    else {
      const factor = exponent === 1 ? base : constantImage(builder, power(exponent), base);
      error = errorOfProduct(coefficient, error, factor.constant, constantErrorOf(factor));
      coefficient *= factor.constant;
    }
  }
  if (varying.length === 0) return constantOf(coefficient, error);
  if (coefficient === 0) return constantOf(0);
  if (varying.length === 1 && varying[0][1] === 1) return scaled(varying[0][0], coefficient, 0, error);
  if (
    varying.length === 2 &&
    (varying[0][0].constant !== 0 || varying[1][0].constant !== 0) &&
    varying.every(([base, exponent]) => exponent === 1 && base.index.length <= LONGEST_SHIFTED) &&
    !varying.some(([base], k) => base.constant !== 0 && hasPole(builder, varying[1 - k][0]))
  )
    return scaled(shiftedProduct(builder, varying[0][0], varying[1][0], merge), coefficient, 0, error);

  let relative = error / Math.abs(coefficient);
  const powers: Powers = { columns: [], exponents: [] };
  const exponentials: Affine[] = [];
  const include = (column: number, exponent: number): void => {
    const term = builder.terms[column];
    if (merge && term?.kind === 'curve' && term.base.kind === 'exp')
      exponentials.push(scaled(argumentOf(builder, term), exponent));
    else powers.exponents[powers.columns.push(column) - 1] = exponent;
  };
  for (const { 0: base, 1: exponent } of varying) {
    const whole = Number.isInteger(exponent);
    const { column, scale } = builder.asMultiple(base, !whole);
    if (scale !== 1) coefficient *= exponent === 1 ? scale : scale ** exponent;
    relative += Math.abs(exponent) * (base.error?.relative ?? 0);
    const inner = merge ? powersOf(builder.terms[column]) : undefined;
    if (
      inner &&
      inner.length <= MOST_MERGED_FACTORS &&
      (whole || inner.every(([operand]) => builder.box.lower[operand] >= 0))
    )
      for (const [operand, innerExponent] of inner) include(operand, innerExponent * exponent);
    else include(column, exponent);
  }
  error = relative * Math.abs(coefficient) || 0;
  const plain = joined(powers);
  if (exponentials.length === 0) return scaled(monomial(builder, plain), coefficient, 0, error);
  const rest = plain.columns.map((column, k): Factor => [builder.expand(column), plain.exponents[k]]);
  return scaled(
    productOf(builder, [...rest, [applyCurve(builder, EXP, sumOf(exponentials)), 1]]),
    coefficient,
    0,
    error,
  );
}

/** True for a logarithm or negative power without a bound. In a product that is multiplied out, it leaves infinity minus infinity. */
export function hasPole({ terms, box }: Builder, { index }: Affine): boolean {
  const term = terms[index[0]];
  if (index.length > 1 || term?.kind !== 'curve') return false;
  return (
    (term.base.kind === 'log' || (exponentOf(term.base) ?? 0) < 0) &&
    box.upper[index[0]] - box.lower[index[0]] === Infinity
  );
}

/** (u + a)(v + b) = u v + b u + a v + a b. McCormick's estimators lose nothing by it, and u v may be shared. */
function shiftedProduct(builder: Builder, left: Affine, right: Affine, merge: boolean): Affine {
  const first = builder.onOneColumn(left);
  const second = builder.onOneColumn(right);
  if (first.column === second.column && first.shift / first.scale === second.shift / second.scale)
    return scaled(applyCurve(builder, SQUARE, left), second.scale / first.scale);
  const u = { ...left, constant: 0 };
  const v = { ...right, constant: 0 };
  return sumOf(
    [
      productOf(
        builder,
        [
          [u, 1],
          [v, 1],
        ],
        merge,
      ),
      u,
      right,
    ],
    [1, right.constant, left.constant],
  );
}

/** True for a multiple of one column that `asMultiple` leaves as it is. */
function isPlainMultiple({ box }: Builder, { index, constant, error }: Affine): boolean {
  return index.length === 1 && constant === 0 && !error && (box.upper[index[0]] > 0 || box.lower[index[0]] >= 0);
}

export function times(builder: Builder, left: Affine, right: Affine): Affine {
  // Most products are of two columns, and need none of the general work.
  if (isPlainMultiple(builder, left) && isPlainMultiple(builder, right)) {
    const [first, second, weight] = [left.index[0], right.index[0], left.value[0] * right.value[0]];
    if (first !== second) return columnOf(builder.define(productTerm(first, second)), weight);
    const base = builder.expand(first);
    return scaled(builder.isBinary(first) ? base : applyCurve(builder, SQUARE, base), weight);
  }
  return productOf(builder, [
    [left, 1],
    [right, 1],
  ]);
}

/** Operands that can never be the largest are left out. */
export function maxOf(builder: Builder, operands: readonly Affine[]): Affine {
  const ranges = operands.map((form) => builder.rangeOf(form));
  const leader = ranges.reduce((best, range, k) => (range.lower > ranges[best].lower ? k : best), 0);
  const contenders = operands.filter((_, k) => k === leader || ranges[k].upper > ranges[leader].lower);
  if (contenders.length === 1) return contenders[0];
  const columns = new Set<number>();
  let constant = -Infinity;
  for (const form of contenders) {
    if (form.index.length > 0) columns.add(builder.asColumn(form));
    else constant = Math.max(constant, form.constant);
  }
  if (columns.size === 0) return constantOf(constant);
  if (columns.size === 1 && constant === -Infinity) return contenders[0];
  return columnOf(
    builder.define(
      maxTerm(
        [...columns].sort((a, b) => a - b),
        constant,
      ),
    ),
  );
}

/** The Euclidean length of the entries. */
export function normOf(builder: Builder, entries: readonly Affine[]): Affine {
  let rest = 0;
  const byColumn = new Map<number, { scale: number; shift: number }>();
  for (const entry of entries) {
    if (entry.index.length === 0) {
      rest += entry.constant ** 2;
      continue;
    }
    const { column, scale, shift } = builder.onOneColumn(entry);
    // Two entries on one column rotate into one such entry and a constant.
    const { scale: a, shift: b } = byColumn.get(column) ?? { scale: 0, shift: 0 };
    const length = Math.hypot(a, scale);
    byColumn.set(column, { scale: length, shift: (a / length) * b + (scale / length) * shift });
    rest += ((a * shift - scale * b) / length) ** 2;
  }
  const sorted = [...byColumn].sort((a, b) => a[0] - b[0]);
  if (sorted.length === 0) return constantOf(Math.sqrt(rest));
  if (sorted.length === 1 && rest === 0)
    return applyCurve(builder, ABS, scaled(builder.expand(sorted[0][0]), sorted[0][1].scale, sorted[0][1].shift));
  const term = normTerm(
    sorted.map(([column]) => column),
    sorted.map(([, e]) => e.scale),
    sorted.map(([, e]) => e.shift),
    rest,
  );
  return columnOf(builder.define(term));
}

/** denominator * curve(numerator / denominator), for a denominator that is positive. */
export function perspectiveOf(builder: Builder, curve: Curve, numerator: Affine, denominator: Affine): Affine {
  if (numerator.index.length > 0 && denominator.index.length > 0) {
    const [top, bottom] = [builder.asColumn(numerator), builder.asColumn(denominator)];
    const ratios = ratioRange(numerator, denominator, builder.box);
    if (top !== bottom) return columnOf(builder.define(perspectiveTerm(curve, top, bottom, ratios)));
  }
  return times(
    builder,
    denominator,
    applyCurve(
      builder,
      curve,
      productOf(builder, [
        [numerator, 1],
        [denominator, -1],
      ]),
    ),
  );
}
