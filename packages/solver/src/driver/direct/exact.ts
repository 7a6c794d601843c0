import { solveExactly } from '../../continuous/exact/exact-qp.ts';
import { roundingLoss } from '../../continuous/exact/rounding-loss.ts';
import { orderOf } from '../../continuous/exact/standard-form.ts';
import { REDUCED_COST_ROUNDING } from '../../numerics/tolerances/safe-bound.ts';
import { basisFrom } from './basis.ts';
import type { DirectModel } from './direct-model.ts';

/** The tableau is dense. One of a larger order is not finished within the work. */
interface Effort {
  readonly order: number;
  readonly work: number;
}

/** For a model that floating point may well solve, and for one that it has failed on. */
export const BRIEF_EXACT_EFFORT: Effort = { order: 150, work: 2e7 };
export const FULL_EXACT_EFFORT: Effort = { order: 400, work: 2e9 };
/** With coefficients further apart, a slope that matters can hide in the rounding of a reduced cost. */
const WIDEST_TAME_SPREAD = 1e6;

export function isTame({ model }: DirectModel): boolean {
  const { value, weight } = model.objective.body;
  return [model.rows.value, value.concat(weight)].every((coefficients) => {
    const least = coefficients.reduce((size, a) => Math.min(size, Math.abs(a)), Infinity);
    return coefficients.every((a) => Math.abs(a) <= WIDEST_TAME_SPREAD * least);
  });
}

/** True if exact arithmetic settles the model within that effort. */
export function settleExactly(direct: DirectModel, { order, work }: Effort): boolean {
  const { run, model, program, factor } = direct;
  if (orderOf(program) > order) return false;
  const answer = solveExactly({ ...program, ...program.quadratic }, (spent) => spent > work || run.shouldStop());
  if (!answer) return false;
  run.log('Solved in exact arithmetic.');
  if (answer.status === 'unbounded') return run.offerRay(answer.point, answer.ray);
  if (answer.status === 'optimal') {
    run.offer(answer.point);
    const bound = answer.value - roundingLoss(program, answer);
    const isOptimal = direct.takeBound(bound / Math.abs(factor), answer.rowDual, answer.reducedCost);
    if (isOptimal && !direct.isQuadratic)
      run.hooks.onBasis?.(
        basisFrom(new Uint8Array(answer.columnStatus.concat(answer.rowStatus)), answer.columnStatus.length),
      );
    return isOptimal;
  }
  // Rows that were meant to agree may miss each other by the tolerance, or by the rounding of their data.
  const { lower, upper } = model.rows;
  const give = (y: number, i: number): number =>
    run.parameters.FeasibilityTol / 10 + REDUCED_COST_ROUNDING * Math.abs(y > 0 ? lower[i] : upper[i]);
  const margin = answer.multipliers.reduce((sum, y, i) => (y === 0 ? sum : sum + Math.abs(y) * give(y, i)), 0);
  if (answer.miss > margin) run.raiseBound(Infinity);
  return answer.miss > margin;
}
