// MILPs that no technique was tuned on. Size 2 takes seconds to prove, and size 3 has thousands of integers.
import { sum } from '@tightbound/client';
import { column, decimal, type Family, grid, list, pairs, type Random, total, weighted } from '../family.ts';

function distances(random: Random, count: number): number[][] {
  const places = list(count, () => [random.between(0, 100), random.between(0, 100)]);
  return grid(count, count, (i, j) => Math.round(Math.hypot(places[i][0] - places[j][0], places[i][1] - places[j][1])));
}

/** Goods that share lorries, each with a cost of its own for an order. */
const replenishment: Family = (model, random, size) => {
  const [goods, weeks] = [[2, 6, 14, 120][size], [3, 10, 16, 30][size]];
  const [order, stock] = ['order', 'stock'].map((name) =>
    grid(goods, weeks, (g, t) => model.variable(`${name}[${g},${t}]`)),
  );
  const orders = grid(goods, weeks, (g, t) => model.binary(`orders[${g},${t}]`));
  const lorries = list(weeks, (t) => model.integer(`lorries[${t}]`));
  grid(goods, weeks, (g, t) => {
    model.add(order[g][t].plus(t > 0 ? stock[g][t - 1] : 0).minus(stock[g][t]), '=', random.integer(0, 60));
    model.add(order[g][t], '<=', orders[g][t].times(300));
  });
  list(weeks, (t) => model.add(sum(column(order, t)), '<=', lorries[t].times(400)));
  model.minimize(
    sum([sum(stock.flat()), weighted(orders.flat(), () => random.integer(40, 160)), sum(lorries).times(500)]),
  );
};

/** Reservoirs in a row, whose turbines run between a least and a most flow, and cost something to start. */
const cascade: Family = (model, random, size) => {
  const [dams, hours] = [[2, 3, 5, 24][size], [4, 24, 48, 168][size]];
  const price = list(hours, (t) => 40 + 20 * Math.sin(t / 3.82) + decimal(random, 0, 15));
  const [flow, spill, start] = ['flow', 'spill', 'start'].map((name) =>
    grid(dams, hours, (d, t) => model.variable(`${name}[${d},${t}]`)),
  );
  const level = grid(dams, hours, (d, t) => model.variable(`level[${d},${t}]`, { ub: 200 }));
  const runs = grid(dams, hours, (d, t) => model.binary(`runs[${d},${t}]`));
  list(dams, (d) => {
    const most = random.integer(40, 70) + 12 * d;
    list(hours, (t) => {
      const inflow = d > 0 && t > 0 ? flow[d - 1][t - 1].plus(spill[d - 1][t - 1]) : 0;
      const kept = sum([t > 0 ? level[d][t - 1] : 100, inflow, random.integer(5, 15)]);
      model.add(sum([level[d][t], flow[d][t], spill[d][t]]), '=', kept);
      model.add(flow[d][t], '<=', runs[d][t].times(most));
      model.add(flow[d][t], '>=', runs[d][t].times(0.7 * most));
      model.add(start[d][t], '>=', runs[d][t].minus(t > 0 ? runs[d][t - 1] : 0));
    });
    model.add(level[d][hours - 1], '>=', 100);
  });
  model.maximize(weighted(flow.flat(), (k) => price[k % hours]).minus(sum(start.flat()).times(300)));
};

/** Exams with common students never share a slot, and should not follow each other. */
const exams: Family = (model, random, size) => {
  const [count, slots] = [[4, 12, 20, 150][size], [3, 5, 6, 16][size]];
  const at = grid(count, slots, (e, s) => model.binary(`at[${e},${s}]`));
  for (const row of at) model.add(sum(row), '=', 1);
  list(slots, (s) => model.add(sum(column(at, s)), '<=', Math.ceil(count / slots) + 1));
  const clashes = pairs(count).filter(([e, f]) => (f - e) % slots !== 0 && random.chance(Math.min(0.5, 8 / count)));
  const adjacent = clashes.map(([e, f]) => {
    const isAdjacent = model.binary(`adjacent[${e},${f}]`);
    list(slots, (s) => {
      model.add(at[e][s].plus(at[f][s]), '<=', 1);
      model.add(sum([at[e][s], at[f][s - 1] ?? 0, at[f][s + 1] ?? 0]), '<=', isAdjacent.plus(1));
    });
    return isAdjacent;
  });
  model.minimize(weighted(adjacent, () => random.integer(1, 30)).plus(weighted(at.flat(), () => random.integer(0, 5))));
};

