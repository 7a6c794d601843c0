import { isPlainLinear } from '../../ir/problem.ts';
import type { SearchState } from '../state.ts';
import type { Relaxed } from './cut-loop.ts';
import { DEEP, FIRST_LOOK, HARD_ROOT, NESTED_ROOT, ROOT, TREE } from './efforts.ts';
import { probeObjective, probeRoot } from './root-probing.ts';
import type { Steps } from './steps.ts';

const WORK_BETWEEN_PAUSES = 1e8;
const MOST_PAUSES = 6;
const MOST_OBBT_ROUNDS = 12;
/** The share of its work that OBBT loses when no proof is in sight. */
const DOUBTED_OBBT = 0.85;
const MANY_COLUMNS = 5000;
const MANY_TERMS = 100;
/** A root that took less work is mostly followed by a short search. */
const LEAST_WORK_TO_DEEPEN = 3e7;
const MOST_STAGES = 15;
/** Shares of the gap: what the stages must close on average, and what each must. */
const PAYING_STAGE = 0.04;
const IDLE_STAGE = 0.015;
/** The same for all the cuts of a linear problem. */
const IDLE_CUTS = 0.08;
/** Its gap counts as no more than this share of its bound: far less at a first root, where the incumbent is mostly poor. */
const LIKELY_GAP = { first: 0.015, hard: 0.1 };

/** Bounds the root as well as it can be bounded without branching, or until a restart is due. */
export function boundRoot(state: SearchState, steps: Steps, restartIsDue: () => boolean): Relaxed {
  const { cutLoop, primal } = steps;
  const { usualTolerances: tolerances } = state;
  primal.runWithoutRelaxation(tolerances);
  // A large LP takes long, and someone who stops early should hold a point all the same.
  const isLarge = state.problem.cost.length > MANY_COLUMNS;
  // Estimators alone close in slowly on many terms, where the tangents at a local optimum are nearly all that is needed.
  const isSmooth = state.integers.length === 0 && state.terms.columns.length > MANY_TERMS;
  const { estimators, relaxedOptimum } = state;
  if ((isLarge || isSmooth || relaxedOptimum) && primal.run('unsolved', 'start', tolerances) === 'closed')
    return 'closed';
  const cuts = isLarge && state.terms.exact ? [] : estimators.initialCuts();
  if (relaxedOptimum) for (const cut of estimators.tangentsAt(relaxedOptimum)) cuts.push(cut);
  for (let k = 0; k < cuts.length && !(k % 4096 === 4095 && state.context.shouldStop()); k++)
    state.relaxation.add(cuts[k]);
  const mayPause = isPlainLinear(state.problem) && state.integers.length > 0 && state.context.settings.nesting === 0;
  const first = mayPause ? primal.runBesideFirstLp(tolerances) : cutLoop.relax(tolerances);
  let outcome = primal.run(cutLoop.separate(first, FIRST_LOOK, tolerances), 'start', tolerances);
  if (outcome === 'closed') return outcome;
  if (restartIsDue()) return beforeRestart(state, steps, outcome);
  if (!probeRoot(state, primal.point)) return state.emptiedBy('probing');
  state.observer?.narrowed('probing');
  state.adoptAsRoot();
  if (state.propagation.machines.count > 0) probeObjective(state);
  if (restartIsDue()) return beforeRestart(state, steps, outcome);
  const uncut = { bound: state.bound, lp: state.relaxation.save() };
  outcome = cutRoot(state, steps, restartIsDue);
  if (outcome !== 'closed' && restartIsDue()) {
    state.adoptAsRoot();
    return beforeRestart(state, steps, outcome);
  }
  outcome = primal.run(outcome, 'root', tolerances);
  // Where the usual cuts cannot move the bound, as on the big Ms of a layout, costlier ones do no better. A linear search gets them
  // once it has proved hard, when the cuts of its first root are rows already.
  const deepens = state.terms.exact ? state.advice.isHard : gainSince(state, uncut.bound) > IDLE_STAGE;
  if (deepens) outcome = deepenRoot(state, steps, outcome, restartIsDue);
  if (outcome === 'solved' && cutsAreIdle(state, uncut.bound)) {
    state.relaxation.load(uncut.lp);
    outcome = cutLoop.relax(tolerances);
  }
  return tightenRoot(state, steps, outcome);
}

