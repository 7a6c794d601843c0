import { PARAMETER_RULES } from '@tightbound/schema';
import { rangeOf } from '../../ir/box.ts';
import { isPlainLinear, objectiveOf } from '../../ir/problem.ts';
import { Interval } from '../../numerics/interval.ts';
import { chargedShare, type Heuristic, type Moment, type Occasion } from '../contracts/heuristic.ts';
import { instantiate } from '../contracts/plugins.ts';
import type { SearchState } from '../state.ts';
import type { NodeTolerances } from '../tolerances.ts';
import type { CutLoop, Relaxed } from './cut-loop.ts';
import { Outlook, ramp } from './outlook.ts';

/** Effort by `MIPFocus`: balance, solutions, proof, bound. */
const FOCUS = [1, 4, 0.5, 0.25];
/** Work that counts as done already, so that the root has a budget. */
const HEAD_START = 3e6;
/** Before the first relaxation: a heuristic's work in each round, and how far from the box's centre a round may start. */
const ROUND_BUDGET = 1e7;
const FURTHEST_START = 100;
const SMALL_GAP = 0.01;
const WIDE_GAP = 0.1;
const LEAST_URGENCY = 0.3;
const SAVED_SHARE = 0.7;
const SMALL_DEBT = 2e6;
const SHORT_SEARCH = 3e8;
/** A long heuristic starts with this part of its share, and has all of it once the search has done that much work. */
const FIRST_PART = 0.15;
const LONG_SEARCH = 1.5e9;
/** The work of the first LP until its first pause. */
const FIRST_PAUSE = 1.5e8;
/** With no proof in sight, the heuristics are granted this many times the search's own effort, besides their shares. */
const GRANT = 2;
/** Fractional integers at a linear root: with the first a plunge soon reaches a leaf, and with the second it hardly will. */
const FEW_FRACTIONS = 150;
const MANY_FRACTIONS = 450;

interface Account {
  readonly name: string;
  readonly heuristic: Heuristic;
  work: number;
  granted: number;
  calls: number;
  /** That of its last call, unless that found something. */
  vainWork: number;
  successes: number;
}

/** Looks for solutions at the current node. Each heuristic gets a share of the work, which success raises and failure lowers. */
export class PrimalSearch {
  /** The relaxation's point as of the last `run`, kept apart as heuristics and strong branching move the LP. */
  readonly point: Float64Array;
  private readonly state: SearchState;
  private readonly cutLoop: CutLoop;
  /** Scales every share. */
  private readonly zeal: number;
  private readonly accounts: Account[];
  private readonly outlook: Outlook | undefined;
  /** The search's effort when the heuristics last ended. */
  private grantedUpTo: number = 0;
  /** Without the heuristics'. Counting theirs, a grant would make the bound look slower, and so earn the next. */
  private ownEffort: number = 0;

  constructor(state: SearchState, cutLoop: CutLoop) {
    this.state = state;
    this.cutLoop = cutLoop;
    this.point = new Float64Array(state.problem.cost.length);
    const { MIPFocus, Heuristics } = state.context.parameters;
    this.zeal = FOCUS[MIPFocus] * (Heuristics / (PARAMETER_RULES.Heuristics.default as number));
    if (state.context.settings.nesting === 0) this.outlook = new Outlook(isPlainLinear(state.problem));
    this.accounts = (this.zeal > 0 ? instantiate(state.plugins.heuristics, state) : []).map(({ name, plugin }) => ({
      name,
      heuristic: plugin,
      work: 0,
      granted: 0,
      calls: 0,
      vainWork: 0,
      successes: 0,
    }));
  }

  /** From 0 to 1: how far a proof seems out of reach. */
  get despair(): number {
    return this.outlook?.despair ?? 0;
  }

