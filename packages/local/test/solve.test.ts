import { ModelBuilder } from '@tightbound/client';
import { solve } from '@tightbound/local';
import { InputError, type Model } from '@tightbound/schema';
import { SolveError } from '@tightbound/solver';
import { expect, test } from 'vitest';
import { endlessModel } from '../../../apps/worker/test/support/models.ts';

const upTo = (ub: number): Model => ({
  variables: [{ name: 'x', ub }],
  objective: { sense: 'maximize', linear: { x: 1 } },
});

test('takes a model, a builder or a file', async () => {
  const builder = new ModelBuilder();
  builder.maximize(builder.variable('x', { ub: 2 }));
  const file = 'Maximize\n x\nSubject To\n x <= 3\nGenerals\n y\nEnd';
  expect(await solve(upTo(1))).toMatchObject({ status: 'OPTIMAL', objective: 1, values: { x: 1 } });
  expect(await solve(builder)).toMatchObject({ objective: 2 });
  expect(await solve({ file, format: 'lp' })).toMatchObject({ objective: 3, warnings: [{ code: 'UNUSED_VARIABLE' }] });
});

test('solves that overlap each get their own answer', async () => {
  const results = await Promise.all([1, 2, 3, 4].map((ub) => solve(upTo(ub))));
  expect(results.map(({ objective }) => objective)).toEqual([1, 2, 3, 4]);
});

test.each([
  ['/model/variables/0/upper', () => solve({ variables: [{ name: 'x', upper: 1 }] } as never)],
  ['/model', () => solve(undefined as never)],
  ['/parameters/MIPGap', () => solve(upTo(1), { MIPGap: -1 })],
  ['/options/explian', () => solve(upTo(1), {}, { explian: true } as never)],
  ['/options/start/x', () => solve(upTo(1), {}, { start: { x: NaN } })],
])('refuses a mistake at %s', async (pointer, call) => {
  const error = await call().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.errors[0].pointer).toBe(pointer);
});

test("the solver's errors keep their class and code", async () => {
  const concave: Model = { variables: [{ name: 'x', ub: 1 }], objective: { quadratic: [['x', 'x', -1]] } };
  const error = await solve(concave, { NonConvex: 0 }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(SolveError);
  expect(error.code).toBe('Q_NOT_PSD');
});

test('aborting keeps the best solution', async () => {
  const controller = new AbortController();
  const result = await solve(endlessModel(), {}, { signal: controller.signal, onIncumbent: () => controller.abort() });
  expect(result).toMatchObject({ status: 'INTERRUPTED', objective: expect.any(Number), values: expect.any(Object) });
});

test('a hook that throws ends its own solve and no later one', async () => {
  const onIncumbent = () => {
    throw new Error('from the hook');
  };
  await expect(solve(endlessModel(), {}, { onIncumbent })).rejects.toThrow('from the hook');
  expect(await solve(upTo(5))).toMatchObject({ objective: 5 });
});
