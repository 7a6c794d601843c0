import type { Affine } from '../../ir/affine.ts';
import { powersOf } from '../../ir/algebra.ts';
import { formOf, freeCount, isBinary, objectiveOf, type Problem } from '../../ir/problem.ts';
import { isSquare } from '../../ir/quadratic-form.ts';
import { CANCELLATION_ROUNDING, EXACT_SPAN } from '../../numerics/tolerances/forms.ts';
import { ELIMINATION_ROUNDING } from '../../numerics/tolerances/result.ts';

/** A coefficient times some binaries, in rising order; with none it is a constant. */
export interface Monomial {
  readonly variables: readonly number[];
  coefficient: number;
}

export interface PolynomialRow {
  readonly monomials: readonly Monomial[];
  readonly lower: number;
  readonly upper: number;
}

/** A problem in binaries alone, multiplied out. The variables are its free columns. */
export interface BooleanProblem {
  readonly variableCount: number;
  readonly objective: readonly Monomial[];
  readonly rows: readonly PolynomialRow[];
}

const MOST_MONOMIALS = 300_000;
/** A product with this many monomials before like ones are joined is not even begun. */
const HOPELESS = 1e9;

export function scopeOf(monomials: readonly Monomial[]): number[] {
  return [...new Set(monomials.flatMap(({ variables }) => variables))];
}

/** How far rounding may have moved a value of the objective. Sums of whole numbers are exact, unless they are huge. */
export function roundingOfObjective({ objective }: BooleanProblem): number {
  const sizeOf = (monomials: readonly Monomial[]): number =>
    monomials.reduce((total, { coefficient }) => total + Math.abs(coefficient), 0);
  const size = sizeOf(objective);
  const inexact = sizeOf(objective.filter(({ coefficient }) => !Number.isInteger(coefficient)));
  return inexact === 0 && size < EXACT_SPAN
    ? 0
    : Math.max(ELIMINATION_ROUNDING * inexact, CANCELLATION_ROUNDING * size);
}

/** The union of two rising lists. */
function merged(left: readonly number[], right: readonly number[]): readonly number[] {
  if (left.length === 0 || right.length === 0) return left.length === 0 ? right : left;
  if (left[left.length - 1] < right[0]) return left.concat(right);
  return left.concat(right.filter((variable) => !left.includes(variable))).sort((p, q) => p - q);
}

class Expansion {
  budget: number = MOST_MONOMIALS;
  private readonly byColumn: Monomial[][] = [];
  private readonly variableCount: number;

  constructor(variableCount: number) {
    this.variableCount = variableCount;
  }

  private keyOf(variables: readonly number[]): number | string {
    if (variables.length > 2) return variables.join();
    return variables.reduce((key, variable) => key * (this.variableCount + 1) + variable + 1, 0);
  }

  /** Adds up like monomials, which it takes over. */
  private collected(monomials: readonly Monomial[]): Monomial[] {
    const byKey = new Map<number | string, Monomial>();
    for (const monomial of monomials) {
      const key = this.keyOf(monomial.variables);
      const known = byKey.get(key);
      if (known) known.coefficient += monomial.coefficient;
      else byKey.set(key, monomial);
    }
    return [...byKey.values()].filter(({ coefficient }) => coefficient !== 0);
  }

  ofForm({ index, value, constant }: Affine): Monomial[] {
    for (const column of index) this.budget -= this.byColumn[column].length;
    if (this.budget < 0) return [];
    const parts: Monomial[] = [{ variables: [], coefficient: constant }];
    for (let k = 0; k < index.length; k++)
      for (const { variables, coefficient } of this.byColumn[index[k]])
        parts.push({ variables, coefficient: coefficient * value[k] });
    return this.collected(parts);
  }

  private times(left: readonly Monomial[], right: readonly Monomial[]): Monomial[] {
    this.budget -= left.length * right.length;
    if (this.budget < 0) return [];
    const parts: Monomial[] = [];
    for (const a of left)
      for (const b of right)
        parts.push({ variables: merged(a.variables, b.variables), coefficient: a.coefficient * b.coefficient });
    return parts.length > 1 ? this.collected(parts) : parts;
  }

  /** Expands the next column. False if it is no polynomial. */
  add({ terms }: Problem, column: number): boolean {
    const term = terms[column];
    const powers = term?.kind === 'product' ? undefined : powersOf(term);
    if (powers && powers.reduce((count, [operand]) => count * this.byColumn[operand].length, 1) > HOPELESS)
      return false;
    if (!term) this.byColumn[column] = [{ variables: [column], coefficient: 1 }];
    else if (term.kind === 'sum') this.byColumn[column] = this.ofForm(term.form);
    else if (term.kind === 'product')
      this.byColumn[column] = this.times(this.byColumn[term.left], this.byColumn[term.right]);
    else if (isSquare(term)) {
      const base = this.ofForm({ index: [term.operand], value: [term.scale], constant: term.shift });
      this.byColumn[column] = this.times(base, base);
    } else if (powers?.every(([, exponent]) => Number.isInteger(exponent) && exponent > 0 && exponent < 8))
      this.byColumn[column] = powers
        .flatMap(([operand, exponent]) => Array<Monomial[]>(exponent).fill(this.byColumn[operand]))
        .reduce((a, b) => this.times(a, b));
    else return false;
    return this.budget >= 0;
  }
}

function expanded(problem: Problem): BooleanProblem | undefined {
  const variableCount = freeCount(problem);
  const { terms, implications, sets, nonzero } = problem;
  if (variableCount === terms.length || implications.length + sets.length + nonzero.length > 0) return undefined;
  for (let column = 0; column < variableCount; column++)
    if (!isBinary(problem, column) || problem.lower[column] === problem.upper[column]) return undefined;
  const expansion = new Expansion(variableCount);
  if (!terms.every((_, column) => expansion.add(problem, column))) return undefined;
  const objective = expansion.ofForm(objectiveOf(problem));
  const rows = problem.rows.map((row) => ({
    monomials: expansion.ofForm(formOf(row)),
    lower: row.lower,
    upper: row.upper,
  }));
  return expansion.budget < 0 ? undefined : { variableCount, objective, rows };
}

/** Both dynamic programming and annealing ask. */
const expansions: WeakMap<Problem, BooleanProblem | undefined> = new WeakMap();

/** Undefined unless the problem is a nonlinear polynomial one in binaries, of moderate size. The problem must not change after. */
export function asBooleanProblem(problem: Problem): BooleanProblem | undefined {
  if (!expansions.has(problem)) expansions.set(problem, expanded(problem));
  return expansions.get(problem);
}
