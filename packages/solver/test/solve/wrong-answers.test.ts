import { checkModel } from '@tightbound/schema';
import { solve } from '@tightbound/solver';
import { describe, expect, test } from 'vitest';
import { bestOnGrid, disguised, KINDS, randomModel } from './random-models.ts';
import { expectNear, expectSound, signOf } from './reference.ts';

const MODELS_OF_EACH_KIND = 6;
const LINEAR_KINDS = ['linear', 'equality', 'sos1', 'sos2', 'indicator', 'max', 'abs', 'pwl'];

async function solved(model, parameters = {}) {
  const result = await solve(checkModel(model), { TimeLimit: 100, ...parameters });
  expectSound(model, result);
  return result;
}

function expectSameAnswer(result, first) {
  expect(result.status).toBe(first.status);
  if (first.status === 'OPTIMAL') expectNear(result.objective, first.objective, 3e-4);
}

// The solver's own point is checked, so it cannot be too good; the grid shows whether it, or the bound, is not good enough.
describe.each(Object.keys(KINDS).map((kind, k) => [kind, 1000 * k]))('a random model with %s', (kind, base) => {
  test.each(Array.from({ length: MODELS_OF_EACH_KIND }, (_, i) => base + i))('seed %i', async (seed) => {
    const model = randomModel(seed, kind);
    const best = bestOnGrid(model);
    const result = await solved(model);
    expect(best < Infinity ? ['OPTIMAL'] : ['OPTIMAL', 'INFEASIBLE']).toContain(result.status);
    if (best < Infinity)
      expect(signOf(model) * result.bound).toBeLessThanOrEqual(best + 1e-6 * Math.max(1, Math.abs(best)));

    expectSameAnswer(await solved(model, { Presolve: 0 }), result);
    expectSameAnswer(await solved(disguised(model, seed), { Seed: seed + 1, MIPFocus: seed % 4 }), result);
    if (result.status !== 'OPTIMAL') return;
    const margin = signOf(model) * 0.01 * Math.max(1, Math.abs(result.objective));
    if (seed % 2 === 0) expectSameAnswer(await solved(model, { Cutoff: result.objective + margin }), result);
    else expect((await solved(model, { Cutoff: result.objective - margin })).status).toBe('CUTOFF');
  });
});

describe.each([1, 2])('sets of type %i', (type) => {
  test.each(Array.from({ length: 15 }, (_, i) => 50_000 * type + i))(
    'agree across encodings, seed %i',
    async (seed) => {
      const model = randomModel(seed, `sos${type}`, LINEAR_KINDS);
      // The logarithmic encodings need members that are not negative.
      if (seed % 2 === 0)
        for (const variable of model.variables)
          if (variable.type !== 'binary' && !(variable.lb > 0)) Object.assign(variable, { lb: 0, ub: 3 });
      const branched = await solved(model, { [`PreSOS${type}BigM`]: 0 });
      for (const encoding of [0, 1, 2, 3])
        expectSameAnswer(
          await solved(model, { [`PreSOS${type}BigM`]: 1e4, [`PreSOS${type}Encoding`]: encoding }),
          branched,
        );
    },
  );
});
