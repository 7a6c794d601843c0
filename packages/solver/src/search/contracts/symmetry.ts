import type { Problem } from '../../ir/problem.ts';
import type { Advice } from '../advice.ts';
import type { SearchView } from './view.ts';

export interface SymmetryView extends SearchView {
  /** The problem before its relaxation was tightened, with the same free columns. */
  readonly plain: Problem;
  readonly advice: Advice;
  /** Points may be given up for others that are as good. */
  readonly allowsDual: boolean;
  /** A decision that made the current node was on something else than an integer. */
  readonly splitOnRanges: boolean;
}

export interface Symmetry {
  /** The integer column, then its images under symmetries of the current node. */
  orbitOf(column: number): number[];
  /** A fair share of the splits so far had such images. */
  readonly isPaying: boolean;
}

export const NO_SYMMETRY: Symmetry = { orbitOf: (column: number): number[] => [column], isPaying: false };
