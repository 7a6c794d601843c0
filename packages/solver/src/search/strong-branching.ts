import { ESTIMATOR_VIOLATION } from '../numerics/tolerances/search.ts';
import type { ProbingView } from './contracts/probing-view.ts';
import type { Cut } from './relaxation/cut.ts';
import type { WarmStart } from './relaxation/relaxation.ts';
import type { NodeTolerances } from './tolerances.ts';

/** Bounds would-be children of the solved node, and leaves its domain and LP as they were. */
export class StrongBranching {
  /** Work spent here so far. */
  work: number = 0;
  private readonly view: ProbingView;
  private saved: WarmStart | undefined = undefined;
  private startWork: number = 0;
  private iterationLimit: number = 0;

  constructor(view: ProbingView) {
    this.view = view;
  }

  /** With `withEstimators`, a child also gets the estimators that its narrower ranges give, at the cost of a new factorisation. */
  begin(withEstimators: boolean): void {
    const { relaxation, work, nodes } = this.view;
    this.startWork = work;
    this.iterationLimit = Math.ceil(20 + Math.min(200, (2 * relaxation.lp.iterations) / (nodes + 20)));
    this.saved = withEstimators ? relaxation.save() : undefined;
    if (!withEstimators) relaxation.checkpoint();
  }

  /** A proven bound for the child with these ranges (column, lower, upper, ...): the objective's ceiling if it is empty. */
  bound(ranges: readonly number[], tolerances: NodeTolerances): number {
    const { view, saved, iterationLimit } = this;
    const { domain, relaxation, limit } = view;
    const mark = domain.trailSize;
    let bound = limit.ceiling;
    if (domain.imposeAll(ranges) && view.propagate(mark, 1)) {
      let status = relaxation.solve(limit.cutoff, tolerances.lp, iterationLimit);
      for (let round = 0; saved && round < 2 && status === 'optimal'; round++) {
        const cuts: Cut[] = [];
        view.estimators.separate(relaxation.point, ESTIMATOR_VIOLATION, cuts);
        if (cuts.length === 0) break;
        for (const cut of cuts) relaxation.add(cut);
        status = relaxation.solve(limit.cutoff, tolerances.lp, iterationLimit);
      }
      view.conflicts.afterSolve(status);
      if (status !== 'infeasible') bound = status === 'unbounded' ? -Infinity : relaxation.bound;
      if (status === 'optimal' && !view.integers.some((column) => view.isFractional(relaxation.point[column])))
        view.tryPoint(relaxation.point);
      if (saved) relaxation.load(saved);
      else relaxation.rollBack();
    }
    domain.undoTo(mark);
    return Math.max(bound, view.bound);
  }

  end(): void {
    this.work += this.view.work - this.startWork;
  }
}
