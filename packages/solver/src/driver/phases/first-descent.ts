import type { Context } from '../../context/context.ts';
import { freeCount, type Problem } from '../../ir/problem.ts';
import { STOPPED } from '../../search/outcome.ts';
import { Postsolve } from '../../transform/postsolve.ts';
import { sizeOf } from '../../transform/presolve/presolve.ts';
import { Descent } from '../local/descent.ts';
import type { Phase } from './state.ts';

/** With fewer variables, the search's own local solves come soon enough. */
const LARGE = 300;
/** A few hundred iterations with little fill, or some seconds with much. */
const WORK_PER_ENTRY = 2e4;
/** If there is a solution already, the bound has waited long enough after some dozen. */
const WORK_PER_ENTRY_TO_IMPROVE = 2e3;
const LEAST_WORK = 3e9;
const MOST_ITERATIONS = 500;

function isContinuousAndCurved({ integer, terms, implications, sets }: Problem): boolean {
  const isDiscrete = integer.includes(true) || implications.length + sets.length > 0;
  return (
    !isDiscrete && terms.some((term) => term && term.kind !== 'sum') && !terms.some((term) => term?.kind === 'max')
  );
}

/** Where much work is at stake, it first tries the point nearest to zero, which costs one check. */
function workFor(problem: Problem, { sink }: Context): number {
  const size = sizeOf(problem);
  if (WORK_PER_ENTRY * size <= LEAST_WORK) return LEAST_WORK;
  const nearest = new Float64Array(problem.lower).map((lower, j) => Math.max(lower, Math.min(0, problem.upper[j])));
  if (sink.incumbentValue === Infinity) sink.offer(new Postsolve(problem).pointOf(nearest));
  return Math.max(LEAST_WORK, size * (sink.incumbentValue < Infinity ? WORK_PER_ENTRY_TO_IMPROVE : WORK_PER_ENTRY));
}

/** A large continuous model gets a local optimum before anything is spent on its bound. */
export const firstDescentPhase: Phase = (state) => {
  const { context, problem, source, advice } = state;
  const isDue =
    source !== undefined &&
    freeCount(problem) >= LARGE &&
    context.settings.nesting === 0 &&
    !context.settings.careful &&
    context.parameters.OptimalityTarget !== 1 &&
    context.parameters.Heuristics > 0 &&
    context.isOn('first-descent') &&
    isContinuousAndCurved(problem);
  if (!isDue) return undefined;
  const descent = new Descent(problem, context, workFor(problem, context));
  const status = descent.from(advice.hint ?? [], { iterationLimit: MOST_ITERATIONS });
  const [{ point }, before] = [descent, context.sink.incumbentValue];
  if (status !== 'infeasible' && context.sink.offer(point) < before) {
    context.log(`The local solver found a solution in ${descent.solver.iterations} iterations.`);
    state.advice = { ...advice, hint: point };
  }
  return context.shouldStop() ? STOPPED : undefined;
};
