import { solve } from '@tightbound/solver';
import { beforeAll, expect, test } from 'vitest';
import { loadHighs } from '../../src/continuous/highs/runtime.ts';
import { askReference } from '../lp/judge-lp.ts';
import { feasibleLp, infeasibleLp, inOtherUnits, type Lp, Random } from '../lp/random-lps.ts';

/** LP_SEEDS=20 runs twenty times as many cases. */
const MORE = Number(process.env.LP_SEEDS ?? 1);

beforeAll(loadHighs);

/** The LP with the squares (x_i - x_j)^2 added to its objective. */
function modelOf(lp: Lp, pairs: number[][]) {
  const finite = (bound: number) => (Number.isFinite(bound) ? bound : null);
  const terms = (index: readonly number[], value: readonly number[]) =>
    Object.fromEntries(index.map((j, k) => [`x${j}`, value[k]]));
  return {
    variables: lp.cost.map((_, j) => ({ name: `x${j}`, lb: finite(lp.lower[j]), ub: finite(lp.upper[j]) })),
    objective: {
      linear: terms([...lp.cost.keys()], lp.cost),
      quadratic: pairs.flatMap(([i, j]) => [
        [`x${i}`, `x${i}`, 1],
        [`x${i}`, `x${j}`, -2],
        [`x${j}`, `x${j}`, 1],
      ]),
    },
    constraints: lp.rows.flatMap(({ index, value, lower, upper }) => {
      const sides = lower === upper ? { '=': lower } : { '>=': lower, '<=': upper };
      return Object.entries(sides)
        .filter(([, rhs]) => Number.isFinite(rhs))
        .map(([sense, rhs]) => ({ type: 'linear', linear: terms(index, value), sense, rhs }));
    }),
  };
}

async function solveLogged(model) {
  const log: string[] = [];
  const result = await solve(model, {}, { onLog: (line) => log.push(line) });
  return {
    ...result,
    byBarrierAlone: log.some((line) => /barrier/.test(line)) && !log.some((line) => /HiGHS/.test(line)),
  };
}

const somePairs = (random: Random, lp: Lp) =>
  Array.from({ length: random.integer(1, 60) }, () => random.sample(lp.cost.length, 2));

test('the optimum of a convex QP is also that of its tangent LP', async () => {
  for (let seed = 0; seed < 20 * MORE; seed++) {
    const random = new Random(seed);
    const plain = feasibleLp(random, random.integer(70, 120), random.integer(40, 100), { tight: 0.7 * random.next() });
    const lp = seed % 2 === 0 ? plain : inOtherUnits(random, plain, 3);
    const pairs = somePairs(random, lp);
    const { status, values, objective, byBarrierAlone } = await solveLogged(modelOf(lp, pairs));
    expect([seed, status, byBarrierAlone]).toEqual([seed, 'OPTIMAL', true]);
    const x = lp.cost.map((_, j) => values[`x${j}`]);
    const cost = [...lp.cost];
    for (const [i, j] of pairs) {
      cost[i] += 2 * (x[i] - x[j]);
      cost[j] -= 2 * (x[i] - x[j]);
    }
    const lower = lp.lower.map((bound, j) => Math.max(bound, x[j] - 1));
    const upper = lp.upper.map((bound, j) => Math.min(bound, x[j] + 1));
    const descent =
      cost.reduce((sum, c, j) => sum + c * x[j], 0) - askReference({ ...lp, cost, lower, upper }).objective;
    expect(Math.abs(descent), `seed ${seed}`).toBeLessThan(1e-5 * (1 + Math.abs(objective)));
  }
});

test('the crossover ends at a basis that the simplex method accepts as optimal', async () => {
  let cleaning = 0;
  for (let seed = 0; seed < 12 * MORE; seed++) {
    const random = new Random(seed);
    const lp = feasibleLp(random, random.integer(40, 80), random.integer(30, 60), { tight: 0.7 * random.next() });
    // Bounds that are written as rows are taken out for the barrier, and must find their way back into the basis.
    const rows = [
      ...lp.rows,
      ...lp.cost
        .slice(0, 20)
        .map((_, j) => ({ index: [j], value: [-2], lower: -2 * lp.upper[j], upper: -2 * lp.lower[j] })),
    ];
    const [lower, upper] = [lp.lower, lp.upper].map((bounds, side) =>
      bounds.map((bound, j) => (j < 20 ? bound + 2 * side - 1 : bound)),
    );
    const model = modelOf({ ...lp, lower, upper, rows }, []);
    const bases = [];
    const result = await solve(model, { Method: 2, Presolve: 0 }, { onBasis: (basis) => bases.push(basis) });
    expect([seed, result.status, result.barrierIterations > 0]).toEqual([seed, 'OPTIMAL', true]);
    expect(result.objective).toBeCloseTo(askReference(lp).objective, 6);
    expect((await solve(model, {}, { basis: bases[0] })).iterations).toBe(0);
    cleaning += result.iterations;
  }
  expect(cleaning).toBeLessThan(12 * MORE);
});

