import { type Formula, type ModelBuilder, type Operand, sum } from '@tightbound/client';
import type { Random } from '../../packages/solver/test/lp/random-lps.ts';

export { Random } from '../../packages/solver/test/lp/random-lps.ts';

/** Writes a model that is feasible and bounded for every seed. Size 0 is a toy; sizes 1 to 3 take a solver ever longer. */
export type Family = (model: ModelBuilder, random: Random, size: number) => void;

export function list<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

export function grid<Item>(rows: number, columns: number, make: (row: number, column: number) => Item): Item[][] {
  return list(rows, (row) => list(columns, (column) => make(row, column)));
}

export function column<Item>(table: readonly Item[][], index: number): Item[] {
  return table.map((row) => row[index]);
}

/** Every (i, j) with i < j < count. */
export function pairs(count: number): [number, number][] {
  return list(count, (j) => list(j, (i): [number, number] => [i, j])).flat();
}

export function weighted(formulas: readonly Formula[], weight: (index: number) => Operand): Formula {
  return sum(formulas.map((formula, index) => formula.times(weight(index))));
}

export function total(numbers: readonly number[]): number {
  return numbers.reduce((a, b) => a + b, 0);
}

/** A number with three decimals, as data tends to have. */
export function decimal(random: Random, low: number, high: number): number {
  return Math.round(1000 * random.between(low, high)) / 1000;
}
