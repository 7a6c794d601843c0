import type { HessianInput, Model as HighsModel } from 'highs';
import { QuadraticForm } from '../analysis/quadratic-form.ts';
import type { Body, IndexedModel } from '../check/indexed-model.ts';
import type { Multipliers } from '../run/result.ts';
import type { SolveRun } from '../run/solve-run.ts';
import { dualBound, farkasProof } from './certificates.ts';
import { costScale, HighsStatus, type LinearProgram, TIGHTEST_TOLERANCE, toModelData } from './linear-data.ts';
import { runContinuous, withHighs } from './session.ts';

/** HiGHS's active-set QP solver can cycle; a sound run takes a few iterations for each row and column. */
const QP_ITERATIONS_EACH = 20;
const QP_ITERATIONS_LEAST = 2000;
/** It has no callback, so it runs in slices. Starting each from the last point also breaks most cycles. */
const QP_SLICE = 100;
/** It adds this to the diagonal. The first keeps the duals exact; the second gets further on a singular matrix. */
const QP_FAINT_SHIFT = 1e-11;
const QP_STURDY_SHIFT = 1e-7;
/** With fewer non-zeros, presolve takes longer than the solve. */
const WORTH_PRESOLVING = 200;

/** The lower triangle, by columns, of H in x'Hx / 2. */
function hessianOf(body: Body, factor: number, dimension: number): HessianInput {
  const form = QuadraticForm.of(body, 2 * factor);
  const starts = [0];
  const indices: number[] = [];
  const values: number[] = [];
  for (let j = 0; j < dimension; j++) {
    for (const [i, value] of [[j, form.diagonal.get(j) ?? 0], ...(form.offDiagonal.get(j) ?? [])]) {
      if (i < j || value === 0) continue;
      indices.push(i);
      values.push(value);
    }
    starts.push(indices.length);
  }
  return { format: 'triangular', dimension, starts, indices, values };
}

/** Gives an LP or a convex QP to HiGHS, and believes only what its certificates show on the submitted rows. */
export class ContinuousSolve {
  /** Set when the solve ends at an optimum. */
  multipliers: Multipliers | undefined;

  private readonly model: IndexedModel;
  private readonly isQuadratic: boolean;
  /** HiGHS minimises the objective times this. */
  private readonly factor: number;
  private readonly program: LinearProgram;

  constructor(private readonly run: SolveRun) {
    this.model = run.checker.model;
    const { lower, upper, rows, objective } = this.model;
    const { index, value, weight } = objective.body;
    this.isQuadratic = weight.length > 0;
    this.factor = objective.sign * costScale(value.concat(weight));
    const cost = new Float64Array(lower.length);
    for (let k = 0; k < index.length; k++) cost[index[k]] = this.factor * value[k];
    this.program = { cost, lower, upper, rows };
  }

  /** True if the model is settled or a limit ended the solve; false if another method must try. */
  solve(): boolean {
    const { FeasibilityTol, OptimalityTol, Presolve, Seed } = this.run.parameters;
    const { lower, rows, objective } = this.model;
    const data = toModelData(this.program);
    const hessian = this.isQuadratic ? hessianOf(objective.body, this.factor, lower.length) : undefined;
    const options = {
      primal_feasibility_tolerance: Math.max(TIGHTEST_TOLERANCE, FeasibilityTol / 10),
      dual_feasibility_tolerance: Math.max(TIGHTEST_TOLERANCE, OptimalityTol / 10),
      random_seed: Seed,
      ...((Presolve === 0 || (Presolve < 0 && rows.index.length < WORTH_PRESOLVING)) && { presolve: 'off' }),
      ...(hessian && { qp_iteration_limit: QP_SLICE, qp_allow_hot_start: true }),
    };
    this.run.log(`Solving the ${hessian ? 'convex QP' : 'LP'} with HiGHS.`);
    return withHighs(hessian ? { ...data, hessian } : data, options, (solver) => this.settle(solver)) ?? false;
  }

