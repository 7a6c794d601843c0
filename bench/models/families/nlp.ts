import { sum } from '@tightbound/client';
import { column, decimal, type Family, grid, list, total, weighted } from '../family.ts';

/** Generators whose costs ripple as their valves open. */
const dispatch: Family = (model, random, size) => {
  const most = list(2 + 3 * size, () => random.integer(150, 500));
  const power = most.map((ub, i) => model.variable(`power[${i}]`, { lb: 50, ub }));
  model.add(sum(power), '=', Math.round(0.65 * total(most)));
  const costs = power.map((p) => {
    const ripple = p
      .minus(50)
      .times(decimal(random, 0.03, 0.08))
      .sin()
      .abs()
      .times(random.integer(100, 300));
    return sum([p.squared().times(decimal(random, 0.001, 0.005)), p.times(decimal(random, 7, 9)), ripple]);
  });
  model.minimize(sum(costs));
};

/** Transport with economies of scale. */
const concaveTransport: Family = (model, random, size) => {
  const [plants, markets] = [2 + size, 3 + 3 * size];
  const demand = list(markets, () => random.integer(10, 50));
  const ship = grid(plants, markets, (i, j) => model.variable(`ship[${i},${j}]`, { ub: demand[j] }));
  for (const [j, amount] of demand.entries()) model.add(sum(column(ship, j)), '=', amount);
  for (const row of ship) model.add(sum(row), '<=', Math.ceil((1.1 * total(demand)) / plants));
  model.minimize(
    weighted(
      ship.flat().map((x) => x.pow(0.6)),
      () => random.integer(5, 20),
    ),
  );
};

/** A sum of ratios over a polytope. */
const ratios: Family = (model, random, size) => {
  const x = list(3 + 4 * size, (j) => model.variable(`x[${j}]`, { ub: 3 }));
  const mix = (): ReturnType<typeof sum> => weighted(x, () => decimal(random, 0, 2));
  list(2 + 2 * size, () => model.add(mix(), '<=', x.length));
  model.add(sum(x), '>=', 1);
  model.maximize(sum(list(2 + size, () => mix().plus(1).dividedBy(mix().plus(2)))));
};

/** Spare parts for a system in series, at the least cost that reaches a reliability. */
const redundancy: Family = (model, random, size) => {
  const stages = 2 + size;
  const copies = list(stages, (s) => model.integer(`copies[${s}]`, { lb: 1, ub: 5 }));
  const failure = list(stages, (s) => model.variable(`failure[${s}]`, { lb: 0.02, ub: 0.4 }));
  const works = failure.map((chance, s) => chance.log().times(copies[s]).exp().negated().plus(1).log());
  model.add(sum(works), '>=', Math.log(0.99));
  const costs = failure.map((chance, s) => copies[s].times(chance.pow(-0.7).plus(random.integer(1, 6))));
  model.minimize(weighted(costs, () => decimal(random, 1, 3)));
};

export const nlp: Record<string, Family> = { dispatch, 'concave-transport': concaveTransport, ratios, redundancy };