test('the barrier proves an LP infeasible by itself', async () => {
  for (let seed = 0; seed < 4 * MORE; seed++) {
    // With its costs it may have an improving ray as well, which is left to the simplex method.
    const lp = infeasibleLp(new Random(seed), 80, 50);
    const result = await solve(modelOf({ ...lp, cost: lp.cost.map(() => 0) }, []), { Method: 2 });
    expect(result, `seed ${seed}`).toMatchObject({ status: 'INFEASIBLE', iterations: 0 });
  }
});

test('an infeasible or unbounded QP is shown to be so', async () => {
  for (let seed = 0; seed < 3 * MORE; seed++) {
    const random = new Random(seed);
    const empty = infeasibleLp(random, 80, 50);
    expect((await solve(modelOf(empty, somePairs(random, empty)))).status, `seed ${seed}`).toBe('INFEASIBLE');
    const { cost, lower, upper, rows } = feasibleLp(random, 80, 50);
    // Two more columns can rise together for ever, at a slight gain.
    const open = { cost: [...cost, 1, -1.001], lower: [...lower, 0, 0], upper: [...upper, Infinity, Infinity], rows };
    expect((await solve(modelOf(open, [[80, 81]]))).status, `seed ${seed}`).toBe('UNBOUNDED');
  }
});

/** Pulls 100 variables to `size`, and holds neighbours level by two opposite rows, whose duals may rise together at will. */
function levelPairs(size: number) {
  const names = Array.from({ length: 100 }, (_, j) => `x${j}`);
  const level = (first: string, second: string) =>
    ['<=', '>='].map((sense) => ({ type: 'linear', linear: { [first]: 1, [second]: -1 }, sense, rhs: 0 }));
  return {
    variables: [...names, 'p', 'q'].map((name) => ({ name })),
    objective: {
      linear: Object.fromEntries(names.map((name, j) => [name, -size * (1 + (j % 3))])),
      quadratic: names.map((name) => [name, name, 1]),
    },
    constraints: [...names.slice(50).flatMap((name, j) => level(name, names[j])), ...level('p', 'q')],
  };
}

test.each([1e4, 1e7])('runaway duals hide no slope beside costs of %d', async (size) => {
  const model = levelPairs(size);
  model.objective.linear.p = -1e-4;
  expect((await solve(model)).status).toBe('UNBOUNDED');
});

test.each([1e4, 1e7])('large terms hide no contradiction beside costs of %d', async (size) => {
  const model = levelPairs(size);
  model.constraints.push({ type: 'linear', linear: { x0: 1, x50: -1 }, sense: '>=', rhs: 1e-4 });
  expect((await solve(model)).status).toBe('INFEASIBLE');
});

test('a QP with thousands of variables gets its exact optimum and duals', async () => {
  // Each x_j is pulled to j % 4, and their sum held to 2000: x_j = max(0, j % 4 - 1.5).
  const names = Array.from({ length: 4000 }, (_, j) => `x${j}`);
  const result = await solveLogged({
    variables: names.map((name) => ({ name })),
    objective: {
      linear: Object.fromEntries(names.map((name, j) => [name, -2 * (j % 4)])),
      quadratic: names.map((name) => [name, name, 1]),
    },
    constraints: [
      { type: 'linear', linear: Object.fromEntries(names.map((name) => [name, 1])), sense: '<=', rhs: 2000 },
    ],
  });
  expect(result).toMatchObject({ status: 'OPTIMAL', byBarrierAlone: true, values: { x0: 0, x1: 0, x2: 0.5, x3: 1.5 } });
  expect(result.duals[0]).toBeCloseTo(-3, 9);
  expect(result.reducedCosts.x1).toBeCloseTo(1, 9);
});
