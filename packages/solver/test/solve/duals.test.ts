import { solve } from '@tightbound/solver';
import { expect, test } from 'vitest';
import { free, row, twoRows } from './models.ts';
import { Dice } from './random-models.ts';
import { expectNear, expectSound } from './reference.ts';

test('an LP has slacks, duals and reduced costs with the signs of its sense', async () => {
  const { variables, constraints } = twoRows();
  const model = (sense, sign) => ({
    variables: [...variables, { name: 'z', ub: 1 }],
    objective: { sense, linear: { x: 3 * sign, y: 2 * sign, z: -5 * sign } },
    constraints: [constraints[0], row({ x: -2, y: -1 }, '>=', -7), row({ x: 1 }, '>=', 1), row({ x: 1 }, '<=', 1e20)],
  });
  expect(await solve(model('maximize', 1))).toMatchObject({
    slacks: [0, 0, -2, null],
    duals: [1, -1, 0, 0],
    reducedCosts: { x: 0, y: 0, z: -5 },
  });
  expect(await solve(model('minimize', -1))).toMatchObject({
    duals: [-1, 1, 0, 0],
    reducedCosts: { x: 0, y: 0, z: 5 },
  });
});

const plane = row({ x: 1, y: 2 }, '>=', 3);

test.each([
  [
    'a QP',
    {
      quadratic: [
        ['x', 'x', 1],
        ['y', 'y', 2],
        ['x', 'y', 1],
      ],
    },
    [plane],
  ],
  [
    'a concave QP',
    {
      sense: 'maximize',
      quadratic: [
        ['x', 'x', -1],
        ['y', 'y', -2],
      ],
    },
    [plane],
  ],
  [
    'a disc',
    { sense: 'maximize', linear: { x: 3, y: 4 } },
    [
      {
        type: 'quadratic',
        quadratic: [
          ['x', 'x', 1],
          ['y', 'y', 1],
        ],
        sense: '<=',
        rhs: 4,
      },
    ],
  ],
  ['a norm', { linear: { r: 1 } }, [plane, { type: 'norm', p: 2, result: 'r', vars: ['x', 'y'] }]],
  ['a function', { linear: { r: 1, y: 1 } }, [plane, { type: 'exp', x: 'x', y: 'r' }]],
  [
    'an expression',
    { expression: 'exp(x) + y^4' },
    [{ type: 'nonlinear', expression: 'log(x) + sqrt(y)', sense: '>=', rhs: 1 }],
  ],
  [
    'a piecewise objective',
    {
      linear: { y: 3 },
      piecewise: [
        {
          var: 'x',
          points: [
            [0, 0],
            [1, 1],
            [2, 4],
          ],
        },
      ],
    },
    [plane],
  ],
])('the dual of %s is the slope of its optimum', async (_, objective, [first, ...rest]) => {
  const at = (shift, parameters) =>
    solve(
      { variables: free('x', 'y', 'r'), objective, constraints: [{ ...first, rhs: first.rhs + shift }, ...rest] },
      parameters,
    );
  const [result, above, below] = await Promise.all([at(0), at(0.01, { MIPGap: 0 }), at(-0.01, { MIPGap: 0 })]);
  expect(result).toMatchObject({ status: 'OPTIMAL', convex: true, warnings: [] });
  expectNear(result.duals[0], (above.objective - below.objective) / 0.02, 1e-3);
  expect(result.duals.slice(1)).toEqual(rest.map(() => null));
  expectNear(result.reducedCosts.x, 0, 1e-6);
});

test('a reduced cost is the gradient that the rows leave over', async () => {
  const result = await solve({ variables: [{ name: 'x', lb: 1 }], objective: { expression: 'exp(2 * x)' } });
  expectNear(result.reducedCosts.x, 2 * Math.exp(2));
});

test('there are none for an integer or non-convex model', async () => {
  expect(await solve(twoRows('integer'))).toMatchObject({ duals: null, reducedCosts: null });
  const concave = { ...twoRows(), objective: { quadratic: [['x', 'x', -1]] } };
  expect(await solve(concave)).toMatchObject({ status: 'OPTIMAL', convex: false, duals: null, reducedCosts: null });
});

test('there are none, with a warning, where the slope is infinite', async () => {
  const result = await solve({ variables: [{ name: 'x', ub: 0 }], objective: { expression: '-sqrt(x)' } });
  expect(result).toMatchObject({ status: 'OPTIMAL', duals: null, warnings: [{ code: 'NO_DUALS' }] });
});

test('a QP with a flat direction that ends at a bound is solved exactly', async () => {
  // (1.5 x - z)^2 - 3 x falls along z = 1.5 x - 1 until z = 5.
  const result = await solve({
    variables: [{ name: 'x' }, { name: 'y', ub: 5 }, { name: 'z', lb: -3, ub: 5 }],
    objective: {
      linear: { x: -3, y: -1 },
      quadratic: [
        ['x', 'x', 2.25],
        ['x', 'z', -3],
        ['z', 'z', 1],
        ['y', 'y', 2.25],
      ],
    },
    constraints: [row({ z: -3 }, '<=', 5)],
  });
  expectNear(result.objective, -11 - 1 / 9, 1e-12);
  expectNear(result.values.x, 4, 1e-10);
  expectNear(result.reducedCosts.z, -2, 1e-9);
});

test.each([1, 2, 3, 4])('a singular QP is solved with multipliers that fit, seed %i', async (seed) => {
  const dice = new Dice(seed);
  const names = Array.from({ length: 100 }, (_, j) => `x${j}`);
  const weights = (chosen) => Object.fromEntries(chosen.map((name) => [name, 0.1 + dice.next()]));
  const quadratic = names.slice(0, 20).flatMap((a) => {
    const [b, share] = [dice.pick(names), dice.next() - 0.5];
    return [
      [a, a, 1],
      [b, b, share * share],
      [a, b, 2 * share],
    ];
  });
  const constraints = names.slice(50).map(() => row(weights(dice.some(names, 5, 5)), '>=', 10 * dice.next()));
  const model = {
    variables: names.map((name) => ({ name })),
    objective: { linear: weights(names), quadratic },
    constraints,
  };
  const result = await solve(model);
  expect(result.status).toBe('OPTIMAL');
  expectSound(model, result);
  for (const [i, dual] of result.duals.entries()) expectNear(dual * result.slacks[i], 0, 1e-5);
  for (const name of names) expectNear(Math.min(result.reducedCosts[name], result.values[name]), 0, 1e-5);
});
