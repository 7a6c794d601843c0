import type { LdlLimits } from '../../linalg/ldl/sparse-ldl.ts';
import { NEWTON_ERROR, SHORTEST_STEP } from '../../numerics/tolerances/barrier.ts';
import { addMultiple, dotOf, largestOf } from '../../numerics/vectors.ts';
import { Embedded, Iterate } from './iterate.ts';
import { Newton } from './newton.ts';
import type { StandardForm } from './standard-form.ts';
import { findStart } from './start.ts';

/** The share of the way to the boundary that a step goes. */
const STEP_SHARE = 0.99;
/**
 * After a short predictor Mehrotra's rule all but stops the fall of mu. Without cones it pays to cap that (Andersen), as the correctors
 * keep the iterate central. Among cones nothing else does.
 */
const MOST_CENTRING = 0.25;
/** Among cones, a step shorter than this is sought again, nearer to the central path. */
const SHORT_STEP = 0.1;
/** A corrector is tried for each time that the factorisation costs this many multiply-adds for each entry of the factors. */
const DENSITY_A_CORRECTOR = 15;
const MOST_CORRECTORS = 3;

/** Mehrotra's predictor-corrector method on the homogeneous embedding of a conic program (Goulart and Chen). It proves nothing. */
export class InteriorPoint {
  readonly iterate: Iterate;
  readonly newton: Newton;
  private readonly degree: number;
  /** With the iterate itself, this is how x and z answer to a relative change of tau. */
  private readonly withTau: Embedded;
  private step: Embedded;
  private spare: Embedded;
  private readonly target: Float64Array;
  private readonly misses: Float64Array;
  private dualError: number = 0;
  private primalError: number = 0;
  private tauDivisor: number = 1;

  constructor(
    readonly form: StandardForm,
    limits: LdlLimits,
  ) {
    this.iterate = new Iterate(form);
    this.newton = new Newton(form, this.iterate, limits);
    this.degree = this.newton.groups.reduce((sum, group) => sum + group.degree, 1);
    this.withTau = new Embedded(form);
    this.step = new Embedded(form);
    this.spare = new Embedded(form);
    this.misses = new Float64Array(form.firstEquality);
    this.target = new Float64Array(form.size);
  }

  get mu(): number {
    const { products, tau, kappa } = this.iterate;
    return (products + tau * kappa) / this.degree;
  }

  start(): boolean {
    return this.newton.kkt.ldl.affordable && findStart(this.form, this.iterate, this.newton, this.step);
  }

  /** One iteration, with the factors of the present iterate. Returns the step's length, which is 0 if it found none. */
  advance(onlyCentres: boolean): number {
    const { iterate, target, mu } = this;
    const { x, z } = iterate;
    // An error e in a residual moves the gap by x'e or z'e.
    this.dualError = NEWTON_ERROR * Math.max(iterate.dualError, mu / (iterate.tau + largestOf(x)));
    this.primalError = NEWTON_ERROR * Math.max(iterate.primalError, mu / (iterate.tau + largestOf(z)));
    this.aimAtZero(2);
    if (!this.newton.solve(1, target, this.withTau, this.dualError, this.primalError)) return 0;
    // A check costs half as much as its solve, and the other right sides are like this one.
    if (this.newton.kkt.isAccurate) this.dualError = this.primalError = Infinity;
    this.tauDivisor = this.degree * mu - this.alongResiduals(this.withTau);

    const room = onlyCentres ? this.correct(1, 0) : this.predictAndCorrect();
    const length = Math.min(1, STEP_SHARE * room);
    if (!(length > SHORTEST_STEP)) return 0;

    const { step } = this;
    addMultiple(x, length, step.x);
    addMultiple(iterate.s, length, step.s);
    addMultiple(z, length, step.z);
    iterate.tau += length * step.tau;
    iterate.kappa += length * step.kappa;
    iterate.measure();
    this.newton.kkt.rebalance();
    return length;
  }

  private predictAndCorrect(): number {
    this.aimAtZero(1);
    const predicted = Math.min(1, this.findStep(1, -this.iterate.kappa, this.spare, Infinity));
    const isCurved = this.newton.groups.length > 1;
    const centring = Math.min(isCurved ? 1 : MOST_CENTRING, (1 - predicted) ** 2) * (1 - predicted);
    // After a short predictor, its second-order term is no guide.
    const room = this.correct(centring, Math.min(1, 10 * predicted) ** 2);
    return room < SHORT_STEP && isCurved ? this.correct(Math.max(centring, 0.5), 0) : this.recentre(centring, room);
  }

