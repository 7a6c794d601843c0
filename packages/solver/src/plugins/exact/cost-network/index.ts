import type { Context } from '../../../context/context.ts';
import type { CostNetwork } from './network.ts';
import { SoftConsistency } from './soft-consistency.ts';

/** A longer list is halved; of a shorter one, a single value is tried. */
const LONGEST_TRIED = 10;
/** Conflicts. The first decisions are taken anew, with what the conflicts have taught, at ever longer intervals. */
const FIRST_RUN = 50;
const GROWTH = 1.3;
/** The share of the gap by which the first aim lies above the bound. */
const FIRST_STEP = 1e-3;
const WORK_BETWEEN_CHECKS = 1e6;

/** The half of a split that is still to be searched: the variable without these values. */
interface Turn {
  readonly mark: number;
  readonly variable: number;
  readonly tried: readonly number[];
}

/** Depth-first branch and bound. It goes on with the variable of the last conflict, or one with few values for its conflicts. */
class NetworkSearch {
  readonly state: SoftConsistency;
  /** No point costs less. */
  private proven: number = 0;
  /** The least cost of the points that were reached. */
  private leastLeaf: number = Infinity;
  private culprit: number = -1;
  private checkAt: number = 0;

  constructor(
    private readonly network: CostNetwork,
    private readonly binaryCount: number,
    private readonly context: Context,
    private readonly workLimit: number,
  ) {
    this.state = new SoftConsistency(network, () => this.isSpent);
  }

  /** A point that costs this much is forbidden, or no better than the sink wants. */
  private get cutoff(): number {
    const { offset, unit, top } = this.network;
    const { cutoff } = this.context.sink;
    const units = Math.ceil((cutoff - offset) / unit);
    return Math.min(top, offset + unit * units < cutoff ? units + 1 : units);
  }

  private get isSpent(): boolean {
    const { work } = this.state;
    if (work < this.checkAt) return false;
    if (work > this.workLimit || this.context.shouldStop()) return true;
    this.checkAt = work + WORK_BETWEEN_CHECKS;
    return false;
  }

  private chooseVariable(): number {
    const { state } = this;
    if (this.culprit >= 0 && state.sizeOf(this.culprit) > 1) return this.culprit;
    let [chosen, most] = [-1, -1];
    state.arcs.forEach((arcs, variable) => {
      if (state.sizeOf(variable) === 1) return;
      let weight = 0;
      for (const arc of arcs) if (state.sizeOf(arc.other) > 1) weight += arc.weight;
      state.work += 4 * arcs.length;
      if (weight / state.sizeOf(variable) > most) [chosen, most] = [variable, weight / state.sizeOf(variable)];
    });
    return chosen;
  }

  /** The values to try first, and the others. */
  private split(variable: number): [number[], number[]] {
    const { state } = this;
    const values = [...state.order[variable].subarray(0, state.sizeOf(variable))].sort((a, b) => a - b);
    const cheapest = values.reduce((a, b) => (state.costOf(variable, b) < state.costOf(variable, a) ? b : a));
    const first = values.includes(state.favourite[variable]) ? state.favourite[variable] : cheapest;
    if (values.length <= LONGEST_TRIED) return [[first], values.filter((value) => value !== first)];
    const upper = values.splice(values.length >> 1);
    return values.includes(first) ? [values, upper] : [upper, values];
  }

  private without(variable: number, values: readonly number[]): boolean {
    for (const value of values) this.state.remove(variable, value);
    const isOpen = this.state.propagate();
    if (!isOpen) this.culprit = variable;
    return isOpen;
  }

  private offerLeaf(): void {
    const { state } = this;
    const point = new Float64Array(this.binaryCount);
    this.network.values.forEach((binaries, variable) => {
      const binary = binaries[state.order[variable][0]];
      if (binary >= 0) point[binary] = 1;
    });
    this.leastLeaf = Math.min(this.leastLeaf, state.bound);
    state.work += 500 * point.length;
    this.context.sink.offer(point);
    state.limit = Math.min(state.limit, this.cutoff);
  }

  /** Looks for points below the limit. True if it has reached them all within that many conflicts. */
  private searchBelow(limit: number, conflicts: number): boolean {
    const { state } = this;
    const turns: Turn[] = [];
    state.startOver(limit);
    let isOpen = state.propagate();
    if (isOpen) this.proven = Math.max(this.proven, state.bound);
    for (let left = conflicts; left > 0 && !this.isSpent; ) {
      const variable = isOpen ? this.chooseVariable() : -1;
      if (variable >= 0) {
        const [tried, others] = this.split(variable);
        turns.push({ mark: state.trailSize, variable, tried });
        isOpen = this.without(variable, others);
        continue;
      }
      if (isOpen) this.offerLeaf();
      const turn = turns.pop();
      if (!turn) {
        this.proven = Math.max(this.proven, Math.min(state.limit, this.leastLeaf));
        return true;
      }
      state.undoTo(turn.mark);
      isOpen = this.without(turn.variable, turn.tried);
      left--;
    }
    return false;
  }

  /**
   * A bound on the cost, which is Infinity if every point is forbidden. Below a poor incumbent little can be ruled out. So every other
   * run aims just above the bound, where it soon finds a good point or raises the bound.
   */
  run(): number {
    for (let conflicts = FIRST_RUN, step = Infinity; !this.isSpent; conflicts *= GROWTH) {
      if (this.searchBelow(this.cutoff, conflicts)) break;
      step = this.proven + 2 * step < this.cutoff ? 2 * step : Math.ceil(FIRST_STEP * (this.cutoff - this.proven));
      const isOpen = (): boolean => step > 0 && this.proven + step < Math.min(this.cutoff, this.leastLeaf);
      while (isOpen() && this.searchBelow(this.proven + step, conflicts)) step *= 2;
      if (this.proven >= this.cutoff) break;
    }
    return this.proven < this.network.top ? this.proven : Infinity;
  }
}

/** Searches within the work, offers the points that it reaches, and returns a bound on the objective. */
export function searchNetwork(network: CostNetwork, binaryCount: number, context: Context, workLimit: number): number {
  const search = new NetworkSearch(network, binaryCount, context, workLimit);
  const bound = search.run();
  context.counters.work += search.state.work;
  return network.offset + network.unit * bound;
}
