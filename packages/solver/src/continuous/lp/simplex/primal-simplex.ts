import { withDoubles } from '../../../linalg/arrays.ts';
import { AT_LOWER, AT_UPPER, BASIC } from '../../../linalg/basis.ts';
import {
  BOUND_PERTURBATION,
  DEGENERATE_STEP,
  DESPERATE_PRIMAL_PIVOT,
  DESPERATE_REDUCED_COST,
  OPERATION_ROUNDING,
  PIVOT_DOUBT,
  PIVOT_REFUSAL,
  SMALLEST_PIVOT,
  SMALLEST_WEIGHT,
} from '../../../numerics/tolerances/simplex.ts';
import type { LpStatus } from '../lp-solver.ts';
import type { IterationBudget } from './budget.ts';
import { isUnboundedRay } from './unbounded-ray.ts';
import { scatter, type Vertex } from './vertex.ts';

const STALLS_BEFORE_PERTURBING = 30;
const NOTHING_BLOCKS = -1;
const OWN_BOUND = -2;

/**
 * The bounded primal simplex method with Devex pricing and Harris's ratio test. It follows a change of costs, cleans up after
 * the dual simplex, and finds unbounded rays. Variables may be left a little off their bounds, so the vertex must be settled anew.
 */
export class PrimalSimplex {
  /** After `unbounded`: the scaled direction. */
  readonly ray: Float64Array;
  /** Whether the last run changed the vertex. */
  moved: boolean = false;
  /** While it runs, the variables that could enter. */
  candidates: number = 0;
  private readonly vertex: Vertex;
  private readonly budget: IterationBudget;
  private reference: Float64Array = new Float64Array(0);
  /** How far beyond its bounds each variable may go, to break ties. */
  private widening: Float64Array = new Float64Array(0);
  private step: number = 0;

  constructor(vertex: Vertex, budget: IterationBudget) {
    this.vertex = vertex;
    this.budget = budget;
    this.ray = new Float64Array(vertex.program.columnCount);
  }

  /** From a primal feasible vertex. A reduced cost counts if it passes `tolerance` and could gain more than `leastGain`. */
  run(tolerance: number, leastGain: number): LpStatus {
    const { vertex, budget } = this;
    const { factor, program } = vertex;
    this.reference = withDoubles(this.reference, program.variableCount).fill(1);
    this.widening = withDoubles(this.widening, program.variableCount).fill(0);
    this.moved = false;
    vertex.changes.isWhole = true;
    let stalls = 0;
    for (;;) {
      if (factor.isWorn && !this.restart()) return 'optimal';
      const entering = this.chooseEntering(tolerance, leastGain);
      if (entering < 0) return 'optimal';
      if (budget.isSpent()) return 'limit';
      if (budget.iterations > budget.patience) return 'failed';
      if (stalls > STALLS_BEFORE_PERTURBING) {
        this.perturb();
        stalls = 0;
      }

      const direction = vertex.d[entering] < 0 ? 1 : -1;
      vertex.computeTableauColumn(entering);
      let leaving = this.chooseLeaving(entering, direction, SMALLEST_PIVOT);
      if (leaving === NOTHING_BLOCKS) {
        if (this.findsRay(entering, direction)) return 'unbounded';
        if (factor.updates > 0) {
          if (!this.restart()) return 'optimal';
          continue;
        }
        if (Math.abs(vertex.d[entering]) > DESPERATE_REDUCED_COST)
          leaving = this.chooseLeaving(entering, direction, DESPERATE_PRIMAL_PIVOT);
      }
      if (leaving >= 0) {
        vertex.computeInverseRow(leaving);
        vertex.computeTableauRow();
        const error = vertex.pivotError(entering, leaving);
        if (!(error < PIVOT_DOUBT) && factor.updates > 0) {
          if (!this.restart()) return 'optimal';
          continue;
        }
        if (!(error < PIVOT_REFUSAL)) leaving = NOTHING_BLOCKS;
      }
      if (leaving === NOTHING_BLOCKS) {
        // Neither a ray nor a pivot: the column is passed over, and the safe bound will show what that costs.
        this.reference[entering] = Infinity;
        continue;
      }
      stalls = this.step > DEGENERATE_STEP ? 0 : stalls + 1;
      this.iterate(entering, leaving, direction);
    }
  }

