// The tolerances of cutting planes. Only those under "Validity" bear on an answer; the rest decide which cuts are looked for and kept.

// Validity

/** Rounding error of a short sum or a product, as a share of its parts, with room to spare. A cut's side is relaxed by it. */
export const CUT_ROUNDING: number = 1e-14;

/** The same, for a sum of many rows or of a matrix's entries. */
export const LONG_SUM_ROUNDING: number = 1e-13;

/** The same, for the few parts of an estimator's distance from its term. */
export const CLEARANCE_ROUNDING: number = 1e-15;

/** A coefficient this small beside its parts is what rounding left of a cancellation. */
export const CANCELLED: number = 2e-14;

/** A coefficient this small beside the largest would only harm the LP, and is relaxed away. */
export const NEGLIGIBLE_COEFFICIENT: number = 1e-9;

/** The same, in a cut that comes from rounding a sum of rows. */
export const NEGLIGIBLE_ROUNDED_COEFFICIENT: number = 1e-6;

/** The MIR function is continuous, so a quotient this far below a whole number may be taken for it. */
export const WHOLE_QUOTIENT: number = 1e-13;

/** A smaller fractional part of an MIR coefficient is dropped, which only weakens the cut. */
export const LEAST_MIR_REMAINDER: number = 1e-9;

/** A cover must exceed its capacity by this share, and the capacity exceed this: well past a row's tolerance. */
export const LEAST_COVER_EXCESS: number = 1e-5;

/** An item must outweigh part of a cover by this much to be lifted for it. */
export const LIFTING_MARGIN: number = 1e-6;

/** The same, as a share of the capacity. */
export const LIFTING_ROUNDING: number = 1e-9;

/** A demand must stand this far above what the rows' tolerance could make up. */
export const LEAST_DEMAND: number = 1e-3;

/** Coefficients are tightened only in a cut that the box can break by this share of the largest. */
export const LEAST_TIGHTENING_EXCESS: number = 1e-3;

/** An estimator is moved toward its term at rest only if it is this share away. */
export const LEAST_CLEARANCE: number = 1e-9;

// Which cuts are kept

/** A cut, or a row to cut for, must be violated by more than a feasible point may violate it. */
export const LEAST_VIOLATION: number = 1e-6;

/** A cut that is cheap to find again is wanted only if it is violated by this much. */
export const CLEAR_VIOLATION: number = 1e-5;

/** The least distance by which a cut must pass the point. */
export const LEAST_EFFICACY: number = 1e-5;

/** A divisor must give this much for its search to go on. */
export const LEAST_MIR_EFFICACY: number = 1e-6;

/** A rounded cut is dense, so it must pass the point by more. */
export const LEAST_ROUNDED_EFFICACY: number = 1e-4;

/** The violation that is wanted of a cut whose coefficients are about 1. */
export const LEAST_SCALED_VIOLATION: number = 1e-4;

/** An estimator cuts a ray only if it rises along it by this share of the ray's longest entry. */
export const LEAST_RAY_SLOPE: number = 1e-15;

/** Choices that differ by less are equally good, and a rule decides in place of rounding. */
export const CUT_TIE: number = 1e-9;

// Where cuts are looked for

/** An integer or a switch that is nearer to a whole number gives no cut. */
export const FRACTIONAL: number = 1e-4;

/** A separator with a costly start waits for an integer this far from whole. */
export const CLEARLY_FRACTIONAL: number = 1e-3;

/** A value, or a row's activity, that is nearer to its bound is at it. */
export const OFF_BOUND: number = 1e-6;

/** A search for cycles starts only from a factor this far inside its range. */
export const CLEARLY_OFF_BOUND: number = 1e-5;

/** A column that is further from its bound counts in a cut's norm. */
export const BARELY_OFF_BOUND: number = 1e-9;

/** Quantities at an LP's point that differ by less are equal within its tolerance. */
export const LP_NOISE: number = 1e-7;

/** Smaller divisors, and ones within this share of a known one, are not tried. */
export const LEAST_DIVISOR: number = 1e-6;

/** Keeps an efficacy finite. */
export const LEAST_SQUARED_NORM: number = 1e-12;

/** A smaller entry of a tableau row is the factors' rounding. */
export const LEAST_MULTIPLIER: number = 1e-11;

/** Smaller entries are dropped to keep the cut sparse: any vector gives a valid one. */
export const LEAST_EIGENVECTOR_ENTRY: number = 1e-3;

/** Added to each edge, so that of two cycles the one with fewer edges is found. */
export const EDGE_TOLL: number = 1e-4;

/** A narrower factor is as good as fixed, and scaling it to [0, 1] would magnify noise. */
export const LEAST_FACTOR_WIDTH: number = 1e-4;

/** Among rows that are about as tight, the shorter is preferred: each entry counts as this much slack. */
export const SLACK_AN_ENTRY: number = 1e-5;
