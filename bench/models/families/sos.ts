import { sum } from '@tightbound/client';
import { column, decimal, type Family, grid, list, pairs, total, weighted } from '../family.ts';

/** A leader sets capacities; the follower's LP stands as its optimality conditions, with a set for each complementary pair. */
const bilevel: Family = (model, random, size) => {
  const count = 3 + 6 * size;
  const lead = list(count, (i) => model.variable(`lead[${i}]`, { ub: 20 }));
  const follow = list(count, (j) => model.variable(`follow[${j}]`));
  const price = list(count, (i) => model.variable(`price[${i}]`));
  const use = grid(count, count, (i, j) => (i === j || random.chance(0.3) ? random.integer(1, 9) : 0));
  for (let k = 0; k < count; k++) {
    const [spare, loss] = [model.variable(`spare[${k}]`), model.variable(`loss[${k}]`)];
    model.add(weighted(follow, (j) => use[k][j]).plus(spare), '=', lead[k].plus(random.integer(10, 40)));
    model.add(weighted(price, (i) => use[i][k]).minus(loss), '=', random.integer(5, 20));
    model.sos1([spare, price[k]]);
    model.sos1([loss, follow[k]]);
  }
  model.maximize(weighted(follow, () => random.integer(-10, 15)).minus(weighted(lead, () => decimal(random, 0, 1))));
};

/** Budgets go to projects with uneven returns, each interpolated by a set of type 2. */
const budgets: Family = (model, random, size) => {
  const projects = list(3 + 12 * size, (p) => {
    const weights = list(8, (k) => model.variable(`weight[${p},${k}]`, { ub: 1 }));
    const gains = list(8, () => random.integer(0, 4) ** 2);
    model.add(sum(weights), '=', 1);
    model.sos2(weights);
    return { level: weighted(weights, (k) => k), gain: weighted(weights, (k) => total(gains.slice(0, k))) };
  });
  const levels = projects.map((project) => project.level);
  list(2 + 2 * size, () =>
    model.add(
      weighted(levels, () => random.integer(1, 9)),
      '<=',
      14 * projects.length,
    ),
  );
  model.maximize(sum(projects.map((project) => project.gain)));
};

/** Some pairs of suppliers may not serve the same market. */
const conflicts: Family = (model, random, size) => {
  const [suppliers, markets] = [4 + 4 * size, 3 + 3 * size];
  const ship = grid(suppliers, markets, (i, j) => model.variable(`ship[${i},${j}]`));
  for (const row of ship) model.add(sum(row), '<=', random.integer(10, 30));
  for (let j = 0; j < markets; j++) {
    model.add(sum(column(ship, j)), '<=', random.integer(20, 45));
    for (const [a, b] of pairs(suppliers)) if (random.chance(0.5)) model.sos1([ship[a][j], ship[b][j]]);
  }
  model.maximize(weighted(ship.flat(), () => random.integer(10, 20)));
};

export const sos: Record<string, Family> = { bilevel, budgets, conflicts };
