import { curveFrom } from './curves/index.ts';
import type { Problem } from './problem.ts';
import type { Term } from './term.ts';
import { termKey } from './terms/index.ts';

function sameItems<Item>(first: readonly Item[], second: readonly Item[]): boolean {
  if (first.length !== second.length) return false;
  for (let k = 0; k < first.length; k++) if (first[k] !== second[k]) return false;
  return true;
}

/** True only for equal terms. It spells their keys only for the rare kinds. */
export function isSameTerm(first: Term, second: Term): boolean {
  if (first.kind !== second.kind || !sameItems(first.operands, second.operands)) return false;
  if (first.kind === 'curve' && second.kind === 'curve')
    return (
      curveFrom(first.base) === curveFrom(second.base) && first.scale === second.scale && first.shift === second.shift
    );
  if (first.kind === 'sum' && second.kind === 'sum')
    return first.form.constant === second.form.constant && sameItems(first.form.value, second.form.value);
  if (first.kind === 'monomial' && second.kind === 'monomial') return sameItems(first.exponents, second.exponents);
  return first.kind === 'product' || first.kind === 'quotient' || termKey(first) === termKey(second);
}

function sameFreeColumns({ terms, lower, upper, integer }: Problem, copy: Problem): boolean {
  return terms.every(
    (term, column) =>
      term ||
      (lower[column] === copy.lower[column] &&
        upper[column] === copy.upper[column] &&
        integer[column] === copy.integer[column]),
  );
}

/** True if a rewrite left every free column, term, row and cost as it was. Terms and rows that a `Rebuild` leaves alone stay the same objects. */
export function isUnchanged(source: Problem, copy: Problem): boolean {
  return (
    sameItems(source.terms, copy.terms) &&
    sameItems(source.rows, copy.rows) &&
    sameItems(source.cost, copy.cost) &&
    sameFreeColumns(source, copy) &&
    source.offset === copy.offset &&
    source.impliedRows.length === copy.impliedRows.length &&
    source.implications.length + source.sets.length + copy.implications.length + copy.sets.length === 0 &&
    sameItems(source.nonzero, copy.nonzero)
  );
}
