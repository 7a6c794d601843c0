import { resolveParameters } from '@tightbound/schema';
import { describe, expect, it } from 'vitest';
import { solveWith } from '../../src/driver/solve.ts';
import { Box } from '../../src/ir/box.ts';
import { rowsHold } from '../../src/ir/evaluate.ts';
import { lowerModel } from '../../src/ir/lower/lower-model.ts';
import { Random } from '../../src/numerics/random.ts';
import { Walk } from '../../src/plugins/heuristics/weighted-walk/walk.ts';
import { ObjectiveLimit } from '../../src/search/objective-limit.ts';
import { Dice } from '../solve/random-models.ts';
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

function withCostsTimes(model, factor) {
  const costs = Object.entries(model.objective.linear).map(([name, cost]) => [name, factor * cost]);
  return { ...model, objective: { linear: Object.fromEntries(costs) } };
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

  it('keep the optimum where their objectives cancel', async () => {
    /** A knapsack with costs under 1, in which one of three further items must be taken, at about that price. */
    const withToll = (seed, price) => {
      const model = withCostsTimes(knapsackModel(seed, 16, 2), 1 / 307);
      const tolls = { u: 0, v: 0.11, w: 0.23 };
      for (const [name, extra] of Object.entries(tolls)) {
        model.variables.push({ name, type: 'binary' });
        model.objective.linear[name] = price + extra;
        for (const { linear } of model.constraints) linear[name] = Math.round(-100 * extra);
      }
      model.constraints.push({ type: 'linear', linear: { u: 1, v: 1, w: 1 }, sense: '=', rhs: 1 });
      return model;
    };
    for (let seed = 0; seed < 6; seed++) {
      const solveAt = (price) => solveLogged(sideBySide([withToll(seed, price), withToll(seed + 9, -price)]), EXACT);
      expect((await solveAt(1e9)).objective, `seed ${seed}`).toBeCloseTo((await solveAt(0)).objective, 3);
    }
  });

  it('leave a solution and a bound under a limit of one node', async () => {
    const { objective, bound } = await solveLogged(sideBySide(partsOf(0)), { NodeLimit: 1 });
    expect([objective, bound]).toEqual([expect.any(Number), expect.any(Number)]);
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

describe('tiny costs', () => {
  it('are not taken for rounding', async () => {
    for (let seed = 0; seed < 6; seed++) {
      const model = knapsackModel(seed, 16, 2);
      const { status, objective } = await solveLogged(withCostsTimes(model, 1e-11), { MIPGap: 0, MIPGapAbs: 0 });
      expect([status, Math.round(objective * 1e11)]).toEqual(['OPTIMAL', (await solveLogged(model, EXACT)).objective]);
    }
  });
});

describe('a gap that ends on a value of the objective', () => {
  it('is closed by whatever narrowing removes', () => {
    for (let thousandths = 200_000; thousandths < 201_000; thousandths++) {
      const incumbentValue = thousandths / 1000;
      const run = { incumbentValue, cutoff: incumbentValue - 39.996 };
      const limit = new ObjectiveLimit({ cost: [0.001, 2], integer: [true, true], offset: 1234.567 }, run, false);
      expect(limit.closes(limit.ceiling)).toBe(true);
    }
  });
});

describe('a restart from within the tree', () => {
  it('keeps the optimum', async () => {
    let restarts = 0;
    const late = ['diving', 'fix-and-propagate', 'lns', 'one-opt', 'pump', 'weighted-walk'];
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
  it('colours a graph that was made to have three colours, with no LP', () => {
    const dice = new Dice(1);
    const colours = [0, 1, 2];
    const nodes = Array.from({ length: 45 }, (_, node) => node);
    const sum = (names, sense) => ({
      type: 'linear',
      linear: Object.fromEntries(names.map((name) => [name, 1])),
      sense,
      rhs: 1,
    });
    const edges = Array.from({ length: 220 }, () => dice.some(nodes, 2, 2)).filter(([a, b]) => a % 3 !== b % 3);
    const model = {
      variables: nodes.flatMap((node) => colours.map((colour) => ({ name: `x${node}_${colour}`, type: 'binary' }))),
      constraints: [
        ...nodes.map((node) =>
          sum(
            colours.map((colour) => `x${node}_${colour}`),
            '=',
          ),
        ),
        ...edges.flatMap((edge) =>
          colours.map((colour) =>
            sum(
              edge.map((node) => `x${node}_${colour}`),
              '<=',
            ),
          ),
        ),
      ],
    };
    const problem = lowerModel(model, resolveParameters({}));
    const walk = new Walk(problem, new Box(problem.lower, problem.upper), new Random(0));
    walk.moveTo(problem.lower);
    expect(walk.isFeasible).toBe(false);
    for (let steps = 0; steps < 1e5 && !walk.isFeasible; steps++) if (!walk.descend()) walk.climb();
    expect([walk.isFeasible, rowsHold(problem, walk.x, 0)]).toEqual([true, true]);
  });
});

describe('a tree that looks like taking long', () => {
  it('starts over once, with its solution and its bound', async () => {
    const model = knapsackModel(1, 100, 30);
    const reports = [];
    const lines = [];
    const hooks = { onLog: (line) => lines.push(line), onIncumbent: ({ objective }) => reports.push(objective) };
    const root = await solveWith(model, { NodeLimit: 1 });
    const { objective, bound } = await solveWith(model, { WorkLimit: 0.47 }, hooks);
    expect(lines.filter((line) => line.includes('The tree grows large'))).toHaveLength(1);
    expect(objective).toBe(Math.min(...reports));
    expect(bound).toBeGreaterThan(root.bound);
    expect(bound).toBeLessThan(objective);
  });
});
