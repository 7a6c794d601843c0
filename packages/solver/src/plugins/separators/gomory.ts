import { LEAST_MULTIPLIER } from '../../numerics/tolerances/cuts.ts';
import type { CutSink, Separator, SeparatorView } from '../../search/contracts/separator.ts';
import { roundingOf } from '../kit/rounding/rounding.ts';
import { splitCandidates } from '../kit/split-candidates.ts';

const MOST_ROWS = 100;
/** Multipliers that spread wider come from a basis too ill-conditioned to give a sound cut. */
const WIDEST_SPREAD = 1e7;

/**
 * Gomory's mixed-integer cuts: rounds the tableau rows of fractional integers. The tableau only suggests the multipliers. The sum
 * is formed anew from the rows, so an error in the factors may weaken a cut but cannot make it wrong.
 */
export function gomorySeparator(view: SeparatorView): Separator | undefined {
  if (view.integers.length === 0) return undefined;
  const rounding = roundingOf(view);
  const { table, rowSum } = rounding;
  const mostEntries = 20 + (view.problem.cost.length * 1) / 16;
  let multipliers = new Float64Array(0);

  function sumTableauRow(column: number): boolean {
    if (!view.relaxation.tableauMultipliers(column, multipliers)) return false;
    let [least, most, entries] = [Infinity, 0, 0];
    for (let row = 0; row < table.count; row++) {
      const size = Math.abs(multipliers[row]);
      if (size < LEAST_MULTIPLIER) continue;
      least = Math.min(least, size);
      most = Math.max(most, size);
      entries += table.lengthOf(row);
    }
    view.otherWork += 2 * table.count;
    if (most > WIDEST_SPREAD * least || entries > 100 * mostEntries) return false;
    view.otherWork += 4 * entries;
    rowSum.clear();
    for (let row = 0; row < table.count; row++)
      if (Math.abs(multipliers[row]) >= least) rowSum.add(row, multipliers[row]);
    return true;
  }

  return {
    inTree: false,
    separate(x: Float64Array, sink: CutSink): void {
      if (!rounding.prepare(x)) return;
      if (multipliers.length < table.count) multipliers = new Float64Array(2 * table.count);
      const workLimit = view.work + 1e6 + 100 * table.entries;
      for (const column of splitCandidates(view, x).slice(0, MOST_ROWS)) {
        if (view.work > workLimit || view.context.shouldStop()) break;
        if (!sumTableauRow(column)) continue;
        rounding.separate(1, sink, mostEntries);
        rounding.separate(-1, sink, mostEntries);
      }
    },
  };
}
