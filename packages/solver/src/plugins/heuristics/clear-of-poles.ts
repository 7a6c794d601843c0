import type { Row } from '../../ir/problem.ts';
import { forwardBox } from '../../ir/sides.ts';
import type { Attempt, Heuristic, HeuristicView, Occasion } from '../../search/contracts/heuristic.ts';
import { sizeOf } from '../../transform/presolve/presolve.ts';
import { searchPart } from '../kit/sub-search.ts';

/** A divisor keeps this share of its larger side away from zero. */
const CLEARANCE = 1e-4;
const MOST_NODES = 200;
const WORK_AN_ENTRY = 1e5;

/** For each divisor whose range has both signs, a row that keeps it on its larger side. */
function clearancesOf({ plain }: HeuristicView): Row[] {
  if (plain.nonzero.length === 0) return [];
  const { lower, upper } = forwardBox(plain);
  return plain.nonzero.flatMap((column) => {
    if (!(lower[column] < 0 && upper[column] > 0 && upper[column] - lower[column] < Infinity)) return [];
    const side = upper[column] >= -lower[column] ? upper[column] : lower[column];
    return { index: [column], value: [Math.sign(side)], lower: CLEARANCE * Math.abs(side), upper: Infinity };
  });
}

/**
 * A quotient whose divisor may change sign has no range and no estimator, so neither propagation nor the LP can lead to a solution.
 * While there is none, this searches the part in which each divisor has the sign that it mostly has.
 */
export function clearOfPoles(view: HeuristicView): Heuristic | undefined {
  const { context, integers, plain } = view;
  const rows = context.settings.nesting === 0 && integers.length > 0 ? clearancesOf(view) : [];
  if (rows.length === 0) return undefined;
  return {
    share: 0.1,
    isLong: true,
    run({ moment }: Occasion): Attempt {
      if (moment !== 'root' || context.sink.incumbentValue < Infinity) return 'skipped';
      searchPart(view, { restrict: (): void => {}, rows }, MOST_NODES, WORK_AN_ENTRY * sizeOf(plain));
      return 'ran';
    },
  };
}
