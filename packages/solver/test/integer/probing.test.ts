import { expect, test } from 'vitest';
import { CliqueTable } from '../../src/domain/clique-table.ts';
import { Domain } from '../../src/domain/domain.ts';
import { ImplicationGraph } from '../../src/domain/implication-graph.ts';
import { Prober } from '../../src/domain/propagation/prober.ts';
import { Propagation } from '../../src/domain/propagation/propagation.ts';
import { emptyProblem } from '../../src/ir/problem.ts';
import { Dice } from '../solve/random-models.ts';

test('an integer that a probe makes binary is not taken for decided', () => {
  // n + b <= 2 and n - b <= 1 leave n <= 1 under both values of b, and every pair of 0 and 1 is feasible.
  const rows = [
    { index: [0, 1], value: [1, 1], lower: -Infinity, upper: 2 },
    { index: [0, 1], value: [-1, 1], lower: -Infinity, upper: 1 },
  ];
  const columns = { lower: [0, 0], upper: [1, 2], integer: [true, true], cost: [0, 0], terms: [undefined, undefined] };
  const problem = { ...emptyProblem(), ...columns, origin: [0, 1], rows };
  const domain = new Domain(problem, 1e-6);
  const prober = new Prober(domain, new Propagation(problem, domain));
  const graph = new ImplicationGraph(problem, domain, true);
  expect(prober.probe(0)).toBe('open');
  graph.readProbe(0, prober, false);
  expect(domain.upper[1]).toBe(1);
  expect(graph.cliques.isEmpty).toBe(true);
});

test('the conflict graph gives the same neighbours from its rows of bits as from its lists', () => {
  const dice = new Dice(1);
  const columns = Array.from({ length: 150 }, (_, column) => column);
  const graph = new CliqueTable(columns.length);
  for (let round = 0; round < 30; round++) {
    graph.addClique(dice.some(columns, 2, 60).map((column) => 2 * column + dice.pick([0, 1, 1])));
    graph.addPairs(2 * round, [2 * dice.whole(30, 149)]);
    for (const literal of dice.some(columns, 20, 20)) {
      const kept = Array.from({ length: 2 * columns.length }, (_, other) => other);
      graph.keepNeighbours(literal, kept);
      expect(kept).toEqual(graph.neighboursOf(literal).sort((a, b) => a - b));
    }
  }
});