  /** Offers the LP's point and runs the heuristics that are due. The LP is as solved after as before. */
  run(outcome: Relaxed, moment: Moment, tolerances: NodeTolerances): Relaxed {
    const { state, point } = this;
    if (outcome === 'closed') return outcome;
    this.keepPoint(outcome);
    if (state.depth === 0) {
      if (outcome === 'solved' && state.terms.exact) this.gaugeTree();
      state.adoptAsRoot();
      state.context.sink.raiseBound(Math.min(state.bound, state.limit.ceiling));
    }
    // Before a local solve runs off along the ray, to where rounding hides it.
    if (outcome === 'unbounded' && state.depth === 0) state.plugins.tryRays(state, point, state.relaxation.copyOfRay());
    const before = state.improvements;
    const whole = state.constraints.holds('discrete', point, tolerances);
    if (whole || state.depth === 0) state.tryPoint(point);
    if (state.limit.closes(state.bound)) return 'closed';
    const movedLp = this.runHeuristics({ point, solved: outcome === 'solved', tolerances, whole, moment });
    if (state.limit.closes(state.bound)) return 'closed';
    if (!movedLp && state.improvements === before) return outcome;
    if (!state.propagate(state.domain.trailSize)) return state.emptiedBy('propagation');
    if (outcome === 'unsolved' && moment === 'start') return outcome;
    const again = this.cutLoop.relax(tolerances);
    if (again !== 'closed') this.keepPoint(again);
    return again;
  }

  /**
   * Solves the first LP of a linear problem. If that takes long, the heuristics run at ever longer intervals from where it stands.
   * It goes on undisturbed, as no heuristic of a linear problem touches an LP that is not solved.
   */
  runBesideFirstLp(tolerances: NodeTolerances): Relaxed {
    const { state, point } = this;
    const { relaxation, limit, context } = state;
    const { lp } = relaxation;
    const { interrupted } = lp;
    let pauseAt = FIRST_PAUSE;
    lp.interrupted = (): boolean => {
      if (lp.work < pauseAt || !lp.publishInterim()) return interrupted();
      pauseAt = 1.5 * lp.work + FIRST_PAUSE / 2;
      this.keepPoint('solved');
      state.bound = Math.max(state.bound, relaxation.bound);
      context.sink.raiseBound(Math.min(state.bound, limit.ceiling));
      this.runHeuristics({ point, solved: false, tolerances, whole: false, moment: 'node' });
      return limit.closes(state.bound) || interrupted();
    };
    const outcome = this.cutLoop.relax(tolerances);
    lp.interrupted = interrupted;
    return outcome;
  }

  /** Rounds of heuristics from random points, until `NoRelHeurTime` is over, or they have nothing left to try or to gain. */
  runWithoutRelaxation(tolerances: NodeTolerances): void {
    const { state, point } = this;
    const { context, domain, random } = state;
    if (context.parameters.NoRelHeurTime === 0 || context.settings.nesting > 0) return;
    const values = new Interval();
    rangeOf(objectiveOf(state.problem), domain, values);
    const isOver = (): boolean =>
      performance.now() >= context.settings.relaxesFrom || context.shouldStop() || state.limit.closes(values.lower);
    for (let ran = true; ran && !isOver(); ) {
      for (let column = 0; column < point.length; column++) {
        const width = Math.min(domain.upper[column] - domain.lower[column], 2 * FURTHEST_START);
        point[column] = domain.clamp(column, domain.center(column) + (random.next() - 0.5) * width);
      }
      const whole = state.constraints.holds('discrete', point, tolerances);
      const occasion: Occasion = { point, solved: false, tolerances, whole, moment: 'node' };
      const before = state.work;
      ran = false;
      for (const { heuristic } of this.accounts)
        if (!isOver() && heuristic.run(occasion, ROUND_BUDGET) !== 'skipped') ran = true;
      // Later budgets are shares of the search's own work, which this must not swell.
      const spent = state.work - before;
      state.otherWork -= spent;
      context.counters.work += spent;
    }
  }

  private keepPoint(outcome: Relaxed): void {
    const { domain, relaxation, relaxedOptimum } = this.state;
    const { point } = this;
    const known = outcome === 'unsolved' ? relaxedOptimum : relaxation.point;
    for (let column = 0; column < point.length; column++)
      point[column] = known && column < known.length ? domain.clamp(column, known[column]) : domain.center(column);
  }

  private gaugeTree(): void {
    const { state, point } = this;
    const fractions = state.integers.reduce((count, column) => count + Number(state.isFractional(point[column])), 0);
    state.leafDistance = ramp(fractions, FEW_FRACTIONS, MANY_FRACTIONS);
  }

