/**
 * A reduced cost counts as zero within this share of the sum of its terms, which is what storing the duals in doubles and adding
 * them up can leave. So no point beats a bound by more than the rounding of that point's own terms.
 */
export const REDUCED_COST_ROUNDING: number = 4e-15;
/** Shares of the largest multiplier below which the others are tried as zero, in turn. Any multipliers give a true bound. */
export const MULTIPLIER_NOISE: readonly number[] = [1e-24, 1e-15, 1e-12, 1e-9];
/** A basic column's reduced cost under this share of its terms is an error of the multipliers, which refinement removes. */
export const REFINABLE: number = 1e-5;
/** Multipliers must lie inside a dual cone by this share of the logarithms that test it, which covers their rounding. */
export const DUAL_CONE_MARGIN: number = 2e-15;
/** However large its terms, a reduced cost above both this and that share of the objective's steepest slope is no rounding. */
export const HIDDEN_SLOPE: number = 1e-7;
export const HIDDEN_SLOPE_SHARE: number = 1e-13;
/** In the search for a Farkas ray by propagation, a bound must move by this share to count. */
export const LEAST_TIGHTENING: number = 1e-6;
/** An entry that elimination leaves at this share of its parts has too few true digits for a pivot. */
export const LOST_ENTRY: number = 1e-12;
