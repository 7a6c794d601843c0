import type { Cut } from './cut.ts';
import type { Estimators } from './estimators.ts';
import type { WarmStart } from './relaxation.ts';
import type { SearchState } from './state.ts';

/** Looks into would-be children of the solved node, and leaves its domain and LP as they were. */
export class Probing {
  /** Work spent here so far. */
  work: number = 0;
  private readonly state: SearchState;
  private readonly estimators: Estimators;
  private saved: WarmStart | undefined = undefined;
  private startWork: number = 0;

  constructor(state: SearchState, estimators: Estimators) {
    this.state = state;
    this.estimators = estimators;
  }

  /** With `withPlanes`, a child also gets the planes that its narrower ranges give, at the cost of a new factorisation. */
  begin(withPlanes: boolean): void {
    const { relaxation } = this.state;
    this.startWork = this.state.work;
    this.saved = withPlanes ? relaxation.save() : undefined;
    if (!withPlanes) relaxation.lp.checkpoint();
  }

  /** A proven bound for the child with these ranges (column, lower, upper, ...): the objective's ceiling if it is empty. */
  bound(ranges: readonly number[], iterationLimit: number): number {
    const { state, saved } = this;
    const { domain, relaxation, limit } = state;
    const mark = domain.trailSize;
    let bound = limit.ceiling;
    if (domain.imposeAll(ranges) && state.propagate(mark, 1)) {
      let status = relaxation.solve(limit.cutoff, iterationLimit);
      for (let round = 0; saved && round < 2 && status === 'optimal'; round++) {
        const cuts: Cut[] = [];
        this.estimators.separate(relaxation.point, 1e-6, cuts);
        if (cuts.length === 0) break;
        for (const cut of cuts) relaxation.add(cut);
        status = relaxation.solve(limit.cutoff, iterationLimit);
      }
      state.conflicts.afterSolve(status);
      if (status !== 'infeasible') bound = status === 'unbounded' ? -Infinity : relaxation.bound;
      if (status === 'optimal' && !state.integers.some((column) => state.isFractional(relaxation.point[column])))
        state.tryPoint(relaxation.point);
      if (saved) relaxation.load(saved);
      else relaxation.lp.rollBack();
    }
    domain.undoTo(mark);
    return Math.max(bound, state.bound);
  }

  end(): void {
    this.work += this.state.work - this.startWork;
  }
}