/** Each plant is out for some weeks in a row, and lost output above the week's reserve is bought. */
const maintenance: Family = (model, random, size) => {
  const [plants, weeks] = [[3, 12, 24, 200][size], [6, 16, 26, 52][size]];
  const length = list(plants, () => random.integer(2, 5));
  const output = list(plants, () => random.integer(50, 400));
  const begins = list(plants, (p) => list(weeks - length[p] + 1, (t) => model.binary(`begins[${p},${t}]`)));
  const bought = list(weeks, (t) => model.variable(`bought[${t}]`));
  const meanLoss = total(output.map((own, p) => own * length[p])) / weeks;
  for (const row of begins) model.add(sum(row), '=', 1);
  list(weeks, (t) => {
    const isOut = begins.map((row, p) => sum(row.slice(Math.max(0, t - length[p] + 1), t + 1)));
    const reserve = Math.round(meanLoss * (1.1 + 0.4 * Math.sin((6.28 * t) / weeks)));
    model.add(
      weighted(isOut, (p) => output[p]),
      '<=',
      bought[t].plus(reserve),
    );
  });
  model.minimize(
    sum(bought)
      .times(3)
      .plus(weighted(begins.flat(), () => random.integer(100, 400))),
  );
};

/** Stations within a budget, so that most people have one in reach, and if they can a second. */
const ambulances: Family = (model, random, size) => {
  const count = [6, 120, 330, 2000][size];
  const distance = distances(random, count);
  const [station, once, twice] = ['station', 'once', 'twice'].map((name) =>
    list(count, (i) => model.binary(`${name}[${i}]`)),
  );
  const people = list(count, () => random.integer(1, 100));
  list(count, (i) => {
    model.add(sum(station.filter((_, j) => distance[i][j] < 200 / Math.sqrt(count))), '>=', once[i].plus(twice[i]));
    model.add(twice[i], '<=', once[i]);
  });
  model.add(
    weighted(station, () => random.integer(8, 12)),
    '<=',
    count + 12,
  );
  model.maximize(weighted(once, (i) => 3 * people[i]).plus(weighted(twice, (i) => people[i])));
};

/** Each feed takes a few ingredients, in a least amount if at all, from stocks that all feeds share. */
const feeds: Family = (model, random, size) => {
  const [count, ingredients] = [[1, 3, 6, 80][size], [6, 16, 24, 50][size]];
  const content = grid(6, ingredients, (_, i) => (i === 0 ? 0.6 : decimal(random, 0, 1)));
  const share = grid(count, ingredients, (f, i) => model.variable(`share[${f},${i}]`));
  const price = list(ingredients, (i) => (i === 0 ? 300 : random.integer(20, 100)));
  list(count, (f) => {
    const uses = list(ingredients, (i) => model.binary(`uses[${f},${i}]`));
    list(ingredients, (i) => {
      model.add(share[f][i], '<=', uses[i]);
      model.add(share[f][i], '>=', uses[i].times(0.12));
    });
    model.add(sum(share[f]), '=', 1);
    model.add(sum(uses), '<=', 4);
    for (const row of content)
      model.add(
        weighted(share[f], (i) => row[i]),
        '>=',
        decimal(random, 0.35, 0.6),
      );
  });
  list(ingredients - 1, (i) => model.add(sum(column(share, i + 1)), '<=', (4 * count) / ingredients));
  model.minimize(weighted(share.flat(), (k) => price[k % ingredients]));
};

/** The best tour within a length, with the order of its stops as the guard against subtours. */
const orienteering: Family = (model, random, size) => {
  const count = [4, 14, 26, 90][size];
  const distance = distances(random, count);
  const goes = grid(count, count, (i, j) => model.binary(`goes[${i},${j}]`));
  const place = list(count, (i) => model.variable(`place[${i}]`, { ub: count }));
  list(count, (i) => {
    model.add(sum(goes[i]), '=', 1);
    model.add(sum(column(goes, i)), '=', 1);
    for (let j = 1; j < count && i > 0; j++)
      if (i !== j)
        model.add(
          sum([place[i], goes[i][j].times(count), goes[j][i].times(count - 2)]),
          '<=',
          place[j].plus(count - 1),
        );
  });
  model.add(
    weighted(goes.flat(), (k) => distance[Math.floor(k / count)][k % count]),
    '<=',
    45 * Math.sqrt(count),
  );
  model.minimize(
    weighted(
      list(count, (i) => goes[i][i]),
      () => random.integer(10, 100),
    ),
  );
};

