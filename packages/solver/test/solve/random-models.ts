// Small random models in which a few chosen variables decide all the others, so that a grid over those finds true solutions.
import { allowedResults, faultOf, objectiveOf, resultOf, signOf } from './reference.ts';

export class Dice {
  constructor(private state: number) {
    for (let warm = 0; warm < 4; warm++) this.next();
  }

  next() {
    this.state = (Math.imul(this.state ^ (this.state >>> 15), 0x2c1b3c6d) + 0x9e3779b9) | 0;
    return (this.state >>> 0) / 2 ** 32;
  }

  whole(least, most) {
    return least + Math.floor(this.next() * (most - least + 1));
  }

  pick(list) {
    return list[this.whole(0, list.length - 1)];
  }

  shuffled(list) {
    return list
      .map((item) => [this.next(), item])
      .sort((a, b) => a[0] - b[0])
      .map(([, item]) => item);
  }

  some(list, least, most) {
    return this.shuffled(list).slice(0, this.whole(least, most));
  }

  weight() {
    return this.pick([-3, -2, -1.5, -1, -0.5, 0.5, 1, 1.25, 2, 3]);
  }
}

const linear = (dice, names) => Object.fromEntries(dice.some(names, 1, 3).map((name) => [name, dice.weight()]));
const quadratic = (dice, names) =>
  Array.from({ length: dice.whole(1, 3) }, () => [dice.pick(names), dice.pick(names), dice.weight()]);
const sides = (dice) =>
  dice.next() < 0.5 ? { sense: '<=', rhs: dice.whole(-1, 8) / 2 } : { sense: '>=', rhs: dice.whole(-8, 1) / 2 };

function points(dice) {
  let x = dice.whole(-3, 0);
  const list = [[x, dice.whole(-3, 3)]];
  for (let left = dice.whole(1, 4); left > 0; left--) {
    if (dice.next() < 0.7 || list.at(-2)?.[0] === x || list.length === 1) x += dice.whole(1, 2);
    list.push([x, dice.whole(-3, 3)]);
  }
  return list;
}

/** Divisors and logarithms keep clear of zero, so that the optimum is attained. */
function expression(dice, names, depth) {
  if (depth === 0)
    return dice.next() < 0.8 ? dice.pick(names) : { op: 'PLUS', args: [dice.pick(names), dice.weight()] };
  const inner = () => expression(dice, names, dice.whole(0, depth - 1));
  const positive = () => ({ op: 'PLUS', args: [0.5, { op: dice.pick(['SQUARE', 'ABS']), args: [inner()] }] });
  return dice.pick([
    () => ({ op: dice.pick(['PLUS', 'MINUS', 'MULTIPLY']), args: [inner(), inner()] }),
    () => ({ op: 'MULTIPLY', args: [dice.weight(), inner(), inner()] }),
    () => ({ op: 'DIVIDE', args: [inner(), positive()] }),
    () => ({ op: dice.pick(['UMINUS', 'SQUARE', 'SQRT', 'SIN', 'COS', 'LOGISTIC', 'TANH', 'ABS']), args: [inner()] }),
    () => ({ op: dice.pick(['LOG', 'LOG2', 'LOG10']), args: [positive()] }),
    () => ({ op: dice.pick(['EXP', 'TAN']), args: [{ op: 'SIN', args: [inner()] }] }),
    () => ({ op: dice.pick(['POW', 'SIGNPOW']), args: [expression(dice, names, 0), dice.pick([1.5, 2, 3])] }),
    () => ({ op: 'POW', args: [positive(), dice.pick([-1, 0.3, { op: 'COS', args: [dice.pick(names)] }])] }),
  ])();
}

const BINARIES = ['a', 'b'];
const applied =
  (type, more = (_dice) => ({}), x = undefined) =>
  (dice, names, y) => ({ type, x: x ?? dice.pick(names.slice(0, 3)), y, ...more(dice) });
const gathered = (type) => (dice, names, result) => ({
  type,
  result,
  vars: dice.some(names, 1, 3),
  ...(dice.next() < 0.4 && { constant: dice.weight() }),
});
const logical = (type) => (dice, _names, result) => ({ type, result, vars: dice.some(BINARIES, 1, 2) });
const norm = (p) => (dice, names, result) => ({ type: 'norm', p, result, vars: dice.some(names, 1, 3) });
const ordered = (type) => (dice, names) => {
  const vars = dice.some(names, 2, 5);
  return { type, vars, weights: dice.shuffled([...vars.keys()]) };
};

