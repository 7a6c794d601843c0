import type { Journal } from '../../linalg/journal.ts';
import type { LinearRow } from '../../linalg/row.ts';
import { LP_TOLERANCE } from '../../numerics/tolerances/simplex.ts';

/**
 * - `optimal`: primal and dual feasible within the tolerances. Rows that meet only if eased by the tolerance are so eased.
 * - `infeasible`: shown by a Farkas ray that was checked against the box and the rows, even so eased.
 * - `cutoff`: `bound` reached the cutoff.
 * - `unbounded`: `primal` is feasible and `ray` improves it for ever.
 * - `limit`: out of iterations, or interrupted; `bound` still holds.
 * - `failed`: numerical trouble; nothing is claimed but `bound`, which may be -Infinity.
 */
export type LpStatus = 'optimal' | 'infeasible' | 'cutoff' | 'unbounded' | 'limit' | 'failed';

export interface LpTolerances {
  /** On rows and bounds. */
  readonly primal: number;
  /** On reduced costs. */
  readonly dual: number;
}

export const DEFAULT_LP_TOLERANCES: LpTolerances = { primal: LP_TOLERANCE, dual: LP_TOLERANCE };

export interface LpColumns {
  readonly cost: ArrayLike<number>;
  readonly lower: ArrayLike<number>;
  readonly upper: ArrayLike<number>;
}

/**
 * Minimises cost'x over rows and a box, again and again, each time from the basis of the last solve.
 * All figures are unscaled. The arrays belong to the solver: they may be longer than the counts, and hold until the next change.
 */
export interface LpSolver {
  readonly columnCount: number;
  readonly rowCount: number;
  /** Asked every few milliseconds of work; true ends the solve with `limit`. */
  interrupted: () => boolean;

  /** However the primal tolerance is tightened, a proof of infeasibility must leave the present rows, which must stay, this margin. */
  forgiveRows(tolerance: number): void;
  setColumnBounds(column: number, lower: number, upper: number): void;
  setRowSides(row: number, lower: number, upper: number): void;
  /** Sets the bounds of every column, or of those that `moved`. One beyond `farthest` is loosened, to that or to none. */
  setBox(lower: Float64Array, upper: Float64Array, farthest: number, moved?: Journal): void;
  setCost(column: number, cost: number): void;
  /** The new row is last, and basic. */
  addRow(row: LinearRow): void;
  /** Keeps the row's place and basis status. */
  replaceRow(position: number, row: LinearRow): void;
  /** Drops the rows marked 1, basic or not, and keeps the order of the rest. */
  deleteRows(doomed: Uint8Array): void;

  solve(cutoff?: number, iterationLimit?: number, tolerances?: LpTolerances): LpStatus;
  /** From within `interrupted`: gives the figures below their values at the present vertex, which need not be feasible. False if there is none. */
  publishInterim(): boolean;
  /** cost'x at `primal`. */
  readonly objective: number;
  /** A lower bound on the optimum, derived from the duals and the box (Neumaier and Shcherbina), whatever the status. */
  readonly bound: number;
  readonly primal: Float64Array;
  readonly rowActivity: Float64Array;
  /** The objective's change per unit of a row's active side. After `infeasible`, the Farkas multipliers, signed alike. */
  readonly rowDual: Float64Array;
  /** cost - A' rowDual: the very figures that `bound` was derived from. */
  readonly reducedCost: Float64Array;
  readonly ray: Float64Array;
  /** Where these figures may differ from the last optimum's: columns, and rows counted on from there. Undefined if anywhere. */
  readonly changedVariables: Int32Array | undefined;

  /** A byte for each column, then for each row, that only `setBasis` can read: it holds the pricing weight with the status. */
  getBasis(): Uint8Array;
  /** Takes plain statuses too, and rows past its end are basic. Repairs a basis that is singular or has too many or too few basic entries. */
  setBasis(basis: Uint8Array): void;
  columnStatus(column: number): number;
  rowStatus(row: number): number;
  /** Remembers basis, factors and weights, so that `rollBack` is cheap. Only bounds and costs may change in between. */
  checkpoint(): void;
  /** Returns to the checkpoint's basis, bounds, costs and solution; may be called many times. */
  rollBack(): void;
  /**
   * For a basic column, writes the row multipliers y whose combination y'A has 1 on that column and 0 on every other basic
   * column, and is 0 on basic rows: its row of the simplex tableau. False if there is none.
   */
  tableauMultipliers(column: number, multipliers: Float64Array): boolean;

  /** Totals since construction. Work is counted, not timed: a unit is about one multiply-add in JavaScript. */
  readonly iterations: number;
  readonly work: number;
}
