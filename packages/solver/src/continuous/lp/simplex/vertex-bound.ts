import { BASIC } from '../../../linalg/basis.ts';
import { FELT_ROUNDING } from '../../../numerics/tolerances/forms.ts';
import { REDUCED_COST_ROUNDING, REFINABLE } from '../../../numerics/tolerances/safe-bound.ts';
import { SafeBound } from '../../proof/safe-bound.ts';
import { REFINEMENT_MAGNIFIER, type Vertex } from './vertex.ts';

const MOST_REFINEMENTS = 2;
/** Each update widens the margin for rounding, so after this many the bound is derived anew. */
const MOST_UPDATES = 200;

/** The safe bound of the simplex method's duals and rays. All its figures are scaled. */
export class VertexBound extends SafeBound {
  private updates: number = 0;

  constructor(private readonly vertex: Vertex) {
    super(vertex.program);
  }

  fromVertex(): void {
    if (this.vertex.changes.isWhole || this.updates++ >= MOST_UPDATES || !this.update())
      this.fromDuals(this.vertex.d, this.lp.columnCount);
  }

  /** Replaces the parts of the last bound that the vertex's changes touch. False if those are too many, or leave no bound. */
  private update(): boolean {
    const { vertex, multiplier, reducedCost, terms, charge } = this;
    const { changes, d, x } = vertex;
    const { lower, upper, cost, columnCount } = this.lp;
    const { columnStart, columnEnd, columnRow, columnValue } = vertex.matrix;
    const { start, index } = vertex.matrix.rows;
    let rise = 0;
    let magnitude = 0;
    for (let p = 0; p < changes.count && !changes.isWhole; p++) {
      const slack = changes.places[p];
      const i = slack - columnCount;
      if (i < 0) continue;
      const old = multiplier[i];
      const side = d[slack] > 0 ? lower[slack] : upper[slack];
      const y = Math.abs(side) < Infinity ? d[slack] : 0;
      if (y === old) continue;
      multiplier[i] = y;
      const part = y === 0 ? 0 : y * side;
      const oldPart = old === 0 ? 0 : old * (old > 0 ? lower[slack] : upper[slack]);
      rise += part - oldPart;
      magnitude += Math.abs(part) + Math.abs(oldPart);
      for (let k = start[i]; k < start[i + 1]; k++) changes.note(index[k]);
    }
    if (changes.isWhole) return false;
    for (let p = 0; p < changes.count; p++) {
      const j = changes.places[p];
      if (j >= columnCount) continue;
      let slope = cost[j];
      let size = Math.abs(slope);
      for (let k = columnStart[j]; k < columnEnd[j]; k++) {
        const term = multiplier[columnRow[k]] * columnValue[k];
        slope -= term;
        size += Math.abs(term);
      }
      const isZero = Math.abs(slope) <= REDUCED_COST_ROUNDING * size;
      const at = isZero ? this.placeOfZero(j, slope, x[j]) : slope > 0 ? lower[j] : upper[j];
      reducedCost[j] = isZero ? 0 : slope;
      terms[j] = size;
      rise += slope * at - charge[j];
      magnitude += size * Math.abs(at) + Math.abs(charge[j]);
      charge[j] = slope * at;
      vertex.work += 10 + 2 * (columnEnd[j] - columnStart[j]);
    }
    this.conclude(this.sum + rise, this.magnitude + magnitude + Math.abs(this.sum), true);
    return this.value > -Infinity;
  }

  /** Row i's dual is duals[offset + i]. */
  fromDuals(duals: Float64Array, offset: number): void {
    const rowCount = this.lp.matrix.rowCount;
    const multiplier = this.reserve();
    for (let i = 0; i < rowCount; i++) multiplier[i] = duals[offset + i];
    this.prove(true);
  }

  /** Whether `sign` times the row multipliers is a Farkas ray. */
  provesInfeasible(ray: Float64Array, sign: number): boolean {
    const rowCount = this.lp.matrix.rowCount;
    const multiplier = this.reserve();
    for (let i = 0; i < rowCount; i++) multiplier[i] = sign * ray[i];
    this.prove(false);
    return this.value > 0;
  }

  /** The bound of the box alone. */
  fromNothing(): void {
    this.reserve().fill(0);
    this.vertex.changes.isWhole = true;
    this.derive(true, this.vertex.x);
  }

  private prove(withCosts: boolean): void {
    const { vertex } = this;
    vertex.changes.isWhole = true;
    this.updates = 0;
    this.feltSlope = FELT_ROUNDING / vertex.program.costUnit;
    this.derive(withCosts, vertex.x);
    for (let round = 0; this.value === -Infinity && round < MOST_REFINEMENTS && this.refine(withCosts); round++) {
      this.derive(withCosts, vertex.x);
      if (this.value === -Infinity) this.dropNoise(withCosts, vertex.x);
    }
    if (this.value === -Infinity) this.dropNoise(withCosts, vertex.x);
    vertex.work += this.work;
    this.work = 0;
  }

  /**
   * A basic column's reduced cost is zero in theory, and toward an endless range any remainder leaves no bound. One step of iterative
   * refinement takes the remainders off the multipliers. False if no basic column has one.
   */
  private refine(withCosts: boolean): boolean {
    const { vertex, multiplier, reducedCost, terms } = this;
    const { status, byVariable, byRow } = vertex;
    const { lower, upper, cost, columnCount } = this.lp;
    if (vertex.factorStale) return false;
    let isNeeded = false;
    for (let j = 0; j < columnCount; j++) {
      if (status[j] !== BASIC || terms[j] === 0 || upper[j] - lower[j] < Infinity) continue;
      const slope = reducedCost[j];
      const isEndless = slope !== 0 && Math.abs(slope > 0 ? lower[j] : upper[j]) === Infinity;
      if (!isEndless && Math.abs(slope) > REFINABLE * terms[j]) continue;
      isNeeded ||= isEndless;
      const rest = vertex.matrix.accurateReducedCost(j, withCosts ? cost[j] : 0, multiplier, 0);
      if (rest !== 0) byVariable.add(j, rest * REFINEMENT_MAGNIFIER);
    }
    this.work += 2 * columnCount + 20 * byVariable.count;
    if (!isNeeded) {
      byVariable.clear();
      return false;
    }
    vertex.factor.btran(byVariable, byRow);
    for (let k = 0; k < byRow.count; k++)
      multiplier[byRow.index[k]] += byRow.value[byRow.index[k]] / REFINEMENT_MAGNIFIER;
    byRow.clear();
    return true;
  }
}
