// V8 compiles a function well only after some thousands of calls, and again whenever a model takes a path or has a kind of number that
// it has not met. A first large model would so take half as long again. These are just large and varied enough to spare it that.
import type { Model, ParameterInput } from '@tightbound/schema';
import { image, path, portfolio } from './convex.ts';
import { fit, grid, medley, pendulum } from './smooth.ts';

export type Rehearsal = () => [model: Model, parameters: ParameterInput];

const LOCAL: ParameterInput = { OptimalityTarget: 1 };
const ROUNDS: number = 3;

const ROUND: readonly Rehearsal[] = [
  () => [medley(18, true), LOCAL],
  () => [portfolio(12, 'cone'), {}],
  () => [path(500, 'rotated'), {}],
  () => [medley(180, false), LOCAL],
  () => [grid(12), LOCAL],
  () => [portfolio(160, 'cone'), {}],
  () => [pendulum(400), LOCAL],
  () => [image(20), {}],
  () => [path(600, 'squares'), {}],
  () => [fit(400), LOCAL],
  () => [portfolio(110, 'covariance'), {}],
  () => [path(500, 'cones'), {}],
];

/** Solves for an idle thread, in their order. Each takes some hundredths of a second. */
export const REHEARSALS: readonly Rehearsal[] = Array.from({ length: ROUNDS }, () => ROUND).flat();
