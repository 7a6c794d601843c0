import type { Affine } from '../../ir/affine.ts';
import { rangeOf } from '../../ir/box.ts';
import { objectiveOf } from '../../ir/problem.ts';
import { Interval } from '../../numerics/interval.ts';
import { CEILING_ROUNDING, LEAST_GAP, LEAST_GAP_GUESS, POINT_IN_DOMAIN } from '../../numerics/tolerances/search.ts';
import type { Cut } from '../relaxation/cut.ts';
import type { CutPool } from '../relaxation/cut-pool.ts';
import type { SearchState } from '../state.ts';
import type { NodeTolerances } from '../tolerances.ts';
import type { CutEffort } from './efforts.ts';
import { EstimatorSelection } from './estimator-selection.ts';
import { fixByReducedCosts } from './reduced-cost-fixing.ts';
import { Separation } from './separation.ts';

const COSTLY_ROUND = 5e7;
/** While this share of the gap is left, reduced-cost fixing looks only at the columns that the last solve changed. */
const ROOM_KEPT = 0.9;

/**
 * - `closed`: the node holds no wanted point, and `state.bound` says how good a point it may hold.
 * - `solved`: the LP is optimal, and its point lies in the domain.
 * - `unbounded`: the LP has a point and a ray.
 * - `unsolved`: the LP failed or was interrupted; only `state.bound` is known.
 */
export type Relaxed = 'closed' | 'solved' | 'unbounded' | 'unsolved';

/** Bounds the current node from below: solve the LP, narrow, cut, and again. */
export class CutLoop {
  /** The last loop of cuts was still gaining when its work was spent. */
  paused: boolean = false;
  private readonly state: SearchState;
  private readonly separation: Separation;
  private readonly estimatorSelection: EstimatorSelection;
  private readonly objective: Affine;
  private readonly range: Interval = new Interval();
  private roomAtFullPass: number = Infinity;

  constructor(state: SearchState, pool: CutPool) {
    this.state = state;
    this.estimatorSelection = new EstimatorSelection(state);
    this.objective = objectiveOf(state.problem);
    this.separation = new Separation(state, pool);
  }

  /** One solve, and then whatever its reduced costs imply. */
  relax(tolerances: NodeTolerances): Relaxed {
    const { state } = this;
    const { relaxation, domain, limit } = state;
    state.observer?.narrowed('propagation');
    for (let pass = 0; ; pass++) {
      const status = state.solveLp(tolerances);
      state.conflicts.afterSolve(status);
      state.observer?.bounded('the bound of an LP', status === 'unbounded' ? -Infinity : relaxation.bound);
      if (status === 'infeasible') return state.emptiedBy('an infeasible LP');
      if (status !== 'unbounded' && relaxation.bound > state.bound) state.bound = relaxation.bound;
      if (status !== 'optimal' || relaxation.bound === -Infinity) {
        rangeOf(this.objective, domain, this.range);
        state.bound = Math.max(state.bound, this.range.lower);
      }
      if (limit.closes(state.bound)) return 'closed';
      if (status !== 'optimal') return status === 'unbounded' ? status : 'unsolved';
      relaxation.age();
      if (pass === 2) return 'solved';
      const mark = domain.trailSize;
      const room = limit.ceiling - relaxation.bound + CEILING_ROUNDING * Math.abs(relaxation.bound);
      const changed = room > ROOM_KEPT * this.roomAtFullPass ? relaxation.lp.changedVariables : undefined;
      if (!changed) this.roomAtFullPass = room;
      if (!fixByReducedCosts(domain, relaxation.reducedCost, domain.lower, domain.upper, room, changed))
        return state.emptiedBy('reduced-cost fixing');
      state.observer?.narrowed('reduced-cost fixing');
      if (domain.trailSize > mark && !state.propagate(mark)) return state.emptiedBy('propagation');
      state.observer?.narrowed('propagation');
      if (this.containsPoint(mark)) return 'solved';
    }
  }

