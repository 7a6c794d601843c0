import { sum } from '@tightbound/client';
import { column, decimal, type Family, grid, list, pairs, weighted } from '../family.ts';

const boxQp: Family = (model, random, size) => {
  const x = list(6 + 12 * size, (j) => model.variable(`x[${j}]`, { ub: 1 }));
  const products = pairs(x.length)
    .filter(() => random.chance(0.4))
    .map(([i, j]) => x[i].times(x[j]));
  model.maximize(weighted([...x, ...x.map((v) => v.squared()), ...products], () => random.integer(-50, 50)));
};

/** Streams blend in pools on their way to products with limits on two qualities. */
const pooling: Family = (model, random, size) => {
  const [sources, pools, products] = [3 + size, 1 + size, 2 + size];
  const quality = grid(2, sources, () => decimal(random, 0.5, 4));
  const price = list(sources, (i) => 22 - 2.5 * (quality[0][i] + quality[1][i]) + decimal(random, 0, 2));
  const share = grid(pools, sources, (l, i) => model.variable(`share[${l},${i}]`, { ub: 1 }));
  const out = grid(pools, products, (l, j) => model.variable(`out[${l},${j}]`, { ub: 150 }));
  for (let l = 0; l < pools; l++) {
    model.add(sum(share[l]), '=', 1);
    model.add(sum(out[l]), '<=', random.integer(100, 200));
  }
  const used = grid(sources, products, (i, j) => weighted(column(share, i), (l) => out[l][j]));
  for (const uses of used) model.add(sum(uses), '<=', random.integer(80, 200));
  const profits = list(products, (j) => {
    const made = sum(column(out, j));
    const limits = list(2, () => decimal(random, 1.5, 3));
    model.add(made, '<=', random.integer(80, 180));
    for (const [k, limit] of limits.entries())
      model.add(
        weighted(column(used, j), (i) => quality[k][i]),
        '<=',
        made.times(limit),
      );
    return made.times(26 - 2.5 * (limits[0] + limits[1])).minus(weighted(column(used, j), (i) => price[i]));
  });
  model.maximize(sum(profits));
};

/** Points in a rectangle, as far apart as can be. */
const spread: Family = (model, random, size) => {
  const count = 3 + size + (size > 1 ? 1 : 0);
  const width = decimal(random, 1, 1.5);
  const x = list(count, (i) => model.variable(`x[${i}]`, { ub: width }));
  const y = list(count, (i) => model.variable(`y[${i}]`, { ub: 1 }));
  const least = model.variable('least', { ub: 4 });
  for (const [i, j] of pairs(count))
    model.add(x[i].minus(x[j]).squared().plus(y[i].minus(y[j]).squared()), '>=', least);
  for (let i = 1; i < count; i++) model.add(x[i - 1], '<=', x[i]);
  model.maximize(least);
};

/** The heaviest cut of a graph into halves. */
const bisection: Family = (model, random, size) => {
  const side = list(8 + 10 * size, (j) => model.binary(`side[${j}]`));
  const edges = pairs(side.length).filter(() => random.chance(0.25));
  model.add(sum(side), '=', side.length / 2);
  model.maximize(
    weighted(
      edges.map(([i, j]) => side[i].plus(side[j]).minus(side[i].times(side[j]).times(2))),
      () => random.integer(1, 9),
    ),
  );
};

export const qcp: Record<string, Family> = { 'box-qp': boxQp, pooling, spread, bisection };
