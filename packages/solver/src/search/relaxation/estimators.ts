import type { Box } from '../../ir/box.ts';
import { OVER, type Side, UNDER } from '../../ir/curves/curve.ts';
import { evaluateTerms, valueNearDomain } from '../../ir/evaluate.ts';
import type { CurveTerm, NormTerm, Term } from '../../ir/term.ts';
import { estimateTerm } from '../../ir/terms/index.ts';
import { integerSecant } from '../../ir/terms/integer-secant.ts';
import { Estimator } from '../../ir/terms/rules.ts';
import { FRACTIONAL, LEAST_RAY_SLOPE } from '../../numerics/tolerances/cuts.ts';
import { ESTIMATOR_VIOLATION, TERM_ROUNDING } from '../../numerics/tolerances/search.ts';
import { largestOf } from '../../numerics/vectors.ts';
import type { SearchObserver } from '../contracts/observer.ts';
import { type Cut, cutNorm, makeCut, violationOf } from './cut.ts';
import type { SwitchView } from './switched-terms.ts';
import { type Rest, SwitchedTerms } from './switched-terms.ts';

/** An estimator that closes less than this share of a term's violation is not worth a row: branching does better. */
const LEAST_SHARE = 0.02;
const MOST_EAGER_TERMS = 50_000;

export interface EstimatorView extends SwitchView {
  readonly observer: SearchObserver | undefined;
}

/** Turns the estimators of the nonlinear terms into cuts for the current node. */
export class Estimators {
  private readonly view: EstimatorView;
  private readonly estimator: Estimator = new Estimator();
  private readonly switched: SwitchedTerms;
  /** By column: the term is a convex curve of an integer. */
  private readonly stepped: Uint8Array;
  private readonly scaledPoint: Float64Array;

  constructor(view: EstimatorView) {
    const { terms, problem } = view;
    this.view = view;
    this.switched = new SwitchedTerms(view);
    this.stepped = new Uint8Array(problem.terms.length);
    this.scaledPoint = new Float64Array(problem.terms.length);
    const useSecants = view.context.isOn('integer-secants');
    terms.terms.forEach((term, item) => {
      this.estimator.reserve(term.operands.length);
      if (useSecants && term.kind === 'curve' && problem.integer[term.operand])
        this.stepped[terms.columns[item]] = terms.convexSides[terms.columns[item]];
    });
  }

  private estimate(column: number, term: Term, side: Side, x: Float64Array, box: Box): boolean {
    return (
      ((this.stepped[column] & side) !== 0 &&
        integerSecant(term as CurveTerm, side, box, x[term.operands[0]], this.estimator)) ||
      estimateTerm(term, side, box, x, this.estimator)
    );
  }

  /** The cut from the estimator that the last `estimate` gave, moved up to the term at its rest. */
  private cutFromEstimator(column: number, term: Term, side: Side, box: Box, rest: Rest | undefined): Cut | undefined {
    const sign = side === UNDER ? 1 : -1;
    const index = [column];
    const value = [-sign];
    let upper = -sign * this.estimator.constant;
    for (let k = 0; k < term.operands.length; k++) {
      index.push(term.operands[k]);
      value.push(sign * this.estimator.slopes[k]);
    }
    const clearance = rest ? rest.clearance(side, this.estimator) : 0;
    if (rest && clearance > 0) {
      upper -= clearance;
      for (const { binary, off } of rest.pins) {
        if (!index.includes(binary)) value[index.push(binary) - 1] = 0;
        value[index.indexOf(binary)] += off === 0 ? -clearance : clearance;
        upper += off * clearance;
      }
    }
    const weight = this.view.terms.magnification[column];
    for (let k = 0; k < value.length; k++) value[k] *= weight;
    const cut = makeCut(index, value, weight * upper, box);
    if (!cut) return undefined;
    this.view.observer?.cut(`an estimator of a ${term.kind} term`, cut, box);
    cut.owner = column;
    cut.ownerWeight = weight;
    cut.global = box === this.view.root;
    return cut;
  }

  /** The term's estimator at x on that side of the box as a cut, violated or not. */
  private cutAt(column: number, term: Term, side: Side, x: Float64Array, box: Box): Cut | undefined {
    this.view.otherWork += 100;
    if (!this.estimate(column, term, side, x, box)) return undefined;
    return this.cutFromEstimator(column, term, side, box, this.switched.nearestRest(column, x));
  }

