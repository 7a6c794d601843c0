/** The primal and the dual feasibility tolerance of an LP, unless its caller sets others. */
export const LP_TOLERANCE: number = 1e-7;
/** How far a scaled reduced cost may stray to the wrong side during the dual simplex. */
export const DUAL_SLACK: number = 1e-9;
/** A shifted cost is left about this far on the feasible side, so that shifts make no ties. */
export const SHIFT_MARGIN: number = 1e-6;
/** What a solve with the basis leaves of a zero, as a share of the terms that it came from. */
export const SIMPLEX_NOISE: number = 1e-14;
/** A ray may head for a row's side by this share of the row's terms. */
export const RAY_ROW_ROUNDING: number = 1e-12;
/** The safe bound should come this close to the objective, relative to it. */
export const LP_GAP: number = 1e-9;
/** The tolerances on scaled reduced costs with which the primal simplex tries to close that gap, in turn. */
export const POLISHING: readonly number[] = [DUAL_SLACK, 1e-12, 1e-15];
/** No scaled tolerance is below this, whatever the scales ask for. */
export const LEAST_SCALED_TOLERANCE: number = 1e-11;
/** Polishing takes no step that gains less than this share of the allowed gap. */
export const LEAST_POLISHING_GAIN: number = 1e-3;
/** A scaled reduced cost this large is no error of the duals, */
export const CLEAR_REDUCED_COST: number = 1e-7;
/** and with this much room to move it shows that the vertex is not optimal. */
export const CLEAR_ROOM: number = 1e-3;
/** A row's residual is left if it moves the scaled objective by less. */
export const HARMLESS_RESIDUAL: number = 1e-12;
/** The rounding of a few operations, as a share of their result or of their terms. */
export const OPERATION_ROUNDING: number = 1e-15;
/** The unit of the costs is at least this share of the largest. */
export const COST_UNIT_SHARE: number = 1e-3;
/** The ratio tests pass over smaller entries of the tableau. */
export const SMALLEST_PIVOT: number = 1e-9;
/** Taken only from fresh factors, when the row has nothing better and yet proves nothing. */
export const DESPERATE_DUAL_PIVOT: number = 1e-14;
/** A row whose pivot is below this, relative to its norm, waits while others are violated. */
export const POOR_PIVOT: number = 1e-7;
/** Against stalling, costs are moved by about this share. */
export const COST_PERTURBATION: number = 5e-7;
/** An updated steepest-edge weight can cancel to nothing, so it is held above this. */
export const SMALLEST_WEIGHT: number = 1e-4;
/** A pivot that differs by this share between its row and its column calls for fresh factors, */
export const PIVOT_DOUBT: number = 1e-7;
/** and by this share is not taken even from those. */
export const PIVOT_REFUSAL: number = 1e-3;
/** After a failure, scaled tolerances are no tighter than this. */
export const RECOVERY_TOLERANCE: number = 1e-9;
/** The rounding allowed to HiGHS's point, as a share of a row's terms. */
export const FOREIGN_POINT_ROUNDING: number = 1e-13;
/** Taken only from fresh factors, when nothing else blocks a step that is no true ray. */
export const DESPERATE_PRIMAL_PIVOT: number = 1e-15;
/** Against stalling, bounds are moved by about this share. */
export const BOUND_PERTURBATION: number = 1e-6;
/** A smaller reduced cost is not worth a desperate pivot. */
export const DESPERATE_REDUCED_COST: number = 1e-11;
/** A shorter step counts as a stall. */
export const DEGENERATE_STEP: number = 1e-9;
/** The crossover's ratio tests pass over smaller entries of the tableau, */
export const PUSH_PIVOT: number = 1e-7;
/** and let a scaled value or price stray this far, for the sake of a larger pivot. */
export const PUSH_SLACK: number = 1e-9;
