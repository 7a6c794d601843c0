import { withDoubles, withIntegers } from '../../../linalg/arrays.ts';
import type { CostNetwork } from './network.ts';

/** A variable's whole neighbourhood is only worth moving for this share of what the bound still lacks. */
const LEAST_GAIN = 1e-3;
/** Where the bound is kept among the cells. */
const BOUND = 0;

/** A table as one of its variables sees it. */
export class Arc {
  /** The same table from the other end. */
  back: Arc = this;
  /** The conflicts that it led to. */
  weight: number = 1;
  /** By own value: one of the other's that last cost nothing beside it, and one that did so with its own cost too. */
  readonly support: Int32Array;
  readonly fullSupport: Int32Array;

  /** `costs` is by own value and then by the other's. From `moved` on, the cells hold what each own value has taken out of it. */
  constructor(
    readonly own: number,
    readonly other: number,
    readonly costs: Float64Array,
    readonly width: number,
    readonly moved: number,
  ) {
    this.support = new Int32Array(costs.length / width);
    this.fullSupport = new Int32Array(costs.length / width);
  }
}

/**
 * Existential directional arc consistency (de Givry, Heras, Zytnicki and Larrosa). Costs move between pairs, values and the bound,
 * in ways that keep the total of every point and leave no cost negative. They are whole, so nothing is rounded.
 */
export class SoftConsistency {
  work: number = 0;
  /** Points that cost this much are not wanted. */
  limit: number = Infinity;
  /** By variable. */
  readonly arcs: Arc[][];
  /** By variable: its values, those that are left first. */
  readonly order: Int32Array[];
  /** By variable: a value that last cost nothing, with all its neighbours. */
  readonly favourite: Int32Array;
  trailSize: number = 0;
  /** All that backtracking restores: the bound, each variable's number of values, their costs, and what the arcs have moved. */
  private readonly cells: Float64Array;
  private readonly firstCost: Int32Array;
  private trailCell: Int32Array = new Int32Array(0);
  private trailValue: Float64Array = new Float64Array(0);
  /** By variable and value: its place in `order`. */
  private readonly place: Int32Array[];
  /** By variable: it has lost a value; a value of it has gone or grown dearer; its favourite needs a look. */
  private readonly shrunk: Uint8Array;
  private readonly dearer: Uint8Array;
  private readonly doubtful: Uint8Array;
  private readonly least: Float64Array;
  private readonly lent: Float64Array;
  private lastArc: Arc | undefined = undefined;

  constructor(
    { unary, tables }: CostNetwork,
    private readonly interrupted: () => boolean,
  ) {
    const count = unary.length;
    this.arcs = unary.map((): Arc[] => []);
    this.order = unary.map((costs) => Int32Array.from(costs.keys()));
    this.place = this.order.map((list) => list.slice());
    let cells = 1 + count;
    const reserve = (variable: number): number => {
      cells += unary[variable].length;
      return cells - unary[variable].length;
    };
    this.firstCost = Int32Array.from(unary.keys(), reserve);
    for (const { first, second, costs } of tables) {
      const [height, width] = [unary[first].length, unary[second].length];
      const transposed = costs.map((_, at) => costs[(at % height) * width + Math.floor(at / height)]);
      const arc = new Arc(first, second, costs, width, reserve(first));
      arc.back = new Arc(second, first, transposed, height, reserve(second));
      arc.back.back = arc;
      this.arcs[first].push(arc);
      this.arcs[second].push(arc.back);
    }
    this.cells = new Float64Array(cells);
    unary.forEach((costs, variable) => {
      this.cells[1 + variable] = costs.length;
      this.cells.set(costs, this.firstCost[variable]);
    });
    this.favourite = new Int32Array(count);
    this.shrunk = new Uint8Array(count);
    this.dearer = new Uint8Array(count);
    this.doubtful = new Uint8Array(count);
    this.least = new Float64Array(unary.reduce((most, { length }) => Math.max(most, length), 0));
    this.lent = this.least.slice();
  }

  /** No point that is left costs less. */
  get bound(): number {
    return this.cells[BOUND];
  }

  sizeOf(variable: number): number {
    return this.cells[1 + variable] | 0;
  }

