// Holds the places of the search and the static approximation until they exist.
import type { Model, Parameters, Warning } from '@tightbound/schema';
import type { Run, SearchOutcome } from './run.ts';

export type EngineOptions = object;
export interface Approximation {
  model: Model;
  warnings: Warning[];
  describeMisses(values: ArrayLike<number>): Warning[];
}
export function optimize(_model: Model, _run: Run, _options?: EngineOptions): SearchOutcome {
  throw new Error('Only an LP or a convex QP can be solved so far.');
}
export function impliedBounds(
  _model: Model,
  _parameters: Parameters,
): { lower: number[]; upper: number[] } | undefined {
  throw new Error('Only an LP or a convex QP can be solved so far.');
}
export function approximateFunctions(model: Model, _parameters: Parameters, _bounds: () => unknown): Approximation {
  return { model, warnings: [], describeMisses: () => [] };
}
