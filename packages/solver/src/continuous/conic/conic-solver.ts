import type { LdlLimits } from '../../linalg/ldl/sparse-ldl.ts';
import {
  BARRIER_EXHAUSTED,
  BARRIER_NEAR,
  LARGEST_DEBT,
  RAY_NEAR,
  SMALL_OBJECTIVE,
  WORTH_KEEPING,
} from '../../numerics/tolerances/barrier.ts';
import type { ConicProgram } from '../conic-program.ts';
import { objectiveAt } from '../proof/conic-bound.ts';
import { DualRepair } from './dual-repair.ts';
import { Equilibration } from './equilibration.ts';
import { type Guess, guessAfterStep, guessAt } from './finish.ts';
import { InteriorPoint } from './interior-point.ts';
import { Embedded } from './iterate.ts';
import { Reduction } from './reduction.ts';
import { StandardForm } from './standard-form.ts';

const MOST_ITERATIONS = 500;
/** The method has stalled if this many iterations together do not halve mu. */
const MOST_IDLE_ITERATIONS = 12;
/** Far from feasibility slow progress is usual, and an iteration counts as this share of one. */
const IDLE_WHILE_FAR = 0.25;
/** Or if this many iterates that seemed good enough were refused. */
const MOST_REFUSALS = 12;
/** An offer costs many iterations, so after a refusal the gap must first fall by this factor, unless it has ceased to fall. */
const PROGRESS_BETWEEN_OFFERS = 20;
/** Without cones the last step squares the gap, and so is taken from a gap this many times the wanted one. */
const EARLY_FINISH = 100;
/** A reduced cost may lose this many times mu over its range. */
const TOLERATED_LOSS = 1000;
/** Passes over the iterate's vectors in an iteration. */
const PASSES = 60;
const TROUBLED_LEVEL = 2;

/** Judges what the method finds, on the whole program. It alone decides what is a solution or a proof. */
export interface ConicJudge {
  /** Asked before each iteration, with the work since the last time. False ends the solve. */
  mayIterate(work: number): boolean;
  /** True if the point is feasible. */
  takePoint(x: Float64Array): boolean;
  /** Multipliers for the objective's tangent at x. Like the next two, it is true if that settles the program. */
  takeDuals(x: Float64Array, y: Float64Array): boolean;
  takeFarkasRay(y: Float64Array): boolean;
  takeRay(direction: Float64Array): boolean;
}

export interface ConicGoal {
  /** Relative. */
  readonly gap: number;
  /** The judge is offered no point, and the solve ends as soon as the iterate is nearly optimal. */
  readonly leadsToVertex?: boolean;
  /** Iterations that only approach the central path, before the first point is offered. There a point is as good as its gap. */
  readonly centringSteps: number;
}

/** Runs the interior-point method on a program, and turns its iterates into points and proofs for a judge. */
export class ConicSolver {
  private readonly reduction: Reduction;
  private scaled: Equilibration | undefined;
  private built: InteriorPoint | undefined;
  /** The objective where the reduced program's columns are zero. */
  private readonly offset: number;
  private readonly shouldStop: () => boolean;
  /** Of the iterates that were nearly optimal, the one with the least error. */
  private best: Embedded | undefined;
  private leastError: number = WORTH_KEEPING;
  private reportedWork: number = 0;

  constructor(
    program: ConicProgram,
    private readonly limits: LdlLimits = {},
  ) {
    this.reduction = new Reduction(program);
    const { reduced } = this.reduction;
    this.offset = objectiveAt(program, this.reduction.point(new Float64Array(reduced.columnCount)));
    this.shouldStop = limits.shouldStop ?? ((): boolean => false);
  }

  /** The program is scaled, and its equations are ordered, when they are first needed. */
  private get scaling(): Equilibration {
    this.scaled ??= new Equilibration(this.reduction.reduced);
    return this.scaled;
  }

  private get method(): InteriorPoint {
    this.built ??= new InteriorPoint(new StandardForm(this.scaling.program), this.limits);
    return this.built;
  }

  /** Multiply-adds for each factorisation; infinite if the factors are beyond the limits. */
  get operations(): number {
    const { ldl } = this.method.newton.kkt;
    return ldl.affordable ? ldl.operations : Infinity;
  }

  /** The entries of the factors. */
  get fill(): number {
    return this.method.newton.kkt.ldl.fill;
  }

  get hasIterated(): boolean {
    return this.reportedWork > 0;
  }

  /** Its factors have needed much regularisation. */
  get isTroubled(): boolean {
    return this.method.newton.kkt.level >= TROUBLED_LEVEL;
  }

  /** True if the judge was satisfied. */
  solve(judge: ConicJudge, goal: ConicGoal): boolean {
    const { method } = this;
    const { iterate, newton } = method;
    if (!method.start()) return false;
    const firstMu = method.mu;
    let [markedMu, idle, refusals, centred, rayError, refusedGap] = [firstMu, 0, 0, 0, RAY_NEAR, Infinity];
    for (let count = 0; judge.mayIterate(this.newWork()); count++) {
      if (!newton.factor())
        return (
          !this.shouldStop() &&
          (goal.leadsToVertex
            ? this.finish(judge, goal, true)
            : this.offer(judge, guessAt(method), true) || this.retreat(judge, goal))
        );
      const isLast =
        count === MOST_ITERATIONS ||
        idle >= MOST_IDLE_ITERATIONS ||
        refusals === MOST_REFUSALS ||
        method.mu < BARRIER_EXHAUSTED * firstMu;
      if (isLast) return this.finish(judge, goal, true) || this.offerRays(judge, 1) || this.retreat(judge, goal);
      if (!goal.leadsToVertex) this.keepIfBest();
      const isNear = (centred > 0 && centred <= goal.centringSteps) || this.isNear(goal);
      if (isNear && centred++ < goal.centringSteps && method.advance(true) > 0) continue;
      if (isNear && (iterate.gap < refusedGap / PROGRESS_BETWEEN_OFFERS || idle > 0)) {
        if (this.finish(judge, goal, false)) return true;
        refusedGap = iterate.gap;
        refusals++;
      } else if (!isNear && iterate.kappa > iterate.tau && Math.min(iterate.farkasError, iterate.rayError) < rayError) {
        if (this.offerRays(judge, rayError)) return true;
        rayError = Math.min(iterate.farkasError, iterate.rayError) / 10;
        refusals++;
      }
      if (method.advance(false) === 0) idle = MOST_IDLE_ITERATIONS;
      else if (method.mu < markedMu / 2) [markedMu, idle] = [method.mu, 0];
      else idle += iterate.relativeResidual > BARRIER_NEAR ? IDLE_WHILE_FAR : 1;
    }
    if (iterate.relativeResidual < BARRIER_NEAR) judge.takePoint(this.pointOf(guessAt(method).x));
    return false;
  }

