import { NO_SINK } from '../../../context/sink.ts';
import { EarlierStopping } from '../../../context/stopping.ts';
import { subSearchContext } from '../../../context/sub-search.ts';
import { costAt, evaluateTerms } from '../../../ir/evaluate.ts';
import type { Problem } from '../../../ir/problem.ts';
import { Rebuild } from '../../../ir/rebuild.ts';
import { workingTolerance } from '../../../numerics/tolerances/feasibility.ts';
import type { Attempt, Heuristic, HeuristicView, Occasion } from '../../../search/contracts/heuristic.ts';
import { sizeOf } from '../../../transform/presolve/presolve.ts';
import { localSolvesOf } from '../../kit/local-solves.ts';
import { Patience } from '../../kit/patience.ts';
import { coverOf, nonconvexColumns, tangentModel } from './tangent-model.ts';

const MOST_NODES = 300;
const LEAST_WORK = 1.5e7;
/** Presolving a model and setting up its search are not counted where they are done. */
const SET_UP_WORK = 3e6;
const SET_UP_WORK_AN_ENTRY = 1000;
/** A model's point has to promise this share of the incumbent's value, and one that ends its search may be this far from its bound. */
const LEAST_PROMISE = 2e-3;
/** Of the points of one model, this many of the best start a local solve. */
const POLISHED = 2;
/** In a row, in one call. */
const MOST_FAILURES = 8;

/** Where the tangents are taken: at the incumbent, at a local optimum with the integers relaxed, or where the last attempt ended. */
type Base = 'incumbent' | 'relaxed' | 'last';

/** A way to keep the tangents true, with its record. */
interface Arm {
  readonly kind: 'cover' | 'other-cover' | 'region';
  readonly base: Base;
  gains: number;
  calls: number;
  /** Of a trust region: about its share of each range. It grows where the model promises nothing, and shrinks where it promises falsely. */
  radius: number;
  /** The point from which it last failed. */
  failedAt?: Float64Array;
}

/** With the gains that each is expected to have. */
const ARMS = [
  ['region', 'incumbent', 1.5],
  ['cover', 'incumbent', 1.4],
  ['region', 'last', 1],
  ['other-cover', 'incumbent', 0.8],
  ['cover', 'relaxed', 0.7],
  ['region', 'relaxed', 0.7],
  ['cover', 'last', 0.6],
  ['other-cover', 'relaxed', 0.5],
] as const;

/** The better and better points that a short search of the model finds under the cutoff, the best last. */
function pointsOf(view: HeuristicView, model: Problem, cutoff: number, workLimit: number): Float64Array[] {
  const points: Float64Array[] = [];
  const sink = { ...NO_SINK, cutoff };
  const take = (point: ArrayLike<number>): void => {
    const x = new Float64Array(model.terms.length);
    for (let column = 0; column < view.freeCount; column++) x[column] = point[column];
    evaluateTerms(model, x);
    const value = costAt(model, x);
    if (!(value < sink.cutoff)) return;
    points.push(x);
    sink.incumbentValue = value;
    sink.cutoff = value - LEAST_PROMISE * Math.abs(value);
  };
  const settings = { nesting: 1, workLimit, probingAllowance: workLimit / 10, narrowingAllowance: 0, careful: false };
  const short = subSearchContext(view.context.with({ sink }), settings, MOST_NODES, take);
  const { counters } = short;
  // Tangents far from their point can make a single LP take very long.
  const isOverdue = (): boolean => counters.work + (counters.running?.work ?? 0) > 2 * workLimit;
  const context = short.with({ stopping: new EarlierStopping(short.stopping, isOverdue) });
  const tidy = new Rebuild(model, workingTolerance(context.parameters)).run();
  if (tidy)
    view.solveProblem(tidy, context, { gains: view.pseudoCosts.gainsByOrigin(view.integers, view.plain.origin) });
  view.otherWork += counters.work + SET_UP_WORK + SET_UP_WORK_AN_ENTRY * sizeOf(model);
  return points;
}

/**
 * Chooses the integers by a model with tangents for the nonconvex terms, and the rest by a local solve. The tangents are exact if a
 * cover of the operands is held still, and nearly so in a trust region.
 */
