import { sum } from '@tightbound/client';
import { column, decimal, type Family, grid, list, total, weighted } from '../family.ts';

/** Least risk under a factor model, with few holdings. */
const portfolio: Family = (model, random, size) => {
  const share = list(6 + 14 * size, (j) => model.variable(`share[${j}]`, { ub: 1 }));
  const held = share.map((_, j) => model.binary(`held[${j}]`));
  for (const [j, x] of share.entries()) model.add(x, '<=', held[j]);
  model.add(sum(share), '=', 1);
  model.add(sum(held), '<=', 3 + size);
  const exposures = list(4, (k) => {
    const exposure = model.variable(`exposure[${k}]`, { lb: null });
    model.add(
      weighted(share, () => decimal(random, -1, 3)),
      '=',
      exposure,
    );
    return exposure.squared();
  });
  const ownRisk = weighted(
    share.map((x) => x.squared()),
    () => decimal(random, 1, 6),
  );
  model.minimize(
    sum(exposures)
      .plus(ownRisk)
      .minus(weighted(share, () => decimal(random, 0, 2))),
  );
};

/** Facility location with quadratic delivery costs, on which perspective cuts pay. */
const quadraticSites: Family = (model, random, size) => {
  const [sites, customers] = [3 + 3 * size, 4 + 8 * size];
  const open = list(sites, (i) => model.binary(`open[${i}]`));
  const share = grid(sites, customers, (i, j) => model.variable(`share[${i},${j}]`, { ub: 1 }));
  grid(sites, customers, (i, j) => model.add(share[i][j], '<=', open[i]));
  list(customers, (j) => model.add(sum(column(share, j)), '=', 1));
  const delivery = weighted(
    share.flat().map((x) => x.squared()),
    () => random.integer(5, 50),
  );
  model.minimize(delivery.plus(weighted(open, () => random.integer(10, 60))));
};

/** A batch plant in logarithms: the volume and the number of units of each stage. */
const batchPlant: Family = (model, random, size) => {
  const [products, stages] = [2 + 2 * size, 2 + 4 * size];
  const batch = list(products, (p) => model.variable(`batch[${p}]`, { lb: 3, ub: 8 }));
  const cycle = list(products, (p) => model.variable(`cycle[${p}]`, { lb: -1, ub: 3 }));
  const costs = list(stages, (s) => {
    const volume = model.variable(`volume[${s}]`, { lb: 5, ub: 9 });
    const count = list(4, (k) => model.binary(`units[${s},${k + 1}]`));
    const units = model.variable(`units[${s}]`, { ub: Math.log(4) });
    model.add(sum(count), '=', 1);
    model.add(
      weighted(count, (k) => Math.log(k + 1)),
      '=',
      units,
    );
    for (let p = 0; p < products; p++) {
      model.add(volume.minus(batch[p]), '>=', decimal(random, 0, 2));
      model.add(units.plus(cycle[p]), '>=', decimal(random, 0, 2.3));
    }
    return units.plus(volume.times(0.6)).exp();
  });
  const hours = weighted(
    cycle.map((time, p) => time.minus(batch[p]).exp()),
    () => random.integer(100, 250),
  );
  model.add(hours, '<=', 0.8 * products);
  model.minimize(weighted(costs, () => random.integer(2, 5)));
};

/** Continuous: a logistic classifier with a ridge. */
const classifier: Family = (model, random, size) => {
  const weights = list(2 + 4 * size, (j) => model.variable(`weight[${j}]`, { lb: -10, ub: 10 }));
  const losses = list(10 + 40 * size, () => {
    const features = weights.map(() => decimal(random, -1, 1));
    const label = total(features) + random.between(-1.5, 1.5) > 0 ? 1 : -1;
    return weighted(weights, (j) => -label * features[j])
      .exp()
      .plus(1)
      .log();
  });
  model.minimize(sum(losses).plus(sum(weights.map((weight) => weight.squared())).times(0.1)));
};

export const convex: Record<string, Family> = {
  portfolio,
  'quadratic-sites': quadraticSites,
  'batch-plant': batchPlant,
  classifier,
};
