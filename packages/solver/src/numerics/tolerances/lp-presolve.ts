// The presolve of an LP proves nothing. What these let slip, the simplex method mends on the whole LP.

/** A side or a bound that is missed by no more counts as met. */
export const PRESOLVE_MISS: number = 1e-9;
/** A reduced cost or a dual is taken to have a sign from this size on. */
export const PRESOLVE_PRICE: number = 1e-7;
/** A larger term would wipe out the digits of a row's activity, so it counts as endless. */
export const ENDLESS_TERM: number = 1e9;
/** A sum that is this share of its terms has cancelled. */
export const PRESOLVE_CANCELLATION: number = 1e-12;
/** A column is replaced only through an entry that is at least this share of the largest in the row. */
export const SUBSTITUTION_PIVOT: number = 1e-3;
