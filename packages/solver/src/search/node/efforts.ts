/** How long a loop of cuts goes on. */
export interface CutEffort {
  readonly rounds: number;
  /** Rounds in which the separators run beside the terms' estimators. */
  readonly separatorRounds: number;
  /** It ends after this many rounds in a row that each close less than `leastGain` of the gap. */
  readonly patience: number;
  readonly leastGain: number;
  /** Also the estimators that promise little. */
  readonly everyEstimator?: boolean;
  /** Also the separators that are costly. */
  readonly everySeparator?: boolean;
}

export const FIRST_LOOK: CutEffort = { rounds: 8, separatorRounds: 0, patience: 2, leastGain: 0.01 };
export const ROOT: CutEffort = { rounds: 60, separatorRounds: 60, patience: 3, leastGain: 0.005 };
export const HARD_ROOT: CutEffort = { rounds: 150, separatorRounds: 150, patience: 8, leastGain: 0.003 };
export const DEEP: CutEffort = { rounds: 3, separatorRounds: 3, patience: 2, leastGain: 0.002, everySeparator: true };
export const NESTED_ROOT: CutEffort = { rounds: 10, separatorRounds: 4, patience: 1, leastGain: 0.03 };
export const TREE: CutEffort = { rounds: 8, separatorRounds: 2, patience: 1, leastGain: 0.05 };
/** A split of a range costs more nodes than one of an integer, so estimators are followed further. */
export const SPATIAL_TREE: CutEffort = { ...TREE, leastGain: 0.02 };
export const REFINE: CutEffort = { rounds: 12, separatorRounds: 0, patience: 4, leastGain: 0.02, everyEstimator: true };
