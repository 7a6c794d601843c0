// Models on which a small number that is taken for zero gives a wrong answer. The optima are model-labelled, from the mathematics.
import { checkModel } from '@tightbound/schema';
import { solve } from '@tightbound/solver';
import { expect, test } from 'vitest';

const row = (linear, sense, rhs) => ({ type: 'linear', linear, sense, rhs });
const codes = ({ warnings }) => warnings.map(({ code }) => code);
/** Unrelated rows, which make a model too large for exact arithmetic. Each adds nothing to the optimum. */
function padded({ variables, objective, constraints }, count) {
  const names = Array.from({ length: count }, (_, k) => `pad${k}`);
  return checkModel({
    variables: [...variables, ...names.map((name) => ({ name }))],
    objective: { ...objective, linear: { ...objective.linear, ...Object.fromEntries(names.map((name) => [name, 1])) } },
    constraints: [...constraints, ...names.map((name, k) => row({ [name]: 1, [names[(k + 1) % count]]: 1 }, '<=', 5))],
  });
}

test.each([0, 300])(
  'a reduced cost under OptimalityTol is charged against its range, beside %i rows',
  async (count) => {
    // y = 10000 earns 0.0005.
    const model = {
      variables: [{ name: 'z' }, { name: 'y', ub: 10_000 }],
      objective: { linear: { z: 1, y: -5e-8 } },
      constraints: [row({ z: 1 }, '>=', 1000), row({ z: 1, y: 1 }, '<=', 1e6)],
    };
    const { status, objective, bound } = await solve(padded(model, count), { OptimalityTol: 1e-2 });
    expect(status).toBe('OPTIMAL');
    expect(objective).toBeCloseTo(999.9995, 9);
    expect(bound).toBeLessThan(999.9995 + 1e-9);
  },
);

test.each([0, 300])('rows that are nearly parallel meet far out, beside %i rows', async (count) => {
  // The second row less the first reads y / 2^36 <= 1.
  const model = {
    variables: [{ name: 'x' }, { name: 'y' }],
    objective: { linear: { y: -1 } },
    constraints: [row({ x: 1, y: -1 }, '=', 0), row({ x: 1, y: -1 + 2 ** -36 }, '<=', 1)],
  };
  expect(await solve(padded(model, count))).toMatchObject({ status: 'OPTIMAL', objective: -(2 ** 36) });
});

test.each([0, 300])('a slope of 2^-36 of its terms makes an LP unbounded, beside %i rows', async (count) => {
  const model = {
    variables: [{ name: 'x' }, { name: 'y' }],
    objective: { linear: { x: 1, y: -1 - 2 ** -36 } },
    constraints: [row({ x: 1, y: -1 }, '>=', 0)],
  };
  expect((await solve(padded(model, count))).status).toBe('UNBOUNDED');
});

test('a solution that holds only to the last digits of its values says so', async () => {
  // No double is within 1e-6 of 1e12 / 3, times 3.
  const model = (rhs) => checkModel({ variables: [{ name: 'x' }], constraints: [row({ x: 3 }, '=', rhs)] });
  const far = await solve(model(1e12));
  expect(far.values.x).toBe(1e12 / 3);
  expect(far.warnings).toContainEqual(
    expect.objectContaining({ code: 'ROUNDING_FORGIVEN', pointer: '/model/constraints/0' }),
  );
  expect(codes(await solve(model(1e6)))).not.toContain('ROUNDING_FORGIVEN');
});

// The second row repeats the first, but not in doubles. The tiny cost sends the model to exact arithmetic.
test.each([
  ['with sides', row({ x: 1, y: 3 }, '=', 3), row({ x: 0.1, y: 0.3 }, '=', 0.3), [], -3],
  ['through the origin', row({ x: 1, y: -3 }, '=', 0), row({ x: 0.1, y: -0.3 }, '=', 0), [], -6],
  ['in a QP', row({ x: 1, y: 3 }, '=', 3), row({ x: 0.1, y: 0.3 }, '=', 0.3), [['y', 'y', 1]], -3],
])('an equality that is repeated in decimals cuts nothing off: %s', async (_, whole, decimal, quadratic, optimum) => {
  const model = checkModel({
    variables: [{ name: 'x' }, { name: 'y' }, { name: 't' }],
    objective: { linear: { x: -1, t: 1e-7 }, quadratic },
    constraints: [whole, decimal, row({ x: 1, y: 1 }, '<=', 8)],
  });
  const { status, objective, bound } = await solve(model);
  expect([status, objective]).toEqual(['OPTIMAL', expect.closeTo(optimum, 5)]);
  expect(bound).toBeLessThan(optimum + 1e-9);
});

