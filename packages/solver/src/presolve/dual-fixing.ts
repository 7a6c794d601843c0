import { neededSides } from '../core/sides.ts';
import { OVER, UNDER } from '../curves/curve.ts';
import type { Presolving, Reduction } from './presolving.ts';

/** Fixing further out than this would drown the rows that hold the column. */
const FARTHEST = 1e7;

/** A column that nothing gains from raising goes to its lower bound, and the other way round. */
export const fixByLocks: Reduction = {
  name: 'dual-fixing',
  dual: true,
  apply(presolving: Presolving): void {
    const { lower, upper, terms } = presolving.problem;
    const sides = neededSides(presolving.problem);
    for (let column = 0; column < terms.length; column++) {
      if (terms[column] || lower[column] === upper[column] || sides[column] === (UNDER | OVER)) continue;
      const idle = Math.min(Math.max(0, lower[column]), upper[column]);
      const value = sides[column] === UNDER ? lower[column] : sides[column] === OVER ? upper[column] : idle;
      if (Math.abs(value) <= FARTHEST) presolving.fix(column, value);
    }
  },
};
