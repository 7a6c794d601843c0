import { dotOf, largestOf } from '../../numerics/vectors.ts';
import type { Pair } from './cones/cone-group.ts';
import type { StandardForm } from './standard-form.ts';

/** A point of the homogeneous embedding, or a step from one. */
export class Embedded implements Pair {
  readonly x: Float64Array;
  readonly s: Float64Array;
  readonly z: Float64Array;
  tau: number = 1;
  kappa: number = 1;

  constructor({ program, size }: StandardForm) {
    this.x = new Float64Array(program.columnCount);
    this.s = new Float64Array(size);
    this.z = new Float64Array(size);
  }

  set({ x, s, z, tau, kappa }: Embedded): this {
    this.x.set(x);
    this.s.set(s);
    this.z.set(z);
    this.tau = tau;
    this.kappa = kappa;
    return this;
  }
}

/**
 * The embedding asks for P x + q tau = C'z, C x - d tau = s and s'z + tau kappa = 0. Where tau stays positive, x / tau is optimal.
 * Where kappa does, z is a Farkas ray or x an improving one. All figures here hold from the last `measure`.
 */
export class Iterate extends Embedded {
  readonly dualResidual: Float64Array;
  readonly primalResidual: Float64Array;
  /** The largest entries of the two. */
  dualError: number = 0;
  primalError: number = 0;
  /** s'z */
  products: number = 0;
  /** Each is asked for several times in an iteration. */
  private knownObjective: number | undefined = undefined;
  private knownGap: number | undefined = undefined;
  private knownResidual: number | undefined = undefined;
  /** By variable: x and A x; C'z and the rows' multipliers. */
  private readonly values: Float64Array;
  private readonly multipliers: Float64Array;
  private readonly curved: Float64Array;

  constructor(private readonly form: StandardForm) {
    super(form);
    const { columnCount, rowCount } = form.program;
    this.dualResidual = new Float64Array(columnCount);
    this.primalResidual = new Float64Array(form.size);
    this.values = new Float64Array(columnCount + rowCount);
    this.multipliers = new Float64Array(columnCount + rowCount);
    this.curved = new Float64Array(columnCount);
  }

  measure(): void {
    const { form, x, s, tau, values, multipliers, curved, dualResidual, primalResidual } = this;
    const { variable, sign, side } = form;
    const { cost } = form.program;
    this.knownObjective = this.knownGap = this.knownResidual = undefined;
    values.set(x);
    form.gather(this.z, multipliers);
    form.multiplyRows(values, multipliers);
    form.multiplyHessian(x, curved);
    for (let j = 0; j < x.length; j++) dualResidual[j] = curved[j] + cost[j] * tau - multipliers[j];
    for (let k = 0; k < s.length; k++) primalResidual[k] = sign[k] * values[variable[k]] - side[k] * tau - s[k];
    this.dualError = largestOf(dualResidual);
    this.primalError = largestOf(primalResidual);
    this.products = dotOf(s, this.z);
  }

  /** At x / tau. */
  get objective(): number {
    const { x, tau } = this;
    this.knownObjective ??= (dotOf(x, this.form.program.cost) + dotOf(x, this.curved) / (2 * tau)) / tau;
    return this.knownObjective;
  }

  /** How far the objective may be from the optimum, to first order. */
  get gap(): number {
    const { x, z, tau } = this;
    this.knownGap ??=
      Math.max(this.products, Math.abs(dotOf(x, this.dualResidual) + dotOf(z, this.primalResidual))) / (tau * tau);
    return this.knownGap;
  }

  /** What the objective owes to the point's missing its constraints, to first order. */
  get debt(): number {
    return Math.abs(dotOf(this.z, this.primalResidual)) / (this.tau * this.tau);
  }

  get relativeResidual(): number {
    const { tau } = this;
    this.knownResidual ??= Math.max(
      this.primalError / (tau + largestOf(this.values)),
      this.dualError / (tau + largestOf(this.multipliers) + largestOf(this.curved)),
    );
    return this.knownResidual;
  }

  /** What z misses a Farkas ray by, as a share of what it proves. */
  get farkasError(): number {
    const gain = dotOf(this.z, this.form.side);
    return gain > 0 ? largestOf(this.multipliers.subarray(0, this.x.length)) / gain : Infinity;
  }

  /** What x misses an improving ray by, as a share of what it gains. */
  get rayError(): number {
    const { primalResidual, tau, form } = this;
    const gain = -dotOf(this.x, form.program.cost);
    let miss = largestOf(this.curved);
    for (let k = 0; k < form.size; k++) miss = Math.max(miss, Math.abs(primalResidual[k] + form.side[k] * tau));
    return gain > 0 ? miss / gain : Infinity;
  }
}
