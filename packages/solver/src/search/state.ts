import type { Context } from '../context/context.ts';
import type { LpStatus } from '../continuous/lp/lp-solver.ts';
import { Domain } from '../domain/domain.ts';
import { ImplicationGraph } from '../domain/implication-graph.ts';
import { findMachines } from '../domain/machines.ts';
import { linearRowsOf, Propagation } from '../domain/propagation/propagation.ts';
import { Box } from '../ir/box.ts';
import { costAt, drownsInRounding, evaluateTerms, rowsHold } from '../ir/evaluate.ts';
import type { Problem, Row } from '../ir/problem.ts';
import { formOf, freeCount } from '../ir/problem.ts';
import { rangeOnColumn } from '../ir/side-errors.ts';
import type { LinearRow } from '../linalg/row.ts';
import { Random } from '../numerics/random.ts';
import { workingTolerance } from '../numerics/tolerances/feasibility.ts';
import { BETTER_POINT, IMPROVEMENT, INTEGRALITY } from '../numerics/tolerances/search.ts';
import type { Advice } from './advice.ts';
import { Constraints } from './constraints.ts';
import type { BranchingView } from './contracts/branching-rule.ts';
import type { ConflictAnalysis, ConflictView } from './contracts/conflicts.ts';
import { NO_CONFLICT_ANALYSIS } from './contracts/conflicts.ts';
import type { HandlerView } from './contracts/constraint-handler.ts';
import type { HeuristicView, SolveProblem } from './contracts/heuristic.ts';
import type { SearchObserver } from './contracts/observer.ts';
import type { Plugins } from './contracts/plugins.ts';
import { instantiate } from './contracts/plugins.ts';
import type { SeparatorView } from './contracts/separator.ts';
import type { Symmetry, SymmetryView } from './contracts/symmetry.ts';
import { NO_SYMMETRY } from './contracts/symmetry.ts';
import type { ProgressView } from './contracts/view.ts';
import { impliedIntegers } from './implied-integers.ts';
import { ObjectiveLimit } from './objective-limit.ts';
import type { SearchOutcome } from './outcome.ts';
import { PseudoCosts } from './pseudo-costs.ts';
import { Estimators } from './relaxation/estimators.ts';
import { Relaxation } from './relaxation/relaxation.ts';
import { TermTable } from './relaxation/term-table.ts';
import { StrongBranching } from './strong-branching.ts';
import type { NodeTolerances } from './tolerances.ts';
import { usualTolerances } from './tolerances.ts';

export const NODE_EFFORT: number = 2e4;

/** What the driver hands to a search. */
export interface SearchInputs {
  readonly plugins: Plugins;
  readonly solveProblem: SolveProblem;
  readonly advice: Advice;
  /** The free columns at the optimum of the continuous relaxation, if that is known. */
  readonly relaxedOptimum?: Float64Array | undefined;
  /** Only in the debug mode. */
  readonly observe?: ((view: ProgressView) => SearchObserver) | undefined;
}

/**
 * What the parts of one search share. Plugins see it only through the views, which also explain its fields. The sink's points are
 * the free columns.
 */
