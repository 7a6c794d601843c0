import { type Box, rangeOf } from '../../ir/box.ts';
import { OVER, UNDER } from '../../ir/curves/curve.ts';
import { formOf } from '../../ir/problem.ts';
import { forwardBox, neededSides } from '../../ir/sides.ts';
import { Interval } from '../../numerics/interval.ts';
import { FARTHEST_FIXING } from '../../numerics/tolerances/presolve.ts';
import { withoutImpliedSides } from './implied-sides.ts';
import type { Presolving, Reduction } from './presolving.ts';

const MOST_PASSES = 12;

/** Fixes in the box too, and flags the columns. Returns their number. */
function fixUnlocked(presolving: Presolving, box: Box, isFixed: Uint8Array): number {
  const { lower, upper, terms } = presolving.problem;
  const sides = neededSides(presolving.problem, box);
  let count = 0;
  for (let column = 0; column < terms.length; column++) {
    if (terms[column] || lower[column] === upper[column] || sides[column] === (UNDER | OVER)) continue;
    const idle = Math.min(Math.max(0, lower[column]), upper[column]);
    const value = sides[column] === UNDER ? lower[column] : sides[column] === OVER ? upper[column] : idle;
    if (Math.abs(value) > FARTHEST_FIXING) continue;
    presolving.fix(column, value);
    box.lower[column] = box.upper[column] = value;
    isFixed[column] = 1;
    count++;
  }
  return count;
}

/** Drops the sides that the flagged columns' values make redundant. True if there were any. */
function releaseRows(presolving: Presolving, box: Box, isFixed: Uint8Array): boolean {
  const { tolerance, changes } = presolving;
  const range = new Interval();
  const wasFixed = (column: number): boolean => isFixed[column] === 1;
  presolving.problem.rows.forEach((stated, position) => {
    if (!stated.index.some(wasFixed)) return;
    rangeOf(formOf(stated), box, range);
    const row = withoutImpliedSides(stated, range, tolerance);
    if (!row) presolving.removeRow(position);
    else if (row !== stated) presolving.replaceRow(position, row);
  });
  return presolving.changes > changes;
}

/**
 * Dual fixing: a column that nothing gains from raising goes to its lower bound, and the other way round. That may leave a row redundant, and
 * free the next column: such chains are followed here, as a round of presolve for each link would copy the problem each time.
 */
export const fixByLocks: Reduction<'dual-fixing'> = {
  name: 'dual-fixing',
  dual: true,
  apply(presolving: Presolving): void {
    const box = forwardBox(presolving.problem);
    const isFixed = new Uint8Array(box.lower.length);
    for (let pass = 0; pass < MOST_PASSES && !presolving.context.shouldStop(); pass++) {
      const count = fixUnlocked(presolving, box, isFixed.fill(0));
      if (count <= isFixed.length / 2000 || !releaseRows(presolving, box, isFixed)) return;
    }
  },
};
