import type { Box } from '../core/box.ts';
import { valueNearDomain } from '../core/evaluate.ts';
import { Plane, type Term } from '../core/term.ts';
import { OVER, type Side, UNDER } from '../curves/curve.ts';
import { type Cut, makeCut } from './cut.ts';
import type { SearchState } from './state.ts';

/** A plane that closes less than this share of a term's violation is not worth a row: branching does better. */
const LEAST_SHARE = 0.02;

/** Turns the planes of the nonlinear terms into cuts for the current node. */
export class Estimators {
  private readonly state: SearchState;
  private readonly plane: Plane = new Plane();

  constructor(state: SearchState) {
    this.state = state;
    for (const term of state.terms.terms) this.plane.reserve(term.operands.length);
  }

  /** The cut from the plane that the last `estimate` gave. */
  private cutFromPlane(column: number, term: Term, side: Side, box: Box): Cut | undefined {
    const sign = side === UNDER ? 1 : -1;
    const index = [column];
    const value = [-sign];
    for (let k = 0; k < term.operands.length; k++) {
      index.push(term.operands[k]);
      value.push(sign * this.plane.slopes[k]);
    }
    const cut = makeCut(index, value, -sign * this.plane.constant, box);
    if (cut) cut.owner = column;
    return cut;
  }

  /** The term's best cut at x on that side of the box, violated or not. */
  cutAt(column: number, term: Term, side: Side, x: Float64Array, box: Box): Cut | undefined {
    this.state.otherWork += 100;
    return term.estimate(side, box, x, this.plane) ? this.cutFromPlane(column, term, side, box) : undefined;
  }

  /** Collects the planes that x violates by more than `tolerance`. */
  separate(x: Float64Array, tolerance: number, found: Cut[]): void {
    const { state } = this;
    const { columns, terms, cutSides } = state.terms;
    state.otherWork += 12 * columns.length;
    for (let item = 0; item < columns.length; item++) {
      const column = columns[item];
      if (cutSides[column] === 0) continue;
      const shortfall = valueNearDomain(terms[item], x) - x[column];
      const least = tolerance + 1e-11 * Math.abs(x[column]);
      // Outside the domain the shortfall is no number, and either side may help.
      if (cutSides[column] & UNDER && !(shortfall <= least)) this.separateSide(item, UNDER, x, least, shortfall, found);
      if (cutSides[column] & OVER && !(shortfall >= -least)) this.separateSide(item, OVER, x, least, -shortfall, found);
    }
  }

  private separateSide(
    item: number,
    side: Side,
    x: Float64Array,
    least: number,
    violation: number,
    found: Cut[],
  ): void {
    const { state, plane } = this;
    const column = state.terms.columns[item];
    const term = state.terms.terms[item];
    state.otherWork += 60;
    if (!term.estimate(side, state.domain, x, plane)) return;
    let height = plane.constant - x[column];
    for (let k = 0; k < term.operands.length; k++) height += plane.slopes[k] * x[term.operands[k]];
    const isConvex = (state.terms.convexSides[column] & side) !== 0;
    const wanted = isConvex || !(violation < 1e9) ? least : Math.max(least, LEAST_SHARE * violation);
    if (!((side === UNDER ? height : -height) > wanted)) return;
    const cut = this.cutFromPlane(column, term, side, state.domain);
    if (cut && cut.violationAt(x) > least) found.push(cut);
  }

  /** First planes, so that the first LP is bounded and not far off: at the middle of the box, and near two opposite corners. */
  initialCuts(): Cut[] {
    const { domain, terms } = this.state;
    const x = new Float64Array(domain.lower.length);
    const cuts: Cut[] = [];
    terms.terms.forEach((term, item) => {
      const column = terms.columns[item];
      for (const side of [UNDER, OVER] as const) {
        if (!(terms.cutSides[column] & side)) continue;
        const first = cuts.length;
        for (const share of term.kind === 'curve' ? [0.5, 0.1, 0.9] : [0.1, 0.9]) {
          term.operands.forEach((operand, k) => {
            x[operand] = this.pointAt(operand, side === OVER && k % 2 === 1 ? 1 - share : share);
          });
          const cut = this.cutAt(column, term, side, x, domain);
          if (!cut || cut.norm() > 1e6) continue;
          const isNew = (other: Cut): boolean =>
            other.upper !== cut.upper || other.value.some((a, k) => a !== cut.value[k]);
          if (cuts.slice(first).every(isNew)) cuts.push(cut);
        }
      }
    });
    return cuts;
  }

  /** That share of the way through the column's range; a missing end is put a little way off. */
  private pointAt(column: number, share: number): number {
    const { domain } = this.state;
    const center = domain.center(column);
    const reach = 2 * Math.max(1, Math.abs(center));
    const lower = Math.max(
      domain.lower[column],
      domain.lower[column] > -1e9 ? -Infinity : Math.min(domain.upper[column], 0) - reach,
    );
    const upper = Math.min(domain.upper[column], domain.upper[column] < 1e9 ? Infinity : Math.max(lower, 0) + reach);
    return lower + share * (upper - lower);
  }

  /** Collects planes that cut the ray short, taken at the nearest of ever farther points along it. */
  separateRay(origin: Float64Array, ray: Float64Array, found: Cut[]): void {
    const count = this.state.domain.lower.length;
    const x = new Float64Array(count);
    const longest = ray.subarray(0, count).reduce((most, r) => Math.max(most, Math.abs(r)), 0);
    for (let distance = 1; distance < 1e14 && found.length === 0; distance *= 8) {
      for (let column = 0; column < count; column++) x[column] = origin[column] + (distance * ray[column]) / longest;
      const violated: Cut[] = [];
      this.separate(x, 1e-6, violated);
      for (const cut of violated) if (cut.violationAt(ray) + cut.upper > 1e-9 * longest) found.push(cut);
    }
  }
}
