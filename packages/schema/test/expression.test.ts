import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { constantValues } from '../src/expression/constant-value.ts';
import { flattenExpression, InputError, MAX_NESTING, OPCODES } from '../src/index.ts';
import { issuesOf } from './issues.ts';

const point = new Map([
  ['x', 2],
  ['y', 3],
  ['flow[a,2]', 5],
  ['two words', 7],
  ['__proto__', 11],
  ['x-y', 13],
  ['sin', 17],
  ['größe', 19],
  ['a`b', 23],
]);
const index = new Map([...point.keys()].map((name, position) => [name, position]));
const flatten = (expression) => flattenExpression(expression, index);

function valueAtPoint(expression) {
  const { op, data, children } = flatten(expression);
  const values = [...point.values()];
  return constantValues({
    op: op.map((name) => (name === 'VARIABLE' ? 'CONSTANT' : name)),
    data: data.map((datum, node) => (op[node] === 'VARIABLE' ? values[datum] : datum)),
    children,
  })[0];
}

describe('text', () => {
  test.each([
    ['1 + x * y', 7],
    ['x - y - 1', -2],
    ['x - y + 1', 0],
    ['12 / x / y', 2],
    ['12 / x * y', 18],
    ['x ^ y ^ x', 512],
    ['x ** y * 2', 16],
    ['-x^2', -4],
    ['-2^2', -4],
    ['(-2)^2', 4],
    ['x^-1', 0.5],
    ['x^-x^2', 1 / 16],
    ['y * -x', -6],
    ['x - - + y', 5],
    ['.5e1 + 2. + 1E-1', 7.1],
    ['flow[a,2] * `two words`', 35],
    ['__proto__ + größe + `a``b`', 53],
    ['x-y', 13],
    ['x-y ', -1],
    ['two words', 7],
    ['sin + Sin(0)', 17],
    ['OPCODE_plus(x, y, 1)\n\t* SignPow(-x, 2)', -24],
  ])('%j is %d', (text, value) => expect(valueAtPoint(text)).toBeCloseTo(value, 12));

  test.each([
    ['', /character 1.*formula ends/],
    ['sin(x + 1', /character 10.*"\(" at character 4/],
    ['x + 1)', /character 6.*closes nothing/],
    ['2 x', /character 3.*needs its "\*"/],
    ['x(y)', /is a variable/],
    ['x <= 3', /"sense" and "rhs"/],
    ['ln(x)', /Did you mean "LOG"/],
    ['max(x, y)', /constraint of type "max"/],
    ['pow(x)', /POW takes two operands, but has 1/],
    ['1 + flow[a,3]', /character 5.*Did you mean "flow\[a,2\]"/],
    ['`x', /never closed/],
    ['(x, y)', /comma/],
    ['1e999', /too large/],
    ['constructor + 1', /no variable "constructor"/],
  ])('%j is refused', (text, message) => expect(issuesOf(() => flatten(text))[0].message).toMatch(message));

  test('any text is parsed or refused', () => {
    const token = fc.constantFrom(...'x y 1 . e ( ) [ ] ` , + - * / ^ ** sin pow é \n'.split(' '), ' ');
    const parses = (tokens) => {
      try {
        return flatten(tokens.join('')).op.length > 0;
      } catch (error) {
        return error instanceof InputError;
      }
    };
    fc.assert(fc.property(fc.array(token, { maxLength: 12 }), parses), { seed: 1, numRuns: 2000 });
  });
});

test('the three spellings of a tree agree', () => {
  const { tree } = fc.letrec((tie) => {
    const operation = (ops, minLength, maxLength) =>
      fc.record({ op: fc.constantFrom(...ops), args: fc.array(tie('operand'), { minLength, maxLength }) });
    return {
      operand: fc.oneof({ maxDepth: 3 }, fc.constantFrom('x', 'y', 0.5, -3), tie('tree')),
      tree: fc.oneof(
        operation(['PLUS', 'MULTIPLY'], 1, 3),
        operation(['MINUS', 'DIVIDE', 'POW', 'SIGNPOW'], 2, 2),
        operation(['UMINUS', 'SQUARE', 'SQRT', 'SIN', 'LOG2', 'LOGISTIC', 'TANH', 'ABS'], 1, 1),
      ),
    };
  });
  const asText = (node) => (node.op ? `${node.op.toLowerCase()}(${node.args.map(asText).join(', ')})` : `${node}`);
  const asArrays = (node, arrays = { opcode: [], data: [], parent: [] }, parent = -1) => {
    const code = OPCODES.indexOf(node.op ?? (typeof node === 'string' ? 'VARIABLE' : 'CONSTANT'));
    const at = arrays.opcode.push(code < 0 ? node.op : code) - 1;
    arrays.data.push(node.op ? -1 : node);
    arrays.parent.push(parent);
    for (const operand of node.args ?? []) asArrays(operand, arrays, at);
    return arrays;
  };
  const agree = (nested) => {
    expect(flatten(asText(nested))).toEqual(flatten(nested));
    expect(flatten(asArrays(nested))).toEqual(flatten(nested));
  };
  fc.assert(fc.property(tree, agree), { seed: 2, numRuns: 200 });
});

