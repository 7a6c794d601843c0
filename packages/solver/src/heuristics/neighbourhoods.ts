import type { Attempt, Heuristic, HeuristicTools, Occasion } from './heuristic.ts';
import { searchPart } from './sub-search.ts';

/** With fewer integers fixed the part is no easier than the whole. */
const LEAST_FIXED_SHARE = 0.4;
const LEAST_BUDGET = 2e6;

/**
 * Searches near known points: with the integers fixed on which the incumbent and the relaxation agree (RINS), or, with no incumbent,
 * between the roundings of the relaxation (RENS).
 */
export function neighbourhoodSearch({ state }: HeuristicTools): Heuristic | undefined {
  if (state.integers.length < 15 || state.options.nesting > 0) return undefined;
  const { integers, root } = state;
  return {
    name: 'neighbourhoods',
    share: 0.08,
    run({ point, whole, moment }: Occasion, budget: number): Attempt {
      if (whole || moment === 'start' || budget < LEAST_BUDGET) return 'skipped';
      const { incumbent } = state;
      const agrees = (column: number): boolean =>
        Math.abs(point[column] - (incumbent?.[column] ?? Math.round(point[column]))) < 0.01;
      if (integers.filter(agrees).length < LEAST_FIXED_SHARE * integers.length) return 'skipped';
      const restrict = (lower: number[], upper: number[]): void => {
        for (const column of integers) {
          if (agrees(column)) lower[column] = upper[column] = root.clamp(column, Math.round(point[column]));
          else if (!incumbent) [lower[column], upper[column]] = [Math.floor(point[column]), Math.ceil(point[column])];
        }
      };
      searchPart(state, restrict, 500, 3 * budget);
      return 'ran';
    },
  };
}
