import { NEGATIVE, POSITIVE, VANISHING } from '../../linalg/ldl/minimum-degree.ts';
import { type LdlOptions, SparseLdl } from '../../linalg/ldl/sparse-ldl.ts';
import {
  DUAL_REGULARISATION,
  FIRST_INERTIA_SHIFT,
  LARGEST_DUAL_SHIFT,
  LEAST_INERTIA_SHIFT,
  LEAST_NATURAL_SIZE,
  LEAST_SCALED_SHIFT,
  NEWTON_ACCURACY,
  PRIMAL_REGULARISATION,
  PROBE_ACCURACY,
  UNPIVOTED_ACCURACY,
} from '../../numerics/tolerances/local-solver.ts';
import type { SmoothProgram } from './smooth-program.ts';

/** The work of a step, however small the problem. */
const OVERHEAD = 2000;
const LARGEST_SHIFT = 1e20;
/** A larger scaled shift came of a pole or a wild multiplier, and is soon out of date. */
const HUGE_SHIFT = 1e5;
const REFINEMENTS = 3;
/** Each time that factors without pivots fail, this many times as many factorisations pivot before they are tried again. */
const PIVOTING_GROWTH = 3;

/**
 * The linear system of every step, over the unknowns, slacks and multipliers:
 *
 *     (H + Wx) dx + J' dy = -gx,    Ws ds - dy = -gs,    J dx - ds - softness R² dy = -r.
 *
 * The slacks are eliminated, and H is shifted until the matrix has the inertia of a minimum. Nothing is ever scaled; instead
 * every threshold is stated in units of `scale`, which can so follow the iterates. Under fixed scales nothing is regularised until
 * the inertia asks for it.
 *
 * A system that may pivot first tries to do without, since most matrices allow that, and checks such factors by a solve.
 */
export class NewtonSystem {
  /** Inputs of `factor` and `solve`: W and g over unknowns and slacks, and r over rows. */
  readonly weight: Float64Array;
  readonly slope: Float64Array;
  readonly residual: Float64Array;
  /** Outputs of `solve`: (dx, ds) and dy. */
  readonly step: Float64Array;
  readonly multiplierStep: Float64Array;
  /** A natural step in each unknown, and R: the most that one such step changes each row. */
  readonly size: Float64Array;
  /** The most that one natural step changes the objective. */
  objectiveSize: number = 1;
  /** The units of shifts and of the filter: the sizes themselves, or scales that are fixed. */
  scale: Float64Array;
  private fixedObjectiveScale: number | undefined = undefined;
  /** What the last factorisation added to H, in scaled units. */
  shift: number = 0;
  /** The relative residual of the last solve. */
  error: number = 0;
  private lastShift: number = 0;
  private unit: number = 1;
  private countedWork: number = 0;
  /** The present factors are without the pivots that they may have. */
  private isUnpivoted: boolean = false;
  private pivotingTurns: number = 1;
  private pivotingTurnsLeft: number = 0;
  /** Repeats the last call of `factor`. */
  private factorAgain: () => boolean = () => false;
  private readonly ldl: SparseLdl;
  private readonly savedMultiplierStep: Float64Array;
  private readonly savedStep: Float64Array;
  private readonly room: Float64Array;
  private readonly rhs: Float64Array;
  private readonly solution: Float64Array;
  private readonly correction: Float64Array;

  constructor(
    private readonly program: SmoothProgram,
    readonly options: LdlOptions,
  ) {
    const { n, m, hessianFirst, hessianSecond, jacobianStart, jacobianUnknown } = program;
    const kinds = new Uint8Array(n + m).fill(POSITIVE);
    const first = new Int32Array(hessianFirst.length + jacobianUnknown.length);
    const second = new Int32Array(first.length);
    first.set(hessianFirst);
    second.set(hessianSecond);
    first.set(jacobianUnknown, hessianFirst.length);
    for (let i = 0; i < m; i++) {
      kinds[n + i] = program.isEquality[i] === 1 ? VANISHING : NEGATIVE;
      second.fill(n + i, hessianFirst.length + jacobianStart[i], hessianFirst.length + jacobianStart[i + 1]);
    }
    this.ldl = new SparseLdl(kinds, first, second, options);
    program.work += 30 * (n + m + first.length);
    this.weight = new Float64Array(n + m);
    this.slope = new Float64Array(n + m);
    this.residual = new Float64Array(m);
    this.step = new Float64Array(n + m);
    this.multiplierStep = new Float64Array(m);
    this.size = new Float64Array(n + m);
    this.scale = this.size;
    this.savedMultiplierStep = new Float64Array(m);
    this.savedStep = new Float64Array(n + m);
    this.room = new Float64Array(n);
    this.rhs = new Float64Array(n + m);
    this.solution = new Float64Array(n + m);
    this.correction = new Float64Array(n + m);
  }

