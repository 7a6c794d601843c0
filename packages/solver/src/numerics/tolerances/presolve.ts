/** In presolve, FBBT follows up a bound that narrows its range by this share. */
export const PRESOLVE_FBBT_GAIN: number = 1e-3;
/** A range this narrow, beside its value or its former width, is one value with an error. */
export const PINNED_SHARE: number = 1e-12;
/** A side that the activity passes by no more than this share of the tolerance is redundant. */
export const IMPLIED_SIDE_SHARE: number = 1e-3;
/** A bound that the range of its column's form passes by no more than this is implied. */
export const IMPLIED_BOUND_SLACK: number = 1e-9;
/** Coefficient tightening makes no smaller entry, which would be lost beside the tolerance. */
export const LEAST_TIGHTENED_COEFFICIENT: number = 1e-4;
/** Nor one that is smaller than this share of the row's activity. */
export const LEAST_TIGHTENED_SHARE: number = 1e-9;
/** A coefficient is tightened only if it falls by this share, */
export const LEAST_RELATIVE_TIGHTENING: number = 1e-4;
/** and by this much besides, so that rounding starts no further round. */
export const LEAST_TIGHTENING: number = 1e-6;
/** The pieces of a narrower range lie within the tolerance, and get no binaries. */
export const NARROWEST_ENCODED_RANGE: number = 1e-6;
/** Covers the rounding of the powers in a bound on a polynomial's roots. */
export const ROOT_BOUND_MARGIN: number = 1e-9;
/** A bound on a polynomial's roots is no nearer to zero, where it would all but fix the column. */
export const LEAST_ROOT_BOUND: number = 1e-3;
/** Fixing further out than this would drown the rows that hold the column. */
export const FARTHEST_FIXING: number = 1e7;
/** A multiplier this far from zero has its sign for certain, and so has a reduced cost that is this share of its parts besides. */
export const CLEAR_DUAL: number = 1e-7;
