import { expect, test } from 'vitest';
import { eliminate } from '../../src/plugins/exact/elimination.ts';
import { eliminationOrder } from '../../src/plugins/exact/elimination-order.ts';
import { Dice } from '../solve/random-models.ts';

const VARIABLES = [0, 1, 2, 3, 4, 5, 6, 7];

function heightOf(monomials, point) {
  const live = monomials.filter(({ variables }) => variables.every((variable) => point[variable]));
  return live.reduce((total, { coefficient }) => total + coefficient, 0);
}

test('dynamic programming finds what enumeration does', () => {
  const optima = Array.from({ length: 100 }, (_, seed) => {
    const dice = new Dice(seed);
    const monomial = () => ({ variables: dice.some(VARIABLES, 0, 3).sort(), coefficient: dice.whole(-5, 5) });
    const row = () => ({
      monomials: Array.from({ length: 4 }, monomial),
      lower: dice.whole(-6, 1),
      upper: dice.whole(1, 6),
    });
    const problem = {
      variableCount: VARIABLES.length,
      objective: Array.from({ length: 14 }, monomial),
      rows: Array.from({ length: dice.whole(0, 3) }, row),
    };
    const valueAt = (point) =>
      problem.rows.every(
        ({ monomials, lower, upper }) => heightOf(monomials, point) >= lower && heightOf(monomials, point) <= upper,
      )
        ? heightOf(problem.objective, point)
        : Infinity;
    const all = Array.from({ length: 256 }, (_, bits) => valueAt(VARIABLES.map((k) => (bits >> k) & 1)));
    const { value, point } = eliminate(problem, eliminationOrder(problem).order, 1e-6, () => false);
    expect([value, valueAt(point)]).toEqual([Math.min(...all), Math.min(...all)]);
    return value;
  });
  expect(optima).toContain(Infinity);
});

test('a long tube of stages is swept from one end, at about its own width', () => {
  const [stages, width] = [40, 13];
  const edges = Array.from({ length: (stages - 1) * width }, (_, from) =>
    [0, 1].map((turn) => [from, from - (from % width) + width + ((from + turn) % width)]),
  ).flat();
  // Each edge gains 1 if its ends differ, and the stages can alternate.
  const objective = edges.flatMap(([a, b]) => [
    { variables: [a], coefficient: -1 },
    { variables: [b], coefficient: -1 },
    { variables: [a, b], coefficient: 2 },
  ]);
  const problem = { variableCount: stages * width, objective, rows: [] };
  const { order } = eliminationOrder(problem);
  expect(Math.max(...order.map((scope) => scope.length))).toBeLessThanOrEqual(width + 4);
  expect(eliminate(problem, order, 1e-6, () => false).value).toBe(-edges.length);
});
