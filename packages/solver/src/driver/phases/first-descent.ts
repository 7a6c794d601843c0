import { freeCount, type Problem } from '../../ir/problem.ts';
import { STOPPED } from '../../search/outcome.ts';
import { sizeOf } from '../../transform/presolve/presolve.ts';
import { Descent } from '../local/descent.ts';
import type { Phase } from './state.ts';

/** With fewer variables, the search's own local solves come soon enough. */
const LARGE = 300;
/** A few hundred iterations with little fill, or some seconds with much. */
const WORK_PER_ENTRY = 2e4;
const LEAST_WORK = 3e9;
const MOST_ITERATIONS = 500;

function isContinuousAndCurved({ integer, terms, implications, sets }: Problem): boolean {
  const isDiscrete = integer.includes(true) || implications.length + sets.length > 0;
  return (
    !isDiscrete && terms.some((term) => term && term.kind !== 'sum') && !terms.some((term) => term?.kind === 'max')
  );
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
  const descent = new Descent(problem, context, LEAST_WORK + WORK_PER_ENTRY * sizeOf(problem));
  const status = descent.from(advice.hint ?? [], { iterationLimit: MOST_ITERATIONS });
  const [{ point }, before] = [descent, context.sink.incumbentValue];
  if (status !== 'infeasible' && context.sink.offer(point) < before) {
    context.log(`The local solver found a solution in ${descent.solver.iterations} iterations.`);
    state.advice = { ...advice, hint: point };
  }
  return context.shouldStop() ? STOPPED : undefined;
};
