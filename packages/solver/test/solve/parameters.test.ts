import { InputError } from '@tightbound/schema';
import { checkLimits, solve } from '@tightbound/solver';
import { describe, expect, test } from 'vitest';
import { free, row, twoRows } from './models.ts';
import { expectNear, expectOptimal } from './reference.ts';

const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

test('a parameter that can do nothing is named', async () => {
  const result = await solve(twoRows(), {
    Threads: 4,
    NodeLimit: 0,
    SolutionLimit: 1,
    MIPGap: 9,
    FuncPieces: 5,
    PreSOS2Encoding: 1,
  });
  expectOptimal(result, 11);
  expect(result.warnings.map(({ pointer }) => pointer.split('/')[2]).sort()).toEqual([
    'FuncPieces',
    'MIPGap',
    'NodeLimit',
    'PreSOS2Encoding',
    'SolutionLimit',
    'Threads',
  ]);
  expect((await solve(twoRows('integer'), { Threads: 1, MIPGap: 0 })).warnings).toEqual([]);
});

test('FeasibilityTol decides whether a near miss is a solution', async () => {
  const model = {
    variables: [{ name: 'x', type: 'integer', ub: 1, start: 1 }],
    constraints: [row({ x: 1 }, '>=', 1.001)],
  };
  expect((await solve(model)).status).toBe('INFEASIBLE');
  const { status, violations } = await solve(model, { FeasibilityTol: 0.01 });
  expect(status).toBe('OPTIMAL');
  expectNear(violations.constraint, 0.001, 1e-9);
});

test('the tightest tolerances are met', async () => {
  const model = {
    variables: free('x', 'y'),
    objective: { linear: { x: 1, y: 1 } },
    constraints: [{ type: 'nonlinear', expression: 'x^2 + y^2', sense: '=', rhs: 2 }],
  };
  const result = await solve(model, {
    FeasibilityTol: 1e-9,
    OptimalityTol: 1e-9,
    IntFeasTol: 1e-9,
    MIPGap: 1e-8,
    TimeLimit: 30,
  });
  expectOptimal(result, -2, 2e-8);
  expect(result.violations.constraint).toBeLessThanOrEqual(1.5e-9);
});

