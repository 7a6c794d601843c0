import { beforeAll, expect, test } from 'vitest';
import { loadHighs } from '../../src/continuous/highs/runtime.ts';
import { packRows } from '../../src/continuous/linear-program.ts';
import { simplexOn } from '../../src/continuous/lp/create-lp.ts';
import { type BasicSolution, packedLp } from '../../src/continuous/lp/packed-lp.ts';
import { CompiledPresolve } from '../../src/continuous/lp/presolve/compiled-presolve.ts';
import { LpPresolve } from '../../src/continuous/lp/presolve/lp-presolve.ts';
import { AT_LOWER, AT_UPPER, BASIC } from '../../src/linalg/basis.ts';
import { askReference } from './judge-lp.ts';
import { dot, type Lp, Random, rowThrough } from './random-lps.ts';

beforeAll(loadHighs);

/** Short rows, some of them twice, and columns with every kind of bound, so that each reduction finds something. */
function reducibleLp(random: Random): Lp {
  const point = Array.from({ length: random.integer(2, 25) }, () => random.integer(-3, 3));
  const gap = (): number => (random.chance(0.25) ? Infinity : random.integer(0, 3));
  const rows = Array.from({ length: random.integer(1, 20) }, () => rowThrough(random, point, random.integer(1, 4)));
  for (const { index, value } of rows.filter(() => random.chance(0.15))) {
    const copy = { index, value: value.map((entry) => -2 * entry) };
    rows.push({ ...copy, lower: dot(copy, point) - gap(), upper: dot(copy, point) + gap() });
  }
  const cost = point.map(() => (random.chance(0.3) ? 0 : random.integer(-5, 5)));
  return { cost, lower: point.map((value) => value - gap()), upper: point.map((value) => value + gap()), rows };
}

/** The conditions of optimality, from the LP's own numbers. */
function faultOf({ cost, lower, upper, rows }: Lp, { values, prices, statuses }: BasicSolution): string | undefined {
  const slopes = cost.concat(rows.map((_, i) => prices[cost.length + i]));
  for (const [i, { index, value }] of rows.entries())
    for (const [k, j] of index.entries()) slopes[j] -= prices[cost.length + i] * value[k];
  const at = cost.map((_, j) => values[j]).concat(rows.map((row) => dot(row, values)));
  const [from, to] = [lower.concat(rows.map((row) => row.lower)), upper.concat(rows.map((row) => row.upper))];
  for (const [v, status] of statuses.entries()) {
    const [isLow, isHigh] = [at[v] <= from[v] + 1e-7, at[v] >= to[v] - 1e-7];
    if (!(at[v] >= from[v] - 1e-7 && at[v] <= to[v] + 1e-7)) return `${v} is out of bounds`;
    if ((status === AT_LOWER && !isLow) || (status === AT_UPPER && !isHigh)) return `${v} is off its bound`;
    if (!(Math.abs(slopes[v]) <= 1e-7 || (status !== BASIC && (slopes[v] > 0 ? isLow : isHigh))))
      return `${v} has a slope`;
  }
  return statuses.filter((status) => status === BASIC).length === rows.length ? undefined : 'the basis is not square';
}

test('a basic optimum of what presolve leaves becomes one of the whole LP', () => {
  let [solved, given, left] = [0, 0, 0];
  for (let seed = 0; seed < 400; seed++) {
    const lp = reducibleLp(new Random(seed));
    if (askReference(lp).status !== 'optimal') continue;
    const whole = packedLp({ ...lp, rows: packRows(lp.rows) });
    const presolve = new (seed % 2 ? CompiledPresolve : LpPresolve)(whole);
    const reduced = presolve.reduce(() => false);
    if (!reduced) throw new Error(`Seed ${seed} has a feasible point.`);
    const simplex = simplexOn(reduced);
    expect(simplex.solve(), `seed ${seed}`).toBe('optimal');
    const restored = presolve.restore(simplex.basicSolution());
    expect(faultOf(lp, restored), `seed ${seed}`).toBeUndefined();
    const check = simplexOn(whole);
    check.setBasis(restored.statuses);
    expect([check.solve(), check.iterations], `seed ${seed}`).toEqual(['optimal', 0]);
    [solved, given, left] = [solved + 1, given + whole.rowCount, left + reduced.rowCount];
  }
  expect(solved).toBeGreaterThan(100);
  expect(left).toBeLessThan(given / 2);
});