  /** The iterate's point and multipliers as they are, on the whole program. */
  present(): [x: Float64Array, y: Float64Array] {
    const { x, y } = guessAt(this.method);
    const point = this.pointOf(x);
    return [point, this.reduction.multipliers(this.scaling.multipliers(y), point)];
  }

  presentPoint(): Float64Array {
    const { x, tau } = this.method.iterate;
    return this.pointOf(x.map((value) => value / tau));
  }

  private newWork(): number {
    const { form, newton } = this.method;
    const before = this.reportedWork;
    this.reportedWork = newton.kkt.ldl.work;
    return this.reportedWork - before + PASSES * form.size + 2 * form.program.value.length;
  }

  private isNear({ gap, leadsToVertex }: ConicGoal): boolean {
    const { iterate, form } = this.method;
    const { objective } = iterate;
    // A large constant must not make a poor point look good.
    const size = Math.min(Math.abs(objective), Math.abs(objective + this.offset / this.scaling.costUnit));
    const wanted =
      gap * Math.max(size, SMALL_OBJECTIVE) * (!leadsToVertex && form.program.cones.length === 0 ? EARLY_FINISH : 1);
    return (
      (iterate.gap <= wanted && iterate.relativeResidual <= BARRIER_NEAR) ||
      (form.size === form.firstBound && form.firstEquality === 0)
    );
  }

  private keepIfBest(): void {
    const { iterate, form } = this.method;
    const gap = iterate.gap / Math.max(Math.abs(iterate.objective), SMALL_OBJECTIVE);
    if (!(gap < this.leastError && iterate.relativeResidual < this.leastError)) return;
    this.leastError = Math.max(gap, iterate.relativeResidual);
    this.best = (this.best ?? new Embedded(form)).set(iterate);
  }

  /** On the way to a gap that rounding does not allow, the residuals grow again. Then an earlier iterate is the one to finish from. */
  private retreat(judge: ConicJudge, goal: ConicGoal): boolean {
    const { iterate, newton } = this.method;
    if (!this.best || this.shouldStop()) return false;
    iterate.set(this.best).measure();
    return newton.factor() && this.finish(judge, goal, true);
  }

  /** Where cones leave no interior, a point that misses them by a tolerance gains its root. */
  private owesItsValue(): boolean {
    const { iterate, form } = this.method;
    return (
      form.program.cones.length > 0 &&
      iterate.debt > LARGEST_DEBT * Math.max(Math.abs(iterate.objective), SMALL_OBJECTIVE)
    );
  }

  private finish(judge: ConicJudge, goal: ConicGoal, isLast: boolean): boolean {
    const { method } = this;
    if (goal.leadsToVertex) return method.iterate.relativeResidual <= BARRIER_NEAR;
    for (const toBoundary of method.form.program.cones.length === 0 ? [true, false] : [false]) {
      const guess = guessAfterStep(method, toBoundary);
      if (guess && this.offer(judge, guess, isLast)) return true;
    }
    return isLast && this.offer(judge, guessAt(method), true);
  }

  /** Until the last chance, a proof is not worth its repair while there is no point. */
  private offer(judge: ConicJudge, { x, y, inactive }: Guess, isLast: boolean): boolean {
    const isFeasible = !this.owesItsValue() && judge.takePoint(this.pointOf(x));
    if (!isFeasible && !isLast) return false;
    this.repair(x, y, inactive);
    const point = this.pointOf(x);
    return judge.takeDuals(point, this.reduction.multipliers(this.scaling.multipliers(y), point));
  }

  private offerRays(judge: ConicJudge, error: number): boolean {
    const { method, reduction, scaling } = this;
    const { iterate } = method;
    if (iterate.farkasError < error) {
      const { y } = guessAt(method);
      this.repair(undefined, y);
      if (judge.takeFarkasRay(reduction.multipliers(scaling.multipliers(y)))) return true;
    }
    return iterate.rayError < error && judge.takeRay(reduction.point(scaling.point(iterate.x), 0));
  }

  private repair(x: Float64Array | undefined, y: Float64Array, inactive?: Uint8Array): void {
    const { form, newton, iterate, mu } = this.method;
    const negligible = x ? (TOLERATED_LOSS * mu) / iterate.tau ** 2 : Number.MAX_VALUE;
    const repair = new DualRepair(form.program, newton.kkt, x, y, negligible);
    if (inactive) repair.released.set(inactive);
    repair.run(this.shouldStop);
    if (repair.hasRefactored) newton.invalidate();
  }

  private pointOf(x: Float64Array): Float64Array {
    return this.reduction.point(this.scaling.point(x));
  }
}
