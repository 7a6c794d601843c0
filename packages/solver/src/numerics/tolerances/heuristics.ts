// The tolerances of primal heuristics. None bears on an answer, as every point that they find is checked.

/** A local search takes a row for kept within this, well inside what the check allows. */
export const MOVE_FEASIBILITY: number = 1e-7;

/** A move that gains less is no improvement. */
export const LEAST_MOVE_GAIN: number = 1e-9;

/** A step that misses a whole length by less has that length. */
export const WHOLE_STEP_SLACK: number = 1e-9;

/** An interior point leaves a whole value this far off. */
export const NEARLY_WHOLE: number = 1e-3;

/** Added to a weight that is divided by, and may be zero. */
export const LEAST_WEIGHT: number = 1e-9;

/** Added to a random number whose logarithm is taken. */
export const LEAST_DRAW: number = 1e-12;

/** An entry of an LP's ray that is this small beside the longest is rounding. */
export const LEAST_RAY_ENTRY: number = 1e-11;
/** A column of a fit that keeps less than this share of its square beside the earlier ones adds nothing to them. */
export const DEPENDENT_COLUMN: number = 1e-22;
/** The relative step of a slope by differences: about the root of the rounding. */
export const DIFFERENCE_STEP: number = 1e-7;
/** A step that lowers a sum of squares by a smaller share is the last. */
export const STALLED_FIT: number = 1e-5;

/** A tangent leaves out a slope below this, which would only spoil an LP's scaling. */
export const FLAT_SLOPE: number = 1e-9;

/** A walk's LP gets a tangent where it misses a convex term by this share of its value. */
export const TANGENT_MISS: number = 1e-6;

/** A walk tells no merits apart that differ by less than this share of the objective. */
export const WALK_ACCURACY: number = 1e-5;
