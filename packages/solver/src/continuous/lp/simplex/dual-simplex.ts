import { AT_LOWER, AT_UPPER, AT_ZERO, BASIC } from '../../../linalg/basis.ts';
import {
  COST_PERTURBATION,
  DESPERATE_DUAL_PIVOT,
  DUAL_SLACK,
  PIVOT_DOUBT,
  PIVOT_REFUSAL,
  POOR_PIVOT,
  SIMPLEX_NOISE,
  SMALLEST_PIVOT,
  SMALLEST_WEIGHT,
} from '../../../numerics/tolerances/simplex.ts';
import type { LpStatus } from '../lp-solver.ts';
import type { IterationBudget } from './budget.ts';
import { DualPricing } from './dual-pricing.ts';
import { DualRatioTest } from './dual-ratio-test.ts';
import type { Easing } from './easing.ts';
import { Sifting } from './sifting.ts';
import { scatter, type Vertex } from './vertex.ts';
import type { VertexBound } from './vertex-bound.ts';

const STALLS_BEFORE_PERTURBING = 4;
/** The values are computed anew after this many iterations, or in a large program after this many for each variable. */
const ITERATIONS_BETWEEN_RECOMPUTING = 100;
const ITERATIONS_A_VARIABLE = 0.02;

/** The bounded dual simplex method with steepest-edge pricing (Forrest and Goldfarb). It may leave the costs shifted. */
export class DualSimplex {
  /** The caller's tolerance on unscaled values. */
  primalTolerance: number = 0;
  private readonly vertex: Vertex;
  private readonly budget: IterationBudget;
  private readonly safeBound: VertexBound;
  private readonly easing: Easing;
  private readonly pricing: DualPricing;
  private readonly ratioTest: DualRatioTest;
  private readonly sifting: Sifting;
  /** Follows the scaled objective, to tell when a proof of the cutoff is worth trying. */
  private objective: number = 0;
  private stalls: number = 0;
  private recomputedAt: number = 0;

  constructor(vertex: Vertex, budget: IterationBudget, safeBound: VertexBound, easing: Easing) {
    this.vertex = vertex;
    this.budget = budget;
    this.safeBound = safeBound;
    this.easing = easing;
    this.pricing = new DualPricing(vertex, budget);
    this.ratioTest = new DualRatioTest(vertex);
    this.sifting = new Sifting(vertex, budget);
  }

  /** From a settled, dual feasible vertex. `optimal` means only that no bound is violated any more. */
  run(cutoff: number): LpStatus {
    this.sifting.observe();
    const status = this.pivotUntilDone(cutoff);
    this.sifting.abandon();
    return status;
  }

