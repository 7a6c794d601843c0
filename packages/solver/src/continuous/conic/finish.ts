import { FINISH_ERROR, STEP_CANCELS } from '../../numerics/tolerances/barrier.ts';
import { largestOf } from '../../numerics/vectors.ts';
import type { InteriorPoint } from './interior-point.ts';
import { Embedded } from './iterate.ts';

/** A point of the scaled program with its rows' multipliers. */
export interface Guess {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** By variable: it seems to lie off its bounds. */
  readonly inactive: Uint8Array;
}

/** The iterate itself. */
export function guessAt({ form, iterate }: InteriorPoint): Guess {
  const { columnCount, lower } = form.program;
  const multipliers = new Float64Array(lower.length);
  form.gather(iterate.z, multipliers);
  return {
    x: iterate.x.map((value) => value / iterate.tau),
    y: multipliers.subarray(columnCount).map((value) => value / iterate.tau),
    inactive: new Uint8Array(lower.length),
  };
}

/**
 * The full Newton step that leaves no residual, with the factors of the iterate. With `toBoundary` it also makes each bound's slack
 * or multiplier vanish, and near enough to an optimum it is then exact. Without, it keeps their products, and stays inside.
 */
export function guessAfterStep({ form, iterate, newton, mu }: InteriorPoint, toBoundary: boolean): Guess | undefined {
  const { variable, sign, side, firstBound, size, program } = form;
  const { s, z, tau } = iterate;
  const step = new Embedded(form);
  const target = step.s;
  if (toBoundary) for (let k = firstBound; k < size; k++) target[k] = -s[k];
  const dualError = FINISH_ERROR * Math.max(iterate.dualError, mu / (tau + largestOf(iterate.x)));
  const primalError = FINISH_ERROR * Math.max(iterate.primalError, mu / (tau + largestOf(z)));
  if (!newton.solve(1, target, step, dualError, primalError)) return undefined;

  const { x } = step;
  for (let j = 0; j < x.length; j++) x[j] = (iterate.x[j] + x[j]) / tau;
  const multipliers = new Float64Array(program.lower.length);
  for (let k = 0; k < firstBound; k++) multipliers[variable[k]] = (z[k] + step.z[k]) / tau;
  const inactive = new Uint8Array(multipliers.length).fill(Number(toBoundary));
  for (let k = 0; k < firstBound; k++) inactive[variable[k]] = 0;
  for (let k = firstBound; k < size; k++) {
    const v = variable[k];
    // The slack keeps the share of itself that the multiplier loses.
    const kept = 1 + step.z[k] / z[k];
    if (kept <= (toBoundary ? STEP_CANCELS : 0)) continue;
    multipliers[v] += (sign[k] * kept * z[k]) / tau;
    inactive[v] = 0;
    if (toBoundary && v < x.length && kept >= 1 - STEP_CANCELS) x[v] = sign[k] * side[k];
  }
  return { x, y: multipliers.subarray(x.length), inactive };
}
