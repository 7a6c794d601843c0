import { OVER, UNDER } from '../../ir/curves/curve.ts';
import { isPlainLinear } from '../../ir/problem.ts';
import { INTEGRALITY } from '../../numerics/tolerances/search.ts';
import type { Attempt, Heuristic, HeuristicView, Occasion } from '../../search/contracts/heuristic.ts';
import { sizeOf } from '../../transform/presolve/presolve.ts';
import { Dive, toNearest } from '../kit/dive.ts';
import { fixInOrder } from '../kit/fixing.ts';
import { partInDomain, searchPart } from '../kit/sub-search.ts';

/** While there is no solution: passes in a call, dead ends in a row, and a pass's work for each entry of the problem. */
const MOST_PASSES = 3;
const MOST_DEAD_ENDS = 30;
const FIRST_EFFORT = 150;

/**
 * Rounds all integers with propagation alone, and then solves one LP for the rest. It costs far less than a dive, so it gives the
 * first solution of large models.
 */
export function fixAndPropagate(view: HeuristicView): Heuristic | undefined {
  const { integers, domain, random, problem } = view;
  if (integers.length < 5) return undefined;
  const isLinear = isPlainLinear(problem);
  let locks: Uint8Array | undefined;
  let calls = 0;

  /** Up from any fraction, as switches and fixed charges need; to the nearest; or at random. Always the harmless way if there is one. */
  function targetOf(column: number, value: number, style: number): number {
    const side = locks?.[column];
    if (side === OVER || side === UNDER)
      return side === OVER ? Math.ceil(value - INTEGRALITY) : Math.floor(value + INTEGRALITY);
    return Math.floor(value + (style === 0 ? 1 - INTEGRALITY : style === 1 ? 0.5 - INTEGRALITY : random.next()));
  }

  /** Ties go by the model's own order in the first style: it often follows time, along which propagation sees furthest. */
  function fixAll(point: Float64Array, style: number, work: number, deadEnds: number): boolean {
    const order = integers.filter((column) => !domain.isFixed(column));
    const score = new Float64Array(point.length);
    for (const column of order) {
      const truth = Math.min(point[column] - domain.lower[column], 1);
      score[column] = truth + [0, 0.01, 0.3][style] * random.next() + view.conflicts.scoreOf(column) / 4;
    }
    order.sort((a, b) => score[b] - score[a]);
    view.otherWork += 50 * order.length;
    return fixInOrder(view, order, point, (column) => targetOf(column, point[column], style), { work, deadEnds });
  }

  /** Finds the other columns. An LP that is still on its way to its first optimum is left alone. */
  function complete({ solved, tolerances }: Occasion, workLimit: number): Attempt {
    if (isLinear && integers.length === view.freeCount) view.tryPoint(domain.lower);
    else if (isLinear && !solved && view.context.settings.nesting === 0)
      searchPart(view, partInDomain(view), 1, workLimit);
    else {
      new Dive(view, tolerances).run(1, () => toNearest, workLimit);
      return 'moved-lp';
    }
    return 'ran';
  }

  return {
    // Until the first LP is solved, little else can give a solution.
    get share(): number {
      return view.incumbent || view.depth > 0 ? 0.02 : 0.1;
    },
    run(occasion: Occasion, budget: number): Attempt {
      const { point, whole, moment } = occasion;
      if (whole || (view.incumbent && moment === 'node' && calls > 20)) return 'skipped';
      locks ??= view.locks();
      const isFirst = view.context.sink.incumbentValue === Infinity;
      const allowance = isFirst && view.depth === 0 ? FIRST_EFFORT * sizeOf(problem) : 0;
      const passes = view.depth > 0 || !isFirst ? 1 : MOST_PASSES;
      const workAPass = Math.max(allowance, (2 * budget + view.work / (view.nodes + 10)) / passes);
      const mark = domain.trailSize;
      let attempt: Attempt = 'ran';
      for (let pass = 0; pass < passes && (pass === 0 || !view.incumbent); pass++) {
        const workLimit = view.work + workAPass;
        // With no LP to go by, the likeliest solution is to do as little as the rows allow.
        const isBlind = isLinear && calls === 0 && !occasion.solved;
        const guide = isBlind ? point.map((_, column) => domain.clamp(column, 0)) : point;
        const isFixed = fixAll(guide, calls++ % 3, workLimit, isFirst ? MOST_DEAD_ENDS : 0);
        if (isFixed && complete(occasion, workLimit) === 'moved-lp') attempt = 'moved-lp';
        domain.undoTo(mark);
      }
      return attempt;
    },
  };
}
