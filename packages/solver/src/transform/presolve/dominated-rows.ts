import type { Box } from '../../ir/box.ts';
import { isPlainLinear, type Row, withSides } from '../../ir/problem.ts';
import { forwardBox } from '../../ir/sides.ts';
import { BoundedSum, doubtOf, entryError, NO_ERROR } from '../../numerics/carried-error.ts';
import { IMPLIED_SIDE_SHARE } from '../../numerics/tolerances/presolve.ts';
import { forEachNestedPair, type NestedRows } from './nested-rows.ts';
import type { Presolving, Reduction } from './presolving.ts';

const sum: BoundedSum = new BoundedSum();

/** With its error. */
function addSide(weight: number, { lower, upper, error }: Row, isUpper: boolean): boolean {
  const side = isUpper ? upper : lower;
  if (Math.abs(side) === Infinity) return false;
  sum.add(side, Math.max(doubtOf(side), error?.absolute ?? 0), weight, 0);
  return true;
}

/**
 * With the weights, the two rows add up to a difference d. One of them, weighted, is d less the other. This is the most by which
 * it can pass its upper side, with d at its largest in the box and the other row at its lower side.
 */
function worstExcess(pair: NestedRows, innerWeight: number, outerWeight: number, ofInner: boolean, box: Box): number {
  const { inner, outer, innerEntry } = pair;
  sum.reset();
  if (!addSide(-innerWeight, inner, ofInner === innerWeight > 0)) return Infinity;
  if (!addSide(-outerWeight, outer, ofInner !== outerWeight > 0)) return Infinity;
  const [ofInnerRow, ofOuterRow] = [(inner.error ?? NO_ERROR).relative, (outer.error ?? NO_ERROR).relative];
  for (let k = 0; k < outer.index.length; k++) {
    const column = outer.index[k];
    const [a, b] = [innerWeight * innerEntry[column], outerWeight * outer.value[k]];
    if (a === -b) continue;
    const end = a + b > 0 ? box.upper[column] : box.lower[column];
    if (Math.abs(end) === Infinity) return Infinity;
    if (end !== 0) sum.add(a, entryError(a, ofInnerRow), end).add(b, entryError(b, ofOuterRow), end);
  }
  return sum.value + sum.error;
}

/** Drops the sides of one row of the pair that a multiple of the other implies. */
function dropImpliedSides(
  presolving: Presolving,
  pair: NestedRows,
  ratio: number,
  ofInner: boolean,
  box: Box,
): boolean {
  const [position, row] = ofInner ? [pair.innerAt, pair.inner] : [pair.outerAt, pair.outer];
  const multiple = ofInner ? 1 / ratio : ratio;
  // A larger multiple would magnify what the other row may be missed by.
  if (row.lower === row.upper || Math.abs(multiple) > 1) return false;
  const isImplied = (sign: number): boolean =>
    (sign > 0 ? row.upper === Infinity : row.lower === -Infinity) ||
    worstExcess(pair, ofInner ? sign : -sign * multiple, ofInner ? -sign * multiple : sign, ofInner, box) <=
      IMPLIED_SIDE_SHARE * presolving.tolerance;
  const [lower, upper] = [isImplied(-1) ? -Infinity : row.lower, isImplied(1) ? Infinity : row.upper];
  if (lower === row.lower && upper === row.upper) return false;
  if (lower === -Infinity && upper === Infinity) presolving.removeRow(position);
  else presolving.replaceRow(position, withSides(row, lower, upper));
  return true;
}

/** Drops a row that another implies with the bounds, as "one of a, b" implies "one of a, b, c". */
export const dropDominatedRows: Reduction<'dominated-rows'> = {
  name: 'dominated-rows',
  apply(presolving: Presolving): void {
    if (!isPlainLinear(presolving.problem)) return;
    const box = forwardBox(presolving.problem);
    forEachNestedPair(
      presolving,
      () => true,
      (pair) => {
        const { inner, outer } = pair;
        const ratio = outer.value[outer.index.indexOf(inner.index[0])] / inner.value[0];
        if (!dropImpliedSides(presolving, pair, ratio, false, box))
          dropImpliedSides(presolving, pair, ratio, true, box);
      },
    );
  },
};
