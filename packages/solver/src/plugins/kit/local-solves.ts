import type { LazyRow } from '../../context/sink.ts';
import { LocalSolver } from '../../continuous/nlp/local-solver.ts';
import type { Box } from '../../ir/box.ts';
import { rowHolds } from '../../linalg/row.ts';
import { workingTolerance } from '../../numerics/tolerances/feasibility.ts';
import type { HeuristicView } from '../../search/contracts/heuristic.ts';
import { sizeOf } from '../../transform/presolve/presolve.ts';
import { perSearch } from './per-search.ts';

const MOST_ITERATIONS = 150;
/** A local optimum that breaks lazy rows is sought again with them, this many times. */
const MOST_LAZY_ROUNDS = 5;
const FIRST_ALLOWANCE = 5e7;
const THOROUGH_ALLOWANCE = 1e9;
const MOST_THOROUGH_ITERATIONS = 600;
/** After a vain rescue, the search does this many times its work before the next. */
const RESCUE_SPACING = 10;
/** Before this much work, the search's next point is the cheaper try. */
const FIRST_RESCUE = 3e8;
/** At the least, for each column and entry. */
const SET_UP_WORK = 100;

/** Local solves of the nonlinear problem that is left when a point's discrete choices are fixed. */
export class LocalSolves {
  private readonly view: HeuristicView;
  private solver: LocalSolver | undefined = undefined;
  /** Changes whenever a solve runs out of iterations short of the rows. */
  private stiff: boolean = false;
  /** Set once the thorough solver has met rows that the quick one could not. */
  private thorough: boolean = false;
  /** The latest point that met the rows with its integers relaxed; at first the user's hint, or zero. */
  private readonly anchor: Float64Array;
  private nextRescue: number = FIRST_RESCUE;
  /** Those of the sink's lazy rows that a local optimum has broken. The solver has them too. */
  private readonly lazyRows: Set<LazyRow> = new Set();
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private readonly start: Float64Array;

  constructor(view: HeuristicView) {
    this.view = view;
    this.lower = new Float64Array(view.plain.lower);
    this.upper = new Float64Array(view.plain.upper);
    this.anchor = Float64Array.from(
      { length: view.freeCount },
      (_, column) => view.advice.hint?.[view.plain.origin[column]] || 0,
    );
    this.start = new Float64Array(view.plain.cost.length);
  }

  private restrict(column: number, lower: number, upper: number): void {
    const from = Math.min(Math.max(lower, this.lower[column]), this.upper[column]);
    this.upper[column] = Math.max(Math.min(upper, this.upper[column]), from);
    this.lower[column] = from;
  }

  /** Fixes the integers at the point's values, and keeps of each set the members that weigh most there. */
  private fixChoices(point: ArrayLike<number>): void {
    const { plain, integers } = this.view;
    for (const column of integers) this.restrict(column, Math.round(point[column]), Math.round(point[column]));
    for (const { binary, value, column, lower, upper } of plain.implications)
      if (this.lower[binary] === value) this.restrict(column, lower, upper);
    for (const { size, members } of plain.sets) {
      const weight = (k: number): number =>
        Math.abs(point[members[k]]) + (size === 2 && k + 1 < members.length ? Math.abs(point[members[k + 1]]) : 0);
      const first = members.reduce((best, _, k) => (weight(k) > weight(best) ? k : best), 0);
      members.forEach((column, k) => {
        if (k < first || k >= first + size) this.restrict(column, 0, 0);
      });
    }
  }

  /**
   * Descends from the point, with its discrete choices fixed unless `relaxed`, and offers where it ends. Returns that point's free
   * columns, valid until the next call, if it met the rows.
   */
  descend(point: ArrayLike<number>, warm: boolean, relaxed: boolean = false): Float64Array | undefined {
    this.startAt(point);
    if (!relaxed) this.fixChoices(point);
    return this.solve(warm, !relaxed);
  }

  /** A local optimum with the integers relaxed to their ranges in the domain, as a copy. */
  relax(point: ArrayLike<number>, warm: boolean, domain: Box = this.view.domain): Float64Array | undefined {
    const { integers } = this.view;
    this.startAt(point);
    for (const column of integers) this.restrict(column, domain.lower[column], domain.upper[column]);
    return this.solve(warm, false)?.slice();
  }

  private startAt(point: ArrayLike<number>): void {
    const { plain, freeCount } = this.view;
    for (let column = 0; column < freeCount; column++) {
      this.lower[column] = plain.lower[column];
      this.upper[column] = plain.upper[column];
      this.start[column] = point[column];
    }
  }

