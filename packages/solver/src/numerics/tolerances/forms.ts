/** The rounding error of a sum, as a share of its parts' magnitudes. A sum that small is what is left of a cancellation. */
export const SUM_ROUNDING: number = 2 ** -49;
/** A number that is not round may differ by this share from what was meant: a decimal, or the result of a few operations on decimals. */
export const DATA_ROUNDING: number = 2 ** -50;
/** A bound that is one such number over another is no more doubtful than they are, and is not moved. */
export const BOUND_DOUBT: number = 3 * DATA_ROUNDING;
/** An error of this share of a row's side is the row's own rounding, and not magnified. */
export const OWN_ROUNDING: number = 2 ** -46;
/** A row's error that moves no column by more than this share of the tolerance is only carried. A larger one moves its sides apart, */
export const CARRIED_ERROR_SHARE: number = 1e-3;
/** by no more than this share of the tolerance: presolve makes no substitution that would need more. */
export const WIDEST_ERROR_SHARE: number = 2e-2;
/** Nor one that leaves an entry of a row or of the objective with a larger relative error, */
export const WIDEST_ENTRY_ERROR: number = 2 ** -38;
/** or the argument of a term. */
export const ARGUMENT_ERROR: number = 2 ** -43;
/** The relative error of a side or bound after a short chain of divisions and sums. */
export const SIDE_ROUNDING: number = 1e-14;
/** Two numbers that agree to this share differ only in their last places, as after one operation. */
export const LAST_PLACES: number = 1e-15;
/** Two deductions of one value, or two multiples of one sum written with 15 digits, differ by this share. */
export const ROUNDED_APART: number = 2e-14;
/** The range of a whole-valued term keeps a whole number that it misses by no more than this. */
export const INTEGER_IMAGE_SLACK: number = 1e-6;
/** How far under zero the argument of a root may lie and count as zero. */
export const ROOT_EDGE: number = 1e-6;
/** A sum of huge parts that cancels to this share of them is more rounding than value. */
export const DROWNED_SHARE: number = 1e-9;
/** A smaller factor stays inside its curve: outside, it would be an entry that an LP drops. */
export const LEAST_EXTRACTED_FACTOR: number = 1e-8;
/** A binary holds a column at a point if it leaves a range this narrow, which is rounding. */
export const PINNED_WIDTH: number = 1e-9;
/** A Dinkelbach step that rounding has stalled moves on by this share. */
export const RATIO_STEP: number = 1e-13;
/** What rounding takes from a small coefficient beside a huge one is allowed for from this size on. Less is within the tolerances. */
export const FELT_ROUNDING: number = 1e-6;
/** Such rounding is counted over this much of a range. A wide one says little of where the good points lie. */
export const NEAR_RANGE: number = 16;
/** A part of a sum is swamped if rounding takes this share of it. */
export const SWAMPED_SHARE: number = 2 ** -30;
/** The error of a sum of terms that cancel, as a share of what cancels. */
export const CANCELLATION_ROUNDING: number = 2 ** -51;
/** Sums of multiples of one power of two are exact while they come to no more than so many of it, with room for small factors. */
export const EXACT_SPAN: number = 2 ** 48;
/** Presolve makes no substitution after which that error is this share of a cost. */
export const DROWNED_COST: number = 1e-5;
