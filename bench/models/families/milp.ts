import { sum } from '@tightbound/client';
import { column, type Family, grid, list, total, weighted } from '../family.ts';

const knapsack: Family = (model, random, size) => {
  const take = list(10 + 12 * size, (j) => model.binary(`take[${j}]`));
  const weights = grid(5, take.length, () => random.integer(1, 100));
  for (const row of weights)
    model.add(
      weighted(take, (j) => row[j]),
      '<=',
      Math.floor(total(row) / 2),
    );
  model.maximize(weighted(take, (j) => Math.round(total(column(weights, j)) / 5) + random.integer(0, 50)));
};

/** Capacitated warehouses, with one source for each customer. */
const warehouses: Family = (model, random, size) => {
  const [sites, customers] = [3 + 3 * size, 6 + 8 * size];
  const open = list(sites, (i) => model.binary(`open[${i}]`));
  const serve = grid(sites, customers, (i, j) => model.binary(`serve[${i},${j}]`));
  const demand = list(customers, () => random.integer(5, 35));
  const capacity = Math.ceil((2 * total(demand)) / sites) + 35;
  list(customers, (j) => model.add(sum(column(serve, j)), '=', 1));
  list(sites, (i) =>
    model.add(
      weighted(serve[i], (j) => demand[j]),
      '<=',
      open[i].times(capacity),
    ),
  );
  model.minimize(
    weighted(open, () => random.integer(200, 400)).plus(weighted(serve.flat(), () => random.integer(5, 90))),
  );
};

const setCover: Family = (model, random, size) => {
  const pick = list(20 + 100 * size, (j) => model.binary(`pick[${j}]`));
  list(15 + 100 * size, () => model.add(sum(random.sample(pick.length, 4 + 4 * size).map((j) => pick[j])), '>=', 1));
  model.minimize(weighted(pick, () => random.integer(1, 40)));
};

/** Lots with set-up costs on one machine, with costly overtime. */
const lotSizing: Family = (model, random, size) => {
  const [items, weeks] = [2 + 2 * size, 4 + 3 * size];
  const [make, stock] = ['make', 'stock'].map((name) =>
    grid(items, weeks, (p, t) => model.variable(`${name}[${p},${t}]`)),
  );
  const setUp = grid(items, weeks, (p, t) => model.binary(`setUp[${p},${t}]`));
  const overtime = list(weeks, (t) => model.variable(`overtime[${t}]`));
  grid(items, weeks, (p, t) => {
    model.add(make[p][t].plus(t > 0 ? stock[p][t - 1] : 0).minus(stock[p][t]), '=', random.integer(10, 90));
    model.add(make[p][t], '<=', setUp[p][t].times(90 * (weeks - t)));
  });
  list(weeks, (t) =>
    model.add(sum(column(make, t)).plus(sum(column(setUp, t)).times(15)), '<=', overtime[t].plus(70 * items)),
  );
  model.minimize(
    sum([sum(stock.flat()), weighted(setUp.flat(), () => random.integer(150, 400)), sum(overtime).times(20)]),
  );
};

export const milp: Record<string, Family> = { knapsack, warehouses, 'set-cover': setCover, 'lot-sizing': lotSizing };
