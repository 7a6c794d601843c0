import type { Attempt, Heuristic, HeuristicView, Occasion } from '../../search/contracts/heuristic.ts';
import { localSolvesOf } from '../kit/local-solves.ts';

/** After these, two of three starts are hops from the incumbent. */
const FIRST_STARTS = 3;
/** A smaller problem gets enough starts from its nodes. */
const LARGE = 100;
const WIDE_GAP = 0.5;
/** A run of hops ends after this much work, or this many hops, without a gain of this share. */
const HOPPING_WORK = 5e8;
const MOST_MISSES = 40;
const LEAST_GAIN = 0.002;

/** Local solves from the user's hint, the point nearest to zero, random points and points near the incumbent, with the best integers known. */
export function multistart(view: HeuristicView): Heuristic | undefined {
  const local = localSolvesOf(view);
  if (!local || view.integers.length === view.freeCount) return undefined;
  const { root, random, plain, advice } = view;
  const start = new Float64Array(view.freeCount);
  let starts = 0;
  let hops = 0;

  function valueFor(column: number, near: number): number {
    const hint = advice.hint?.[plain.origin[column]] ?? Number.NaN;
    if (starts === 0 && Number.isFinite(hint)) return hint;
    if (starts === 0) return root.clamp(column, 0);
    if (starts === 1 && root.upper[column] - root.lower[column] < 1e4) return root.center(column);
    const reach = 10 ** (starts % 3) * (1 + Math.abs(near));
    const [lower, upper] = [Math.max(root.lower[column], near - reach), Math.min(root.upper[column], near + reach)];
    return lower + random.next() * (upper - lower);
  }

  /** A free column under a random nonlinear term, so that those on which much depends come up more often. */
  function influentialColumn(): number {
    const pick = (columns: readonly number[]): number => columns[Math.floor(random.next() * columns.length)];
    let column = pick(view.terms.columns);
    for (let term = view.problem.terms[column]; term; term = view.problem.terms[column]) column = pick(term.operands);
    return column;
  }

  /** Basin hopping: the incumbent with a few columns drawn anew, or with all of them shaken. */
  function hopFrom(incumbent: Float64Array): void {
    const shake = hops++ % 2 === 0 ? 0 : 0.3 * random.next() ** 2;
    for (let column = 0; column < view.freeCount; column++) {
      const size = Math.min(root.upper[column] - root.lower[column], Math.max(1, Math.abs(incumbent[column])));
      start[column] = incumbent[column] + (plain.integer[column] ? 0 : shake * size * (2 * random.next() - 1));
    }
    for (let count = shake === 0 ? 1 + (hops % 3) : 0; count > 0; count--) {
      const column = influentialColumn();
      if (!plain.integer[column]) start[column] = valueFor(column, incumbent[column]);
    }
    local?.descend(start, true);
  }

  /** Where a proof is far off, the solution is what the user will have. Hops then go on for as long as they pay. */
  function hopWhilePaying(): void {
    const { sink, settings } = view.context;
    const isFarFromProof = (): boolean => sink.incumbentValue - view.bound > WIDE_GAP * Math.abs(sink.incumbentValue);
    if (view.freeCount < LARGE || view.integers.length > 0 || settings.nesting > 0) return;
    // Without any bound the gap says nothing, and tightening the ranges may yet close it.
    if (view.bound === -Infinity) return;
    let end = view.work + HOPPING_WORK;
    for (let misses = 0; misses < MOST_MISSES && view.work < end && view.incumbent && isFarFromProof(); misses++) {
      if (view.context.shouldStop()) return;
      const before = sink.incumbentValue;
      hopFrom(view.incumbent);
      if (sink.incumbentValue < before - LEAST_GAIN * Math.abs(before)) [misses, end] = [0, view.work + HOPPING_WORK];
    }
  }

  return {
    share: 0.06,
    claim: view.integers.length === 0 ? 0.5 : 0,
    run({ point, whole, moment }: Occasion, budget: number): Attempt {
      const choices = view.incumbent ?? (whole ? point : undefined);
      if (moment === 'start' || (view.terms.convex && (view.incumbent || view.nodes > 20))) return 'skipped';
      if (moment === 'root') hopWhilePaying();
      const end = view.work + budget;
      for (
        let count = 0;
        count < (moment === 'root' ? 12 : 1) && (count < 2 || view.work < end) && !view.limit.closes(view.bound);
        count++
      ) {
        if (view.incumbent && starts > FIRST_STARTS + hops / 2) {
          hopFrom(view.incumbent);
          continue;
        }
        for (let column = 0; column < view.freeCount; column++)
          start[column] =
            plain.integer[column] && choices
              ? choices[column]
              : valueFor(column, root.clamp(column, Math.abs(point[column]) < 1e6 ? point[column] : 0));
        starts++;
        // With no choices to keep, round a local optimum of the relaxed problem.
        const relaxed = choices ? start : local.descend(start, false, true)?.slice();
        if (relaxed) local.descend(relaxed, !choices);
      }
      return 'ran';
    },
  };
}
