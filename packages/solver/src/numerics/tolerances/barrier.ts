/** Added to the diagonal of Newton's equations for their factors, and taken out again by refinement. */
export const KKT_REGULARISATIONS: readonly number[] = [1e-12, 1e-10, 1e-8, 1e-6];
/** A pivot that rounding has left with the wrong sign is replaced by this. */
export const KKT_REPLACED_PIVOT: number = 1e-6;
/** The share of its right side that a solution may leave, however little is asked: doubles can do no better. */
export const KKT_ROUNDING: number = 1e-14;
/** The share of the residuals that a Newton step may leave by its own error. */
export const NEWTON_ERROR: number = 0.03;
/** The same for the steps that make a point or a proof of the last iterate. */
export const FINISH_ERROR: number = 1e-5;
/** Makes the system of the starting point regular where a variable has no curvature. */
export const START_CURVATURE: number = 1e-6;
/** A shorter step is none. */
export const SHORTEST_STEP: number = 1e-6;
/** The iterates cannot be bettered once mu is this share of its first value. */
export const BARRIER_EXHAUSTED: number = 1e-24;
/** An objective under this share of its typical coefficient is measured as if it were that large. */
export const SMALL_OBJECTIVE: number = 1e-3;
/** Iterates with a larger relative residual are not worth a check. */
export const BARRIER_NEAR: number = 1e-5;
/** An iterate whose relative gap and residual are under this may be the best that the method reaches. */
export const WORTH_KEEPING: number = 1e-4;
/** A ray is worth a check once what it misses by is this share of what it gains. */
export const RAY_NEAR: number = 1e-5;
/** A value that a step shrinks to this share was meant to vanish. */
export const STEP_CANCELS: number = 1e-3;
/** A reduced cost that must vanish is brought under this share of its terms, well within what the safe bound allows. */
export const REPAIRED_REDUCED_COST: number = 1.5e-15;
/** An entry of a correction under this share of the largest is its noise, and moves nothing off zero. */
export const CORRECTION_NOISE: number = 1e-7;
/** Newton's method for a conjugate point ends at this relative step. */
export const CONJUGATE_ACCURATE: number = 1e-11;
/** Nearer than this to its central path, a cone's scaling by secants is mostly rounding. */
export const ON_CENTRAL_PATH: number = 1e-8;
/** The gap that a cone program is taken to where iterations are cheap. */
export const FINE_CONIC_GAP: number = 1e-9;
/** The same without cones. */
export const FINE_POLYHEDRAL_GAP: number = 1e-11;
/** A cone's scaling is definite, but may not be once it is rounded, unless its diagonal is raised by this share. */
export const KKT_BLOCK_ROUNDING: number = 2e-15;
/** In a repair only the columns' equations must hold, so they get this share of their regularisation, and the rows its inverse. */
export const REPAIR_BALANCE: number = 1e-6;
/** A point is no solution if it owes more than this share of its objective to missing a cone. */
export const LARGEST_DEBT: number = 1e-3;
/** The gap of a relaxation that only tells a search where to put its first tangents. */
export const ROOT_CONIC_GAP: number = 1e-6;
/** The LP's barrier leaves a bound this far out to the crossover, as it would only spoil the arithmetic. */
export const PATH_FAR_BOUND: number = 1e15;
/** Its regularisation, in units of the typical value and price: at first, and after it was raised for pivots of the wrong sign. */
export const PATH_REGULARISATION: number = 1e-9;
export const PATH_MOST_REGULARISATION: number = 1e-5;
/** A pivot that has the wrong sign even so becomes this, which takes its unknown out. So does a fixed column's. */
export const PATH_DROPPED_PIVOT: number = 1e100;
/** An iterate with no larger error is worth a crossover, if the method can do no better. */
export const PATH_NEAR: number = 1e-4;
/** Values or prices that have grown by this factor since the start are following a ray. */
export const PATH_DIVERGED: number = 1e12;
/** The gap at which it hands over, unless that is the caller's to say. The last iterations are cheaper than the pivots that they save. */
export const CROSSOVER_GAP: number = 1e-9;
