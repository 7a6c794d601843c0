import { valueNearDomain } from '../../../ir/evaluate.ts';
import type { Problem } from '../../../ir/problem.ts';
import type { Term } from '../../../ir/term.ts';
import { MOVE_FEASIBILITY } from '../../../numerics/tolerances/heuristics.ts';
import type { RowProducts } from './row-products.ts';

/** The lists of what depends on each column may be this long in all. */
const MOST_DEPENDENTS = 3e6;
/** A larger value would leave its rounding in the rows. */
const LARGEST_TERM = 1e13;

/** By column, the rows or sums that hold it. */
interface Uses {
  readonly start: Int32Array;
  readonly user: Int32Array;
  readonly value: Float64Array;
}

function usesOf(
  forms: readonly ({ index: readonly number[]; value: readonly number[] } | undefined)[],
  count: number,
): Uses {
  const next = new Int32Array(count + 1);
  for (const form of forms) for (const column of form?.index ?? []) next[column + 1]++;
  for (let column = 0; column < count; column++) next[column + 1] += next[column];
  const uses = { start: next.slice(), user: new Int32Array(next[count]), value: new Float64Array(next[count]) };
  forms.forEach((form, user) => {
    form?.index.forEach((column, k) => {
      uses.user[next[column]] = user;
      uses.value[next[column]++] = form.value[k];
    });
  });
  return uses;
}

/** By free column, in rising order, the defined columns that depend on it and that the rows or the costs need. Undefined if too many. */
export function dependentsOf(
  { terms, rows }: Problem,
  cost: readonly number[],
  freeCount: number,
): number[][] | undefined {
  const isNeeded = cost.map((entry) => entry !== 0);
  for (const { index } of rows) for (const column of index) isNeeded[column] = true;
  const parents = terms.map((): number[] => []);
  for (let column = terms.length - 1; column >= freeCount; column--)
    for (const operand of isNeeded[column] ? (terms[column]?.operands ?? []) : []) {
      isNeeded[operand] = true;
      parents[operand].push(column);
    }
  const seenFrom = new Int32Array(terms.length).fill(-1);
  const lists: number[][] = [];
  for (let column = 0, total = 0; column < freeCount; column++) {
    const reached = [column];
    for (const from of reached)
      for (const parent of parents[from]) {
        if (seenFrom[parent] !== column) reached.push(parent);
        seenFrom[parent] = column;
        total++;
      }
    if (total > MOST_DEPENDENTS) return undefined;
    lists.push(reached.slice(1).sort((a, b) => a - b));
  }
  return lists;
}

/** A point whose terms, rows and weighted violation follow each move of a free column at the cost of what changes. */
export class TrialPoint {
  work: number = 0;
  readonly x: Float64Array;
  readonly activity: Float64Array;
  /** By row, the price of a unit of violation. */
  readonly weight: Float64Array;
  /** Since they were last reset: the change of the costs, and of the weighted violation. NaN outside the domain. */
  costChange: number = 0;
  penaltyChange: number = 0;
  brokenCount: number = 0;
  /** The rows that moves have made worse, for the caller to clear. */
  readonly worsened: number[] = [];
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private readonly inRows: Uses;
  private readonly inSums: Uses;
  /** What a sum comes to with the operands that have moved so far. */
  private readonly sums: Float64Array;
  /** By column: the factors of a product; -1 for a sum, and -2 for any other term. */
  private readonly left: Int32Array;
  private readonly right: Int32Array;

  constructor(
    private readonly problem: Problem,
    private readonly cost: readonly number[],
    readonly dependents: readonly (readonly number[])[],
    readonly products: RowProducts,
  ) {
    const { terms } = problem;
    const rows = products.rest;
    this.x = new Float64Array(terms.length);
    this.sums = new Float64Array(terms.length);
    this.activity = new Float64Array(rows.length);
    this.weight = new Float64Array(rows.length);
    this.lower = new Float64Array(rows.map(({ lower }) => lower - MOVE_FEASIBILITY));
    this.upper = new Float64Array(rows.map(({ upper }) => upper + MOVE_FEASIBILITY));
    this.inRows = usesOf(rows, terms.length);
    this.inSums = usesOf(
      terms.map((term) => (term?.kind === 'sum' ? term.form : undefined)),
      terms.length,
    );
    this.left = new Int32Array(
      terms.map((term) => (term?.kind === 'product' ? term.left : term?.kind === 'sum' ? -1 : -2)),
    );
    this.right = new Int32Array(terms.map((term) => (term?.kind === 'product' ? term.right : 0)));
  }

