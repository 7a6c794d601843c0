import { CLEAR_VIOLATION } from '../../numerics/tolerances/cuts.ts';
import { LOGIC_VIOLATION } from '../../numerics/tolerances/search.ts';
import type { HeuristicView } from '../../search/contracts/heuristic.ts';
import type { Cut } from '../../search/relaxation/cut.ts';
import type { NodeTolerances } from '../../search/tolerances.ts';
import { Pace } from './dive-pace.ts';
import { fixInOrder, tryRange } from './fixing.ts';
import { localSolvesOf } from './local-solves.ts';

/** For a fractional column: how attractive it is to round next, signed by the direction. */
export type RoundingRule = (column: number, value: number) => number;

const MOST_DEAD_ENDS = 40;
const LEAST_OVERRUN = 5e7;

/** The rounding that a dive left untried, or the first of a batch alone, and the size of the trail there. */
interface Turn {
  readonly mark: number;
  readonly column: number;
  readonly value: number;
  readonly up: boolean;
}

/** Goes down from the current node with the search's own domain and LP, rounding one integer after another. */
export class Dive {
  private readonly view: HeuristicView;
  private readonly tolerances: NodeTolerances;
  private readonly isQuick: boolean;

  constructor(view: HeuristicView, tolerances: NodeTolerances, isQuick: boolean = false) {
    this.isQuick = isQuick;
    this.view = view;
    this.tolerances = tolerances;
  }

  /** Solves with that many rounds of estimators, dives by the rule that it then asks for, and puts the domain and the LP back. */
  run(rounds: number, nextRule: () => RoundingRule, workLimit: number): void {
    const { domain, relaxation, context } = this.view;
    const saved = relaxation.save();
    const mark = domain.trailSize;
    const { lp } = relaxation;
    const { interrupted } = lp;
    // One degenerate LP can take many times the work of the whole dive, which only a first solution is worth.
    const overrun = workLimit - this.view.work;
    const end = workLimit + (context.sink.incumbentValue < Infinity ? overrun : Math.max(1.5 * overrun, LEAST_OVERRUN));
    lp.interrupted = (): boolean => this.view.work > end || interrupted();
    if (this.solve(rounds)) this.descend(nextRule(), workLimit);
    lp.interrupted = interrupted;
    domain.undoTo(mark);
    relaxation.load(saved);
  }

  /** Solves the LP, with that many rounds of the terms' estimators. True if it is optimal below the cutoff. */
  private solve(rounds: number): boolean {
    const { relaxation, conflicts } = this.view;
    let status = this.view.solveLp(this.tolerances);
    for (let round = 0; round < rounds && status === 'optimal'; round++) {
      const cuts: Cut[] = [];
      this.view.estimators.separate(relaxation.point, CLEAR_VIOLATION, cuts);
      if (cuts.length === 0) break;
      relaxation.age();
      relaxation.dropIdle(4, 10 + relaxation.lp.rowCount / 4);
      for (const cut of cuts) relaxation.add(cut);
      status = this.view.solveLp(this.tolerances);
    }
    conflicts.afterSolve(status);
    return status === 'optimal';
  }

  /** If the rounding leaves no optimal LP, the domain is as before. */
  private round(column: number, value: number, up: boolean): boolean {
    const { view } = this;
    const mark = view.domain.trailSize;
    const [lower, upper] = up ? [Math.ceil(value), Infinity] : [-Infinity, Math.floor(value)];
    if (tryRange(view, column, lower, upper) && this.solve(1)) return true;
    view.domain.undoTo(mark);
    return false;
  }

  /** Rounds a batch of the fractional columns, and notes the turn. False if the batch is a single one, or fails. */
  private roundMany(rule: RoundingRule, pace: Pace, stepsLeft: number, turns: Turn[]): boolean {
    const { view } = this;
    const { point, bound } = view.relaxation;
    const fractional = view.integers.filter((column) => view.isFractional(point[column]));
    const count = pace.batchOf(fractional.length, stepsLeft);
    if (count < 2) return false;
    const ranked = fractional.map((column) => ({ column, score: rule(column, point[column]) }));
    ranked.sort((a, b) => Math.abs(b.score) - Math.abs(a.score));
    const [first] = ranked;
    const turn = { mark: view.domain.trailSize, column: first.column, value: point[first.column], up: first.score > 0 };
    // What is chosen already stays, or the LP would spend its pivots on choosing anew.
    for (const column of view.integers) {
      const value = Math.round(point[column]);
      if (value > view.domain.lower[column] && !view.isFractional(point[column]))
        tryRange(view, column, value, Infinity);
    }
    for (const { column, score } of ranked.slice(0, count))
      if (score > 0) tryRange(view, column, Math.ceil(point[column]), Infinity);
      else tryRange(view, column, -Infinity, Math.floor(point[column]));
    if (view.domain.trailSize > turn.mark && this.solve(1) && pace.accepts(count, bound, view.relaxation.bound)) {
      turns.push(turn);
      return true;
    }
    pace.slowDown();
    view.domain.undoTo(turn.mark);
    this.solve(1);
    return false;
  }

