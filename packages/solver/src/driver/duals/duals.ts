import type { Model } from '@tightbound/schema';
import { Checker } from '../../check/checker.ts';
import { type DualFault, faultOfDuals, type Multipliers } from '../../check/duals.ts';
import { LocalSolver } from '../../continuous/nlp/local-solver.ts';
import { freeCount, type Problem } from '../../ir/problem.ts';
import { indexModel } from '../../model/index-model.ts';
import { CLOSE_KKT_FIT, LOOSE_KKT_FIT, POLISH_FEASIBILITY } from '../../numerics/tolerances/duals.ts';
import { LAST_PLACES } from '../../numerics/tolerances/forms.ts';
import { Postsolve } from '../../transform/postsolve.ts';
import type { Convexity } from '../analysis/convexity.ts';
import type { Routed } from '../run/route.ts';
import { SolveRun } from '../run/solve-run.ts';
import { isLinear, multipliersAt, type Priced } from './multipliers.ts';

const POLISH_ITERATIONS = 200;
/** With more entries, the tangent LP of a QP would take longer than the QP did. */
const LARGEST_SECOND_TRY = 20_000;

/** A gap leaves the point off by about its square root, and the multipliers with it, so a local solver finishes the job. */
function polished(problem: Problem, point: Float64Array, run: SolveRun): Float64Array | undefined {
  if (problem.terms.some((term) => term?.kind === 'max')) return undefined;
  const start = new Float64Array(problem.cost.length);
  for (let column = freeCount(problem) - 1; column >= 0; column--) start[column] = point[problem.origin[column]] ?? 0;
  const solver = new LocalSolver(problem);
  const status = solver.solve(problem.lower, problem.upper, start, {
    tolerance: Math.min(run.parameters.FeasibilityTol, POLISH_FEASIBILITY),
    iterationLimit: POLISH_ITERATIONS,
    interrupted: (): boolean => run.outerLimit() !== undefined,
    warm: true,
  });
  const values = new Postsolve(problem).pointOf(solver.point);
  return status === 'optimal' && !Number.isNaN(run.offer(values)) ? run.checker.point.slice() : undefined;
}

/** Makes the point the incumbent if it is feasible and no worse. A gain that a large objective rounds away is still one. */
function adopt(run: SolveRun, point: Float64Array): boolean {
  if (point === run.incumbent) return true;
  if (!(run.offer(point) <= run.incumbentValue + LAST_PLACES * Math.abs(run.incumbentValue))) return false;
  run.incumbent?.set(run.checker.point);
  return true;
}

function warnOfFault(run: SolveRun, fault: DualFault | undefined): void {
  const cause = 'The solution may lie on a kink or the edge of a domain, or need a smaller MIPGap.';
  if (!fault) run.warn('NO_DUALS', `No multipliers fit. ${cause}`);
  else if ('constraint' in fault)
    run.warn('NO_DUALS', `No multipliers fit at this constraint. ${cause}`, `/constraints/${fault.constraint}`);
  else {
    const name = JSON.stringify(run.checker.model.names[fault.variable]);
    run.warn('NO_DUALS', `No multipliers fit at the variable ${name}. ${cause}`, `/variables/${fault.variable}`);
  }
}

/**
 * The duals and reduced costs of a convex continuous model that was solved to optimality: those `given` by the method that solved it,
 * or else those of its tangent LP. Whichever they are, they pass the check on the submitted model, or are withheld with a warning.
 */
export function dualsOfOptimum(
  run: SolveRun,
  point: Float64Array,
  convexity: Convexity | undefined,
  { multipliers: given, areMultipliersChecked }: Pick<Routed, 'multipliers' | 'areMultipliersChecked'> = {},
): Multipliers | undefined {
  const { model } = run.checker;
  const loose = isLinear(model) ? CLOSE_KKT_FIT : LOOSE_KKT_FIT;
  let fault: DualFault | undefined;
  const fitting = (candidates: Iterable<Priced>, fit: number): Multipliers | undefined => {
    for (const { point: at, multipliers } of candidates) {
      fault = faultOfDuals(model, at, multipliers, fit, run.parameters.FeasibilityTol);
      if (!fault && (!isLinear(model) || adopt(run, at))) return multipliers;
    }
    return undefined;
  };
  const recovered = (): Multipliers | undefined => {
    if (given && !isLinear(model) && model.rows.index.length + model.tape.size + point.length > LARGEST_SECOND_TRY)
      return undefined;
    const close = fitting(multipliersAt(run, point), CLOSE_KKT_FIT);
    if (close || loose === CLOSE_KKT_FIT) return close;
    const better = convexity && polished(convexity.problem, point, run);
    return (better && fitting(multipliersAt(run, better), loose)) ?? fitting(multipliersAt(run, point), loose);
  };
  const multipliers = areMultipliersChecked
    ? given
    : (fitting(given ? [{ point, multipliers: given }] : [], loose) ?? recovered());
  if (!multipliers) warnOfFault(run, fault);
  // A definition has no side that a price could be of.
  else for (const { kind, constraint } of model.relations) if (kind !== 'row') multipliers.duals[constraint] = null;
  return multipliers;
}

/** The same for a solve whose caller added rows, which end the `completed` model. Their own duals are left out. */
export function dualsWithAnswers(completed: Model, run: SolveRun, point: Float64Array): Multipliers | undefined {
  const { parameters, checker } = run;
  const hooks = { shouldStop: (): boolean => run.outerLimit() !== undefined };
  const whole = new SolveRun(
    new Checker(indexModel(completed), parameters),
    parameters,
    hooks,
    run.startedAt,
    run.conditioning,
  );
  whole.offer(point);
  const multipliers = dualsOfOptimum(whole, point, undefined);
  run.warnings.push(...whole.warnings);
  return multipliers && { ...multipliers, duals: multipliers.duals.slice(0, checker.model.constraintCount) };
}
