import { solve } from '@tightbound/solver';
import { expect, test } from 'vitest';
import { free, marketSplit, row, twoRows } from './models.ts';
import { KINDS, randomModel } from './random-models.ts';

const explained = (model, parameters = {}, hooks = {}) =>
  solve(model, { TimeLimit: 100, ...parameters }, { explain: true, ...hooks });
const bounds = (...list) => list.map((text) => ({ variable: text.split('.')[0], side: text.split('.')[1] }));

function partOf(model, conflict) {
  const side = (variable, key) =>
    conflict.bounds.some((bound) => bound.variable === variable.name && bound.side === key) ? variable[key] : null;
  return {
    variables: model.variables.map((variable) => ({ ...variable, lb: side(variable, 'lb'), ub: side(variable, 'ub') })),
    constraints: conflict.constraints.map((i) => model.constraints[i]),
  };
}

test.each([
  [
    'rows and a default bound',
    { ...twoRows(), constraints: [...twoRows().constraints, row({ y: 1 }, '>=', 5)] },
    [0, 2],
    bounds('x.lb'),
  ],
  [
    'crossed bounds',
    { variables: [{ name: 'w' }, { name: 'x', lb: 2, ub: 1 }], constraints: [row({ w: 1 }, '<=', 1)] },
    [],
    bounds('x.lb', 'x.ub'),
  ],
  [
    'an empty row',
    { variables: [{ name: 'x' }], constraints: [row({ x: 1 }, '<=', 1), row({ x: 0 }, '>=', 1)] },
    [1],
    [],
  ],
  [
    'integrality',
    { ...twoRows('integer'), constraints: [...twoRows().constraints, row({ x: 2, y: -2 }, '=', 1)] },
    [2],
    [],
  ],
  ['the binary type', { variables: [{ name: 'b', type: 'binary' }], constraints: [row({ b: 1 }, '>=', 2)] }, [0], []],
  [
    'a constraint that makes a binary',
    { variables: free('b', 'c'), constraints: [row({ b: 1 }, '>=', 2), { type: 'or', result: 'c', vars: ['b'] }] },
    [0, 1],
    [],
  ],
  [
    'a semi type',
    { variables: [{ name: 's', type: 'semicontinuous', lb: 2, ub: 5 }], constraints: [row({ s: 1 }, '=', 1)] },
    [0],
    bounds('s.lb'),
  ],
  [
    'a result that keeps its bound',
    { variables: [{ name: 'x', lb: 0.1, ub: 0.5 }, { name: 'y' }], constraints: [{ type: 'log', x: 'x', y: 'y' }] },
    [0],
    bounds('x.ub', 'y.lb'),
  ],
  [
    'the domain of the objective',
    { variables: [{ name: 'x', lb: -5, ub: -1 }], objective: { expression: 'sqrt(x)' } },
    [],
    bounds('x.ub'),
  ],
])('names %s', async (_, model, constraints, named) => {
  expect((await explained(model)).conflict).toEqual({ constraints, bounds: named, minimal: true });
});

test('under a static approximation it names what the user wrote, not the bounds that the stand-in got', async () => {
  const model = {
    variables: [{ name: 'x' }, { name: 'y', lb: 30 }],
    constraints: [{ type: 'pow', x: 'x', y: 'y', exponent: 2 }, row({ x: 1 }, '<=', 4)],
  };
  const { conflict } = await explained(model, { FuncNonlinear: 0, FuncPieces: -1, FuncPieceError: 5 });
  expect(conflict).toEqual({ constraints: [0, 1], bounds: bounds('x.lb', 'y.lb'), minimal: true });
});

test('is null for a feasible model, and absent unless asked for', async () => {
  expect((await explained(twoRows())).conflict).toBeNull();
  expect(await solve({ variables: [{ name: 'x', ub: -1 }] })).not.toHaveProperty('conflict');
});

test('finds a chain of 2,000 rows among as many others', async () => {
  const steps = Array.from({ length: 2000 }, (_, j) => j);
  const constraints = steps.flatMap((j) => [
    row({ [`t${j + 1}`]: 1, [`t${j}`]: -1 }, '>=', 1),
    row({ [`t${j}`]: 1, [`u${j}`]: -1 }, '<='),
  ]);
  const variables = [
    { name: 't0' },
    ...steps.flatMap((j) => [{ name: `t${j + 1}`, lb: null, ub: j === 1999 ? 1999 : null }, { name: `u${j}` }]),
  ];
  const { conflict } = await explained({ variables, constraints });
  expect(conflict).toEqual({
    constraints: steps.map((j) => 2 * j),
    bounds: bounds('t0.lb', 't2000.ub'),
    minimal: true,
  });
});

test('cut short, it names a larger conflict and says so', async () => {
  const model = marketSplit(8, 2);
  model.constraints.push(row({ x0: 2, x1: 2 }, '=', 1));
  let explaining = false;
  const onLog = (message) => (explaining ||= message.includes('conflict'));
  const { status, conflict } = await explained(model, {}, { onLog, shouldStop: () => explaining });
  expect(status).toBe('INFEASIBLE');
  expect(conflict).toMatchObject({ constraints: [0, 1, 2], minimal: false });
});

test.each(Object.keys(KINDS))(
  'the conflict of a random model with %s is infeasible, and needs all its members',
  async (kind) => {
    let [model, conflict] = [];
    for (let seed = 0; !conflict?.constraints.length; seed++) {
      model = { ...randomModel(seed, kind, ['equality', 'indicator', 'sos1']), objective: {} };
      ({ conflict } = await explained(model));
    }
    const statusOf = async (members) => (await solve(partOf(model, members), { TimeLimit: 100 })).status;
    expect(conflict.minimal).toBe(true);
    expect(await statusOf(conflict)).toBe('INFEASIBLE');
    for (const key of ['constraints', 'bounds'])
      for (const member of conflict[key])
        expect(await statusOf({ ...conflict, [key]: conflict[key].filter((other) => other !== member) })).toBe(
          'OPTIMAL',
        );
  },
);