/** A nonlinear root is dear to set up again, so it first looks for a solution that would fix far more. */
function beforeRestart(state: SearchState, { cutLoop, primal }: Steps, outcome: Relaxed): Relaxed {
  const { terms, usualTolerances: tolerances } = state;
  return terms.exact || outcome !== 'solved' ? outcome : primal.run(cutLoop.relax(tolerances), 'root', tolerances);
}

/** Cuts that hardly moved the bound of a linear problem slow every node, and blur which integer to split. They stay in the pool. */
function cutsAreIdle({ terms, relaxation, bound, limit, advice }: SearchState, uncutBound: number): boolean {
  const gap = Math.min(limit.cutoff - uncutBound, LIKELY_GAP[advice.isHard ? 'hard' : 'first'] * Math.abs(uncutBound));
  return terms.exact && relaxation.cuts.length > 0 && bound - uncutBound <= IDLE_CUTS * gap;
}

/** The rise of the bound as a share of the gap, which a poor incumbent must not make larger than the bound itself. */
function gainSince({ bound, limit }: SearchState, before: number): number {
  return bound > before ? (bound - before) / Math.min(limit.cutoff - before, Math.abs(before)) || 0 : 0;
}

/** Stages of costly cuts, for as long as they close a fair share of the gap. Cuts that close next to none only slow the LP, and go. */
function deepenRoot(
  state: SearchState,
  { cutLoop, primal }: Steps,
  first: Relaxed,
  restartIsDue: () => boolean,
): Relaxed {
  const { context, relaxation, usualTolerances: tolerances } = state;
  const work = state.work + (state.advice.earlierWork ?? 0);
  if (context.settings.nesting > 0 || state.integers.length === 0 || work < LEAST_WORK_TO_DEEPEN) return first;
  let outcome = first;
  for (
    let stage = 0, credit = PAYING_STAGE / 2;
    credit >= 0 && stage < MOST_STAGES && outcome === 'solved' && !restartIsDue();
    stage++
  ) {
    const [before, saved] = [state.bound, relaxation.save()];
    outcome = cutLoop.run(DEEP, tolerances);
    const gain = gainSince(state, before);
    credit += gain - PAYING_STAGE;
    if (outcome !== 'solved' || gain > IDLE_STAGE) continue;
    relaxation.load(saved);
    outcome = cutLoop.relax(tolerances);
    break;
  }
  return primal.run(outcome, 'node', tolerances);
}

/** A long loop of cuts pauses now and then, to report its bound and to look for points near an ever better relaxation. */
function cutRoot(state: SearchState, { cutLoop, primal }: Steps, restartIsDue: () => boolean): Relaxed {
  const { usualTolerances: tolerances } = state;
  if (state.context.settings.nesting > 0) return cutLoop.run(NESTED_ROOT, tolerances);
  for (let pauses = 0; ; pauses++) {
    const outcome = cutLoop.run(
      state.advice.isHard ? HARD_ROOT : ROOT,
      tolerances,
      1.5 * state.work + WORK_BETWEEN_PAUSES,
    );
    if (!cutLoop.paused || pauses === MOST_PAUSES) return outcome;
    const afterPause = primal.run(outcome, pauses === 0 ? 'root' : 'node', tolerances);
    if (afterPause === 'closed' || restartIsDue()) return afterPause;
  }
}

/** Rounds of OBBT, for as long as the ranges shrink. */
function tightenRoot(state: SearchState, { cutLoop, obbt, primal }: Steps, first: Relaxed): Relaxed {
  const { context, usualTolerances: tolerances } = state;
  let outcome = first;
  for (let round = 0; round < MOST_OBBT_ROUNDS && outcome !== 'closed' && obbt.isUseful; round++) {
    context.sink.raiseBound(Math.min(state.bound, state.limit.ceiling));
    const earned = state.work * (1 - DOUBTED_OBBT * primal.despair) - 2 * obbt.work;
    const shrinkage = obbt.run(context.settings.narrowingAllowance + earned, tolerances);
    if (shrinkage === undefined) return state.emptiedBy('OBBT');
    state.observer?.narrowed('OBBT');
    state.adoptAsRoot();
    outcome = primal.run(cutLoop.run(shrinkage > 0.01 ? ROOT : TREE, tolerances), 'node', tolerances);
    if (shrinkage < 0.1 || context.shouldStop()) break;
  }
  return outcome;
}
