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
  objective: number | null;
  bound: number | null;
  gap: number | null;
  nodes: number;
  seconds: number;
}

/** Constraints, by index, and bounds that cannot hold together. */
export interface Conflict {
  constraints: number[];
  bounds: { variable: string; side: 'lb' | 'ub' }[];
  minimal: boolean;
}

export interface Result extends Progress {
  status: Status;
  values: Values | null;
  violations: { bound: number; constraint: number; integrality: number } | null;
  solutions: Solution[];
  slacks: (number | null)[] | null;
  duals: (number | null)[] | null;
  reducedCosts: Values | null;
  problemClass: ProblemClass;
  convex: boolean;
  conflict?: Conflict | null;
  warnings: Warning[];
}
