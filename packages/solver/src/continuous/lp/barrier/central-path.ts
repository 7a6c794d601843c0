import { PATH_DROPPED_PIVOT } from '../../../numerics/tolerances/barrier.ts';
import { addMultiple } from '../../../numerics/vectors.ts';
import type { PackedLp } from '../packed-lp.ts';
import { PathLp } from './path-lp.ts';
import { PathPoint } from './path-point.ts';
import { Residuals } from './residuals.ts';

/** Gondzio's correctors bring each product of a slack and its multiplier to within this factor of the target. */
const NEIGHBOURHOOD = 10;
/** A bound this many times further off than is typical starts with a small multiplier, so that it does not set mu. */
const FAR_BOUND = 10;

/**
 * The barrier's iterate, and its loops over vectors. With the bounds and the rows' variables eliminated, Newton's equations are
 * D dx - A'dy = g on the columns and A dx + dy / D = h on the rows, where D is a variable's sum of z / s. The caller solves them.
 */
export class CentralPath {
  readonly lp: PathLp;
  readonly point: PathPoint;
  readonly step: PathPoint;
  /** The caller writes each solution into its `x`. */
  readonly trial: PathPoint;
  readonly residuals: Residuals;
  /** Of the equations, by variable. */
  readonly diagonal: Float64Array;
  readonly rhs: Float64Array;
  /** For the rows: 1 / D, and g. */
  private readonly give: Float64Array;
  private readonly pull: Float64Array;
  /** By bound: the change that is wanted of s z. */
  private readonly aim: Float64Array;
  private readonly inverseS: Float64Array;
  private readonly inverseZ: Float64Array;

  constructor(packed: PackedLp) {
    this.lp = new PathLp(packed);
    this.point = new PathPoint(this.lp);
    this.step = new PathPoint(this.lp);
    this.trial = new PathPoint(this.lp);
    this.residuals = new Residuals(this.lp);
    const { variableCount, boundCount } = this.lp;
    this.diagonal = new Float64Array(variableCount);
    this.rhs = new Float64Array(variableCount);
    this.give = new Float64Array(variableCount);
    this.pull = new Float64Array(variableCount);
    this.aim = new Float64Array(boundCount);
    this.inverseS = new Float64Array(boundCount);
    this.inverseZ = new Float64Array(boundCount);
    for (let v = 0; v < variableCount; v++) this.point.x[v] = Math.max(packed.lower[v], Math.min(packed.upper[v], 0));
    this.point.s.fill(1);
    this.point.z.fill(1);
  }

  /** @compiled */
  measure(): void {
    this.residuals.measure(this.point);
  }

  /** Writes the diagonal, with proximal terms of these weights on x and y (Friedlander and Orban). @compiled */
  linearise(onValues: number, onPrices: number): void {
    const { inverseS, inverseZ, diagonal, give } = this;
    const { s, z } = this.point;
    const { variable, isFixed, columnCount, variableCount, boundCount } = this.lp;
    diagonal.fill(onValues);
    for (let k = 0; k < boundCount; k++) {
      const inverse = 1 / (s[k] * z[k]);
      inverseS[k] = z[k] * inverse;
      inverseZ[k] = s[k] * inverse;
      diagonal[variable[k]] += z[k] * inverseS[k];
    }
    for (let j = 0; j < columnCount; j++) if (isFixed[j] === 1) diagonal[j] = PATH_DROPPED_PIVOT;
    for (let v = columnCount; v < variableCount; v++) {
      give[v] = (1 - isFixed[v]) / diagonal[v];
      diagonal[v] = -give[v] - onPrices;
    }
  }

  /** The right side for the shortest step that meets the rows, or else for the least multipliers that meet the costs. @compiled */
  aimAtStart(isPrimal: boolean): void {
    const { residuals, point } = this;
    point.z.fill(0);
    residuals.measure(point);
    point.z.fill(1);
    residuals.miss.fill(0);
    if (isPrimal) residuals.dual.fill(0);
    else residuals.primal.fill(0);
    this.reduce();
  }

