/** A projected gradient this small, relative to the objective, ends a descent in a box. */
export const BOX_STATIONARITY: number = 1e-9;
/** A change of this share in a computed value is rounding. */
export const VALUE_NOISE: number = 1e-14;
/** A step must gain this share of what its slope promises (Armijo's rule). */
export const ARMIJO_SHARE: number = 1e-4;
/** A smaller change of slope along a step is no sign of a kink. */
export const LEAST_BEND: number = 1e-30;
/** The duality gap at which a local solve ends, relative to the objective. */
export const LOCAL_GAP: number = 2e-9;
/** And the gain that a natural step may then still promise. */
export const LOCAL_STATIONARITY: number = 1e-7;
/** Under fixed scales, the barrier falls this far however large the objective, so that what is held lies on its bound. */
export const SHARP_BARRIER: number = 1e-8;
/** A scaled residual below which a stall is no reason for restoration. */
export const FEASIBLE_ENOUGH: number = 1e-6;
/** A warm start is pushed inside its bounds by this many natural steps: little, so as to keep its active set. */
export const WARM_MARGIN: number = 1e-4;
/** And a cold one, in a solve that has to succeed: still little, as the start is often the user's. */
export const COLD_MARGIN: number = 1e-2;
/** From this scaled infeasibility a projection is likely to reach the rows. */
export const PROJECTABLE: number = 1e-5;
/** How far the rows give way in a second, stiff attempt. */
export const STIFF_SOFTNESS: number = 1e-5;
/** And under fixed scales: more would slow the rise of multipliers that have to be large, as in a long chain of states. */
export const ROW_SOFTNESS: number = 1e-8;
/** The first barrier parameter of a warm start, as a share of the objective's size. */
export const WARM_BARRIER: number = 1e-4;
/** A gain below this share of its scale is a stall. */
export const HEADWAY: number = 1e-3;
/** Keeps the least-squares estimate of the multipliers small where rows depend on each other. */
export const ESTIMATE_REGULARISATION: number = 1e-4;
/** The rounding in a bound's multiplier, as a share of it. */
export const FORCE_NOISE: number = 1e-12;
/** An objective near zero is measured against this share of its natural size. */
export const OBJECTIVE_FLOOR: number = 1e-4;
/** A step leaves at least this share of the distance to a bound (the fraction-to-the-boundary rule). */
export const BOUNDARY_MARGIN: number = 1e-6;
/** The damping that a poor step brings in (Levenberg and Marquardt). */
export const FIRST_DAMPING: number = 1e-2;
/** Less damping than this changes no step, and is dropped. */
export const LEAST_DAMPING: number = 1e-6;
/** A start outside a domain is moved off zero and off its bounds by this much. */
export const DOMAIN_NUDGE: number = 1e-3;
/** Ranges narrower than this, relative to their ends, are points. */
export const POINT_WIDTH: number = 1e-11;
/** A row that its box misses by at most this share of the tolerance is left out of a local solve. */
export const IMPLIED_ROW_SHARE: number = 1e-3;
/** Rows whose entries have one ratio to within this share are parallel. */
export const PARALLEL_ROUNDING: number = 1e-15;
/** A projection keeps this share of the distance to a bound, and counts as much room to a point on one. */
export const PROJECTION_ROOM: number = 1e-3;
/** Always on the diagonal, in scaled units, so that free directions leave no zero pivot. */
export const PRIMAL_REGULARISATION: number = 1e-11;
/** The same for dependent rows. */
export const DUAL_REGULARISATION: number = 1e-10;
/** No row or objective is scaled up as if it were smaller than this: its gradient may just vanish here. */
export const LEAST_NATURAL_SIZE: number = 1e-3;
/** More dual regularisation would no longer hold the rows. */
export const LARGEST_DUAL_SHIFT: number = 1e-6;
/** The first shift of the Hessian that is tried where the inertia is wrong. */
export const FIRST_INERTIA_SHIFT: number = 1e-4;
/** And the least one. */
export const LEAST_INERTIA_SHIFT: number = 1e-10;
/** The least one under fixed scales, where a true curvature may be tiny. */
export const LEAST_SCALED_SHIFT: number = 1e-20;
/** A Hessian that needs no larger scaled shift than this is flat, and does not curve down. */
export const FLAT_CURVATURE: number = 1e-8;
/** And one below this only settles rounding: it would not hide a way across a plateau. */
export const NEGLIGIBLE_SHIFT: number = 1e-13;
/** A Newton step with a larger relative residual is computed again, with safer pivots. */
export const POOR_NEWTON_STEP: number = 1e-5;
/** Factors without pivots are trusted, with their inertia, if refinement brings the relative residual under this. */
export const UNPIVOTED_ACCURACY: number = 1e-8;
/** The same where only their inertia is wanted. */
export const PROBE_ACCURACY: number = 1e-3;
/** Iterative refinement of a Newton step ends at this relative residual. */
export const NEWTON_ACCURACY: number = 1e-9;
/** The rounding in a distance from a bound, as a share of the bound. */
export const DISTANCE_ROUNDING: number = 2e-15;
/** Below this infeasibility a step is judged by its objective alone (Wächter and Biegler). */
export const FILTER_SWITCH: number = 1e-4;
/** The filter wants the infeasibility to fall by this share, */
export const FILTER_INFEASIBILITY_MARGIN: number = 1e-5;
/** or the objective by this share of the infeasibility. */
export const FILTER_OBJECTIVE_MARGIN: number = 1e-8;
/** A sum of squared scaled misses this small is as feasible as doubles allow. */
export const RESTORED: number = 1e-22;
/** Restoration keeps a barrier of this share of the violation, so as to end inside the bounds. */
export const LEAST_BARRIER_SHARE: number = 1e-2;
/** A patient line search tries no shorter share of a step: it would be lost in rounding. */
export const SHORTEST_STEP: number = 1e-14;
/** One point counts as better than a local optimum if it is so by this share. */
export const LOCAL_TIE: number = 1e-6;
/** A point is moved off a saddle by up to this many natural steps: enough for its slope to pass the test of stationarity. */
export const SADDLE_NUDGE: number = 1e-2;