  private pivotUntilDone(cutoff: number): LpStatus {
    const { vertex, budget, pricing, ratioTest, sifting } = this;
    const { program, factor } = vertex;
    this.objective = cutoff < Infinity ? vertex.objective : 0;
    this.stalls = 0;
    pricing.reset();
    let nextCutoffTest = 0;
    let cutoffTests = 0;
    let setbacks = 0;
    let postponed = 0;
    for (;;) {
      const leaving = pricing.choose();
      if (this.objective >= cutoff && budget.iterations >= nextCutoffTest) {
        this.safeBound.fromVertex();
        if (this.safeBound.value >= cutoff) return 'cutoff';
        nextCutoffTest = budget.iterations + (1 << Math.min(cutoffTests++, 5));
      }
      if (sifting.isOn && (leaving < 0 || sifting.isDue)) {
        this.settle();
        continue;
      }
      if (leaving < 0) return 'optimal';
      if (sifting.isDue) sifting.begin();
      if (budget.isSpent()) return 'limit';
      if (budget.iterations > budget.patience || setbacks > 50 + program.variableCount) return 'failed';
      if (factor.isWorn && this.renewFactors()) continue;
      if (this.stalls > STALLS_BEFORE_PERTURBING) this.perturb();

      vertex.computeInverseRow(leaving);
      const weight = vertex.inverseRow.squaredNorm();
      if (!(weight < Infinity)) return 'failed';
      const underrated = weight > 4 * vertex.weight[leaving];
      vertex.weight[leaving] = weight;
      // New rows, and those of a basis that was set, start with a guess for a weight.
      if (underrated && pricing.choose() !== leaving) continue;
      vertex.computeTableauRow();
      const value = vertex.x[leaving];
      const excess = value - (value > program.upper[leaving] ? program.upper[leaving] : program.lower[leaving]);
      let entering = ratioTest.choose(excess, vertex.tolerance[leaving], SMALLEST_PIVOT);
      if (entering < 0 && sifting.isOn) {
        sifting.end(true);
        this.settle();
        continue;
      }
      if (entering < 0) {
        const allowed = this.primalTolerance / program.scale[leaving];
        const slight = ratioTest.shortfall <= Math.min(allowed, 10 * this.primalTolerance);
        if (!slight && this.safeBound.provesInfeasible(vertex.inverseRow.value, excess > 0 ? 1 : -1)) {
          if (!this.easeRows()) return 'infeasible';
          continue;
        }
        setbacks++;
        if (!slight && (factor.updates > 0 || this.recomputedAt < budget.iterations)) {
          this.restart();
          continue;
        }
        if (slight || ratioTest.shortfall <= Math.max(allowed, this.noiseInRow())) {
          vertex.excuse(leaving, 1.01 * ratioTest.shortfall + vertex.tolerance[leaving]);
          continue;
        }
        entering = ratioTest.choose(excess, vertex.tolerance[leaving], DESPERATE_DUAL_PIVOT);
      }
      const pivot = entering < 0 ? 0 : vertex.tableauRow.value[entering];
      if (pivot * pivot < POOR_PIVOT * POOR_PIVOT * weight && postponed < Math.min(vertex.suspectCount - 1, 4)) {
        postponed++;
        vertex.weight[leaving] = 1e12 * weight;
        continue;
      }
      if (entering < 0) return 'failed';

      vertex.computeColumnAndProducts(entering);
      const error = vertex.pivotError(entering, leaving);
      if (!(error < PIVOT_DOUBT)) {
        setbacks++;
        if (factor.updates > 0) {
          this.restart();
          continue;
        }
        if (!(error < PIVOT_REFUSAL)) return 'failed';
      }
      this.iterate(entering, leaving, excess > 0 ? AT_UPPER : AT_LOWER);
      postponed = 0;
    }
  }

  /** Eases the rows of the Farkas ray just checked, if that undoes its proof. */
  private easeRows(): boolean {
    const easing = this.easing;
    const { multiplier, value } = this.safeBound;
    if (!easing.forgives(multiplier, value)) return false;
    easing.easeRowsOf(multiplier);
    this.settle();
    return true;
  }

  /** Returns whether the primal and dual values were computed anew too, which a few updates do not call for. */
  private renewFactors(): boolean {
    const vertex = this.vertex;
    vertex.refactor();
    const interval = Math.max(ITERATIONS_BETWEEN_RECOMPUTING, ITERATIONS_A_VARIABLE * vertex.program.variableCount);
    if (!vertex.primalStale && this.budget.iterations < this.recomputedAt + interval) return false;
    this.recompute();
    return true;
  }

  private restart(): void {
    this.vertex.refactor();
    this.recompute();
  }

  private recompute(): void {
    const vertex = this.vertex;
    this.recomputedAt = this.budget.iterations;
    if (!this.sifting.isOn) vertex.computeDuals();
    vertex.primalStale = true;
    this.settle();
  }

  private settle(): void {
    const vertex = this.vertex;
    if (this.sifting.isOn) this.sifting.end(false);
    vertex.settle(true);
    this.pricing.reset();
    this.objective = vertex.objective;
  }