  /** The end of a dive that is out of work: propagation rounds the rest, the largest values first, and one LP follows. */
  private roundAll(rule: RoundingRule, workLimit: number): void {
    const { view } = this;
    const { domain } = view;
    const { point } = view.relaxation;
    const height = (column: number): number => Math.min(1, point[column] - domain.lower[column]);
    const order = view.integers.filter((column) => !domain.isFixed(column)).sort((a, b) => height(b) - height(a));
    const targetOf = (column: number): number => {
      const value = point[column];
      if (!view.isFractional(value)) return Math.round(value);
      return rule(column, value) > 0 ? Math.ceil(value) : Math.floor(value);
    };
    if (fixInOrder(view, order, point, targetOf, { work: workLimit, deadEnds: 5 }) && this.solve(1))
      view.tryPoint(point);
  }

  /** While there is no solution, a dead end sends a dive back to a turn that it did not take: further back each time. */
  private turnBack(turns: Turn[], deadEnds: number): boolean {
    const { domain, context } = this.view;
    if (context.sink.incumbentValue < Infinity || deadEnds > MOST_DEAD_ENDS || context.shouldStop()) return false;
    turns.length = Math.max(Math.min(turns.length, 1), turns.length - (deadEnds >> 3));
    for (let turn = turns.pop(); turn; turn = turns.pop()) {
      domain.undoTo(turn.mark);
      if (this.round(turn.column, turn.value, turn.up)) return true;
    }
    return false;
  }

  /** From a solved LP. Turns back once when a rounding fails. Offers where it ends. */
  private descend(rule: RoundingRule, workLimit: number): void {
    const { view } = this;
    const { domain, relaxation, problem } = view;
    const local = localSolvesOf(view);
    const turns: Turn[] = [];
    let deadEnds = 0;
    const start = view.work;
    const pace = new Pace(this.isQuick);
    for (let refined = false, steps = 0; steps < (3 + deadEnds) * view.integers.length + 10; steps++) {
      const x = relaxation.point;
      const stepsLeft = ((workLimit - view.work) * steps) / (view.work - start);
      if (!local && view.work > workLimit) return void this.roundAll(rule, workLimit + (workLimit - start) / 2);
      if (!local && steps > 0 && this.roundMany(rule, pace, stepsLeft, turns)) continue;
      let [chosen, best] = [-1, 0];
      for (const column of view.integers) {
        const score = view.isFractional(x[column]) ? rule(column, x[column]) : 0;
        if (Math.abs(score) <= Math.abs(best)) continue;
        chosen = column;
        best = score;
      }
      for (const { binary, value, column, lower, upper } of chosen < 0 ? problem.implications : [])
        if (
          !domain.isFixed(binary) &&
          Math.round(x[binary]) === value &&
          Math.max(lower - x[column], x[column] - upper) > LOGIC_VIOLATION
        )
          [chosen, best] = [binary, value - 0.5];
      if (chosen >= 0) {
        const value = view.isFractional(x[chosen]) ? x[chosen] : 0.5;
        if (view.work > workLimit) return;
        const mark = domain.trailSize;
        if (this.round(chosen, value, best > 0)) turns.push({ mark, column: chosen, value, up: best < 0 });
        else if (!this.round(chosen, value, best < 0) && !this.turnBack(turns, ++deadEnds)) return;
      } else if (view.tryPoint(x) && !local) return;
      else if (local && view.integers.length < view.freeCount) return void local.descend(x, false);
      else if (refined || !this.solve(5)) return;
      else refined = true;
    }
  }
}

export function fractionOf(value: number): number {
  return value - Math.floor(value);
}

export const toNearest: RoundingRule = (_, value) => fractionOf(value) - (fractionOf(value) >= 0.5 ? 0 : 1);
