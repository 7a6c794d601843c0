import { isBinary, isPlainLinear, objectiveOf, type Row } from '../../../ir/problem.ts';
import { INTEGRALITY } from '../../../numerics/tolerances/search.ts';
import type { HeuristicView } from '../../../search/contracts/heuristic.ts';
import { Neighbours } from '../../kit/neighbours.ts';
import type { Part } from '../../kit/sub-search.ts';

/** With more integers free the part is no easier than the whole. */
export const MOST_FREE_SHARE: number = 0.7;
/** A longer row ties no column closely to another. */
const SHORT_ROW = 10;
const LOCAL_BRANCHING_RADIUS = 12;
/** Proximity search asks for this share of the gap. */
const PROXIMITY_GAIN = 0.02;

/** What a neighbourhood is chosen from. */
export interface Surroundings {
  /** The relaxation's point and reduced costs. */
  readonly point: Float64Array;
  readonly reducedCost: Float64Array;
  /** The last few incumbents, the best first. */
  readonly solutions: readonly Float64Array[];
  /** The share of the open integers to leave free. */
  readonly share: number;
}

/** Ways to choose the part of the problem to search. Each gives nothing if it has nothing to go by. */
export class Neighbourhoods {
  private neighbours: Neighbours | undefined = undefined;

  constructor(private readonly view: HeuristicView) {}

  /** Between the roundings of the relaxation (RENS), and the integers of least reduced cost besides. */
  core(around: Surroundings): Part | undefined {
    const { integers, root } = this.view;
    const { point } = around;
    const fractional = integers.filter((column) => this.view.isFractional(point[column]));
    if (fractional.length > MOST_FREE_SHARE * integers.length) return undefined;
    const free = this.cheapest(around, fractional);
    for (const column of fractional) free[column] = 0;
    return {
      restrict(lower: number[], upper: number[]): void {
        for (const column of integers) {
          if (free[column]) continue;
          lower[column] = root.clamp(column, Math.floor(point[column] + INTEGRALITY));
          upper[column] = root.clamp(column, Math.ceil(point[column] - INTEGRALITY));
        }
      },
    };
  }

  /** Around where the relaxation and the incumbent differ (RINS). */
  rins({ point, solutions: [best], share }: Surroundings): Part | undefined {
    return best && this.keeping(best, this.spread(this.differing(point, best), share, this.open()));
  }

  /** Around a few of those places. */
  local({ point, solutions: [best], share }: Surroundings): Part | undefined {
    return best && this.keeping(best, this.spread(this.drawn(this.differing(point, best), 3), share, this.open()));
  }

  /** Around one or two of them, with the continuous columns outside it fixed too: its size is that of the region alone. */
  region({ point, solutions: [best], share }: Surroundings): Part | undefined {
    const { view } = this;
    const { plain, root, random } = view;
    const places = best && isPlainLinear(plain) ? this.differing(point, best) : [];
    if (places.length === 0) return undefined;
    const seeds = Array.from(
      { length: random.next() < 0.5 ? 1 : 2 },
      () => places[Math.floor(random.next() * places.length)],
    );
    const isOpen = (column: number): boolean => plain.integer[column] && root.lower[column] < root.upper[column];
    this.neighbours ??= new Neighbours(plain);
    const free = this.neighbours.spread(seeds, share * this.open().length, isOpen, random, true);
    this.neighbours.addFollowers(free);
    view.otherWork += this.neighbours.work;
    this.neighbours.work = 0;
    return {
      restrict(lower: number[], upper: number[]): void {
        for (let column = 0; column < best.length; column++)
          if (!free[column])
            lower[column] = upper[column] = plain.integer[column] ? root.clamp(column, best[column]) : best[column];
      },
    };
  }

  /** Around where the last solutions differ. */
  crossover({ solutions: [best, ...others], share }: Surroundings): Part | undefined {
    const seeds = others.flatMap((other) => this.differing(other, best));
    return best && this.keeping(best, this.spread(seeds, share, this.open()));
  }

  /** Keeps what the incumbent has chosen, but for a region, and leaves open all that it has not chosen. */
  release({ point, solutions: [best], share }: Surroundings): Part | undefined {
    if (!best) return undefined;
    const { root, integers } = this.view;
    const chosen = this.open().filter((column) => best[column] > root.lower[column]);
    const doubted = chosen.filter((column) => Math.abs(point[column] - best[column]) > 0.1);
    const free = this.spread(this.drawn(doubted, 2 + 0.2 * share * chosen.length), share, chosen);
    if (free) for (const column of integers) if (best[column] <= root.lower[column]) free[column] = 1;
    return this.keeping(best, free);
  }

