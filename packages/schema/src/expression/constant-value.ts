import type { FlatExpression, OpName } from './operations.ts';

const VALUE_OF: Readonly<Record<Exclude<OpName, 'CONSTANT' | 'VARIABLE'>, (operands: number[]) => number>> = {
  PLUS: (terms) => terms.reduce((sum, term) => sum + term),
  MULTIPLY: (factors) => factors.reduce((product, factor) => product * factor),
  MINUS: ([a, b]) => a - b,
  DIVIDE: ([a, b]) => a / b,
  POW: ([a, b]) => a ** b,
  SIGNPOW: ([a, b]) => Math.sign(a) * Math.abs(a) ** b,
  UMINUS: ([a]) => -a,
  SQUARE: ([a]) => a * a,
  SQRT: ([a]) => Math.sqrt(a),
  SIN: ([a]) => Math.sin(a),
  COS: ([a]) => Math.cos(a),
  TAN: ([a]) => Math.tan(a),
  EXP: ([a]) => Math.exp(a),
  LOG: ([a]) => Math.log(a),
  LOG2: ([a]) => Math.log2(a),
  LOG10: ([a]) => Math.log10(a),
  LOGISTIC: ([a]) => 1 / (1 + Math.exp(-a)),
  TANH: ([a]) => Math.tanh(a),
  ABS: ([a]) => Math.abs(a),
};

/** The value of each node that has no variable under it; undefined for the others. */
export function constantValues({ op, data, children }: FlatExpression): (number | undefined)[] {
  const values = new Array<number | undefined>(op.length);
  for (let node = op.length - 1; node >= 0; node--) {
    const name = op[node];
    if (name === 'CONSTANT') values[node] = data[node];
    else if (name !== 'VARIABLE' && children[node].every((child) => values[child] !== undefined)) {
      values[node] = VALUE_OF[name](children[node].map((child) => values[child] as number));
    }
  }
  return values;
}
