// Random mixed-integer models of the shapes that the integer techniques look for.
import { Dice } from '../solve/random-models.ts';

const row = (linear, sense, rhs) => ({ type: 'linear', linear, sense, rhs });
const range = (count) => Array.from({ length: count }, (_, k) => k);
const weighted = (names, weightOf) => Object.fromEntries(names.map((name) => [name, weightOf(name)]));

/** `size` scales the number of variables. Every continuous variable has a range of 0 to 3. */
export function mixedModel(seed, size) {
  const dice = new Dice(seed);
  const binaries = range(dice.whole(5, 7) * size).map((k) => `b${k}`);
  const counts = range(dice.whole(0, 1) * size).map((k) => `n${k}`);
  const flows = range(dice.pick([0, 2, 3]) * size).map((k) => `x${k}`);
  const variables = [
    ...binaries.map((name) => ({ name, type: 'binary' })),
    ...counts.map((name) => ({ name, type: 'integer', lb: -1, ub: 2 })),
    ...flows.map((name) => ({ name, lb: 0, ub: 3 })),
  ];
  const names = variables.map(({ name }) => name);
  const planted = weighted(names, (name) => (name[0] === 'x' ? dice.whole(0, 6) / 2 : dice.whole(0, 1)));
  const activityOf = (linear) => Object.entries(linear).reduce((sum, [name, a]) => sum + a * planted[name], 0);
  const around = (linear, slack) => row(linear, '<=', activityOf(linear) + slack);
  const sign = () => (dice.next() < 0.75 ? 1 : -1);
  const shapes = [
    () =>
      around(
        weighted(dice.some(binaries, 4, 9), () => sign() * dice.whole(3, 19)),
        dice.whole(0, 6),
      ),
    () =>
      around(
        weighted(dice.some(names, 3, 7), () => (sign() * dice.whole(1, 23)) / 4),
        dice.whole(0, 5) / 3,
      ),
    () => around(weighted(dice.some(binaries, 2, 3), sign), 0),
    () =>
      around(
        weighted(dice.some(binaries, 2, 2), () => 1),
        0,
      ),
    () =>
      around(
        weighted([...dice.some(flows, 2, 4), dice.pick(binaries)], () => -sign()),
        dice.whole(0, 1),
      ),
    () => {
      const linear = weighted(dice.some(names, 3, 5), () => sign() * dice.whole(1, 2));
      return row(linear, '=', activityOf(linear));
    },
  ];
  const constraints = flows.map((name, k) => {
    if (planted[name] > 0) planted[binaries[k]] = 1;
    return row({ [name]: 1, [binaries[k]]: -dice.pick([3, 3, 4.5, 50]) }, '<=', 0);
  });
  for (let left = dice.whole(3, 5) * size; left > 0; left--) constraints.push(dice.pick(shapes)());
  const linear = weighted(names, (name) => -sign() * dice.whole(1, 12) * (name[0] === 'x' ? 1 : sign()));
  return { variables, constraints, objective: { sense: 'minimize', linear } };
}

/** Jobs on two machines, with continuous starts and whole durations. */
export function scheduleModel(seed) {
  const dice = new Dice(seed);
  const jobs = range(4).map(() => [dice.whole(1, 6), dice.whole(1, 6) + dice.pick([0, 0, 0, 0, 0, 0.5])]);
  const variables = [{ name: 'end', lb: 0, ub: 60 }];
  const constraints = [];
  jobs.forEach((durations, job) => {
    const [first, second] = dice.shuffled([0, 1]);
    constraints.push(row({ [`s${job}_${second}`]: 1, [`s${job}_${first}`]: -1 }, '>=', durations[first]));
    constraints.push(row({ end: 1, [`s${job}_${second}`]: -1 }, '>=', durations[second]));
    for (const machine of [0, 1]) {
      variables.push({ name: `s${job}_${machine}`, lb: 0, ub: 60 });
      for (const other of range(job)) {
        const [own, its, order] = [`s${job}_${machine}`, `s${other}_${machine}`, `o${job}_${other}_${machine}`];
        variables.push({ name: order, type: 'binary' });
        constraints.push(row({ [own]: 1, [its]: -1, [order]: 99 }, '>=', jobs[other][machine]));
        constraints.push(row({ [its]: 1, [own]: -1, [order]: -99 }, '>=', durations[machine] - 99));
      }
    }
  });
  return { variables, constraints, objective: { sense: 'minimize', linear: { end: 1 } } };
}

