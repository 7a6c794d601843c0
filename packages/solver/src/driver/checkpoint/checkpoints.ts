import type { Model, ParameterName, Parameters, Relax, Result, Status, Values, Warning } from '@tightbound/schema';
import { endedEarly } from '@tightbound/schema';
import type { LazyRow } from '../../context/sink.ts';
import { namedValues } from '../run/named-values.ts';
import type { Pool } from '../run/pool.ts';
import { digestOf, readCheckpoint, type SavedSearch, type Snapshot, writeCheckpoint } from './format.ts';
import { digestOfRows } from './saved-search.ts';

/** These say what is feasible, so a bound holds only under the same. */
const MEANING: readonly ParameterName[] = [
  'FeasibilityTol',
  'IntFeasTol',
  'LazyConstraints',
  'FuncNonlinear',
  'FuncPieces',
  'FuncPieceLength',
  'FuncPieceError',
  'FuncPieceRatio',
  'FuncMaxVal',
];
/** These say when a pass, a scenario or a choice for the pool is finished. */
const AIMS: readonly ParameterName[] = [
  'MIPGap',
  'MIPGapAbs',
  'Cutoff',
  'PoolSearchMode',
  'PoolSolutions',
  'PoolGap',
  'PoolGapAbs',
];

/** The pause after a checkpoint is this many times what it took, which leaves as much again for whoever stores it. */
const PAUSE_FOR_COST = 50;
const LEAST_PAUSE_MS = 1000;
/** A long solve saves more seldom, and risks this share of its time, up to the longest pause. */
const RISKED_SHARE = 0.02;
const LONGEST_PAUSE_MS = 10_000;
/** Values of solutions in one checkpoint. The best solution is kept whatever its length. */
const MOST_VALUES = 2e6;

export const OTHER_PROBLEM: string = 'presolve gives another problem, by its parameters or in this release';

const NOTHING: Snapshot = {
  points: [],
  bound: -Infinity,
  settledBound: Infinity,
  leastDropped: Infinity,
  search: undefined,
};

/** What checkpoints read and restore of a solve. */
export interface Run {
  readonly checker: { readonly model: { readonly names: readonly string[] } };
  readonly pool: Pool;
  readonly poolSearch: { settledBound: number } | undefined;
  readonly lazy: { readonly rows: readonly LazyRow[] } | undefined;
  readonly bound: number;
  readonly limit: Status | undefined;
  offer(point: ArrayLike<number>): number;
  raiseBound(bound: number): void;
}

export interface CheckpointHooks {
  /** What `onCheckpoint` last gave in an earlier solve. This one goes on from there. */
  checkpoint?: Uint8Array;
  /** Now and then during a search, and when a limit or a stop ends it. */
  onCheckpoint?(checkpoint: Uint8Array): void;
  /** A checkpoint is in the making, which for a large tree takes a moment in which no stop is heeded. */
  onSaving?(): void;
  /** The model in JSON, if the caller has that at hand. A checkpoint fits only the same bytes. */
  modelJson?: Uint8Array;
  /** An earlier attempt's last interim result. What it had finished is not solved again. */
  interim?: Result;
  relax?: Relax;
}

/** What a search needs of a job's checkpoints. */
export interface TreeStore {
  readonly isDue: boolean;
  /** The earlier job's tree, if it is on the problem with that digest. The solve then has that job's solutions. */
  claim(first: () => string): SavedSearch | undefined;
  setAside(reason: string): void;
  save(search: () => SavedSearch): void;
  /** Keeps the tree for the job's last checkpoint, if a limit or a stop has ended the solve. */
  keepAtEnd(search: () => SavedSearch): void;
}

/** Limits that apply to each scenario apart, and that a new solve counts anew. */
function reopened<Stage extends { status: Status }>(stage: Stage): Stage {
  const isOpen = ['NODE_LIMIT', 'SOLUTION_LIMIT', 'USER_OBJ_LIMIT'].includes(stage.status);
  return isOpen ? { ...stage, status: 'INTERRUPTED' } : stage;
}