// The first row times the factor has the second one's left side, and misses its right side by 0.1. In doubles they meet near 1e15.
test.each([
  ['without an objective', {}, {}],
  ['with a cost', { linear: { x: 1, t: 1e-7 } }, {}],
  ['with a free direction', { linear: { z: -1, t: 1e-7 } }, {}],
  ['as a QP', { linear: { t: 1e-7 }, quadratic: [['x', 'x', 1]] }, {}],
  ['by the primal simplex method', { linear: { x: 1 } }, { Method: 0 }],
])('rows that contradict each other in decimals are infeasible %s', async (_, objective, parameters) => {
  for (let p = 1; p <= 7; p += 2)
    for (let tenths = 1; tenths <= 9; tenths += 2) {
      const model = checkModel({
        variables: [{ name: 'x', lb: null }, { name: 'y', lb: null }, { name: 'z' }, { name: 't' }],
        objective,
        constraints: [
          row({ x: p, y: 3 }, '=', 3),
          row({ x: (p * tenths) / 10, y: (3 * tenths) / 10 }, '=', (3 * tenths + 1) / 10),
          row({ t: 1e-7, z: -1 }, '<=', 1),
        ],
      });
      expect((await solve(model, parameters)).status, `${p}, ${tenths}`).toBe('INFEASIBLE');
    }
});

test('a solution that has to lie far out stays one', async () => {
  const model = checkModel({
    variables: [{ name: 'x' }, { name: 'y' }],
    objective: { linear: { x: 1 } },
    constraints: [row({ x: 0.1, y: -1 }, '>=', 0), row({ y: 1 }, '>=', 1e12)],
  });
  const { status, objective } = await solve(model);
  expect([status, objective / 1e13]).toEqual(['OPTIMAL', expect.closeTo(1, 9)]);
});

// The determinant of the first two rows is -1, so they meet at x = 1 - n, y = n. The decimal is in a row that has no part in that.
test.each(['integer', 'continuous'])(
  'rows of whole numbers that all but cancel keep their %s solution',
  async (type) => {
    const n = 1e8;
    const model = checkModel({
      variables: [
        { name: 'x', lb: null, type },
        { name: 'y', lb: null, type },
        { name: 'z' },
        { name: 'u' },
        { name: 'w' },
      ],
      constraints: [
        row({ x: n + 1, y: n }, '=', 1),
        row({ x: n, y: n - 1 }, '=', 0),
        row({ z: 0.1, w: -1 }, '=', 0),
        row({ z: 1, u: -1 }, '>=', 1e12),
      ],
    });
    const { status, values } = await solve(model);
    expect([status, values?.x, values?.y]).toEqual(['OPTIMAL', 1 - n, n]);
  },
);

/** They meet at x = 1 - n, y = n. */
const nearlyParallel = (n, range = { lb: null }) => ({
  variables: ['x', 'y'].map((name) => ({ name, ...range })),
  objective: {},
  constraints: [row({ x: n + 1, y: n }, '=', 1), row({ x: n, y: n - 1 }, '=', 0)],
});

test.each([2e7, 67_108_859, 1e9, 1e12])('an LP of whole numbers near %d that all but cancel is feasible', async (n) => {
  for (const range of [{ lb: null }, { lb: -2 * n, ub: 2 * n }])
    for (const parameters of [{}, { Presolve: 0 }, { Method: 1 }, { Method: 2 }])
      expect((await solve(checkModel(nearlyParallel(n, range)), parameters)).status).toBe('OPTIMAL');
  expect(['OPTIMAL', 'NUMERIC']).toContain((await solve(padded(nearlyParallel(n), 300))).status);
});

// Seven times the first row and three times the second make the third, but for its side. No double holds those ratios.
test.each([0, 300])('whole numbers that cancel exactly are infeasible, beside %i rows', async (count) => {
  const model = {
    variables: ['x', 'y', 'z'].map((name) => ({ name, lb: null })),
    objective: {},
    constraints: [
      row({ x: 11, y: 5, z: -13 }, '=', 1),
      row({ x: 2, y: -17, z: 19 }, '=', 1),
      row({ x: 83, y: -16, z: -34 }, '=', 11),
    ],
  };
  expect((await solve(padded(model, count))).status).toBe('INFEASIBLE');
});

// With x = 0, y = 1 and z = 2.5 the huge parts cancel, and the rest is 0.05 inside the last row.
test.each([
  ['8e15 * (x + y - 1) + 3 * x - y - 0.3 * z', -1.7],
  ['8e15 * (x + y - 1) + 3 * x - y - 0.3 * z + 1.7', 0],
  ['1e16 * (x + y - 1) + 1.4 * x - 2.3 * y - 0.8 * z + 4.25', 0],
  ['5.6e14 * (x + y - 1) + 2.7 * x - 2.1 * y - 0.4 * z + 7e13 * s', -3.05],
])('what rounding takes from the side of %s does not make it infeasible', async (expression, rhs) => {
  const model = checkModel({
    variables: [
      { name: 'x', type: 'binary' },
      { name: 'y', type: 'binary' },
      { name: 'z', ub: 3 },
      { name: 's', ub: 1 },
    ],
    objective: { linear: { x: 1 } },
    constraints: [
      row({ x: 1, y: 1 }, '>=', 1),
      row({ z: 1, x: -1 }, '<=', 2.5),
      { type: 'nonlinear', expression, sense: '<=', rhs },
    ],
  });
  for (const parameters of [{}, { Presolve: 0 }])
    expect(['OPTIMAL', 'SUBOPTIMAL', 'NUMERIC']).toContain((await solve(model, parameters)).status);
});
