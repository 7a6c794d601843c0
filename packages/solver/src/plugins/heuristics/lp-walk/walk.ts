import { costAt, evaluateTerms } from '../../../ir/evaluate.ts';
import { LEAST_DRAW, WALK_ACCURACY } from '../../../numerics/tolerances/heuristics.ts';
import type { HeuristicView } from '../../../search/contracts/heuristic.ts';
import type { LocalSolves } from '../../kit/local-solves.ts';
import { splitRows } from './elastic-rows.ts';
import { type Leeway, Moves, type Outcome, type Place } from './moves.ts';
import { Prices } from './prices.ts';
import { Roulette } from './roulette.ts';
import { TangentLp } from './tangent-lp.ts';

/** The steps of the first cycle for each integer, and the growth from one cycle to the next. */
const FIRST_CYCLE = 4;
const LEAST_CYCLE = 100;
const CYCLE_GROWTH = 1.2;
/** The share of the uphill moves that a cycle takes at first lies between these, and falls by the third until its end. */
const HEAT = { least: 0.06, most: 0.4, cooling: 0.05 };
/** From this share of a cycle on, the walk settles: prices no longer fall, and the temperature does. */
const SETTLING = 0.75;
/** A smaller change, as a share of the temperature, is neither up nor down. */
const LEVEL = 0.2;
/** The prices are reviewed after this many steps. They fall more slowly while there is no solution. */
const REVIEW = 10;
const FALL = { solved: 0.95, unsolved: 0.995 };
/** The reviews for which a cycle may stay among points that break rows. */
const LEASH = { least: 8, most: 128 };
/** A record is polished once it has stood for this many steps. */
const POLISH_DELAY = 30;
/** The walk leaves its place for a solution of others that is better by this share than all it knew. */
const NEWS = 1e-3;
/** Of the cycles, this share start from a rounding of the relaxation, and not from the incumbent. */
const FRESH_SHARE = 0.4;

/** The point's free columns, with the others computed from them. */
export function completed({ plain, freeCount }: HeuristicView, point: Float64Array): Float64Array {
  const x = new Float64Array(plain.terms.length);
  x.set(point.subarray(0, freeCount));
  evaluateTerms(plain, x);
  return x;
}

/** Which integer a move starts from. `loose` is a `priced` one that need not change, and `continuous` takes no integer. */
type Seed = 'priced' | 'loose' | 'raised' | 'any' | 'continuous';

/**
 * Simulated annealing on a merit that prices the misses of the elastic rows. It goes in cycles of growing length, each
 * with a heat of its own. The kinds of move that gain most for their work are drawn most.
 */
export class Walk {
  steps: number = 0;
  private readonly model: TangentLp;
  private readonly moves: Moves;
  private readonly prices: Prices;
  /** The free columns that a trust region holds. */
  private readonly operands: number[];
  private readonly seeds: Roulette<Seed>;
  private readonly counts: Roulette<number> = new Roulette([1, 3, 9, 27]);
  private readonly radii: Roulette<number> = new Roulette([0.02, 0.07, 0.25, 1]);
  private readonly biases: Roulette<number> = new Roulette([0.1, 0.65, 1]);
  private place: Place;
  private lastFeasible: Place | undefined = undefined;
  /** The reviews since then. */
  private lostFor: number = 0;
  /** The integers whose reduced costs promise a gain from a step. */
  private priced: number[] = [];
  /** A place that may beat the incumbent, once a local solve has removed the errors of the tangents. */
  private record: { x: Float64Array; merit: number; at: number } | undefined = undefined;
  private knownValue: number = Infinity;
  private temperature: number;
  private heat: number = HEAT.least;
  private leash: number = LEASH.least;
  private cycle: number;
  /** How far the cycle has come, from 0 to 1. */
  private progress: number = SETTLING;

