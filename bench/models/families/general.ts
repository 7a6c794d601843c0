import { type Formula, sum } from '@tightbound/client';
import type { Point } from '@tightbound/schema';
import { column, decimal, type Family, grid, list, pairs, total, weighted } from '../family.ts';

/** Indicators order the jobs on each machine. */
const jobShop: Family = (model, random, size) => {
  const [jobs, machines] = [3 + size + (size > 0 ? 1 : 0), 3 + size];
  const time = grid(jobs, machines, () => random.integer(1, 20));
  const start = grid(jobs, machines, (j, m) => model.variable(`start[${j},${m}]`, { ub: total(time.flat()) }));
  const end = (j: number, m: number): Formula => start[j][m].plus(time[j][m]);
  const finishes = list(jobs, (j) => {
    const route = random.sample(machines, machines);
    for (let k = 1; k < machines; k++) model.add(end(j, route[k - 1]), '<=', start[j][route[k]]);
    const finish = model.variable(`finish[${j}]`);
    model.add(finish, '=', end(j, route[machines - 1]));
    return finish;
  });
  for (const [i, j] of pairs(jobs)) {
    for (let m = 0; m < machines; m++) {
      const before = model.binary(`before[${i},${j},${m}]`);
      model.indicator(before, 1, end(i, m), '<=', start[j][m]);
      model.indicator(before, 0, end(j, m), '<=', start[i][m]);
    }
  }
  const makespan = model.variable('makespan');
  model.max(makespan, finishes);
  model.minimize(makespan);
};

/** The largest output of a small ReLU network. */
const reluNetwork: Family = (model, random, size) => {
  let layer = list(3 + size, (j) => model.variable(`input[${j}]`, { lb: -1, ub: 1 }));
  for (let depth = 0; depth < 2; depth++) {
    const inputs = layer;
    layer = list(4 + 6 * size, (j) => {
      const [before, after] = [
        model.variable(`sum[${depth},${j}]`, { lb: null }),
        model.variable(`unit[${depth},${j}]`),
      ];
      model.add(weighted(inputs, () => decimal(random, -1, 1)).plus(decimal(random, -0.3, 0.3)), '=', before);
      model.max(after, [before, 0]);
      return after;
    });
  }
  model.maximize(weighted(layer, () => decimal(random, -1, 1)));
};

/** The best few features under the 1-norm of the errors. */
const sparseFit: Family = (model, random, size) => {
  const slopes = list(5 + 5 * size, (j) => model.variable(`slope[${j}]`, { lb: -5, ub: 5 }));
  const errors = list(10 + 12 * size, (i) => {
    const error = model.variable(`error[${i}]`, { lb: null });
    const features = slopes.map(() => decimal(random, -1, 1));
    model.add(
      weighted(slopes, (j) => features[j]).plus(error),
      '=',
      total(features.slice(0, 4 + size)) + decimal(random, -1, 1),
    );
    return error;
  });
  const loss = model.variable('loss');
  model.norm(model.variable('features', { ub: 2 + size }), slopes, 0);
  model.norm(loss, errors, 1);
  model.minimize(loss);
};

/** Freight under tariffs whose price jumps with each further truck. */
const tariffs: Family = (model, random, size) => {
  const [plants, markets] = [2 + size, 3 + 2 * size];
  const demand = list(markets, () => random.integer(15, 60));
  const ship = grid(plants, markets, (i, j) => model.variable(`ship[${i},${j}]`, { ub: 60 }));
  for (const [j, amount] of demand.entries()) model.add(sum(column(ship, j)), '=', amount);
  for (const row of ship) model.add(sum(row), '<=', Math.ceil((1.1 * total(demand)) / plants));
  const charges = ship.flat().map((load, k) => {
    const [truck, rate] = [random.integer(20, 50), random.integer(1, 4)];
    const points = list(
      6,
      (p): Point => [20 * Math.ceil(p / 2), truck * (1 + Math.floor(p / 2)) + rate * 20 * Math.ceil(p / 2)],
    );
    const charge = model.variable(`charge[${k}]`);
    model.pwl(charge, load, [[0, 0], ...points]);
    return charge;
  });
  model.minimize(sum(charges));
};

export const general: Record<string, Family> = {
  'job-shop': jobShop,
  'relu-network': reluNetwork,
  'sparse-fit': sparseFit,
  tariffs,
};