/** Saves and takes up the checkpoints of one job, which may take several solves. It keeps the tree of the latest. */
export class Checkpoints implements TreeStore {
  readonly warnings: Warning[] = [];
  interim: Result | undefined;
  /** The best solution of the checkpoint that the job goes on from. */
  readonly start: Values | undefined = undefined;
  /** The job is one solve. */
  readonly isSingle: boolean;
  private readonly aims: string;
  private readonly startedAt: number = performance.now();
  private dueAt: number = this.startedAt + LEAST_PAUSE_MS;
  private digest: string | undefined = undefined;
  private kept: Snapshot = NOTHING;
  /** The solve that `kept` is about; none while that is the earlier job's. */
  private owner: Run | undefined = undefined;
  private run: Run | undefined = undefined;
  private isCutShort: boolean = false;
  private hasSearched: boolean = false;
  /** The earlier job's tree, until a search claims it. */
  private unclaimed: Snapshot | undefined = undefined;

  constructor(
    private readonly model: Model,
    private readonly parameters: Parameters,
    private readonly hooks: CheckpointHooks,
  ) {
    this.isSingle = !model.objectives && !model.scenarios && !hooks.relax?.thenOptimize;
    this.aims = this.digestOfParameters(AIMS);
    this.interim = hooks.interim;
    const given = hooks.checkpoint && readCheckpoint(hooks.checkpoint);
    if (typeof given === 'string') this.warn(`The checkpoint was set aside: ${given}.`);
    if (typeof given !== 'object') return;
    const { snapshot, interim } = given;
    this.kept = { ...NOTHING, points: snapshot.points };
    if (given.model !== this.modelDigest) {
      this.warn('The checkpoint was set aside, but for its solutions: it is of another model, or of other tolerances.');
      return;
    }
    if (given.aims !== this.aims && (interim || parameters.PoolSearchMode > 0)) {
      this.warn('The checkpoint was set aside, but for its solutions: the gaps, Cutoff or the pool have changed.');
      return;
    }
    this.kept = snapshot;
    this.unclaimed = snapshot.search && snapshot;
    this.interim ??= interim?.scenarios
      ? { ...reopened(interim), scenarios: interim.scenarios.map(reopened) }
      : interim;
    const names = model.variables.map(({ name }) => name);
    if (snapshot.points.length > 0 && !model.scenarios) this.start = namedValues(names, snapshot.points[0]);
    if (!snapshot.search && this.isSingle)
      this.warn(
        'The checkpoint has no open nodes, as the root was not done, so the search started over from its solutions and its bound.',
      );
  }

  get isDue(): boolean {
    return this.hooks.onCheckpoint !== undefined && performance.now() >= this.dueAt;
  }

  /** A solve begins its search. False if no tree of it can be saved. */
  watch(run: Run): boolean {
    this.run = run;
    if (!this.hasSearched) {
      this.restoreSolutions(run, this.kept);
      if (this.isSingle && !run.lazy) run.raiseBound(this.kept.bound);
    }
    this.hasSearched = true;
    return this.isSingle || !run.lazy;
  }

  claim(first: () => string): SavedSearch | undefined {
    const { unclaimed, run } = this;
    if (!run || !unclaimed?.search) return undefined;
    if (unclaimed.search.first !== first()) {
      if (this.isSingle) this.setAside(OTHER_PROBLEM);
      return undefined;
    }
    const { answers } = unclaimed.search;
    if (answers && answers.digest !== digestOfRows(run.lazy?.rows.slice(0, answers.count) ?? [])) {
      this.setAside('they rest on answers to candidates, which only another attempt at the same job takes over');
      return undefined;
    }
    this.unclaimed = undefined;
    this.restoreSolutions(run, unclaimed);
    run.pool.leastDropped = Math.min(run.pool.leastDropped, unclaimed.leastDropped);
    if (run.poolSearch) run.poolSearch.settledBound = unclaimed.settledBound;
    [this.kept, this.owner] = [unclaimed, run];
    return unclaimed.search;
  }