  /** The error that rounding alone may have put into the leaving variable's value. */
  private noiseInRow(): number {
    const { inverseRow, matrix, x } = this.vertex;
    let magnitude = 0;
    for (let k = 0; k < inverseRow.count; k++) {
      const row = inverseRow.index[k];
      magnitude += Math.abs(inverseRow.value[row]) * matrix.rowMagnitude(row, x);
    }
    return SIMPLEX_NOISE * magnitude;
  }

  private iterate(entering: number, leaving: number, side: number): void {
    const { vertex } = this;
    const { x, d, tableauColumn, program } = vertex;
    this.updateWeights(entering, leaving);
    if (this.ratioTest.flipCount > 0) this.flip();

    // The tolerance of the ratio test may have let in a reduced cost of the wrong sign, which would make the step go back.
    const forward = (side === AT_UPPER ? 1 : -1) * d[entering] * vertex.tableauRow.value[entering] > 0;
    if (!forward && d[entering] !== 0) {
      if (Math.abs(d[entering]) > SIMPLEX_NOISE) vertex.shiftCost(entering, -d[entering]);
      d[entering] = 0;
    }
    this.stalls = Math.abs(d[entering]) <= DUAL_SLACK ? this.stalls + 1 : 0;

    const target = side === AT_UPPER ? program.upper[leaving] : program.lower[leaving];
    const step = (x[leaving] - target) / tableauColumn.value[leaving];
    this.objective += d[entering] * step;
    vertex.stepBasics(tableauColumn, step);
    x[entering] += step;
    x[leaving] = target;
    vertex.suspect(entering);
    vertex.pivot(entering, leaving, side);
    this.budget.iterations++;
  }

  private flip(): void {
    const { vertex, ratioTest } = this;
    const { status, x, d } = vertex;
    const { lower, upper } = vertex.program;
    for (let k = 0; k < ratioTest.flipCount; k++) {
      const v = ratioTest.variable[k];
      const rising = status[v] === AT_LOWER;
      const target = rising ? upper[v] : lower[v];
      status[v] = rising ? AT_UPPER : AT_LOWER;
      this.objective += d[v] * (target - x[v]);
      vertex.moveNonbasic(v, target);
    }
    vertex.followMoves();
  }

  /** Row v of the inverse loses r = column[v] / pivot times the leaving row p, so its weight gains r²|p|² - 2r(v·p). */
  private updateWeights(entering: number, leaving: number): void {
    const vertex = this.vertex;
    const weight = vertex.weight;
    const { index, value, count } = vertex.tableauColumn;
    const products = vertex.rowProducts.value;
    const columnCount = vertex.program.columnCount;
    const inverse = 1 / value[leaving];
    const leavingWeight = weight[leaving];
    for (let k = 0; k < count; k++) {
      const v = index[k];
      const ratio = value[v] * inverse;
      const updated = weight[v] + ratio * (ratio * leavingWeight - 2 * products[v]);
      weight[v] = Math.max(updated, v >= columnCount ? 1 : SMALLEST_WEIGHT);
    }
    weight[entering] = Math.max(SMALLEST_WEIGHT, leavingWeight * inverse * inverse);
    vertex.work += 4 * count;
  }

  /** Breaks ties by pushing the small reduced costs further to their feasible side. */
  private perturb(): void {
    const vertex = this.vertex;
    const { status, d } = vertex;
    const { lower, upper, variableCount } = vertex.program;
    for (let v = 0; v < variableCount; v++) {
      const side = status[v];
      if (side === BASIC || side === AT_ZERO || lower[v] === upper[v] || Math.abs(d[v]) > COST_PERTURBATION) continue;
      const amount = COST_PERTURBATION * (1 + scatter(v + this.budget.iterations + this.budget.seed));
      vertex.shiftCost(v, side === AT_LOWER ? amount : -amount);
    }
    vertex.work += 2 * variableCount;
    this.stalls = 0;
  }
}