  /** False if the basis had to be repaired, and may no longer be feasible. */
  private restart(): boolean {
    const vertex = this.vertex;
    vertex.refactor();
    vertex.computeDuals();
    this.moved ||= vertex.primalStale;
    return !vertex.primalStale;
  }

  private chooseEntering(tolerance: number, leastGain: number): number {
    const { d, status, program } = this.vertex;
    const { lower, upper, variableCount } = program;
    const reference = this.reference;
    let best = -1;
    let bestMerit = 0;
    let candidates = 0;
    for (let v = 0; v < variableCount; v++) {
      const slope = d[v];
      const size = Math.abs(slope);
      if (size <= tolerance || status[v] === (slope > 0 ? AT_LOWER : AT_UPPER)) continue;
      candidates += +(upper[v] > lower[v]);
      if (size * size > bestMerit * reference[v] && size * (upper[v] - lower[v]) > leastGain) {
        bestMerit = (size * size) / reference[v];
        best = v;
      }
    }
    this.candidates = candidates;
    this.vertex.work += variableCount;
    return best;
  }

  /** Sets `step`, the length of the entering variable's move. */
  private chooseLeaving(entering: number, direction: number, smallestPivot: number): number {
    const { x, tolerance, tableauColumn, program } = this.vertex;
    const { lower, upper } = program;
    const { index, value, count } = tableauColumn;
    const widening = this.widening;
    let reach = Infinity;
    for (let k = 0; k < count; k++) {
      const v = index[k];
      const fall = direction * value[v];
      const size = Math.abs(fall);
      if (size < smallestPivot) continue;
      const room = Math.max(0, (fall > 0 ? x[v] - lower[v] : upper[v] - x[v]) + widening[v] + 0.5 * tolerance[v]);
      if (room < reach * size) reach = room / size;
    }
    this.vertex.work += 6 * count;
    this.step = Math.max(0, direction > 0 ? upper[entering] - x[entering] : x[entering] - lower[entering]);
    if (this.step <= reach) return this.step < Infinity ? OWN_BOUND : NOTHING_BLOCKS;
    reach += OPERATION_ROUNDING * reach;
    let best = NOTHING_BLOCKS;
    let bestSize = smallestPivot;
    for (let k = 0; k < count; k++) {
      const v = index[k];
      const fall = direction * value[v];
      const size = Math.abs(fall);
      if (size < bestSize) continue;
      const room = (fall > 0 ? x[v] - lower[v] : upper[v] - x[v]) + widening[v];
      if (room > reach * size) continue;
      best = v;
      bestSize = size;
      this.step = Math.max(0, room / size);
    }
    return best;
  }

  private iterate(entering: number, leaving: number, direction: number): void {
    const { vertex, reference } = this;
    const { tableauColumn, tableauRow } = vertex;
    this.moved = true;
    this.budget.iterations++;
    vertex.stepBasics(tableauColumn, direction * this.step);
    vertex.x[entering] += direction * this.step;
    if (leaving === OWN_BOUND) {
      vertex.status[entering] = direction > 0 ? AT_UPPER : AT_LOWER;
      return;
    }
    const pivot = tableauColumn.value[leaving];
    const scaled = Math.min(reference[entering] / (pivot * pivot), 1e30);
    for (let k = 0; k < tableauRow.count; k++) {
      const v = tableauRow.index[k];
      const candidate = scaled * tableauRow.value[v] * tableauRow.value[v];
      if (candidate > reference[v]) reference[v] = candidate;
    }
    reference[leaving] = Math.max(1, scaled);
    vertex.weight[entering] = Math.max(SMALLEST_WEIGHT, vertex.inverseRow.squaredNorm() / (pivot * pivot));
    vertex.work += 2 * tableauRow.count;
    vertex.pivot(entering, leaving, direction * pivot > 0 ? AT_LOWER : AT_UPPER);
  }

  private findsRay(entering: number, direction: number): boolean {
    const { tableauColumn, program } = this.vertex;
    for (let j = 0; j < program.columnCount; j++) this.ray[j] = -direction * tableauColumn.value[j];
    if (entering < program.columnCount) this.ray[entering] = direction;
    this.vertex.work += 2 * program.matrix.entryCount;
    return isUnboundedRay(program, this.ray);
  }

  private perturb(): void {
    const { status, program } = this.vertex;
    for (let v = 0; v < program.variableCount; v++) {
      if (status[v] === BASIC) this.widening[v] += BOUND_PERTURBATION * (1 + scatter(v + this.budget.iterations));
    }
  }
}
