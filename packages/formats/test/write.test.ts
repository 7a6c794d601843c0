import { readSolution, writeModel, writeSolution } from '@tightbound/formats';
import { checkModel, type Model } from '@tightbound/schema';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fixture, normalForm, read } from './helpers.ts';

const AWKWARD = [
  'x[1,2]',
  'x(1,2)',
  'a b',
  'a_b',
  'End',
  'st',
  'free',
  'RHS',
  'MAX',
  'S1',
  '1e5',
  'inf',
  '-x',
  'a\nb',
  '\\',
  '*',
  '$',
  '#',
  '"',
  "'MARKER'",
  '__proto__',
  '__pwl(x)',
  'objective',
  'R0',
  'é',
  '\ud800',
  'x'.repeat(255),
  `[${'y'.repeat(253)}]`,
];
const name = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.string({ unit: 'binary', minLength: 1, maxLength: 6 }),
  fc.string({ minLength: 1 }),
);
const number = fc.oneof(
  fc.integer({ min: -3, max: 3 }),
  fc.double({ min: 1e-30, max: 1e15, noNaN: true }),
  fc.double({ min: -1e15, max: -1e-30, noNaN: true }),
);

const models = fc.uniqueArray(name, { minLength: 2, maxLength: 6 }).chain((names) => {
  const variable = fc.constantFrom(...names);
  const linear = fc.array(fc.tuple(variable, number), { maxLength: 4 }).map(Object.fromEntries);
  const quadratic = fc.array(fc.tuple(variable, variable, fc.integer({ min: -9, max: 9 })), {
    minLength: 1,
    maxLength: 3,
  });
  const row = { linear, sense: fc.constantFrom('<=', '>=', '='), rhs: number };
  const vars = fc.uniqueArray(variable, { minLength: 1 });
  const kind = (types: string[], keys: object) => fc.record({ type: fc.constantFrom(...types), name, ...keys });
  const constraint = fc.oneof(
    kind(['linear'], row),
    kind(['quadratic'], { ...row, quadratic }),
    kind(['sos1', 'sos2'], { vars: fc.constant(names.slice(0, 2)), weights: fc.constant([-1, 2.5]) }),
    kind(['max', 'min'], { result: variable, vars, constant: number }),
    kind(['norm'], { result: variable, vars, p: fc.constantFrom(0, 1, 2, 'inf') }),
    kind(['pwl'], {
      x: variable,
      y: variable,
      points: fc.tuple(fc.tuple(fc.constant(-1), number), fc.tuple(fc.constant(1), number)),
    }),
    kind(['pow'], { x: variable, y: variable, exponent: number }),
    kind(['loga', 'expa'], { x: variable, y: variable, base: fc.constantFrom(1e-7, 2.5, 1e21) }),
    kind(['log', 'logistic', 'cos', 'tan'], { x: variable, y: variable }),
  );
  const bound = fc.oneof(number, fc.constant(null));
  const type = fc.constantFrom('continuous', 'integer', 'semicontinuous', 'semiinteger');
  return fc.record({
    name,
    variables: fc.tuple(...names.map((given) => fc.record({ name: fc.constant(given), type, lb: bound, ub: bound }))),
    objective: fc.record({ sense: fc.constantFrom('minimize', 'maximize'), constant: number, linear, quadratic }),
    constraints: fc.uniqueArray(constraint, { maxLength: 6, selector: (c) => c.name }),
  });
});

