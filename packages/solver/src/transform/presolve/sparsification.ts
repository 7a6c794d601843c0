import { isPlainLinear, type Row } from '../../ir/problem.ts';
import { forEachNestedPair, type NestedRows } from './nested-rows.ts';
import type { Presolving, Reduction } from './presolving.ts';

/** Sums of products of whole numbers up to this are exact. */
const LARGEST_WHOLE = 1e6;
/** Fewer cancelled entries, as a share of the equality's, are not worth the loss of the row's structure. */
const LEAST_SHARE = 0.5;

const isSmallWhole = (value: number): boolean => Number.isInteger(value) && Math.abs(value) <= LARGEST_WHOLE;
const isWholeEquality = ({ value, lower, upper, error }: Row): boolean =>
  lower === upper && !error && isSmallWhole(upper) && value.every(isSmallWhole);

/** The ratio of the outer row's entries to the inner's that more than half of them have, if there is one (Boyer and Moore). */
function commonestRatio({ outer, innerEntry }: NestedRows): number {
  let [ratio, lead] = [0, 0];
  outer.index.forEach((column, k) => {
    if (innerEntry[column] === 0) return;
    if (lead === 0) ratio = outer.value[k] / innerEntry[column];
    lead += outer.value[k] === ratio * innerEntry[column] ? 1 : -1;
  });
  return ratio;
}

/** The outer row less that multiple of the equality. Undefined if it would have to be rounded. */
function difference({ inner, outer, innerEntry }: NestedRows, ratio: number): Row | undefined {
  const isExact = (side: number): boolean => inner.upper === 0 || isSmallWhole(side) || Math.abs(side) === Infinity;
  if (outer.error || !isSmallWhole(ratio) || !isExact(outer.lower) || !isExact(outer.upper)) return undefined;
  if (!outer.index.every((column, k) => innerEntry[column] === 0 || isSmallWhole(outer.value[k]))) return undefined;
  const value = outer.value.map((a, k) => a - ratio * innerEntry[outer.index[k]]);
  return {
    index: outer.index.filter((_, k) => value[k] !== 0),
    value: value.filter((a) => a !== 0),
    lower: outer.lower - ratio * inner.upper,
    upper: outer.upper - ratio * inner.upper,
  };
}

/** Subtracts an equality from the rows that hold all its columns, where that cancels most of those. Only in whole numbers. */
export const sparsify: Reduction<'sparsification'> = {
  name: 'sparsification',
  apply(presolving: Presolving): void {
    if (!isPlainLinear(presolving.problem)) return;
    const { integer } = presolving.problem;
    forEachNestedPair(presolving, isWholeEquality, (pair) => {
      const { inner, outer } = pair;
      const ratio = commonestRatio(pair);
      // The outer row is then missed by that multiple of the equality's miss, which only on integers is none.
      if (Math.abs(ratio) > 1 && !inner.index.every((column) => integer[column])) return;
      const sparser = difference(pair, ratio);
      if (sparser && outer.index.length - sparser.index.length > LEAST_SHARE * inner.index.length)
        presolving.replaceRow(pair.outerAt, sparser);
    });
  },
};
