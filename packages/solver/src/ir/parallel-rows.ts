import type { LinearRow } from '../linalg/row.ts';
import {
  BoundedSum,
  beyondDoubt,
  carriedError,
  doubtOf,
  entryError,
  errorOfProduct,
  errorOfQuotient,
  NO_ERROR,
} from '../numerics/carried-error.ts';
import type { Problem, Row } from './problem.ts';

/** The same for a row's multiples and for any order of its entries, up to rare misses by rounding. */
export function fingerprint({ index, value }: LinearRow): number {
  let first = 0;
  for (let k = 1; k < index.length; k++) if (index[k] < index[first]) first = k;
  let hash = 0;
  for (let k = 0; k < index.length; k++)
    hash =
      (hash +
        Math.imul(
          Math.imul(index[k] + 1, 0x9e3779b1) ^ Math.round((1024 * value[k]) / value[first]),
          0x85ebca6b + 2 * index[k],
        )) |
      0;
  return hash >> 1;
}

const determinant: BoundedSum = new BoundedSum();

/** True if the rows are multiples of each other, within the errors of their entries. `dense` is all zero, before and after. */
export function areParallel(first: LinearRow, second: LinearRow, dense: Float64Array): boolean {
  if (first.index.length !== second.index.length) return false;
  first.index.forEach((column, k) => {
    dense[column] = first.value[k];
  });
  const [ofFirst, ofSecond] = [(first.error ?? NO_ERROR).relative, (second.error ?? NO_ERROR).relative];
  const addProduct = (a: number, b: number): BoundedSum =>
    determinant.add(a, entryError(a, ofFirst), b, entryError(b, ofSecond));
  const isParallel = second.index.every((column, k) => {
    determinant.reset();
    addProduct(dense[column], second.value[0]);
    const { value, error } = addProduct(-dense[second.index[0]], second.value[k]);
    return dense[column] !== 0 && Math.abs(value) <= error;
  });
  for (const column of first.index) dense[column] = 0;
  return isParallel;
}

/** `kept` within the sides of a parallel row too, and the factor that turns that row into it. The sides may cross. */
export function joined(kept: Row, other: Row): { row: Row; factor: number } {
  const [own, theirs] = [kept.error ?? NO_ERROR, other.error ?? NO_ERROR];
  const [top, bottom] = [kept.value[kept.index.indexOf(other.index[0])], other.value[0]];
  const factor = top / bottom;
  const factorError =
    Math.abs(top) === Math.abs(bottom)
      ? 0
      : errorOfQuotient(top, entryError(top, own.relative), bottom, entryError(bottom, theirs.relative));
  const [least, most] = factor > 0 ? [other.lower, other.upper] : [other.upper, other.lower];
  const errorAt = (side: number): number =>
    beyondDoubt(factor * side, errorOfProduct(side, Math.max(theirs.absolute, doubtOf(side)), factor, factorError));
  const [raises, cuts] = [factor * least > kept.lower, factor * most < kept.upper];
  const absolute = Math.max(own.absolute, raises ? errorAt(least) : 0, cuts ? errorAt(most) : 0);
  const error = raises || cuts ? carriedError(Math.max(own.relative, theirs.relative), absolute) : kept.error;
  const [lower, upper] = [raises ? factor * least : kept.lower, cuts ? factor * most : kept.upper];
  return { row: { index: kept.index, value: kept.value, lower, upper, origin: kept.origin, error }, factor };
}

/** How far the activity of a row can be from that of a parallel one on its scale, as they are parallel only within their errors. */
function largestMiss({ lower, upper }: Problem, kept: Row, other: Row): number {
  const shareOf = ({ value, error }: Row): number =>
    value.reduce((most, a) => Math.max(most, entryError(a, error?.relative ?? 0) / Math.abs(a)), 0);
  // An error enters by its own entry and by the one that gives the factor, and the test for parallel rows allows as much again.
  const share = 4 * (shareOf(kept) + shareOf(other));
  const sizeOf = (column: number, k: number): number =>
    Math.abs(kept.value[k]) * Math.max(-lower[column], upper[column]);
  return share === 0 ? 0 : share * kept.index.reduce((size, column, k) => size + sizeOf(column, k), 0);
}

/**
 * The rows that are multiples of a sum under a term, as rows on that sum's column alone. Propagation cannot see by itself that
 * x - y >= 1 keeps the divisor of 1 / (x - y) positive.
 */
export function rowsOnSums(problem: Problem): LinearRow[] {
  const { terms, rows } = problem;
  const sums = new Map<number, { column: number; sum: Row }>();
  const lengths = new Set<number>();
  terms.forEach((term, column) => {
    if (term?.kind !== 'sum' || term.operands.length < 2 || term.form.constant !== 0) return;
    const { index, value, error } = term.form;
    const sum = { index, value, lower: -Infinity, upper: Infinity, error };
    sums.set(fingerprint(sum), { column, sum });
    lengths.add(index.length);
  });
  if (sums.size === 0) return [];
  const dense = new Float64Array(terms.length);
  return rows.flatMap((row) => {
    const twin = lengths.has(row.index.length) ? sums.get(fingerprint(row)) : undefined;
    if (!twin || !areParallel(twin.sum, row, dense)) return [];
    const { lower, upper, error } = joined(twin.sum, row).row;
    const margin = largestMiss(problem, twin.sum, row);
    return margin < Infinity
      ? { index: [twin.column], value: [1], lower: lower - margin, upper: upper + margin, error }
      : [];
  });
}
