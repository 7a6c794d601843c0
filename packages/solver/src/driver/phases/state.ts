import type { Model } from '@tightbound/schema';
import type { Context } from '../../context/context.ts';
import { emptyProblem, type Problem } from '../../ir/problem.ts';
import type { IndexedModel } from '../../model/indexed-model.ts';
import type { Advice } from '../../search/advice.ts';
import type { SearchOutcome } from '../../search/outcome.ts';
import type { Crew } from '../../search/sharing/crew.ts';
import type { SearchState } from '../../search/state.ts';
import type { Restart } from '../../search/tree/restart.ts';
import type { Tree } from '../../search/tree/tree.ts';
import type { TreeStore } from '../checkpoint/checkpoints.ts';
import type { SavedParts } from '../checkpoint/saved-parts.ts';
import type { Witness } from '../debug/witness.ts';

export type PhaseName =
  | 'lower'
  | 'first-barrier'
  | 'first-descent'
  | 'complete-start'
  | 'presolve'
  | 'barrier'
  | 'first-guess'
  | 'linearize'
  | 'lattice'
  | 'elimination'
  | 'resume'
  | 'cost-network'
  | 'components'
  | 'annealing'
  | 'reformulate'
  | 'convex-root'
  | 'root'
  | 'intervals'
  | 'tree'
  | 'restart'
  | 'postsolve';

/** A phase found that no wanted point is left. */
export const NO_POINT = { end: 'infeasible' } as const;

export type Verdict = SearchOutcome | typeof NO_POINT;

/** Runs the phases from the given one on. It is handed down, so that a phase can solve a problem of its own. */
export type RunPhases = (state: DriverState, first: PhaseName) => SearchOutcome;

/** Changes the state, and gives a verdict, or the phase to go on with. With neither, the next in the list follows. */
export type Phase = (state: DriverState, runPhases: RunPhases) => Verdict | PhaseName | undefined;

/** How the present problem came about. */
export interface Lineage {
  readonly first: Problem;
  readonly restarts: readonly Restart[];
}

export interface Search {
  readonly state: SearchState;
  readonly tree: Tree;
}

/** What a restart changes. */
interface Stage {
  /** Its sink takes the variables of the first problem: the model's variables, unless this is a sub-search. */
  context: Context;
  problem: Problem;
  /** No bound above this is proven, as points above it were removed before a restart. */
  ceiling: number;
  restarts: number;
  /** Only if the search keeps checkpoints. */
  lineage: Lineage | undefined;
  advice: Advice;
  /** What the search found before its first restart. A smaller problem may be convex where the whole is not. */
  convex: boolean | undefined;
}

export interface DriverState extends Stage {
  /** What `lower` starts from. A sub-search starts from a problem, and has none. */
  readonly source: { readonly model: Model; readonly indexed: IndexedModel | undefined } | undefined;
  /** Takes the pseudo-costs of each search that ends, for a later solve of a model with the same variables. */
  readonly learnt: Map<number, readonly [number, number]> | undefined;
  /** A sub-search has neither. */
  readonly checkpoints: TreeStore | undefined;
  readonly crew: Crew | undefined;
  /** Only in the debug mode. */
  readonly witness: Witness | undefined;
  /** From `resume` to `components`. */
  savedParts: SavedParts | undefined;
  /** `problem` with a tighter relaxation, from `reformulate` on. */
  reformulated: Problem | undefined;
  /** The free columns at the optimum of its continuous relaxation, if `convex-root` found that. */
  relaxedOptimum: Float64Array | undefined;
  /** From `root` until the verdict or the restart. */
  search: Search | undefined;
  hasTriedBarrier: boolean;
  verdict: Verdict | undefined;
}

export function initialState(context: Context, given: Partial<DriverState>): DriverState {
  return {
    context,
    problem: emptyProblem(),
    ceiling: Infinity,
    restarts: 0,
    lineage: undefined,
    advice: {},
    convex: undefined,
    source: undefined,
    checkpoints: undefined,
    crew: undefined,
    learnt: undefined,
    witness: undefined,
    savedParts: undefined,
    reformulated: undefined,
    relaxedOptimum: undefined,
    search: undefined,
    hasTriedBarrier: false,
    verdict: undefined,
    ...given,
  };
}

/** Lets go of the search, and counts its work. */
export function endSearch(state: DriverState): void {
  if (!state.search) return;
  const { counters } = state.context;
  counters.work += state.search.state.work;
  counters.iterations += state.search.state.iterations;
  counters.running = undefined;
  const { pseudoCosts, integers, plain } = state.search.state;
  if (state.learnt)
    for (const [origin, gains] of pseudoCosts.gainsByOrigin(integers, plain.origin)) state.learnt.set(origin, gains);
  state.search = state.reformulated = state.relaxedOptimum = undefined;
}
