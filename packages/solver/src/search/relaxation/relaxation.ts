import { createLp } from '../../continuous/lp/create-lp.ts';
import { type Hedge, HedgedSolve } from '../../continuous/lp/hedged-solve.ts';
import type { LpSolver, LpStatus, LpTolerances } from '../../continuous/lp/lp-solver.ts';
import type { Domain } from '../../domain/domain.ts';
import { isPlainLinear, type Problem } from '../../ir/problem.ts';
import { BASIC } from '../../linalg/basis.ts';
import type { LinearRow } from '../../linalg/row.ts';
import { CROSSOVER_GAP } from '../../numerics/tolerances/barrier.ts';
import type { Cut } from './cut.ts';

/** Bounds past this are loosened for the LP, whose arithmetic they would drown. */
export const LARGEST_LP_BOUND: number = 1e12;

/** The simplex method has the benefit of the doubt: it keeps its weights for what follows, and shows bounds on its way. */
const HEDGE: Omit<Hedge, 'mostBytes'> = {
  patience: 2,
  leastWork: 3e7,
  gap: CROSSOVER_GAP,
  mayIterate: () => true,
  log: () => {},
};
/** After a linear problem's cuts it mostly does better than forecast. The hundreds of cuts in a round on products leave it no nearer. */
const WARM_PATIENCE = 5;

/** The barrier's factors may take about as much memory as the search holds anyway. */
const LEAST_FACTOR_BYTES = 2 ** 25;
const FACTOR_BYTES_EACH = 400;

/** To store or load a basis costs as much as one pivot for this many of the LP's columns and rows. */
const VARIABLES_A_PIVOT = 1000;

/** What a node keeps of its parent's LP: cuts, and a status for each column, fixed row and one of those cuts. */
export interface WarmStart {
  readonly cuts: readonly Cut[];
  readonly basis: Uint8Array;
}

/** What this LP knows of a cut that it holds. */
interface Slot {
  /** Its row in the LP. */
  position: number;
  /** Solves since it last bound the LP. */
  age: number;
  /** Equals the relaxation's `stamp` while the cut is to be kept. */
  mark: number;
}

/** The LP of the current node: the fixed rows, then the cuts that hold in its box. */
export class Relaxation {
  readonly lp: LpSolver;
  readonly fixedRows: readonly LinearRow[];
  readonly cuts: Cut[] = [];
  /** In the order of `cuts`. */
  private readonly slots: Slot[] = [];
  private readonly slotOf: Map<Cut, Slot> = new Map();
  private readonly hedged: HedgedSolve;
  private readonly usesFarBounds: boolean;
  private readonly box: Domain;
  private readonly offset: number;
  private readonly columnCount: number;
  private doomed: Uint8Array = new Uint8Array(0);
  private stamp: number = 0;
  /** The nodes' warm start that was last stored or loaded, unless the cuts have changed since, and the pivots that lead from it to here. */
  private anchor: WarmStart | undefined = undefined;
  private pivots: number = 0;
  private pivotsAtCheckpoint: number = 0;
  /** The part of the work that the LP does not count: passes over columns and cuts. */
  private overhead: number = 0;

  /** With `usesFarBounds`, bounds that were loosened are put back where they matter, at a risk to the LP's accuracy. */
  constructor(problem: Problem, fixedRows: readonly LinearRow[], box: Domain, usesFarBounds: boolean) {
    this.fixedRows = fixedRows;
    this.box = box;
    this.usesFarBounds = usesFarBounds;
    this.offset = problem.offset;
    this.columnCount = problem.cost.length;
    const lp = createLp({ cost: problem.cost, lower: box.lower, upper: box.upper }, fixedRows);
    this.lp = lp;
    this.hedged = new HedgedSolve(lp, {
      ...HEDGE,
      ...(isPlainLinear(problem) && { warmPatience: WARM_PATIENCE }),
      mostBytes: LEAST_FACTOR_BYTES + FACTOR_BYTES_EACH * lp.size,
    });
    this.lp.setBox(box.lower, box.upper, LARGEST_LP_BOUND);
  }

  get work(): number {
    return this.lp.work + this.overhead;
  }

  get point(): Float64Array {
    return this.lp.primal;
  }

  /** Proven, whatever the status of the last solve. */
  get bound(): number {
    return this.lp.bound + this.offset;
  }

  get reducedCost(): Float64Array {
    return this.lp.reducedCost;
  }

  get rowDual(): Float64Array {
    return this.lp.rowDual;
  }

  /** After an unbounded solve. */
  copyOfRay(): Float64Array {
    return this.lp.ray.slice(0, this.columnCount);
  }

  tableauMultipliers(column: number, multipliers: Float64Array): boolean {
    return this.lp.tableauMultipliers(column, multipliers);
  }

  row(position: number): LinearRow {
    return position < this.fixedRows.length ? this.fixedRows[position] : this.cuts[position - this.fixedRows.length];
  }

  has(cut: Cut): boolean {
    return this.slotOf.has(cut);
  }

  /** The cuts that are not basic. */
  bindingCuts(): Cut[] {
    return this.cuts.filter((_, k) => this.lp.rowStatus(this.slots[k].position) !== BASIC);
  }

  /** Adds to each defined column's entry the duals of its estimators, for a unit of the column. */
  addEstimatorDuals(byColumn: Float64Array): void {
    const { cuts, fixedRows, rowDual } = this;
    for (let k = 0; k < cuts.length; k++)
      if (cuts[k].owner >= 0) byColumn[cuts[k].owner] += cuts[k].ownerWeight * Math.abs(rowDual[fixedRows.length + k]);
  }

