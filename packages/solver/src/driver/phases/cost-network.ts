import { searchNetwork } from '../../plugins/exact/cost-network/index.ts';
import { costNetworkOf } from '../../plugins/exact/cost-network/network.ts';
import { asBooleanProblem } from '../../plugins/kit/boolean-problem.ts';
import { STOPPED } from '../../search/outcome.ts';
import { searchContext } from './postsolve.ts';
import type { Phase } from './state.ts';

/** By the square of the number of products, which is about how the work of the first LPs grows. */
const WORK = 10;
const LEAST_WORK = 2e6;
const MOST_WORK = 1e9;

/** Searches a problem of choices with costs for pairs, as in frequency assignment, with no LP, for as long as its first LPs would take. */
export const costNetworkPhase: Phase = (state) => {
  const { context, problem } = state;
  const isDue = context.isOn('cost-network') && state.restarts === 0 && !context.stopping.shortOfMemory;
  if (!isDue || problem.rows.length === 0) return undefined;
  const boolean = asBooleanProblem(problem);
  const network = boolean && costNetworkOf(boolean, context.parameters.FeasibilityTol / 2);
  if (!boolean || !network) return undefined;
  context.log(`Depth-first search of ${network.values.length} choices.`);
  const own = searchContext(state);
  const work = Math.min(LEAST_WORK + WORK * boolean.objective.length ** 2, MOST_WORK, context.settings.workLimit);
  const bound = searchNetwork(network, boolean.variableCount, own, work);
  own.sink.raiseBound(bound);
  if (bound >= own.sink.cutoff) return { end: 'exhausted', convex: false, unboundedRelaxation: false };
  return context.shouldStop() ? STOPPED : undefined;
};
