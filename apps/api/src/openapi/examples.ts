import type { Constraint, Objective, Submission, Variable } from '@tightbound/schema';

export interface Example {
  summary: string;
  value: Submission;
}

const free = (name: string): Variable => ({ name, lb: null });
const within = (name: string, lb: number, ub: number): Variable => ({ name, lb, ub });
const binary = (name: string): Variable => ({ name, type: 'binary' });
const minimize = (linear: Record<string, number>): Objective => ({ sense: 'minimize', linear });
const maximize = (linear: Record<string, number>): Objective => ({ sense: 'maximize', linear });

function example(summary: string, variables: Variable[], objective: Objective, constraint: Constraint): Example {
  return { summary, value: { model: { variables, objective, constraints: [constraint] } } };
}

/** Minimises y + slope * x along a curve. */
function onCurve(summary: string, range: [number, number], slope: number, constraint: Constraint): Example {
  return example(summary, [within('x', ...range), free('y')], minimize({ y: 1, x: slope }), constraint);
}

const XY: { x: string; y: string } = { x: 'x', y: 'y' };
const BOX: Variable[] = [within('x', 0, 4), within('y', 0, 3)];
const ROW: Variable[] = [within('a', 0, 1), within('b', 0, 1), within('c', 0, 1)];
const SWITCHES: Variable[] = [binary('a'), binary('b'), binary('r')];

/** One small model for each kind of constraint. */
export const EXAMPLES: Readonly<Record<Constraint['type'], Example>> = {
  linear: example('linear: x + 2 y <= 6', BOX, maximize({ x: 3, y: 4 }), {
    type: 'linear',
    linear: { x: 1, y: 2 },
    sense: '<=',
    rhs: 6,
  }),
  quadratic: example('quadratic: x y <= 2, which is not convex', BOX, maximize({ x: 1, y: 1 }), {
    type: 'quadratic',
    quadratic: [['x', 'y', 1]],
    sense: '<=',
    rhs: 2,
  }),
  sos1: example('sos1: one of three at most', ROW, maximize({ a: 3, b: 1, c: 2 }), {
    type: 'sos1',
    vars: ['a', 'b', 'c'],
  }),
  sos2: example('sos2: two neighbours at most', ROW, maximize({ a: 3, b: 1, c: 2 }), {
    type: 'sos2',
    vars: ['a', 'b', 'c'],
    weights: [1, 2, 3],
  }),
  max: example('max: r = max(x, y, 1)', [...BOX, free('r')], maximize({ r: 2, x: -1, y: -1 }), {
    type: 'max',
    result: 'r',
    vars: ['x', 'y'],
    constant: 1,
  }),
  min: example('min: r = min(x, y)', [...BOX, free('r')], maximize({ r: 1 }), {
    type: 'min',
    result: 'r',
    vars: ['x', 'y'],
  }),
  abs: example('abs: r = |x|', [within('x', -5, 2), free('r')], maximize({ r: 1 }), {
    type: 'abs',
    result: 'r',
    var: 'x',
  }),
  and: example('and: r = a and b', SWITCHES, maximize({ r: 3, a: -1, b: -1 }), {
    type: 'and',
    result: 'r',
    vars: ['a', 'b'],
  }),
  or: example('or: r = a or b', SWITCHES, maximize({ r: 3, a: -1, b: -2 }), {
    type: 'or',
    result: 'r',
    vars: ['a', 'b'],
  }),
  norm: example('norm: r = the length of (x, y)', [...BOX, within('r', 0, 2.5)], maximize({ x: 4, y: 3 }), {
    type: 'norm',
    result: 'r',
    vars: ['x', 'y'],
    p: 2,
  }),
  indicator: example('indicator: closed means x <= 1', [BOX[0], binary('open')], maximize({ x: 1, open: -2 }), {
    type: 'indicator',
    var: 'open',
    value: 0,
    linear: { x: 1 },
    sense: '<=',
    rhs: 1,
  }),
  pwl: onCurve('pwl: a tariff that jumps at x = 2', [0, 4], -2, {
    type: 'pwl',
    ...XY,
    points: [
      [0, 0],
      [2, 2],
      [2, 5],
      [4, 7],
    ],
  }),
  poly: onCurve('poly: y = x^3 - 3 x', [-1.5, 2], 0, { type: 'poly', ...XY, coefficients: [1, 0, -3, 0] }),
  exp: onCurve('exp: y = e^x', [-2, 2], -1, { type: 'exp', ...XY }),
  expa: onCurve('expa: y = 2^x', [0, 3], -6, { type: 'expa', ...XY, base: 2 }),
  log: onCurve('log: y = ln x', [1, 5], -0.25, { type: 'log', ...XY }),
  loga: onCurve('loga: y = log10 x', [1, 100], -0.05, { type: 'loga', ...XY, base: 10 }),
  logistic: onCurve('logistic: y = 1 / (1 + e^-x)', [0, 4], 1, { type: 'logistic', ...XY }),
  pow: onCurve('pow: y = x^1.5', [0, 9], -3, { type: 'pow', ...XY, exponent: 1.5 }),
  sin: onCurve('sin: y = sin x', [0, 6], 0, { type: 'sin', ...XY }),
  cos: onCurve('cos: y = cos x', [0, 6], 0, { type: 'cos', ...XY }),
  tan: onCurve('tan: y = tan x, approximated by 20 straight pieces', [0, 1], 1, {
    type: 'tan',
    ...XY,
    options: { FuncNonlinear: 0, FuncPieces: 20 },
  }),
  nonlinear: onCurve('nonlinear: y = any formula', [-2, 2], 0, {
    type: 'nonlinear',
    result: 'y',
    expression: '(x^2 - 1)^2 + sin(x - 1)^2',
  }),
};
