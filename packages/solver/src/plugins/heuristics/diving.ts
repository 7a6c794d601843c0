import { LEAST_WEIGHT } from '../../numerics/tolerances/heuristics.ts';
import type { Attempt, Heuristic, HeuristicView, Moment, Occasion } from '../../search/contracts/heuristic.ts';
import { integerKey } from '../../search/pseudo-costs.ts';
import { Dive, fractionOf, type RoundingRule, toNearest } from '../kit/dive.ts';

/** Half a dive is worth nothing. Where the tree is deep, one may take this many times the work of the LPs so far. */
const LP_MULTIPLE: Readonly<Record<Moment, number>> = { start: 3, root: 0.7, node: 0 };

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
      const toFinish = view.leafDistance * LP_MULTIPLE[moment] * view.relaxation.work;
      if (moment === 'root' && toFinish > 0) dives = 0;
      if (budget + toFinish === 0 && view.incumbent && view.terms.exact) return 'skipped';
      const workLimit =
        view.work +
        Math.max(1.5 * budget, toFinish) +
        view.work / (view.nodes + (view.incumbent ? 10 : view.terms.exact ? 1 : 4)) +
        (moment === 'start' ? 4e6 : 1e6);
      for (
        let count = 0;
        count < (moment === 'root' ? 3 : 1) &&
        view.work < workLimit &&
        (count === 0 || !view.incumbent || (count === 1 && toFinish > 0));
        count++
      )
        new Dive(view, tolerances, moment === 'node' ? dives % 3 === 0 : count === 0).run(
          0,
          () => rules[dives++ % rules.length],
          workLimit,
        );
      return 'moved-lp';
    },
  };
}
