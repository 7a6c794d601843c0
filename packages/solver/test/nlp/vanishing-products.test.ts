import { expect, test } from 'vitest';
import { solveWith } from '../../src/driver/solve.ts';
import { MONOMIAL_RULES, monomialTerm } from '../../src/ir/terms/monomial.ts';

test('a monomial has its derivatives where it is too small to divide by', () => {
  const derivatives = (exponents, point) => {
    const [term, x] = [monomialTerm([0, 1, 2], exponents), Float64Array.from(point)];
    const [gradient, hessian] = [new Float64Array(3), new Float64Array(6)];
    MONOMIAL_RULES.gradient(term, x, gradient);
    MONOMIAL_RULES.hessian(term, x, hessian);
    return [[...gradient], [...hessian]];
  };
  expect(derivatives([2, 1, 3], [0, 2, 3])).toEqual([
    [0, 0, 0],
    [108, 0, 0, 0, 0, 0],
  ]);
  expect(derivatives([1, 1, 1], [0, 0, 5])).toEqual([
    [0, 0, 0],
    [0, 5, 0, 0, 0, 0],
  ]);
  expect(derivatives([1, 1, 1], [0, 2, 5])).toEqual([
    [10, 0, 0],
    [0, 5, 0, 2, 0, 0],
  ]);
  expect(derivatives([3, 1, 2], [2, 0, 5])).toEqual([
    [0, 200, 0],
    [0, 300, 0, 0, 80, 0],
  ]);
});

test('a product of 20,000 factors that vanishes gets its local solve', async () => {
  const args = Array.from({ length: 20_000 }, (_, k) => `x${k}`);
  const variables = args.map((name) => ({ name, ub: 1, start: 0.5 }));
  const model = { variables, objective: { expression: { op: 'MULTIPLY', args } } };
  const result = await solveWith(model, { OptimalityTarget: 1 });
  expect(result).toMatchObject({ status: 'LOCALLY_OPTIMAL', objective: 0 });
});
