import { resolveParameters } from '@tightbound/schema';
import { describe, expect, it } from 'vitest';
import { DEFAULT_SETTINGS } from '../../src/engine-options.ts';
import { lowerModel } from '../../src/lower/lower-model.ts';
import { Separation } from '../../src/search/separation.ts';
import { SearchState } from '../../src/search/state.ts';
import { Dice } from '../solve/random-models.ts';
import { feasiblePoints, mixedModel } from './models.ts';

const SEPARATORS = ['mir', 'gomory', 'zero-half', 'cliques', 'implied-bounds'];
const parameters = resolveParameters({ DualReductions: 0 });
/** With no incumbent, every feasible point is wanted. */
const run = { parameters, incumbentValue: Infinity, cutoff: Infinity, shouldStop: () => false };

function stateOf(model, disabled = []) {
  const problem = lowerModel(model, parameters);
  return new SearchState(problem, problem, run, { ...DEFAULT_SETTINGS, disabled });
}

const cases = Array.from({ length: 250 }, (_, seed) => {
  const model = mixedModel(seed, 1);
  return { seed, model, points: feasiblePoints(model) };
});

describe('cuts', () => {
  it.each(SEPARATORS)('of %s never remove a feasible point', (name) => {
    let cuts = 0;
    for (const { seed, model, points } of cases) {
      const state = stateOf(
        model,
        SEPARATORS.filter((other) => other !== name),
      );
      const { relaxation } = state;
      const dice = new Dice(seed);
      const separation = new Separation(state);
      expect(state.consequences.learn(state.domain.lower)).toBe(true);
      state.adoptAsRoot();
      for (let round = 0; round < 9; round++) {
        if (round % 3 === 2) for (const column of state.integers) relaxation.lp.setCost(column, 4 * dice.weight());
        expect(relaxation.solve(Infinity)).toBe('optimal');
        for (const cut of separation.separate(relaxation.point)) {
          expect(
            points.find((point) => cut.violationAt(point) > 1e-9),
            `seed ${seed}`,
          ).toBeUndefined();
          relaxation.add(cut);
          cuts++;
        }
      }
    }
    expect(cuts).toBeGreaterThan(15);
  });
});

describe('nogoods', () => {
  it('never hold at a feasible point', () => {
    let nogoods = 0;
    for (const { seed, model, points } of cases) {
      const state = stateOf(model);
      const { domain, relaxation, propagation, integers } = state;
      const dice = new Dice(seed);
      state.adoptAsRoot();
      for (let dive = 0; dive < 12; dive++) {
        dice.shuffled(integers).every((column) => {
          const mark = domain.trailSize;
          const value = dice.whole(domain.lower[column], domain.upper[column]);
          // Decisions that are not propagated leave failures for the LP to find.
          if (!domain.impose(column, value, value) || (dive % 3 > 0 && !state.propagate(mark))) return false;
          const status = relaxation.solve(Infinity);
          state.conflicts.afterSolve(status);
          return status === 'optimal';
        });
        domain.undoTo(0);
      }
      for (const { events, values } of [...propagation.nogoods.byId.values(), ...propagation.nogoods.units]) {
        const holdsAt = (point) =>
          events.every((event, k) => (event & 1 ? point[event >> 1] <= values[k] : point[event >> 1] >= values[k]));
        expect(points.find(holdsAt), `seed ${seed}`).toBeUndefined();
        nogoods++;
      }
    }
    expect(nogoods).toBeGreaterThan(200);
  });
});