export const KINDS = {
  linear: (dice, names) => ({ type: 'linear', linear: linear(dice, names), ...sides(dice) }),
  equality: (dice, names) => ({
    type: 'linear',
    linear: Object.fromEntries(dice.some(names, 2, 3).map((name) => [name, dice.pick([-1, 1, 2])])),
    sense: '=',
    rhs: dice.whole(0, 2),
  }),
  quadratic: (dice, names) => ({
    type: 'quadratic',
    linear: linear(dice, names),
    quadratic: quadratic(dice, names),
    ...sides(dice),
  }),
  sos1: ordered('sos1'),
  sos2: ordered('sos2'),
  indicator: (dice, names) => ({
    type: 'indicator',
    var: dice.pick(BINARIES),
    value: dice.whole(0, 1),
    linear: linear(dice, names),
    sense: dice.pick(['<=', '>=', '=']),
    rhs: dice.whole(-2, 2),
  }),
  max: gathered('max'),
  min: gathered('min'),
  abs: (dice, names, result) => ({ type: 'abs', result, var: dice.pick(names) }),
  and: logical('and'),
  or: logical('or'),
  norm0: norm(0),
  norm1: norm(1),
  norm2: norm(2),
  normInf: norm('inf'),
  pwl: (dice, names, y) => ({ type: 'pwl', x: dice.pick(names), y, points: points(dice) }),
  poly: applied('poly', (dice) => ({
    coefficients: Array.from({ length: dice.whole(2, 5) }, () => dice.weight() / 4),
  })),
  exp: applied('exp'),
  expa: applied('expa', (dice) => ({ base: dice.pick([0.5, 2]) })),
  log: applied('log', undefined, 'p'),
  loga: applied('loga', (dice) => ({ base: dice.pick([0.5, 3]) }), 'p'),
  logistic: applied('logistic'),
  pow: applied('pow', (dice) => ({ exponent: dice.pick([0.5, 1.5, 2, 3]) })),
  reciprocal: applied('pow', (dice) => ({ exponent: dice.pick([-2, -0.5]) }), 'p'),
  sin: applied('sin'),
  cos: applied('cos'),
  tan: applied('tan', undefined, 'p'),
  formula: (dice, names, result) => ({ type: 'nonlinear', result, expression: expression(dice, names.slice(0, 6), 2) }),
  nonlinear: (dice, names) => ({ type: 'nonlinear', expression: expression(dice, names, 2), ...sides(dice) }),
};

function chosenVariable(dice, name) {
  const type = dice.pick([
    'continuous',
    'continuous',
    'continuous',
    'integer',
    'integer',
    'semicontinuous',
    'semiinteger',
  ]);
  const lb = type.startsWith('semi') ? dice.pick([1, 2, -3]) : dice.whole(-3, 1);
  return { name, type, lb, ub: lb + dice.whole(1, type.startsWith('semi') ? 2 : 4) };
}

/** Holds a constraint of the kind `featured`, and a few of any of `kinds`. */
export function randomModel(seed, featured, kinds = Object.keys(KINDS)) {
  const dice = new Dice(seed);
  const variables = [
    ...['x', 'y', 'z'].map((name) => chosenVariable(dice, name)),
    { name: 'p', lb: 0.25, ub: 1.25 },
    ...BINARIES.map((name) => ({ name, type: 'binary' })),
  ];
  const names = variables.map(({ name }) => name);
  const constraints = dice
    .shuffled([featured, ...dice.some(kinds, 1, 3)])
    .concat('linear')
    .map((kind, i) => {
      const constraint = KINDS[kind](dice, names, `r${i}`);
      if (resultOf(constraint)) {
        variables.push({
          name: `r${i}`,
          lb: dice.pick([null, null, null, 0, -1]),
          ub: dice.pick([null, null, null, 2.5]),
        });
        names.push(`r${i}`);
      }
      return constraint;
    });
  const objective = {
    sense: dice.pick(['minimize', 'maximize']),
    constant: dice.whole(-2, 2),
    linear: Object.fromEntries(names.filter(() => dice.next() < 0.8).map((name) => [name, dice.weight()])),
    ...(kinds.includes('quadratic') && dice.next() < 0.2 && { quadratic: quadratic(dice, names) }),
    ...(kinds.includes('pwl') && dice.next() < 0.2 && { piecewise: [{ var: dice.pick(names), points: points(dice) }] }),
    ...(kinds.includes('formula') && dice.next() < 0.2 && { expression: expression(dice, names.slice(0, 6), 2) }),
  };
  return { variables, objective, constraints };
}

function gridOf({ type = 'continuous', lb = 0, ub = 1 }) {
  const step = type.endsWith('continuous') ? 0.5 : 1;
  const grid = Array.from({ length: (ub - lb) / step + 1 }, (_, k) => lb + k * step);
  return type.startsWith('semi') ? [0, ...grid] : grid;
}

/** The best objective on the grid, as one to minimise; Infinity if no point of it is feasible. */
export function bestOnGrid(model) {
  const values = {};
  const search = (depth) => {
    if (depth === model.variables.length) {
      const objective = faultOf(model, values, 0) ? NaN : objectiveOf(model, values, 0);
      return Number.isFinite(objective) ? signOf(model) * objective : Infinity;
    }
    const variable = model.variables[depth];
    const definition = model.constraints.find((constraint) => resultOf(constraint) === variable.name);
    let best = Infinity;
    for (const value of definition ? allowedResults(definition, values, model, 0) : gridOf(variable)) {
      values[variable.name] = value;
      best = Math.min(best, search(depth + 1));
    }
    return best;
  };
  return search(0);
}

/** The same model with its variables and rows in another order, and each linear row scaled. */
export function disguised(model, seed) {
  const dice = new Dice(seed);
  const scaled = (row, factor) => ({
    ...row,
    linear: Object.fromEntries(Object.entries(row.linear).map(([name, weight]) => [name, weight * factor])),
    rhs: row.rhs * factor,
    sense: factor > 0 ? row.sense : { '<=': '>=', '>=': '<=', '=': '=' }[row.sense],
  });
  const constraints = model.constraints.map((row) =>
    row.type === 'linear' ? scaled(row, dice.pick([-100, -1, 0.125, 7, 1000])) : row,
  );
  return { ...model, variables: dice.shuffled(model.variables), constraints: dice.shuffled(constraints) };
}