  private containsPoint(since: number): boolean {
    const { domain, relaxation } = this.state;
    const x = relaxation.point;
    for (let at = since; at < domain.trailSize; at++) {
      const column = domain.trail[at] >> 1;
      if (Math.abs(x[column] - domain.clamp(column, x[column])) > POINT_IN_DOMAIN) return false;
    }
    return true;
  }

  run(effort: CutEffort, tolerances: NodeTolerances, pauseAtWork?: number): Relaxed {
    return this.separate(this.relax(tolerances), effort, tolerances, pauseAtWork);
  }

  /** After `relax`: cuts and solves again while that pays. */
  separate(relaxed: Relaxed, effort: CutEffort, tolerances: NodeTolerances, pauseAtWork: number = Infinity): Relaxed {
    const { state } = this;
    const { relaxation, estimators } = state;
    let outcome = relaxed;
    const start = state.bound;
    this.paused = false;
    for (let round = 0, idle = 0, rays = 0, separations = 0; round < effort.rounds; round++) {
      if (outcome === 'closed' || outcome === 'unsolved' || state.context.shouldStop()) break;
      if (round > 0 && state.depth === 0 && state.work > state.context.settings.workLimit / 2) break;
      const workAtRound = state.work;
      let cuts: Cut[] = [];
      const stalled = idle >= effort.patience;
      if (stalled && (state.depth === 0 || separations > 0 || outcome !== 'solved')) break;
      this.paused = round >= effort.patience && idle === 0 && state.work > pauseAtWork;
      if (this.paused) break;
      if (outcome === 'unbounded') {
        estimators.separateRay(relaxation.point, relaxation.lp.ray, cuts);
        if (rays++ < 100) round--;
      } else {
        if (!stalled) estimators.separate(relaxation.point, tolerances.estimator, cuts);
        if (!effort.everyEstimator) cuts = this.estimatorSelection.select(cuts, effort.leastGain);
        // In the tree the separators wait until the estimators have done their part, so that each is credited with its own gain.
        if (separations < effort.separatorRounds && (state.depth === 0 || cuts.length === 0)) {
          separations++;
          for (const cut of this.separation.separate(relaxation.point, effort.everySeparator)) cuts.push(cut);
        }
      }
      if (cuts.length === 0) break;
      const before = state.bound;
      const workBefore = state.work;
      if (outcome === 'solved') relaxation.dropIdle(3, 5 + relaxation.lp.rowCount / 16);
      for (const cut of cuts) relaxation.add(cut);
      outcome = this.relax(tolerances);
      const gain = this.shareOfGap(before, start);
      this.separation.credit(gain, state.work - workBefore, cuts.length);
      // A round that costs as much as many nodes must gain in proportion, and counts as several if it does not.
      const weight = state.terms.exact ? Math.max(1, (state.work - workAtRound) / COSTLY_ROUND) : 1;
      idle = gain < weight * effort.leastGain && outcome !== 'unbounded' ? idle + weight : 0;
    }
    return outcome;
  }

  /** The rise of the bound from `before`, as a share of the gap; without an incumbent the gap is a guess. */
  private shareOfGap(before: number, start: number): number {
    const { bound, limit, depth, terms } = this.state;
    if (before === -Infinity) return bound > before ? 1 : 0;
    const guess = Math.max(
      0.05 * Math.abs(before),
      start > -Infinity ? Math.min(before - start, Math.abs(before)) : 0,
      LEAST_GAP_GUESS,
    );
    // At the root the incumbent is often poor, and would make every round look idle.
    const isDoubtful = limit.cutoff === Infinity || (depth === 0 && terms.convex && start > -Infinity);
    const gap = Math.min(limit.cutoff - before, isDoubtful ? guess : Infinity);
    return Math.min(1, (bound - before) / Math.max(gap, LEAST_GAP)) || 0;
  }
}
