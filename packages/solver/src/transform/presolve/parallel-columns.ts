import { isPlainLinear, type Problem } from '../../ir/problem.ts';
import { TwoWayMatrix } from '../../linalg/two-way-matrix.ts';
import { productError } from '../../numerics/compensated.ts';
import { IntMap, MISSING } from '../../numerics/int-map.ts';
import { FARTHEST_FIXING } from '../../numerics/tolerances/presolve.ts';
import { NeededBounds } from './needed-bounds.ts';
import type { Presolving, Reduction } from './presolving.ts';

/** The same for a column's multiples, up to rare misses by rounding. */
function fingerprint(column: number, { columnStart, columnRow, columnValue }: TwoWayMatrix): number {
  let hash = 0;
  for (let first = columnStart[column], at = first; at < columnStart[column + 1]; at++)
    hash = Math.imul(hash + columnRow[at] + 1, 0x9e3779b1) ^ Math.round((1024 * columnValue[at]) / columnValue[first]);
  return hash >> 1;
}

const isProduct = (product: number, a: number, b: number): boolean =>
  a * b === product && productError(a, b, product) === 0;

/** The number that makes k's entries of j's, without rounding. NaN if there is none. */
function ratioOf(j: number, k: number, matrix: TwoWayMatrix, { rows }: Problem): number {
  const { columnStart, columnRow, columnValue } = matrix;
  const shift = columnStart[k] - columnStart[j];
  if (columnStart[k + 1] - columnStart[j + 1] !== shift) return Number.NaN;
  const ratio = columnValue[columnStart[k]] / columnValue[columnStart[j]];
  for (let at = columnStart[j]; at < columnStart[j + 1]; at++) {
    const isAlike =
      columnRow[at] === columnRow[at + shift] && isProduct(columnValue[at + shift], ratio, columnValue[at]);
    if (!isAlike || rows[columnRow[at]].error?.relative) return Number.NaN;
  }
  return ratio;
}

/**
 * Of two columns whose entries are multiples of each other, one can make up for any move of the other. If nothing but the rows stops
 * it, and it costs no more, the other goes to its bound.
 */
export const fixParallelColumns: Reduction<'parallel-columns'> = {
  name: 'parallel-columns',
  dual: true,
  apply(presolving: Presolving): void {
    const { problem } = presolving;
    const { cost, integer } = problem;
    if (!isPlainLinear(problem)) return;
    const matrix = new TwoWayMatrix(problem.rows, cost.length);
    const isFixed = (column: number): boolean => presolving.problem.lower[column] === presolving.problem.upper[column];
    let needed: NeededBounds | undefined;

    function replace(j: number, k: number): boolean {
      const ratio = ratioOf(j, k, matrix, problem);
      if (Number.isNaN(ratio) || (integer[j] && !(integer[k] && Number.isInteger(ratio)))) return false;
      const price = ratio * cost[j];
      const saving = cost[k] - price || -productError(ratio, cost[j], price);
      for (const direction of [-1, 1]) {
        const end = direction > 0 ? problem.upper[k] : problem.lower[k];
        if (direction * saving > 0 || Math.abs(end) > FARTHEST_FIXING) continue;
        if (integer[k] && !Number.isInteger(end)) continue;
        needed ??= new NeededBounds(problem, matrix, presolving.tolerance);
        if (!needed.drop(j, -direction * Math.sign(ratio))) continue;
        presolving.fix(k, end);
        return true;
      }
      return false;
    }

    const keptByHash = new IntMap(cost.length);
    for (let column = 0; column < cost.length; column++) {
      if (isFixed(column) || matrix.columnStart[column] === matrix.columnStart[column + 1]) continue;
      const hash = fingerprint(column, matrix);
      const twin = keptByHash.get(hash);
      if (twin !== MISSING && replace(twin, column)) continue;
      if (twin !== MISSING) replace(column, twin);
      keptByHash.set(hash, column);
    }
  },
};