  costOf(variable: number, value: number): number {
    return this.cells[this.firstCost[variable] + value];
  }

  private has(variable: number, value: number): boolean {
    return this.place[variable][value] < this.cells[1 + variable];
  }

  private add(cell: number, amount: number): void {
    if (this.trailSize === this.trailCell.length) {
      this.trailCell = withIntegers(this.trailCell, this.trailSize + 1);
      this.trailValue = withDoubles(this.trailValue, this.trailSize + 1);
    }
    this.trailCell[this.trailSize] = cell;
    this.trailValue[this.trailSize++] = this.cells[cell];
    this.cells[cell] += amount;
    this.work += 4;
  }

  undoTo(mark: number): void {
    const { cells, trailCell, trailValue } = this;
    for (let at = this.trailSize - 1; at >= mark; at--) cells[trailCell[at]] = trailValue[at];
    this.trailSize = mark;
  }

  /** Puts back all values and costs. */
  startOver(limit: number): void {
    this.undoTo(0);
    this.limit = limit;
    this.shrunk.fill(1);
    this.dearer.fill(1);
  }

  /** The value must be one that is left. */
  remove(variable: number, value: number): void {
    const order = this.order[variable];
    const place = this.place[variable];
    const last = this.sizeOf(variable) - 1;
    order[place[value]] = order[last];
    place[order[last]] = place[value];
    order[last] = value;
    place[value] = last;
    this.add(1 + variable, -1);
    this.shrunk[variable] = this.dearer[variable] = 1;
  }

  /** False if no wanted point is left. */
  propagate(): boolean {
    const { shrunk, dearer, doubtful, arcs } = this;
    const count = arcs.length;
    this.lastArc = undefined;
    for (let isBusy = true; isBusy; ) {
      for (let variable = 0; variable < count; variable++) if (!this.prune(variable)) return this.fail();
      for (let variable = 0; variable < count; variable++) {
        if (!shrunk[variable]) continue;
        shrunk[variable] = 0;
        for (const { back } of arcs[variable])
          if (back.own > variable && this.findSupports(back) && !this.prune(back.own)) return this.fail();
      }
      for (let variable = count - 1; variable >= 0; variable--) {
        if (!dearer[variable]) continue;
        dearer[variable] = 0;
        doubtful[variable] = 1;
        for (const { back } of arcs[variable]) {
          doubtful[back.own] = 1;
          if (back.own < variable && this.findFullSupports(back) && !this.prune(back.own)) return this.fail();
        }
      }
      for (let variable = 0; variable < count; variable++) {
        if (!doubtful[variable]) continue;
        doubtful[variable] = 0;
        if (this.sizeOf(variable) > 1 && this.gathers(variable) && !this.prune(variable)) return this.fail();
      }
      isBusy = (shrunk.includes(1) || dearer.includes(1)) && !this.interrupted();
      this.work += 10 * count;
    }
    return true;
  }

  private fail(): false {
    if (this.lastArc) this.lastArc.weight = ++this.lastArc.back.weight;
    this.shrunk.fill(0);
    this.dearer.fill(0);
    return false;
  }

  /** Moves the variable's least cost to the bound, and removes the values that then reach the limit. False if none is left. */
  private prune(variable: number): boolean {
    const { cells } = this;
    const order = this.order[variable];
    const first = this.firstCost[variable];
    const size = this.sizeOf(variable);
    let least = Infinity;
    let most = 0;
    for (let k = 0; k < size; k++) {
      const cost = cells[first + order[k]];
      if (cost < least) least = cost;
      if (cost > most) most = cost;
    }
    this.work += 5 + 2 * size;
    const room = this.limit - cells[BOUND];
    if (least >= room) return false;
    if (least === 0 && most < room) return true;
    for (let k = size - 1; k >= 0; k--)
      if (cells[first + order[k]] >= room) this.remove(variable, order[k]);
      else if (least > 0) this.add(first + order[k], -least);
    if (least > 0) this.add(BOUND, least);
    return true;
  }

