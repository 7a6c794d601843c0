import { describe, expect, it } from 'vitest';
import { solveWith } from '../../src/solve.ts';
import { knapsackModel, mixedModel, networkModel } from './models.ts';

const EXACT = { MIPGap: 0, MIPGapAbs: 1e-6 };

/** The models as one, with no variable in common. */
function sideBySide(models) {
  const renamed = (linear, k) => Object.entries(linear).map(([name, a]) => [`${name}_${k}`, a]);
  return {
    variables: models.flatMap(({ variables }, k) => variables.map((v) => ({ ...v, name: `${v.name}_${k}` }))),
    constraints: models.flatMap(({ constraints }, k) =>
      constraints.map((c) =>
        c.vars
          ? { ...c, vars: c.vars.map((name) => `${name}_${k}`) }
          : { ...c, linear: Object.fromEntries(renamed(c.linear, k)) },
      ),
    ),
    objective: {
      constant: 7,
      linear: Object.fromEntries(models.flatMap(({ objective }, k) => renamed(objective.linear, k))),
    },
  };
}

async function solveLogged(model, parameters, options = {}) {
  const lines = [];
  const result = await solveWith(model, parameters, { onLog: (line) => lines.push(line) }, options);
  expect(result.warnings.map(({ code }) => code)).not.toContain('INTERNAL_FAULT');
  return { ...result, log: lines.join('\n') };
}

describe('independent parts', () => {
  const partsOf = (seed) => {
    const withSet = knapsackModel(seed + 50, 14, 2);
    withSet.constraints.push({ type: 'sos1', vars: withSet.variables.slice(0, 13).map(({ name }) => name) });
    return [knapsackModel(seed, 14, 2), mixedModel(seed, 3), networkModel(seed, 2), withSet];
  };

  it('have the sum of their optima', async () => {
    for (let seed = 0; seed < 3; seed++) {
      let total = 7;
      for (const part of partsOf(seed)) total += (await solveWith(part, EXACT)).objective;
      const { status, objective, bound, log } = await solveLogged(sideBySide(partsOf(seed)), EXACT);
      expect(log).toContain('independent parts');
      expect(status).toBe('OPTIMAL');
      expect(objective).toBeCloseTo(total, 4);
      expect(bound).toBeCloseTo(total, 4);
      const loose = await solveLogged(sideBySide(partsOf(seed)), { MIPGap: 0.1 });
      expect(loose.status).toBe('OPTIMAL');
      expect(loose.bound).toBeLessThanOrEqual(total + 1e-6);
      const cut = await solveLogged(sideBySide(partsOf(seed)), { Cutoff: total - 0.1 });
      expect(cut.status).toBe('CUTOFF');
    }
  });

  it('are infeasible if one is', async () => {
    const odd = knapsackModel(1, 7, 1);
    odd.constraints = odd.variables.map((_, k) => {
      const linear = Object.fromEntries([0, 1, 2].map((step) => [`b${(k + step) % 7}`, 1]));
      return { type: 'linear', linear, sense: '=', rhs: 1 };
    });
    const { status, log } = await solveLogged(
      sideBySide([knapsackModel(0, 14, 2), odd]),
      {},
      { disabled: ['probing'] },
    );
    expect([status, log.includes('independent parts')]).toEqual(['INFEASIBLE', true]);
  });
});

describe('a restart from within the tree', () => {
  it('keeps the optimum', async () => {
    let restarts = 0;
    const late = ['diving', 'fix-and-propagate', 'neighbourhoods', 'one-opt', 'weighted-walk'];
    for (let seed = 0; seed < 8; seed++) {
      const model = knapsackModel(seed, 60, 2);
      const straight = await solveLogged(model, EXACT, { disabled: [...late, 'tree-restarts'] });
      const restarted = await solveLogged(model, EXACT, { disabled: late });
      expect([restarted.status, restarted.objective]).toEqual(['OPTIMAL', straight.objective]);
      if (restarted.log.includes('starts over') && !straight.log.includes('starts over')) restarts++;
    }
    expect(restarts).toBeGreaterThan(2);
  });
});

describe('the weighted walk', () => {
  it('finds a better solution than the root's LPs do', async () => {
    const model = knapsackModel(3, 60, 4);
    const disabled = ['diving', 'fix-and-propagate', 'neighbourhoods', 'one-opt'];
    const { objective, bound } = await solveWith(model, { NodeLimit: 0 }, {}, { disabled });
    expect(objective / bound).toBeGreaterThan(0.95);
    const without = await solveWith(model, { NodeLimit: 0 }, {}, { disabled: [...disabled, 'weighted-walk'] });
    expect(objective).toBeLessThan(without.objective ?? 0);
  });
});