  /** Takes a few continuous columns out, such as the places of some items, and frees every integer that shares a row with them. */
  reinsert({ solutions: [best], share }: Surroundings): Part | undefined {
    const { plain, freeCount, integers, random } = this.view;
    if (!best || isPlainLinear(plain)) return undefined;
    const tied = Array.from({ length: freeCount }, (): number[] => []);
    for (const { index } of plain.rows) {
      const own = index.length <= SHORT_ROW ? index.filter((column) => column < freeCount) : [];
      const switches = own.filter((column) => plain.integer[column]);
      for (const column of own) if (!plain.integer[column]) tied[column].push(...switches);
    }
    this.view.otherWork += 100 * plain.rows.length;
    const lists = tied.filter((list) => list.length > 0);
    const free = new Uint8Array(freeCount);
    let count = 0;
    for (let draws = 0; draws < lists.length && count < share * integers.length; draws++)
      for (const column of lists[Math.floor(random.next() * lists.length)]) {
        count += 1 - free[column];
        free[column] = 1;
      }
    return count > 0 && count < integers.length ? this.keeping(best, free) : undefined;
  }

  /** The incumbent, with the integers of least reduced cost. */
  priced(around: Surroundings): Part | undefined {
    const { point, solutions, share } = around;
    const [best] = solutions;
    if (!best) return undefined;
    const seeds = this.drawn(this.differing(point, best), share * this.open().length);
    return this.keeping(best, this.cheapest(around, seeds));
  }

  /** The same, with only a few binaries changed (Fischetti and Lodi). */
  localBranching(around: Surroundings): Part | undefined {
    const part = this.priced(around);
    const distance = part && this.distanceFrom(around.solutions[0]);
    if (!distance?.index.length) return undefined;
    return part && { ...part, rows: [{ ...distance, upper: distance.upper + LOCAL_BRANCHING_RADIUS }] };
  }

  /** The same, for the nearest point that is better (Fischetti and Monaci). */
  proximity(around: Surroundings): Part | undefined {
    const { plain, limit, bound } = this.view;
    const part = this.priced(around);
    const distance = part && this.distanceFrom(around.solutions[0]);
    const { index, value, constant } = objectiveOf(plain);
    const upper = limit.cutoff - PROXIMITY_GAIN * (limit.cutoff - bound) - constant;
    if (!distance?.index.length || index.length === 0 || !Number.isFinite(upper)) return undefined;
    const cost = plain.cost.map(() => 0);
    distance.index.forEach((column, k) => {
      cost[column] = distance.value[k];
    });
    return part && { ...part, cost, rows: [{ index, value, lower: -Infinity, upper }] };
  }

  /** The row that no binary differs from the solution. */
  private distanceFrom(solution: Float64Array): Row {
    const index = this.open().filter((column) => isBinary(this.view.plain, column));
    const value = index.map((column) => 1 - 2 * solution[column]);
    return { index, value, lower: -Infinity, upper: -value.filter((a) => a < 0).length };
  }

  private open(): number[] {
    const { integers, root } = this.view;
    return integers.filter((column) => root.lower[column] < root.upper[column]);
  }

  private drawn(columns: readonly number[], count: number): number[] {
    return columns.filter(() => this.view.random.next() * columns.length < count);
  }

  private differing(point: Float64Array, other: Float64Array): number[] {
    return this.view.integers.filter((column) => Math.abs(point[column] - other[column]) > 0.01);
  }

  /** Marks the seeds and the columns around them, up to that share of those `counted`. */
  private spread(seeds: readonly number[], share: number, counted: readonly number[]): Uint8Array | undefined {
    const { view } = this;
    const wanted = share * counted.length;
    const few = this.drawn(seeds, 1.3 * wanted);
    if (few.length === 0) return undefined;
    const counts = new Uint8Array(view.plain.cost.length);
    for (const column of counted) counts[column] = 1;
    this.neighbours ??= new Neighbours(view.plain);
    const free = this.neighbours.spread(few, wanted, (column) => counts[column] === 1, view.random);
    view.otherWork += this.neighbours.work;
    this.neighbours.work = 0;
    return free;
  }

  /** Marks the seeds, and others by reduced cost up to the share. Chance breaks ties and near ties. */
  private cheapest({ reducedCost, share }: Surroundings, seeds: readonly number[]): Uint8Array {
    const { view } = this;
    const free = new Uint8Array(view.freeCount);
    for (const column of seeds) free[column] = 1;
    const open = this.open();
    const others = open.filter((column) => !free[column]);
    const prices = Float64Array.from(
      others,
      (column) => (Math.abs(reducedCost[column]) + INTEGRALITY) * (1 + 0.3 * view.random.next()),
    );
    const dearest = prices.toSorted()[Math.max(0, Math.floor(share * open.length - seeds.length))];
    others.forEach((column, k) => {
      if (prices[k] < dearest) free[column] = 1;
    });
    view.otherWork += 50 * open.length;
    return free;
  }

  private keeping(solution: Float64Array, free: Uint8Array | undefined): Part | undefined {
    const { integers, root } = this.view;
    return (
      free && {
        restrict(lower: number[], upper: number[]): void {
          for (const column of integers)
            if (!free[column]) lower[column] = upper[column] = root.clamp(column, solution[column]);
        },
      }
    );
  }
}
