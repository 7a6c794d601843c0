import { checkModel } from '@tightbound/schema';
import { solve } from '@tightbound/solver';
import { expect, test } from 'vitest';
import { judge } from '../../race/judge/judge.ts';
import { generateCases } from '../generate.ts';

test('each class has at least three families, and every model is well formed', () => {
  const cases = [...generateCases(1, [1])];
  for (const { model } of cases) checkModel(JSON.parse(JSON.stringify(model)));
  for (const group of ['lp', 'milp', 'convex', 'qcp', 'nlp', 'general', 'sos']) {
    expect(cases.filter((item) => item.group === group).length).toBeGreaterThanOrEqual(3);
  }
});

test.each([...generateCases(1, [0])])('the toy $name has a solution that the judge accepts', async (item) => {
  const result = await solve(item.model, { NodeLimit: 20 });
  expect(result.values).not.toBeNull();
  expect(judge(item, { ...result, peakMb: null }).verdict).not.toBe('wrong');
});

test('the seed alone decides a model', () => {
  const texts = (seed: number) => Array.from(generateCases(seed, [0]), (item) => JSON.stringify(item.model));
  expect(texts(5)).toEqual(texts(5));
  expect(texts(6).filter((text) => texts(5).includes(text))).toEqual([]);
});
