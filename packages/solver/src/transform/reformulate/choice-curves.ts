import { type Affine, columnOf, scaled, sumOf } from '../../ir/affine.ts';
import type { Problem } from '../../ir/problem.ts';
import { Rebuild } from '../../ir/rebuild.ts';
import type { CurveTerm, Term } from '../../ir/term.ts';
import { curveOfTerm } from '../../ir/terms/curve.ts';
import type { LinearRow } from '../../linalg/row.ts';
import { isFreeBinary, sumsOfBinaries } from '../presolve/sums-of-binaries.ts';

/** A binary within its tolerance of zero, times a larger value, would no longer be negligible. */
const LARGEST_VALUE = 1e6;

function isChoice(problem: Problem, { index, value, lower, upper }: LinearRow): boolean {
  const side = value[0] > 0 ? upper : lower;
  return index.length > 1 && index.every((column, k) => value[k] === side && isFreeBinary(problem, column));
}

export function mayHaveChoiceCurves(problem: Problem): boolean {
  const { terms, rows } = problem;
  if (!rows.some((row) => isChoice(problem, row))) return false;
  const sums = sumsOfBinaries(problem);
  return terms.some(
    (term) =>
      term?.kind === 'curve' &&
      (sums.has(term.operand) || terms[term.operand]?.operands.every((column) => isFreeBinary(problem, column))),
  );
}

/** A function of a value picked from a list, f(sum of v b) with at most one binary b set, is the sum of f(v) b. */
export class ChoiceCurves extends Rebuild {
  private readonly sums: ReadonlyMap<number, Affine> = sumsOfBinaries(this.source);
  /** By binary, the rows that let at most one of their binaries be set. Free columns keep their numbers in the copy. */
  private readonly choices: Map<number, LinearRow[]> = new Map();

  constructor(source: Problem, tolerance: number) {
    super(source, tolerance);
    for (const row of source.rows.filter((candidate) => isChoice(source, candidate)))
      for (const column of row.index) this.choices.get(column)?.push(row) ?? this.choices.set(column, [row]);
  }

  protected override copyTerm(term: Term, column: number): Affine {
    return (term.kind === 'curve' && this.tabulated(term)) || super.copyTerm(term, column);
  }

  private tabulated(term: CurveTerm): Affine | undefined {
    const { operand } = term;
    const curve = curveOfTerm(term);
    const { index, value, constant } = this.sums.get(operand) ?? this.imageOf(operand);
    const members = new Set(index);
    const rows = (this.choices.get(index[0]) ?? []).filter(
      (row) => row.index.filter((column) => members.has(column)).length === index.length,
    );
    if (rows.length === 0) return undefined;
    const isForced = rows.some((row) => row.lower === row.upper && row.index.length === index.length);
    const none = isForced ? 0 : curve.value(constant);
    const rises = value.map((v) => curve.value(constant + v) - none);
    if (![none, ...rises].every((height) => Math.abs(height) < LARGEST_VALUE)) return undefined;
    return scaled(sumOf(index.map((column, k) => columnOf(column, rises[k]))), 1, none);
  }
}
