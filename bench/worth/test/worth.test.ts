import { checkModel } from '@tightbound/schema';
import { expect, test } from 'vitest';
import { TECHNIQUES } from '../../../packages/solver/src/driver/techniques.ts';
import { type Run, study } from '../study.ts';
import { type Row, tableOf } from '../table.ts';

const TERMS = { work: 0.1, seed: 0 };
const names = ['a', 'b', 'c', 'd', 'e'];
/** A cut through a cycle of five has at most four of its edges. */
const model = checkModel({
  variables: names.map((name) => ({ name, type: 'binary' })),
  objective: {
    sense: 'maximize',
    linear: Object.fromEntries(names.map((name) => [name, 2])),
    quadratic: names.map((name, k) => [name, names[(k + 1) % 5], -2]),
  },
});

test('finds the technique that acts among the idle ones', async () => {
  const { base, without, faults } = await study(
    { model, expect: { status: 'OPTIMAL', objective: 4 } },
    TECHNIQUES,
    TERMS,
  );
  expect([base.verdict, without.elimination?.verdict, faults]).toEqual(['solved', 'solved', []]);
  expect(without).not.toHaveProperty('barrier');
});

test('judges the answers with and without a technique', async () => {
  const { faults } = await study({ model, expect: { status: 'OPTIMAL', objective: 5 } }, ['elimination'], TERMS);
  expect(faults).toEqual([expect.stringMatching(/^with all/), expect.stringMatching(/^without elimination/)]);
});

test('gives each family the same weight', () => {
  const run = (work: number, verdict: Run['verdict'] = 'solved'): Run => ({
    verdict,
    work: work - 0.02,
    seconds: 1,
    primalGap: 0,
    dualGap: 0,
  });
  const row = (name: string, other: Run): Row => ({ name, seed: 0, faults: [], base: run(1), without: { mir: other } });
  const rows = [row('flay1', run(16, 'open')), row('flay2', run(16)), row('slay1', run(0.25))];
  const [, line] = tableOf(rows, ['mir']).split('\n');
  expect(line.split(/ +/)).toEqual(['mir', '3', '2', '2.00', '1.00', '-', '-', '1', '0', '1', '1']);
});
