import { LpBarrier } from './barrier/lp-barrier.ts';
import type { LpStatus } from './lp-solver.ts';
import type { BasicSolution } from './packed-lp.ts';
import type { SimplexLp } from './simplex-lp.ts';

/** Until its equations are ordered, the barrier is taken to need this many passes over the LP, which is about its least. */
const LEAST_PASSES = 650;
/** The simplex method's pace is looked at whenever its work has grown by this factor, from this share of the barrier's on. */
const BETWEEN_LOOKS = 1.4;
const FIRST_LOOK = 1 / 32;
/** It is expected to mend violated bounds as quickly as it has since their number's peak, but to need at most this many iterations for each. */
const MOST_FOR_A_VIOLATION = 10;
/** A forecast counts only once this share of it has been spent. */
const LEAST_SPENT = 0.2;
/** The ordering is given up once the barrier would need this many times the work that is expected of the simplex method. */
const HOPELESS = 50;

export interface Hedge {
  /** The simplex method goes on while it promises to need less than this share of the barrier's work. At 0 it does not start. */
  readonly patience: number;
  /** The same from an earlier solve's basis, if that differs. */
  readonly warmPatience?: number;
  /** It gets this much work in any case. */
  readonly leastWork: number;
  /** The relative gap at which the barrier ends. */
  readonly gap: number;
  /** What its factors may take. */
  readonly mostBytes: number;
  /** Asked before each of the barrier's iterations. */
  mayIterate(): boolean;
  log(message: string): void;
  /** The caller has a barrier that takes about this many passes over the LP. Where ours would need more, a slow solve ends with `limit` in its favour. */
  readonly iterativePasses?: number;
  /** The barrier came to no optimum, which suggests that there is none. The simplex method goes on after this. */
  onDivergence?(): void;
}

interface Look {
  readonly work: number;
  readonly iterations: number;
  readonly violations: number;
}

/**
 * Solves an LP that has no good basis yet. Its size tells little of the simplex method's time, and much of the barrier's. So the simplex
 * method starts, and once it promises to be the slower, the barrier and a crossover give it a basis to finish from.
 */
export class HedgedSolve {
  barrierState: 'untried' | 'too-dense' | 'running' | 'failed' | 'done' = 'untried';
  private barrier: LpBarrier | undefined = undefined;
  /** That of the orderings. */
  private chargedWork: number = 0;
  /** The work that the barrier is expected to need, for each unit of the LP's size. It is kept from one solve to the next. */
  private passes: number = LEAST_PASSES;
  /** What it took the last time, with the crossover, over what its factors promised. */
  private overrun: number = 1;
  private isTooDense: boolean = false;
  /** As the solve began, at the last look, and when most bounds were violated. */
  private first!: Look;
  private last!: Look;
  private peak!: Look;
  private interrupted!: () => boolean;

  constructor(
    private readonly lp: SimplexLp,
    private readonly hedge: Hedge,
  ) {}

  /** The barrier's last iterate in true figures, unless it has none or it led nowhere. */
  get interior(): BasicSolution | undefined {
    const hasOne = this.barrierState !== 'failed' && this.barrier?.hasIterate;
    return hasOne ? this.lp.unscaled((this.barrier as LpBarrier).guess) : undefined;
  }

  /** `solve` runs the simplex method on the LP. */
  run(solve: () => LpStatus): LpStatus {
    const status = this.attempt(solve);
    // Its factors would else be held for the rest of a search.
    if (status !== 'limit') this.barrier = undefined;
    return status;
  }

