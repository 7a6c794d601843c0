import type { Context } from '../../context/context.ts';
import { type Affine, constantOf } from '../../ir/affine.ts';
import { type PostsolveRecord, pushed } from '../../ir/postsolve/stack.ts';
import { hasIdleTerms, mark, type Problem, type Row, type Sos } from '../../ir/problem.ts';
import { Rebuild } from '../../ir/rebuild.ts';
import type { LinearRow } from '../../linalg/row.ts';
import { workingTolerance } from '../../numerics/tolerances/feasibility.ts';
import { Substituting } from './substituting.ts';
import { SubstitutionGraph } from './substitution-graph.ts';

/** One way of making a problem smaller or tighter while it keeps an optimal point. */
export interface Reduction<Name extends string = string> {
  readonly name: Name;
  /** It may remove feasible points, and so needs `DualReductions`. */
  readonly dual?: boolean;
  apply(presolving: Presolving): void;
}

const REMOVED: Row = { index: [], value: [], lower: -Infinity, upper: Infinity, origin: undefined };

/** After this many copies that showed some substitutions harmful, all are withdrawn. */
const MOST_TRIALS = 4;

function flagsOf(count: number, lists: readonly (readonly number[] | undefined)[]): Uint8Array {
  const flags = new Uint8Array(count);
  for (const columns of lists) if (columns) mark(flags, columns);
  return flags;
}

function membersOf({ cost, sets }: Problem): Uint8Array {
  return flagsOf(
    cost.length,
    sets.map(({ members }) => members),
  );
}

/**
 * A problem under change. Bounds and rows change at once. A substitution waits for the next `rebuild`; until then its column
 * stays, tied to its form by the row that the substitution came from. Nothing is copied or marked before it is needed.
 */
export class Presolving {
  /** The source itself until something changes. A list that was read before a change may not show it. */
  problem: Problem;
  readonly context: Context;
  readonly substitutions: Map<number, Affine> = new Map();
  /** Changes that are worth another round. */
  changes: number = 0;
  infeasible: boolean = false;
  private readonly source: Problem;
  private readonly records: PostsolveRecord[] = [];
  /** By column, the row that was solved for it, and the bounds that it had then. */
  private readonly pivots: Map<number, { position: number; row: Row; lower: number; upper: number }> = new Map();
  /** Columns whose range is one value with an error. */
  private readonly pinned: Map<number, Affine> = new Map();
  private graph: SubstitutionGraph | undefined = undefined;
  private switches: Uint8Array | undefined = undefined;
  private members: Uint8Array | undefined = undefined;
  private operands: Uint8Array | undefined = undefined;

  constructor(problem: Problem, context: Context) {
    this.source = this.problem = problem;
    this.context = context;
  }

  get tolerance(): number {
    return workingTolerance(this.context.parameters);
  }

  /** Columns that an implication switches on: only a constant may take their place. */
  private get isSwitch(): Uint8Array {
    this.switches ??= flagsOf(this.source.cost.length, [this.source.implications.map(({ binary }) => binary)]);
    return this.switches;
  }

  /** Columns of an SOS: nothing may take their place. */
  get isMember(): Uint8Array {
    this.members ??= membersOf(this.source);
    return this.members;
  }

  /** Columns that a term uses. */
  get isOperand(): Uint8Array {
    this.operands ??= flagsOf(
      this.source.cost.length,
      this.source.terms.map((term) => term?.operands),
    );
    return this.operands;
  }

  private setRow(position: number, row: Row): void {
    if (this.problem.rows === this.source.rows) this.problem = { ...this.problem, rows: this.source.rows.slice() };
    this.problem.rows[position] = row;
    this.changes++;
  }

  /** Removes a row that the bounds or other rows imply. */
  removeRow(position: number): void {
    const { origin } = this.problem.rows[position];
    if (origin !== undefined) this.records.push({ kind: 'redundant-row', row: origin });
    this.setRow(position, REMOVED);
  }

  /** The new row takes the origin of the old. */
  replaceRow(position: number, { index, value, lower, upper, error }: LinearRow): void {
    const before = this.problem.rows[position];
    const { origin } = before;
    if (origin !== undefined) this.records.push({ kind: 'changed-row', row: origin, before });
    this.setRow(position, { index, value, lower, upper, origin, error });
  }

  /** Puts `joined` in the place of two parallel rows. It has the entries of `kept`, which are `factor` times those of `other`. */
  joinRows(first: number, second: number, kept: Row, other: Row, factor: number, joined: Row): void {
    if (kept.origin !== undefined) this.records.push({ kind: 'changed-row', row: kept.origin, before: kept });
    if (other.origin !== undefined)
      this.records.push({ kind: 'parallel-row', row: other.origin, into: kept.origin, factor });
    this.setRow(first, joined);
    this.setRow(second, REMOVED);
  }

