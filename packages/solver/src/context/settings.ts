/** Settings of the engine that are not the user's business: for tests, benchmarks and the searches that heuristics start. */
export interface Settings {
  /** Techniques to leave out, as the driver names them. That may change the speed, never the answer. */
  readonly disabled: readonly string[];
  /** For a benchmark: collects the reductions, reformulations, separators and heuristics that change or cost something. */
  readonly acted?: Set<string>;
  /** How many searches this one is nested in. */
  readonly nesting: number;
  /** The search stops past this much work. */
  readonly workLimit: number;
  /** Work that strong branching, and OBBT, may spend before their share of the whole applies. */
  readonly probingAllowance: number;
  readonly narrowingAllowance: number;
  /** `NoRelHeurTime`, on the clock of `performance.now()`, so that all the searches of one solve share it. */
  readonly relaxesFrom: number;
  /** A search that ends within this much work is not worth the start of a thread. */
  readonly workAlone: number;
  /** A second search of a model that the first left unsettled: it gives up speed for accuracy. */
  readonly careful: boolean;
  /** The origins of the rows that join the search's LP only while its point breaks them. */
  readonly lazyOrigins: ReadonlySet<number>;
  /** By the origin of a column; 0 for the others. */
  readonly branchPriorities: ReadonlyMap<number, number>;
  /** The variables that presolve may replace only by a linear form of free columns, as the sink speaks of them. */
  readonly keepsLinear: 'none' | 'integers' | 'all';
}

export const DEFAULT_SETTINGS: Settings = {
  disabled: [],
  nesting: 0,
  workLimit: Infinity,
  probingAllowance: 5e6,
  narrowingAllowance: 2e7,
  relaxesFrom: 0,
  workAlone: 2e7,
  careful: false,
  lazyOrigins: new Set(),
  branchPriorities: new Map(),
  keepsLinear: 'none',
};
