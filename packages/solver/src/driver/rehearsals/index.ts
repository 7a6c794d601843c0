// V8 compiles a function well only after some thousands of calls, and again whenever a model takes a path or has a kind of number that
// it has not met. A first large model would so take half as long again. These are just large and varied enough to spare it that.
import type { Model, ParameterInput } from '@tightbound/schema';
import { solveWith } from '../solve.ts';
import { image, path, plan, portfolio } from './convex.ts';
import { network } from './linear.ts';
import { searched, transport } from './small.ts';
import { fit, grid, medley, pendulum } from './smooth.ts';

type Rehearsal = () => [model: Model, parameters: ParameterInput];

const LOCAL: ParameterInput = { OptimalityTarget: 1 };
/** A search that stops early has still been through the hot paths. */
const SHORT: ParameterInput = { NodeLimit: 100, TimeLimit: 0.15 };
const ROUNDS: number = 3;

/** One model for each method. */
const BRIEF: readonly Rehearsal[] = [
  () => [transport(), {}],
  () => [path(500, 'rotated'), {}],
  () => [pendulum(200), LOCAL],
  () => [plan(60), {}],
  ...searched().map(
    (model): Rehearsal =>
      () => [model, SHORT],
  ),
];

export const ROUND: readonly Rehearsal[] = [
  () => [grid(12), LOCAL],
  () => [image(20), {}],
  () => [portfolio(160, 'cone'), {}],
  () => [medley(180, false), LOCAL],
  () => [path(600, 'squares'), {}],
  () => [plan(50), {}],
  () => [fit(400), LOCAL],
  () => [portfolio(110, 'covariance'), {}],
  () => [path(500, 'cones'), {}],
  () => [network(700), { Method: 2 }],
  () => [medley(18, true), LOCAL],
  () => [portfolio(12, 'cone'), {}],
  () => [plan(12), {}],
  () => [path(500, 'rotated'), {}],
  () => [pendulum(400), LOCAL],
  () => [plan(400), {}],
];

/** Solves for an idle thread, in their order. Each takes some hundredths of a second. */
export const REHEARSALS: readonly Rehearsal[] = BRIEF.concat(...Array.from({ length: ROUNDS }, () => ROUND));

/** Loads HiGHS and goes through the brief rehearsals. */
export async function warmUp(): Promise<void> {
  for (const rehearsal of BRIEF) await solveWith(...rehearsal());
}