  /** Whether that counts among the `changes` is the caller's to say. */
  setBounds(column: number, lower: number, upper: number): void {
    const { problem, source } = this;
    if (lower === problem.lower[column] && upper === problem.upper[column]) return;
    if (problem.lower === source.lower)
      this.problem = { ...problem, lower: source.lower.slice(), upper: source.upper.slice() };
    this.problem.lower[column] = lower;
    this.problem.upper[column] = upper;
  }

  fix(column: number, value: number): void {
    this.setBounds(column, value, value);
    this.changes++;
  }

  /** Replaces a column by a value in its range, with the rest of the range for an error. */
  pin(column: number, value: number): void {
    const { lower, upper } = this.problem;
    this.pinned.set(column, constantOf(value, Math.max(value - lower[column], upper[column] - value)));
    this.changes++;
  }

  replaceSets(sets: Sos[]): void {
    this.problem = { ...this.problem, sets };
  }

  private get substitutionGraph(): SubstitutionGraph {
    this.graph ??= new SubstitutionGraph(this.source.terms, this.isOperand, this.substitutions);
    return this.graph;
  }

  /** True if the free column may be replaced by the form: it is not spoken for, and the form does not depend on it. */
  canSubstitute(column: number, form: Affine): boolean {
    const { keepsLinear } = this.context.settings;
    const { integer, terms } = this.problem;
    const staysLinear = keepsLinear === 'all' || (keepsLinear === 'integers' && integer[column]);
    if (staysLinear && form.index.some((operand) => terms[operand])) return false;
    return !this.isSwitch[column] && !this.isMember[column] && this.substitutionGraph.allows(column, form);
  }

  /** The column's bounds live on as a row on the form. Its integrality is the caller's to keep. */
  substitute(column: number, form: Affine): void {
    this.substitutionGraph.add(column, form);
    this.changes++;
  }

  /** As `substitute`, for a form that is the row at that position solved for the column. The row goes. */
  substituteByRow(column: number, form: Affine, position: number): void {
    const { rows, lower, upper } = this.problem;
    this.pivots.set(column, { position, row: rows[position], lower: lower[column], upper: upper[column] });
    this.substitute(column, form);
    this.setRow(position, REMOVED);
  }

  /** Takes back the column's substitution. False if it has none. */
  private withdraw(column: number): boolean {
    const pivot = this.pivots.get(column);
    if (pivot) {
      this.problem.rows[pivot.position] = pivot.row;
      this.setBounds(column, pivot.lower, pivot.upper);
    }
    this.pivots.delete(column);
    const count = Number(this.substitutions.delete(column)) + Number(this.pinned.delete(column));
    this.changes -= count + (pivot ? 1 : 0);
    return count > 0;
  }

  private recorded(): Problem {
    const records = this.records.slice();
    for (const [column, { row }] of this.pivots) {
      const coefficient = row.value[row.index.indexOf(column)];
      if (row.origin !== undefined)
        records.push({ kind: 'pivot-row', row: row.origin, column: this.source.origin[column], coefficient });
    }
    return { ...this.problem, postsolve: pushed(this.source.postsolve, records) };
  }

  /** The problem with its fixed columns and unused terms still in it, if a rebuild would take out fewer columns and rows than that. */
  uncompacted(fewest: number): Problem | undefined {
    const { lower, upper, rows } = this.problem;
    const kept = rows.filter((row) => row !== REMOVED);
    const fixed = lower.reduce((count, bound, column) => count + (bound === upper[column] ? 1 : 0), 0);
    const isSettled = this.substitutions.size === 0 && fixed + rows.length - kept.length < fewest;
    return isSettled ? { ...this.recorded(), rows: kept } : undefined;
  }

  private substituting(): Substituting {
    const problem = this.recorded();
    const { lower, upper, terms } = problem;
    const forms = new Map(this.substitutions);
    const isMember = membersOf(problem);
    for (let column = 0; column < terms.length; column++) {
      if (terms[column] || isMember[column] || forms.has(column)) continue;
      const value = lower[column] === upper[column] ? constantOf(lower[column]) : this.pinned.get(column);
      if (value) forms.set(column, value);
    }
    return new Substituting(problem, this.tolerance, forms, [...this.substitutions.keys()]);
  }

  /** Undefined if the problem is infeasible. A substitution that turns out to magnify rounding is not made. */
  rebuild(): Problem | undefined {
    if (this.infeasible) return undefined;
    const shouldStop = (): boolean => this.context.shouldStop();
    for (let trial = 1; ; trial++) {
      const copy = this.substituting();
      const rebuilt = copy.run(shouldStop);
      if ([...copy.blamed].filter((column) => this.withdraw(column)).length === 0)
        return rebuilt && copy.droppedRows && hasIdleTerms(rebuilt)
          ? new Rebuild(rebuilt, this.tolerance).run(shouldStop)
          : rebuilt;
      if (trial === MOST_TRIALS)
        for (const column of [...this.substitutions.keys(), ...this.pinned.keys()]) this.withdraw(column);
    }
  }
}
