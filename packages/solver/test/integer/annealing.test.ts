import { checkModel, resolveParameters } from '@tightbound/schema';
import { solve } from '@tightbound/solver';
import { expect, test } from 'vitest';
import { Context } from '../../src/context/context.ts';
import { Box } from '../../src/ir/box.ts';
import { lowerModel } from '../../src/ir/lower/lower-model.ts';
import { Random } from '../../src/numerics/random.ts';
import { annealing } from '../../src/plugins/heuristics/annealing/index.ts';

const range = (count: number): number[] => Array.from({ length: count }, (_, k) => k);

/** Ends at the first solution that is as good as the planted one, which must come before the search. */
async function firstAsGoodAs(model, planted: number) {
  const logs: string[] = [];
  const parameters = { BestObjStop: planted, NodeLimit: 1, Threads: 1 };
  const result = await solve(checkModel(model), parameters, { onLog: (line) => logs.push(line) });
  expect(result.objective).toBeLessThanOrEqual(planted);
  expect(logs.join()).not.toMatch(/branch-and-cut/i);
}

test('a planted colouring is found before the first LP', async () => {
  const random = new Random(1);
  const [nodes, colours] = [range(150), range(4)];
  const edges = nodes.flatMap((i) =>
    range(i).flatMap((j) => (i % 4 !== j % 4 && random.next() < 0.12 ? [[i, j]] : [])),
  );
  await firstAsGoodAs(
    {
      variables: nodes.flatMap((i) => colours.map((c) => ({ name: `x${i}_${c}`, type: 'binary' }))),
      objective: { quadratic: edges.flatMap(([i, j]) => colours.map((c) => [`x${i}_${c}`, `x${j}_${c}`, 1])) },
      constraints: nodes.map((i) => ({
        type: 'linear',
        linear: Object.fromEntries(colours.map((c) => [`x${i}_${c}`, 1])),
        sense: '=',
        rhs: 1,
      })),
    },
    0,
  );
});

test('so is a planted assignment, whose moves are chains of four flips', async () => {
  const places = range(12);
  const random = new Random(2);
  const name = (i: number, p: number): string => `x${i}_${p}`;
  // Two items cost something unless they keep the distance that they have in the order 0, 5, 10, 3, ...
  const home = (i: number): number => (5 * i) % 12;
  const pairs = places.flatMap((i) => range(i).flatMap((j) => (random.next() < 0.6 ? [[i, j]] : [])));
  const quadratic = pairs.flatMap(([i, j]) =>
    places.flatMap((p) => places.map((q) => [name(i, p), name(j, q), Math.abs(p - q - home(i) + home(j))])),
  );
  const once = (names: string[]) => ({
    type: 'linear',
    linear: Object.fromEntries(names.map((x) => [x, 1])),
    sense: '=',
    rhs: 1,
  });
  await firstAsGoodAs(
    {
      variables: places.flatMap((i) => places.map((p) => ({ name: name(i, p), type: 'binary' }))),
      objective: { quadratic },
      constraints: places.flatMap((i) => [once(places.map((p) => name(i, p))), once(places.map((p) => name(p, i)))]),
    },
    0,
  );
});

/** What the heuristic offers in one call at the root. */
function annealedPoints(model): Float64Array[] {
  const parameters = resolveParameters({});
  const plain = lowerModel(model, parameters);
  const points: Float64Array[] = [];
  const view = { context: new Context({ parameters }), plain, root: new Box(plain.lower, plain.upper) };
  const tryPoint = (point: Float64Array): boolean => points.push(point) < 0;
  const heuristic = annealing({ ...view, random: new Random(1), otherWork: 0, tryPoint });
  heuristic.run({ point: new Float64Array(plain.cost.length), moment: 'root' }, 3e6);
  return points;
}

test('sizes that are picked from lists follow their binaries, so that annealing can move them', () => {
  // Each of ten sizes is 1, 2 or 4, and the sizes with their copies outnumber a quarter of the binaries.
  const items = range(10);
  const picks = (i: number) => [1, 2, 4].map((size) => [`pick${i}_${size}`, size] as const);
  const model = checkModel({
    variables: items.flatMap((i) => [
      { name: `size${i}`, ub: 4 },
      { name: `twice${i}`, ub: 6 },
      ...picks(i).map(([name]) => ({ name, type: 'binary' })),
    ]),
    objective: { sense: 'maximize', expression: items.map((i) => `sqrt(size${i} * twice${(i + 1) % 10})`).join(' + ') },
    constraints: items.flatMap((i) =>
      [
        [Object.fromEntries(picks(i).map(([name]) => [name, 1])), 1],
        [{ ...Object.fromEntries(picks(i)), [`size${i}`]: -1 }, 0],
        [{ ...Object.fromEntries(picks(i)), [`twice${i}`]: -0.5 }, 0],
      ].map(([linear, rhs]) => ({ type: 'linear', linear, sense: '=', rhs })),
    ),
  });
  const points = annealedPoints(model);
  // Twice a size is at most 6, so the largest size is 2.
  expect([...points[0]]).toEqual(items.flatMap(() => [2, 4, 0, 1, 0]));
});

test('a quadratic row is kept while the most is picked', () => {
  // Each pair of picks from the same group of four uses one unit, so six units allow two from each of the six groups.
  const names = Array.from({ length: 24 }, (_, k) => `pick${k}`);
  const quadratic = names.flatMap((name, i) => names.slice(i - (i % 4), i).map((other) => [name, other, 1]));
  const model = checkModel({
    variables: names.map((name) => ({ name, type: 'binary' })),
    objective: { sense: 'maximize', linear: Object.fromEntries(names.map((name) => [name, 1])) },
    constraints: [{ type: 'quadratic', quadratic, sense: '<=', rhs: 6 }],
  });
  const points = annealedPoints(model);
  const picked = [0, 4, 8, 12, 16, 20].map((first) => points[0].slice(first, first + 4).reduce((a, b) => a + b));
  expect(picked).toEqual([2, 2, 2, 2, 2, 2]);
});
