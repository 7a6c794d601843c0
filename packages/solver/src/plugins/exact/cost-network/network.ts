import { powerOfTwoBelow } from '../../../linalg/scaling.ts';
import { ELIMINATION_ROUNDING } from '../../../numerics/tolerances/result.ts';
import { type BooleanProblem, type PolynomialRow, roundingOfObjective, scopeOf } from '../../kit/boolean-problem.ts';

/** With shorter lists the problem is nearer to a cut of a graph, which the LP bounds far better. */
const LEAST_MEAN_SIZE = 3;
const MOST_ENTRIES = 4e6;
/** All costs together are at most this many units, so that sums of many forbidden pairs are still exact. */
const MOST_UNITS = 2 ** 32;

/** The costs of the pairs of values of two variables, by `first`'s value and then by `second`'s. */
export interface PairTable {
  readonly first: number;
  readonly second: number;
  readonly costs: Float64Array;
}

/**
 * A cost function network: each variable takes one value from a list, at a cost for each value and each pair of values. Costs are
 * whole and not negative. A point's objective is at least `offset + unit * cost`, and it is forbidden if its cost reaches `top`.
 */
export interface CostNetwork {
  /** By variable and value: the binary that is then 1, or -1 for none. */
  readonly values: readonly (readonly number[])[];
  readonly unary: readonly Float64Array[];
  readonly tables: readonly PairTable[];
  readonly offset: number;
  readonly unit: number;
  readonly top: number;
}

/** The row says no more than that at most one of its binaries, or exactly one, is 1. */
function isChoice({ monomials, lower, upper }: PolynomialRow): boolean {
  const sign = monomials[0]?.coefficient;
  const isPlain = monomials.every(({ variables, coefficient }) => variables.length === 1 && coefficient === sign);
  const [least, most] = sign > 0 ? [lower, upper] : [-upper, -lower];
  return isPlain && Math.abs(sign) === 1 && most === 1 && (least === 1 || least <= 0);
}

/** Disjoint choices, the forced and the long ones first, and then the other binaries each alone. Also the rows that are left. */
function listsOf({ variableCount, rows }: BooleanProblem): { values: number[][]; others: PolynomialRow[] } {
  const isTaken = new Uint8Array(variableCount);
  const values: number[][] = [];
  const rank = ({ lower, upper, monomials }: PolynomialRow): number =>
    monomials.length + (lower === upper ? variableCount : 0);
  const others: PolynomialRow[] = [];
  for (const row of rows.toSorted((a, b) => rank(b) - rank(a))) {
    const members = scopeOf(row.monomials).sort((a, b) => a - b);
    if (!isChoice(row) || members.some((binary) => isTaken[binary])) others.push(row);
    else {
      for (const binary of members) isTaken[binary] = 1;
      values.push(row.lower === row.upper ? members : [...members, -1]);
    }
  }
  for (let binary = 0; binary < variableCount; binary++) if (!isTaken[binary]) values.push([binary, -1]);
  return { values, others };
}

class NetworkBuilder {
  readonly unary: Float64Array[];
  readonly tables: Map<number, PairTable> = new Map();
  /** Of all tables. */
  entries: number = 0;
  /** By binary. */
  private readonly variableOf: Int32Array;
  private readonly placeOf: Int32Array;

  constructor(
    private readonly values: readonly (readonly number[])[],
    binaryCount: number,
  ) {
    this.unary = values.map(({ length }) => new Float64Array(length));
    this.variableOf = new Int32Array(binaryCount);
    this.placeOf = new Int32Array(binaryCount);
    values.forEach((list, variable) => {
      for (const [value, binary] of list.entries())
        if (binary >= 0) [this.variableOf[binary], this.placeOf[binary]] = [variable, value];
    });
  }

  private tableOf(first: number, second: number): Float64Array {
    const { values, tables } = this;
    const key = first * values.length + second;
    const known = tables.get(key);
    if (known) return known.costs;
    const costs = new Float64Array(values[first].length * values[second].length);
    this.entries += costs.length;
    tables.set(key, { first, second, costs });
    return costs;
  }

