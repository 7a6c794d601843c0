import { resolveParameters } from '@tightbound/schema';
import { afterEach, expect, test, vi } from 'vitest';
import { solveWith } from '../../src/driver/solve.ts';
import { PLUGINS } from '../../src/driver/techniques.ts';
import { lowerModel } from '../../src/ir/lower/lower-model.ts';
import { propagatedDomain } from '../../src/transform/presolve/bounds.ts';
import { modelOf } from '../traps/shorthand.ts';

afterEach(() => vi.restoreAllMocks());

test.each([
  ['x - y', '2 y - 2 x <= -1', 2],
  ['0.3 * x - 0.7 * y', '3 x - 7 y >= 1', 10],
])('a row on the divisor %s bounds the quotient', (divisor, row, most) => {
  const problem = lowerModel(modelOf(`x y in 0..10; maximize 1 / (${divisor}); ${row}`), resolveParameters({}));
  const { lower, upper } = propagatedDomain(problem, 1e-6);
  const column = problem.cost.findIndex((cost) => cost !== 0);
  const largest = Math.max(-problem.cost[column] * lower[column], -problem.cost[column] * upper[column]);
  expect(largest).toBeGreaterThanOrEqual(most * (1 - 1e-15));
  expect(largest).toBeLessThan(most * (1 + 1e-9));
});

test('clear-of-poles alone finds a solution where the divisors may change sign', async () => {
  const create = PLUGINS.heuristics['clear-of-poles'];
  const values: number[] = [];
  vi.spyOn(PLUGINS.heuristics, 'clear-of-poles').mockImplementation((view) => {
    const heuristic = create(view);
    const run = (occasion, budget) => {
      const attempt = heuristic.run(occasion, budget);
      if (attempt === 'ran') values.push(view.context.sink.incumbentValue);
      return attempt;
    };
    return heuristic && { ...heuristic, run };
  });
  // The delays add up to 1 / 4 only if both links carry 12 of the 24, and only the loads 5 and 7 make 12 without the first.
  const model = modelOf(
    'x y in 0..24; bin a b c d e; minimize 10 a + b + c + d + e; x - 6 a - 5 b - 7 c - 2 d - 4 e = 0; x + y = 24; 1 / (20 - x) + 1 / (20 - y) = 0.25',
  );
  const disabled = Object.keys(PLUGINS.heuristics).filter((other) => other !== 'clear-of-poles');
  await solveWith(
    model,
    { NodeLimit: 1, Presolve: 0, Cuts: 0 },
    {},
    { disabled: [...disabled, 'first-guess', 'probing'] },
  );
  expect(values).toEqual([2]);
});