export class SearchState
  implements SeparatorView, HeuristicView, BranchingView, HandlerView, ConflictView, SymmetryView
{
  readonly problem: Problem;
  readonly plain: Problem;
  readonly context: Context;
  readonly plugins: Plugins;
  readonly advice: Advice;
  readonly solveProblem: SolveProblem;
  readonly freeCount: number;
  readonly integers: number[] = [];
  readonly allowsDual: boolean;
  readonly usualTolerances: NodeTolerances;
  readonly random: Random;
  readonly domain: Domain;
  readonly root: Box;
  readonly propagation: Propagation;
  /** False if the first propagation left nothing. */
  readonly feasible: boolean;
  readonly observer: SearchObserver | undefined;
  readonly terms: TermTable;
  readonly limit: ObjectiveLimit;
  readonly implicationGraph: ImplicationGraph;
  readonly heldBackRows: readonly LinearRow[];
  readonly relaxation: Relaxation;
  readonly estimators: Estimators;
  readonly pseudoCosts: PseudoCosts;
  readonly strongBranching: StrongBranching;
  readonly conflicts: ConflictAnalysis;
  readonly symmetry: Symmetry;
  readonly constraints: Constraints;
  depth: number = 0;
  bound: number = -Infinity;
  nodes: number = 0;
  separationRound: number = 0;
  splitOnRanges: boolean = false;
  incumbent: Float64Array | undefined = undefined;
  improvements: number = 0;
  leafDistance: number = 0;
  /** A point of the current node may be a solution, but the sink defers its verdict. */
  awaitsVerdict: boolean = false;
  otherWork: number = 0;
  /** That of its helpers, which is no part of `work`. */
  helpersWork: number = 0;
  /** A pause within a node, in which points may be offered and the queue may change. */
  beforeSubSearch: (() => void) | undefined = undefined;
  /** Those of the searches that its heuristics started. */
  private nestedNodes: number = 0;
  readonly relaxedOptimum: Float64Array | undefined;
  private readonly integrality: number;
  private readonly candidate: Float64Array;

  /** Throws `Stopped` if asked to stop. */
  constructor(plain: Problem, problem: Problem, context: Context, inputs: SearchInputs) {
    const { parameters } = context;
    const { plugins, advice } = inputs;
    this.problem = problem;
    this.plain = plain;
    this.context = context;
    this.plugins = plugins;
    this.advice = advice;
    this.relaxedOptimum = inputs.relaxedOptimum;
    this.solveProblem = (part, own, told): SearchOutcome => {
      this.beforeSubSearch?.();
      const before = own.counters.nodes;
      const outcome = inputs.solveProblem(part, own, told);
      this.nestedNodes += own.counters.nodes - before;
      return outcome;
    };
    this.freeCount = freeCount(problem);
    for (let column = 0; column < this.freeCount; column++) if (problem.integer[column]) this.integers.push(column);
    this.allowsDual = parameters.DualReductions !== 0 && parameters.Presolve !== 0 && parameters.Presolve !== 1;
    this.usualTolerances = usualTolerances(parameters);
    this.integrality = Math.min(parameters.IntFeasTol, INTEGRALITY);
    this.random = new Random(parameters.Seed);
    this.candidate = new Float64Array(plain.cost.length);

    const implies = this.integers.length > 0 && parameters.Presolve !== 0 && context.isOn('implied-integers');
    const whole = implies ? { ...problem, integer: impliedIntegers(problem, this.allowsDual) } : problem;
    this.domain = new Domain(whole, workingTolerance(parameters));
    context.stopIfAsked();
    const allRows: Row[] = [...linearRowsOf(problem), ...problem.impliedRows];
    const rows = allRows.filter(({ index }) => index.length > 1);
    const hasMachines = this.integers.length > 0 && context.isOn('edge-finding');
    this.propagation = new Propagation(problem, this.domain, rows, hasMachines ? findMachines(rows, this.domain) : []);
    this.feasible = imposeSingletons(allRows, this.domain) && this.propagation.propagateAll();
    this.root = new Box(this.domain.lower, this.domain.upper);
    this.observer = inputs.observe?.(this);
    this.observer?.narrowed('the first propagation', this.feasible);
    if (advice.hint && context.sink.incumbentValue < Infinity) this.incumbent = this.pointOfHint(advice.hint);
    context.stopIfAsked();

    this.terms = new TermTable(problem, this.root);
    this.limit = new ObjectiveLimit(whole, context.sink, !this.terms.exact);
    this.implicationGraph = new ImplicationGraph(problem, this.domain, this.integers.length > 0);
    context.stopIfAsked();
    const isLazy = ({ origin }: Row): boolean => origin !== undefined && context.settings.lazyOrigins.has(origin);
    this.heldBackRows = context.settings.lazyOrigins.size > 0 ? rows.filter(isLazy) : [];
    const fixedRows = this.heldBackRows.length > 0 ? rows.filter((row) => !isLazy(row)) : rows;
    this.relaxation = new Relaxation(problem, fixedRows, this.domain, context.settings.careful);
    this.relaxation.lp.forgiveRows(this.usualTolerances.lp.primal);
    this.relaxation.lp.interrupted = (): boolean => context.shouldStop();
    this.estimators = new Estimators(this);
    this.pseudoCosts = new PseudoCosts(problem, this.limit);
    if (advice.gains) this.pseudoCosts.adopt(advice.gains, this.integers, plain.origin);
    this.strongBranching = new StrongBranching(this);

    this.conflicts = instantiate(plugins.conflictAnalyses, this).at(0)?.plugin ?? NO_CONFLICT_ANALYSIS;
    this.symmetry = instantiate(plugins.symmetries, this).at(0)?.plugin ?? NO_SYMMETRY;
    this.constraints = new Constraints(plugins.constraintHandlers.flatMap((make) => make(this) ?? []));
  }

  private pointOfHint(hint: ArrayLike<number>): Float64Array | undefined {
    const told = this.plain.origin.slice(0, this.freeCount).map((origin) => hint[origin] ?? Number.NaN);
    return told.every(Number.isFinite) ? Float64Array.from(told, (value, k) => this.root.clamp(k, value)) : undefined;
  }

  get work(): number {
    return this.relaxation.work + this.propagation.work + this.otherWork;
  }

  /** The work, with what every node costs besides. It is the better measure of time where LPs are tiny. */
  get effort(): number {
    return this.work + NODE_EFFORT * (this.nodes + this.nestedNodes);
  }

  get iterations(): number {
    return this.relaxation.lp.iterations;
  }

  solveLp(tolerances: NodeTolerances): LpStatus {
    const { relaxation } = this;
    for (;;) {
      const { cutoff } = this.limit;
      const status =
        this.nodes === 0 ? relaxation.solveFromAfar(cutoff, tolerances.lp) : relaxation.solve(cutoff, tolerances.lp);
      if (status !== 'optimal' && status !== 'unbounded') return status;
      if (!this.addMissingRows(status === 'unbounded', tolerances)) return status;
      if (this.context.shouldStop()) return 'limit';
    }
  }

  /** Adds the lazy rows that the solved LP breaks. False if there are none. */
  addMissingRows(unbounded: boolean, tolerances: NodeTolerances): boolean {
    const { relaxation } = this;
    const rows = this.constraints.missingRows(
      relaxation.point,
      unbounded ? relaxation.copyOfRay() : undefined,
      tolerances,
    );
    for (const row of rows) relaxation.add(row);
    return rows.length > 0;
  }

  propagate(since: number, sweeps?: number): boolean {
    this.propagation.limitObjective(this.limit.ceiling);
    if (this.depth > 0) this.domain.allowFarDeductions();
    if (this.propagation.propagate(since, sweeps)) return true;
    this.conflicts.afterPropagation();
    return false;
  }

  /** The step found no wanted point in the current node, which so has the objective's ceiling as its bound. */
  emptiedBy(step: string): 'closed' {
    this.observer?.narrowed(step, false);
    this.bound = Math.max(this.bound, this.limit.ceiling);
    return 'closed';
  }

  /** Makes the domain's present bounds those of the whole tree. Only with no decision on the trail. */
  adoptAsRoot(): void {
    this.root.lower.set(this.domain.lower);
    this.root.upper.set(this.domain.upper);
    this.domain.trailSize = this.domain.settledSize = this.domain.keptSize = 0;
  }

  isFractional(value: number): boolean {
    return Math.abs(value - Math.round(value)) > this.integrality;
  }

  locks(): Uint8Array {
    return this.constraints.locks(this.problem);
  }

  tryPoint(x: ArrayLike<number>): boolean {
    const { candidate, plain } = this;
    const { sink, parameters } = this.context;
    for (let column = 0; column < this.freeCount; column++) {
      const value = plain.integer[column] ? Math.round(x[column]) : x[column];
      candidate[column] = Math.min(Math.max(value, plain.lower[column]), plain.upper[column]);
    }
    evaluateTerms(plain, candidate);
    this.otherWork += 10 * candidate.length;
    const before = sink.incumbentValue;
    const cost = costAt(plain, candidate);
    if (!(cost + BETTER_POINT * Math.abs(cost) < before) || !rowsHold(plain, candidate, 10 * parameters.FeasibilityTol))
      return false;
    this.otherWork += 50 * candidate.length;
    if (drownsInRounding(plain, candidate)) return false;
    sink.offer(candidate);
    if (sink.defers) this.awaitsVerdict = true;
    if (!(sink.incumbentValue < before)) return false;
    this.incumbent = candidate.slice(0, this.freeCount);
    if (before - sink.incumbentValue > IMPROVEMENT * Math.abs(sink.incumbentValue)) this.improvements++;
    return true;
  }
}

/** Turns the rows of one entry into bounds. False if the domain is empty. */
function imposeSingletons(rows: readonly LinearRow[], domain: Domain): boolean {
  return rows.every(
    (row) =>
      row.index.length > 1 ||
      domain.impose(row.index[0], ...rangeOnColumn(formOf(row), row.value[0], row.lower, row.upper)),
  );
}
