import { AT_LOWER, AT_UPPER, BASIC } from '../../../linalg/basis.ts';
import { compiledOrPlain } from '../../../linalg/heap.ts';
import { VECTOR_COST } from '../../../linalg/ldl/assembly-tree.ts';
import { NEGATIVE, POSITIVE, VANISHING } from '../../../linalg/ldl/minimum-degree.ts';
import { type LdlLimits, SparseLdl } from '../../../linalg/ldl/sparse-ldl.ts';
import {
  PATH_DIVERGED,
  PATH_DROPPED_PIVOT,
  PATH_MOST_REGULARISATION,
  PATH_NEAR,
  PATH_REGULARISATION,
} from '../../../numerics/tolerances/barrier.ts';
import { type BasicSolution, type PackedLp, sizeOf } from '../packed-lp.ts';
import { CentralPath } from './central-path.ts';
import { CompiledPath } from './compiled-path.ts';

const MOST_ITERATIONS = 300;
/** It gives up after so many iterations that do not lessen the error by a tenth: far from an optimum, and near one. */
const IDLE_WHILE_FAR = 25;
const IDLE_WHILE_NEAR = 3;
/** The share of the way to the boundary that a step goes. It is the larger after a good predictor. */
const LEAST_STEP_SHARE = 0.99;
const MOST_STEP_SHARE = 0.9995;
/** A step this long needs no corrector, and one that gains less than this factor is the last. */
const LONG_STEP = 0.9;
const WORTH_CORRECTING = 1.05;
/** The iterate's values and prices count as no smaller than this share of those that it started with. */
const LEAST_SCALE = 1e-3;
/** A step of its compiled loops takes this share of a unit of work, and an iteration has so many for each variable. */
const WORK_A_STEP = 0.4;
const STEPS_A_VARIABLE = 60;
/** About how many iterations an LP takes, and how many passes over the factors each. */
const USUAL_ITERATIONS = 24;
const USUAL_PASSES = 10;

/**
 * Mehrotra's predictor-corrector method with Gondzio's correctors, on the way to a vertex. It proves nothing and finds no rays, so it needs
 * neither the homogeneous embedding nor refined solutions, and takes steps of its own length in the primal and the dual.
 */
export class LpBarrier {
  private readonly ldl: SparseLdl;
  private built: CentralPath | undefined = undefined;
  private regularisation: number = PATH_REGULARISATION;
  private leastValue: number = 0;
  private leastPrice: number = 0;
  private ownWork: number = 0;

  /** The LP should be scaled. Its equations are ordered here, unless a solve would take more than about `mostWork`. */
  constructor(
    private readonly lp: PackedLp,
    mostWork: number,
    limits: LdlLimits,
  ) {
    const { columnCount, rowCount, start, index, value, lower, upper } = lp;
    const kinds = new Uint8Array(lower.length).fill(POSITIVE);
    const rows = new Int32Array(index.length);
    for (let i = 0, v = columnCount; i < rowCount; i++, v++) {
      kinds[v] = lower[v] === upper[v] ? VANISHING : NEGATIVE;
      for (let k = start[i]; k < start[i + 1]; k++) rows[k] = v;
    }
    const mostOperations = mostWork / (WORK_A_STEP * USUAL_ITERATIONS * VECTOR_COST);
    this.ldl = new SparseLdl(kinds, index, rows, { ...limits, mostOperations, pivoting: false });
    this.ldl.offDiagonal.set(value);
  }

  /** About what a solve will take. Infinite if the factors are beyond the limits. */
  get expectedWork(): number {
    const { ldl } = this;
    const each = VECTOR_COST * ldl.operations + ldl.fill * USUAL_PASSES + this.loopWork;
    return ldl.affordable ? WORK_A_STEP * USUAL_ITERATIONS * each : Infinity;
  }

  get work(): number {
    return WORK_A_STEP * (this.ownWork + this.ldl.work);
  }

  get hasIterate(): boolean {
    return this.leastValue > 0;
  }

  /** Of an iteration, but for its equations. */
  private get loopWork(): number {
    return STEPS_A_VARIABLE * this.lp.lower.length + 2 * this.lp.index.length;
  }

  private get path(): CentralPath {
    const { lp } = this;
    this.built ??= compiledOrPlain<CentralPath>(
      sizeOf(lp),
      () => new CompiledPath(lp),
      () => new CentralPath(lp),
    );
    return this.built;
  }

  private get valueScale(): number {
    return this.path.residuals.typicalValue + this.leastValue;
  }

  private get priceScale(): number {
    return this.path.residuals.typicalPrice + this.leastPrice;
  }

  /** True if the iterate ends near an optimum. `mayIterate` is asked before each iteration. */
  solve(tolerance: number, mayIterate: () => boolean): boolean {
    if (!this.ldl.affordable || !this.start()) return false;
    let [least, idle] = [Infinity, 0];
    for (let count = 0; ; count++) {
      this.path.measure();
      const { error } = this;
      if (error <= tolerance) return true;
      [least, idle] = error < 0.9 * least ? [error, 0] : [least, idle + 1];
      const growth = Math.max(this.valueScale / this.leastValue, this.priceScale / this.leastPrice);
      const isStuck = idle > (least < PATH_NEAR ? IDLE_WHILE_NEAR : IDLE_WHILE_FAR) || count === MOST_ITERATIONS;
      if (isStuck || !(LEAST_SCALE * growth < PATH_DIVERGED) || Number.isNaN(error)) return error < PATH_NEAR;
      if (!mayIterate() || !this.factor()) return false;
      this.advance();
    }
  }

