import { copyOf, type Problem } from '../../ir/problem.ts';
import type { LinearRow } from '../../linalg/row.ts';
import type { SearchState } from '../state.ts';

/** A restart pays once the root has fixed this share of the integers. */
const RESTART_SHARE = 0.2;
const RESTART_SHARE_IN_TREE = 0.3;
/** A tree looks long if it has done this much work beyond the root's twice over, and closed less than this share. */
const TRIAL_WORK = 4e8;
const LITTLE_PROGRESS = 0.2;
/** Past this many times that work, too much would be lost. */
const LATEST = 5;
const LONGEST_KEPT_CUT = 500;

/** `progress` is the share of the tree that is closed, and would be lost: the more of it, the more must be fixed. */
export function rootFixedMuch({ integers, domain, problem }: SearchState, progress?: number): boolean {
  const fixed = integers.filter((column) => domain.isFixed(column) && problem.lower[column] < problem.upper[column]);
  const share = progress === undefined ? RESTART_SHARE : RESTART_SHARE_IN_TREE + progress;
  return fixed.length >= 5 && fixed.length >= share * integers.length;
}

/**
 * Most linear searches are short, so the first root is a quick one. One that is not starts over, once: with a solution to measure
 * its cuts against, more patience for them, and pseudo-costs for the first splits, which matter most.
 */
export function treeLooksLong(state: SearchState, rootWork: number, progress: number): boolean {
  const { terms, advice, limit, work, helpersWork } = state;
  const trials = (work + helpersWork) / (2 * rootWork + TRIAL_WORK);
  return (
    trials > 1 &&
    trials < LATEST &&
    progress < LITTLE_PROGRESS &&
    terms.exact &&
    !advice.isHard &&
    limit.cutoff < Infinity
  );
}

/** The root's box on the free columns, and the cuts that bind there if the problem is linear, so that they need not be found again. */
export interface Restart {
  readonly lower: readonly number[];
  readonly upper: readonly number[];
  readonly rows: readonly LinearRow[];
}

export function restartFrom({ plain, problem, root, freeCount, relaxation, symmetry }: SearchState): Restart {
  const isShort = ({ index }: LinearRow): boolean =>
    index.filter((column) => root.lower[column] < root.upper[column]).length <= LONGEST_KEPT_CUT;
  // As rows, cuts would hide the symmetries.
  const cuts = problem === plain && !symmetry.isPaying ? relaxation.bindingCuts().filter(isShort) : [];
  return {
    lower: Array.from(root.lower.subarray(0, freeCount)),
    upper: Array.from(root.upper.subarray(0, freeCount)),
    rows: cuts.map(({ index, value, lower, upper }) => ({ index, value, lower, upper })),
  };
}

export function narrowedBy(plain: Problem, { lower, upper, rows }: Restart): Problem {
  const narrowed = copyOf(plain);
  for (let column = 0; column < lower.length; column++)
    [narrowed.lower[column], narrowed.upper[column]] = [lower[column], upper[column]];
  for (const row of rows) narrowed.rows.push(row);
  return narrowed;
}
