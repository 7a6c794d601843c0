import { Domain } from '../../domain/domain.ts';
import { Propagation } from '../../domain/propagation/propagation.ts';
import { emptyProblem, isPlainLinear, type Problem, type Row, withSides } from '../../ir/problem.ts';
import { TwoWayMatrix } from '../../linalg/two-way-matrix.ts';
import { carriedError } from '../../numerics/carried-error.ts';
import { CLEAR_DUAL, FARTHEST_FIXING } from '../../numerics/tolerances/presolve.ts';
import { NeededBounds } from './needed-bounds.ts';
import type { Presolving, Reduction } from './presolving.ts';

/**
 * The dual of the LP that is left once the integers are fixed: a column for each row's multiplier y, and a row for each continuous
 * column that lacks a bound. Its reduced cost c - a'y cannot favour the open end.
 */
function dualOf(problem: Problem, matrix: TwoWayMatrix, tolerance: number): Problem {
  const { rows, cost, integer } = problem;
  const { columnStart, columnRow, columnValue } = matrix;
  const needed = new NeededBounds(problem, matrix, tolerance);
  const dualRows: Row[] = [];
  for (let column = 0; column < cost.length; column++) {
    if (integer[column] || columnStart[column] === columnStart[column + 1]) continue;
    const upper = needed.drop(column, 1) ? cost[column] : Infinity;
    const lower = needed.drop(column, -1) ? cost[column] : -Infinity;
    if (upper === Infinity && lower === -Infinity) continue;
    const index = Array.from(columnRow.subarray(columnStart[column], columnStart[column + 1]));
    const value = Array.from(columnValue.subarray(columnStart[column], columnStart[column + 1]));
    const relative = index.reduce((most, row) => Math.max(most, rows[row].error?.relative ?? 0), 0);
    dualRows.push({ index, value, lower, upper, error: carriedError(relative, 0) });
  }
  return {
    ...emptyProblem(),
    lower: rows.map((row) => (row.upper < Infinity ? -Infinity : 0)),
    upper: rows.map((row) => (row.lower > -Infinity ? Infinity : 0)),
    integer: rows.map(() => false),
    cost: rows.map(() => 0),
    terms: rows.map(() => undefined),
    rows: dualRows,
  };
}

/** True if the reduced cost times the sign is clearly positive for all multipliers in their ranges. */
function alwaysHasSign(sign: number, column: number, cost: number, matrix: TwoWayMatrix, duals: Domain): boolean {
  const { columnStart, columnRow, columnValue } = matrix;
  let [least, size] = [sign * cost, Math.abs(cost)];
  for (let at = columnStart[column]; at < columnStart[column + 1] && least > -Infinity; at++) {
    const a = sign * columnValue[at];
    const part = a * (a > 0 ? duals.upper : duals.lower)[columnRow[at]];
    least -= part;
    size += Math.abs(part);
  }
  return least > CLEAR_DUAL * (1 + size);
}

/**
 * Bounds the rows' multipliers by propagation. At every optimum, a column whose reduced cost then keeps its sign is at a bound, and
 * a row whose multiplier does is tight.
 */
export const reduceByDualBounds: Reduction<'dual-bounds'> = {
  name: 'dual-bounds',
  dual: true,
  apply(presolving: Presolving): void {
    const { problem } = presolving;
    const { cost, integer } = problem;
    if (!isPlainLinear(problem) || !integer.includes(false)) return;
    // Without an optimum, what holds at every optimum may leave no point at all.
    if (
      cost.some((c, column) =>
        c > 0 ? problem.lower[column] === -Infinity : c < 0 && problem.upper[column] === Infinity,
      )
    )
      return;
    const matrix = new TwoWayMatrix(problem.rows, cost.length);
    const dual = dualOf(problem, matrix, presolving.tolerance);
    if (dual.rows.length === 0) return;
    const duals = new Domain(dual, 0);
    if (!new Propagation(dual, duals).propagateAll()) return;
    for (let column = 0; column < cost.length; column++) {
      const [lower, upper] = [problem.lower[column], problem.upper[column]];
      for (let sign = 1; sign >= -1 && lower < upper; sign -= 2) {
        const end = sign > 0 ? lower : upper;
        if (Math.abs(end) > FARTHEST_FIXING || (integer[column] && !Number.isInteger(end))) continue;
        if (alwaysHasSign(sign, column, cost[column], matrix, duals)) presolving.fix(column, end);
      }
    }
    problem.rows.forEach((row, position) => {
      const side =
        duals.lower[position] > CLEAR_DUAL ? row.lower : duals.upper[position] < -CLEAR_DUAL ? row.upper : NaN;
      if (row.lower < row.upper && Number.isFinite(side)) presolving.replaceRow(position, withSides(row, side, side));
    });
  },
};
