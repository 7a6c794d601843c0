import { resolveParameters } from '@tightbound/schema';
import { describe, expect, it } from 'vitest';
import { Context } from '../../src/context/context.ts';
import { Propagation } from '../../src/domain/propagation/propagation.ts';
import { PLUGINS } from '../../src/driver/techniques.ts';
import { lowerModel } from '../../src/ir/lower/lower-model.ts';
import { probeRoot } from '../../src/search/node/root-probing.ts';
import { Separation } from '../../src/search/node/separation.ts';
import { violationOf } from '../../src/search/relaxation/cut.ts';
import { CutPool } from '../../src/search/relaxation/cut-pool.ts';
import { SearchState } from '../../src/search/state.ts';
import { Dice } from '../solve/random-models.ts';
import { feasiblePoints, knapsackModel, mixedModel, networkModel } from './models.ts';

const SEPARATORS = ['mir', 'flow-paths', 'gomory', 'lift-and-project', 'zero-half', 'cliques', 'implied-bounds'];
const parameters = resolveParameters({ DualReductions: 0 });
/** With no incumbent, every feasible point is wanted. */
const context = new Context({ parameters });

function stateOf(model, disabled = []) {
  const problem = lowerModel(model, parameters);
  return new SearchState(problem, problem, context.withSettings({ disabled }), { plugins: PLUGINS, advice: {} });
}

const cases = Array.from({ length: 330 }, (_, seed) => {
  const model = seed < 250 ? mixedModel(seed, 1) : networkModel(seed, 1);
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
      const separation = new Separation(state, new CutPool());
      expect(probeRoot(state, state.domain.lower)).toBe(true);
      state.adoptAsRoot();
      for (let round = 0; round < 9; round++) {
        if (round % 3 === 2) for (const column of state.integers) relaxation.lp.setCost(column, 4 * dice.weight());
        expect(relaxation.solve(Infinity, state.usualTolerances.lp)).toBe('optimal');
        for (const cut of separation.separate(relaxation.point, true)) {
          expect(
            points.find((point) => violationOf(cut, point) > 1e-9),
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

describe('long rows', () => {
  it('deduce as much when scans are skipped as when every row is scanned', () => {
    let deductions = 0;
    for (let seed = 0; seed < 20; seed++) {
      const model = knapsackModel(seed, 24, 3);
      model.constraints.push({ ...model.constraints[0], sense: '>=', rhs: 200 });
      const { domain, propagation, integers } = stateOf(model);
      const dice = new Dice(seed);
      const marks = [];
      for (let step = 0; step < 200; step++) {
        const [column, value, mark] = [dice.pick(integers), dice.whole(0, 1), domain.trailSize];
        if (domain.isFixed(column)) continue;
        marks.push(mark);
        if (domain.impose(column, value, value) && propagation.propagate(mark)) {
          const settled = domain.trailSize;
          deductions += settled - mark - 1;
          expect([new Propagation(lowerModel(model, parameters), domain).propagateAll(), domain.trailSize]).toEqual([
            true,
            settled,
          ]);
          domain.settledSize = settled;
          if (dice.next() < 0.85) continue;
        }
        domain.undoTo(marks.splice(dice.whole(0, marks.length - 1))[0]);
      }
    }
    expect(deductions).toBeGreaterThan(100);
  });

  it('are not scanned at every step once their widest part is fixed', () => {
    const names = Array.from({ length: 800 }, (_, k) => `x${k}`);
    const linear = Object.fromEntries(names.map((name, k) => [name, k === 0 ? 700 : 1]));
    const { domain, propagation, integers } = stateOf({
      variables: names.map((name) => ({ name, type: 'binary' })),
      objective: { linear },
      constraints: [{ type: 'linear', linear, sense: '<=', rhs: 700 }],
    });
    const before = propagation.work;
    for (const column of integers.slice(1, 701)) {
      const mark = domain.trailSize;
      expect(domain.impose(column, 1, 1) && propagation.propagate(mark)).toBe(true);
    }
    expect(integers.filter((column) => domain.upper[column] === 0)).toHaveLength(100);
    expect(propagation.work - before).toBeLessThan(20 * names.length);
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
          const status = relaxation.solve(Infinity, state.usualTolerances.lp);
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
