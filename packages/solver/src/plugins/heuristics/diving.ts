import { LEAST_WEIGHT } from '../../numerics/tolerances/heuristics.ts';
import type { Attempt, Heuristic, HeuristicView, Moment, Occasion } from '../../search/contracts/heuristic.ts';
import { integerKey } from '../../search/pseudo-costs.ts';
import { Dive, fractionOf, type RoundingRule, toNearest } from '../kit/dive.ts';

/** Half a dive is worth nothing. Where the tree is deep, one may take this many times the work of the LPs so far. */
const LP_MULTIPLE: Readonly<Record<Moment, number>> = { start: 3, root: 0.5, node: 0 };
/** Past this, it takes no more than those LPs did. */
const LONG_DIVE = 1e9;

/** Dives from the node's LP, by each of several rules in turn. */
export function diving(view: HeuristicView): Heuristic | undefined {
  const { pseudoCosts: costs } = view;
  if (view.integers.length === 0) return undefined;
  const rules: RoundingRule[] = [
    (_, value) => fractionOf(value),
    toNearest,
    (column, value) => {
      const target = view.incumbent?.[column] ?? (view.random.next() < fractionOf(value) ? Infinity : -Infinity);
      return target > value ? fractionOf(value) : fractionOf(value) - 1;
    },
    (column, value) => {
      const down = costs.mean(integerKey(column)) * fractionOf(value) + LEAST_WEIGHT;
      const up = costs.mean(integerKey(column) + 1) * (1 - fractionOf(value)) + LEAST_WEIGHT;
      return up < down ? down / up : -up / down;
    },
  ];
  let dives = 0;

  return {
    share: 0.06,
    run({ whole, solved, moment, tolerances }: Occasion, budget: number): Attempt {
      if (whole || !solved || (moment === 'start' && !view.terms.exact)) return 'skipped';
      const { work: lpWork } = view.relaxation;
      const toFinish = view.leafDistance * Math.min(LP_MULTIPLE[moment] * lpWork, Math.max(lpWork, LONG_DIVE));
      if (budget + toFinish === 0 && view.incumbent && view.terms.exact) return 'skipped';
      // The first rule is the likeliest to reach an end.
      if (toFinish > 0) dives = 0;
      const workLimit =
        view.work +
        Math.max(1.5 * budget, toFinish) +
        view.work / (view.nodes + (view.incumbent ? 10 : view.terms.exact ? 1 : 4)) +
        (moment === 'start' ? 4e6 : 1e6);
      const dive = (isQuick: boolean): void =>
        new Dive(view, tolerances, isQuick).run(0, () => rules[dives++ % rules.length], workLimit);
      const start = view.work;
      dive(moment !== 'node' || dives % 3 === 0);
      // A slow dive ends better than a quick one, where there is work left for it.
      if (view.work - start < toFinish / 3 && !view.limit.closes(view.bound)) {
        dives = 0;
        dive(false);
      }
      for (let count = 1; moment === 'root' && count < 3 && view.work < workLimit && !view.incumbent; count++)
        dive(false);
      return 'moved-lp';
    },
  };
}
