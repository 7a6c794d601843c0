import type { Multipliers } from '../../check/duals.ts';
import type { ConeRows, ConicProgram } from '../../continuous/conic-program.ts';
import { type Hessian, hessianOf } from '../../continuous/hessian.ts';
import { costScale } from '../../continuous/highs/linear-data.ts';
import type { DualBound } from '../../continuous/proof/certificates.ts';
import { conicBound, interiorBound, provesInfeasible } from '../../continuous/proof/conic-bound.ts';
import { propagatedRay } from '../../continuous/proof/propagated-ray.ts';
import type { IndexedModel } from '../../model/indexed-model.ts';
import type { SolveRun } from '../run/solve-run.ts';
import type { ConeModel } from './cone-model.ts';
import { Overtaken, type Pacer } from './race.ts';

const FAR_OUT = 1e5;

/** An LP, convex QP or cone model in the form that HiGHS and the interior-point method take, and the judge of their answers. */
export class DirectModel {
  /** Set when the solve ends at an optimum. */
  multipliers: Multipliers | undefined;
  /** They have passed their check at the incumbent. */
  areMultipliersChecked: boolean = false;
  /** Rows of whole numbers passed for a contradiction in floating point, and are none. */
  hasNearMiss: boolean = false;

  /** Only in a `Race`. */
  pacer: Pacer | undefined = undefined;

  readonly model: IndexedModel;
  readonly isQuadratic: boolean;
  /** The program minimises the objective times this. */
  readonly factor: number;
  /** A cone program may be replaced by one whose cones are written otherwise. */
  program: ConicProgram;
  /** By relation. */
  private readonly cones: readonly ConeRows[];
  private builtHessian: Hessian | undefined = undefined;

  constructor(
    readonly run: SolveRun,
    coneModel?: ConeModel,
  ) {
    this.model = run.checker.model;
    const { lower, upper, rows, objective } = this.model;
    const { index, value, first, second, weight } = objective.body;
    const factor = objective.sign * costScale(value.concat(weight));
    const cost = new Float64Array(lower.length);
    for (let k = 0; k < index.length; k++) cost[index[k]] = factor * value[k];
    const quadratic = { first, second, weight: factor === 1 ? weight : weight.map((entry) => factor * entry) };
    const constant = factor * objective.constant;
    this.isQuadratic = weight.length > 0;
    this.factor = factor;
    this.cones = coneModel?.cones ?? [];
    this.program = coneModel
      ? coneModel.builder.finish(cost, constant, quadratic)
      : { cost, constant, quadratic, lower, upper, rows, cones: [], signedByCones: [] };
  }

  get hessian(): Hessian {
    this.builtHessian ??= hessianOf(this.program.quadratic, this.model.lower.length);
    return this.builtHessian;
  }

  /** Throws `Overtaken`, or says yes. */
  keepsUp(): true {
    if (this.pacer?.isOvertaken(this.run.work)) throw new Overtaken();
    return true;
  }

  /** Offers a point, and the bound from its duals on the objective's tangent plane there. True if they meet. */
  takePoint(x: Float64Array, rowDual: Float64Array): boolean {
    const proof = (this.isQuadratic ? interiorBound : conicBound)(this.program, x, rowDual);
    // On an unbounded QP, HiGHS stops where its shift of the diagonal makes it: too far out for the search to show the ray.
    if (proof.bound === -Infinity && this.isQuadratic && x.some((value) => Math.abs(value) > FAR_OUT)) return false;
    this.run.offer(x);
    return this.takeBound(proof.bound / Math.abs(this.factor), proof.multipliers, proof.reducedCosts);
  }

  /** What an interior point and its multipliers show, when a limit has come before the vertex. */
  takeInteriorPoint(x: Float64Array, rowDual: Float64Array): void {
    this.run.raiseBound(interiorBound(this.program, x, rowDual).bound / Math.abs(this.factor));
    this.run.offer(x, false);
  }

  /** Takes a proven bound, and the multipliers that prove it if it meets the incumbent. True if it does. */
  takeBound(bound: number, multipliers: Float64Array, reducedCosts: Float64Array): boolean {
    const { run } = this;
    run.raiseBound(bound);
    if (bound >= run.cutoff) this.multipliers = this.multipliersOf({ multipliers, reducedCosts });
    return bound >= run.cutoff;
  }

  /** In the model's own sense and order. Cones need their point. */
  multipliersOf({ multipliers: rowDual, reducedCosts }: Omit<DualBound, 'bound'>, x?: Float64Array): Multipliers {
    const { factor } = this;
    const { rows, relations, constraintCount } = this.model;
    const duals = new Array<number | null>(constraintCount).fill(null);
    for (let i = 0; i < rows.count; i++) duals[rows.constraint[i]] = rowDual[i] / factor + 0;
    relations.forEach((relation, k) => {
      const head = this.cones[k].first;
      // At an optimum a cone's multipliers mirror its entries s, and so are a multiple of the gradient of |s|^2 - 2 s0^2.
      const price =
        relation.kind === 'row' && x ? rowDual[head] && rowDual[head] / (2 * this.entryAt(head, x)) : rowDual[head];
      duals[relation.constraint] = (relation.kind === 'row' && relation.upper < Infinity ? -price : price) / factor + 0;
    });
    return { duals, reducedCosts: reducedCosts.map((cost) => cost / factor + 0) };
  }

  /** True if the ray proves the model infeasible. */
  takeFarkasRay(ray: ArrayLike<number> | undefined): boolean {
    const { run, program } = this;
    const onNearMiss = (): void => {
      this.hasNearMiss = true;
    };
    if (!ray || !provesInfeasible(program, ray, run.parameters.FeasibilityTol / 10, onNearMiss)) return false;
    run.raiseBound(Infinity);
    return true;
  }

  /** For an LP in which presolve has found no point, which leaves no ray. True if propagation gives one. */
  provesInfeasibleQuickly(): boolean {
    const { run, program } = this;
    const isProven = this.takeFarkasRay(propagatedRay(program, run.parameters.FeasibilityTol, () => run.shouldStop()));
    if (isProven) run.log('Propagation of bounds shows the LP infeasible.');
    return isProven;
  }

  private entryAt(row: number, x: Float64Array): number {
    const { start, index, value, lower } = this.program.rows;
    let entry = -lower[row];
    for (let k = start[row]; k < start[row + 1]; k++) entry += value[k] * x[index[k]];
    return entry;
  }
}
