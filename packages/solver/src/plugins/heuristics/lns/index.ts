import {
  type Attempt,
  chargedShare,
  type Heuristic,
  type HeuristicView,
  type Occasion,
} from '../../../search/contracts/heuristic.ts';
import { type Part, searchPart } from '../../kit/sub-search.ts';
import { MOST_FREE_SHARE, Neighbourhoods, type Surroundings } from './neighbourhoods.ts';

const LEAST_BUDGET = 2e6;
const LEAST_PART_WORK = 4e6;
const LEAST_NODES = 500;
/** In one call, unless its budget is worth more than as many of the least. */
const MOST_PARTS = 25;
const KEPT_SOLUTIONS = 4;
/** A vertex has one basic column a row, so a good solution is likely among a few times as many. */
const FREE_A_ROW = 5;
/** A core of less than this share of the integers is searched before any cut is made for the others. */
const SMALL_CORE = 0.1;

/** However large the problem, a first part has at most about this many integers, and a first region this many. */
const FIRST_PART = 600;
const FIRST_REGION = 100;
/** The best gain for a unit of work fades by this factor at each later gain. */
const MEMORY = 0.9;

/** A neighbourhood with its record. It frees more after a part that was too easy, and fewer after one too hard. */
interface Arm {
  readonly choose: (around: Surroundings) => Part | undefined;
  share: number;
  /** Both start from a guess. A part that takes all its work costs 1. */
  reward: number;
  cost: number;
}

/**
 * Adaptive large neighbourhood search (Hendel): it searches parts near the incumbent or the relaxation, each time by the
 * neighbourhood that has gained most for its work.
 */
export function largeNeighbourhoodSearch(view: HeuristicView): Heuristic | undefined {
  const { integers, relaxation, limit, context } = view;
  if (integers.length < 15 || context.settings.nesting > 0) return undefined;
  const coreShare = (FREE_A_ROW * relaxation.fixedRows.length + 20) / integers.length;
  const kinds = new Neighbourhoods(view);
  const arm = (kind: keyof Neighbourhoods, share: number, reward: number): Arm => ({
    choose: (around) => kinds[kind](around),
    share,
    reward,
    cost: 1,
  });
  const freshArms = (): Arm[] => [
    arm('core', coreShare < SMALL_CORE ? coreShare : 0.1, 1.1),
    arm('rins', Math.min(0.2, coreShare), 1),
    arm('priced', Math.min(0.2, coreShare), 0.7),
    arm('release', Math.min(0.25, FIRST_PART / integers.length), 1.05),
    arm('reinsert', 0.3, 0.95),
    arm('local', Math.min(0.2, FIRST_PART / integers.length), 0.7),
    ...(integers.length > 5 * FIRST_REGION ? [arm('region', FIRST_REGION / integers.length, 1.02)] : []),
    arm('crossover', 0.3, 0.6),
    arm('localBranching', Math.min(0.5, 2 * coreShare), 0.4),
    arm('proximity', Math.min(0.5, 2 * coreShare), 0.4),
  ];
  let arms = freshArms();
  let hasSeenOptimum = false;
  const solutions: Float64Array[] = [];
  let rootWork = 0;
  let bestRate = 0;

  /** Searches a part by the most promising arm that has one. False if none has, or all have searched their largest in vain. */
  function pull(point: Float64Array, reducedCost: Float64Array): boolean {
    if (view.incumbent && view.incumbent !== solutions[0]) solutions.unshift(view.incumbent);
    solutions.length = Math.min(solutions.length, KEPT_SOLUTIONS);
    const workLimit = LEAST_PART_WORK + rootWork / 12 + view.work / 30;
    for (const arm of arms.toSorted((a, b) => b.reward / b.cost - a.reward / a.cost)) {
      const [work, improvements, before] = [view.work, view.improvements, context.sink.incumbentValue];
      const part = arm.choose({ point, reducedCost, solutions, share: arm.share });
      if (!part) continue;
      const exhausted = searchPart(view, part, LEAST_NODES + view.nodes / 20, workLimit);
      const effort = (view.work - work) / workLimit;
      const improved = view.improvements > improvements;
      const weight = Math.min(1, 4 * effort);
      const cost = 0.2 * weight + Math.min(effort, 2);
      arm.cost += cost;
      if (improved) {
        const gain = before - context.sink.incumbentValue;
        const rate = gain / (view.work - work);
        if (gain < Infinity) bestRate = Math.max(rate, MEMORY * bestRate);
        arm.reward += 0.5 * cost * Math.min(1, rate / bestRate) + Math.min(1, 3 * (gain / (before - view.bound)) || 1);
      }
      const growth = exhausted ? (improved ? 1 + 0.1 * weight : effort < 0.25 ? 1.6 : 1.2) : improved ? 0.9 : 0.6;
      const isSpent = exhausted && !improved && arm.share === MOST_FREE_SHARE;
      arm.share = Math.min(arm.share * growth, MOST_FREE_SHARE);
      if (!isSpent) return true;
    }
    return false;
  }

  return {
    share: 0.1,
    claim: 1,
    isLong: true,
    run({ point, whole, solved, moment, tolerances }: Occasion, budget: number): Attempt {
      if (whole || budget < LEAST_BUDGET) return 'skipped';
      if (moment === 'start' && !(solved && coreShare < SMALL_CORE)) return 'skipped';
      if (view.depth === 0 && moment !== 'node') rootWork = view.work;
      // A dive may have left other duals.
      if (solved && relaxation.solve(limit.cutoff, tolerances.lp) !== 'optimal') return 'moved-lp';
      // What failed around the points of an unfinished LP says nothing about its optimum.
      if (solved && !hasSeenOptimum) [arms, hasSeenOptimum] = [freshArms(), true];
      const start = view.work;
      const allowed = Math.min(budget, LEAST_PART_WORK + (0.1 + 0.5 * view.leafDistance) * view.work);
      for (let charged = 0; charged < allowed && !limit.closes(view.bound) && !context.shouldStop(); ) {
        const [work, before] = [view.work, context.sink.incumbentValue];
        if (!pull(point, relaxation.reducedCost)) break;
        charged += (view.work - work) * chargedShare(view, before) + Math.min(allowed / MOST_PARTS, LEAST_BUDGET);
      }
      return solved ? 'moved-lp' : view.work > start ? 'ran' : 'skipped';
    },
  };
}
