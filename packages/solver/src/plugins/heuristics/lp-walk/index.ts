import type { Attempt, Heuristic, HeuristicView, Occasion } from '../../../search/contracts/heuristic.ts';
import { sizeOf } from '../../../transform/presolve/presolve.ts';
import { localSolvesOf } from '../../kit/local-solves.ts';
import { completed, Walk } from './walk.ts';

const FEWEST_INTEGERS = 8;
/** A call does at least this much work for each column and entry, and this share of the work so far. */
const LEAST_WORK_AN_ENTRY = 2000;
const LEAST_SHARE = 0.02;
/** A first solution is worth more: that many times the work so far, for that many steps an integer. */
const FIRST_GRANT = 3;
const MOST_GRANT = 2e9;
const FIRST_STEPS = 2;
/** On a convex problem with a smaller gap, the relaxation is the better guide. */
const WIDE_GAP = 0.1;

/** Simulated annealing on the integers of a mixed nonlinear problem, with warm LPs for the other columns. */
export function lpWalk(view: HeuristicView): Heuristic | undefined {
  const { integers, context, freeCount, plain } = view;
  const isSuited = integers.length >= FEWEST_INTEGERS && integers.length < freeCount;
  const local = isSuited && plain.sets.length === 0 && context.settings.nesting === 0 ? localSolvesOf(view) : undefined;
  if (!local) return undefined;
  const least = LEAST_WORK_AN_ENTRY * sizeOf(plain);
  let walk: Walk | undefined;

  return {
    share: 0.06,
    claim: 3,
    isLong: true,
    run({ point, moment }: Occasion, budget: number): Attempt {
      const { incumbentValue } = context.sink;
      const isWellBounded = view.terms.convex && incumbentValue - view.bound < WIDE_GAP * Math.abs(incumbentValue);
      const grant =
        moment === 'root' && incumbentValue === Infinity && !walk ? Math.min(FIRST_GRANT * view.work, MOST_GRANT) : 0;
      if (isWellBounded || budget + grant < least + LEAST_SHARE * view.work) return 'skipped';
      const end = view.work + budget;
      if (!walk) {
        const start = completed(view, view.incumbent ?? point);
        view.otherWork += 100 * sizeOf(plain);
        if (!start.every(Number.isFinite)) return 'ran';
        walk = new Walk(view, local, start);
      }
      const isDue = (steps: number): boolean =>
        view.work < end || (!view.incumbent && view.work < end + grant && steps < FIRST_STEPS * integers.length);
      while (isDue(walk.steps) && !view.limit.closes(view.bound) && !context.shouldStop()) walk.step(point);
      walk.polish();
      return 'ran';
    },
  };
}
