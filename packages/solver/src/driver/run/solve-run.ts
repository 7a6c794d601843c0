import type { LinearConstraint, Solution } from '@tightbound/schema';
import { INFINITE_PARAMETER, type Parameters, type Progress, type Status, type Warning } from '@tightbound/schema';
import type { Checker } from '../../check/checker.ts';
import { provesUnboundedOnCurve } from '../../check/ray/curves.ts';
import { outwardDirections, provenRay } from '../../check/ray/ray.ts';
import { Context, type Counters, type Logger } from '../../context/context.ts';
import type { LazyRow, Sink } from '../../context/sink.ts';
import type { Stopping } from '../../context/stopping.ts';
import type { IndexedObjective } from '../../model/indexed-model.ts';
import { hasNonlinearPart } from '../../model/problem-class.ts';
import { largestOf } from '../../numerics/vectors.ts';
import type { SearchOutcome } from '../../search/outcome.ts';
import type { Conditioning } from '../../transform/conditioning/condition.ts';
import type { Frame } from '../../transform/conditioning/rewrite.ts';
import { Admission } from './admission.ts';
import { contradictionOf, isDueToDecimals, restsOnLastPlaces } from './contradiction.ts';
import { effortLimit } from './effort.ts';
import { GapRule, relativeGap } from './gap.ts';
import type { SolveHooks } from './hooks.ts';
import { asksCaller } from './hooks.ts';
import { LazyCallback } from './lazy-callback.ts';
import { MemoryWatch } from './memory.ts';
import { Naming } from './named-values.ts';
import { distinguishingVariables, Pool } from './pool.ts';
import { PoolSearch } from './pool-search.ts';

const PROGRESS_GAP_MS = 200;
const HEARTBEAT_MS = 1000;
const MEMORY_CHECK_MS = 50;
/** While there is no bound, this many incumbents are tested for running off to infinity. */
const OUTWARD_TESTS = 8;
/** Curves are tried when the search has gone this far without a bound, and then at each fourfold of the work. */
const FIRST_CURVE_WORK = 1e6;
/** A candidate that is left unanswered this near the time limit, on the caller's clock, ran into it. */
const CLOCK_SKEW_SECONDS = 0.1;

function isConstant({ body, piecewise }: IndexedObjective): boolean {
  return body.value.length + body.weight.length + piecewise.length === 0 && !body.formula;
}

/** The state of one solve: its solutions, its bound, and every reason to stop. Values are those of a minimisation. */
export class SolveRun implements Sink, Stopping, Counters, Logger {
  incumbent: Float64Array | undefined = undefined;
  incumbentValue: number = Infinity;
  cutoff: number;
  nodes: number = 0;
  work: number = 0;
  /** Of the simplex and active-set methods. */
  iterations: number = 0;
  barrierIterations: number = 0;
  shortOfMemory: boolean = false;
  /** The limit or request that ended the solve. */
  limit: Status | undefined = undefined;
  unbounded: boolean = false;
  /** Without a bound, incumbents are tested for running off. That is dear, and needless under a method that has rays of its own. */
  seeksRays: boolean = true;
  /** Floating point is known to take these rows for a contradiction, so no claim that they have no point is believed. */
  doubtsInfeasibility: boolean = false;
  /** One of the caller's hooks threw, which is no fault of the search. */
  hookFailed: boolean = false;
  /** Only if the caller judges each would-be solution. */
  readonly lazy: LazyCallback | undefined;
  readonly pool: Pool;
  readonly naming: Naming;
  /** Only under `PoolSearchMode`, on a model with choices to tell apart. */
  readonly poolSearch: PoolSearch | undefined;
  running: Counters['running'] = undefined;
  readonly warnings: Warning[] = [];

  readonly gap: GapRule;
  private readonly admission: Admission;
  private readonly memory: MemoryWatch;
  private readonly sign: number;
  private readonly deadline: number;
  /** Solutions from this value on are unwanted. */
  private readonly userCutoff: number;
  private readonly objectiveStop: number;
  private readonly boundStop: number;
  private proven = -Infinity;
  /** The best feasible value seen, wanted or not. */
  private bestSeen = Infinity;
  /** While there is no bound, the feasible point nearest to zero: far out, rounding hides what a ray does. */
  private anchor: Float64Array | undefined = undefined;
  /** The rows' multipliers in a contradiction, once one was sought. Empty if there is none. */
  private contradiction: Float64Array | undefined = undefined;
  private outwardTestsLeft = OUTWARD_TESTS;
  private curvesDueAt = FIRST_CURVE_WORK;
  private reportedBound = -Infinity;
  private reportedAt = -Infinity;
  private memoryCheckAt: number;

