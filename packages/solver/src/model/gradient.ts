import type { Body, Relation } from './indexed-model.ts';
import { type Formula, Op, type Tape } from './tape.ts';

/** Derivatives by variable; those left out are zero. */
export type Gradient = Map<number, number>;

/** What the slopes can be added up in: a `Gradient`, or an array that acts as one. */
export interface Slopes {
  get(variable: number): number | undefined;
  set(variable: number, slope: number): unknown;
}

export function addTo(gradient: Slopes, variable: number, slope: number): void {
  gradient.set(variable, (gradient.get(variable) ?? 0) + slope);
}

/** The derivative of a node's value by each of its operands. */
export function partials(tape: Tape, node: number): number[] {
  const operands = tape.operandsOf(node).map((child) => tape.value[child]);
  const w = tape.value[node];
  const [u, v] = operands;
  switch (tape.op[node]) {
    case Op.PLUS:
      return operands.map(() => 1);
    case Op.MINUS:
      return [1, -1];
    case Op.MULTIPLY: {
      const others = operands.map(() => 1);
      for (let k = 1; k < operands.length; k++) others[k] = others[k - 1] * operands[k - 1];
      for (let k = operands.length - 1, after = 1; k >= 0; after *= operands[k--]) others[k] *= after;
      return others;
    }
    case Op.DIVIDE:
      return [1 / v, -w / v];
    case Op.UMINUS:
      return [-1];
    case Op.SQUARE:
      return [2 * u];
    case Op.SQRT:
      return [0.5 / w];
    case Op.TAN:
      return [1 + w * w];
    case Op.POW:
      return [v === 0 ? 0 : v * u ** (v - 1), 0];
    case Op.POSITIVE_POW:
      return [(v * w) / u, w * Math.log(u)];
    case Op.SIGNPOW:
      return [v * Math.abs(u) ** (v - 1), 0];
    case Op.EXP:
      return [w];
    case Op.ABS:
      return [Math.sign(u)];
    default:
      return [tape.functionAt(node).slope(u, w)];
  }
}

/** Room for most formulas. A new typed array would cost more than their gradients do. */
const adjoints: Float64Array = new Float64Array(1024);

/** Adds `factor` times the formula's gradient, by the chain rule from the root down. */
export function addFormulaGradient(
  gradient: Slopes,
  factor: number,
  formula: Formula,
  tape: Tape,
  x: Float64Array,
): void {
  const { root, end } = formula;
  tape.evaluate(formula, x);
  const { op, data, value, child, childStart } = tape;
  const adjoint = adjoints.length < end - root ? new Float64Array(end - root) : adjoints.fill(0, 0, end - root);
  adjoint[0] = factor;
  for (let node = root; node < end; node++) {
    const weight = adjoint[node - root];
    if (weight === 0 || op[node] === Op.CONSTANT) continue;
    const from = childStart[node];
    const count = childStart[node + 1] - from;
    if (op[node] === Op.VARIABLE) addTo(gradient, data[node], weight);
    else if (op[node] === Op.PLUS) for (let k = 0; k < count; k++) adjoint[child[from + k] - root] += weight;
    else if (op[node] === Op.MULTIPLY && count === 2)
      for (let k = 0; k < 2; k++) adjoint[child[from + k] - root] += weight * value[child[from + 1 - k]];
    else if (op[node] === Op.UMINUS) adjoint[child[from] - root] -= weight;
    else if (op[node] === Op.POW && value[child[from + 1]] === 2)
      adjoint[child[from] - root] += weight * (2 * value[child[from]]);
    else {
      const slopes = partials(tape, node);
      for (let k = 0; k < count; k++) adjoint[child[from + k] - root] += weight * slopes[k];
    }
  }
}

export function bodyGradient(body: Body, tape: Tape, x: Float64Array): Gradient {
  const gradient: Gradient = new Map();
  addBodyGradient(gradient, body, tape, x);
  return gradient;
}

export function addBodyGradient(gradient: Slopes, body: Body, tape: Tape, x: Float64Array): void {
  const { index, value, first, second, weight, formula } = body;
  for (let k = 0; k < index.length; k++) addTo(gradient, index[k], value[k]);
  // Where products outnumber the variables, an array adds them up faster.
  const sums = weight.length > x.length ? new Float64Array(x.length) : undefined;
  const add = (j: number, slope: number): void => {
    if (sums) sums[j] += slope;
    else addTo(gradient, j, slope);
  };
  for (let k = 0; k < weight.length; k++) {
    add(first[k], weight[k] * x[second[k]]);
    add(second[k], weight[k] * x[first[k]]);
  }
  sums?.forEach((slope, j) => {
    if (slope !== 0) addTo(gradient, j, slope);
  });
  if (formula) addFormulaGradient(gradient, 1, formula, tape, x);
}

/** Of a row's body, or of a smooth definition's result less its function. */
export function relationGradient(relation: Relation, tape: Tape, x: Float64Array): Gradient {
  const gradient: Gradient = new Map();
  addRelationGradient(gradient, relation, tape, x);
  return gradient;
}

export function addRelationGradient(gradient: Slopes, relation: Relation, tape: Tape, x: Float64Array): void {
  if (relation.kind === 'set') throw new Error('A model with sets is not continuous.');
  if (relation.kind === 'row') {
    addBodyGradient(gradient, relation.body, tape, x);
    return;
  }
  addTo(gradient, relation.result, 1);
  if ('formula' in relation) addFormulaGradient(gradient, -1, relation.formula, tape, x);
  else if (x[relation.result] > 0) for (const j of relation.operands) addTo(gradient, j, -x[j] / x[relation.result]);
}