  /** Charges for two binaries being 1 together, or for one if they are the same. */
  charge(one: number, other: number, cost: number): void {
    const { variableOf, placeOf, values } = this;
    const first = variableOf[one];
    const second = variableOf[other];
    if (one === other) this.unary[first][placeOf[one]] += cost;
    else if (first > second) this.charge(other, one, cost);
    else if (first < second) this.tableOf(first, second)[placeOf[one] * values[second].length + placeOf[other]] += cost;
  }

  /** Gives an infinite cost to what breaks the row. False if no costs of pairs can say that. */
  forbid(row: PolynomialRow, tolerance: number): boolean {
    const { monomials, lower, upper } = row;
    const members = scopeOf(monomials);
    if (isChoice(row) && lower < upper) {
      for (let k = 0; k < members.length && this.entries < MOST_ENTRIES; k++)
        for (let l = 0; l < k; l++) this.charge(members[k], members[l], Infinity);
      return true;
    }
    const scope = [...new Set(members.map((binary) => this.variableOf[binary]))].sort((a, b) => a - b);
    if (scope.length === 0 || scope.length > 2) return false;
    const [firsts, seconds = [-1]] = scope.map((variable) => this.values[variable]);
    const costs = scope.length === 1 ? this.unary[scope[0]] : this.tableOf(scope[0], scope[1]);
    const slack = monomials.reduce(
      (sum, { coefficient }) => sum + ELIMINATION_ROUNDING * Math.abs(coefficient),
      tolerance,
    );
    this.entries += costs.length * monomials.length;
    for (let at = 0; at < costs.length && this.entries < MOST_ENTRIES; at++) {
      const ones = [firsts[Math.floor(at / seconds.length)], seconds[at % seconds.length]];
      const live = monomials.filter(({ variables }) => variables.every((binary) => ones.includes(binary)));
      const activity = live.reduce((sum, { coefficient }) => sum + coefficient, 0);
      if (activity < lower - slack || activity > upper + slack) costs[at] = Infinity;
    }
    return true;
  }
}

/** The problem as a network, if its objective is quadratic, its binaries mostly lie in choices, and its other rows speak of pairs. */
export function costNetworkOf(problem: BooleanProblem, tolerance: number): CostNetwork | undefined {
  const { objective, variableCount } = problem;
  if (objective.some(({ variables }) => variables.length > 2)) return undefined;
  const { values, others } = listsOf(problem);
  if (values.reduce((sum, { length }) => sum + length, 0) < LEAST_MEAN_SIZE * values.length) return undefined;
  if (values.some(({ length }) => length ** 2 > MOST_ENTRIES)) return undefined;
  const builder = new NetworkBuilder(values, variableCount);
  if (!others.every((row) => builder.entries < MOST_ENTRIES && builder.forbid(row, tolerance))) return undefined;

  const terms = objective.filter(({ variables }) => variables.length > 0);
  const size = terms.reduce((sum, { coefficient }) => sum + Math.abs(coefficient), 0);
  const isWhole = size < MOST_UNITS && terms.every(({ coefficient }) => Number.isInteger(coefficient));
  const unit = isWhole ? 1 : 2 * powerOfTwoBelow(size / MOST_UNITS);
  for (const { variables, coefficient } of terms)
    if (builder.entries < MOST_ENTRIES)
      builder.charge(variables[0], variables.at(-1) as number, Math.floor(coefficient / unit));
  if (builder.entries >= MOST_ENTRIES || !(unit > 0 && unit < Infinity)) return undefined;

  const { unary } = builder;
  const tables = [...builder.tables.values()];
  const lists = [...unary, ...tables.map(({ costs }) => costs)];
  let [least, top] = [0, 1];
  for (const costs of lists) {
    const floor = costs.reduce((a, b) => Math.min(a, b), 0);
    for (let at = 0; at < costs.length; at++) costs[at] -= floor;
    least += floor;
    top += costs.reduce((most, cost) => (cost < Infinity ? Math.max(most, cost) : most), 0);
  }
  for (const costs of lists) for (let at = 0; at < costs.length; at++) costs[at] = Math.min(costs[at], top);
  const constant = objective.find(({ variables }) => variables.length === 0)?.coefficient ?? 0;
  return { values, unary, tables, offset: constant + unit * least - roundingOfObjective(problem), unit, top };
}
