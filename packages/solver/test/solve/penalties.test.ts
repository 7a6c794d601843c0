// Huge penalties beside small costs. The optima are model-labelled, from the mathematics.
import { checkModel } from '@tightbound/schema';
import { solve } from '@tightbound/solver';
import { describe, expect, test } from 'vitest';

const binaries = (...names) => names.map((name) => ({ name, type: 'binary' }));
/** The weight times (a - b)^2, multiplied out. */
const apart = (weight) => [
  ['a', 'a', weight],
  ['a', 'b', -2 * weight],
  ['b', 'b', weight],
];

async function expectOptimum(model, optimum) {
  const { status, objective, bound } = await solve(checkModel(model));
  expect([status, objective, bound]).toEqual(['OPTIMAL', expect.closeTo(optimum, 6), expect.closeTo(optimum, 2)]);
}

/** Where no proof is within reach of doubles, the claim and the bound must still be true. */
async function expectNoFalseClaim(model, optimum) {
  const { status, objective, bound } = await solve(checkModel(model));
  expect(['OPTIMAL', 'SUBOPTIMAL', 'NUMERIC']).toContain(status);
  expect(bound ?? -Infinity).toBeLessThanOrEqual(optimum + 1e-6);
  if (status === 'OPTIMAL') expect(objective).toBeCloseTo(optimum, 3);
}

describe.each([1e9, 1e13, 1e17])('a penalty of %d', (weight) => {
  const variables = binaries('a', 'b');

  test('leaves the small costs of a QUBO their say', async () => {
    await expectOptimum({ variables, objective: { linear: { a: -3, b: -2 }, quadratic: apart(weight) } }, -5);
    const onPairs = [...apart(-weight), ['a', 'a', 0.3], ['a', 'b', 0.1]];
    await expectOptimum({ variables, objective: { sense: 'maximize', quadratic: onPairs, constant: 7 } }, 7.4);
  });

  test('does so in a formula, far from zero', async () => {
    const expression = `${weight}*(a-1e5)*(a-1e5) - ${2 * weight}*(a-1e5)*(b-1e5) + ${weight}*(b-1e5)*(b-1e5) - 3*(a-1e5)`;
    const far = variables.map(({ name }) => ({ name, type: 'integer', lb: 1e5, ub: 1e5 + 2 }));
    await expectOptimum({ variables: far, objective: { expression } }, -6);
  });

  test('is paid once where it cannot be avoided', async () => {
    const constraints = [{ type: 'linear', linear: { a: 1, b: 1 }, sense: '=', rhs: 1 }];
    const objective = { linear: { a: -3, b: -2 }, quadratic: apart(weight) };
    const result = await solve(checkModel({ variables, objective, constraints }));
    expect([result.status, result.objective / weight]).toEqual(['OPTIMAL', expect.closeTo(1, 6)]);
    expect(result.bound).toBeLessThanOrEqual(weight - 3);
  });

  // One of the two must be 1, and then the halves cancel.
  test('may have its constant in fractions', async () => {
    const objective = { linear: { a: 3, b: 2.5 }, expression: `${weight}*(a-0.5) + ${weight}*(b-0.5)` };
    const constraints = [{ type: 'linear', linear: { a: 1, b: 1 }, sense: '>=', rhs: 1 }];
    const model = checkModel({ variables, objective, constraints });
    for (const parameters of [{}, { Cutoff: 2.6 }, { Heuristics: 0, Presolve: 0 }]) {
      const result = await solve(model, parameters);
      expect([result.status, result.objective]).toEqual(['OPTIMAL', 2.5]);
    }
  });

  test('is not scaled down with the small costs in it, for the sake of a continuous slack', async () => {
    const objective = { linear: { a: -0.1, b: -4, s: weight }, expression: `${weight}*(a-0.5) + ${weight}*(b-0.5)` };
    const constraints = [{ type: 'linear', linear: { a: 1, b: 1 }, sense: '>=', rhs: 1 }];
    for (const [first, second] of [variables, variables.toReversed()])
      await expectNoFalseClaim({ variables: [first, second, { name: 's', ub: 1 }], objective, constraints }, -4);
  });

  test('ranks a pool', async () => {
    const model = checkModel({ variables, objective: { linear: { a: -3, b: -2 }, quadratic: apart(weight) } });
    const { solutions } = await solve(model, { PoolSearchMode: 2, PoolSolutions: 2 });
    expect(solutions.map(({ objective }) => objective)).toEqual([-5, 0]);
  });

  // 2 a + 2 b + c = 2 is met by a alone or by b alone.
  test('on slacks is not spread over the other costs', async () => {
    const linear = { a: 1.7, b: 0.6, c: -1.6, over: weight, under: weight };
    const constraints = [{ type: 'linear', linear: { a: 2, b: 2, c: 1, over: -1, under: 1 }, sense: '=', rhs: 2 }];
    const all = [...binaries('a', 'b', 'c'), { name: 'over' }, { name: 'under' }];
    await expectOptimum({ variables: all, objective: { linear }, constraints }, 0.6);
  });

  test('gives no false claim beside a cost without a limit', async () => {
    const objective = { linear: { a: -3, b: -2, z: 1 }, quadratic: apart(weight) };
    await expectNoFalseClaim({ variables: [...variables, { name: 'z' }], objective }, -5);
  });

  // Only a = b = 1 meets the row.
  test('cuts nothing off in a row', async () => {
    const row = { type: 'quadratic', linear: { a: -3, b: -2 }, quadratic: apart(weight), sense: '<=', rhs: -4 };
    await expectNoFalseClaim({ variables, objective: { linear: { a: 1 } }, constraints: [row] }, 1);
  });
});

// With a = 0, b = 1 needs c = 1, and costs -1.8. With a = 1, b = 0 the cost is at least 1, and b = 1 pays the penalty.
test('a small cost is charged where it is the last digits of a reduced cost', async () => {
  const objective = { linear: { a: 1, b: -4.3, c: 2.5, s: 3e14 }, expression: '9e14*(a-0.5) + 9e14*(b-0.5)' };
  const constraints = [
    { type: 'linear', linear: { a: -2, b: 2, c: -2 }, sense: '<=', rhs: 1 },
    { type: 'linear', linear: { a: 1, b: 1 }, sense: '>=', rhs: 1 },
  ];
  await expectNoFalseClaim(
    { variables: [...binaries('a', 'b', 'c'), { name: 's', ub: 1 }], objective, constraints },
    -1.8,
  );
});
