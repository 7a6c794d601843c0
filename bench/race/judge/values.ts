import type {
  Expression,
  FunctionConstraint,
  LinearTerms,
  Model,
  NestedExpression,
  Point,
  QuadraticTerm,
} from '@tightbound/schema';

/** Relative to the largest term of a row, and at least absolute. */
export const FEASIBILITY: number = 1.5e-6;

export type Lookup = (name: string) => number;
type Tree = number | string | NestedExpression;

/** Gurobi's integer for each opcode is its index here. */
const OPCODES: readonly string[] =
  'CONSTANT VARIABLE PLUS MINUS MULTIPLY DIVIDE UMINUS SQUARE SQRT SIN COS TAN POW EXP LOG LOG2 LOG10 LOGISTIC TANH SIGNPOW'.split(
    ' ',
  );

export const sum = (numbers: number[]): number => numbers.reduce((a, b) => a + b, 0);
export const largest = (numbers: number[]): number => numbers.reduce((a, b) => Math.max(a, Math.abs(b)), 0);
const logistic = (v: number): number => 1 / (1 + Math.exp(-v));
const atEdge = (v: number): number => (v < 0 && v > -FEASIBILITY ? 0 : v);
const power = (u: number, v: number): number => (Number.isInteger(v) ? u : atEdge(u)) ** v;

const OPERATIONS: Record<string, (operands: number[]) => number> = {
  PLUS: sum,
  MULTIPLY: (operands) => operands.reduce((a, b) => a * b, 1),
  MINUS: ([u, v]) => u - v,
  DIVIDE: ([u, v]) => u / v,
  POW: ([u, v]) => power(u, v),
  SIGNPOW: ([u, v]) => Math.sign(u) * Math.abs(u) ** v,
  UMINUS: ([v]) => -v,
  SQUARE: ([v]) => v * v,
  SQRT: ([v]) => Math.sqrt(atEdge(v)),
  LOGISTIC: ([v]) => logistic(v),
  EXP: ([v]) => Math.exp(v),
  LOG: ([v]) => Math.log(v),
  LOG2: ([v]) => Math.log2(v),
  LOG10: ([v]) => Math.log10(v),
  SIN: ([v]) => Math.sin(v),
  COS: ([v]) => Math.cos(v),
  TAN: ([v]) => Math.tan(v),
  TANH: ([v]) => Math.tanh(v),
  ABS: ([v]) => Math.abs(v),
};

const opName = (op: string | number): string => (typeof op === 'number' ? OPCODES[op] : op.replace(/^OPCODE_/, ''));

function asTree(expression: Expression, model: Model): Tree {
  if (typeof expression !== 'object' || !('opcode' in expression)) return expression;
  const nodes = expression.opcode.map((code, i): Tree => {
    const op = opName(code);
    const datum = expression.data[i];
    if (op === 'VARIABLE' && typeof datum === 'number') return model.variables[datum].name;
    return op === 'CONSTANT' || op === 'VARIABLE' ? datum : { op, args: [] };
  });
  for (const [i, parent] of expression.parent.entries()) {
    if (parent >= 0) (nodes[parent] as NestedExpression).args.push(nodes[i]);
  }
  return nodes[0];
}

/** NaN outside the domain. */
function evaluate(node: Tree, at: Lookup): number {
  if (typeof node === 'number') return node;
  if (typeof node === 'string') return at(node);
  const value = OPERATIONS[opName(node.op)](node.args.map((operand) => evaluate(operand, at)));
  return Number.isFinite(value) || opName(node.op) === 'EXP' ? value : NaN;
}

/** The terms of a row's or an objective's sum, kept apart so that a violation can be scaled by the largest. */
export function termValues(
  part: { linear?: LinearTerms; quadratic?: QuadraticTerm[]; expression?: Expression },
  at: Lookup,
  model: Model,
): number[] {
  const root = asTree(part.expression ?? 0, model);
  return [
    ...Object.entries(part.linear ?? {}).map(([name, c]) => c * at(name)),
    ...(part.quadratic ?? []).map(([a, b, c]) => c * at(a) * at(b)),
    ...(typeof root === 'object' && root.op === 'PLUS' ? root.args : [root]).map((node) => evaluate(node, at)),
  ];
}

export function functionValue(constraint: FunctionConstraint, x: number): number {
  switch (constraint.type) {
    case 'poly':
      return constraint.coefficients.reduce((value, coefficient) => value * x + coefficient, 0);
    case 'expa':
      return constraint.base ** x;
    case 'loga':
      return Math.log(x) / Math.log(constraint.base);
    case 'pow':
      return constraint.exponent < 0 && x <= 0 ? NaN : power(x, constraint.exponent);
    default:
      return OPERATIONS[constraint.type.toUpperCase()]([x]);
  }
}

/** The values of a piecewise-linear function near x: several at a jump, none past a jump at an end. */
export function piecewiseValues(points: Point[], x: number): number[] {
  const near = points.filter(([px]) => Math.abs(px - x) <= FEASIBILITY * Math.max(1, Math.abs(x))).map(([, y]) => y);
  const after = points.findIndex(([px]) => px > x);
  const i = Math.min(Math.max(after < 0 ? points.length : after, 1), points.length - 1);
  const [[x0, y0], [x1, y1]] = [points[i - 1] ?? points[0], points[i]];
  if (x1 > x0) near.push(y0 + ((y1 - y0) * (x - x0)) / (x1 - x0));
  return near;
}
