import { ELIMINATION_ROUNDING } from '../../numerics/tolerances/result.ts';
import { type BooleanProblem, type Monomial, scopeOf } from '../kit/boolean-problem.ts';

/** A function of some binaries: bit k of an index is the value of the k-th. */
interface Table {
  readonly scope: readonly number[];
  readonly values: Float64Array;
}

/** The polynomial's value at every point of the scope, by the subset-sum transform. */
function tabulated(monomials: readonly Monomial[], scope: readonly number[]): Float64Array {
  const values = new Float64Array(2 ** scope.length);
  for (const { variables, coefficient } of monomials) {
    const mask = variables.reduce((bits, variable) => bits | (1 << scope.indexOf(variable)), 0);
    values[mask] += coefficient;
  }
  for (let bit = 1; bit < values.length && monomials.length > 0; bit *= 2)
    for (let block = 0; block < values.length; block += 2 * bit)
      for (let at = block; at < block + bit; at++) values[at + bit] += values[at];
  return values;
}

/** Adds a table to one whose scope contains its own. */
function addInto(target: Table, { scope, values }: Table): void {
  const lowBits = target.scope.length >> 1;
  const offsets = (part: readonly number[]): Int32Array => {
    const list = new Int32Array(2 ** part.length);
    part.forEach((variable, k) => {
      const step = scope.includes(variable) ? 1 << scope.indexOf(variable) : 0;
      for (let at = 0; at < 1 << k; at++) list[at + (1 << k)] = list[at] + step;
    });
    return list;
  };
  const low = offsets(target.scope.slice(0, lowBits));
  const high = offsets(target.scope.slice(lowBits));
  const sums = target.values;
  for (let h = 0, at = 0; h < high.length; h++)
    for (let l = 0, base = high[h]; l < low.length; l++) sums[at++] += values[base + low[l]];
}

/**
 * Non-serial dynamic programming: takes the variables out one by one, each time tabulating the least cost over it for every setting
 * of those it meets. Exact, and exponential only in the width of the order. `value` is Infinity if no point keeps the rows.
 * Undefined if interrupted.
 */
export function eliminate(
  problem: BooleanProblem,
  order: readonly number[][],
  tolerance: number,
  interrupted: () => boolean,
): { value: number; point: Float64Array } | undefined {
  const turn = new Int32Array(problem.variableCount);
  order.forEach(([variable], k) => {
    turn[variable] = k;
  });
  const firstOf = (scope: readonly number[]): number =>
    scope.reduce((first, variable) => Math.min(first, turn[variable]), order.length);
  const monomials = Array.from({ length: order.length + 1 }, (): Monomial[] => []);
  const tables = monomials.map((): Table[] => []);
  for (const monomial of problem.objective) monomials[firstOf(monomial.variables)].push(monomial);
  for (const { monomials: parts, lower, upper } of problem.rows) {
    const scope = scopeOf(parts);
    const slack =
      tolerance + ELIMINATION_ROUNDING * parts.reduce((total, { coefficient }) => total + Math.abs(coefficient), 0);
    tables[firstOf(scope)].push({
      scope,
      values: tabulated(parts, scope).map((v) => (v < lower - slack || v > upper + slack ? Infinity : 0)),
    });
  }
  const choices: Uint8Array[] = [];
  for (const [k, scope] of [...order, []].entries()) {
    if (interrupted()) return undefined;
    const bucket = { scope, values: tabulated(monomials[k], scope) };
    for (const table of tables[k].splice(0)) addInto(bucket, table);
    if (scope.length === 0) return { value: bucket.values[0], point: backtrack(order, choices, problem.variableCount) };
    const values = new Float64Array(bucket.values.length / 2);
    const choice = new Uint8Array(Math.ceil(values.length / 8));
    for (let at = 0; at < values.length; at++) {
      const isOne = bucket.values[2 * at + 1] < bucket.values[2 * at] ? 1 : 0;
      values[at] = bucket.values[2 * at + isOne];
      choice[at >> 3] |= isOne << (at & 7);
    }
    choices.push(choice);
    tables[firstOf(scope.slice(1))].push({ scope: scope.slice(1), values });
  }
  return undefined;
}

function backtrack(order: readonly number[][], choices: readonly Uint8Array[], variableCount: number): Float64Array {
  const point = new Float64Array(variableCount);
  for (let k = order.length - 1; k >= 0; k--) {
    const [variable, ...others] = order[k];
    const at = others.reduce((bits, other, bit) => bits | (point[other] << bit), 0);
    point[variable] = (choices[k][at >> 3] >> (at & 7)) & 1;
  }
  return point;
}