describe.each(['lp', 'mps'] as const)('%s', (format) => {
  const again = (model: Model) => read(writeModel(checkModel(model), format), format).model;

  test('keeps every construct', () => {
    const { model } = read(fixture('every-kind.lp'), 'lp');
    expect(normalForm(again(model))).toEqual(normalForm(model));
    expect(again(model).name).toBe('every kind');
  });

  test('keeps every name and every digit', () => {
    const property = fc.property(models, (model) => {
      expect(normalForm(again(model as Model))).toEqual(normalForm(model as Model));
    });
    fc.assert(property, { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 400) });
  });

  // |x| + (x - 1, extended) + 2x is -3 at -1, -1 at 0, 3 at 1 and 7 at 2.
  test("sums a variable's linear cost and piecewise terms", () => {
    const piecewise = [
      {
        var: 'x',
        points: [
          [-1, 1],
          [0, 0],
          [1, 1],
        ],
      },
      {
        var: 'x',
        points: [
          [1, 0],
          [2, 1],
        ],
      },
    ];
    const { objective } = again({ variables: [{ name: 'x' }], objective: { linear: { x: 2 }, piecewise } } as Model);
    expect(objective).toEqual({
      sense: 'minimize',
      linear: {},
      piecewise: [
        {
          var: 'x',
          points: [
            [-1, -3],
            [0, -1],
            [1, 3],
            [2, 7],
          ],
        },
      ],
    });
  });

  test('writes all four piece options when one is overridden', () => {
    const constraints = [{ type: 'sin', x: 'x', y: 'x', options: { FuncPieceRatio: 0 } }];
    expect(again({ variables: [{ name: 'x' }], constraints } as Model).constraints).toMatchObject([
      { options: { FuncPieces: -2, FuncPieceLength: 0.01, FuncPieceError: 0.001, FuncPieceRatio: 0 } },
    ]);
  });

  test('takes a tree of any depth', () => {
    const depth = 30_000;
    const opcode = [...Array(depth).fill('UMINUS'), 'VARIABLE'];
    const expression = {
      opcode,
      data: opcode.map((op) => (op === 'VARIABLE' ? 'x' : -1)),
      parent: opcode.map((_, node) => node - 1),
    };
    const constraints = [{ type: 'nonlinear' as const, name: 'deep', result: 'x', expression }];
    expect(again({ variables: [{ name: 'x' }], constraints }).constraints).toEqual(constraints);
  });
});

test('LP names are ones that SCIP and HiGHS can read', () => {
  const text = writeModel({ variables: ['x[1,2]', 'inflow', 'a/b', 'st'].map((given) => ({ name: given })) }, 'lp');
  expect(text).toContain(' objective: 0 x(1,2) + 0 _inflow + 0 a_b + 0 _st\n');
});

test('MPS states both bounds where readers have different defaults', () => {
  const text = writeModel(
    {
      variables: [
        { name: 'n', type: 'integer' },
        { name: 'x', ub: -1 },
      ],
    },
    'mps',
  );
  expect(text.replace(/ +/g, ' ')).toContain('BOUNDS\n LO BND1 n 0\n PL BND1 n\n LO BND1 x 0\n UP BND1 x -1\n');
});

describe('solutions', () => {
  test('.sol is as Gurobi writes it', () => {
    expect(writeSolution({ objective: 1.5, values: { x: 1, 'y[a]': -2e-9 } }, 'sol')).toBe(
      '# Objective value = 1.5\nx 1\ny[a] -2e-9\n',
    );
  });

  test.each(['sol', 'json'] as const)('%s reads back with any name', (format) => {
    const values = Object.fromEntries([...AWKWARD, ' x', 'x ', 'x 1'].map((key, index) => [key, index / 3]));
    const text = writeSolution({ objective: 0, values }, format);
    expect(Object.entries(readSolution(Buffer.from(text), format))).toEqual(Object.entries(values));
  });

  test('a broken .sol is refused at its place', () => {
    expect(() => readSolution(Buffer.from('# start\nx 1\ny 1,5\n'), 'sol')).toThrow(/line 3, column 3/);
  });

  test.each([
    ['x[1]', 'x[1]'],
    ['x[1,2]', '"x[1,2]"'],
    ['say "a"\nb', '"say ""a""\nb"'],
    ['=1+1', `"'=1+1"`],
    ['-x', `"'-x"`],
    ['@SUM(A1)', `"'@SUM(A1)"`],
    ['\t=1', `"'\t=1"`],
    ['007', `"'007"`],
  ])('in CSV the name %j stays text', (key, cell) => {
    expect(writeSolution({ objective: 0, values: { [key]: -1 } }, 'csv')).toBe(`name,value\n${cell},-1\n`);
  });
});
