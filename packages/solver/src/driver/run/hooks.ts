import type { BasisStatus, LinearConstraint, Parameters, Progress, Result, Solution, Values } from '@tightbound/schema';
import type { Crew } from '../../search/sharing/crew.ts';
import type { Checkpoints } from '../checkpoint/checkpoints.ts';
import type { Namer } from './named-values.ts';

/** The statuses of an LP's variables and constraints, in their order. */
export interface IndexedBasis {
  readonly columns: readonly BasisStatus[];
  readonly rows: readonly BasisStatus[];
}

/** How a caller watches and steers a solve. The functions are called synchronously, from inside it. */
export interface SolveHooks {
  /** Once, before the search, which may yet find the model convex. */
  onModel?(model: Pick<Result, 'problemClass' | 'convex'>): void;
  /** A better solution, already checked on the submitted model. */
  onIncumbent?(progress: Progress, values: Values, violations: NonNullable<Result['violations']>): void;
  /** At most five times a second while the bound moves, and once a second while it does not. */
  onProgress?(progress: Progress): void;
  onLog?(message: string): void;
  /** Makes the values of solutions, and the reduced costs, in place of `namedValues`. */
  nameValues?: Namer;
  /** Asked often; true ends the solve as `INTERRUPTED`. */
  shouldStop?(): boolean;
  /**
   * Under `LazyConstraints=1`, judges a would-be solution: no constraint accepts it, and otherwise it must break one.
   * `undefined` is no answer, as after a cancel or once `secondsLeft` have passed: the point is dropped and the solve ends.
   */
  onCandidate?(candidate: Solution, secondsLeft: number): readonly LinearConstraint[] | undefined;
  /** What `onCandidate` has answered in an earlier attempt. */
  answers?: readonly LinearConstraint[];
  /** Under `PoolSearchMode`, only the integers among this many first variables tell solutions apart. */
  distinguishing?: number;
  /** Overrides the starts of the model's variables. Unknown names are ignored. */
  start?: Values;
  /** What an earlier attempt at the same model found besides its best. Each is checked again, and may enter the pool. */
  knownSolutions?: readonly Solution[];
  /** A bound that an earlier attempt at the same model proved. */
  knownBound?: number;
  /** Past it the solve ends as `MEM_LIMIT`, with its best solution. */
  memoryLimitMb?: number;
  /** Where the simplex method starts on a plain LP. Rows past its end are basic. */
  basis?: IndexedBasis;
  /** The basis of a plain LP's optimum. */
  onBasis?(basis: IndexedBasis): void;
  /** Gives a continuous model the multipliers at its optimum even if it is not convex. */
  localDuals?: boolean;
  /** Helpers for the search. How many there are is the caller's business. */
  crew?: Crew;
  checkpoints?: Checkpoints;
  /** Name a conflict if the model is infeasible. */
  explain?: boolean;
}

export function asksCaller(
  { LazyConstraints }: Pick<Parameters, 'LazyConstraints'>,
  hooks: Pick<SolveHooks, 'onCandidate'>,
): boolean {
  return LazyConstraints === 1 && hooks.onCandidate !== undefined;
}