/** Flights take gates or the apron. Two wide aircraft never stand at neighbouring gates. */
const gates: Family = (model, random, size) => {
  const [flights, count] = [[5, 50, 130, 500][size], [2, 6, 12, 36][size]];
  const arrives = list(flights, () => random.integer(0, 900));
  const leaves = arrives.map((time) => time + random.integer(40, 130));
  const isWide = list(flights, () => random.chance(0.4));
  const at = grid(flights, count, (f, g) => model.binary(`at[${f},${g}]`));
  for (const row of at) model.add(sum(row), '<=', 1);
  for (const time of new Set(arrives.map((own) => own - (own % 15) + 15))) {
    const present = list(flights, (f) => f).filter((f) => arrives[f] < time && time <= leaves[f]);
    list(count, (g) => {
      model.add(sum(present.map((f) => at[f][g])), '<=', 1);
      const wide = present.filter((f) => isWide[f] && g > 0);
      if (wide.length > 1) model.add(sum(wide.flatMap((f) => [at[f][g], at[f][g - 1]])), '<=', 1);
    });
  }
  const passengers = isWide.map((wide) => random.integer(80, 180) * (wide ? 2 : 1));
  model.maximize(weighted(at.flat(), (k) => passengers[Math.floor(k / count)] * random.integer(8, 12)));
};

/** Tasks with an order among them go to the stations of a line, for the shortest cycle. */
const assemblyLine: Family = (model, random, size) => {
  const [tasks, stations] = [[4, 20, 38, 200][size], [2, 5, 8, 25][size]];
  const time = list(tasks, () => random.integer(5, 60));
  const at = grid(tasks, stations, (k, s) => model.binary(`at[${k},${s}]`));
  const cycle = model.integer('cycle');
  for (const row of at) model.add(sum(row), '=', 1);
  list(stations, (s) =>
    model.add(
      weighted(column(at, s), (k) => time[k]),
      '<=',
      cycle,
    ),
  );
  for (const [first, then] of pairs(tasks))
    if (then - first < 8 && random.chance(0.25))
      model.add(
        weighted(at[first], (s) => s),
        '<=',
        weighted(at[then], (s) => s),
      );
  model.minimize(cycle);
};

/** Projects start in some year or never, need one another, and pay into the budgets of later years. */
const projects: Family = (model, random, size) => {
  const [count, years] = [[4, 18, 36, 600][size], [3, 5, 6, 10][size]];
  const starts = grid(count, years, (p, t) => model.binary(`starts[${p},${t}]`));
  const cash = list(years, (t) => model.variable(`cash[${t}]`));
  const flows = grid(count, years, (_, age) => (age < 2 ? -random.integer(20, 120) : random.integer(5, 40)));
  starts.forEach((row, p) => {
    model.add(sum(row), '<=', 1);
    if (p === 0 || !random.chance(0.4)) return;
    const needed = starts[random.integer(0, p - 1)];
    list(years, (t) => model.add(sum(row.slice(0, t + 1)), '<=', sum(needed.slice(0, t))));
  });
  list(years, (t) => {
    const earned = sum(starts.map((row, p) => weighted(row.slice(0, t + 1), (start) => flows[p][t - start])));
    model.add(cash[t], '=', earned.plus(t > 0 ? cash[t - 1].times(1.02) : 0).plus((50 * count) / years));
  });
  model.maximize(
    sum(starts.map((row) => weighted(row, (t) => Math.round(100 * 0.85 ** t)).times(random.integer(5, 25)))),
  );
};

