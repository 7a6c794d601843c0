import { solve } from '@tightbound/solver';
import { expect, test } from 'vitest';
import { loadHighs } from '../../src/continuous/highs/runtime.ts';
import { packRows } from '../../src/continuous/linear-program.ts';
import { simplexOn } from '../../src/continuous/lp/create-lp.ts';
import { HedgedSolve } from '../../src/continuous/lp/hedged-solve.ts';
import { packedLp } from '../../src/continuous/lp/packed-lp.ts';
import { expectRight } from './judge-lp.ts';
import { feasibleLp, infeasibleLp, type Lp, Random } from './random-lps.ts';

test.each([
  [500, /simplex method.*barrier method.*Crossing over/],
  [1600, /simplex method.*interior-point method takes over.*HiGHS/],
])(
  'where the simplex method drags on, a cover of %d rows goes to the barrier that suits its factors',
  async (rows, way) => {
    const random = new Random(0);
    const names = Array.from({ length: 2.5 * rows }, (_, j) => `x${j}`);
    const cover = () => Object.fromEntries(random.sample(names.length, 12).map((j) => [names[j], 1]));
    const log: string[] = [];
    const { status, objective, duals } = await solve(
      {
        variables: names.map((name) => ({ name })),
        objective: { linear: Object.fromEntries(names.map((name) => [name, random.integer(1, 3)])) },
        constraints: Array.from({ length: rows }, () => ({ type: 'linear', linear: cover(), sense: '>=', rhs: 1 })),
      },
      {},
      { onLog: (line) => log.push(line) },
    );
    expect(log.join()).toMatch(way);
    expect(status).toBe('OPTIMAL');
    expect(duals.reduce((sum, dual) => sum + dual, 0)).toBeCloseTo(objective, 6);
  },
);

function hedged(lp: Lp) {
  const simplex = simplexOn(packedLp({ ...lp, rows: packRows(lp.rows) }));
  const hedge = { patience: 0, leastWork: 0, gap: 1e-9, mostBytes: Infinity, mayIterate: () => true, log: () => {} };
  const solver = new HedgedSolve(simplex, hedge);
  return { simplex, status: solver.run(() => simplex.solve()), barrier: solver.barrierState };
}

test('the barrier and the crossover leave the simplex method next to nothing to do on degenerate LPs', async () => {
  await loadHighs();
  let iterations = 0;
  for (let seed = 0; seed < 30; seed++) {
    const lp = feasibleLp(new Random(seed), 10 + 8 * seed, 5 + 6 * seed);
    const { simplex, status, barrier } = hedged(lp);
    expect([status, barrier], `seed ${seed}`).toEqual(['optimal', 'done']);
    expectRight(lp, simplex, status);
    iterations += simplex.iterations;
  }
  expect(iterations).toBeLessThan(30);
});

test('where the barrier finds no optimum, the simplex method gives the verdict', async () => {
  await loadHighs();
  for (let seed = 0; seed < 10; seed++) {
    const lp =
      seed % 2 ? infeasibleLp(new Random(seed), 60, 40) : feasibleLp(new Random(seed), 60, 20, { bounded: false });
    const { simplex, status, barrier } = hedged(lp);
    expect(barrier, `seed ${seed}`).toBe('failed');
    expectRight(lp, simplex, status);
  }
});