  /** With a small gap there is less to find. And a linear search that has only begun may well end soon by itself. */
  private get urgency(): number {
    const { context, bound, depth, terms, work } = this.state;
    const { incumbentValue } = context.sink;
    const gap = (incumbentValue - bound) / Math.abs(incumbentValue);
    if (!terms.exact) return Math.min(1, LEAST_URGENCY + Math.max(gap, 0) / WIDE_GAP) || 1;
    return depth === 0 && gap < SMALL_GAP ? 0.5 : Math.min(1, 0.5 + work / (2 * SHORT_SEARCH));
  }

  /** A search that is soon over needs no costly solutions. The longer it runs, the likelier that a solution is all it will give. */
  private get maturity(): number {
    const { context, work, helpersWork, advice } = this.state;
    return context.sink.incumbentValue === Infinity
      ? 1
      : Math.min(1, this.zeal * FIRST_PART + (work + helpersWork + (advice.earlierWork ?? 0)) / LONG_SEARCH);
  }

  /** Shares out what the effort since the last call has earned, by the heuristics' claims and their success. */
  private grant(outlook: Outlook): void {
    const { effort, bound, depth, advice, context, leafDistance } = this.state;
    this.ownEffort += effort - this.grantedUpTo;
    outlook.note(
      this.ownEffort + (advice.earlierWork ?? 0),
      bound,
      depth === 0,
      context.sink.incumbentValue,
      leafDistance,
    );
    if (outlook.despair === 0) return;
    const claimOf = ({ heuristic, successes }: Account): number => (heuristic.claim ?? 0) * Math.sqrt(1 + successes);
    const claims = this.accounts.reduce((total, account) => total + claimOf(account), 0);
    const earned = GRANT * Math.min(this.zeal, 1) * outlook.despair * (effort - this.grantedUpTo);
    for (const account of this.accounts) account.granted += (earned * claimOf(account)) / Math.max(claims, 1);
  }

  /** True if the LP has to be solved again. */
  private runHeuristics(occasion: Occasion): boolean {
    const { state } = this;
    const { context } = state;
    let movedLp = false;
    // The first LP of a linear problem is what its heuristics need most.
    if (this.outlook && (occasion.solved || !state.terms.exact)) this.grant(this.outlook);
    for (const account of this.accounts) {
      const { isLong } = account.heuristic;
      if (isLong && context.sink.defers) continue;
      const luck =
        context.sink.incumbentValue === Infinity
          ? 2
          : Math.max(0.25, Math.min(2, (4 * (1 + 2 * account.successes)) / (4 + account.calls)));
      const width = isLong ? 1 + state.helpersWork / (state.work + HEAD_START) : 1;
      const share = Math.min(0.4, account.heuristic.share * luck * this.zeal * this.urgency * width);
      const budget = share * (isLong ? this.maturity : 1) * (state.work + HEAD_START) + account.granted - account.work;
      if (budget <= 0 && occasion.moment === 'node') continue;
      // With a solution in hand, a heuristic saves up for a call like its last vain one, and does not pay for it after.
      if (context.sink.incumbentValue < Infinity && budget + SMALL_DEBT < SAVED_SHARE * account.vainWork) continue;
      if (state.limit.closes(state.bound) || context.shouldStop() || state.work > context.settings.workLimit) break;
      const [work, improvements, before] = [state.work, state.improvements, context.sink.incumbentValue];
      const { effort } = state;
      const attempt = account.heuristic.run(occasion, Math.max(budget, 0));
      account.work += (state.work - work) * chargedShare(state, before);
      // A grant is earned by effort, so the nodes of a heuristic's own searches count against it.
      account.granted = Math.max(0, account.granted - (state.effort - effort - (state.work - work)));
      if (attempt === 'skipped') continue;
      context.settings.acted?.add(account.name);
      account.calls++;
      account.vainWork = state.improvements > improvements ? 0 : state.work - work;
      if (state.improvements > improvements) account.successes++;
      movedLp ||= attempt === 'moved-lp';
    }
    this.grantedUpTo = state.effort;
    return movedLp;
  }
}
