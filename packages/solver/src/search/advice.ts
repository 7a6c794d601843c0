import { firstUnusedOrigin, type Problem } from '../ir/problem.ts';

/** What is known before a search begins. Points and gains go by the columns' origin, and so last through presolve. */
export interface Advice {
  /** An earlier search of the problem looked like taking long, so more effort at the root will pay. */
  readonly isHard?: boolean | undefined;
  /** The work of the searches before a restart. */
  readonly earlierWork?: number;
  /** A point to look near; NaN or missing where there is no value. */
  readonly hint?: ArrayLike<number>;
  /** An earlier search's pseudo-costs of an integer: the bound's rise a unit down and up. */
  readonly gains?: ReadonlyMap<number, readonly [number, number]>;
}

/** The problem's point as a hint. */
export function hintAt(point: Float64Array, problem: Problem): Float64Array {
  const hint = new Float64Array(firstUnusedOrigin(problem)).fill(Number.NaN);
  point.forEach((value, column) => {
    hint[problem.origin[column]] = value;
  });
  return hint;
}