  /** The least cost of a pair with that own value, plus `share` (0 or 1) times the cost of the other's value, which `supports` keeps. */
  private leastWith(arc: Arc, value: number, share: number, supports: Int32Array): number {
    const { cells } = this;
    const { other, costs } = arc;
    const row = value * arc.width;
    const moved = arc.back.moved;
    const first = this.firstCost[other];
    const taken = cells[arc.moved + value];
    const known = supports[value];
    this.work += 20;
    if (this.has(other, known) && costs[row + known] - cells[moved + known] + share * cells[first + known] === taken)
      return 0;
    const order = this.order[other];
    let least = Infinity;
    let k = 0;
    for (const size = this.sizeOf(other); k < size && least > taken; k++) {
      const next = order[k];
      const cost = costs[row + next] - cells[moved + next] + share * cells[first + next];
      if (cost >= least) continue;
      least = cost;
      supports[value] = next;
    }
    this.work += 3 * k;
    return least - taken;
  }

  /** Moves a cost from all pairs with that own value to the value itself; or back, if it is negative. */
  private project(arc: Arc, value: number, cost: number): void {
    this.add(arc.moved + value, cost);
    this.add(this.firstCost[arc.own] + value, cost);
  }

  /** Gives each own value a pair that costs nothing. True if a value grew dearer. */
  private findSupports(arc: Arc): boolean {
    const order = this.order[arc.own];
    let hasMoved = false;
    for (let k = this.sizeOf(arc.own) - 1; k >= 0; k--) {
      const least = this.leastWith(arc, order[k], 0, arc.support);
      if (least > 0) this.project(arc, order[k], least);
      hasMoved ||= least > 0;
    }
    if (hasMoved) this.noteDearer(arc);
    return hasMoved;
  }

  /** The same with the costs of the other's values counted in, of which it takes no more than it needs. */
  private findFullSupports(arc: Arc): boolean {
    const { cells, least, lent } = this;
    const { own, other, costs, back, width } = arc;
    const order = this.order[own];
    const others = this.order[other];
    const size = this.sizeOf(own);
    const otherSize = this.sizeOf(other);
    let hasMoved = false;
    for (let k = 0; k < size; k++) {
      least[k] = this.leastWith(arc, order[k], 1, arc.fullSupport);
      if (least[k] <= 0) continue;
      if (!hasMoved) lent.fill(-Infinity, 0, otherSize);
      hasMoved = true;
      const row = order[k] * width;
      const wanted = least[k] + cells[arc.moved + order[k]];
      for (let l = 0; l < otherSize; l++) lent[l] = Math.max(lent[l], wanted - costs[row + others[l]]);
      this.work += 3 * otherSize;
    }
    if (!hasMoved) return false;
    for (let l = 0; l < otherSize; l++) {
      const lack = lent[l] + cells[back.moved + others[l]];
      if (lack > 0) this.project(back, others[l], -lack);
    }
    for (let k = 0; k < size; k++) if (least[k] > 0) this.project(arc, order[k], least[k]);
    this.noteDearer(arc);
    return true;
  }

  private noteDearer(arc: Arc): void {
    this.dearer[arc.own] = 1;
    this.lastArc = arc;
  }

  /** What the value costs with the cheapest values of all its neighbours; any figure of at least `enough` once it is there. */
  private costAround(variable: number, value: number, enough: number): number {
    const arcs = this.arcs[variable];
    let total = this.costOf(variable, value);
    for (let k = 0; k < arcs.length && total < enough; k++)
      total += this.leastWith(arcs[k], value, 1, arcs[k].fullSupport);
    return total;
  }

  /** If every value costs something with its neighbours, moves those costs to the variable. */
  private gathers(variable: number): boolean {
    const { favourite } = this;
    const order = this.order[variable];
    const worthwhile = Math.ceil(LEAST_GAIN * (this.limit - this.bound));
    if (
      this.has(variable, favourite[variable]) &&
      this.costAround(variable, favourite[variable], worthwhile) < worthwhile
    )
      return false;
    for (let k = this.sizeOf(variable) - 1; k >= 0; k--) {
      if (this.costAround(variable, order[k], worthwhile) >= worthwhile) continue;
      favourite[variable] = order[k];
      return false;
    }
    for (const arc of this.arcs[variable]) this.findFullSupports(arc);
    return true;
  }
}
