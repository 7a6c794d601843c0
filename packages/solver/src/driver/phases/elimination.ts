import { freeCount } from '../../ir/problem.ts';
import { eliminate } from '../../plugins/exact/elimination.ts';
import { eliminationOrder, MOST_VARIABLES } from '../../plugins/exact/elimination-order.ts';
import { asBooleanProblem, roundingOfObjective } from '../../plugins/kit/boolean-problem.ts';
import { STOPPED } from '../../search/outcome.ts';
import { searchContext } from './postsolve.ts';
import type { Phase } from './state.ts';

/** Solves a polynomial problem in binaries whose variables meet few others, with no LP. */
export const eliminationPhase: Phase = (state) => {
  const { context, problem } = state;
  if (!context.isOn('elimination')) return undefined;
  const boolean =
    context.stopping.shortOfMemory || freeCount(problem) > MOST_VARIABLES ? undefined : asBooleanProblem(problem);
  const plan = boolean && eliminationOrder(boolean, context.settings.workLimit);
  if (!boolean || !plan) return undefined;
  context.counters.work += plan.steps;
  context.log(`Dynamic programming on ${boolean.variableCount} binaries.`);
  const best = eliminate(boolean, plan.order, context.parameters.FeasibilityTol / 2, () => context.shouldStop());
  if (!best) return STOPPED;
  const { sink } = searchContext(state);
  if (best.value < Infinity) sink.offer(best.point);
  const rounding = roundingOfObjective(boolean);
  sink.raiseBound(best.value - rounding);
  return best.value - rounding >= sink.cutoff
    ? { end: 'exhausted', convex: false, unboundedRelaxation: false }
    : undefined;
};
