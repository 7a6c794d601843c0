import { withDoubles } from '../../../linalg/arrays.ts';
import type { Journal } from '../../../linalg/journal.ts';
import type { Vertex } from './vertex.ts';
import type { VertexBound } from './vertex-bound.ts';

/** The unscaled figures that a caller reads. */
export class LpSolution {
  objective: number = 0;
  bound: number = -Infinity;
  readonly primal: Float64Array;
  readonly reducedCost: Float64Array;
  rowActivity: Float64Array = new Float64Array(0);
  rowDual: Float64Array = new Float64Array(0);

  constructor(columnCount: number) {
    this.primal = new Float64Array(columnCount);
    this.reducedCost = new Float64Array(columnCount);
  }

  reserveRows(rowCount: number): void {
    if (rowCount <= this.rowDual.length) return;
    this.rowActivity = withDoubles(this.rowActivity, rowCount);
    this.rowDual = withDoubles(this.rowDual, rowCount);
  }

  /** Only the vertex's changes differ from the last figures. */
  publish({ program, x, changes }: Vertex, safeBound: VertexBound, infeasible: boolean): void {
    const { scale, columnCount, variableCount, givenCost } = program;
    const { primal, reducedCost, rowActivity, rowDual } = this;
    const { multiplier, reducedCost: scaledCost } = safeBound;
    const { isWhole, places } = changes;
    const unit = infeasible ? 1 : program.costUnit;
    let rise = 0;
    for (let k = 0, count = changes.sizeWithin(variableCount); k < count; k++) {
      const v = isWhole ? k : places[k];
      const value = x[v] * scale[v];
      if (v < columnCount) {
        rise += givenCost[v] * (isWhole ? value : value - primal[v]);
        primal[v] = value;
        reducedCost[v] = (scaledCost[v] * unit) / scale[v];
      } else {
        rowActivity[v - columnCount] = value;
        rowDual[v - columnCount] = (multiplier[v - columnCount] * unit) / scale[v];
      }
    }
    this.objective = isWhole ? rise : this.objective + rise;
    this.bound = infeasible ? Infinity : safeBound.value * unit;
  }

  /** The two differ only in the journal's variables. */
  copyFrom(other: LpSolution, { isWhole, places, count }: Journal): void {
    if (this.rowDual.length < other.rowDual.length) {
      this.rowActivity = new Float64Array(other.rowDual.length);
      this.rowDual = new Float64Array(other.rowDual.length);
    }
    this.objective = other.objective;
    this.bound = other.bound;
    if (isWhole) {
      this.primal.set(other.primal);
      this.reducedCost.set(other.reducedCost);
      this.rowActivity.set(other.rowActivity);
      this.rowDual.set(other.rowDual);
      return;
    }
    for (let k = 0; k < count; k++) {
      const v = places[k];
      const row = v - this.primal.length;
      if (row < 0) {
        this.primal[v] = other.primal[v];
        this.reducedCost[v] = other.reducedCost[v];
      } else {
        this.rowActivity[row] = other.rowActivity[row];
        this.rowDual[row] = other.rowDual[row];
      }
    }
  }
}
