import { Domain } from '../../domain/domain.ts';
import { Propagation } from '../../domain/propagation/propagation.ts';
import { constraintsOnly } from '../../ir/constraints-only.ts';
import type { Problem } from '../../ir/problem.ts';
import { PINNED_SHARE, PRESOLVE_FBBT_GAIN } from '../../numerics/tolerances/presolve.ts';
import { plainList } from '../../numerics/vectors.ts';
import type { Presolving, Reduction } from './presolving.ts';

/** Every column's range after FBBT (feasibility-based bound tightening). Undefined if one is empty. */
export function propagatedDomain(problem: Problem, tolerance: number): Domain | undefined {
  const domain = new Domain(problem, tolerance);
  domain.leastGain = PRESOLVE_FBBT_GAIN;
  return new Propagation(problem, domain).propagateAll() ? domain : undefined;
}

/** The problem with FBBT's bounds on every column, the defined ones too. */
export function withPropagatedBounds(problem: Problem, tolerance: number): Problem | undefined {
  const domain = propagatedDomain(problem, tolerance);
  return domain && { ...problem, lower: plainList(domain.lower), upper: plainList(domain.upper) };
}

/** A deduced bound that is further out is of no use, and only harms an LP. */
const LARGEST_USEFUL = 1e9;

/** The number with the fewest decimals in a narrow range: the likeliest to have been meant. */
function plainestIn(lower: number, upper: number): number {
  const middle = lower + (upper - lower) / 2;
  for (let unit = 1; unit < 1e12; unit *= 10) {
    const value = Math.round(middle * unit) / unit + 0;
    if (value >= lower && value <= upper) return value;
  }
  return middle;
}

/** Takes over the domain's ranges for the free columns. */
export function adoptBounds(presolving: Presolving, domain: Domain): void {
  const { lower, upper, terms, integer } = presolving.problem;
  for (let column = 0; column < terms.length; column++) {
    if (terms[column]) continue;
    const [least, most] = [lower[column], upper[column]];
    let from = Math.min(Math.max(domain.lower[column], least), most);
    let to = Math.max(Math.min(domain.upper[column], most), from);
    const isUseless = (bound: number): boolean => bound > LARGEST_USEFUL && !(integer[column] && from === to);
    [from, to] = [isUseless(-from) ? least : from, isUseless(to) ? most : to];
    if (from > least || to < most) {
      presolving.setBounds(column, from, to);
      if (integer[column] || to - from < 0.5 * (most - least)) presolving.changes++;
    }
    const size = Math.max(Math.min(Math.abs(from), Math.abs(to)), Math.min(most - least, 1));
    if (from < to && !integer[column] && to - from <= PINNED_SHARE * size && to - from < Infinity)
      presolving.pin(column, plainestIn(from, to));
  }
}

export const propagateBounds: Reduction<'bounds'> = {
  name: 'bounds',
  apply(presolving: Presolving): void {
    const domain = propagatedDomain(constraintsOnly(presolving.problem), presolving.tolerance);
    if (domain) adoptBounds(presolving, domain);
    else presolving.infeasible = true;
  },
};
