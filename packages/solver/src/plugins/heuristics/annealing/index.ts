import type { Context } from '../../../context/context.ts';
import { freeCount, type Problem } from '../../../ir/problem.ts';
import { Random } from '../../../numerics/random.ts';
import { workingTolerance } from '../../../numerics/tolerances/feasibility.ts';
import type { Attempt, Heuristic, HeuristicView, Occasion } from '../../../search/contracts/heuristic.ts';
import { sizeOf } from '../../../transform/presolve/presolve.ts';
import { localSolvesOf } from '../../kit/local-solves.ts';
import { Annealer } from './annealer.ts';
import { Movers } from './movers.ts';
import { Multilinear } from './multilinear.ts';
import { RowProducts } from './row-products.ts';
import { dependentsOf, TrialPoint } from './trial-point.ts';

/** Continuous columns mostly have to move together, which single moves cannot do. */
const LEAST_INTEGER_SHARE = 0.75;
/** The share of the uphill moves that a run takes at first: from a rounded point, and at the most from the incumbent. */
const HOT = 0.3;
const WARM = 0.1;
/** Before the search: the work by the square of the number of terms, which is about how that of the first LPs grows. */
const EARLY_WORK = 40;
/** The share of that work and the heat of each run. The first is for a quick solution. */
const EARLY_RUNS = [
  [0.01, HOT],
  [0.04, HOT],
  [0.15, HOT],
  [0.5, HOT],
  [0.15, WARM],
  [0.15, WARM / 2],
];
/** A longer run that ends within this share of the best value shows that length does not pay. */
const SAME_QUALITY = 1e-3;
const LEAST_EARLY_WORK = 1e7;
const MOST_WORK = 1e9;
const MOST_WORK_IN_SEARCH = 3e9;

/** On the free columns of the whole problem. */
type Annealing = Pick<Annealer, 'run' | 'work'>;

function build(whole: Problem, { parameters }: Context): Annealing | undefined {
  const { terms, integer, implications, sets } = whole;
  const integers = integer.slice(0, freeCount(whole)).filter(Boolean).length;
  const isHopeless = integers < (LEAST_INTEGER_SHARE / 2) * freeCount(whole);
  if (freeCount(whole) === terms.length || implications.length + sets.length > 0 || isHopeless) return undefined;
  const movers = new Movers(whole, workingTolerance(parameters));
  const { problem } = movers;
  const count = problem ? freeCount(problem) : 0;
  if (!problem || problem.integer.slice(0, count).filter(Boolean).length < LEAST_INTEGER_SHARE * count)
    return undefined;
  const objective = new Multilinear(problem, count);
  const products = new RowProducts(problem, count);
  const dependents = dependentsOf({ ...problem, rows: products.rest }, objective.otherCost, count);
  if (!dependents) return undefined;
  const point = new TrialPoint(problem, objective.otherCost, dependents, products);
  const annealer = new Annealer(problem, objective, point, new Random(parameters.Seed));
  return {
    get work(): number {
      return annealer.work;
    },
    run(start, box, heat, budget, shouldStop): Float64Array | undefined {
      const found = annealer.run(movers.partOf(start), movers.boxIn(box), heat, budget, shouldStop);
      return found && movers.pointOf(found);
    },
  };
}

/** The search goes on with the annealer that ran before it. */
const annealers: WeakMap<Problem, Annealing | undefined> = new WeakMap();

function annealerOf(problem: Problem, context: Context): Annealing | undefined {
  if (!annealers.has(problem)) annealers.set(problem, build(problem, context));
  return annealers.get(problem);
}

/** For a large problem, before its first LP. Returns the point if the sink took it as its best. */
export function annealFirst(problem: Problem, context: Context): Float64Array | undefined {
  const { sink, counters } = context;
  const count = freeCount(problem);
  const budget = Math.min(EARLY_WORK * (problem.terms.length - count) ** 2, MOST_WORK);
  const box = { lower: new Float64Array(problem.lower), upper: new Float64Array(problem.upper) };
  const annealer = budget < LEAST_EARLY_WORK ? undefined : annealerOf(problem, context);
  if (!annealer) return undefined;
  const start = box.lower.map((lower, column) => Math.min(Math.max(lower, 0), box.upper[column]));
  let best: Float64Array | undefined;
  for (const [share, heat] of EARLY_RUNS) {
    if (context.shouldStop()) break;
    const before = sink.incumbentValue;
    const found = annealer.run(best ?? start, box, heat, share * budget, () => context.shouldStop());
    const value = found ? sink.offer(found) : Infinity;
    if (sink.incumbentValue < before) best = found;
    if (before < Infinity && Math.abs(value - before) <= SAME_QUALITY * Math.abs(before)) break;
  }
  counters.work += annealer.work;
  return best;
}

/** Annealing, for nonlinear problems that are nearly all integer: their relaxations are too weak to round. */
export function annealing(view: HeuristicView): Heuristic | undefined {
  const { context, plain, random } = view;
  const annealer = context.settings.nesting === 0 ? annealerOf(plain, context) : undefined;
  if (!annealer) return undefined;
  const least = Math.min(Math.max(3000 * sizeOf(plain), 1e5), 3e7);
  return {
    get share(): number {
      return view.incumbent ? 0.1 : 0.2;
    },
    claim: plain.integer.every((isWhole, column) => isWhole || plain.terms[column]) ? 2 : 0.5,
    run({ point, moment }: Occasion, budget: number): Attempt {
      if (moment === 'node' && budget < least) return 'skipped';
      const before = annealer.work;
      const near = random.next() < 0.6 ? view.incumbent : undefined;
      const heat = near ? WARM * 0.1 ** random.next() : HOT;
      const found = annealer.run(
        near ?? point,
        view.root,
        heat,
        Math.min(Math.max(least, budget), MOST_WORK_IN_SEARCH),
        () => context.shouldStop(),
      );
      view.otherWork += annealer.work - before;
      if (found && view.tryPoint(found) && view.integers.length < view.freeCount)
        localSolvesOf(view)?.descend(found, true);
      return 'ran';
    },
  };
}
