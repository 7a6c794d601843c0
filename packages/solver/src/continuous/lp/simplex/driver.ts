import { BASIC } from '../../../linalg/basis.ts';
import {
  CLEAR_REDUCED_COST,
  CLEAR_ROOM,
  HARMLESS_RESIDUAL,
  LEAST_POLISHING_GAIN,
  LEAST_SCALED_TOLERANCE,
  LP_GAP,
  LP_TOLERANCE,
  OPERATION_ROUNDING,
  POLISHING,
  SIMPLEX_NOISE,
} from '../../../numerics/tolerances/simplex.ts';
import type { LpStatus } from '../lp-solver.ts';
import { IterationBudget } from './budget.ts';
import { DualSimplex } from './dual-simplex.ts';
import { Easing } from './easing.ts';
import { PrimalSimplex } from './primal-simplex.ts';
import type { Vertex } from './vertex.ts';
import { VertexBound } from './vertex-bound.ts';

const MOST_ROUNDS = 12;

/**
 * One attempt at the optimum. The dual simplex reaches a feasible vertex, on shifted costs if the start is not dual feasible;
 * the primal simplex goes on from there with the true costs. What counts as done is judged on the rows and the safe bound, never
 * on the updated figures.
 */
export class SimplexDriver {
  primalTolerance: number = LP_TOLERANCE;
  dualTolerance: number = LP_TOLERANCE;
  leastTolerance: number = LEAST_SCALED_TOLERANCE;
  /** After `optimal`: whether the safe bound came close to the objective. */
  tight: boolean = true;
  /** The bound can be tight before the basis is optimal. Whoever reads the basis needs it to be. */
  needsOptimalBasis: boolean = false;
  readonly budget: IterationBudget;
  readonly safeBound: VertexBound;
  readonly easing: Easing;
  readonly primal: PrimalSimplex;
  private readonly dual: DualSimplex;
  private readonly vertex: Vertex;
  /** What the vertex's tolerances were last set for. */
  private setTolerance: number = 0;
  private setLeast: number = 0;
  private setScaling: number = -1;

  constructor(vertex: Vertex) {
    this.vertex = vertex;
    this.budget = new IterationBudget(vertex);
    this.safeBound = new VertexBound(vertex);
    this.easing = new Easing(vertex);
    this.dual = new DualSimplex(vertex, this.budget, this.safeBound, this.easing);
    this.primal = new PrimalSimplex(vertex, this.budget);
  }

  /** Leaves the safe bound derived, the costs unshifted and the sides uneased. `cutoff` is scaled. */
  attempt(cutoff: number, costsChanged: boolean): LpStatus {
    const { vertex, budget } = this;
    budget.patience = budget.iterations + 1000 + 20 * vertex.program.variableCount;
    this.dual.primalTolerance = this.primalTolerance;
    this.easing.primalTolerance = this.primalTolerance;
    this.setTolerances();
    vertex.matrix.refreshColumns();
    if (vertex.factorStale) vertex.refactor();
    const status = this.alternate(cutoff, costsChanged);
    if (status === 'limit' || status === 'failed') this.deriveInterimBound();
    vertex.removeShifts();
    if (status === 'optimal') vertex.updateFixedDuals(this.safeBound.reducedCost);
    else vertex.dualStale ||= vertex.rowProduct.skippedFixed;
    this.easing.undo();
    return status === 'limit' && this.safeBound.value >= cutoff ? 'cutoff' : status;
  }

  setTolerances(): void {
    const { vertex, primalTolerance, leastTolerance } = this;
    const { scale, variableCount, scaling } = vertex.program;
    const isSame =
      primalTolerance === this.setTolerance && leastTolerance === this.setLeast && scaling === this.setScaling;
    const tolerance = vertex.tolerance;
    const first = isSame ? vertex.firstOddTolerance : 0;
    vertex.changes.isWhole ||= first < variableCount;
    for (let v = first; v < variableCount; v++) {
      const own = scale[v] > 1 ? primalTolerance / scale[v] : primalTolerance;
      tolerance[v] = Math.max(own, leastTolerance);
    }
    vertex.firstOddTolerance = variableCount;
    this.setTolerance = primalTolerance;
    this.setLeast = leastTolerance;
    this.setScaling = scaling;
  }