  /** The tangents of all convex terms where the free columns have those values. They hold in the whole tree. */
  tangentsAt(free: Float64Array): Cut[] {
    const { problem, root } = this.view;
    const { columns, terms, convexSides, cutSides } = this.view.terms;
    const x = new Float64Array(problem.cost.length);
    x.set(free);
    evaluateTerms(problem, x);
    return columns.flatMap((column, item) =>
      ([UNDER, OVER] as const)
        .filter((side) => convexSides[column] & cutSides[column] & side && Number.isFinite(x[column]))
        .flatMap((side) => this.cutAt(column, terms[item], side, x, root) ?? []),
    );
  }

  /** Collects the estimators that x violates by more than `tolerance`: of all terms, or of those items. */
  separate(x: Float64Array, tolerance: number, found: Cut[], items?: readonly number[]): void {
    const { view } = this;
    const { columns, terms, cutSides, magnification } = view.terms;
    const count = (items ?? columns).length;
    view.otherWork += 12 * count;
    for (let k = 0; k < count; k++) {
      const item = items ? items[k] : k;
      const column = columns[item];
      if (cutSides[column] === 0) continue;
      const shortfall = valueNearDomain(terms[item], x) - x[column];
      const least = tolerance / magnification[column] + TERM_ROUNDING * Math.abs(x[column]);
      const rest = this.switched.nearestRest(column, x);
      // Outside the domain the shortfall is no number, and either side may help.
      const always = this.isBetweenChoices(column, terms[item], x, rest) || Number.isNaN(shortfall);
      if (cutSides[column] & UNDER && (always || shortfall > least))
        this.separateSide(item, UNDER, x, least, shortfall, rest, found);
      if (cutSides[column] & OVER && (always || shortfall < -least))
        this.separateSide(item, OVER, x, least, -shortfall, rest, found);
    }
  }

  /** Between on and off, or between two whole numbers, a cut may remove a point that is on the term's graph. */
  private isBetweenChoices(column: number, term: Term, x: Float64Array, rest: Rest | undefined): boolean {
    if (rest && Math.abs(rest.opening(x) - 0.5) < 0.5 - FRACTIONAL) return true;
    const at = x[term.operands[0]];
    return this.stepped[column] !== 0 && Math.abs(at - Math.round(at)) > FRACTIONAL;
  }

  private separateSide(
    item: number,
    side: Side,
    x: Float64Array,
    least: number,
    violation: number,
    rest: Rest | undefined,
    found: Cut[],
  ): void {
    const { terms, root, domain } = this.view;
    const isConvex = (terms.convexSides[terms.columns[item]] & side) !== 0;
    const wanted = isConvex || !(violation < 1e9) ? least : Math.max(least, LEAST_SHARE * violation);
    // A tangent is made for the whole tree, where proofs of conflicts can use it.
    let cut = this.deepCut(item, side, x, wanted, isConvex ? root : domain, rest);
    // The scaled point may lie where the term is too steep for a cut, and the root may lack a bound that one needs.
    if (!cut && (isConvex || rest) && !(violation <= least))
      cut = this.deepCut(item, side, x, wanted, domain, undefined);
    if (cut) found.push(cut);
  }

  /** The term's best cut at x, if x violates it by more than `wanted`. */
  private deepCut(
    item: number,
    side: Side,
    x: Float64Array,
    wanted: number,
    box: Box,
    rest: Rest | undefined,
  ): Cut | undefined {
    const { view, estimator, scaledPoint } = this;
    const column = view.terms.columns[item];
    const term = view.terms.terms[item];
    view.otherWork += 60;
    const share = rest ? Math.min(rest.opening(x), 1) : 1;
    rest?.scaleUp(term, x, share, scaledPoint);
    if (!this.estimate(column, term, side, rest ? scaledPoint : x, box)) return undefined;
    let height = estimator.constant - x[column];
    for (let k = 0; k < term.operands.length; k++) height += estimator.slopes[k] * x[term.operands[k]];
    const depth = (side === UNDER ? height : -height) + (rest ? rest.clearance(side, estimator) * (1 - share) : 0);
    const cut = depth > wanted ? this.cutFromEstimator(column, term, side, box, rest) : undefined;
    return cut && violationOf(cut, x) > wanted * cut.ownerWeight ? cut : undefined;
  }