  /** From those two steps, the one accepted and the other on trial, well into the interior (Mehrotra). @compiled */
  start(): void {
    const { x, s, z } = this.point;
    const { cost, variable, sign, side, columnCount, variableCount, boundCount } = this.lp;
    let values = 0;
    let costs = 0;
    for (let v = 0; v < variableCount; v++) {
      x[v] += this.step.x[v];
      values += x[v] * x[v];
    }
    for (let j = 0; j < columnCount; j++) costs += cost[j] * cost[j];
    this.point.y.set(this.trial.y);
    let slackShift = Math.sqrt(values / variableCount);
    let multiplierShift = costs > 0 ? Math.sqrt(costs / columnCount) : 1;
    let slacks = 0;
    for (let k = 0; k < boundCount; k++) {
      s[k] = sign[k] * x[variable[k]] - side[k];
      z[k] = this.trial.z[k];
      slacks += Math.abs(s[k]);
      slackShift = Math.max(slackShift, -1.5 * s[k]);
      multiplierShift = Math.max(multiplierShift, -1.5 * z[k]);
    }
    slackShift = slacks > 0 ? Math.max(slackShift, slacks / boundCount) : 1;
    for (let k = 0; k < boundCount; k++) {
      s[k] = Math.max(s[k], 0) + slackShift;
      z[k] = (Math.max(z[k], 0) + multiplierShift) * Math.min(1, (FAR_BOUND * slackShift) / s[k]);
    }
  }

  /** The right side that takes every product to `target`, with that share of the accepted step's term of second order. @compiled */
  aimAt(target: number, share: number): void {
    const { s, z } = this.point;
    const { s: ds, z: dz } = this.step;
    const { aim } = this;
    for (let k = 0, count = this.lp.boundCount; k < count; k++) aim[k] = target - s[k] * z[k] - share * ds[k] * dz[k];
    this.reduce();
  }

  /** The last right side, corrected for the products that would lie far from `target` after such a step. @compiled */
  aimAtCentre(primalLength: number, dualLength: number, target: number): void {
    const { s, z } = this.point;
    const { s: ds, z: dz } = this.step;
    const { aim } = this;
    const low = target / NEIGHBOURHOOD;
    const high = target * NEIGHBOURHOOD;
    for (let k = 0, count = this.lp.boundCount; k < count; k++) {
      const product = (s[k] + primalLength * ds[k]) * (z[k] + dualLength * dz[k]);
      // Without branches: (t + |t|) / 2 is the positive part of t.
      const shortfall = low - product;
      const excess = product - high;
      const farExcess = excess - high;
      aim[k] += 0.5 * (shortfall + Math.abs(shortfall));
      aim[k] -= 0.5 * (excess + Math.abs(excess) - (farExcess + Math.abs(farExcess)));
    }
    this.reduce();
  }

  /** Makes the trial step whole, from the solution. @compiled */
  expand(): void {
    const { inverseS, inverseZ, aim, pull, give, trial } = this;
    const { x: dx, y: dy, s: ds, z: dz } = trial;
    const { z } = this.point;
    const { miss } = this.residuals;
    const { variable, sign, columnCount, variableCount, boundCount } = this.lp;
    for (let v = columnCount; v < variableCount; v++) {
      dy[v] = -dx[v];
      dx[v] = (pull[v] + dx[v]) * give[v];
    }
    let primalFall = -0.5;
    let dualFall = -0.5;
    for (let k = 0; k < boundCount; k++) {
      const ofSlack = sign[k] * dx[variable[k]] + miss[k];
      const ofMultiplier = (aim[k] - z[k] * ofSlack) * inverseS[k];
      ds[k] = ofSlack;
      dz[k] = ofMultiplier;
      if (ofSlack * inverseS[k] < primalFall) primalFall = ofSlack * inverseS[k];
      if (ofMultiplier * inverseZ[k] < dualFall) dualFall = ofMultiplier * inverseZ[k];
    }
    trial.primalRoom = -1 / primalFall;
    trial.dualRoom = -1 / dualFall;
  }

  /** @compiled */
  gapAfter(primalLength: number, dualLength: number): number {
    const { s, z } = this.point;
    const { s: ds, z: dz } = this.step;
    let gap = 0;
    for (let k = 0, count = this.lp.boundCount; k < count; k++)
      gap += (s[k] + primalLength * ds[k]) * (z[k] + dualLength * dz[k]);
    return gap;
  }

  /** @compiled */
  move(primalLength: number, dualLength: number): void {
    const { point, step } = this;
    addMultiple(point.x, primalLength, step.x);
    addMultiple(point.s, primalLength, step.s);
    addMultiple(point.y, dualLength, step.y);
    addMultiple(point.z, dualLength, step.z);
  }

  private reduce(): void {
    const { inverseS, aim, pull, give, rhs } = this;
    const { z } = this.point;
    const { primal, dual, miss } = this.residuals;
    const { variable, sign, columnCount, variableCount, boundCount } = this.lp;
    for (let v = 0; v < variableCount; v++) rhs[v] = -dual[v];
    for (let k = 0; k < boundCount; k++) rhs[variable[k]] += sign[k] * (aim[k] - z[k] * miss[k]) * inverseS[k];
    for (let v = columnCount; v < variableCount; v++) {
      pull[v] = rhs[v];
      rhs[v] = primal[v] + rhs[v] * give[v];
    }
  }
}
