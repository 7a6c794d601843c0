import { expect, test } from 'vitest';
import { parseJsonText } from '../src/json/read.ts';
import { mayRepeatKeys } from '../src/json/scan.ts';

const objectOf = (keys) => `{${keys.map((key) => `"${key}" : 1`).join()}}`;
const names = (count) => Array.from({ length: count }, (_, k) => `x${k}`);

test.each([2, 24, 25, 5000])('a repeat is found among %i keys, and none where there is none', (count) => {
  expect(mayRepeatKeys(objectOf(names(count)))).toBe(false);
  expect(() => parseJsonText(objectOf([...names(count - 1), 'x0']))).toThrow('"x0" appears twice');
});

test.each([
  ['x', '\\u0078'],
  ['a/b', 'a\\/b'],
  ['\\n', '\\u000A'],
  ['\\"', '\\u0022'],
  ['\\\\', '\\u005c'],
  ['', ''],
])('"%s" and "%s" are one key', (...keys) => {
  expect(() => parseJsonText(objectOf(keys))).toThrow('appears twice');
});

test('keys are compared within their own object, across the objects between them', () => {
  expect(mayRepeatKeys('{"a":{"a":"a","b":[{"b":1},{"b":"\\"b\\":}"}]},"b":2}')).toBe(false);
  expect(() => parseJsonText('{"a":{"b":[{"c":1}]},"a":2}')).toThrow('"a" appears twice');
});