  get objectiveScale(): number {
    return this.fixedObjectiveScale ?? this.objectiveSize;
  }

  get hasFixedScales(): boolean {
    return this.fixedObjectiveScale !== undefined;
  }

  followSizes(): void {
    this.scale = this.size;
    this.fixedObjectiveScale = undefined;
  }

  fixScales(scale: Float64Array, objectiveScale: number): void {
    this.scale = scale;
    this.fixedObjectiveScale = objectiveScale;
    this.pivotingTurns = 1;
    this.pivotingTurnsLeft = 0;
  }

  /** Forgets the shifts that earlier factorisations needed. */
  reset(): void {
    this.shift = this.lastShift = 0;
  }

  /**
   * Sets the sizes at x, where the program has been differentiated. A slope that grows without end towards a bound, as a root's
   * does, says nothing of a function's size: so, unless `afresh`, an unknown can raise a size only as far as it has room to move.
   */
  measure(x: Float64Array, afresh: boolean): void {
    const { n, m, lower, upper, activity, gradient, jacobian, jacobianStart, jacobianUnknown } = this.program;
    const { size, room } = this;
    let objectiveSize = 0;
    for (let j = 0; j < n; j++) {
      size[j] = Math.min(upper[j] - lower[j], Math.max(1, Math.abs(x[j])));
      room[j] = afresh ? size[j] : Math.min(size[j], 100 * Math.min(x[j] - lower[j], upper[j] - x[j]));
      const slope = Math.abs(gradient[j]);
      objectiveSize = Math.max(objectiveSize, slope * room[j], Math.min(slope * size[j], this.objectiveSize));
    }
    this.objectiveSize = Math.max(objectiveSize, LEAST_NATURAL_SIZE);
    for (let i = 0; i < m; i++) {
      // A violated row whose gradient vanishes is not thereby a small one.
      const violation = Math.max(lower[n + i] - activity[i], activity[i] - upper[n + i]);
      let largest = Math.max(LEAST_NATURAL_SIZE, 0.1 * violation);
      for (let k = jacobianStart[i]; k < jacobianStart[i + 1]; k++) {
        const j = jacobianUnknown[k];
        const slope = Math.abs(jacobian[k]);
        if (slope * size[j] > largest)
          largest = Math.max(largest, slope * room[j], Math.min(slope * size[j], size[n + i]));
      }
      size[n + i] = largest;
    }
    this.program.work += 2 * jacobian.length + 4 * n;
  }

  /**
   * Factors with a shift of at least `leastShift`. `unit` is the size of the function being minimised; without `curved`, H is
   * zero. False if no shift helps.
   */
  factor(
    curved: boolean,
    unit: number,
    softness: number,
    leastShift: number,
    mostShift: number = LARGEST_SHIFT,
  ): boolean {
    const { program, ldl, scale: size, weight, hasFixedScales } = this;
    const { n, m, hessian, isEquality } = program;
    if (!ldl.affordable) return false;
    this.unit = unit;
    this.factorAgain = () => this.factor(curved, unit, softness, leastShift, mostShift);
    this.isUnpivoted = this.options.pivoting === true && ldl.skipPivots(this.pivotingTurnsLeft-- <= 0);
    program.work += OVERHEAD;
    for (let e = n; e < hessian.length; e++) ldl.offDiagonal[e - n] = curved ? hessian[e] : 0;
    ldl.offDiagonal.set(program.jacobian, hessian.length - n);
    let shift = leastShift;
    let dualShift = hasFixedScales ? 0 : DUAL_REGULARISATION;
    const regularisation = hasFixedScales ? 0 : PRIMAL_REGULARISATION;
    while (shift <= mostShift) {
      // Negative diagonal entries go first: one steep concave term would else force a shift that stops every other unknown.
      const concavity = hasFixedScales ? 1 : Math.max(0, 1 - 1e4 * (shift - leastShift));
      for (let j = 0; j < n; j++) {
        const curvature = curved ? hessian[j] : 0;
        ldl.diagonal[j] =
          (curvature < 0 ? concavity * curvature : curvature) +
          weight[j] +
          ((regularisation + shift) * unit) / (size[j] * size[j]);
      }
      for (let i = 0; i < m; i++) {
        const give = (softness + dualShift / unit) * size[n + i] * size[n + i];
        ldl.diagonal[n + i] = -give - (isEquality[i] === 1 ? 0 : 1 / weight[n + i]);
      }
      let excess = ldl.factor();
      // The step's own solve checks factors that are kept, unless they are only asked for their inertia.
      if (this.isUnpivoted && (excess !== 0 || shift === mostShift) && !(excess >= 0 && this.passesProbe())) {
        this.turnToPivots();
        excess = ldl.factor();
      }
      this.countWork(6 * (n + m));
      if (Number.isNaN(excess) && this.options.shouldStop?.()) return false;
      if (excess === 0) {
        this.shift = shift;
        if (shift > leastShift) this.lastShift = shift;
        return true;
      }
      // Too few negative pivots can only come of rounding, in rows that depend on each other.
      if (excess < 0 && dualShift < LARGEST_DUAL_SHIFT) dualShift = Math.max(DUAL_REGULARISATION, 100 * dualShift);
      else shift = this.shiftAfter(shift);
    }
    return false;
  }

