import { type Affine, scaled, sumOf } from '../../ir/affine.ts';
import { applyCurve, powersOf } from '../../ir/algebra.ts';
import { Box } from '../../ir/box.ts';
import { LOG } from '../../ir/curves/index.ts';
import type { Problem } from '../../ir/problem.ts';
import { convexSides } from '../../ir/sides.ts';
import type { Term } from '../../ir/term.ts';
import { termCurvature } from '../../ir/terms/index.ts';
import { SidedRebuild } from './sided-rebuild.ts';

type Powers = NonNullable<ReturnType<typeof powersOf>>;

/** From this many factors on, McCormick's estimators along a product lose more than its logarithm does. */
const LONG_PRODUCT = 5;

export function hasSignomials({ terms }: Problem): boolean {
  return terms.some(
    (term) =>
      term?.kind === 'monomial' &&
      (term.operands.length >= LONG_PRODUCT ||
        term.exponents.some((exponent) => exponent < 0 || !Number.isInteger(exponent))),
  );
}

/** Knows which columns are positive at every feasible point. */
class PositiveRebuild extends SidedRebuild {
  private readonly nonzero: ReadonlySet<number>;

  constructor(source: Problem, tolerance: number) {
    super(source, tolerance);
    this.nonzero = new Set(source.nonzero);
  }

  /** The column as a product of powers of positive columns, if it is one. */
  protected positivePowers(column: number): Powers | undefined {
    const { lower, terms } = this.source;
    const powers = powersOf(terms[column]);
    return powers?.every(([operand]) => lower[operand] > 0 || (lower[operand] === 0 && this.nonzero.has(operand)))
      ? powers
      : undefined;
  }

  /** Adds log z = sum of a log x, for a column z that has `positivePowers`. */
  protected link(column: number): void {
    const logarithm = applyCurve(this.builder, LOG, this.imageOf(column));
    this.builder.addImpliedRow(
      sumOf([logarithm, this.sumOfLogs(this.positivePowers(column) as Powers)], [1, -1]),
      0,
      0,
    );
  }

  private sumOfLogs(powers: Powers): Affine {
    return sumOf(
      powers.map(([operand, exponent]) => scaled(applyCurve(this.builder, LOG, this.imageOf(operand)), exponent)),
    );
  }
}

/**
 * Links each product of powers of positive columns to their logarithms. In logarithms all of them are linear at once, as in
 * geometric programming: that ties together products that McCormick's estimators treat apart, and needs no bounds.
 */
export class LinkSignomials extends PositiveRebuild {
  protected override addExtras(): void {
    const { source, sides } = this;
    const box = new Box(source.lower, source.upper);
    const columns = [...source.terms.keys()].filter(
      (column) => sides[column] !== 0 && (this.positivePowers(column)?.length ?? 0) > 1,
    );
    if (
      columns.every((column) => (sides[column] & ~convexSides(termCurvature(source.terms[column] as Term, box))) === 0)
    )
      return;
    for (const column of columns) this.link(column);
  }
}

/** The powers of those columns whose logarithm stands in an implied row. */
function linkablePowers({ terms, impliedRows }: Problem): number[] {
  const bases = new Set<number>();
  for (const { index } of impliedRows)
    for (const term of index.map((column) => terms[column]))
      if (term?.kind === 'curve' && term.base.kind === 'log' && term.shift === 0) bases.add(term.operand);
  const isLinkable = (powers: Powers | undefined): boolean => powers?.length === 1 && bases.has(powers[0][0]);
  return bases.size === 0 ? [] : [...terms.keys()].filter((column) => isLinkable(powersOf(terms[column])));
}

export function hasLinkablePowers(problem: Problem): boolean {
  return linkablePowers(problem).length > 0;
}

/**
 * Links the powers of one column too, so that a geometric program needs no branching. This comes after curves are fused, which
 * would make log(x^a) a function of x again.
 */
export class LinkPowers extends PositiveRebuild {
  protected override addExtras(): void {
    for (const column of linkablePowers(this.source)) if (this.positivePowers(column)) this.link(column);
  }
}