  /** `start` has all columns, with finite values, and need not be whole. */
  constructor(
    private readonly view: HeuristicView,
    private readonly local: LocalSolves,
    start: Float64Array,
  ) {
    const { plain, context, integers, freeCount } = view;
    const { elastic, rigid } = splitRows(plain);
    const model = new TangentLp(plain, rigid, elastic, start);
    model.lp.interrupted = (): boolean => context.shouldStop();
    const widest = plain.cost.reduce((most, cost, column) => Math.max(most, Math.abs(cost) * model.width[column]), 0);
    this.model = model;
    this.moves = new Moves(view, model, rigid);
    this.prices = new Prices(model, Math.max(Math.abs(costAt(plain, start)), 0.01 * widest) || 1);
    this.operands = model.held.filter((column) => column < freeCount);
    const seeds: Seed[] = ['priced', 'loose', 'raised', 'any'];
    this.seeds = new Roulette(this.operands.length > 0 ? [...seeds, 'continuous'] : seeds);
    this.place = { x: start, merit: Infinity, broken: [] };
    this.temperature = NEWS * this.prices.scale;
    this.cycle = Math.max(FIRST_CYCLE * integers.length, LEAST_CYCLE);
  }

  /** `relaxed` is the point of the search's LP. */
  step(relaxed: Float64Array): void {
    const { view, moves } = this;
    const before = moves.work;
    const { incumbentValue } = view.context.sink;
    // Without a solution there is nothing to go back to, so the walk stays warm.
    this.progress = view.incumbent ? this.progress + 1 / this.cycle : 0.3;
    if (this.progress > 1) this.beginCycle(relaxed);
    else if (view.incumbent && incumbentValue < this.knownValue - NEWS * Math.abs(incumbentValue)) {
      this.progress = Math.max(this.progress, SETTLING);
      this.goToIncumbent();
    }
    if (this.place.merit === Infinity)
      this.take(moves.round(this.place.x, this.leewayOf(Infinity, 1, view.random.next())));
    else if (this.steps % REVIEW === 1) this.review();
    else this.tryMove();
    this.steps++;
    view.otherWork += moves.work - before + 1000;
    if (this.record && (this.steps > this.record.at + POLISH_DELAY || !view.incumbent)) this.polish();
  }

  /** Offers the record, if there is one. */
  polish(): void {
    const { view, record } = this;
    if (!record) return;
    view.tryPoint(record.x);
    this.local.descend(record.x, true);
    this.knownValue = view.context.sink.incumbentValue;
    this.record = undefined;
  }

  private between({ least, most }: { least: number; most: number }): number {
    return least * (most / least) ** this.view.random.next();
  }

  private beginCycle(relaxed: Float64Array): void {
    this.polish();
    this.progress = 0;
    this.cycle *= CYCLE_GROWTH;
    this.heat = this.between(HEAT);
    this.leash = this.between(LEASH);
    const x = completed(this.view, relaxed);
    const isFresh = this.view.random.next() < FRESH_SHARE && x.every(Number.isFinite);
    if (isFresh) [this.place, this.lastFeasible] = [{ x, merit: Infinity, broken: [] }, undefined];
    else this.goToIncumbent();
  }

  private goToIncumbent(): void {
    const { plain, incumbent, context } = this.view;
    const x = completed(this.view, incumbent as Float64Array);
    this.place = this.lastFeasible = { x, merit: costAt(plain, x), broken: [] };
    this.knownValue = context.sink.incumbentValue;
  }

  private leewayOf(limit: number, radius: number, bias: number): Leeway {
    const { scale } = this.prices;
    const accuracy = Math.max(0.05 * Math.min(this.temperature, 0.01 * scale), WALK_ACCURACY * scale);
    return { limit, accuracy, radius, bias };
  }

