import { beforeAll, expect, test } from 'vitest';
import { loadHighs } from '../../src/continuous/highs/runtime.ts';
import { createLp } from '../../src/continuous/lp/create-lp.ts';
import { askReference, expectRight, type Verdict } from './judge-lp.ts';
import { feasibleLp, type Lp, Random } from './random-lps.ts';

const COLUMNS = 8;

beforeAll(loadHighs);

/** Independent blocks, so that the reference has to solve only the one that changed. */
function blocksOf(random: Random, count: number) {
  const blocks: Lp[] = [];
  while (blocks.length < count) {
    const block = feasibleLp(random, COLUMNS, 6);
    if (askReference(block).status === 'optimal') blocks.push(block);
  }
  const whole = (): Lp => ({
    cost: blocks.flatMap(({ cost }) => cost),
    lower: blocks.flatMap(({ lower }) => lower),
    upper: blocks.flatMap(({ upper }) => upper),
    rows: blocks.flatMap(({ rows }, k) =>
      rows.map((row) => ({ ...row, index: row.index.map((j) => j + COLUMNS * k) })),
    ),
  });
  return { blocks, whole };
}

test.each([0, 1])('a large LP stays right through dives and probes that each move a little of it (seed %i)', (seed) => {
  const random = new Random(seed);
  const { blocks, whole } = blocksOf(random, 90);
  const verdicts = blocks.map((block) => askReference(block));
  const solver = createLp(whole(), whole().rows);
  let local = 0;
  const solve = () => {
    const objective = verdicts.reduce((sum, verdict) => sum + verdict.objective, 0);
    const verdict: Verdict = { status: objective < Infinity ? 'optimal' : 'infeasible', objective };
    expectRight(whole(), solver, solver.solve(), verdict);
    if (solver.changedVariables) local++;
    return verdict.status === 'optimal';
  };
  /** Cuts off a column's value, and returns how to take that back. */
  const split = () => {
    const [k, j] = [random.integer(0, blocks.length - 1), random.integer(0, COLUMNS - 1)];
    const { lower, upper } = blocks[k];
    const [column, before, verdict] = [COLUMNS * k + j, [lower[j], upper[j]], verdicts[k]];
    const at = solver.primal[column];
    if (random.chance(0.5)) lower[j] = Math.min(at + 0.1, upper[j]);
    else upper[j] = Math.max(at - 0.1, lower[j]);
    verdicts[k] = askReference(blocks[k]);
    solver.setColumnBounds(column, lower[j], upper[j]);
    return (tellsSolver: boolean) => {
      [lower[j], upper[j]] = before;
      verdicts[k] = verdict;
      if (tellsSolver) solver.setColumnBounds(column, lower[j], upper[j]);
    };
  };
  solve();
  for (let step = 0; step < 40; step++) {
    solver.checkpoint();
    for (let probe = 0; probe < 2; probe++) {
      const undo = split();
      if (random.chance(0.3)) solver.solve(Infinity, 1);
      else solve();
      solver.rollBack();
      undo(false);
    }
    const undo = split();
    if (solve() && random.chance(0.7)) continue;
    undo(true);
    solve();
  }
  expect(local).toBeGreaterThan(30);
});

test('the work of such a solve does not grow with the LP', () => {
  const workOf = (copies: number) => {
    // Each block takes the cheaper of two columns, until that is capped.
    const each = <T>(make: (k: number) => T[]) => Array.from({ length: copies }, (_, k) => make(k)).flat();
    const rows = each((k) => [{ index: [2 * k, 2 * k + 1], value: [1, 1], lower: 1, upper: Infinity }]);
    const solver = createLp({ cost: each(() => [1, 2]), lower: each(() => [0, 0]), upper: each(() => [2, 2]) }, rows);
    solver.solve();
    const before = solver.work;
    for (let k = 0; k < 20; k++) {
      solver.setColumnBounds(2 * k, 0, 0.5);
      expect(solver.solve()).toBe('optimal');
      expect(solver.bound).toBeCloseTo(copies + (k + 1) / 2, 6);
    }
    return solver.work - before;
  };
  // Sweeps of the factors still pass over one word for each 32 rows.
  expect(workOf(20_000)).toBeLessThan(20 * 20_000);
});
