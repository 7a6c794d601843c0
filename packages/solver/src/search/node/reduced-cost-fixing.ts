import type { Domain } from '../../domain/domain.ts';
import { BOUND_ROUNDING } from '../../numerics/tolerances/propagation.ts';
import { LEAST_REDUCED_COST, LP_BOUND_MARGIN } from '../../numerics/tolerances/search.ts';
import { LARGEST_LP_BOUND } from '../relaxation/relaxation.ts';

/**
 * Reduced-cost fixing. An LP's bound is reached with each column at the end that its reduced cost favours. Moving away costs
 * that much a unit, so a column can move no further than `room`, the distance from the bound to the objective's ceiling, allows.
 * `lower` and `upper` are the box that the bound was derived on. It looks at all columns unless given some. False if the domain is empty.
 */
export function fixByReducedCosts(
  domain: Domain,
  reducedCost: Float64Array,
  lower: Float64Array,
  upper: Float64Array,
  room: number,
  columns?: Int32Array,
): boolean {
  if (!(room < Infinity)) return true;
  for (let k = 0, count = (columns ?? lower).length; k < count; k++) {
    const column = columns ? columns[k] : k;
    if (column >= lower.length) continue;
    const cost = Math.abs(reducedCost[column]);
    if (cost < LEAST_REDUCED_COST || cost * (upper[column] - lower[column]) <= room) continue;
    const end = reducedCost[column] > 0 ? lower[column] : upper[column];
    // The LP has loosened ends that far out.
    if (!(Math.abs(end) < LARGEST_LP_BOUND)) continue;
    const reach = (room / cost) * (1 + LP_BOUND_MARGIN) + BOUND_ROUNDING * Math.abs(end);
    if (
      !(reducedCost[column] > 0
        ? domain.narrow(column, -Infinity, end + reach)
        : domain.narrow(column, end - reach, Infinity))
    )
      return false;
  }
  return true;
}
