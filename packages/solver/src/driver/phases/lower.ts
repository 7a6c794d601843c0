import { subSearchContext } from '../../context/sub-search.ts';
import type { Levels } from '../../ir/levels.ts';
import { lowerModel } from '../../ir/lower/lower-model.ts';
import { copyOf } from '../../ir/problem.ts';
import { STOPPED } from '../../search/outcome.ts';
import { guessOf, startsOf } from '../run/starts.ts';
import { LevelledSink } from './levelled-sink.ts';
import { initialState, NO_POINT, type Phase } from './state.ts';

const START_NODES = 300;
const START_WORK = 2e8;

/** Makes the problem of the model, exactly: static approximation is the caller's business. */
export const lowerPhase: Phase = (state) => {
  const { context, source, witness } = state;
  if (!source) return undefined;
  if (context.shouldStop()) return STOPPED;
  const onLevels = (levels: Levels): void => {
    context.log('The search works with a lighter penalty, which ranks all solutions the same.');
    state.context = context.with({ sink: new LevelledSink(context.sink, levels) });
  };
  const shouldStop = (): boolean => context.shouldStop();
  // The witness measures its point by the model's own objective.
  const problem = lowerModel(
    source.model,
    context.parameters,
    shouldStop,
    source.indexed,
    'tidy',
    witness ? undefined : onLevels,
  );
  witness?.follow('lowering', problem);
  if (!problem) {
    state.convex = false;
    return NO_POINT;
  }
  state.problem = problem;
  const hint = guessOf(source.model);
  if (hint.some(Number.isFinite)) state.advice = { ...state.advice, hint };
  return undefined;
};

/**
 * Completes each start by a short search with its values fixed; failing that, with only its integers fixed. The best solution of
 * these is the point that the search looks near.
 */
export const completeStartPhase: Phase = (state, runPhases) => {
  const { context, problem, advice, source } = state;
  const { sink } = context;
  const starts = source ? startsOf(source.model) : [];
  if (starts.length === 1 && sink.incumbentValue < Infinity) return undefined;
  let isCompleted = false;
  const take = (x: ArrayLike<number>): void => {
    const before = sink.incumbentValue;
    sink.offer(x);
    if (!(sink.incumbentValue < before)) return;
    isCompleted = true;
    state.advice = { ...advice, hint: Array.from(x) };
  };
  for (const start of starts) {
    const given = start.flatMap((value, column) => (Number.isNaN(value) ? [] : [column]));
    const integers = given.filter((column) => problem.integer[column]);
    isCompleted = false;
    for (const columns of integers.length < given.length ? [given, integers] : [given]) {
      if (columns.length === 0 || isCompleted || context.shouldStop()) break;
      const part = copyOf(problem);
      for (const column of columns) {
        const value = problem.integer[column] ? Math.round(start[column]) : start[column];
        part.lower[column] = Math.min(Math.max(value, problem.lower[column]), problem.upper[column]);
        part.upper[column] = part.lower[column];
      }
      const short = subSearchContext(context, { nesting: 1, workLimit: START_WORK }, START_NODES, take);
      runPhases(initialState(short, { problem: part, advice }), 'presolve');
    }
    if (isCompleted) context.log(`${starts.length > 1 ? 'A' : 'The'} start was completed to a solution.`);
  }
  return undefined;
};
