import { solve } from '@tightbound/solver';
import { expect, test } from 'vitest';
import { decodeJson, encodeJson, encodeResult, encodeSolution } from '../src/json-bytes.ts';
import { listedValues } from '../src/listed-values.ts';

test('a result and its solution, whose values are printed once, read as JSON.stringify has them', async () => {
  const names = ['crème', '__proto__', '"values":', '7'];
  const result = await solve({ variables: names.map((name, lb) => ({ name, lb, ub: lb })) });
  const { objective, values } = result;
  expect(Object.entries(values).sort()).toEqual(names.map((name, value) => [name, value]).sort());
  expect(encodeResult(result)).toEqual(encodeJson(result));
  expect(encodeSolution(objective, values)).toEqual(encodeJson({ objective, values }));
});

test.each([[[]], [['x']], [['crème', '__proto__', '","', '\\', 'a\\"\n', '\ud800', '7']]])(
  'values that are kept as lists print and read as an object does: %j',
  async (names) => {
    const model = { variables: names.map((name, k) => ({ name, lb: k / 3, ub: k / 3 })) };
    const [plain, listed] = [await solve(model), await solve(model, {}, { nameValues: listedValues })];
    expect(decodeJson(encodeResult(listed))).toEqual(decodeJson(encodeJson({ ...plain, seconds: listed.seconds })));
    const point = names.map((_, k) => k);
    for (const read of [Object.entries, JSON.stringify, (values) => names.map((name) => values[name])])
      expect(read(listedValues(names, point))).toEqual(read(Object.fromEntries(names.map((name, k) => [name, k]))));
  },
);