  /** Computes all anew from the free columns in `x`. Returns the costs, or NaN outside the domain. */
  refresh(): number {
    const { x, problem, cost } = this;
    let total = 0;
    problem.terms.forEach((term, column) => {
      if (term) x[column] = this.sums[column] = valueNearDomain(term, x);
      total += cost[column] * x[column];
    });
    this.brokenCount = 0;
    problem.rows.forEach(({ index, value }, row) => {
      this.activity[row] = index.reduce((sum, column, k) => sum + value[k] * x[column], 0);
      if (this.violationOf(row) > 0) this.brokenCount++;
    });
    this.work += 30 * x.length + 5 * this.inRows.user.length;
    return total;
  }

  /** How many rows and needed terms hold the free column. */
  useCount(column: number): number {
    const { start } = this.inRows;
    const { firstGroup } = this.products;
    const inProducts = firstGroup[column + 1] - firstGroup[column];
    return this.dependents[column].length + start[column + 1] - start[column] + inProducts;
  }

  violationOf(row: number): number {
    const activity = this.activity[row];
    return activity > this.upper[row]
      ? activity - this.upper[row]
      : activity < this.lower[row]
        ? this.lower[row] - activity
        : 0;
  }

  /** A term that would be undefined keeps its value, so that moving back undoes everything. */
  move(column: number, value: number): void {
    const { x, left, right, products } = this;
    const shift = value - x[column];
    for (let group = products.firstGroup[column]; group < products.firstGroup[column + 1]; group++) {
      this.shiftRow(products.row[group], shift * products.slopeOf(group, x));
      this.work += 10 + 2 * (products.firstEntry[group + 1] - products.firstEntry[group]);
    }
    const dependents = this.dependents[column];
    this.set(column, value);
    this.work += 5 * dependents.length;
    for (let k = 0; k < dependents.length; k++) {
      const term = dependents[k];
      const kind = left[term];
      const next = kind >= 0 ? x[kind] * x[right[term]] : kind === -1 ? this.sums[term] : this.termValue(term);
      if (next !== x[term]) this.set(term, next);
    }
  }

  private termValue(column: number): number {
    const value = valueNearDomain(this.problem.terms[column] as Term, this.x);
    this.work += 40;
    if (Math.abs(value) < LARGEST_TERM) return value;
    this.costChange = Number.NaN;
    return this.x[column];
  }

  private set(column: number, value: number): void {
    const { inRows, inSums } = this;
    const shift = value - this.x[column];
    this.x[column] = value;
    this.costChange += shift * this.cost[column];
    for (let at = inSums.start[column]; at < inSums.start[column + 1]; at++)
      this.sums[inSums.user[at]] += shift * inSums.value[at];
    const end = inRows.start[column + 1];
    for (let at = inRows.start[column]; at < end; at++) this.shiftRow(inRows.user[at], shift * inRows.value[at]);
    this.work += 15 + 5 * (end - inRows.start[column] + inSums.start[column + 1] - inSums.start[column]);
  }

  private shiftRow(row: number, shift: number): void {
    const from = this.activity[row];
    const to = from + shift;
    this.activity[row] = to;
    const most = this.upper[row];
    const least = this.lower[row];
    const before = from > most ? from - most : from < least ? least - from : 0;
    const after = to > most ? to - most : to < least ? least - to : 0;
    if (after === before) return;
    this.penaltyChange += this.weight[row] * (after - before);
    if (before === 0) this.brokenCount++;
    else if (after === 0) this.brokenCount--;
    if (after > before) this.worsened.push(row);
    this.work += 15;
  }
}