describe('NonConvex', () => {
  const variables = [
    ...['x', 'y', 'z'].map((name) => ({ name, ub: 4 })),
    { name: 'w', lb: -4, ub: 4 },
    { name: 'b', type: 'binary' },
  ];
  const quadratic = (terms, sense, rhs, linear = {}) => ({ type: 'quadratic', quadratic: terms, linear, sense, rhs });
  const outcomeOf = (model, NonConvex) =>
    solve({ variables, ...model }, { NonConvex }).then(
      ({ status }) => status,
      ({ code }) => code,
    );

  test.each([
    [
      'a semidefinite row',
      [
        quadratic(
          [
            ['x', 'x', 1],
            ['y', 'y', 1],
            ['x', 'y', 2],
          ],
          '<=',
          4,
        ),
      ],
      'OPTIMAL',
      'OPTIMAL',
    ],
    [
      'a row within the shift',
      [
        quadratic(
          [
            ['x', 'x', -1e-7],
            ['y', 'y', 1],
          ],
          '<=',
          4,
        ),
      ],
      'OPTIMAL',
      'OPTIMAL',
    ],
    [
      'an indefinite row',
      [
        quadratic(
          [
            ['x', 'x', 1],
            ['y', 'y', 1],
            ['x', 'y', 2.01],
          ],
          '<=',
          4,
        ),
      ],
      'Q_NOT_PSD',
      'Q_NOT_PSD',
    ],
    [
      'a negated cone',
      [
        quadratic(
          [
            ['x', 'x', -1],
            ['z', 'z', 1],
          ],
          '>=',
          1,
          { x: 2 },
        ),
      ],
      'OPTIMAL',
      'OPTIMAL',
    ],
    ['a hyperbola', [quadratic([['x', 'y', 1]], '>=', 1)], 'OPTIMAL', 'OPTIMAL'],
    [
      'a double cone',
      [
        quadratic(
          [
            ['x', 'x', 1],
            ['w', 'w', -1],
          ],
          '<=',
          0,
        ),
      ],
      'Q_NOT_PSD',
      'Q_NOT_PSD',
    ],
    [
      'a cone whose sign is a row',
      [
        quadratic(
          [
            ['x', 'x', 1],
            ['w', 'w', -1],
          ],
          '<=',
          0,
        ),
        row({ w: 1 }, '>='),
      ],
      'OPTIMAL',
      'OPTIMAL',
    ],
    ['an equality of binary products', [quadratic([['b', 'x', 1]], '=', 1)], 'OPTIMAL', 'OPTIMAL'],
    ['an equality', [quadratic([['x', 'x', 1]], '=', 1)], 'QCP_EQUALITY_CONSTRAINT', 'QCP_EQUALITY_CONSTRAINT'],
    ['a factor that a row fixes', [quadratic([['x', 'y', 1]], '<=', 3), row({ y: 1 }, '=', 2)], 'Q_NOT_PSD', 'OPTIMAL'],
    ['a row that always holds', [quadratic([['x', 'y', 1]], '<=', 16)], 'Q_NOT_PSD', 'OPTIMAL'],
  ])('%s', async (_, constraints, underZero, underOne) => {
    const outcomes = await Promise.all([0, 1, 2].map((setting) => outcomeOf({ constraints }, setting)));
    expect(outcomes).toEqual([underZero, underOne, 'OPTIMAL']);
  });

  test('an objective must bend the way that it is optimised', async () => {
    expect(await outcomeOf({ objective: { quadratic: [['x', 'x', 1]] } }, 0)).toBe('OPTIMAL');
    expect(await outcomeOf({ objective: { sense: 'maximize', quadratic: [['x', 'x', 1]] } }, 0)).toBe('Q_NOT_PSD');
  });

  test('an objective that passes by the shift is still solved globally', async () => {
    const model = { variables: [{ name: 'x', ub: 1e6 }], objective: { quadratic: [['x', 'x', -1e-7]] } };
    expectOptimal(await solve(model, { NonConvex: 0 }), -1e5);
  });
});

describe('a static approximation', () => {
  const model = (ub) => ({
    variables: [{ name: 'x', ub }, { name: 'y' }],
    objective: { linear: { y: 1 } },
    constraints: [{ type: 'pow', x: 'x', y: 'y', exponent: 2 }, row({ x: 1, y: 1 }, '>=', 3)],
  });

  test('is judged on its stand-in, and warns of the miss', async () => {
    // The one chord of x^2 that matters is y = 2x, which meets the row at x = 1.
    const result = await solve(model(4), { FuncNonlinear: 0, FuncPieces: 1, FuncPieceLength: 2 });
    expect(result).toMatchObject({ status: 'OPTIMAL', problemClass: 'MILP' });
    expect(result.objective).toBeGreaterThan(1.7);
    expect(result.violations.constraint).toBeLessThan(1e-6);
    expect(codesOf(result)).toEqual(['APPROXIMATION_MISS']);
  });

  test('with too many pieces is refused', async () => {
    const parameters = { FuncNonlinear: 0, FuncPieces: 1, FuncPieceLength: 1e-5 };
    expect(() => checkLimits(model(1000), parameters)).toThrow(InputError);
    await expect(solve(model(1000), parameters)).rejects.toMatchObject({ code: 'TOO_MANY_PIECES' });
  });
});

test('a model that rewards a larger 0-norm is told so', async () => {
  const result = await solve({
    variables: [{ name: 'x', ub: 0 }, { name: 'y', ub: 1 }, { name: 'r' }],
    objective: { sense: 'maximize', linear: { r: 1, y: -1 } },
    constraints: [{ type: 'norm', p: 0, result: 'r', vars: ['x', 'y'] }],
  });
  expectOptimal(result, 2);
  expect(codesOf(result)).toContain('ZERO_NORM_OVERCOUNTS');
});