  /** `startedAt` is on the clock of `performance.now()`. */
  constructor(
    readonly checker: Checker,
    public parameters: Parameters,
    readonly hooks: SolveHooks,
    readonly startedAt: number,
    readonly conditioning: Conditioning,
  ) {
    const { objective, integer } = checker.model;
    const { Cutoff, BestObjStop, BestBdStop } = parameters;
    const sign = objective.sign;
    this.sign = sign;
    this.naming = new Naming(checker.model.names, hooks.nameValues);
    this.gap = new GapRule(parameters, hasNonlinearPart(checker.model), conditioning.scale, sign);
    this.admission = new Admission(checker, conditioning.scale);
    const choices =
      parameters.PoolSearchMode > 0 ? distinguishingVariables(checker.model, hooks.distinguishing) : undefined;
    this.pool = new Pool(parameters, this.gap, integer, choices);
    this.lazy = asksCaller(parameters, hooks)
      ? new LazyCallback(checker, (candidate) => this.askCaller(candidate), hooks.answers)
      : undefined;
    this.memory = new MemoryWatch(hooks.memoryLimitMb, hooks.crew);
    this.memoryCheckAt = hooks.memoryLimitMb === undefined ? startedAt + MEMORY_CHECK_MS : startedAt;
    this.deadline = startedAt + parameters.TimeLimit * 1000;
    const cutsNothing = Cutoff === undefined || sign * Cutoff >= INFINITE_PARAMETER;
    this.userCutoff = cutsNothing ? Infinity : this.gap.justPast(sign * Cutoff);
    this.objectiveStop = BestObjStop === undefined ? -Infinity : this.gap.justPast(sign * BestObjStop);
    this.boundStop = BestBdStop === undefined ? Infinity : sign * BestBdStop;
    this.cutoff = this.userCutoff;
    this.poolSearch = choices?.length
      ? new PoolSearch(this, this.pool, this.gap, choices, parameters.PoolSearchMode === 2)
      : undefined;
    const sink = this.poolSearch ?? this;
    if (isConstant(objective)) sink.raiseBound(sign * objective.constant);
    if (Number.isFinite(hooks.knownBound)) sink.raiseBound(sign * (hooks.knownBound as number));
  }

  /** The context in which the lower layers serve this solve. Its points are still judged by the solve's own parameters. */
  context(changes?: Partial<Parameters>): Context {
    const parameters = { ...this.parameters, ...changes };
    return new Context({ parameters, counters: this, stopping: this, sink: this.poolSearch ?? this, logger: this });
  }

  get lazyRows(): readonly LazyRow[] | undefined {
    return this.lazy?.rows;
  }

  get secondsLeft(): number {
    return Math.max(0, (this.deadline - performance.now()) / 1000);
  }

  /** Never past a feasible value, and equal to the incumbent's where only their last digits part them. */
  get bound(): number {
    if (this.unbounded) return -Infinity;
    const { incumbent, incumbentValue, proven } = this;
    const bound = Math.min(proven, this.bestSeen);
    return incumbent && incumbentValue - bound <= this.gap.lastDigits(incumbentValue) ? incumbentValue : bound;
  }

  get seemsInfeasible(): boolean {
    return this.proven === Infinity && this.bestSeen === Infinity;
  }

  offer(point: ArrayLike<number>, mayRepair: boolean = true): number {
    const work = this.work + (this.running?.work ?? 0);
    if (work > this.curvesDueAt && this.incumbent && this.seeksRays) {
      this.curvesDueAt = 4 * work;
      this.tryCurves(work);
    }
    const value = this.admission.admit(point, this.incumbentValue, mayRepair ? work : undefined);
    if (Number.isNaN(value)) return value;
    const { model, point: checked, tolerances } = this.checker;
    const isDoubtful = this.bestSeen === Infinity && restsOnLastPlaces(model, checked, tolerances.FeasibilityTol);
    if (isDoubtful && this.findsContradiction(checked)) return Number.NaN;
    const isWanted =
      value < this.userCutoff && this.limit !== 'SOLUTION_LIMIT' && this.pool.wants(value, this.checker.point);
    if (this.lazy && !isWanted) return value;
    if (this.lazy && !this.lazy.accepts(value)) return Number.NaN;
    this.bestSeen = Math.min(this.bestSeen, value);
    if (
      this.proven === -Infinity &&
      !(this.anchor && this.distanceOf(this.anchor) <= this.distanceOf(this.checker.point))
    )
      this.anchor = this.checker.point.slice();
    if (!isWanted) return value;
    this.pool.add(value, this.checker.point);
    if (value < this.incumbentValue) this.takeIncumbent();
    if (this.pool.found >= this.parameters.SolutionLimit) this.limit ??= 'SOLUTION_LIMIT';
    return value;
  }

