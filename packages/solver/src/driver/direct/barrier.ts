import { PARAMETER_RULES, type Parameters } from '@tightbound/schema';
import type { Context } from '../../context/context.ts';
import { type ConicGoal, ConicSolver } from '../../continuous/conic/conic-solver.ts';
import type { ConicProgram } from '../../continuous/conic-program.ts';
import { FINE_CONIC_GAP, FINE_POLYHEDRAL_GAP } from '../../numerics/tolerances/barrier.ts';
import type { SolveRun } from '../run/solve-run.ts';

/** In multiply-adds. */
const CHEAP_ITERATION = 2e4;
/** With no more of them for each entry of the factors, an iteration costs much less than the check of its point. */
const LIGHT_FACTORS = 15;
const CENTRING_STEPS = 2;
/** The factors may take this share of the solve's memory, and without a limit this much. */
const FACTORS_SHARE = 0.7;
const MOST_BYTES = 2 ** 33;

export function mostBytesOf({ hooks }: SolveRun): number {
  return Math.min(MOST_BYTES, FACTORS_SHARE * (hooks.memoryLimitMb ?? Infinity) * 2 ** 20);
}

export function newBarrier(run: SolveRun, program: ConicProgram, mostOperations?: number): ConicSolver {
  return new ConicSolver(program, { mostOperations, mostBytes: mostBytesOf(run), shouldStop: () => run.shouldStop() });
}

/** Counts an iteration against the solve's limits. False if one of them has ended it. */
export function mayIterate(context: Context, work: number): boolean {
  const { counters } = context;
  counters.work += work;
  // The limit is passed only by an iteration that is asked for, and not by the last one that was allowed.
  counters.barrierIterations++;
  const stops = context.shouldStop();
  if (stops) counters.barrierIterations--;
  return !stops;
}

/** Beside a curved surface a point is only as good as the root of its gap, so where iterations are cheap it gets a few more. */
export function coneGoal({ operations }: ConicSolver, { BarQCPConvTol, MIPGap }: Parameters): ConicGoal {
  const gap = Math.min(BarQCPConvTol, MIPGap);
  const isFine = operations <= CHEAP_ITERATION && BarQCPConvTol === PARAMETER_RULES.BarQCPConvTol.default;
  return {
    gap: isFine ? Math.min(gap, FINE_CONIC_GAP) : gap,
    centringSteps: isFine ? CENTRING_STEPS : 0,
  };
}

/** The same for an LP or a QP, where more iterations tell a small slack from a small multiplier. */
export function polyhedralGoal({ operations, fill }: ConicSolver, { BarConvTol }: Parameters): ConicGoal {
  const isCheap = operations <= Math.max(CHEAP_ITERATION, LIGHT_FACTORS * fill);
  const isFine = isCheap && BarConvTol === PARAMETER_RULES.BarConvTol.default;
  return { gap: isFine ? FINE_POLYHEDRAL_GAP : BarConvTol, centringSteps: 0 };
}
