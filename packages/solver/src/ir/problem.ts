import type { LinearRow } from '../linalg/row.ts';
import { zeros } from '../numerics/vectors.ts';
import { type Affine, columnOf } from './affine.ts';
import { type PostsolveStack, stackFor } from './postsolve/stack.ts';
import type { Term } from './term.ts';

export interface Row extends LinearRow {
  /**
   * A name that lasts through every rewrite: the index of the model's constraint, or `originOfBounds` of a substituted column. A helper
   * row has none.
   */
  readonly origin?: number | undefined;
}

/** The same row with other sides. */
export function withSides({ index, value, origin, error }: Row, lower: number, upper: number): Row {
  return { index, value, lower, upper, origin, error };
}

/** If the binary column has that value, the other column lies in [lower, upper]. */
export interface Implication {
  readonly binary: number;
  readonly value: 0 | 1;
  readonly column: number;
  readonly lower: number;
  readonly upper: number;
}

/** A special ordered set, SOS1 or SOS2: at most `size` members are not zero, and they are neighbours. */
export interface Sos {
  readonly size: 1 | 2;
  readonly members: readonly number[];
}

/**
 * The small core that every model is lowered to: minimise cost'x + offset over linear rows, where a column is either free to
 * choose or defined by a term of earlier columns. The terms form the shared expression graph.
 *
 * The bounds of a defined column are consequences of the rest, never constraints: what constrains one is a row.
 */
export interface Problem {
  readonly lower: number[];
  readonly upper: number[];
  /** On a defined column, a consequence too. */
  readonly integer: boolean[];
  readonly cost: number[];
  readonly offset: number;
  /** The offset is lower by this than it should be, so that bounds hold although huge costs have rounded small ones. */
  readonly costMargin?: number;
  readonly terms: (Term | undefined)[];
  readonly rows: Row[];
  /** Rows that follow from the rest, and only tighten a relaxation. */
  readonly impliedRows: LinearRow[];
  readonly implications: Implication[];
  readonly sets: Sos[];
  /** Columns that a domain keeps from being exactly zero: divisors, and operands of logarithms. */
  readonly nonzero: number[];
  /** The variables of the problem that this one was made from, as forms of these columns. The terms that they use are kept. */
  readonly outputs: Affine[];
  /** What turns a point of this problem into one of the first. */
  readonly postsolve: PostsolveStack;
  /**
   * A name for each free column that lasts through every rewrite: the index of the model's variable, or a larger number for a
   * helper column. -1 for a defined column.
   */
  readonly origin: number[];
}

export function emptyProblem(): Problem {
  const columns = { lower: [], upper: [], integer: [], cost: [], terms: [], outputs: [], origin: [] };
  const constraints = { rows: [], impliedRows: [], implications: [], sets: [], nonzero: [] };
  return { ...columns, ...constraints, offset: 0, postsolve: stackFor([]) };
}

/** Free columns come first in a rebuilt problem; this is their number. */
export function freeCount({ terms }: Pick<Problem, 'terms'>): number {
  const first = terms.findIndex((term) => term !== undefined);
  return first < 0 ? terms.length : first;
}

/** Sets the flags of these columns. */
export function mark(flags: Uint8Array, columns: readonly number[]): void {
  for (let k = 0; k < columns.length; k++) flags[columns[k]] = 1;
}

/** By column, the number of these rows or forms that hold it. */
export function countUses(forms: readonly { readonly index: readonly number[] }[], columnCount: number): Int32Array {
  const uses = new Int32Array(columnCount);
  for (let at = 0; at < forms.length; at++) {
    const { index } = forms[at];
    for (let k = 0; k < index.length; k++) uses[index[k]]++;
  }
  return uses;
}

/** True if some defined column is needed by nothing: no cost, constraint, output or other term. */
export function hasIdleTerms(problem: Problem): boolean {
  const { terms, cost } = problem;
  if (freeCount(problem) === terms.length) return false;
  const used = new Uint8Array(terms.length);
  for (const forms of [problem.rows, problem.impliedRows, problem.outputs])
    for (let k = 0; k < forms.length; k++) mark(used, forms[k].index);
  for (const { binary, column } of problem.implications) used[binary] = used[column] = 1;
  mark(used, problem.nonzero);
  // A term's users come after it.
  for (let column = terms.length - 1; column >= 0; column--) {
    const term = terms[column];
    if (term === undefined) continue;
    if (!used[column] && cost[column] === 0) return true;
    mark(used, term.operands);
  }
  return false;
}

/** Only rows and integrality constrain it. */
export function isPlainLinear(problem: Problem): boolean {
  const { implications, sets, nonzero, cost } = problem;
  return implications.length + sets.length + nonzero.length === 0 && freeCount(problem) === cost.length;
}

export function isBinary({ integer, lower, upper }: Problem, column: number): boolean {
  return integer[column] && lower[column] >= 0 && upper[column] <= 1;
}

function countNonzeros(numbers: readonly number[]): number {
  let count = 0;
  for (let k = 0; k < numbers.length; k++) if (numbers[k] !== 0) count++;
  return count;
}

export function isUnbounded({ lower, upper }: Problem, column: number): boolean {
  return upper[column] - lower[column] === Infinity;
}

export function objectiveOf({ cost, offset }: Problem): Affine {
  const count = countNonzeros(cost);
  const objective = { index: new Array<number>(count), value: zeros(count), constant: offset };
  for (let column = 0, k = 0; k < count; column++) {
    if (cost[column] === 0) continue;
    objective.index[k] = column;
    objective.value[k++] = cost[column];
  }
  return objective;
}

/** The first `origin` that names neither a column nor an output. */
export function firstUnusedOrigin({ origin, outputs }: Problem): number {
  let first = outputs.length;
  for (let column = 0; column < origin.length; column++) first = Math.max(first, origin[column] + 1);
  return first;
}

export function formOf({ index, value, error }: LinearRow): Affine {
  return { index, value, constant: 0, error };
}

/** A copy whose lists may be changed, and at which postsolve ends: its variables are its own free columns. */
export function subproblemOf(problem: Problem): Problem {
  const variables = problem.origin.slice(0, freeCount(problem));
  return {
    ...copyOf(problem),
    outputs: variables.map((_, column) => columnOf(column)),
    postsolve: stackFor(variables),
  };
}

/** A copy whose lists may be changed. */
export function copyOf(problem: Problem): Problem {
  const { lower, upper, integer, cost, rows, implications, sets } = problem;
  return {
    ...problem,
    lower: lower.slice(),
    upper: upper.slice(),
    integer: integer.slice(),
    cost: cost.slice(),
    rows: rows.slice(),
    implications: implications.slice(),
    sets: sets.slice(),
  };
}
