import { sum } from '@tightbound/client';
import { column, decimal, type Family, grid, list, total, weighted } from '../family.ts';

/** Two goods share the routes from plants to markets. */
const transport: Family = (model, random, size) => {
  const [plants, markets] = [3 + 10 * size, 4 + 25 * size];
  const flows = list(2, (good) => grid(plants, markets, (i, j) => model.variable(`ship[${good},${i},${j}]`)));
  for (const flow of flows) {
    const demand = list(markets, () => random.integer(10, 50));
    for (const [j, amount] of demand.entries()) model.add(sum(column(flow, j)), '>=', amount);
    for (const shipments of flow) model.add(sum(shipments), '<=', Math.ceil((1.2 * total(demand)) / plants));
  }
  grid(plants, markets, (i, j) => model.add(flows[0][i][j].plus(flows[1][i][j]), '<=', Math.ceil(150 / plants)));
  model.minimize(weighted(flows.flat(2), () => random.integer(1, 40)));
};

/** Products share machines over many weeks, with stock and lost sales. */
const production: Family = (model, random, size) => {
  const [products, weeks] = [3 + 12 * size, 3 + 12 * size];
  const [make, stock, lost] = ['make', 'stock', 'lost'].map((name) =>
    grid(products, weeks, (p, t) => model.variable(`${name}[${p},${t}]`)),
  );
  grid(products, weeks, (p, t) =>
    model.add(
      sum([make[p][t], lost[p][t], t > 0 ? stock[p][t - 1] : 0]).minus(stock[p][t]),
      '=',
      random.integer(0, 60),
    ),
  );
  for (const hours of grid(4, products, () => decimal(random, 0.2, 2))) {
    list(weeks, (t) =>
      model.add(
        weighted(column(make, t), (p) => hours[p]),
        '<=',
        products * random.integer(20, 45),
      ),
    );
  }
  model.minimize(
    sum([weighted(stock.flat(), () => decimal(random, 0.5, 2)), weighted(lost.flat(), () => random.integer(20, 40))]),
  );
};

/** Regression by least absolute deviations: a dense LP. */
const robustFit: Family = (model, random, size) => {
  const slopes = list(3 + 12 * size, (j) => model.variable(`slope[${j}]`, { lb: null }));
  const errors = list(10 + 150 * size, (i) => {
    const [over, under] = [model.variable(`over[${i}]`), model.variable(`under[${i}]`)];
    const features = slopes.map(() => decimal(random, -1, 1));
    model.add(
      weighted(slopes, (j) => features[j])
        .plus(under)
        .minus(over),
      '=',
      total(features) + decimal(random, -2, 2),
    );
    return over.plus(under);
  });
  model.minimize(sum(errors));
};

export const lp: Record<string, Family> = { transport, production, 'robust-fit': robustFit };