  private settle(solver: HighsModel): boolean {
    let status = this.advance(solver, QP_FAINT_SHIFT);
    if (this.isQuadratic && status === HighsStatus.failed) {
      solver.clearSolver();
      status = this.advance(solver, QP_STURDY_SHIFT);
    }
    if (status === HighsStatus.optimal && this.takeSolution(solver, 0)) return true;
    if (status === HighsStatus.timeLimit || status === HighsStatus.interrupted) return this.takeInterrupted(solver);
    if (status === HighsStatus.iterationLimit) return this.takeSolution(solver, 0);

    // Rays exist only without presolve, and a doubtful optimum is mended from its basis.
    solver.options.set('presolve', 'off');
    if (status === HighsStatus.optimal)
      solver.options.set({ primal_feasibility_tolerance: 1e-9, dual_feasibility_tolerance: TIGHTEST_TOLERANCE });
    switch (this.advance(solver, QP_FAINT_SHIFT)) {
      case HighsStatus.optimal:
        return this.takeSolution(solver, this.run.parameters.OptimalityTol);
      case HighsStatus.infeasible: {
        const ray = solver.getDualRay();
        if (!ray || !farkasProof(this.program, ray.values)) return false;
        this.run.raiseBound(Infinity);
        return true;
      }
      case HighsStatus.unbounded: {
        const point = solver.getSolution().colValue;
        const ray = this.isQuadratic ? undefined : solver.getPrimalRay();
        return !!ray && this.run.offerRay(point, ray.values);
      }
      case HighsStatus.timeLimit:
      case HighsStatus.interrupted:
        return this.takeInterrupted(solver);
      default:
        return false;
    }
  }

  private advance(solver: HighsModel, shift: number): number {
    if (!this.isQuadratic) return runContinuous(solver, this.run);
    solver.options.set('qp_regularization_value', shift);
    const { lower, rows } = this.model;
    for (
      let left = QP_ITERATIONS_LEAST + QP_ITERATIONS_EACH * (lower.length + rows.count);
      left > 0;
      left -= QP_SLICE
    ) {
      const status = runContinuous(solver, this.run);
      if (status !== HighsStatus.iterationLimit) return status;
      if (this.run.shouldStop()) return HighsStatus.interrupted;
    }
    return HighsStatus.iterationLimit;
  }

  private takeInterrupted(solver: HighsModel): boolean {
    if (solver.info.get('primal_solution_status') !== 0) this.takeSolution(solver, 0);
    // HiGHS's clock may run out a moment before ours.
    if (!this.run.shouldStop()) this.run.limit = 'TIME_LIMIT';
    return true;
  }

  /** Offers HiGHS's point, and the bound from its duals on the objective's tangent plane there. True if they meet. */
  private takeSolution(solver: HighsModel, dualTolerance: number): boolean {
    const { run, factor } = this;
    const { rows, constraintCount, objective } = this.model;
    const { first, second, weight } = objective.body;
    const { colValue: x, rowDual } = solver.getSolution();
    const gradient = Float64Array.from(this.program.cost);
    let intercept = factor * objective.constant;
    for (let k = 0; k < weight.length; k++) {
      gradient[first[k]] += factor * weight[k] * x[second[k]];
      gradient[second[k]] += factor * weight[k] * x[first[k]];
      intercept -= factor * weight[k] * x[first[k]] * x[second[k]];
    }
    const dual = dualBound({ ...this.program, cost: gradient }, rowDual, x, dualTolerance);
    const bound = (dual.bound + intercept) / Math.abs(factor);
    run.offer(x);
    if (!run.isSettledBy(bound) && dualTolerance > 0) return false;
    run.raiseBound(bound);
    if (!run.isSettledBy(bound)) return false;

    const duals = new Array<number | null>(constraintCount);
    for (let i = 0; i < rows.count; i++) duals[rows.constraint[i]] = dual.multipliers[i] / factor + 0;
    this.multipliers = { duals, reducedCosts: dual.reducedCosts.map((cost) => cost / factor + 0) };
    return true;
  }
}
