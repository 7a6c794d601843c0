export type Status =
  | 'OPTIMAL'
  | 'INFEASIBLE'
  | 'INF_OR_UNBD'
  | 'UNBOUNDED'
  | 'CUTOFF'
  | 'NODE_LIMIT'
  | 'TIME_LIMIT'
  | 'SOLUTION_LIMIT'
  | 'INTERRUPTED'
  | 'NUMERIC'
  | 'SUBOPTIMAL'
  | 'USER_OBJ_LIMIT'
  | 'MEM_LIMIT';

export type ProblemClass = 'LP' | 'MILP' | 'QP' | 'MIQP' | 'QCP' | 'MIQCP' | 'NLP' | 'MINLP';

/** Values by variable name. `__proto__` is a legal name, and is an own key here. */
export type Values = Record<string, number>;

export interface Solution {
  objective: number;
  values: Values;
}

export interface Warning {
  code: string;
  message: string;
  pointer?: string;
}

/** Where a search stands. A figure that is infinite or unknown is `null`. */
export interface Progress {
  /** The best solution's objective; `null` without a solution. */
  objective: number | null;
  /** Proven for the whole model, whatever the status: no solution is better. */
  bound: number | null;
  /** |bound - objective| / |objective|, and 0 if both are 0. */
  gap: number | null;
  nodes: number;
  /** Time spent solving, without the time in the queue. */
  seconds: number;
}

/** Constraints, by index, and bounds that cannot hold together. */
export interface Conflict {
  constraints: number[];
  bounds: { variable: string; side: 'lb' | 'ub' }[];
  /** True if leaving out any one of them lets the others hold; false if the search was cut short. */
  minimal: boolean;
}

export interface Result extends Progress {
  /** Why the solve ended. A limit may or may not leave a solution: `values` tells. */
  status: Status;
  /** The best solution, checked on the submitted model; `null` without one. */
  values: Values | null;
  /** The most by which `values` miss the submitted model; `null` without a solution. */
  violations: { bound: number; constraint: number; integrality: number } | null;
  /** Up to `PoolSolutions`, best first; empty without a solution. */
  solutions: Solution[];
  /** rhs - lhs in the order of `constraints`, `null` for a kind without one; `null` without a solution. */
  slacks: (number | null)[] | null;
  /** The objective's change per unit of rhs. `null` unless a convex continuous model was solved. */
  duals: (number | null)[] | null;
  /** By variable; `null` when `duals` is. */
  reducedCosts: Values | null;
  problemClass: ProblemClass;
  /** Whether the model, integrality aside, was recognised as convex. Given with or without a solution. */
  convex: boolean;
  /** Only with `explain`, for an infeasible model. */
  conflict?: Conflict | null;
  warnings: Warning[];
}
