import { guessFirst } from '../../plugins/heuristics/first-guess.ts';
import { hintAt } from '../../search/advice.ts';
import { STOPPED } from '../../search/outcome.ts';
import { presolve, sizeOf } from '../../transform/presolve/presolve.ts';
import { withComplementarySets } from '../../transform/reformulate/complementarity.ts';
import { describe } from './describe.ts';
import { searchContext } from './postsolve.ts';
import { NO_POINT, type Phase } from './state.ts';

/** From this many columns and entries on, the first LP keeps a user waiting. */
const LARGE = 60_000;

export const presolvePhase: Phase = (state) => {
  const { context, problem, witness } = state;
  const { Presolve, FeasibilityTol } = context.parameters;
  let presolved = presolve(problem, context, witness);
  // This adds free columns, and so comes before the search's columns are settled.
  if (presolved && Presolve !== 0 && context.isOn('complementarity') && !context.shouldStop()) {
    const next = withComplementarySets(presolved, FeasibilityTol);
    witness?.follow('complementarity', next);
    presolved = next && next !== presolved ? presolve(next, context, witness) : next;
  }
  if (!presolved) return NO_POINT;
  if (sizeOf(presolved) < sizeOf(problem)) context.log(`Presolve left ${describe(presolved)}.`);
  state.problem = presolved;
  return undefined;
};

export const firstGuessPhase: Phase = (state) => {
  const { context, problem } = state;
  const isDue =
    sizeOf(problem) >= LARGE &&
    context.settings.nesting === 0 &&
    context.parameters.Heuristics > 0 &&
    context.isOn('first-guess');
  const guess = isDue && !context.shouldStop() ? guessFirst(problem, searchContext(state)) : undefined;
  if (guess && !state.advice.hint) state.advice = { ...state.advice, hint: hintAt(guess, problem) };
  return context.shouldStop() ? STOPPED : undefined;
};