  /** The iterate, where a variable rests on a bound if its multiplier outweighs its slack. The others are called basic. */
  get guess(): BasicSolution {
    const { point, lp } = this.path;
    const { variable, sign, isFixed, columnCount } = lp;
    const [values, prices] = [point.x.slice(), point.y.slice()];
    const statuses = new Uint8Array(values.length).fill(BASIC);
    const pressure = new Float64Array(values.length).fill(this.priceScale / this.valueScale);
    for (let k = 0; k < variable.length; k++) {
      const v = variable[k];
      if (v < columnCount) prices[v] += sign[k] * point.z[k];
      if (point.z[k] <= pressure[v] * point.s[k]) continue;
      pressure[v] = point.z[k] / point.s[k];
      statuses[v] = sign[k] > 0 ? AT_LOWER : AT_UPPER;
    }
    for (let v = 0; v < values.length; v++) if (isFixed[v] === 1) statuses[v] = AT_LOWER;
    return { values, prices, statuses };
  }

  /** Relative. The residuals have a tenth of the gap's weight, since the crossover takes them away. */
  private get error(): number {
    const { gap, objective, primalError, dualError } = this.path.residuals;
    const { valueScale, priceScale } = this;
    const size = Math.abs(objective) + LEAST_SCALE * valueScale * priceScale;
    return Math.max(gap / size, (0.1 * primalError) / valueScale, (0.1 * dualError) / priceScale);
  }

  private start(): boolean {
    const { path, ldl } = this;
    path.linearise(1, PATH_MOST_REGULARISATION);
    ldl.diagonal.set(path.diagonal);
    if (Number.isNaN(ldl.factorQuasiDefinite(0, PATH_DROPPED_PIVOT))) return false;
    path.aimAtStart(true);
    this.findTrial();
    path.step.takeFrom(path.trial);
    path.aimAtStart(false);
    this.findTrial();
    path.start();
    const least = (numbers: Float64Array): number => numbers.reduce((a, b) => Math.min(a, b), Number.MAX_VALUE);
    const { s, z } = path.point;
    this.leastValue = LEAST_SCALE * (s.length > 0 ? least(s) : 1);
    this.leastPrice = LEAST_SCALE * (z.length > 0 ? z[s.indexOf(least(s))] : 1);
    return true;
  }

  /** False on overflow, or after a stop. */
  private factor(): boolean {
    const { path, ldl } = this;
    const unit = this.priceScale / this.valueScale;
    for (; ; this.regularisation *= 10) {
      path.linearise(this.regularisation * unit, this.regularisation / unit);
      ldl.diagonal.set(path.diagonal);
      const replaced = ldl.factorQuasiDefinite(0, PATH_DROPPED_PIVOT);
      if (!(replaced > 0 && this.regularisation < PATH_MOST_REGULARISATION)) return !Number.isNaN(replaced);
    }
  }

  private findTrial(): void {
    const { path } = this;
    this.ldl.solve(path.rhs, path.trial.x);
    path.expand();
  }

  private advance(): void {
    const { path } = this;
    const { step, trial, residuals } = path;
    path.aimAt(0, 0);
    this.findTrial();
    step.takeFrom(trial);
    const left = path.gapAfter(Math.min(1, step.primalRoom), Math.min(1, step.dualRoom)) / residuals.gap || 0;
    const target = (Math.min(1, left) ** 3 * residuals.gap) / Math.max(1, path.lp.boundCount);
    path.aimAt(target, 1);
    this.findTrial();
    step.takeFrom(trial);
    this.recentre(target);
    const share = Math.min(MOST_STEP_SHARE, Math.max(LEAST_STEP_SHARE, 1 - left));
    path.move(Math.min(1, share * step.primalRoom), Math.min(1, share * step.dualRoom));
    this.ownWork += this.loopWork;
  }

  /** The dearer a factorisation is beside a solve, the more correctors are tried. */
  private recentre(target: number): void {
    const { path, ldl, lp } = this;
    const { step, trial } = path;
    const density = ldl.operations / (ldl.fill + 4 * lp.lower.length);
    for (let left = density < 30 ? 2 : density < 100 ? 3 : 5; left > 0; left--) {
      const [primal, dual] = [Math.min(1, step.primalRoom), Math.min(1, step.dualRoom)];
      if (Math.min(primal, dual) > LONG_STEP) return;
      path.aimAtCentre(Math.min(1, 1.5 * primal + 0.1), Math.min(1, 1.5 * dual + 0.1), target);
      this.findTrial();
      const gain = (Math.min(1, trial.primalRoom) * Math.min(1, trial.dualRoom)) / (primal * dual);
      if (gain > 1) step.takeFrom(trial);
      if (!(gain > WORTH_CORRECTING)) return;
    }
  }
}
