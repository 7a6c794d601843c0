import { Domain } from '../../../domain/domain.ts';
import { Propagation } from '../../../domain/propagation/propagation.ts';
import { constraintsOnly } from '../../../ir/constraints-only.ts';
import { evaluateTerms } from '../../../ir/evaluate.ts';
import type { Row } from '../../../ir/problem.ts';
import { workingTolerance } from '../../../numerics/tolerances/feasibility.ts';
import { NEARLY_WHOLE } from '../../../numerics/tolerances/heuristics.ts';
import type { HeuristicView } from '../../../search/contracts/heuristic.ts';
import { Neighbours } from '../../kit/neighbours.ts';
import type { TangentLp } from './tangent-lp.ts';

const MOST_ROUNDS = 12;
/** The LPs that follow are taken to gain this many times what the last one would from a trust region twice as wide. */
const OPTIMISM = 2;
const SHRINKAGE = 0.4;
/** Chance adds up to this much to a fraction, when a dive picks the largest. */
const NOISE = 0.3;

/** A point with all columns, whole where it must be. */
export interface Place {
  readonly x: Float64Array;
  readonly merit: number;
  /** The elastic rows that it misses by choice, and not by the error of a tangent. */
  readonly broken: readonly number[];
}

/** How far a move may go. */
export interface Leeway {
  /** It is given up unless it promises a merit below this. */
  readonly limit: number;
  /** Of the merit. */
  readonly accuracy: number;
  /** Of the first trust region, as a share of the widths. */
  readonly radius: number;
  /** A dive rounds up first from this fraction on. */
  readonly bias: number;
}

/** `blocked`: the rigid rows forbid it. */
export type Outcome = Place | 'worse' | 'blocked';

/** Goes from one choice of the integers to a near one: a short dive on the tangents, and successive LPs for the other columns. */
export class Moves {
  private readonly domain: Domain;
  private readonly propagation: Propagation;
  private readonly neighbours: Neighbours;
  private readonly trial: Float64Array;
  /** That of the last move that reached its limit. */
  private basis: Uint8Array | undefined = undefined;
  private solvesLeft: number = 0;
  private ownWork: number = 0;

  constructor(
    private readonly view: HeuristicView,
    private readonly model: TangentLp,
    rigid: Row[],
  ) {
    const { plain, context } = view;
    this.domain = new Domain(plain, workingTolerance(context.parameters));
    this.propagation = new Propagation(constraintsOnly({ ...plain, rows: rigid }), this.domain);
    this.neighbours = new Neighbours(plain);
    this.trial = new Float64Array(plain.terms.length);
  }

  get work(): number {
    return this.ownWork + this.model.work + this.propagation.work + this.neighbours.work;
  }

  /** Chooses all integers anew. */
  round(from: Float64Array, leeway: Leeway): Outcome {
    this.domain.undoTo(0);
    return this.complete(from, leeway, 3 * this.view.integers.length);
  }

  /** Keeps the integers. */
  settle(from: Float64Array, leeway: Leeway): Outcome {
    this.domain.undoTo(0);
    this.keepIntegers(from);
    return this.complete(from, leeway, 0);
  }

  /** Chooses about `count` integers around the seed anew, and the seed by one `step` from its value unless that is 0. */
  kick(from: Float64Array, seed: number, step: number, count: number, leeway: Leeway): Outcome {
    const { plain, random } = this.view;
    this.domain.undoTo(0);
    if (step !== 0 && !this.impose(seed, from[seed] + step, from[seed] + step)) return 'blocked';
    this.keepIntegers(
      from,
      this.neighbours.spread([seed], count, (column) => plain.integer[column], random),
    );
    return this.complete(from, leeway, 4 + count);
  }

  /** Keeps the integers, pushes a continuous column to that value, and lets go of it again. */
  shove(from: Float64Array, column: number, value: number, leeway: Leeway): Outcome {
    const { domain } = this;
    domain.undoTo(0);
    this.keepIntegers(from);
    const mark = domain.trailSize;
    const target = domain.clamp(column, value);
    if (target === from[column] || !this.impose(column, target, target)) return 'blocked';
    const radius = this.begin(from, leeway.radius, Infinity);
    domain.undoTo(mark);
    return typeof radius === 'number' ? this.descend(radius, leeway) : radius;
  }

  private impose(column: number, lower: number, upper: number): boolean {
    const { domain } = this;
    const mark = domain.trailSize;
    this.ownWork += 50;
    if (domain.impose(column, lower, upper) && this.propagation.propagate(mark, 1)) return true;
    domain.undoTo(mark);
    return false;
  }

