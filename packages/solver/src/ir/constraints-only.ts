import { zeros } from '../numerics/vectors.ts';
import { freeCount, mark, type Problem } from './problem.ts';

/**
 * The problem without its objective, and without the terms that only the objective or an output needs. Their columns stay, tied to
 * nothing. Propagation deduces the same for the free columns, as a term's domain is stated apart from it.
 */
export function constraintsOnly(problem: Problem): Problem {
  const count = problem.terms.length;
  const first = freeCount(problem);
  const relaxed = { ...problem, cost: zeros(count), offset: 0 };
  if (first === count) return relaxed;
  const isNeeded = new Uint8Array(count);
  for (const { index } of problem.rows) mark(isNeeded, index);
  for (const { binary, column } of problem.implications) isNeeded[binary] = isNeeded[column] = 1;
  mark(isNeeded, problem.nonzero);
  const terms = problem.terms.slice();
  for (let column = count - 1; column >= first; column--) {
    const term = terms[column];
    if (term && isNeeded[column]) mark(isNeeded, term.operands);
    else terms[column] = undefined;
  }
  return { ...relaxed, terms };
}