  /** First estimators, so that the first LP is bounded and not far off: at the middle of the box, and near two opposite corners. */
  initialCuts(): Cut[] {
    const { domain, terms } = this.view;
    const x = new Float64Array(domain.lower.length);
    const cuts: Cut[] = [];
    let stopped = false;
    terms.terms.forEach((term, item) => {
      stopped ||= item % 1024 === 1023 && this.view.context.shouldStop();
      if (stopped) return;
      const column = terms.columns[item];
      // On a huge problem, estimators wait until they are violated wherever the column's own range keeps the LP bounded.
      if (terms.columns.length > MOST_EAGER_TERMS && domain.upper[column] - domain.lower[column] < Infinity) return;
      if (term.kind === 'norm') for (const cut of this.axisCuts(column, term)) cuts.push(cut);
      for (const side of [UNDER, OVER] as const) {
        if (!(terms.cutSides[column] & side)) continue;
        const first = cuts.length;
        for (const share of this.firstShares(column, term, side)) {
          term.operands.forEach((operand, k) => {
            x[operand] = this.pointAt(operand, side === OVER && k % 2 === 1 ? 1 - share : share);
          });
          const cut = this.cutAt(column, term, side, x, domain);
          if (!cut || cutNorm(cut) > 1e6 * cut.ownerWeight) continue;
          const isNew = (other: Cut): boolean =>
            other.upper !== cut.upper || other.value.some((a, k) => a !== cut.value[k]);
          if (cuts.slice(first).every(isNew)) cuts.push(cut);
        }
      }
    });
    return cuts;
  }

  /** A norm is at least each of its entries. Along an open axis, tangents come ever nearer to that estimator and never reach it. */
  private axisCuts(column: number, { operands, scales, shifts }: NormTerm): Cut[] {
    const { domain } = this.view;
    return operands.flatMap((operand, k) =>
      [-1, 1]
        .filter((sign) => (sign > 0 ? domain.upper : domain.lower)[operand] === sign * Infinity)
        .flatMap((sign) => makeCut([column, operand], [-1, sign * scales[k]], -sign * shifts[k], domain) ?? []),
    );
  }

  /**
   * Of a convex curve with a range one tangent will do: the others are better taken where the LP's point turns out to be. An on/off
   * column gets two near zero, or the LP would try a little of each such column in turn, where it looks free.
   */
  private firstShares(column: number, term: Term, side: Side): number[] {
    const { domain, terms } = this.view;
    if (term.kind !== 'curve') return [0.1, 0.9];
    const isBounded = domain.upper[term.operand] - domain.lower[term.operand] < 1e9;
    if (!(isBounded && terms.convex && terms.convexSides[column] & side)) return [0.5, 0.1, 0.9];
    return domain.lower[term.operand] === 0 && this.switched.isSwitched(column) ? [0.05, 0.3] : [0.5];
  }

  /** That share of the way through the column's range; a missing end is put a little way off. */
  private pointAt(column: number, share: number): number {
    const { domain } = this.view;
    const center = domain.center(column);
    const reach = 2 * Math.max(1, Math.abs(center));
    const lower = Math.max(
      domain.lower[column],
      domain.lower[column] > -1e9 ? -Infinity : Math.min(domain.upper[column], 0) - reach,
    );
    const upper = Math.min(domain.upper[column], domain.upper[column] < 1e9 ? Infinity : Math.max(lower, 0) + reach);
    return lower + share * (upper - lower);
  }

  /** Collects estimators that cut the ray short, taken at the nearest of ever farther points along it. */
  separateRay(origin: Float64Array, ray: Float64Array, found: Cut[]): void {
    const count = this.view.domain.lower.length;
    const x = new Float64Array(count);
    const longest = largestOf(ray.subarray(0, count));
    const { columns, terms } = this.view.terms;
    const moves = (column: number): boolean => ray[column] !== 0;
    const items = [...columns.keys()].filter((item) => moves(columns[item]) || terms[item].operands.some(moves));
    for (let distance = 1; distance < 1e14 && found.length === 0; distance *= 8) {
      for (let column = 0; column < count; column++) x[column] = origin[column] + (distance * ray[column]) / longest;
      const violated: Cut[] = [];
      this.separate(x, ESTIMATOR_VIOLATION, violated, items);
      for (const cut of violated) if (violationOf(cut, ray) + cut.upper > LEAST_RAY_SLOPE * longest) found.push(cut);
    }
  }
}
