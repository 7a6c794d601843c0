import { checkModel } from '@tightbound/schema';
import { afterEach, expect, test, vi } from 'vitest';
import { solveWith } from '../../src/driver/solve.ts';
import { PLUGINS } from '../../src/driver/techniques.ts';
import { Random } from '../../src/numerics/random.ts';
import { Neighbourhoods } from '../../src/plugins/heuristics/lns/neighbourhoods.ts';
import { Outlook } from '../../src/search/node/outlook.ts';

const random = new Random(3);
const plants = Array.from({ length: 12 }, (_, k) => ({
  k,
  size: 10 + Math.floor(30 * random.next()),
  fixed: 20 + 40 * random.next(),
  rate: 5 + 10 * random.next(),
}));
const DEMAND = 100;
const totalSize = plants.reduce((sum, { size }) => sum + size, 0);

/** Plants with a fixed cost and economies of scale. The start has them all open, and the big M keeps the LP from finding better. */
const model = {
  variables: plants.flatMap(({ k, size }) => [
    { name: `open${k}`, type: 'binary', start: 1 },
    { name: `x${k}`, ub: size, start: (DEMAND * size) / totalSize },
  ]),
  objective: {
    expression: plants.map(({ k, fixed, rate }) => `${fixed} * open${k} + ${rate} * sqrt(x${k} + 1)`).join(' + '),
  },
  constraints: [
    { type: 'linear', linear: Object.fromEntries(plants.map(({ k }) => [`x${k}`, 1])), sense: '>=', rhs: DEMAND },
    ...plants.map(({ k, size }) => ({
      type: 'linear',
      linear: { [`x${k}`]: 1, [`open${k}`]: -10 * size },
      sense: '<=',
      rhs: 0,
    })),
  ],
};

/** The cost is concave, so all open plants but one run at their full size. */
function leastCost(): number {
  let least = Infinity;
  for (let set = 0; set < 2 ** plants.length; set++)
    for (const last of plants) {
      const full = plants.filter(({ k }) => k !== last.k && (set >> k) & 1);
      const rest = Math.max(0, DEMAND - full.reduce((sum, { size }) => sum + size, 0));
      if (rest > last.size) continue;
      const outputs = plants.map((plant) => (plant === last ? rest : full.includes(plant) ? plant.size : 0));
      const costs = plants.map(({ fixed, rate }, k) => (outputs[k] > 0 ? fixed : 0) + rate * Math.sqrt(outputs[k] + 1));
      least = Math.min(
        least,
        costs.reduce((a, b) => a + b),
      );
    }
  return least;
}

afterEach(() => vi.restoreAllMocks());

test.each(['local-kicks', 'tangent-search', 'lp-walk'])(
  '%s alone, in one call, closes most of the gap that a poor start leaves',
  async (name) => {
    const create = PLUGINS.heuristics[name];
    const values: number[] = [];
    vi.spyOn(PLUGINS.heuristics, name).mockImplementation((view) => {
      const heuristic = create(view);
      // It waits until the search has done some work.
      if (heuristic) view.otherWork += 1e9;
      return (
        heuristic && {
          share: heuristic.share,
          run(occasion, budget) {
            values.push(view.context.sink.incumbentValue);
            const attempt = heuristic.run(occasion, name === 'lp-walk' ? 2e7 + view.work / 50 : budget);
            values.push(view.context.sink.incumbentValue);
            return attempt;
          },
        }
      );
    });
    const disabled = Object.keys(PLUGINS.heuristics).filter((other) => other !== name);
    await solveWith(checkModel(model), { NodeLimit: 1, Presolve: 0, Cuts: 0 }, {}, { disabled });
    const optimum = leastCost();
    expect(values[0]).toBeGreaterThan(1.5 * optimum);
    expect(values[1] - optimum).toBeLessThan((values[0] - optimum) / 4);
  },
);

test('the walk alone finds the best order of five rooms that just fit their corridor', async () => {
  // Each room has an area, and a window that it must lie in. The areas fill the corridor, whose depth is 2, to a hundredth.
  // The sum of the starts is least with the narrowest room first.
  const areas = [4, 10, 6, 2, 8];
  const order = [3, 0, 4, 2, 1];
  const begin = (k: number): number => order.slice(0, order.indexOf(k)).reduce((sum, j) => sum + areas[j] / 2, 0);
  const pairs = areas.flatMap((_, i) => areas.slice(0, i).map((_, j) => [i, j]));
  const row = (expression: string, rhs: number) => ({ type: 'nonlinear', expression, sense: '<=', rhs });
  const rooms = {
    variables: [
      ...areas.flatMap((_, k) => [
        { name: `x${k}`, lb: Math.max(0, begin(k) - 0.9), ub: begin(k) + 9 },
        { name: `w${k}`, lb: 0.1, ub: 15 },
      ]),
      ...pairs.map(([i, j]) => ({ name: `before${i}${j}`, type: 'binary' })),
    ],
    objective: { expression: areas.map((_, k) => `x${k}`).join(' + ') },
    constraints: [
      ...areas.flatMap((area, k) => [row(`${area} / w${k}`, 2), row(`x${k} + w${k}`, 15.15)]),
      ...pairs.flatMap(([i, j]) => [
        row(`x${i} + w${i} - x${j} + 16 * before${i}${j}`, 16),
        row(`x${j} + w${j} - x${i} - 16 * before${i}${j}`, 0),
      ]),
    ],
  };
  const create = PLUGINS.heuristics['lp-walk'];
  let found = Infinity;
  vi.spyOn(PLUGINS.heuristics, 'lp-walk').mockImplementation((view) => ({
    share: 0.1,
    run(occasion) {
      const attempt = view.incumbent ? 'skipped' : create(view).run(occasion, 3e7);
      found = view.context.sink.incumbentValue;
      return attempt;
    },
  }));
  const disabled = Object.keys(PLUGINS.heuristics).filter((other) => other !== 'lp-walk');
  await solveWith(checkModel(rooms), { NodeLimit: 1, Presolve: 0, Cuts: 0 }, {}, { disabled });
  expect(found).toBeCloseTo(0 + 1 + 3 + 7 + 10, 2);
});

test.each([
  ['stands still', () => 50, 1],
  ['closes a fifth of the first gap in each doubling', (doublings: number) => 20 * doublings, 0],
])('a search whose bound %s knows whether a proof is in sight', (_, boundAfter, despair) => {
  const outlook = new Outlook();
  for (let doublings = 0; doublings <= 4; doublings += 0.25)
    outlook.note(2e8 * 2 ** doublings, boundAfter(doublings), false, 100);
  expect(outlook.despair).toBe(despair);
});

test('taking an item out frees the binaries that order it against the others, and no more', () => {
  // Places 0 to 2 are ordered in pairs by the binaries 3 to 5.
  const rows = [
    [0, 1, 3],
    [0, 2, 4],
    [1, 2, 5],
  ].map((index) => ({ index }));
  const plain = {
    rows,
    integer: [false, false, false, true, true, true],
    implications: [],
    sets: [],
    nonzero: [],
    cost: Array(7).fill(0),
    terms: [...Array(6), { kind: 'curve' }],
  };
  const root = { clamp: (_, value) => value };
  const view = { plain, root, freeCount: 6, integers: [3, 4, 5], random: { next: () => 0.5 }, otherWork: 0 };
  const [lower, upper] = [Array(6).fill(0), Array(6).fill(1)];
  new Neighbourhoods(view).reinsert({ solutions: [[0, 0, 0, 1, 1, 1]], share: 0.3 }).restrict(lower, upper);
  expect(lower.slice(3)).toEqual([0, 1, 0]);
});
