import { areParallel, fingerprint, joined } from '../../ir/parallel-rows.ts';
import { withSides } from '../../ir/problem.ts';
import { doubtOf } from '../../numerics/carried-error.ts';
import { IntMap, MISSING } from '../../numerics/int-map.ts';
import { largestOf } from '../../numerics/vectors.ts';
import type { Presolving, Reduction } from './presolving.ts';

/** Joins rows that are multiples of each other. */
export const joinParallelRows: Reduction<'parallel-rows'> = {
  name: 'parallel-rows',
  apply(presolving: Presolving): void {
    const { rows, cost } = presolving.problem;
    const dense = new Float64Array(cost.length);
    const firstByHash = new IntMap(rows.length);
    rows.forEach((row, position) => {
      if (row.index.length === 0) return;
      const hash = fingerprint(row);
      const earlier = firstByHash.get(hash);
      const twin = earlier === MISSING ? undefined : presolving.problem.rows[earlier];
      if (!twin || !areParallel(twin, row, dense)) {
        firstByHash.set(hash, position);
        return;
      }
      // Keep the larger scale, on which a tolerance is the stricter.
      const [kept, other] = largestOf(twin.value) >= largestOf(row.value) ? [twin, row] : [row, twin];
      const { row: both, factor } = joined(kept, other);
      const { lower, upper, error } = both;
      const give =
        presolving.tolerance * Math.abs(factor) + 2 * (error?.absolute ?? 0) + doubtOf(lower) + doubtOf(upper);
      if (lower > upper + give) presolving.infeasible = true;
      // Sides that cross within the tolerance meet on the side of the row that has less of it.
      const meeting = Math.min(lower, kept.upper);
      const result = lower > upper ? withSides(both, meeting, meeting) : both;
      presolving.joinRows(earlier, position, kept, other, factor, result);
    });
  },
};
