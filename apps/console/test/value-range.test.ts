import { expect, test } from 'vitest';
import { valueRange } from '../src/job/value-range.ts';

const rangeOf = (...rows) => valueRange(rows.map(([seconds, objective, bound]) => ({ seconds, objective, bound })));

test('the range holds a bound that comes only at the end', () => {
  expect(rangeOf([0, 200, null], [1, 200, 100])).toEqual([88, 212]);
});

test('a wild first solution does not flatten the plot', () => {
  expect(rangeOf([0, 1e9, null], [0.1, 200, 100], [5, 150, 150])).toEqual([76, 324]);
});

test('the range is never empty', () => {
  expect(rangeOf([0, null, null])).toEqual([0, 1]);
  expect(rangeOf([0, 0, 0])).toEqual([-1, 1]);
});
