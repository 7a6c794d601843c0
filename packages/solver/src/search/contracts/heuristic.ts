import type { Context } from '../../context/context.ts';
import type { Problem } from '../../ir/problem.ts';
import type { Advice } from '../advice.ts';
import type { SearchOutcome } from '../outcome.ts';
import type { PseudoCosts } from '../pseudo-costs.ts';
import type { RelaxedPoint } from './constraint-handler.ts';
import type { ProbingView } from './probing-view.ts';

/** Solves a problem whose outputs are the points of the context's sink. The driver hands it down. */
export type SolveProblem = (problem: Problem, context: Context, advice: Advice) => SearchOutcome;

export interface HeuristicView extends ProbingView {
  /** The problem before its relaxation was tightened, with the same free columns: for checking points, and for local solves. */
  readonly plain: Problem;
  readonly advice: Advice;
  readonly pseudoCosts: PseudoCosts;
  /** The free columns of the best point that this search found or was told of, and how often it found one. */
  readonly incumbent: Float64Array | undefined;
  readonly improvements: number;
  /** From 0 to 1: how far the leaves of a linear problem's tree are beyond a plunge, so that solutions must come from heuristics. */
  readonly leafDistance: number;
  readonly solveProblem: SolveProblem;
  /** By column: UNDER if raising it may break a constraint, OVER if lowering it may. */
  locks(): Uint8Array;
}

/** After the root's first LPs, after its cuts, or at any later time. */
export type Moment = 'start' | 'root' | 'node';

/** Where the search stands when a heuristic is called. */
export interface Occasion extends RelaxedPoint {
  /** The point keeps integrality, implications and SOS constraints. */
  readonly whole: boolean;
  readonly moment: Moment;
}

/** `moved-lp`: the LP has to be solved again. The domain is always left as it was, and the LP with no fewer cuts. */
export type Attempt = 'skipped' | 'ran' | 'moved-lp';

/** Looks for points, and hands them to the view's `tryPoint`. */
export interface Heuristic {
  /** The share of all work that it gets while it has neither succeeded nor failed much. */
  readonly share: number;
  /** Its weight when a search with no proof in sight shares out more work. Only for one that goes on finding better solutions. */
  readonly claim?: number;
  /** A call takes longer than many loans. So in a shared tree only the lead runs it, with its share of the helpers' work too. */
  readonly isLong?: boolean;
  /** `budget` is the work that it should aim to stay within. */
  run(occasion: Occasion, budget: number): Attempt;
}

/** Offers rays from the point of an unbounded LP with that ray. True if one proved the model unbounded. */
export type RayHeuristic = (view: HeuristicView, point: Float64Array, ray: Float64Array) => boolean;

/** Work that closes this share of the gap has nearly paid for itself. */
const PAYING_SHARE = 0.2;
const LEAST_CHARGE = 0.25;

/** The share of a heuristic's work that counts against its budget, if the incumbent's value was `before` at its start. */
export function chargedShare({ context, bound }: HeuristicView, before: number): number {
  const closed = (before - context.sink.incumbentValue) / (before - bound);
  return closed > 0 ? Math.max(LEAST_CHARGE, 1 - closed / PAYING_SHARE) : 1;
}
