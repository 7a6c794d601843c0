import type { Context } from '../../context/context.ts';
import { Overflow } from '../../ir/builder.ts';
import type { Problem } from '../../ir/problem.ts';
import type { StepObserver } from '../observer.ts';
import { propagateBounds } from './bounds.ts';
import { mergeCliques } from './clique-merging.ts';
import { fixDominatedColumns } from './dominated-columns.ts';
import { dropDominatedRows } from './dominated-rows.ts';
import { reduceByDualBounds } from './dual-bounds.ts';
import { fixByLocks } from './dual-fixing.ts';
import { substituteImpliedFree } from './implied-free.ts';
import { fixParallelColumns } from './parallel-columns.ts';
import { joinParallelRows } from './parallel-rows.ts';
import { keepOnePeriod } from './periods.ts';
import { Presolving, type Reduction } from './presolving.ts';
import { probeBinaries } from './probing.ts';
import { tightenRows } from './rows.ts';
import { trimSos } from './sos.ts';
import { sparsify } from './sparsification.ts';
import { substituteEqualities } from './substitution.ts';
import { tightenByCost } from './tight-rows.ts';

/**
 * Definitions are substituted first: a bound deduced for a defined variable would afterwards look like a constraint on its formula.
 * A reduction that substitutes comes last in its list, as the others do not see substitutions.
 */
const OPENING = [tightenByCost, substituteEqualities];
const ROUND = [
  joinParallelRows,
  propagateBounds,
  tightenRows,
  trimSos,
  fixByLocks,
  keepOnePeriod,
  substituteEqualities,
];

/** These cost more, and run once the others have settled. */
const PROBING = [
  fixDominatedColumns,
  fixParallelColumns,
  reduceByDualBounds,
  mergeCliques,
  dropDominatedRows,
  sparsify,
  probeBinaries,
  substituteImpliedFree,
];
const MOST_PROBING_PASSES = 3;

export const REDUCTIONS = [...OPENING, ...ROUND, ...PROBING];

export function sizeOf({ cost, rows }: Problem): number {
  return rows.reduce((total, { index }) => total + index.length, cost.length);
}

/** Past this size, a copy costs more than a few fixed columns do. */
const HUGE = 400_000;

/** Rounds by the `Presolve` parameter, from -1 on. */
const MOST_ROUNDS = [12, 0, 3, 30];

/** Repeats the reductions while they change a fair share of the problem. */
function repeat(
  reductions: readonly Reduction[],
  start: Problem,
  context: Context,
  observer: StepObserver | undefined,
  mostRounds: number = Infinity,
): Problem | undefined {
  const { Presolve, DualReductions } = context.parameters;
  const allowed = reductions.filter(
    ({ name, dual }) => context.allows({ name }) && !(dual && (DualReductions === 0 || Presolve === 1)),
  );
  let problem: Problem | undefined = start;
  for (let round = 0; problem && round < Math.min(mostRounds, MOST_ROUNDS[Presolve + 1]); round++) {
    if (context.shouldStop()) return problem;
    const presolving: Presolving = new Presolving(problem, context);
    for (const reduction of allowed) {
      if (context.shouldStop()) return problem;
      const { changes } = presolving;
      reduction.apply(presolving);
      if (presolving.changes > changes) context.settings.acted?.add(reduction.name);
      observer?.follow(
        `the reduction ${reduction.name}`,
        presolving.infeasible ? undefined : presolving.problem,
        reduction.dual,
      );
      if (presolving.infeasible) return undefined;
    }
    const { lower, upper } = presolving.problem;
    if (presolving.changes === 0 && mostRounds === 1) return problem;
    if (presolving.changes === 0 && !lower.some((bound, column) => bound === upper[column])) return presolving.problem;
    const before: number = sizeOf(problem);
    const uncompacted = before > HUGE && reductions === ROUND && presolving.uncompacted(before / 2000);
    if (uncompacted) return uncompacted;
    try {
      problem = presolving.rebuild();
      observer?.follow('rebuilding after presolve', problem);
    } catch (error) {
      if (error instanceof Overflow) return problem;
      throw error;
    }
    if (problem && presolving.changes < before / 2000 && sizeOf(problem) > 0.99 * before) break;
    if (presolving.changes === 0 && problem && sizeOf(problem) === before) break;
  }
  return problem;
}

/** A round nests no substitutions, so a network takes several. They go on while each removes a fair share of the rows. */
function aggregate(start: Problem, before: Problem, context: Context, observer?: StepObserver): Problem | undefined {
  let problem: Problem | undefined = start;
  for (let rows = before.rows.length; problem && problem.rows.length < 0.98 * rows; ) {
    rows = problem.rows.length;
    problem = repeat([substituteImpliedFree], problem, context, observer, 1);
  }
  return problem;
}

/** The first step alone: variables that rows define by a formula become part of the graph. */
export function withDefinitions(problem: Problem, context: Context, observer?: StepObserver): Problem | undefined {
  return problem.terms.some((term) => term !== undefined) ? repeat(OPENING, problem, context, observer) : problem;
}

/** A smaller problem with the same outputs and the same optimum. Undefined if there is no feasible point. */
export function presolve(problem: Problem, context: Context, observer?: StepObserver): Problem | undefined {
  const opened = withDefinitions(problem, context, observer);
  let reduced = opened && repeat(ROUND, opened, context, observer);
  for (let pass = 0; pass < MOST_PROBING_PASSES && context.settings.nesting === 0; pass++) {
    // Probing would reach few of a huge problem's columns, and the root probes again.
    if (!reduced?.integer.includes(true) || reduced.cost.length > HUGE) break;
    const before: Problem = reduced;
    const probed = repeat(PROBING, before, context, observer, 1);
    if (probed === before) break;
    const aggregated = probed && aggregate(probed, before, context, observer);
    reduced = aggregated && repeat(ROUND, aggregated, context, observer);
    if (reduced && sizeOf(reduced) > 0.95 * sizeOf(before)) break;
  }
  return reduced;
}