  setAside(reason: string): void {
    this.unclaimed = undefined;
    this.kept = { ...this.kept, search: undefined };
    this.warn(
      `The checkpoint's open nodes were set aside, and the search started over from its solutions and its bound: ${reason}.`,
    );
  }

  keepAtEnd(search: () => SavedSearch): void {
    if (!this.run?.limit || !this.hooks.onCheckpoint) return;
    this.hooks.onSaving?.();
    this.keep(this.withAnswers(search()));
  }

  private withAnswers(search: SavedSearch): SavedSearch {
    const rows = this.run?.lazy?.rows;
    return rows ? { ...search, answers: { count: rows.length, digest: digestOfRows(rows) } } : search;
  }

  private keep(search: SavedSearch | undefined): void {
    const { run } = this;
    if (!run) return;
    const { solutions, leastDropped } = run.pool;
    const room = Math.max(1, MOST_VALUES / (solutions[0]?.point.length ?? 1));
    this.owner = run;
    this.kept = {
      points: solutions.slice(0, room).map(({ point }) => point),
      bound: run.lazy ? -Infinity : run.bound,
      settledBound: run.poolSearch?.settledBound ?? Infinity,
      leastDropped,
      // A pool's tree has closed the nodes of its solutions.
      search: run.poolSearch && solutions.length > room ? undefined : search,
    };
  }

  /** With `search`, the tree as it stands. */
  save(search?: () => SavedSearch): void {
    const { hooks, aims, interim } = this;
    if (!hooks.onCheckpoint) return;
    const from = performance.now();
    hooks.onSaving?.();
    if (search) this.keep(this.withAnswers(search()));
    hooks.onCheckpoint(writeCheckpoint({ model: this.modelDigest, aims, interim, snapshot: this.kept }));
    const now = performance.now();
    const risked = Math.min(RISKED_SHARE * (now - this.startedAt), LONGEST_PAUSE_MS);
    this.dueAt = now + Math.max(LEAST_PAUSE_MS, PAUSE_FOR_COST * (now - from), risked);
  }

  /** One of the job's solves has ended. */
  afterSolve(status: Status): void {
    const { run, kept } = this;
    const isOwn = this.owner === run;
    if (run?.limit === status) {
      this.isCutShort = true;
      if (isOwn || !kept.search) this.keep(kept.search);
    } else if (run && (isOwn || !kept.search)) this.kept = NOTHING;
    this.run = undefined;
  }

  afterInterim(interim: Result): void {
    this.interim = interim;
    if (this.isDue) this.save();
  }

  afterJob(result: Result): void {
    if (endedEarly(result) && (this.isCutShort || this.interim)) this.save();
    else if (this.unclaimed && !this.isSingle && !this.hooks.interim) this.setAside(OTHER_PROBLEM);
  }

  private get modelDigest(): string {
    const { modelJson, relax = null } = this.hooks;
    this.digest ??= digestOf(
      modelJson ?? JSON.stringify(this.model),
      JSON.stringify(relax),
      this.digestOfParameters(MEANING),
    );
    return this.digest;
  }

  private digestOfParameters(names: readonly ParameterName[]): string {
    return digestOf(names.map((name) => this.parameters[name]).join());
  }

  /** Each is checked again. A pass's model has further variables, so a point of another length is another model's. */
  private restoreSolutions(run: Run, { points }: Snapshot): void {
    for (const point of points) if (point.length === run.checker.model.names.length) run.offer(point);
  }

  private warn(message: string): void {
    this.warnings.push({ code: 'CHECKPOINT_SET_ASIDE', message });
  }
}