  private solve(warm: boolean, offers: boolean): Float64Array | undefined {
    let found = this.solveOnce(warm, offers);
    for (let round = 0; found && this.takeRowsBrokenAt(found); round++)
      found = round < MOST_LAZY_ROUNDS ? this.solveOnce(warm, offers) : undefined;
    return found;
  }

  /** False if the point breaks no lazy row that the solver lacks. */
  private takeRowsBrokenAt(x: Float64Array): boolean {
    const { view, lazyRows } = this;
    const { sink, parameters } = view.context;
    const known = lazyRows.size;
    for (const row of sink.lazyRows ?? []) if (!rowHolds(row, x, workingTolerance(parameters))) lazyRows.add(row);
    if (lazyRows.size === known) return false;
    this.solver = undefined;
    view.otherWork += SET_UP_WORK * sizeOf(view.plain);
    return true;
  }

  private solveOnce(warm: boolean, offers: boolean): Float64Array | undefined {
    const { view } = this;
    // Setting up cannot be interrupted, so on a huge problem it waits until the search has earned it.
    if (!this.solver && SET_UP_WORK * sizeOf(view.plain) > FIRST_ALLOWANCE + view.work / 2) return undefined;
    const isLoose = !warm && (!offers || view.integers.length === 0);
    const found = this.attempt(warm, offers) ?? (isLoose ? this.rescue(offers) : undefined);
    if (found && isLoose) this.anchor.set(found.subarray(0, view.freeCount));
    return found;
  }

  /** While there is no solution, a failure is blamed on the start, as an LP's point is often a wild one, and then on the solver. */
  private rescue(offers: boolean): Float64Array | undefined {
    const { view } = this;
    const { sink, settings } = view.context;
    if (sink.incumbentValue < Infinity || settings.nesting > 0 || view.work < this.nextRescue) return undefined;
    const before = view.work;
    this.start.set(this.anchor);
    let found = this.attempt(false, offers);
    if (!found && !this.thorough) {
      this.setThorough(true);
      found = this.attempt(false, offers);
      if (!found) this.setThorough(false);
    }
    if (!found) this.nextRescue = view.work + RESCUE_SPACING * (view.work - before);
    return found;
  }

  private setThorough(thorough: boolean): void {
    this.thorough = thorough;
    this.solver = undefined;
  }

  private attempt(warm: boolean, offers: boolean): Float64Array | undefined {
    const { view, lower, upper, start, thorough } = this;
    const { plain, context } = view;
    this.solver ??= new LocalSolver(
      this.lazyRows.size > 0 ? { ...plain, rows: [...plain.rows, ...this.lazyRows] } : plain,
      { thorough },
    );
    const { solver } = this;
    const before = solver.work;
    // On a convex problem without integers, this solve is the answer.
    const isAnswer = view.terms.convex && view.integers.length === 0;
    const workLimit =
      before + (thorough ? THOROUGH_ALLOWANCE : 0) + (FIRST_ALLOWANCE + view.work / 2) * (isAnswer ? 10 : 1);
    const iterationLimit = thorough ? MOST_THOROUGH_ITERATIONS : MOST_ITERATIONS;
    const status = solver.solve(lower, upper, start, {
      tolerance: workingTolerance(context.parameters) / 20,
      iterationLimit,
      interrupted: () => solver.work > workLimit || context.shouldStop(),
      warm,
      stiff: this.stiff,
    });
    if (status === 'failed' && solver.iterations >= iterationLimit) this.stiff = !this.stiff;
    view.otherWork += solver.work - before + 2000;
    if (status !== 'infeasible' && offers) view.tryPoint(solver.point);
    return status === 'optimal' || status === 'feasible' ? solver.point : undefined;
  }

  /**
   * Adds the tangents at a local optimum to the LP. On convex terms they give the LP the bound of the nonlinear problem with those
   * choices at once (outer approximation). True if there were any.
   */
  addTangents(point: Float64Array): boolean {
    const { view } = this;
    const cuts = view.estimators.tangentsAt(point.subarray(0, view.freeCount));
    for (const cut of cuts) view.relaxation.add(cut);
    return cuts.length > 0;
  }
}

/** The heuristics of a search share one solver. Undefined if the problem is as good as linear. */
export const localSolvesOf: (view: HeuristicView) => LocalSolves | undefined = perSearch((view: HeuristicView) =>
  view.terms.exact ? undefined : new LocalSolves(view),
);
