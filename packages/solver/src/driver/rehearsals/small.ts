import type { Constraint, LinearTerms, Model, Sense, Variable } from '@tightbound/schema';

const SIZE = 14;

const names = Array.from({ length: SIZE }, (_, j) => `x${j}`);

/** Irregular weights from 1 to 11. */
function weights(seed: number): LinearTerms {
  return Object.fromEntries(names.map((name, j) => [name, 1 + ((7 * seed + (seed + 3) * j * j + 5 * j) % 11)]));
}

function packing(typeOf: (j: number) => Variable['type'], more: Constraint[] = []): Model {
  const rows = [1, 2, 3].map((seed): Constraint => ({ type: 'linear', linear: weights(seed), sense: '<=', rhs: 67 }));
  return {
    variables: names.map((name, j) => ({ name, type: typeOf(j), ub: 3 })),
    objective: { sense: 'maximize', linear: weights(4) },
    constraints: [...rows, ...more],
  };
}

/** An LP with enough iterations for WebAssembly's optimising compiler to take up the simplex method's loops. */
export function transport(): Model {
  const places = Array.from({ length: 40 }, (_, i) => i);
  const routes = places.flatMap((from) => places.map((to) => `${from}>${to}`));
  const row = (route: (other: number) => string, sense: Sense, rhs: number): Constraint => {
    return { type: 'linear', linear: Object.fromEntries(places.map((other) => [route(other), 1])), sense, rhs };
  };
  return {
    variables: routes.map((name) => ({ name, ub: 2 })),
    objective: { linear: Object.fromEntries(routes.map((name, k) => [name, 1 + ((k * k) % 97)])) },
    constraints: places.flatMap((i) => [
      row((to) => `${i}>${to}`, '<=', 9),
      row((from) => `${from}>${i}`, '>=', 6 + (i % 5)),
    ]),
  };
}

/** For each kind of search. */
export function searched(): Model[] {
  const continuous = (): Variable['type'] => 'continuous';
  const mixed = (j: number): Variable['type'] => (j % 2 === 0 ? 'integer' : 'continuous');
  return [
    packing(() => 'integer'),
    packing(mixed, [
      { type: 'max', result: 'x1', vars: ['x2', 'x3'] },
      { type: 'sos2', vars: ['x3', 'x5', 'x7'] },
      { type: 'indicator', var: 'x0', linear: { x4: 1, x5: 1 }, sense: '<=', rhs: 1 },
    ]),
    packing(continuous, [
      { type: 'quadratic', quadratic: names.map((name, j) => [name, names[(j + 3) % SIZE], 1]), sense: '<=', rhs: 1 },
    ]),
    packing(mixed, [{ type: 'nonlinear', expression: 'exp(x0 / 2) + x1^2 + x2^2 - log(1 + x3)', sense: '<=', rhs: 4 }]),
    packing(mixed, [
      { type: 'nonlinear', expression: 'x1 * sin(x3) + x5 / (1 + x7) + sqrt(x2 + x4)', sense: '=', rhs: 2 },
    ]),
  ];
}