/** Items spread over three or four machines, most of them alike, for the least sum of squared loads. */
export function balanceModel(seed) {
  const dice = new Dice(seed);
  const sizes = range(dice.whole(5, 6)).map(() => dice.whole(2, 9));
  const prices = range(dice.whole(3, 4)).map(() => dice.pick([1, 1, 1, 1.5]));
  const placed = (item, machine) => `p${item}_${machine}`;
  const variables = prices.flatMap((_, machine) => [
    { name: `load${machine}`, lb: 0, ub: 60 },
    ...sizes.map((_, item) => ({ name: placed(item, machine), type: 'binary' })),
  ]);
  const constraints = [
    ...sizes.map((_, item) => row(Object.fromEntries(prices.map((_, machine) => [placed(item, machine), 1])), '=', 1)),
    ...prices.map((_, machine) => {
      const parts = sizes.map((size, item) => [placed(item, machine), size]);
      return row({ ...Object.fromEntries(parts), [`load${machine}`]: -1 }, '<=', 0);
    }),
  ];
  const quadratic = prices.map((price, machine) => [`load${machine}`, `load${machine}`, price]);
  return { variables, constraints, objective: { sense: 'minimize', quadratic } };
}

/** Flows with fixed charges on a path of nodes with a few more arcs. Node 0 supplies; flows are at most 2 on the smallest size. */
export function networkModel(seed, size) {
  const dice = new Dice(seed);
  const nodes = range(3 * size + 1);
  const arcs = [
    ...nodes.slice(1).map((node) => [node - 1, node]),
    ...range(3 * size).map(() => dice.some(nodes, 2, 2)),
  ];
  const most = 2 * size;
  const variables = [];
  const constraints = [];
  const balances = nodes.map(() => ({}));
  const linear = {};
  arcs.forEach(([from, to], k) => {
    const [open, flow] = [`y${k}`, `x${k}`];
    const kind = dice.pick(['opens', 'opens', 'opens', 'shuts', 'counts', 'free']);
    variables.push(
      { name: open, type: 'integer', lb: 0, ub: kind === 'counts' ? 2 : 1 },
      { name: flow, lb: 0, ub: most },
    );
    if (kind === 'shuts') constraints.push(row({ [flow]: 1, [open]: most }, '<=', most));
    else if (kind === 'free') constraints.push(row({ [flow]: 1, [open]: -most }, '<=', 0.5));
    else constraints.push(row({ [flow]: 1, [open]: kind === 'counts' ? -0.75 * most : -most }, '<=', 0));
    balances[from][flow] = -1;
    balances[to][flow] = 1;
    linear[open] = (kind === 'shuts' ? -1 : 1) * dice.whole(4, 20);
    linear[flow] = dice.whole(0, 3);
  });
  for (const balance of balances.slice(1)) {
    const scale = dice.pick([1, 1, -1, 3]);
    const sense = dice.pick(['=', '=', scale > 0 ? '>=' : '<=']);
    const scaled = weighted(Object.keys(balance), (name) => scale * balance[name]);
    constraints.push(row(scaled, sense, scale * dice.pick([0, 0.5, 0.5])));
  }
  return { variables, constraints, objective: { sense: 'minimize', linear } };
}

/** Knapsacks over the same items, whose values follow their weights. */
export function knapsackModel(seed, items, rows) {
  const dice = new Dice(seed);
  const names = range(items).map((k) => `b${k}`);
  const weights = range(rows).map(() => weighted(names, () => dice.whole(1, 99)));
  return {
    variables: names.map((name) => ({ name, type: 'binary' })),
    constraints: weights.map((linear) => row(linear, '<=', 12 * items)),
    objective: {
      sense: 'minimize',
      linear: weighted(names, (name) => -weights.reduce((sum, linear) => sum + linear[name], dice.whole(0, 80))),
    },
  };
}

/** Every feasible point with the continuous variables at multiples of one half. */
export function feasiblePoints({ variables, constraints }) {
  const valuesOf = ({ type, lb = 0, ub = 1 }) =>
    type ? range(ub - lb + 1).map((k) => lb + k) : range(2 * ub + 1).map((k) => k / 2);
  const position = new Map(variables.map(({ name }, k) => [name, k]));
  let points = [[]];
  variables.forEach((variable, last) => {
    points = points.flatMap((point) => valuesOf(variable).map((value) => [...point, value]));
    for (const { linear, sense, rhs } of constraints) {
      const entries = Object.entries(linear).map(([name, a]) => [position.get(name), a]);
      if (Math.max(...entries.map(([k]) => k)) !== last) continue;
      points = points.filter((point) => {
        const excess = entries.reduce((sum, [k, a]) => sum + a * point[k], -rhs);
        return (sense === '>=' || excess <= 1e-9) && (sense === '<=' || excess >= -1e-9);
      });
    }
  });
  return points;
}
