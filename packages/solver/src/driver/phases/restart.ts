import type { SearchState } from '../../search/state.ts';
import { narrowedBy, restartFrom } from '../../search/tree/restart.ts';
import { presolve } from '../../transform/presolve/presolve.ts';
import { endSearch, NO_POINT, type Phase } from './state.ts';

/** The incumbent of a search by origin, so that the next one can look near it. */
function hintFrom({ incumbent, plain, advice }: SearchState): ArrayLike<number> | undefined {
  if (!incumbent) return advice.hint;
  const hint = new Float64Array(plain.origin.reduce((most, origin) => Math.max(most, origin), 0) + 1).fill(Number.NaN);
  incumbent.forEach((value, column) => {
    hint[plain.origin[column]] = value;
  });
  return hint;
}

/** Presolves the root's box, once the root has fixed much or the tree looks like taking long. */
export const restartPhase: Phase = (driver) => {
  if (!driver.search) return undefined;
  const { state, tree } = driver.search;
  const restart = restartFrom(state);
  const narrowed = narrowedBy(state.plain, restart);
  driver.lineage &&= { ...driver.lineage, restarts: [...driver.lineage.restarts, restart] };
  const { looksLong } = tree;
  const gains = state.pseudoCosts.gainsByOrigin(state.integers, state.plain.origin);
  const earlierWork = (state.advice.earlierWork ?? 0) + state.work + state.helpersWork;
  driver.advice = { hint: hintFrom(state), gains, earlierWork, isHard: state.advice.isHard || looksLong };
  driver.ceiling = Math.min(driver.ceiling, tree.boundOutsideRoot);
  driver.convex ??= state.terms.convex;
  driver.restarts++;
  endSearch(driver);
  const smaller = presolve(narrowed, driver.context, driver.witness);
  driver.context.log(
    `${looksLong ? 'The tree grows large' : 'The root fixed many integers'}, so the search starts over.`,
  );
  if (!smaller) return NO_POINT;
  driver.problem = smaller;
  return 'elimination';
};
