import type { Affine } from '../core/affine.ts';
import { powersOf } from '../core/algebra.ts';
import { formOf, freeCount, isBinary, objectiveOf, type Problem } from '../core/problem.ts';
import { isSquare } from '../reformulate/quadratic-form.ts';
import { SumTerm } from '../terms/sum.ts';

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

class Expansion {
  budget: number = MOST_MONOMIALS;
  private readonly byColumn: Monomial[][] = [];

  private collected(monomials: readonly Monomial[]): Monomial[] {
    const byKey = new Map<string, Monomial>();
    for (const { variables, coefficient } of monomials) {
      const key = variables.join();
      const known = byKey.get(key);
      if (known) known.coefficient += coefficient;
      else byKey.set(key, { variables, coefficient });
    }
    return [...byKey.values()].filter(({ coefficient }) => coefficient !== 0);
  }

  ofForm({ index, value, constant }: Affine): Monomial[] {
    for (const column of index) this.budget -= this.byColumn[column].length;
    if (this.budget < 0) return [];
    const parts = index.flatMap((column, k) =>
      this.byColumn[column].map(({ variables, coefficient }) => ({ variables, coefficient: coefficient * value[k] })),
    );
    return this.collected([{ variables: [], coefficient: constant }, ...parts]);
  }

  private times(left: readonly Monomial[], right: readonly Monomial[]): Monomial[] {
    this.budget -= left.length * right.length;
    if (this.budget < 0) return [];
    const parts = left.flatMap((a) =>
      right.map((b) => ({
        variables: [...a.variables, ...b.variables.filter((variable) => !a.variables.includes(variable))].sort(
          (p, q) => p - q,
        ),
        coefficient: a.coefficient * b.coefficient,
      })),
    );
    return parts.length > 1 ? this.collected(parts) : parts;
  }

  /** Expands the next column. False if it is no polynomial. */
  add({ terms }: Problem, column: number): boolean {
    const term = terms[column];
    const powers = powersOf(term);
    if (!term) this.byColumn[column] = [{ variables: [column], coefficient: 1 }];
    else if (term instanceof SumTerm) this.byColumn[column] = this.ofForm(term.form);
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

/** Undefined unless the problem is a nonlinear polynomial one in binaries, of moderate size. */
export function asBooleanProblem(problem: Problem): BooleanProblem | undefined {
  const variableCount = freeCount(problem);
  const { terms, implications, sets, nonzero } = problem;
  if (variableCount === terms.length || implications.length + sets.length + nonzero.length > 0) return undefined;
  for (let column = 0; column < variableCount; column++)
    if (!isBinary(problem, column) || problem.lower[column] === problem.upper[column]) return undefined;
  const expansion = new Expansion();
  if (!terms.every((_, column) => expansion.add(problem, column))) return undefined;
  const objective = expansion.ofForm(objectiveOf(problem));
  const rows = problem.rows.map((row) => ({
    monomials: expansion.ofForm(formOf(row)),
    lower: row.lower,
    upper: row.upper,
  }));
  return expansion.budget < 0 ? undefined : { variableCount, objective, rows };
}
