import { describe, expect, it } from 'vitest';
import { solveWith } from '../../src/driver/solve.ts';
import { balanceModel, knapsackModel, mixedModel, networkModel, scheduleModel } from './models.ts';

const HEURISTICS = ['diving', 'fix-and-propagate', 'lns', 'one-opt', 'weighted-walk', 'annealing', 'elimination'];
const TECHNIQUES = [
  ...['mir', 'flow-covers', 'flow-paths', 'gomory', 'zero-half', 'cliques', 'implied-bounds'],
  ...['probing', 'clique-merging', 'implied-free', 'implied-integers', 'conflicts', 'symmetry'],
  ...['tree-restarts', 'components', 'edge-finding'],
];
const EXACT = { MIPGap: 0, MIPGapAbs: 1e-6 };

describe('the optimum of plain branch-and-bound', () => {
  it.each([
    ['mixed rows', (seed) => mixedModel(seed, 2 + (seed % 4)), 100],
    ['networks', (seed) => networkModel(seed, 2 + (seed % 3)), 25],
    ['knapsacks', (seed) => knapsackModel(seed, 30, 2), 10],
    ['schedules', scheduleModel, 15],
    ['balanced loads', balanceModel, 10],
  ])(
    'stays the same with the integer techniques, on %s',
    async (_, modelOf, count) => {
      for (let seed = 0; seed < count; seed++) {
        const model = modelOf(seed);
        const plain = await solveWith(
          model,
          { ...EXACT, Presolve: 0 },
          {},
          { disabled: [...HEURISTICS, ...TECHNIQUES] },
        );
        // Heuristics would hide a wrong prune, by finding the optimum first.
        for (const disabled of [[], HEURISTICS, [...HEURISTICS, TECHNIQUES[seed % TECHNIQUES.length], 'mir']]) {
          const result = await solveWith(model, EXACT, {}, { disabled });
          expect([result.status, plain.status], `seed ${seed}`).toEqual(['OPTIMAL', 'OPTIMAL']);
          expect(result.warnings.map(({ code }) => code)).not.toContain('INTERNAL_FAULT');
          expect(result.objective, `seed ${seed} without ${disabled}`).toBeCloseTo(plain.objective, 3);
        }
      }
    },
    120_000,
  );
});
