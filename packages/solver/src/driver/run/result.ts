import type { ProblemClass, Result, Status } from '@tightbound/schema';
import type { Multipliers } from '../../check/duals.ts';
import { roundingWarnings } from '../../check/rounding-warnings.ts';
import { settleZeroNorms } from '../../check/zero-norms.ts';
import { effortFigures } from './effort.ts';
import { normWarnings } from './norm-warnings.ts';
import { slacksAt } from './slacks.ts';
import type { SolveRun } from './solve-run.ts';

export interface Findings {
  readonly status: Status;
  readonly problemClass: ProblemClass;
  readonly convex: boolean;
  readonly multipliers: Multipliers | undefined;
}

/** Nothing while no bound is known, as null says that no solution is left. */
function poolBoundOf({
  parameters,
  poolSearch,
  incumbent,
  bound,
  unbounded,
  checker,
}: SolveRun): Pick<Result, 'poolBound'> {
  if (parameters.PoolSearchMode === 0 || unbounded) return {};
  // Without choices to tell them apart, all solutions count as one.
  const rest = poolSearch?.bound ?? (incumbent ? Infinity : bound);
  return rest === -Infinity ? {} : { poolBound: rest < Infinity ? checker.model.objective.sign * rest + 0 : null };
}

export function buildResult(run: SolveRun, { status, problemClass, convex, multipliers }: Findings): Result {
  const { checker, incumbent } = run;
  const { names, objective } = checker.model;
  const overcounts = run.pool.solutions.map(({ point }) => settleZeroNorms(checker, point));
  const solutions = run.pool.solutions.map(({ value, point }) => ({
    objective: objective.sign * value + 0,
    values: run.naming.of(point),
  }));
  return {
    status,
    ...run.progress(),
    ...effortFigures(run),
    values: solutions[0]?.values ?? null,
    violations: incumbent ? checker.violations(incumbent) : null,
    solutions,
    ...poolBoundOf(run),
    slacks: incumbent ? slacksAt(checker.model, incumbent) : null,
    duals: multipliers?.duals ?? null,
    reducedCosts: multipliers ? run.naming.name(names, multipliers.reducedCosts) : null,
    problemClass,
    convex,
    warnings: run.warnings.concat(
      normWarnings(checker.model, run.parameters, convex),
      status === 'OPTIMAL' ? run.gap.warningsOn(run.incumbentValue, run.bound) : [],
      overcounts[0] ?? [],
      incumbent ? roundingWarnings(checker, incumbent) : [],
    ),
  };
}
