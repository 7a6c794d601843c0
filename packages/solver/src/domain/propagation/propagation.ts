import { rowsOnSums } from '../../ir/parallel-rows.ts';
import { objectiveOf, type Problem } from '../../ir/problem.ts';
import { rowOfSum } from '../../ir/terms/sum.ts';
import type { LinearRow } from '../../linalg/row.ts';
import type { Domain } from '../domain.ts';
import type { Machine } from '../machines.ts';
import { EdgeFinding } from './edge-finding.ts';
import { LogicPropagator } from './logic.ts';
import { Nogoods } from './nogoods.ts';
import type { Propagator, Watch } from './propagator.ts';
import { RowPropagator } from './rows.ts';
import { TermPropagator } from './terms.ts';

/** A long row counts as many visits, or each link of a chain of deductions would pay for all of it. */
const ENTRIES_A_VISIT = 256;

/** The problem's rows, then one for each sum, then those that bound a sum. */
export function linearRowsOf(problem: Problem): LinearRow[] {
  const rows = problem.rows.slice();
  problem.terms.forEach((term, column) => {
    if (term?.kind === 'sum') rows.push(rowOfSum(term, column));
  });
  return rows.concat(rowsOnSums(problem));
}

/** For each event of the domain's trail, the constraints that watch it: from `start[event]` to before `start[event + 1]`. */
interface Watches {
  readonly start: Int32Array;
  readonly watchers: Int32Array;
}

/** Feasibility-based bound tightening (FBBT): runs the constraints that watch a changed bound until nothing changes, or a counted effort is spent. */
export class Propagation {
  private readonly domain: Domain;
  private readonly offset: number;
  readonly rows: RowPropagator;
  readonly nogoods: Nogoods;
  /** The constraint or nogood that last emptied the domain. */
  failure: number = -1;
  private readonly terms: TermPropagator;
  private readonly logic: LogicPropagator;
  readonly machines: EdgeFinding;
  /** The objective is row 0. */
  private readonly count: number;
  /** Made when the first bound moves: most passes of presolve move none. */
  private watches: Watches | undefined = undefined;
  private readonly queue: Int32Array;
  private readonly queued: Uint8Array;
  private columnLists: number[][] | undefined = undefined;
  private head: number = 0;
  private waiting: number = 0;

  constructor(
    problem: Problem,
    domain: Domain,
    rows: readonly LinearRow[] = linearRowsOf(problem),
    machines: readonly Machine[] = [],
  ) {
    this.domain = domain;
    this.offset = problem.offset;
    const { index, value } = objectiveOf(problem);
    this.rows = new RowPropagator([{ index, value, lower: -Infinity, upper: 0 } as LinearRow].concat(rows), domain);
    this.terms = new TermPropagator(problem, domain);
    this.logic = new LogicPropagator(problem, domain);
    this.machines = new EdgeFinding(machines, domain);
    this.count = this.rows.count + this.terms.count + this.logic.count + machines.length;
    this.nogoods = new Nogoods(domain, this.count);
    this.queue = new Int32Array(this.count);
    this.queued = new Uint8Array(this.count);
    this.limitObjective(Infinity);
  }

  private listWatches(): Watches {
    // Counted two places on, so that filling moves each start into its own place.
    const start = new Int32Array(2 * this.domain.lower.length + 2);
    this.declareAll((_, event) => start[event + 2]++);
    for (let event = 1; event < start.length; event++) start[event] += start[event - 1];
    const watchers = new Int32Array(start[start.length - 1]);
    this.declareAll((id, event) => {
      watchers[start[event + 1]++] = id;
    });
    return { start, watchers };
  }

  private wake(event: number): void {
    this.watches ??= this.listWatches();
    const { start, watchers } = this.watches;
    for (let at = start[event]; at < start[event + 1]; at++) this.enqueue(watchers[at]);
  }