  private alternate(cutoff: number, costsChanged: boolean): LpStatus {
    const { vertex, safeBound, primal } = this;
    // New costs leave the vertex feasible, which moving variables to their cheaper bounds would spoil.
    let keepFeasible = costsChanged;
    let level = 0;
    let hasRay = false;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      if (vertex.dualStale) vertex.computeDuals();
      if (keepFeasible) vertex.settle(false);
      if (!keepFeasible || vertex.suspectCount > 0) {
        vertex.settle(true);
        const status = this.dual.run(cutoff);
        if (status !== 'optimal') return status;
      }
      const forPrimal = round === 0 && keepFeasible;
      keepFeasible = true;
      if (!forPrimal && !this.confirmPrimal()) continue;
      if (hasRay) {
        safeBound.fromNothing();
        return 'unbounded';
      }
      vertex.removeShifts();
      if (vertex.dualStale) vertex.computeDuals();
      if (!forPrimal && this.confirmDual(cutoff, round)) return safeBound.value >= cutoff ? 'cutoff' : 'optimal';

      for (; ; level++) {
        if (level === POLISHING.length) return this.hasClearDescent() ? 'failed' : 'optimal';
        const status = primal.run(
          Math.min(POLISHING[level], this.dualTolerance),
          LEAST_POLISHING_GAIN * this.allowedGap(0),
        );
        primal.candidates = 0;
        hasRay = status === 'unbounded';
        if (status === 'limit' || status === 'failed') return status;
        if (hasRay || primal.moved || forPrimal) break;
      }
      if (round >= MOST_ROUNDS / 2) level = Math.min(level + 1, POLISHING.length);
    }
    return 'failed';
  }

  private allowedGap(objective: number): number {
    return LP_GAP * (Math.abs(objective) + Math.min(1, 1 / this.vertex.program.costUnit));
  }

  /** Derives the safe bound, from refined duals if need be. True if it reaches the cutoff or the objective. */
  private confirmDual(cutoff: number, round: number): boolean {
    const { vertex, safeBound } = this;
    const objective = vertex.objective;
    const enough = objective - this.allowedGap(objective);
    if (this.needsOptimalBasis && round < MOST_ROUNDS / 2 && this.hasClearDescent()) return false;
    for (let pass = 0; ; pass++) {
      safeBound.fromVertex();
      this.tight = safeBound.value >= Math.min(cutoff, enough - safeBound.noise);
      if (this.tight || pass === 2) return this.tight;
      if (round === 0 && this.hasClearDescent()) return false;
      if (pass === 0) vertex.computeDuals();
      else vertex.refineDuals();
    }
  }

  /** Whether some reduced cost is so far on the wrong side that more accurate duals would not change the verdict. */
  private hasClearDescent(): boolean {
    const { d, x, program } = this.vertex;
    const { lower, upper, variableCount } = program;
    for (let v = 0; v < variableCount; v++) {
      if (Math.abs(d[v]) > CLEAR_REDUCED_COST && (d[v] > 0 ? x[v] - lower[v] : upper[v] - x[v]) > CLEAR_ROOM)
        return true;
    }
    return false;
  }

  /** Recomputes the rows from the columns, correcting the basic ones for any residual. True if the point is feasible. */
  private confirmPrimal(): boolean {
    const vertex = this.vertex;
    for (let pass = 0; this.measureResiduals(pass < 2 ? 1 : 10); pass++) {
      if (pass === 3) {
        vertex.byRow.clear();
        vertex.refactor();
        vertex.primalStale = true;
        return false;
      }
      vertex.followMoves();
    }
    for (let k = 0; k < vertex.suspectCount; k++) if (this.isViolated(vertex.suspects[k])) return false;
    return true;
  }

  /** Sets each basic slack to its row's value, and leaves the residuals that matter in `byRow`. True if there are any. */
  private measureResiduals(leniency: number): boolean {
    const vertex = this.vertex;
    const { x, status, tolerance, matrix, byRow, d } = vertex;
    const { lower, upper, columnCount } = vertex.program;
    const activities = vertex.rowValues();
    const { isWhole, places } = vertex.changes;
    const count = vertex.changes.sizeWithin(matrix.rowCount);
    for (let k = 0; k < count; k++) {
      const i = isWhole ? k : places[k] - columnCount;
      if (i < 0) continue;
      const activity = activities[i];
      const slack = columnCount + i;
      if (status[slack] === BASIC) {
        x[slack] = activity;
        if (activity < lower[slack] - tolerance[slack] || activity > upper[slack] + tolerance[slack]) {
          vertex.suspect(slack);
        }
        continue;
      }
      const residual = Math.abs(activity - x[slack]);
      // A residual also moves the objective, by its product with the dual.
      if (
        residual <= 0.1 * leniency * tolerance[slack] &&
        (leniency > 1 || residual * Math.abs(d[slack]) < HARMLESS_RESIDUAL)
      )
        continue;
      if (!(residual <= OPERATION_ROUNDING * leniency * leniency * matrix.rowMagnitude(i, x)))
        byRow.add(i, activity - x[slack]);
    }
    vertex.work += 3 * count;
    return byRow.count > 0;
  }

  /** A row's violation that rounding can explain is excused for the rest of the attempt. */
  private isViolated(variable: number): boolean {
    const { x, tolerance, matrix, program } = this.vertex;
    const value = x[variable];
    const violation = Math.max(program.lower[variable] - value, value - program.upper[variable]);
    if (violation <= tolerance[variable] + SIMPLEX_NOISE * Math.abs(value)) return false;
    if (variable < program.columnCount) return true;
    const noise = SIMPLEX_NOISE * matrix.rowMagnitude(variable - program.columnCount, x);
    if (!(violation <= noise)) return true;
    this.vertex.excuse(variable, noise);
    return false;
  }

  /** Shifted duals keep their signs and true ones fit the basic columns, so either may give the better bound. */
  private deriveInterimBound(): void {
    const { vertex, safeBound } = this;
    safeBound.fromVertex();
    if (safeBound.value > -Infinity || vertex.factorStale) return;
    vertex.removeShifts();
    vertex.computeDuals();
    safeBound.fromVertex();
  }
}
