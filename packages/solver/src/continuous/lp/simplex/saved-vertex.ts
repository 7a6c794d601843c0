import type { Int } from '../../../linalg/arrays.ts';
import { Journal } from '../../../linalg/journal.ts';
import { LpSolution } from './solution.ts';
import type { Vertex } from './vertex.ts';

/** A copy of a vertex, its program's bounds and costs, and the solution. The factors are not copied, but cut back. */
export class SavedVertex {
  /** With the vertex's own changes, the variables in which the two may differ. */
  readonly differences: Journal = new Journal();
  private readonly vertex: Vertex;
  private readonly solution: LpSolution;
  private readonly givenCost: Float64Array;
  /** Of the columns, unscaled, since a troubled solve may change the scales. */
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private status: Uint8Array = new Uint8Array(0);
  private x: Float64Array = new Float64Array(0);
  private d: Float64Array = new Float64Array(0);
  private weight: Float64Array = new Float64Array(0);
  private primalStale: boolean = true;
  private dualStale: boolean = true;
  private scaling: number = 0;
  private costChanges: number = 0;
  private generation: number = 0;
  private factorSize: Int = 0;

  constructor(vertex: Vertex) {
    const columnCount = vertex.program.columnCount;
    this.vertex = vertex;
    this.solution = new LpSolution(columnCount);
    this.givenCost = new Float64Array(columnCount);
    this.lower = new Float64Array(columnCount);
    this.upper = new Float64Array(columnCount);
  }

  save(solution: LpSolution): void {
    const { vertex, differences } = this;
    const { program, factor } = vertex;
    if (vertex.factorStale || factor.isHalfWorn) vertex.refactor();
    differences.noteAllOf(vertex.changes);
    if (this.x.length !== vertex.x.length) {
      this.status = new Uint8Array(vertex.x.length);
      this.x = new Float64Array(vertex.x.length);
      this.d = new Float64Array(vertex.x.length);
      this.weight = new Float64Array(vertex.x.length);
    }
    const { isWhole, places } = differences;
    for (let k = 0, count = differences.sizeWithin(program.columnCount); k < count; k++) {
      const j = isWhole ? k : places[k];
      if (j >= program.columnCount) continue;
      this.lower[j] = program.lower[j] * program.scale[j];
      this.upper[j] = program.upper[j] * program.scale[j];
    }
    if (isWhole) this.givenCost.set(program.givenCost);
    copyBytes(vertex.status, this.status, differences);
    copyDoubles(vertex.x, this.x, differences);
    copyDoubles(vertex.d, this.d, differences);
    copyDoubles(vertex.weight, this.weight, differences);
    this.primalStale = vertex.primalStale;
    this.dualStale = vertex.dualStale;
    this.scaling = program.scaling;
    this.costChanges = program.costChanges;
    this.generation = factor.generation;
    this.factorSize = factor.size;
    this.solution.copyFrom(solution, differences);
    differences.clear(program.variableCount);
  }

  /** True if any differed, and so must be scaled again. */
  restoreCosts(): boolean {
    const { givenCost, costChanges } = this.vertex.program;
    if (costChanges === this.costChanges) return false;
    givenCost.set(this.givenCost);
    this.costChanges = costChanges;
    return true;
  }

  restore(solution: LpSolution): void {
    const { vertex } = this;
    const { program, factor, changes } = vertex;
    const { lower, upper, scale, columnCount } = program;
    changes.noteAllOf(this.differences);
    const { isWhole, places } = changes;
    for (let k = 0, count = changes.sizeWithin(columnCount); k < count; k++) {
      const j = isWhole ? k : places[k];
      if (j >= columnCount) continue;
      lower[j] = this.lower[j] / scale[j];
      upper[j] = this.upper[j] / scale[j];
    }
    copyBytes(this.status, vertex.status, changes);
    copyDoubles(this.x, vertex.x, changes);
    copyDoubles(this.d, vertex.d, changes);
    copyDoubles(this.weight, vertex.weight, changes);
    solution.copyFrom(this.solution, changes);
    vertex.primalStale = this.primalStale || this.scaling !== program.scaling;
    vertex.dualStale = this.dualStale || this.scaling !== program.scaling;
    if (this.generation === factor.generation && !vertex.factorStale) {
      factor.truncate(this.factorSize);
    } else {
      const repairs = vertex.repairs;
      vertex.refactor();
      this.generation = repairs === vertex.repairs ? factor.generation : -1;
      this.factorSize = factor.size;
    }
    vertex.work += 2 * changes.sizeWithin(program.variableCount);
  }
}

function copyBytes(from: Uint8Array, to: Uint8Array, { isWhole, places, count }: Journal): void {
  if (isWhole) to.set(from);
  else for (let k = 0; k < count; k++) to[places[k]] = from[places[k]];
}

function copyDoubles(from: Float64Array, to: Float64Array, { isWhole, places, count }: Journal): void {
  if (isWhole) to.set(from);
  else for (let k = 0; k < count; k++) to[places[k]] = from[places[k]];
}