  /** As far as propagation allows. Those above their lower bounds go first, as they say more. */
  private keepIntegers(from: Float64Array, free?: Uint8Array): void {
    const { integers, random, plain } = this.view;
    const first = Math.floor(random.next() * integers.length);
    for (const isRaised of [true, false])
      for (let k = 0; k < integers.length; k++) {
        const column = integers[(first + k) % integers.length];
        if (!free?.[column] && !this.domain.isFixed(column) && from[column] > plain.lower[column] === isRaised)
          this.impose(column, from[column], from[column]);
      }
  }

  private complete(from: Float64Array, leeway: Leeway, solves: number): Outcome {
    const radius = this.begin(from, leeway.radius, leeway.limit);
    if (typeof radius !== 'number') return radius;
    this.solvesLeft = solves;
    if (!this.dive(radius, leeway)) return 'worse';
    const { primal } = this.model.lp;
    for (const column of this.view.integers)
      if (!this.impose(column, Math.round(primal[column]), Math.round(primal[column]))) return 'blocked';
    return this.descend(radius, leeway);
  }

  /** Solves the first LP, with the tangents at the point of the domain that is nearest to `from`. Returns the radius that it took. */
  private begin(from: Float64Array, radius: number, limit: number): number | 'worse' | 'blocked' {
    const { view, model, domain, trial } = this;
    this.ownWork += 50 * trial.length;
    trial.set(from);
    if (!model.isConvex) {
      for (const column of view.integers) trial[column] = domain.clamp(column, from[column]);
      evaluateTerms(view.plain, trial);
      if (!trial.every(Number.isFinite)) trial.set(from);
      if (model.moveTo(trial) && this.basis) model.lp.setBasis(this.basis);
    }
    const outlook = this.solve(radius, limit);
    if (outlook !== 'blocked' || model.isConvex) return outlook ?? radius;
    return radius < 1 ? (this.solve(1, limit) ?? 1) : outlook;
  }

  /** Undefined if the LP promises a merit below the limit, or might with a wider trust region. */
  private solve(radius: number, limit: number): 'worse' | 'blocked' | undefined {
    const { model, domain } = this;
    const status = model.solve(domain, this.trial, radius, model.isConvex ? limit : Infinity);
    if (status !== 'optimal') return status === 'cutoff' ? 'worse' : 'blocked';
    return model.value - OPTIMISM * model.reserve(domain, radius) < limit ? undefined : 'worse';
  }

  /** From a solved LP, depth first to a whole point. */
  private dive(radius: number, leeway: Leeway): boolean {
    const { view, domain } = this;
    const { primal } = this.model.lp;
    let [chosen, best] = [-1, 0];
    for (const column of view.integers) {
      const fraction = primal[column] - Math.floor(primal[column]);
      const score = fraction > NEARLY_WHOLE && fraction < 1 - NEARLY_WHOLE ? fraction + NOISE * view.random.next() : 0;
      if (score > best) [chosen, best] = [column, score];
    }
    if (chosen < 0) return true;
    const below = Math.floor(primal[chosen]);
    const mark = domain.trailSize;
    for (const isUp of best > leeway.bias ? [true, false] : [false, true]) {
      if (this.solvesLeft-- <= 0 || view.context.shouldStop()) return false;
      const holds = isUp ? this.impose(chosen, below + 1, Infinity) : this.impose(chosen, -Infinity, below);
      if (holds && !this.solve(radius, leeway.limit) && this.dive(radius, leeway)) return true;
      domain.undoTo(mark);
    }
    return false;
  }

  /**
   * From a solved LP, with the integers fixed. It follows the LP's points whether their merit falls or not, so that each step mends the
   * error of the last. The trust region shrinks while that error outweighs what a wider one would gain.
   */
  private descend(firstRadius: number, { limit, accuracy }: Leeway): Outcome {
    const { view, model, domain, trial } = this;
    let best: Place | undefined;
    for (let round = 0, radius = firstRadius; round < MOST_ROUNDS; round++) {
      const { primal } = model.lp;
      const stride = model.strideFrom(trial);
      for (let column = 0; column < view.freeCount; column++) trial[column] = domain.clamp(column, primal[column]);
      evaluateTerms(view.plain, trial);
      const merit = model.meritAt(trial);
      if (!Number.isFinite(merit) || !trial.every(Number.isFinite)) break;
      if (merit < (best?.merit ?? limit)) best = { x: trial.slice(), merit, broken: model.brokenRows() };
      const [error, reserve] = [Math.abs(merit - model.value), model.reserve(domain, radius)];
      if (Math.max(error, reserve) < Math.max(accuracy, 0.1 * (merit - limit))) break;
      if (error > reserve) radius = SHRINKAGE * Math.min(radius, Math.max(stride, 0.1 * radius));
      else if (error < 0.3 * reserve) radius = Math.min(1, 2 * radius);
      model.cutAt(trial);
      model.moveTo(trial);
      if (this.solve(radius, limit)) break;
    }
    if (best && !model.isConvex) this.basis = model.lp.getBasis();
    return best ?? 'worse';
  }
}
