import { checkModel, resolveParameters } from '@tightbound/schema';
import { solve } from '@tightbound/solver';
import { expect, test } from 'vitest';
import { Context } from '../../src/context/context.ts';
import { NO_SINK } from '../../src/context/sink.ts';
import { searchNetwork } from '../../src/plugins/exact/cost-network/index.ts';
import { costNetworkOf } from '../../src/plugins/exact/cost-network/network.ts';
import { Dice } from '../solve/random-models.ts';

const range = (count: number): number[] => Array.from({ length: count }, (_, k) => k);
const linear = (binaries, coefficient) => binaries.map((binary) => ({ variables: [binary], coefficient }));

function heightOf(monomials, point): number {
  let total = 0;
  for (const { variables, coefficient } of monomials)
    if (variables.every((binary) => point[binary])) total += coefficient;
  return total;
}

/** Choices, some optional and one long; costs of either sign; and rows on pairs of choices or across many. */
function randomProblem(seed: number) {
  const dice = new Dice(seed);
  let variableCount = 0;
  const lists = [12, 3, 4, 3, 3].map((size) => range(size).map(() => variableCount++));
  const all = range(variableCount);
  const scale = dice.pick([1, 1, 0.1, 1e9 / 3]);
  const objective = new Map();
  for (const _ of range(120)) {
    const variables = dice.some(all, 0, 2).sort((a, b) => a - b);
    objective.set(variables.join(), { variables, coefficient: scale * dice.whole(-4, 9) });
  }
  const rows = lists.map((list) => {
    const [sign, least] = [dice.pick([1, -1]), dice.pick([1, 1, -Infinity])];
    return { monomials: linear(list, sign), lower: sign > 0 ? least : -1, upper: sign > 0 ? 1 : -least };
  });
  for (const _ of range(dice.whole(0, 3))) {
    const pair = dice.some(lists, 2, 2).flat();
    const monomials = pair.map((binary) => ({ variables: [binary], coefficient: dice.whole(-3, 3) }));
    rows.push({ monomials, lower: dice.whole(-4, 3), upper: 3 });
    rows.push({ monomials: linear(dice.some(all, 2, 3), 1), lower: -Infinity, upper: 1 });
  }
  return { problem: { variableCount, objective: [...objective.values()], rows }, lists };
}

test('the search of a cost network finds what enumeration does, and its bound holds wherever it stops', () => {
  const optima = range(100).map((seed) => {
    const { problem, lists } = randomProblem(seed);
    const valueAt = (point): number =>
      problem.rows.every(({ monomials, lower, upper }) => {
        const height = heightOf(monomials, point);
        return height >= lower && height <= upper;
      })
        ? heightOf(problem.objective, point)
        : Infinity;
    const points = lists.reduce(
      (heads, list) => heads.flatMap((head) => [head, ...list.map((binary) => head.with(binary, 1))]),
      [range(problem.variableCount).fill(0)],
    );
    const optimum = Math.min(...points.map(valueAt));
    const size = Math.max(...problem.objective.map(({ coefficient }) => Math.abs(coefficient)));
    const search = (workLimit: number): [number, number] => {
      const sink = { ...NO_SINK };
      sink.offer = (point): number => {
        sink.incumbentValue = Math.min(sink.incumbentValue, valueAt(point));
        sink.cutoff = sink.incumbentValue - 1e-4 * size;
        return valueAt(point);
      };
      const context = new Context({ parameters: resolveParameters({}), sink });
      return [
        searchNetwork(costNetworkOf(problem, 1e-6), problem.variableCount, context, workLimit),
        sink.incumbentValue,
      ];
    };
    const [bound, found] = search(Infinity);
    const slack = 1e-12 * size;
    expect(search(0)[0], `seed ${seed}`).toBeLessThanOrEqual(optimum + slack);
    expect(bound, `seed ${seed}`).toBeLessThanOrEqual(optimum + slack);
    expect(bound, `seed ${seed}`).toBeGreaterThanOrEqual(optimum - 2e-4 * size);
    expect(found, `seed ${seed}`).toBeLessThanOrEqual(optimum + slack);
    return optimum;
  });
  expect(optima).toContain(Infinity);
});

test('transmitters on a ring get channels far apart, with no LP', async () => {
  // Neighbours cost 1 unless their channels are 15 apart or more, and so in different halves. On an odd ring one pair must pay.
  const [stations, channels] = [range(9), range(30)];
  const name = (station: number, channel: number): string => `x${station % 9}_${channel}`;
  const quadratic = stations.flatMap((i) =>
    channels.flatMap((a) => channels.flatMap((b) => (Math.abs(a - b) < 15 ? [[name(i, a), name(i + 1, b), 1]] : []))),
  );
  const model = checkModel({
    variables: stations.flatMap((i) => channels.map((a) => ({ name: name(i, a), type: 'binary' }))),
    objective: { quadratic },
    constraints: stations.map((i) => ({
      type: 'linear',
      linear: Object.fromEntries(channels.map((a) => [name(i, a), 1])),
      sense: '=',
      rhs: 1,
    })),
  });
  expect(await solve(model, { Threads: 1 })).toMatchObject({ status: 'OPTIMAL', objective: 1, nodes: 0 });
});
