import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkModel, findPlainModel, type Model, packedOf, parseModel } from '../src/index.ts';
import { readPlain } from '../src/packed/packed-model.ts';

const bytesOf = (text: string): Uint8Array => new TextEncoder().encode(text);
const isPlain = (model: string): boolean => findPlainModel(bytesOf(`{"model":${model}}`)) !== undefined;

const MODEL = {
  name: 'mix',
  variables: [
    { name: 'x', lb: '-inf', ub: 4.5, start: 1 },
    { name: 'y', type: 'integer', lb: null, ub: 'inf', priority: 2, hint: -0.25 },
    { name: '__proto__' },
  ],
  objective: { sense: 'maximize', constant: 3, linear: { x: 1 }, quadratic: [['x', 'y', -2e-7]], expression: 5 },
  constraints: [
    { type: 'linear', name: 'cap', linear: { y: 2, x: 0 }, sense: '<=', rhs: 10 },
    { type: 'linear', sense: '==' },
    { type: 'quadratic', linear: { x: 1 }, quadratic: [['__proto__', 'y', 1]], sense: '>=' },
    { type: 'nonlinear', expression: { op: 'POW', args: [{ op: 'SIN', args: ['x'] }, 2] }, sense: '=', rhs: 1 },
    { type: 'nonlinear', name: 'def', expression: { op: 'PLUS', args: ['x', 1, 'y'] }, result: '__proto__' },
  ],
};
const TEXT = JSON.stringify(MODEL);

function sorted(_key: string, value: unknown): unknown {
  const isObject = typeof value === 'object' && value !== null && !Array.isArray(value);
  return isObject ? Object.fromEntries(Object.entries(value).sort()) : value;
}

describe('a plain model', () => {
  test.each([
    ['compact', TEXT],
    ['indented', JSON.stringify(MODEL, null, '\t')],
    ['with sorted keys', JSON.stringify(MODEL, sorted, 1)],
  ])('is read as it was written: %s', (_, text) => {
    const model = parseModel(bytesOf(text));
    expect(isPlain(text)).toBe(true);
    expect(packedOf(model)).toBeDefined();
    expect(structuredClone(model)).toStrictEqual(MODEL);
    expect(model.constraints?.map((row) => ({ ...row }))).toStrictEqual(MODEL.constraints);
  });

  test('lends its packed sums only to a copy that they fit', () => {
    const model = parseModel(bytesOf(TEXT));
    const { variables, constraints = [] } = model;
    const fits = (change: Partial<Model>): boolean => packedOf({ ...model, ...change }) !== undefined;
    expect(fits({ variables: variables.map((variable) => ({ ...variable, start: 0 })) })).toBe(true);
    expect(fits({ variables: variables.toReversed() })).toBe(false);
    expect(fits({ objective: undefined })).toBe(false);
    expect(fits({ constraints: constraints.slice(1) })).toBe(false);
    expect(fits({ constraints: undefined })).toBe(false);
  });

  test.each([
    ['"y":2,"x":0', '"y":2,"y":0'],
    ['"rhs":10', '"rhs":10,"rhs":10'],
    ['"op":"SIN"', '"op":"SIN","op":"SIN"'],
    ['"args":["x"]', '"args":["x"],"args":["x"]'],
    ['"name":"mix"', '"name":"mix","name":"mix"'],
    ['"ub":4.5', '"ub":-1e20'],
    ['"rhs":10', '"rhs":1e999'],
    ['-2e-7', '-2e308'],
    ['"y":2,', `"y":${'9'.repeat(310)},`],
    ['"priority":2', '"priority":2.5'],
    ['"op":"POW"', '"op":"SIGNPOW"'],
    ['"name":"def"', '"sense":"="'],
    ['"expression":5', '"expression":"x"'],
    ['"args":["x",1,', `"args":[${'1e299,'.repeat(30_000)}`],
    ['"expression":5', `"expression":${'{"op":"SIN","args":['.repeat(501)}1${']}'.repeat(501)}`],
  ])('is left to the full reader with %s changed', (part, other) => {
    expect(TEXT).toContain(part);
    expect(isPlain(TEXT.replace(part, other))).toBe(false);
  });

  test('is never one that the check refuses, whichever token is changed or dropped', () => {
    let accepted = 0;
    for (const text of [TEXT, JSON.stringify(MODEL, sorted)]) {
      const tokens = text.match(/"[^"]*"|[^\s"{}[\]:,]+|./g) ?? [];
      const others = [...new Set(tokens), '', '""', '01', '1.', '-', '1e', 'nul', '[]', '{}', '"lazy"', '"\n"'];
      for (let at = 0; at < tokens.length; at++)
        for (const other of others.filter((_, k) => text === TEXT || (k + at) % 4 === 0)) {
          const changed = tokens.with(at, other).join('');
          if (!isPlain(changed)) continue;
          accepted++;
          expect(JSON.parse(JSON.stringify(parseModel(bytesOf(changed))))).toEqual(checkModel(JSON.parse(changed)));
        }
    }
    expect(accepted).toBeGreaterThan(500);
  });
});

test('a number is read to the same bits as by JSON.parse', () => {
  const digits = fc.stringMatching(/^[1-9]\d{0,9}\.\d{1,20}(e-?\d{1,2})?$/);
  const printed = fc.double({ min: -1e3, max: 1e3, noNaN: true }).map(String);
  const halfway = [
    '9007199254740993',
    '9007199254740995',
    '4503599627370496.5',
    '4503599627370497.5',
    '5e-324',
    '0.000',
  ];
  const fractions = Array.from({ length: 20_000 }, (_, k) => String(Math.sin(k) * 10 ** ((k % 9) - 5)));
  const texts = [...fc.sample(fc.oneof(digits, printed), 5000), ...halfway, ...fractions];
  expect(texts.filter((text) => readPlain(bytesOf(text), (cursor) => cursor.number()) !== JSON.parse(text))).toEqual(
    [],
  );
});
