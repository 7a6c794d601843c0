import type { Constraint, Model, NestedExpression } from '@tightbound/schema';
import { node, noise, row, upTo } from './parts.ts';

function equation(name: string, ...terms: NestedExpression['args']): Constraint {
  return { type: 'nonlinear', name, expression: node('PLUS', ...terms), sense: '=', rhs: 0 };
}

function square(base: NestedExpression['args'][number]): NestedExpression {
  return node('POW', base, 2);
}

/** A pendulum with drag is brought to rest. */
export function pendulum(count: number): Model {
  const steps = upTo(count);
  const force = (k: number): NestedExpression => {
    const drag = node('DIVIDE', node('MULTIPLY', `w${k}`, node('MINUS', 1, square(`a${k}`))), node('PLUS', 3, `u${k}`));
    return node('PLUS', node('SIN', `a${k}`), node('UMINUS', node('MULTIPLY', `u${k}`, node('COS', `a${k}`))), drag);
  };
  return {
    variables: steps.flatMap((k) => [
      { name: `a${k}`, lb: k > 0 ? -2 : 1, ub: k > 0 ? 2 : 1 },
      { name: `w${k}`, lb: null, start: 0.5 },
      { name: `u${k}`, lb: -0.5, ub: 0.5, start: 0 },
    ]),
    objective: {
      expression: node('PLUS', ...steps.flatMap((k) => [square(node('MINUS', `a${k}`, 0.1)), square(`u${k}`)])),
    },
    constraints: steps
      .slice(1)
      .flatMap((k) => [
        row({ [`a${k}`]: 1, [`a${k - 1}`]: -1, [`w${k}`]: -0.05 }, '=', 0),
        equation(`motion${k}`, node('MINUS', `w${k}`, `w${k - 1}`), node('MULTIPLY', 0.05, force(k))),
      ]),
  };
}

/** Alternating current flows through a grid, at the least cost. */
export function grid(side: number): Model {
  const buses = upTo(side * side);
  const ends = (k: number): number[] => [(k + 1) % buses.length, (k + side) % buses.length];
  const flow = (from: number, to: number): Constraint[] => {
    const [name, angle] = [`p${from}>${to}`, node('MINUS', `a${from}`, `a${to}`)];
    const wave = node('PLUS', node('MULTIPLY', 9 + noise(to), node('SIN', angle)), node('UMINUS', node('COS', angle)));
    return [
      equation(name, node('UMINUS', name), square(`v${from}`), node('MULTIPLY', `v${from}`, `v${to}`, wave)),
      {
        type: 'quadratic',
        quadratic: [
          [name, name, 1],
          [`v${to}`, `v${to}`, 0.5],
        ],
        sense: '<=',
        rhs: 2,
      },
    ];
  };
  const balance = (k: number): Constraint => {
    const [left, above] = [1, side].map((back) => (k - back + buses.length) % buses.length);
    const leaving = Object.fromEntries(ends(k).map((to) => [`p${k}>${to}`, -1]));
    return row({ ...leaving, [`p${left}>${k}`]: 0.99, [`p${above}>${k}`]: 0.99, [`g${k}`]: 1 }, '=', 1 + noise(k) / 2);
  };
  return {
    variables: buses.flatMap((k) => [
      { name: `v${k}`, type: 'continuous' as const, lb: 0.9, ub: 1.1, start: 1 },
      { name: `a${k}`, lb: null },
      { name: `g${k}`, ub: 3 },
      ...ends(k).map((to) => ({ name: `p${k}>${to}`, lb: -2, ub: 2 })),
    ]),
    objective: { linear: Object.fromEntries(buses.map((k) => [`g${k}`, 20 + 9 * noise(3 * k)])) },
    constraints: [
      row({ a0: 1 }, '=', 0),
      ...buses.flatMap((k) => [balance(k), ...ends(k).flatMap((to) => flow(k, to))]),
    ],
  };
}

/** A curve is fitted to noisy readings. */
export function fit(count: number): Model {
  const miss = (k: number): NestedExpression => {
    const time = (5 * k + 1) / count;
    const decay = node('MULTIPLY', 'size', node('EXP', node('MULTIPLY', -time, 'rate')));
    const rise = node('MULTIPLY', 0.1, node(k % 2 === 0 ? 'SQRT' : 'LOG', node('PLUS', 'delay', time)));
    return square(node('PLUS', decay, rise, noise(k) / 50 - 3 * Math.exp(-time) - 0.1));
  };
  return {
    variables: ['size', 'rate', 'delay'].map((name) => ({ name, lb: 0.1, ub: 10, start: 2 })),
    objective: { expression: node('PLUS', ...upTo(count).map(miss)) },
  };
}

/** Terms of many shapes, with whole and broken numbers. If it asks too much, the solver tries to restore feasibility and fails. */
export function medley(count: number, asksTooMuch: boolean): Model {
  const shapes: ((x: string, y: string, z: string, size: number) => NestedExpression)[] = [
    (x, y, z, size) => node('MULTIPLY', size, x, y, z),
    (x, y, z) => node('DIVIDE', node('MULTIPLY', x, square(y)), node('PLUS', z, x, 1)),
    (x, y, _, size) => node('POW', node('MULTIPLY', x, y), size),
    (x, y) => node('POW', square(x), node('PLUS', square(y), 1)),
    (x, y, z, size) => node('MULTIPLY', node('MINUS', size, x), node('PLUS', y, node('MULTIPLY', -2, z))),
    (x, y, _, size) => node('MULTIPLY', node('SQUARE', x), node('EXP', node('MINUS', size, node('DIVIDE', size, y)))),
    (x, y, z) => node('MULTIPLY', node('POW', x, 0.7), node('POW', y, -1.5), node('LOG', z), 'fixed'),
    (x, y, z, size) => node('DIVIDE', square(node('PLUS', x, node('MULTIPLY', size, y), node('UMINUS', z))), size),
    (x, y, z) => node('SQRT', node('PLUS', square(x), node('POW', y, 3), node('TANH', z))),
  ];
  const x = (k: number): string => `x${k % count}`;
  const rows = (k: number): Constraint[] => [
    equation(`e${k}`, shapes[k % shapes.length](x(k), x(k + 1), x(k + 2), k % 2 ? 2 : 1.3), node('UMINUS', `y${k}`)),
    {
      type: 'quadratic',
      linear: { [x(k)]: 1 },
      quadratic: [[x(k), x(k + 3), 1]],
      sense: '>=',
      rhs: asksTooMuch ? 13 : 2.5,
    },
    row(k % 4 === 0 ? { [`y${k}`]: 2 } : { [`y${k}`]: 1, [x(k + 4)]: 1 }, '<=', 1000),
  ];
  const misses = upTo(count).map((k) => square(node('MINUS', `y${k}`, 1 + noise(k))));
  return {
    variables: [
      { name: 'fixed', lb: 1.5, ub: 1.5 },
      ...upTo(count).flatMap((k) => [
        { name: x(k), lb: 0.25, ub: 3, start: 1 + noise(k) / 2 },
        { name: `y${k}`, lb: null, ub: null },
      ]),
    ],
    objective: { sense: 'minimize', constant: 0.5, expression: node('PLUS', ...misses) },
    constraints: upTo(count).flatMap(rows),
  };
}