  private aimAtZero(times: number): void {
    const { target } = this;
    const { s } = this.iterate;
    for (let k = 0; k < s.length; k++) target[k] = -times * s[k];
  }

  private alongResiduals({ x, z }: Embedded): number {
    return dotOf(x, this.iterate.dualResidual) + dotOf(z, this.iterate.primalResidual);
  }

  /** From the predictor in `spare`, the step toward `centring` times mu. Returns its room. */
  private correct(centring: number, trust: number): number {
    const { iterate, spare } = this;
    const mu = centring * this.mu;
    for (const group of this.newton.groups) group.aim(iterate, spare, mu, trust, this.target);
    return this.findStep(1 - centring, (mu - trust * spare.tau * spare.kappa) / iterate.tau - iterate.kappa, this.step);
  }

  /** Gondzio's correctors, where a solve is cheap beside a factorisation or the step is short. Returns the room of the best step. */
  private recentre(centring: number, first: number): number {
    const { iterate, newton } = this;
    const { operations, fill } = newton.kkt.ldl;
    const cheap = operations / (fill + this.form.size) / DENSITY_A_CORRECTOR;
    const forKappa = this.step.kappa + (iterate.kappa * this.step.tau) / iterate.tau;
    let room = first;
    for (let done = 1; done <= MOST_CORRECTORS && newton.bounds.degree > 0; done++) {
      if (room >= (done <= cheap ? 0.9 : done < MOST_CORRECTORS ? 0.5 : 0)) break;
      // They move only the products of bounds, which gains nothing where a cone ends the step.
      if (newton.groups.length > 1 && newton.bounds.room(iterate, this.step, 1) > room) break;
      newton.bounds.recentre(iterate, this.step, Math.min(1, 1.5 * room + 0.1), centring * this.mu, this.target);
      const better = this.findStep(1 - centring, forKappa, this.spare);
      if (!(better > 1.01 * room)) break;
      [this.step, this.spare, room] = [this.spare, this.step, better];
    }
    return room;
  }

  /**
   * The step for `target`, with dkappa + kappa dtau / tau = `forKappa`, and its room. The change of tau is found from products that
   * are all as small as mu, where the textbook's formula takes the difference of the two objectives.
   */
  private findStep(share: number, forKappa: number, step: Embedded, laxity: number = 1): number {
    const { iterate, target, newton } = this;
    if (!newton.solve(share, target, step, laxity * this.dualError, laxity * this.primalError)) return 0;
    const aimed = share * this.degree * this.mu + iterate.tau * forKappa + dotOf(target, iterate.z);
    const growth = (aimed + this.alongResiduals(step)) / this.tauDivisor;
    if (!Number.isFinite(growth)) return 0;
    this.beginWithTau(step, growth);
    for (const group of newton.groups) group.subtractScaled(step.z, step.s);
    this.endWithTau(step, growth);
    step.tau = growth * iterate.tau;
    step.kappa = forKappa - growth * iterate.kappa;
    if (laxity < Infinity) newton.round?.correctAlongBoundary(this.missesOfRows(share, step), step.s);

    let room = 1 / Math.max(STEP_SHARE, -growth, -step.kappa / iterate.kappa);
    for (const group of newton.groups) room = group.room(iterate, step, room);
    return room;
  }

  /** Adds to the step what a relative change of tau brings with it, as far as the cones' scaling applies to that. */
  private beginWithTau({ s, z }: Embedded, growth: number): void {
    const { target, withTau, iterate } = this;
    for (let k = 0; k < z.length; k++) {
      z[k] += growth * withTau.z[k];
      s[k] = target[k] - growth * iterate.s[k];
    }
  }

  private endWithTau({ x, z }: Embedded, growth: number): void {
    const { withTau, iterate } = this;
    addMultiple(z, growth, iterate.z);
    for (let j = 0; j < x.length; j++) x[j] = x[j] + growth * withTau.x[j] + growth * iterate.x[j];
  }

  /** By entry of a cone: what the step of its slack lacks of the one that its row asks for. */
  private missesOfRows(share: number, { x, s, tau }: Embedded): Float64Array {
    const { misses, form } = this;
    const { start, index, value } = form.program;
    const { primalResidual } = this.iterate;
    for (let i = 0; i < misses.length; i++) {
      let change = share * primalResidual[i] - form.side[i] * tau;
      for (let k = start[i], end = start[i + 1]; k < end; k++) change += value[k] * x[index[k]];
      misses[i] = change - s[i];
    }
    return misses;
  }
}
