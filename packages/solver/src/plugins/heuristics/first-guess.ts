import type { Context } from '../../context/context.ts';
import { Domain } from '../../domain/domain.ts';
import { Propagation } from '../../domain/propagation/propagation.ts';
import { rangeOf } from '../../ir/box.ts';
import { constraintsOnly } from '../../ir/constraints-only.ts';
import { freeCount, objectiveOf, type Problem } from '../../ir/problem.ts';
import { Interval } from '../../numerics/interval.ts';
import { workingTolerance } from '../../numerics/tolerances/feasibility.ts';

/** The greedy pass may cost this many times the first propagation. */
const EFFORT = 10;
const MOST_WORK_A_COLUMN = 300;
/** A cheaper end that is further out than this is no guess. */
const FARTHEST = 1e6;
const WORK_A_COLUMN = 20;
const WORK_BETWEEN_CHECKS = 1e5;

function nearestToZero(domain: Domain, count: number): Float64Array {
  const point = new Float64Array(count);
  for (let column = 0; column < count; column++) point[column] = domain.clamp(column, 0);
  return point;
}

/** Fixes the columns with a cost at their cheaper ends, the dearest first, as far as propagation allows. */
function fixGreedily(
  { cost }: Problem,
  count: number,
  domain: Domain,
  propagation: Propagation,
  context: Context,
): void {
  const columns: number[] = [];
  for (let column = 0; column < count; column++) if (cost[column] !== 0) columns.push(column);
  const workLimit = propagation.work + Math.min(EFFORT * propagation.work, MOST_WORK_A_COLUMN * cost.length);
  let [checkAt, tried] = [0, 0];
  for (const column of columns.sort((a, b) => Math.abs(cost[b]) - Math.abs(cost[a]))) {
    const end = cost[column] > 0 ? domain.lower[column] : domain.upper[column];
    if (domain.isFixed(column) || Math.abs(end) > FARTHEST) continue;
    if (propagation.work + WORK_A_COLUMN * ++tried > checkAt) {
      if (context.shouldStop()) return;
      checkAt = propagation.work + WORK_A_COLUMN * tried + WORK_BETWEEN_CHECKS;
    }
    if (propagation.work > workLimit) return;
    const mark = domain.trailSize;
    if (!(domain.impose(column, end, end) && propagation.propagate(mark, 1))) domain.undoTo(mark);
    // What is kept is never undone, so it needs no trail.
    domain.trailSize = domain.settledSize = 0;
  }
}

/** A bound and, with luck, a solution by propagation alone, for a problem whose first LP will take long. The sink's points are the free columns. Returns the solution. */
export function guessFirst(problem: Problem, context: Context): Float64Array | undefined {
  const domain = new Domain(problem, workingTolerance(context.parameters));
  const propagation = new Propagation(constraintsOnly(problem), domain);
  if (!propagation.propagateAll()) return undefined;
  const range = new Interval();
  rangeOf(objectiveOf(problem), domain, range);
  context.sink.raiseBound(range.lower);
  if (context.shouldStop()) return undefined;
  const count = freeCount(problem);
  const plain = nearestToZero(domain, count);
  domain.leastGain = 0;
  fixGreedily(problem, count, domain, propagation, context);
  // The greedy pass sees the linear costs alone, so with terms in the objective the plain point may be the better.
  const isBlind = problem.cost.some((cost, column) => column >= count && cost !== 0);
  let best: Float64Array | undefined;
  for (const point of [nearestToZero(domain, count), plain]) {
    const before = context.sink.incumbentValue;
    const value = context.sink.offer(point);
    if (value < before) best = point;
    if (!(Number.isNaN(value) || isBlind) || context.shouldStop()) break;
  }
  return best;
}