  /** True if the linear rows contradict each other in decimals, in spite of that point, which settles the solve. */
  findsContradiction(point?: Float64Array): boolean {
    const { model, tolerances } = this.checker;
    const { FeasibilityTol } = tolerances;
    const shouldStop = (): boolean => this.outerLimit() !== undefined;
    const onNearMiss = (): void => {
      this.doubtsInfeasibility = true;
    };
    this.contradiction ??= contradictionOf(model, FeasibilityTol, shouldStop, onNearMiss) ?? new Float64Array(0);
    const isInfeasible = isDueToDecimals(model, this.contradiction, point, FeasibilityTol);
    if (isInfeasible) this.raiseBound(Infinity);
    return isInfeasible;
  }

  private askCaller(candidate: Solution): readonly LinearConstraint[] | undefined {
    const answer = this.call(this.hooks.onCandidate, candidate, this.secondsLeft);
    if (!answer)
      this.limit ??= this.outerLimit() ?? (this.secondsLeft < CLOCK_SKEW_SECONDS ? 'TIME_LIMIT' : 'INTERRUPTED');
    return answer;
  }

  offerRay(point: ArrayLike<number>, direction: ArrayLike<number>): boolean {
    return !Number.isNaN(this.offer(point)) && this.followRay(this.checker.point.slice(), direction);
  }

  private followRay(from: Float64Array, direction: ArrayLike<number>): boolean {
    const { checker, anchor, frame } = this;
    const isFurther = anchor !== undefined && this.distanceOf(from) > this.distanceOf(anchor);
    return (
      this.takeRay(from, provenRay(checker, from, direction, frame)) ||
      (isFurther && this.takeRay(anchor, provenRay(checker, anchor, direction, frame)))
    );
  }

  /** Not where the caller judges the solutions, who can be asked about a ray alone. */
  private tryCurves(work?: number): void {
    const { checker, incumbent, anchor } = this;
    if (this.proven > -Infinity || this.lazy || !hasNonlinearPart(checker.model)) return;
    this.unbounded ||= [incumbent, anchor].some((point) => point && provesUnboundedOnCurve(checker, point, work));
  }

  /** True if there are steps, which are proven on the model, and the caller has nothing against them. */
  private takeRay(from: Float64Array, steps: readonly number[] | undefined): boolean {
    if (!steps) return false;
    if (this.lazy) {
      const isAccepted = this.lazy.acceptsRay(from, steps);
      // Whoever offered the point may read it from the checker.
      this.checker.check(from);
      if (!isAccepted) return false;
      this.warn(
        'UNBOUNDED_BY_CANDIDATES',
        'The model counts as unbounded because candidates very far along a ray were accepted.',
      );
    }
    this.unbounded = true;
    return true;
  }

  raiseBound(bound: number): void {
    if (!(bound > this.proven)) return;
    if (this.doubtsInfeasibility && this.bestSeen === Infinity && bound >= this.cutoff) return;
    this.proven = bound;
    if (bound >= this.boundStop && bound < Infinity) this.limit ??= 'USER_OBJ_LIMIT';
  }

  withdrawBound(): void {
    this.proven = this.reportedBound = -Infinity;
    this.poolSearch?.withdrawBound();
  }

  shouldStop(): boolean {
    if (this.unbounded || (this.proven >= this.cutoff && (this.poolSearch?.isComplete() ?? true))) return true;
    // The root is always processed, so `NodeLimit` 0 means the root alone.
    if (this.nodes > 0 && this.nodes >= this.parameters.NodeLimit) this.limit ??= 'NODE_LIMIT';
    this.limit ??= effortLimit(this, this.running, this.parameters) ?? this.outerLimit();
    return this.limit !== undefined;
  }