test("opcodes are Gurobi's", () => {
  // x0 - 3 x1
  expect(valueAtPoint({ opcode: [3, 1, 4, 0, 1], data: [-1, 0, -1, 3, 1], parent: [-1, 0, 0, 2, 2] })).toBe(-7);
  expect(OPCODES.join(' ')).toBe(
    'CONSTANT VARIABLE PLUS MINUS MULTIPLY DIVIDE UMINUS SQUARE SQRT SIN COS TAN POW EXP LOG LOG2 LOG10 LOGISTIC TANH SIGNPOW',
  );
});

test.each([
  [{ op: 'PLUS', args: [1, { op: 'SINE', args: ['x'] }] }, '/args/1/op', /"SIN"/],
  [{ op: 'PLUS', args: [] }, '/args', /one operand or more/],
  [{ op: 'PLUS', arg: [1] }, '/arg', /"args"/],
  [{ op: 'PLUS', args: ['x + y'] }, '/args/0', /no variable/],
  [{ op: 'PLUS', args: [null] }, '/args/0', /null/],
  [{ op: 'CONSTANT', args: [1] }, '/op', /array spelling/],
  [['x'], '', /a list/],
  [{ opcode: [], data: [], parent: [] }, '/opcode', /empty/],
  [{ opcode: [1], data: [0, 0], parent: [-1] }, '/data', /2 entries/],
  [{ opcode: [20], data: [0], parent: [-1] }, '/opcode/0', /0 to 19/],
  [{ opcode: [0], data: ['x'], parent: [-1] }, '/data/0', /finite number/],
  [{ opcode: [1], data: [0.5], parent: [-1] }, '/data/0', /no variable 0.5/],
  [{ opcode: [9, 1], data: [[], 0], parent: [-1, 0] }, '/data/0', /Write -1/],
  [{ opcode: [1], data: [0], parent: [0] }, '/parent/0', /root/],
  [{ opcode: [1, 1], data: [0, 0], parent: [-1, -1] }, '/parent/1', /before its children/],
  [{ opcode: [1, 1], data: [0, 0], parent: [-1, 0] }, '/opcode/0', /VARIABLE takes no operands/],
])('%j is refused at %j', (expression, pointer, message) => {
  expect(issuesOf(() => flatten(expression))).toEqual([{ pointer, message: expect.stringMatching(message) }]);
});

describe('depth', () => {
  const nestings = {
    nested: (depth) => Array.from({ length: depth }).reduce((inner) => ({ op: 'ABS', args: [inner] }), 'x'),
    calls: (depth) => `${'abs('.repeat(depth)}x${')'.repeat(depth)}`,
    brackets: (depth) => `${'-('.repeat(depth)}x${')'.repeat(depth)}`,
    signs: (depth) => `${'-'.repeat(depth)}x`,
    powers: (depth) => `x${'^1'.repeat(depth)}`,
  };

  test.each(Object.entries(nestings))('%s may reach the limit, but not pass it', (_name, nest) => {
    expect(valueAtPoint(nest(MAX_NESTING))).toBe(2);
    for (const depth of [MAX_NESTING + 1, 100_000]) {
      expect(issuesOf(() => flatten(nest(depth)))[0].message).toMatch(/nesting.*500/);
    }
  });

  test('long chains are no nesting', () => {
    expect(valueAtPoint(`x${' + y - 1'.repeat(50_000)}`)).toBe(100_002);
    expect(valueAtPoint(`y${' * x / 2'.repeat(50_000)}`)).toBe(3);
  });

  test('arrays have no limit', () => {
    const opcode = [...Array(100_000).fill('UMINUS'), 'VARIABLE'];
    expect(valueAtPoint({ opcode, data: opcode.map(() => 1), parent: opcode.map((_, node) => node - 1) })).toBe(3);
  });
});