  solve(): void {
    const { program, rhs, solution, weight, slope, step } = this;
    const { n, m, isEquality } = program;
    for (let j = 0; j < n; j++) rhs[j] = -slope[j];
    for (let i = 0; i < m; i++)
      rhs[n + i] = -this.residual[i] - (isEquality[i] === 1 ? 0 : slope[n + i] / weight[n + i]);
    this.error = this.solveRefined(NEWTON_ACCURACY);
    if (this.isUnpivoted && !(this.error <= UNPIVOTED_ACCURACY)) {
      this.turnToPivots();
      if (this.factorAgain()) this.error = this.solveRefined(NEWTON_ACCURACY);
    }
    for (let j = 0; j < n; j++) step[j] = solution[j];
    for (let i = 0; i < m; i++) {
      this.multiplierStep[i] = solution[n + i];
      step[n + i] = isEquality[i] === 1 ? 0 : (solution[n + i] - slope[n + i]) / weight[n + i];
    }
  }

  /** Keeps one step, in case a correction of it comes to nothing. */
  saveStep(): void {
    this.savedMultiplierStep.set(this.multiplierStep);
    this.savedStep.set(this.step);
  }

  restoreStep(): void {
    this.step.set(this.savedStep);
    this.multiplierStep.set(this.savedMultiplierStep);
  }

  pivotMoreStrictly(): boolean {
    return this.ldl.pivotMoreStrictly();
  }

  /** From `rhs` to `solution`. Returns the relative residual. */
  private solveRefined(accuracy: number): number {
    const { ldl, rhs, solution, correction } = this;
    ldl.solve(rhs, solution);
    const whole = this.norm(rhs);
    let error = whole;
    for (let round = 0; round < REFINEMENTS; round++) {
      this.countWork(2 * rhs.length);
      ldl.residual(rhs, solution, correction);
      const previous = error;
      error = this.norm(correction);
      if (error <= accuracy * whole || (round > 0 && !(error < 0.5 * previous))) break;
      ldl.solve(correction, correction);
      for (let k = 0; k < rhs.length; k++) solution[k] += correction[k];
    }
    return whole === 0 ? 0 : error / whole;
  }

  /** Whether the factors solve for a right side that is of natural size in every entry. */
  private passesProbe(): boolean {
    const { rhs, size, unit } = this;
    const { n } = this.program;
    for (let k = 0; k < rhs.length; k++) rhs[k] = k < n ? unit / size[k] : size[k];
    return this.solveRefined(PROBE_ACCURACY) <= PROBE_ACCURACY;
  }

  private turnToPivots(): void {
    this.isUnpivoted = this.ldl.skipPivots(false);
    this.pivotingTurnsLeft = this.pivotingTurns;
    this.pivotingTurns *= PIVOTING_GROWTH;
  }

  /** The next to try: a little less than what served last time, and from there up by ever larger leaps. */
  private shiftAfter(shift: number): number {
    const { lastShift, hasFixedScales } = this;
    if (lastShift === 0) return Math.max(FIRST_INERTIA_SHIFT, (hasFixedScales ? 100 : 30) * shift);
    if (!hasFixedScales) return Math.max(lastShift / 3, 6 * shift, LEAST_INERTIA_SHIFT);
    const decay = lastShift > HUGE_SHIFT ? 20 : 3;
    return Math.max(lastShift / decay, (shift > 1e5 * lastShift ? 100 : 8) * shift, LEAST_SCALED_SHIFT);
  }

  private countWork(own: number): void {
    this.program.work += own + this.ldl.work - this.countedWork;
    this.countedWork = this.ldl.work;
  }

  private norm(vector: Float64Array): number {
    const { n, m } = this.program;
    let dual = 0;
    let primal = 0;
    for (let j = 0; j < n; j++) dual += Math.abs(vector[j]) * this.size[j];
    for (let k = n; k < n + m; k++) primal += Math.abs(vector[k]) / this.size[k];
    return primal + dual / this.unit;
  }
}