  /** Time, a cancel or memory: the limits that also end work done after the search. Sends due progress. */
  outerLimit(): Status | undefined {
    const now = performance.now();
    if (this.call(this.hooks.shouldStop)) return 'INTERRUPTED';
    if (now >= this.deadline) return 'TIME_LIMIT';
    if (now >= this.memoryCheckAt) {
      const state = this.memory.read();
      this.memoryCheckAt = now + MEMORY_CHECK_MS;
      this.shortOfMemory = state !== 'ample';
      if (state === 'spent') return 'MEM_LIMIT';
    }
    if (now - this.reportedAt >= PROGRESS_GAP_MS) this.reportProgress(now);
    return undefined;
  }

  log(message: string): void {
    this.call(this.hooks.onLog, message);
  }

  warn(code: string, message: string, pointer?: string): void {
    if (this.warnings.some((known) => known.code === code && known.message === message && known.pointer === pointer))
      return;
    this.warnings.push(pointer === undefined ? { code, message } : { code, message, pointer });
  }

  /** The status, once the search has ended. Nothing is claimed that the bound does not show. */
  conclude(end: SearchOutcome['end']): Status {
    if (end === 'exhausted') this.tryCurves();
    if (this.unbounded) return 'UNBOUNDED';
    if (this.limit === 'SOLUTION_LIMIT' && this.bestSeen < this.incumbentValue) return this.limit;
    if (this.incumbent) {
      if (this.poolSearch && !this.poolSearch.isComplete(end === 'exhausted')) return this.limit ?? 'SUBOPTIMAL';
      const isAsNearAsCanBe =
        end === 'exhausted' && this.incumbentValue - this.proven <= this.gap.toleratedAtEnd(this.incumbentValue);
      if (this.proven >= Math.min(this.cutoff, this.gap.closingBound(this.incumbentValue)) || isAsNearAsCanBe)
        return 'OPTIMAL';
      return this.limit ?? 'SUBOPTIMAL';
    }
    if (this.seemsInfeasible) return 'INFEASIBLE';
    if (this.proven < this.cutoff) return this.limit ?? 'NUMERIC';
    if (this.proven === Infinity) this.proven = this.userCutoff;
    return 'CUTOFF';
  }

  /** In the model's own sense. */
  progress(): Progress {
    const { sign, incumbentValue, bound } = this;
    return {
      objective: this.incumbent ? sign * incumbentValue + 0 : null,
      bound: Number.isFinite(bound) ? sign * bound + 0 : null,
      gap: relativeGap(incumbentValue, bound),
      nodes: this.nodes,
      seconds: (performance.now() - this.startedAt) / 1000,
    };
  }

  private get frame(): Frame | undefined {
    return this.conditioning.conditioned?.frame;
  }

  /** From the origin that the search works in. */
  private distanceOf(point: Float64Array): number {
    const { frame } = this;
    return largestOf(frame ? point.map((value, j) => (value - frame.origin[j]) / frame.unit[j]) : point);
  }

  private call<Arguments extends unknown[], Value>(
    hook: ((...given: Arguments) => Value) | undefined,
    ...given: Arguments
  ): Value | undefined {
    try {
      return hook?.apply(this.hooks, given);
    } catch (error) {
      this.hookFailed = true;
      throw error;
    }
  }

  private takeIncumbent(): void {
    const { value, point } = this.pool.solutions[0];
    const { objective } = this.checker.model;
    const { index, value: cost } = objective.body;
    this.incumbent = point;
    this.incumbentValue = value;
    this.gap.largestTerm = index.reduce((most, j, k) => Math.max(most, Math.abs(cost[k] * point[j])), 0);
    this.gap.suitTo(point, value);
    this.cutoff = Math.min(this.userCutoff, this.gap.closingBound(value));
    if (this.seeksRays && this.proven === -Infinity && this.outwardTestsLeft-- > 0)
      outwardDirections(point, this.frame).some((direction) => this.followRay(point, direction));
    if (value <= this.objectiveStop) this.limit ??= 'USER_OBJ_LIMIT';
    if (this.hooks.onIncumbent)
      this.call(this.hooks.onIncumbent, this.progress(), this.naming.of(point), this.checker.violations(point));
  }

  private reportProgress(now: number): void {
    const { bound } = this;
    const moved = bound > this.reportedBound && bound < Infinity;
    if (!moved && now - Math.max(this.reportedAt, this.startedAt) < HEARTBEAT_MS) return;
    this.reportedAt = now;
    this.reportedBound = bound;
    if (bound < Infinity) this.call(this.hooks.onProgress, this.progress());
  }
}