/** A few stocks that follow an index, by the sum of their deviations. */
const tracking: Family = (model, random, size) => {
  const [stocks, days, held] = [[4, 18, 30, 400][size], [4, 30, 50, 200][size], [2, 5, 7, 25][size]];
  const weight = list(stocks, (s) => model.variable(`weight[${s}]`));
  const holds = list(stocks, (s) => model.binary(`holds[${s}]`));
  const beta = list(stocks, () => random.between(0.4, 1.6));
  const deviation = list(days, (d) => {
    const [market, off] = [decimal(random, -2, 2), model.variable(`deviation[${d}]`)];
    const returns = beta.map((own) => Math.round(1000 * own * market) / 1000 + decimal(random, -1, 1));
    const lead = weighted(weight, (s) => returns[s]).minus(market);
    model.add(off, '>=', lead);
    model.add(off, '>=', lead.negated());
    return off;
  });
  list(stocks, (s) => model.add(weight[s], '<=', holds[s].times(2 / held)));
  model.add(sum(weight), '=', 1);
  model.add(sum(holds), '<=', held);
  model.minimize(sum(deviation));
};

/** Neighbouring stands of a forest are never felled in one period, and the yield stays even. */
const harvest: Family = (model, random, size) => {
  const [side, periods] = [[2, 5, 8, 36][size], [2, 3, 4, 6][size]];
  const fells = grid(side * side, periods, (k, t) => model.binary(`fells[${k},${t}]`));
  const timber = list(side * side, () => random.integer(50, 300));
  const yields = list(periods, (t) => weighted(column(fells, t), (k) => Math.round(timber[k] * (1 + 0.08 * t))));
  fells.forEach((row, k) => {
    model.add(sum(row), '<=', 1);
    const others = [k + side, ...((k + 1) % side > 0 ? [k + 1, k + side + 1] : [])].filter(
      (other) => other < side * side,
    );
    for (const other of others) list(periods, (t) => model.add(row[t].plus(fells[other][t]), '<=', 1));
  });
  list(periods - 1, (t) => {
    model.add(yields[t + 1], '<=', yields[t].times(1.05));
    model.add(yields[t + 1], '>=', yields[t].times(0.95));
  });
  model.maximize(weighted(yields, (t) => 0.9 ** t));
};

/** An order of cars in which few windows hold more of an option than its station can fit. */
const carSequence: Family = (model, random, size) => {
  const [kinds, each] = [[2, 6, 10, 25][size], [3, 3, 4, 8][size]];
  const is = grid(kinds * each, kinds, (k, kind) => model.binary(`is[${k},${kind}]`));
  for (const row of is) model.add(sum(row), '=', 1);
  list(kinds, (kind) => model.add(sum(column(is, kind)), '=', each));
  const excess = [
    [1, 2],
    [2, 3],
    [1, 3],
    [2, 5],
    [1, 5],
  ].flatMap(([most, window], option) => {
    const having = random.sample(kinds, Math.max(1, Math.round((0.95 * kinds * most) / window)));
    return list(is.length - window + 1, (k) => {
      const over = model.variable(`excess[${option},${k}]`);
      model.add(sum(is.slice(k, k + window).flatMap((row) => having.map((kind) => row[kind]))), '<=', over.plus(most));
      return over;
    });
  });
  model.minimize(weighted(excess, () => random.integer(1, 3)));
};

/** Each lane from a source to a sink has a fixed charge. */
const lanes: Family = (model, random, size) => {
  const count = [2, 8, 13, 70][size];
  const carried = grid(count, count, (i, j) => model.variable(`carried[${i},${j}]`));
  const opens = grid(count, count, (i, j) => model.binary(`opens[${i},${j}]`));
  const demand = list(count, () => random.integer(10, 50));
  const supply = list(count, (i) => demand[(i + 1) % count] + random.integer(1, 6));
  list(count, (k) => {
    model.add(sum(carried[k]), '<=', supply[k]);
    model.add(sum(column(carried, k)), '=', demand[k]);
  });
  grid(count, count, (i, j) => model.add(carried[i][j], '<=', opens[i][j].times(Math.min(supply[i], demand[j]))));
  model.minimize(
    weighted(carried.flat(), () => random.integer(3, 8)).plus(weighted(opens.flat(), () => random.integer(200, 800))),
  );
};

export const plans: Record<string, Family> = {
  replenishment,
  cascade,
  exams,
  maintenance,
  ambulances,
  feeds,
  orienteering,
  gates,
  'assembly-line': assemblyLine,
  projects,
  tracking,
  harvest,
  'car-sequence': carSequence,
  lanes,
};
