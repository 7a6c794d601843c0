import type { Affine } from '../../ir/affine.ts';
import { isBinary, type Problem } from '../../ir/problem.ts';
import { solvedFor } from './substitution.ts';

export function isFreeBinary(problem: Problem, column: number): boolean {
  return !problem.terms[column] && isBinary(problem, column);
}

/** For each column that an equality makes a sum of binaries, that sum. */
export function sumsOfBinaries(problem: Problem): Map<number, Affine> {
  const sums = new Map<number, Affine>();
  for (const row of problem.rows) {
    const { index, lower, upper } = row;
    const others = lower === upper ? index.filter((column) => !isFreeBinary(problem, column)) : [];
    if (others.length !== 1) continue;
    sums.set(others[0], solvedFor(row, index.indexOf(others[0])));
  }
  return sums;
}
