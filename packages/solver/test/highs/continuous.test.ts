import { solve } from '@tightbound/solver';
import { expect, test } from 'vitest';
import { Random } from '../lp/random-lps.ts';

test('an LP on which the simplex method drags on is finished by the interior-point method', async () => {
  const random = new Random(0);
  const names = Array.from({ length: 4000 }, (_, j) => `x${j}`);
  const cover = () => Object.fromEntries(random.sample(names.length, 12).map((j) => [names[j], 1]));
  const log: string[] = [];
  const { status, objective, duals } = await solve(
    {
      variables: names.map((name) => ({ name })),
      objective: { linear: Object.fromEntries(names.map((name) => [name, random.integer(1, 3)])) },
      constraints: Array.from({ length: 1500 }, () => ({ type: 'linear', linear: cover(), sense: '>=', rhs: 1 })),
    },
    {},
    { onLog: (line) => log.push(line) },
  );
  expect(log.at(-1)).toMatch(/interior-point method takes over/);
  expect(status).toBe('OPTIMAL');
  expect(duals.reduce((sum, dual) => sum + dual, 0)).toBeCloseTo(objective, 6);
});
