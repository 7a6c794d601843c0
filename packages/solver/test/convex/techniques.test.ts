import { checkModel, resolveParameters } from '@tightbound/schema';
import { describe, expect, test } from 'vitest';
import { Context } from '../../src/context/context.ts';
import { solveWith } from '../../src/driver/solve.ts';
import { PLUGINS } from '../../src/driver/techniques.ts';
import { costAt, evaluateTerms, rowsHold } from '../../src/ir/evaluate.ts';
import { lowerModel } from '../../src/ir/lower/lower-model.ts';
import { freeCount } from '../../src/ir/problem.ts';
import { probeRoot } from '../../src/search/node/root-probing.ts';
import { Separation } from '../../src/search/node/separation.ts';
import { violationOf } from '../../src/search/relaxation/cut.ts';
import { CutPool } from '../../src/search/relaxation/cut-pool.ts';
import { SearchState } from '../../src/search/state.ts';
import { presolve } from '../../src/transform/presolve/presolve.ts';
import { reformulate } from '../../src/transform/reformulate/reformulate.ts';
import { Dice } from '../solve/random-models.ts';
import { expectNear, expectSound } from '../solve/reference.ts';
import { modelOf } from '../traps/shorthand.ts';
import { FAMILIES } from './families.ts';

const SEEDS = [1, 2, 3, 4];
const parameters = resolveParameters({ DualReductions: 0 });
/** With no incumbent, every feasible point is wanted. */
const context = new Context({ parameters });

/** Free columns at random in the box, often at its lower end or at zero, as on/off variables have to be. */
function sample({ lower, upper, integer }, count, dice) {
  return Array.from({ length: count }, (_, j) => {
    const value = lower[j] + Math.max(0, 1.5 * dice.next() - 0.5) * Math.min(upper[j] - lower[j], 9);
    if (lower[j] < 0 && upper[j] > 0 && dice.next() < 0.3) return 0;
    return integer[j] ? dice.whole(lower[j], upper[j]) : value;
  });
}

function pointOf(problem, free) {
  const x = new Float64Array(problem.cost.length);
  x.set(free);
  evaluateTerms(problem, x);
  return x;
}

/** The cuts of some rounds at the root, with the objective disturbed now and then. */
function cutsOf(state, dice) {
  const { relaxation, estimators } = state;
  const separation = new Separation(state, new CutPool());
  const cuts = estimators.initialCuts();
  expect(probeRoot(state, state.domain.lower)).toBe(true);
  state.adoptAsRoot();
  for (let round = 0, added = 0; round < 12; round++) {
    while (added < cuts.length) relaxation.add(cuts[added++]);
    if (round % 4 === 3) for (const column of state.integers) relaxation.lp.setCost(column, 2 * dice.weight());
    expect(relaxation.solve(Infinity, state.usualTolerances.lp)).toBe('optimal');
    estimators.separate(relaxation.point, 1e-6, cuts);
    cuts.push(...separation.separate(relaxation.point, true));
  }
  return cuts;
}

describe.each(Object.keys(FAMILIES))('%s', (family) => {
  const [technique] = family.split(' ');
  const modelFor = (seed) => checkModel(modelOf(FAMILIES[family](new Dice(seed)).join('; ')));

  function relaxed(seed, disabled) {
    const own = context.withSettings({ disabled: ['mir', 'gomory', 'zero-half', ...disabled] });
    const plain = presolve(lowerModel(modelFor(seed), parameters), context.withSettings({ disabled: ['probing'] }));
    const tight = reformulate(plain, own);
    const state = new SearchState(plain, tight, own, { plugins: PLUGINS, advice: {} });
    return { plain, tight, cuts: cutsOf(state, new Dice(seed)) };
  }

  test('keep every feasible point and its objective, and let in no other', () => {
    let feasible = 0;
    for (const seed of SEEDS) {
      const { plain, tight, cuts } = relaxed(seed, []);
      const dice = new Dice(seed);
      for (let k = 0; k < 400; k++) {
        const free = sample(plain, freeCount(plain), dice);
        const [before, after] = [pointOf(plain, free), pointOf(tight, free)];
        const isInBox = free.every((value, j) => value >= tight.lower[j] - 1e-9 && value <= tight.upper[j] + 1e-9);
        if (isInBox && rowsHold(tight, after, 0)) expect(rowsHold(plain, before, 1e-9), `seed ${seed}`).toBe(true);
        if (!rowsHold(plain, before, 0)) continue;
        feasible++;
        expect(isInBox && rowsHold(tight, after, 1e-9), `seed ${seed}`).toBe(true);
        expectNear(costAt(tight, after), costAt(plain, before), 1e-9);
        expect(cuts.filter((cut) => violationOf(cut, after) > 1e-9)).toEqual([]);
      }
    }
    expect(feasible).toBeGreaterThan(50);
  });

  test.skipIf(['norms', 'estimator-selection'].includes(technique))('change the relaxation', () => {
    const sides = (seed, disabled) =>
      relaxed(seed, disabled)
        .cuts.map((cut) => cut.upper)
        .join();
    expect(SEEDS.some((seed) => sides(seed, []) !== sides(seed, [technique]))).toBe(true);
  });

  test('leave the optimum as it is, and a continuous model needs no branching', async () => {
    for (const seed of SEEDS.slice(0, 3)) {
      const model = modelFor(seed);
      const result = await solveWith(model);
      // Left unrecognised, a convex model is slow to close, but the optimum has to lie between its bound and its point.
      const other = await solveWith(model, { NodeLimit: 5 }, {}, { disabled: [technique] });
      expectSound(model, result);
      expect(result.status).toBe('OPTIMAL');
      const [least, most] = [other.bound, other.objective].sort((a, b) => a - b);
      expectNear(result.objective, Math.min(Math.max(result.objective, least), most));
      if (model.variables.some(({ type = 'continuous' }) => type !== 'continuous')) continue;
      expect(result, `seed ${seed}`).toMatchObject({ convex: true, warnings: [], duals: expect.any(Array) });
      expect(result.nodes, `seed ${seed}`).toBeLessThanOrEqual(1);
    }
  });
});
