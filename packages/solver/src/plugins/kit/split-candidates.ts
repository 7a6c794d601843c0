import type { SearchView } from '../../search/contracts/view.ts';

const LEAST_FRACTION = 0.02;

/** The integers to cut on, roughly the most fractional first. Chance gives each its turn over the rounds. */
export function splitCandidates({ integers, random }: SearchView, x: Float64Array): number[] {
  const fractionOf = (column: number): number => Math.abs(x[column] - Math.round(x[column]));
  return integers
    .filter((column) => fractionOf(column) > LEAST_FRACTION)
    .map((column) => ({ column, score: fractionOf(column) + 0.2 * random.next() }))
    .sort((a, b) => b.score - a.score)
    .map(({ column }) => column);
}
