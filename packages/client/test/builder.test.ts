import { checkModel, flattenExpression } from '@tightbound/schema';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ModelBuilder, sum } from '../src/index.ts';

function setUp() {
  const model = new ModelBuilder();
  const [x, y, z] = ['x', 'y', 'z'].map((name) => model.variable(name, { lb: -Infinity }));
  return { model, x, y, z, constraints: () => checkModel(model.toJSON()).constraints };
}

test('both sides of a comparison are gathered into the simplest kind of constraint', () => {
  const { model, x, y, constraints } = setUp();
  expect(model.add(x.times(3).plus(1), '<=', y.minus(x).dividedBy(2).plus(7), 'row')).toBe(0);
  expect(model.add(4, '>=', x.minus(y).squared())).toBe(1);
  model.add(x.times(y).plus(x), '=', y.times(x));
  model.add(x.sin(), '>=', 0.5);
  expect(constraints()).toEqual([
    { name: 'row', type: 'linear', linear: { x: 3.5, y: -0.5 }, sense: '<=', rhs: 6 },
    {
      type: 'quadratic',
      linear: {},
      quadratic: [
        ['x', 'x', -1],
        ['x', 'y', 2],
        ['y', 'y', -1],
      ],
      sense: '>=',
      rhs: -4,
    },
    { type: 'linear', linear: { x: 1 }, sense: '=', rhs: 0 },
    {
      type: 'nonlinear',
      expression: { opcode: ['SIN', 'VARIABLE'], data: [-1, 'x'], parent: [-1, 0] },
      sense: '>=',
      rhs: 0.5,
    },
  ]);
});

test('a domain survives a factor of zero', () => {
  const { model, x, constraints } = setUp();
  model.add(x.log().times(0), '<=', 1);
  model.add(x.dividedBy(x), '<=', 1);
  expect(constraints().map(({ type }) => type)).toEqual(['nonlinear', 'nonlinear']);
});

test('every other kind of constraint, and each function, passes the schema', () => {
  const { model, x, y, z, constraints } = setUp();
  const [a, b, c] = ['a', 'b', 'c'].map((name) => model.binary(name));
  const points = [
    [0, 0],
    [1, 2],
  ];
  model.indicator(a, 0, x.plus(2), '<=', y);
  model.sos1([x, y]);
  model.sos2([x, y, z]);
  model.max(z, [x, 1, y, 5]);
  model.min(z, [x, y]);
  model.abs(z, x);
  model.and(c, [a, b]);
  model.or(c, [a, b]);
  model.norm(z, [x, y], 'inf');
  model.pwl(y, x, points);
  model.function(y, x, { type: 'pow', exponent: 1.5, options: { FuncPieces: 4 } }, 'curve');
  expect(constraints()).toEqual([
    { type: 'indicator', var: 'a', value: 0, linear: { x: 1, y: -1 }, sense: '<=', rhs: -2 },
    { type: 'sos1', vars: ['x', 'y'] },
    { type: 'sos2', vars: ['x', 'y', 'z'] },
    { type: 'max', result: 'z', vars: ['x', 'y'], constant: 5 },
    { type: 'min', result: 'z', vars: ['x', 'y'] },
    { type: 'abs', result: 'z', var: 'x' },
    { type: 'and', result: 'c', vars: ['a', 'b'] },
    { type: 'or', result: 'c', vars: ['a', 'b'] },
    { type: 'norm', result: 'z', vars: ['x', 'y'], p: 'inf' },
    { type: 'pwl', x: 'x', y: 'y', points },
    { name: 'curve', type: 'pow', x: 'x', y: 'y', exponent: 1.5, options: { FuncPieces: 4 } },
  ]);

  const functions = ['sqrt', 'abs', 'exp', 'log', 'log2', 'log10', 'sin', 'cos', 'tan', 'tanh', 'logistic'];
  model.maximize(sum([...functions.map((name) => x[name]()), x.signpow(2)]), { piecewise: [{ var: x, points }] });
  const { expression, piecewise } = checkModel(model.toJSON()).objective;
  expect(piecewise).toEqual([{ var: 'x', points }]);
  expect(expression.opcode.filter((_, node) => expression.parent[node] === 0)).toEqual(
    [...functions, 'signpow'].map((name) => name.toUpperCase()),
  );
});

test('what is written has the value of what was built', () => {
  const at = { x: 1.5, y: -2, z: 0.25 };
  const names = Object.keys(at);
  const ARITHMETIC = { plus: (a, b) => a + b, minus: (a, b) => a - b, times: (a, b) => a * b };
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(...names, -2, 0, 3),
      fc.tuple(fc.constantFrom('plus', 'minus', 'times'), tie('tree'), tie('tree')),
      fc.tuple(fc.constantFrom('pow', 'dividedBy'), tie('tree'), fc.constantFrom(1, 2, 3)),
    ),
  }));
  const apply = (op, a, b) => ({ ...ARITHMETIC, pow: Math.pow, dividedBy: (p, q) => p / q })[op](a, b);
  const direct = (node) =>
    Array.isArray(node) ? apply(node[0], direct(node[1]), direct(node[2])) : (at[node] ?? node);
  const written = ({ constant = 0, linear = {}, quadratic = [], expression = 0 }) => {
    const { op, data, children } = flattenExpression(expression, new Map(names.map((name, index) => [name, index])));
    const METHODS = { PLUS: 'plus', MINUS: 'minus', MULTIPLY: 'times', POW: 'pow', DIVIDE: 'dividedBy' };
    const value = (node) => {
      if (op[node] === 'CONSTANT') return data[node];
      if (op[node] === 'VARIABLE') return at[names[data[node]]];
      return children[node].map(value).reduce((a, b) => apply(METHODS[op[node]], a, b));
    };
    const terms = [
      ...Object.entries(linear).map(([name, c]) => c * at[name]),
      ...quadratic.map(([a, b, c]) => c * at[a] * at[b]),
    ];
    return terms.reduce((a, b) => a + b, constant + value(0));
  };
  const property = fc.property(tree, (root) => {
    const { model, ...variables } = setUp();
    const operand = (node) => (typeof node === 'number' ? node : build(node));
    const build = (node) =>
      Array.isArray(node) ? build(node[1])[node[0]](operand(node[2])) : (variables[node] ?? sum([node]));
    model.minimize(build(root));
    const expected = direct(root);
    expect(Math.abs(written(model.toJSON().objective) - expected)).toBeLessThanOrEqual(1e-9 * (1 + Math.abs(expected)));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('a sum built term by term may be long', () => {
  const { model, x, constraints } = setUp();
  let total = sum([]);
  for (let term = 0; term < 50_000; term++) total = total.plus(x);
  model.add(total, '<=', 1);
  model.add(total.plus(x.exp()), '<=', 1);
  expect(constraints()).toMatchObject([{ linear: { x: 50_000 } }, { type: 'nonlinear' }]);
});

test('mistakes are named where they are made', () => {
  const { model, x, y } = setUp();
  expect(() => 2 * x).toThrow('x.times(2)');
  expect(() => x.times(Number.NaN)).toThrow('got NaN');
  expect(() => model.add(x, '<=', undefined)).toThrow('got undefined');
  expect(() => model.variable('x')).toThrow('already a variable named "x"');
  expect(() => model.abs(y, x.plus(1))).toThrow('takes a variable');
  expect(() => model.indicator(y, 1, x.squared(), '<=', 1)).toThrow('linear comparison');
});
