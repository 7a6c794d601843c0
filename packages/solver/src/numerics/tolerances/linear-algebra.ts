/** FTRAN and BTRAN drop entries this small. */
export const SOLVE_DROP: number = 1e-14;
/** Stands in for an entry that cancelled, so that "not zero" keeps meaning "listed". */
export const CANCELLED_ENTRY: number = 1e-100;
/** Jacobi's method leaves an entry that is this small beside its two diagonal ones. */
export const JACOBI_OFF_DIAGONAL: number = 1e-12;
/** Dividing by less, or multiplying many such numbers, risks overflow or underflow. */
export const SMALLEST_DIVISOR: number = 1e-100;
/** A pivot this small beside the numbers that were summed for it is rounding noise. */
export const LDL_PIVOT_NOISE: number = 2e-16;
/** A singleton is exact data, so it may be far smaller than a pivot that came out of subtractions. */
export const LU_SMALLEST_SINGLETON: number = 1e-14;
/** A smaller pivot of the scaled basis may be all rounding, so the basis counts as singular. */
export const LU_SMALLEST_PIVOT: number = 1e-11;
/** With rows or columns to spare, no small pivot is forced on us. */
export const LU_SMALLEST_OPTIONAL_PIVOT: number = 1e-5;
/** Elimination drops fill this small, which is under the rounding of entries near 1. */
export const LU_DROP: number = 1e-18;
/** A column of an equilibrated symmetric matrix that elimination shrinks to this is zero: the matrix is singular. */
export const NULL_COLUMN: number = 1e-20;
/** A 2 by 2 pivot whose determinant cancels to this share of its terms has no accurate inverse. */
export const PAIR_CANCELLATION: number = 1e-3;
/** The share of its column's largest entry that a symmetric pivot must reach at first: loose, since refinement shows when it is too loose. */
export const LDL_FIRST_THRESHOLD: number = 1e-8;
/** That share is raised no further than this, beyond which pivots are delayed for little gain. */
export const LDL_LAST_THRESHOLD: number = 1e-2;
/** A search of a lattice keeps what misses its box by this share: far more than the rounding of a reduced basis's projections. */
export const LATTICE_PRUNING: number = 1e-7;
/** Stands for a pivot that is exactly zero, where an indefinite matrix is factorised without pivoting. */
export const LDL_ZERO_PIVOT: number = 1e-8;