  /** Sets new prices, and lets the continuous columns follow them. */
  private review(): void {
    const { view, model, prices, lastFeasible } = this;
    const { x, broken } = this.place;
    if (view.incumbent && lastFeasible) {
      if (this.knownValue !== 0) prices.scale = Math.max(Math.abs(this.knownValue), 0.9 * prices.scale);
      prices.review(x, broken, this.lostFor === 0 && this.progress < SETTLING ? FALL.solved : 1, prices.scale / 2);
    } else {
      prices.scale = Math.max(prices.scale, Math.abs(costAt(view.plain, x)));
      prices.review(x, broken, FALL.unsolved, Infinity);
    }
    if (broken.length > 0 && ++this.lostFor > this.leash && lastFeasible && view.incumbent)
      [this.place, this.lostFor] = [lastFeasible, 1];
    this.place = { ...this.place, merit: model.meritAt(this.place.x) };
    const limit = this.place.merit + 0.01 * this.temperature;
    this.take(this.moves.settle(this.place.x, this.leewayOf(limit, this.between({ least: 0.01, most: 0.1 }), 0)));
  }

  private tryMove(): void {
    const { view, moves, seeds, counts, radii, biases, temperature, progress } = this;
    const { random } = view;
    const [{ merit }, before] = [this.place, moves.work];
    const limit = merit - temperature * Math.log(random.next() + LEAST_DRAW);
    const leeway = this.leewayOf(limit, radii.draw(random), biases.draw(random));
    const outcome = this.move(seeds.draw(random), counts.draw(random), leeway);
    this.take(outcome);
    const rise = (this.place.merit - merit) / temperature;
    const gain = typeof outcome === 'string' ? 0 : rise > LEVEL ? 0.3 : rise < -LEVEL ? 1 : 0.05;
    for (const roulette of [seeds, counts, radii, biases]) roulette.credit(gain, moves.work - before + 1000);
    // In the balance of these two, that share of the uphill moves is taken.
    const wanted = this.heat * HEAT.cooling ** progress;
    const warming = rise > LEVEL ? -0.3 : outcome === 'worse' ? 0.3 * wanted : 0;
    const cooling = progress > SETTLING ? 10 / this.cycle : 0;
    const size = Math.max(this.prices.scale, Math.abs(merit));
    this.temperature = Math.min(Math.max(temperature * Math.exp(warming - cooling), WALK_ACCURACY * size), 0.2 * size);
  }

  private move(kind: Seed, count: number, leeway: Leeway): Outcome {
    const { integers, random, plain } = this.view;
    const { x } = this.place;
    const seeds = this.seedsOf(kind);
    if (seeds.length === 0) return 'blocked';
    const seed = seeds[Math.floor(random.next() * seeds.length)];
    const isDown = x[seed] > plain.lower[seed] && (x[seed] >= plain.upper[seed] || random.next() < 0.5);
    const sign = isDown ? -1 : 1;
    if (kind === 'continuous')
      return this.moves.shove(x, seed, x[seed] + sign * 2 * random.next() * this.model.width[seed], leeway);
    const freed = Math.floor(Math.min(count * (1 + random.next()), integers.length / 2));
    return this.moves.kick(x, seed, kind === 'loose' && freed > 2 ? 0 : sign, freed, leeway);
  }

  /** Most columns of a solution are at their lower bounds, and each of those that are not says more. */
  private seedsOf(kind: Seed): readonly number[] {
    const { integers, plain, random } = this.view;
    const isRaised = (column: number): boolean => this.place.x[column] > plain.lower[column];
    if (kind === 'continuous') return random.next() < 0.5 ? this.operands : this.operands.filter(isRaised);
    if (kind === 'any') return integers;
    return kind !== 'raised' && this.priced.length > 0 ? this.priced : integers.filter(isRaised);
  }

  private take(outcome: Outcome): void {
    if (typeof outcome === 'string') return;
    const { plain, integers, context } = this.view;
    const { reducedCost } = this.model.lp;
    const { x, merit, broken } = outcome;
    this.place = outcome;
    this.priced = integers.filter(
      (column) =>
        Math.abs(reducedCost[column]) > 0.01 * this.temperature &&
        (reducedCost[column] > 0 ? x[column] > plain.lower[column] : x[column] < plain.upper[column]),
    );
    if (broken.length > 0) return;
    [this.lastFeasible, this.lostFor] = [outcome, 0];
    if (merit < Math.min(context.sink.cutoff, this.record?.merit ?? Infinity))
      this.record = { x, merit, at: this.steps };
  }
}
