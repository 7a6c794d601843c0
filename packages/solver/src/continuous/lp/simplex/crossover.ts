import { withBytes, withDoubles } from '../../../linalg/arrays.ts';
import { AT_LOWER, AT_UPPER, AT_ZERO, BASIC } from '../../../linalg/basis.ts';
import { PIVOT_DOUBT, PUSH_PIVOT, PUSH_SLACK } from '../../../numerics/tolerances/simplex.ts';
import type { IterationBudget } from './budget.ts';
import type { Vertex } from './vertex.ts';

/**
 * From a complementary pair of optimal points to an optimal basis (Megiddo; Bixby and Saltzman). A basis is picked among the variables
 * that lie off their bounds. Then each price on a basic variable is pushed to zero, and each value that is not basic to a bound, with an
 * exchange wherever something blocks the way. The points' own errors stay, for the simplex method to mend.
 */
export class Crossover {
  /** By variable, its status in the given point. */
  private given: Uint8Array = new Uint8Array(0);
  /** By variable, how far it may move toward the side on which the present push blocks. */
  private room: Float64Array = new Float64Array(0);

  constructor(
    private readonly vertex: Vertex,
    private readonly budget: IterationBudget,
  ) {}

  /** The vertex holds the points, with the variables that are off their bounds as basic. */
  run(): void {
    const { vertex, budget } = this;
    const { status, x, d } = vertex;
    const { lower, upper, variableCount } = vertex.program;
    this.given = withBytes(this.given, variableCount);
    this.room = withDoubles(this.room, variableCount);
    const { given } = this;
    for (let v = 0; v < variableCount; v++) {
      given[v] = status[v];
      if (status[v] === BASIC) d[v] = 0;
      x[v] = status[v] === AT_UPPER ? upper[v] : status[v] === AT_LOWER ? lower[v] : x[v];
    }
    vertex.rowProduct.boundsChanged();
    this.refactor();
    let isStopped = false;
    for (let v = 0; v < variableCount && !isStopped; v++) {
      if (status[v] !== BASIC || d[v] === 0) continue;
      this.pushPrice(v);
      isStopped = budget.isInterrupted();
    }
    for (let v = 0; v < variableCount && !isStopped; v++) {
      if (status[v] !== AT_ZERO) continue;
      this.pushValue(v);
      isStopped = budget.isInterrupted();
    }
    vertex.weight.fill(1);
    vertex.invalidate();
  }

  /** A column that the factors have no place for stays where it is, between its bounds, with the status of a free one. */
  private refactor(): void {
    const { vertex, given } = this;
    const { status, x, repairs } = vertex;
    const { lower, upper, columnCount } = vertex.program;
    vertex.refactor();
    if (vertex.repairs === repairs) return;
    for (let j = 0; j < columnCount; j++)
      if (status[j] === AT_LOWER && x[j] !== lower[j])
        status[j] = x[j] === upper[j] && given[j] !== BASIC ? AT_UPPER : AT_ZERO;
  }

  private pushPrice(leaving: number): void {
    const { vertex, room } = this;
    const { status, d, tableauRow } = vertex;
    const { lower, upper } = vertex.program;
    const price = d[leaving];
    vertex.computeInverseRow(leaving);
    vertex.computeTableauRow();
    const { index, value, count } = tableauRow;
    let reach = 1;
    for (let k = 0; k < count; k++) {
      const v = index[k];
      const fall = price * value[v];
      const isFree = status[v] === (fall > 0 ? AT_UPPER : AT_LOWER) || lower[v] === upper[v];
      room[v] = isFree ? Infinity : Math.max(0, fall > 0 ? d[v] : -d[v]);
      if (room[v] + PUSH_SLACK < reach * Math.abs(fall) && Math.abs(value[v]) > PUSH_PIVOT)
        reach = (room[v] + PUSH_SLACK) / Math.abs(fall);
    }
    vertex.work += 6 * count;
    const entering = reach < 1 ? this.largestWithin(index, value, count, reach * Math.abs(price)) : -1;
    if (entering < 0) {
      for (let k = 0; k < count; k++) d[index[k]] -= price * value[index[k]];
      d[leaving] = 0;
      return;
    }
    vertex.computeTableauColumn(entering);
    if (this.isDoubtful(vertex.pivotError(entering, leaving))) return;
    if (room[entering] === 0) d[entering] = 0;
    vertex.pivot(entering, leaving, this.given[leaving] === AT_UPPER ? AT_UPPER : AT_LOWER);
    d[leaving] += price;
    if (vertex.factor.isWorn) this.refactor();
  }

  private pushValue(entering: number): void {
    const { vertex, room } = this;
    const { status, x, tableauColumn } = vertex;
    const { lower, upper } = vertex.program;
    const isLow = x[entering] - lower[entering] < upper[entering] - x[entering];
    const isFree = lower[entering] === -Infinity && upper[entering] === Infinity;
    const move = (isFree ? 0 : isLow ? lower[entering] : upper[entering]) - x[entering];
    vertex.computeTableauColumn(entering);
    const { index, value, count } = tableauColumn;
    let reach = 1;
    for (let k = 0; k < count; k++) {
      const v = index[k];
      const fall = move * value[v];
      room[v] = Math.max(0, fall > 0 ? x[v] - lower[v] : upper[v] - x[v]);
      if (room[v] + PUSH_SLACK < reach * Math.abs(fall) && Math.abs(value[v]) > PUSH_PIVOT)
        reach = (room[v] + PUSH_SLACK) / Math.abs(fall);
    }
    vertex.work += 8 * count;
    const leaving = reach < 1 ? this.largestWithin(index, value, count, reach * Math.abs(move)) : -1;
    const step = leaving < 0 ? move : (move * room[leaving]) / Math.abs(move * value[leaving]);
    for (let k = 0; k < count; k++) x[index[k]] -= step * value[index[k]];
    x[entering] += step;
    if (leaving < 0) {
      if (!isFree) status[entering] = isLow ? AT_LOWER : AT_UPPER;
      return;
    }
    const falls = move * value[leaving] > 0;
    vertex.computeInverseRow(leaving);
    vertex.factor.update(entering, leaving, value[leaving]);
    status[entering] = BASIC;
    status[leaving] = falls ? AT_LOWER : AT_UPPER;
    x[leaving] = falls ? lower[leaving] : upper[leaving];
    if (vertex.factor.isWorn) this.refactor();
  }

  /** The second pass of Harris's ratio test. -1 if it finds no pivot. */
  private largestWithin(index: Int32Array, value: Float64Array, count: number, reach: number): number {
    const { room } = this;
    let best = -1;
    let largest = PUSH_PIVOT;
    for (let k = 0; k < count; k++) {
      const size = Math.abs(value[index[k]]);
      if (size <= largest || room[index[k]] > reach * size) continue;
      best = index[k];
      largest = size;
    }
    return best;
  }

  /** Then the push is given up, and the next has fresh factors. */
  private isDoubtful(pivotError: number): boolean {
    if (pivotError < PIVOT_DOUBT) return false;
    if (this.vertex.factor.updates > 0) this.refactor();
    return true;
  }
}