  private attempt(solve: () => LpStatus): LpStatus {
    const { lp, hedge } = this;
    const { interrupted } = lp;
    this.begin();
    let status: LpStatus = 'limit';
    if (hedge.patience > 0 || lp.rowCount === 0 || !this.runBarrier()) {
      // The barrier runs from within, so that if it fails, the simplex method goes on undisturbed.
      lp.interrupted = (): boolean => interrupted() || (this.isBarrierDue() && this.runBarrier());
      try {
        status = solve();
      } finally {
        lp.interrupted = interrupted;
      }
    }
    if (status !== 'limit' || !this.hasConverged) return status;
    hedge.log('Crossing over to a vertex.');
    lp.crossOver((this.barrier as LpBarrier).guess);
    status = interrupted() ? 'limit' : solve();
    this.passes = (lp.work - this.last.work - this.chargedWork) / lp.size;
    this.overrun = this.barrierWork / (this.barrier as LpBarrier).expectedWork;
    return status;
  }

  private get barrierWork(): number {
    return this.passes * this.lp.size;
  }

  private begin(): void {
    const { work, iterations, interrupted } = this.lp;
    [this.barrierState, this.barrier, this.chargedWork, this.interrupted] = ['untried', undefined, 0, interrupted];
    this.first = this.last = this.peak = { work, iterations, violations: 0 };
  }

  private get hasConverged(): boolean {
    return this.barrierState === 'done';
  }

  private isBarrierDue(): boolean {
    const { lp, hedge, first, last } = this;
    const now = { work: lp.work - this.chargedWork, iterations: lp.iterations, violations: lp.violations };
    const spent = now.work - first.work;
    const isLook = spent >= Math.max(BETWEEN_LOOKS * (last.work - first.work), FIRST_LOOK * LEAST_PASSES * lp.size);
    if (this.barrierState !== 'untried' || !isLook) return false;
    this.last = now;
    if (now.violations > this.peak.violations) this.peak = now;
    const { peak } = this;
    const pace = (now.work - last.work) / Math.max(1, now.iterations - last.iterations);
    const each = (now.iterations - peak.iterations + 1) / (peak.violations - now.violations);
    const expected = spent + pace * now.violations * Math.min(each, MOST_FOR_A_VIOLATION);
    const patience = (first.iterations > 0 && hedge.warmPatience) || hedge.patience;
    const isSlower = (): boolean => Math.min(expected, spent / LEAST_SPENT) >= patience * this.barrierWork;
    if (spent < hedge.leastWork || !isSlower()) return false;
    const { iterativePasses } = hedge;
    if (!iterativePasses) return this.order((HOPELESS * expected) / patience) !== undefined && isSlower();
    this.isTooDense ||= this.order(iterativePasses * lp.size) === undefined;
    if (this.isTooDense) this.passes = iterativePasses;
    return isSlower();
  }

  /** Undefined if the barrier would need more work than that, or too much memory. */
  private order(mostWork: number): LpBarrier | undefined {
    if (this.barrier) return this.barrier;
    const { lp, hedge, interrupted: shouldStop } = this;
    const barrier = new LpBarrier(lp.scaledCopy(), mostWork, { mostBytes: hedge.mostBytes, shouldStop });
    const { expectedWork, work } = barrier;
    this.passes = (expectedWork < Infinity ? this.overrun * expectedWork : mostWork) / lp.size;
    this.barrier = expectedWork < Infinity ? barrier : undefined;
    lp.charge(work);
    this.chargedWork += work;
    return this.barrier;
  }

  /** True if it has come near an optimum, or the solve is to end. */
  private runBarrier(): boolean {
    const { lp, hedge, interrupted } = this;
    if (this.isTooDense) {
      this.barrierState = 'too-dense';
      return true;
    }
    const barrier = this.order(Infinity);
    if (!barrier) return false;
    let charged = barrier.work;
    hedge.log('Solving the LP with the barrier method.');
    this.barrierState = 'running';
    let isRefused = false;
    const isNear = barrier.solve(hedge.gap, () => {
      lp.charge(barrier.work - charged);
      charged = barrier.work;
      isRefused = interrupted() || !hedge.mayIterate();
      return !isRefused;
    });
    if (isRefused || interrupted()) return true;
    this.barrierState = isNear ? 'done' : 'failed';
    if (!isNear) hedge.onDivergence?.();
    return isNear || interrupted();
  }
}
