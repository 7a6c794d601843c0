import type { Context } from '../../context/context.ts';
import { type LocalOptions, LocalSolver, type LocalStatus } from '../../continuous/nlp/local-solver.ts';
import { freeCount, type Problem } from '../../ir/problem.ts';
import { VECTOR_COST } from '../../linalg/ldl/assembly-tree.ts';
import { workingTolerance } from '../../numerics/tolerances/feasibility.ts';
import { Postsolve } from '../../transform/postsolve.ts';

/** Work that does not pay for this many leads nowhere, and is better not begun. */
const FEWEST_FACTORISATIONS = 100;

/** Local solves of a whole lowered model, in terms of its variables, and on the solve's account. They share `mostWork`. */
export class Descent {
  readonly solver: LocalSolver;

  constructor(
    readonly problem: Problem,
    private readonly context: Context,
    private readonly mostWork: number = Infinity,
  ) {
    const mostOperations = mostWork / (VECTOR_COST * FEWEST_FACTORISATIONS);
    this.solver = new LocalSolver(problem, { thorough: true, mostOperations });
  }

  /** The model's variables where the last solve ended. */
  get point(): Float64Array {
    return new Postsolve(this.problem).pointOf(this.solver.point);
  }

  /** `start` is by variable, and may have gaps. */
  from(start: ArrayLike<number>, options: Partial<LocalOptions>): LocalStatus {
    const { problem, context, solver, mostWork } = this;
    const columns = problem.origin.slice(0, freeCount(problem)).map((variable) => start[variable]);
    let counted = solver.work;
    const count = (): void => {
      context.counters.work += solver.work - counted;
      counted = solver.work;
    };
    const status = solver.solve(problem.lower, problem.upper, columns, {
      tolerance: workingTolerance(context.parameters) / 4,
      iterationLimit: context.parameters.BarIterLimit,
      interrupted: (): boolean => {
        count();
        return counted > mostWork || context.shouldStop();
      },
      ...options,
    });
    count();
    return status;
  }
}