export function tangentSearch(view: HeuristicView): Heuristic | undefined {
  const { plain, integers, context, random, root } = view;
  const local = localSolvesOf(view);
  const isMixed = integers.length + plain.sets.length >= 8 && integers.length < view.freeCount;
  if (!local || !isMixed || view.terms.convex || context.settings.nesting > 0) return undefined;
  const columns = nonconvexColumns(plain);
  if (columns.length === 0) return undefined;
  const arms = ARMS.map(
    ([kind, base, gains]): Arm => ({ kind, base, gains, calls: 1, radius: base === 'relaxed' ? 1 : 0.2 }),
  );
  let relaxed: Float64Array | undefined;
  const patience = new Patience(view, MOST_FAILURES);
  let relaxedAt = 0;
  let last: Float64Array | undefined;
  const x = new Float64Array(plain.terms.length);

  function reachBy({ kind, radius }: Arm): (operand: number) => number {
    if (kind !== 'region') {
      const cover = coverOf(plain, columns, kind === 'cover' ? 1 : -1, random);
      return (operand) => (cover.has(operand) ? 0 : Infinity);
    }
    const share = radius * 3 ** (2 * random.next() - 1);
    return (operand) => {
      const width = Math.min(plain.upper[operand] - plain.lower[operand], 10 * (1 + Math.abs(x[operand])));
      return Math.max(share * width, Number(plain.integer[operand]));
    };
  }

  /** A relaxed optimum is dear, so it is kept until the search has done twice the work. */
  function baseOf({ base }: Arm): Float64Array | undefined {
    if (base === 'relaxed') return view.work < 2 * relaxedAt ? relaxed : undefined;
    return base === 'last' ? last : view.incumbent;
  }

  function isWorthPulling(arm: Arm): boolean {
    const base = baseOf(arm);
    return base ? arm.kind === 'region' || arm.failedAt !== base : arm.base === 'relaxed';
  }

  /** True if it found a better solution. */
  function pull(arm: Arm, point: Float64Array): boolean {
    const before = view.improvements;
    if (!baseOf(arm)) {
      relaxed = local?.relax(point, false) ?? point.slice();
      relaxedAt = view.work + SET_UP_WORK;
    }
    arm.failedAt = baseOf(arm) as Float64Array;
    x.set(arm.failedAt.subarray(0, view.freeCount));
    evaluateTerms(plain, x);
    if (!x.every(Number.isFinite)) return false;
    const model = tangentModel(plain, root, columns, x, reachBy(arm));
    const { incumbentValue } = context.sink;
    const cutoff =
      arm.base !== 'relaxed' && view.incumbent ? incumbentValue - LEAST_PROMISE * Math.abs(incumbentValue) : Infinity;
    const [start, workLimit] = [view.work, LEAST_WORK + 3000 * sizeOf(plain) + view.work / 30];
    const points = pointsOf(view, model, cutoff, workLimit);
    if (arm.base === 'last') last = undefined;
    for (const [k, found] of points.slice(-POLISHED).reverse().entries()) {
      view.tryPoint(found);
      const polished = local?.descend(found, false);
      if (view.improvements > before) break;
      if (k === 0 && (arm.base !== 'last' || random.next() < 0.7)) last = polished?.slice() ?? found;
    }
    const isHard = view.work - start > workLimit;
    if (view.improvements === before) arm.radius = Math.min(2, arm.radius * (points.length > 0 || isHard ? 0.75 : 2));
    return view.improvements > before;
  }

  return {
    share: 0.05,
    claim: 1.5,
    isLong: true,
    run({ point, moment }: Occasion, budget: number): Attempt {
      if (moment === 'start' && !view.incumbent) return 'skipped';
      return patience.run(budget, () => {
        const open = arms.filter(isWorthPulling);
        const arm = open.reduce((best, next) => (next.gains / next.calls > best.gains / best.calls ? next : best));
        view.otherWork += 100 * x.length;
        arm.calls++;
        if (pull(arm, point)) arm.gains += 0.7;
      });
    },
  };
}