  /** Solves over the box as it is now. */
  solve(cutoff: number, tolerances: LpTolerances, iterationLimit?: number): LpStatus {
    const { lp } = this;
    const { iterations } = lp;
    this.followBox();
    this.overhead += 1000;
    const status = lp.solve(cutoff - this.offset, iterationLimit, tolerances);
    this.pivots += lp.iterations - iterations;
    return this.usesFarBounds && this.restoreFarBounds(status)
      ? lp.solve(cutoff - this.offset, iterationLimit, tolerances)
      : status;
  }

  private followBox(): void {
    const { lower, upper, moved } = this.box;
    this.lp.setBox(lower, upper, LARGEST_LP_BOUND, moved);
    moved.clear(this.columnCount);
  }

  /** See `LpSolver.checkpoint`. */
  checkpoint(): void {
    this.followBox();
    this.lp.checkpoint();
    this.pivotsAtCheckpoint = this.pivots;
  }

  rollBack(): void {
    this.lp.rollBack();
    this.pivots = this.pivotsAtCheckpoint;
  }

  /** The same without a limit, where the last basis may be far from the optimum: the barrier helps if the simplex method is slow. */
  solveFromAfar(cutoff: number, tolerances: LpTolerances): LpStatus {
    return this.hedged.run(() => this.solve(cutoff, tolerances));
  }

  /** Gives the LP the true bounds that its point or ray runs past. False if there are none. */
  private restoreFarBounds(status: LpStatus): boolean {
    const { lp, box } = this;
    if (status !== 'optimal' && status !== 'unbounded') return false;
    let restored = false;
    for (let column = 0; column < this.columnCount; column++) {
      const reach = status === 'unbounded' && lp.ray[column] !== 0 ? lp.ray[column] * Infinity : lp.primal[column];
      const held = box.clamp(column, reach);
      if (held === reach || Math.abs(held) <= LARGEST_LP_BOUND) continue;
      lp.setColumnBounds(column, box.lower[column], box.upper[column]);
      box.moved.note(column);
      restored = true;
    }
    return restored;
  }

  add(cut: Cut): void {
    this.addSlot(cut);
  }

  private addSlot(cut: Cut): Slot {
    const slot = { position: this.fixedRows.length + this.cuts.length, age: 0, mark: 0 };
    this.anchor = undefined;
    this.cuts.push(cut);
    this.slots.push(slot);
    this.slotOf.set(cut, slot);
    this.lp.addRow(cut);
    return slot;
  }

  /** Ages the cuts that do not bind after a solve. */
  age(): void {
    for (const slot of this.slots) slot.age = this.lp.rowStatus(slot.position) === BASIC ? slot.age + 1 : 0;
  }

  /** Drops the cuts that have not bound for that many solves, if there are at least `fewest`. The solution must be read first. */
  dropIdle(age: number, fewest: number = 1): void {
    let idle = 0;
    for (const slot of this.slots) if (slot.age >= age) idle++;
    if (idle < fewest) return;
    this.stamp++;
    for (const slot of this.slots) if (slot.age < age) slot.mark = this.stamp;
    this.keepMarked();
  }

  private keepMarked(): void {
    const { cuts, slots } = this;
    const first = this.fixedRows.length;
    if (this.doomed.length < first + cuts.length) this.doomed = new Uint8Array(2 * (first + cuts.length));
    let kept = 0;
    for (let k = 0; k < cuts.length; k++) {
      const slot = slots[k];
      const keep = slot.mark === this.stamp;
      this.doomed[first + k] = keep ? 0 : 1;
      if (keep) {
        slot.position = first + kept;
        slots[kept] = slot;
        cuts[kept++] = cuts[k];
      } else this.slotOf.delete(cuts[k]);
    }
    if (kept === cuts.length) return;
    this.anchor = undefined;
    cuts.length = slots.length = kept;
    this.lp.deleteRows(this.doomed);
  }

  private get isNearAnchor(): boolean {
    return this.pivots < Math.floor((this.columnCount + this.lp.rowCount) / VARIABLES_A_PIVOT);
  }

  /** For the children of the solved node. In a large LP, nodes that are a few pivots apart share one. */
  warmStart(age: number): WarmStart {
    if (this.anchor && this.isNearAnchor) return this.anchor;
    [this.anchor, this.pivots] = [this.save(age), 0];
    return this.anchor;
  }

  /** Readies the LP for a node that has that warm start. */
  startFrom(warmStart: WarmStart): void {
    if (warmStart === this.anchor && this.isNearAnchor) return;
    this.load(warmStart);
    [this.anchor, this.pivots] = [warmStart, 0];
  }

  /** The basis, with the cuts younger than that. */
  save(age: number = Infinity): WarmStart {
    const basis = this.lp.getBasis();
    const first = this.columnCount + this.fixedRows.length;
    const cuts: Cut[] = [];
    for (let k = 0; k < this.cuts.length; k++) {
      if (this.slots[k].age >= age && this.lp.rowStatus(this.fixedRows.length + k) === BASIC) continue;
      basis[first + cuts.length] = basis[first + k];
      cuts.push(this.cuts[k]);
    }
    return { cuts, basis };
  }

  /** Makes the LP's cuts exactly those of the warm start, touching only the ones that differ. */
  load({ cuts, basis }: WarmStart): void {
    this.anchor = undefined;
    const held = cuts.map((cut) => this.slotOf.get(cut));
    this.stamp++;
    for (const slot of held) if (slot) slot.mark = this.stamp;
    this.keepMarked();
    const first = this.columnCount + this.fixedRows.length;
    const ordered = basis.slice(0, first + cuts.length);
    for (let k = 0; k < cuts.length; k++)
      ordered[this.columnCount + (held[k] ?? this.addSlot(cuts[k])).position] = basis[first + k];
    this.overhead += ordered.length + 200;
    this.lp.setBasis(ordered);
  }
}