  private declareAll(note: (id: number, event: number) => void): void {
    let first = 0;
    const watch: Watch = (item, column, onLower, onUpper) => {
      if (onLower) note(first + item, 2 * column);
      if (onUpper) note(first + item, 2 * column + 1);
    };
    for (const propagator of [this.rows, this.terms, this.logic, this.machines] as Propagator[]) {
      propagator.declare(watch);
      first += propagator.count;
    }
  }

  get work(): number {
    const { rows, terms, logic, machines, nogoods } = this;
    return rows.work + rows.headroom.work + terms.work + logic.work + machines.work + nogoods.work;
  }

  /** The columns of a constraint that is not a row. Undefined for an id past the constraints. */
  columnsOf(id: number): readonly number[] | undefined {
    const first = this.rows.count;
    if (!this.columnLists) {
      const lists = Array.from({ length: this.count - first }, (): number[] => []);
      this.declareAll((item, event) => {
        if (item >= first && lists[item - first].at(-1) !== event >> 1) lists[item - first].push(event >> 1);
      });
      this.columnLists = lists;
    }
    return this.columnLists[id - first];
  }

  /** From now on, points whose objective is above the limit may be lost. */
  limitObjective(limit: number): void {
    const { rowUpper, headroom } = this.rows;
    if (limit - this.offset < rowUpper[0]) headroom.forget(0);
    rowUpper[0] = limit - this.offset;
  }

  enqueue(id: number): void {
    if (this.queued[id]) return;
    this.queued[id] = 1;
    const at = this.head + this.waiting++;
    this.queue[at < this.count ? at : at - this.count] = id;
  }

  /** Visits every constraint. False if the domain is empty. */
  propagateAll(): boolean {
    const since = this.domain.trailSize;
    const sweep = (): boolean => {
      for (let id = 0; id < this.count; id++) this.enqueue(id);
      return this.propagate(since, 30);
    };
    const feasible = sweep() && (!this.domain.undoRunaway(since) || sweep());
    this.rows.headroom.atRoot = false;
    return feasible;
  }

  /**
   * Follows up the changes on the trail from `since` on, and the objective's limit. False if the domain is empty.
   * `sweeps` caps the visits, as a multiple of the number of constraints. With fewer than 4, a new limit alone is not followed up.
   */
  propagate(since: number, sweeps: number = 4): boolean {
    const { domain, rows, terms } = this;
    let visits = sweeps * (this.count + rows.entryCount / ENTRIES_A_VISIT) + 200;
    const firstMachine = this.count - this.machines.count;
    let feasible = true;
    let seen = since;
    rows.headroom.retract(domain.settledSize);
    if (sweeps >= 4 && rows.headroom.isSpent(0)) this.enqueue(0);
    const { woken } = this.nogoods;
    while (woken.length > 0) {
      const event = woken.pop() as number;
      feasible &&= this.nogoods.propagate(event);
    }
    for (;;) {
      while (feasible && domain.settledSize < domain.trailSize) {
        rows.headroom.charge(domain.settledSize, domain.settledSize >= since ? this : undefined);
        feasible = this.nogoods.propagate(domain.trail[domain.settledSize++]);
      }
      if (feasible && visits > 0) for (; seen < domain.trailSize; seen++) this.wake(domain.trail[seen]);
      if (this.waiting === 0) {
        this.failure = domain.cause;
        domain.cause = -1;
        return feasible;
      }
      const id = this.queue[this.head];
      this.head = this.head + 1 === this.count ? 0 : this.head + 1;
      this.waiting--;
      this.queued[id] = 0;
      if (!feasible || visits-- <= 0) continue;
      domain.cause = id;
      if (id < rows.count) {
        visits -= rows.lengthOf(id) / ENTRIES_A_VISIT;
        feasible = rows.propagate(id);
      } else if (id < rows.count + terms.count) feasible = terms.propagate(id - rows.count);
      else if (id < firstMachine) feasible = this.logic.propagate(id - rows.count - terms.count);
      else feasible = this.machines.propagate(id - firstMachine);
    }
  }
}
