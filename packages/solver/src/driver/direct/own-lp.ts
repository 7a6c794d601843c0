import type { ConicJudge } from '../../continuous/conic/conic-solver.ts';
import { simplexOn } from '../../continuous/lp/create-lp.ts';
import { HedgedSolve } from '../../continuous/lp/hedged-solve.ts';
import { DEFAULT_LP_TOLERANCES, type LpStatus } from '../../continuous/lp/lp-solver.ts';
import { type BasicSolution, type PackedLp, packedLp, sizeOf } from '../../continuous/lp/packed-lp.ts';
import { CompiledPresolve } from '../../continuous/lp/presolve/compiled-presolve.ts';
import { LpPresolve } from '../../continuous/lp/presolve/lp-presolve.ts';
import type { SimplexLp } from '../../continuous/lp/simplex-lp.ts';
import { BASIC } from '../../linalg/basis.ts';
import { compiledOrPlain } from '../../linalg/heap.ts';
import { CROSSOVER_GAP } from '../../numerics/tolerances/barrier.ts';
import { HIGHS_TIGHTEST } from '../../numerics/tolerances/highs.ts';
import { WORK_UNIT } from '../run/effort.ts';
import { mayIterate, mostBytesOf, newBarrier } from './barrier.ts';
import { basisFrom } from './basis.ts';
import type { DirectModel } from './direct-model.ts';
import { wantsPresolve } from './in-highs.ts';

/** The simplex method gives way to the barrier once it promises to need this share of its work, but not within about a millisecond. */
const PATIENCE = 0.5;
const LEAST_WORK = 5e5;
/** A small LP too hears of its limits, and of its rival. */
const PASSES_A_POLL = 10;
const LEAST_POLL = 5000;
/** HiGHS's barrier solves its equations by iteration. Where factors are dense it takes the time of 4,000 to 25,000 passes over the LP. */
const ITERATIVE_PASSES = 15_000;

/** `dragging`: the simplex method is slow, and the barrier's factors are too dense. */
export type OwnOutcome = 'settled' | 'dragging' | 'unsettled';

/** Runs the simplex method with its work and iterations counted as they go, so that the limits of the solve hold. */
class Meter {
  private work: number = 0;
  private iterations: number = 0;

  constructor(
    private readonly direct: DirectModel,
    private readonly lp: SimplexLp,
  ) {
    lp.seed = direct.run.parameters.Seed;
    lp.pollEvery(Math.min(direct.run.parameters.WorkLimit * WORK_UNIT, PASSES_A_POLL * lp.size + LEAST_POLL));
    lp.interrupted = (): boolean => {
      this.count();
      return direct.keepsUp() && direct.run.shouldStop();
    };
  }

  solve(): LpStatus {
    const { run } = this.direct;
    const { FeasibilityTol, IterationLimit } = run.parameters;
    const primal = Math.max(HIGHS_TIGHTEST, FeasibilityTol / 10);
    const status = this.lp.solve(Infinity, IterationLimit - run.iterations, { ...DEFAULT_LP_TOLERANCES, primal });
    this.count();
    if (status === 'limit' && run.iterations >= IterationLimit) run.limit ??= 'ITERATION_LIMIT';
    return status;
  }

  private count(): void {
    const { run } = this.direct;
    const { work, iterations } = this.lp;
    run.work += work - this.work;
    run.iterations += iterations - this.iterations;
    [this.work, this.iterations] = [work, iterations];
  }
}

/** True if it is proven optimal. */
function takeVertex(direct: DirectModel, { values, prices, statuses }: BasicSolution): boolean {
  const columnCount = direct.program.lower.length;
  if (!direct.takePoint(values.subarray(0, columnCount), prices.subarray(columnCount))) return false;
  direct.run.hooks.onBasis?.(basisFrom(statuses, columnCount));
  return true;
}

/** What a solve of the whole LP has shown. True if that settles it, or a limit has ended the solve. */
function conclude(direct: DirectModel, lp: SimplexLp, status: LpStatus): boolean {
  if (status === 'optimal' && takeVertex(direct, lp.basicSolution())) return true;
  if (status === 'unbounded') return direct.run.offerRay(lp.primal, lp.ray);
  return status === 'infeasible' ? direct.takeFarkasRay(lp.rowDual.subarray(0, lp.rowCount)) : direct.run.shouldStop();
}

/** Where tolerances or rounding leave an answer short of a proof, the simplex method goes on from its basis, on the whole LP. */
export function finishFrom(direct: DirectModel, statuses: Uint8Array | undefined): boolean {
  const lp = simplexOn(packedLp(direct.program));
  if (statuses) lp.setBasis(statuses);
  return conclude(direct, lp, new Meter(direct, lp).solve());
}

/** The homogeneous barrier, unlike the LP's own, shows an LP infeasible. */
function seekFarkasRay(direct: DirectModel): void {
  const { run, program } = direct;
  const context = run.context();
  const judge: ConicJudge = {
    mayIterate: (work) => direct.keepsUp() && mayIterate(context, work),
    takePoint: () => true,
    takeDuals: () => true,
    takeFarkasRay: (y) => direct.takeFarkasRay(y),
    // The simplex method shows an unbounded LP's ray exactly.
    takeRay: () => true,
  };
  newBarrier(run, program).solve(judge, { gap: run.parameters.BarConvTol, centringSteps: 0 });
}

/** The LP to solve, and the way back from it. Undefined if the LP has been shown infeasible. */
function presolved(direct: DirectModel): [PackedLp, LpPresolve?] | undefined {
  const { run } = direct;
  const whole = packedLp(direct.program);
  if (!wantsPresolve(direct)) return [whole];
  const presolve = compiledOrPlain<LpPresolve>(
    sizeOf(whole),
    () => new CompiledPresolve(whole),
    () => new LpPresolve(whole),
  );
  const reduced = presolve.reduce(() => run.shouldStop());
  if (!reduced) return direct.provesInfeasibleQuickly() ? undefined : [whole];
  run.log(`Presolve leaves ${reduced.columnCount} variables and ${reduced.rowCount} rows.`);
  return [reduced, presolve];
}

/** A limit has come before the vertex. Each of these may hold a feasible point or a bound. */
function takeUnfinished(direct: DirectModel, found: BasicSolution, presolve: LpPresolve | undefined): void {
  const columnCount = direct.program.lower.length;
  // As basic variables, the values are left as they are.
  const loose = { ...found, statuses: new Uint8Array(found.statuses.length).fill(BASIC) };
  const { values } = presolve?.restore(loose) ?? found;
  const { prices } = presolve?.restore(found) ?? found;
  direct.takeInteriorPoint(values.subarray(0, columnCount), prices.subarray(columnCount));
}

/** Our presolve, and then the simplex method, or the barrier and a crossover. With `barrierFirst` the choice is made. */
export function solveOwnLp(direct: DirectModel, barrierFirst: boolean): OwnOutcome {
  const { run } = direct;
  const [packed, presolve] = presolved(direct) ?? [];
  if (!packed || run.shouldStop()) return 'settled';
  const lp = simplexOn(packed);
  const meter = new Meter(direct, lp);
  const context = run.context();
  const { interrupted } = lp;
  lp.interrupted = (): boolean => {
    direct.pacer?.leadsWith(
      hedged.barrierState === 'running' || hedged.barrierState === 'done' ? 'barrier' : 'simplex',
    );
    return interrupted();
  };
  const hedged: HedgedSolve = new HedgedSolve(lp, {
    patience: barrierFirst ? 0 : PATIENCE,
    leastWork: LEAST_WORK,
    gap: barrierFirst ? run.parameters.BarConvTol : CROSSOVER_GAP,
    mostBytes: mostBytesOf(run),
    mayIterate: () => mayIterate(context, 0),
    log: (message) => run.log(message),
    iterativePasses: ITERATIVE_PASSES,
    onDivergence: () => seekFarkasRay(direct),
  });
  if (!barrierFirst) run.log('Solving the LP with the simplex method.');
  const status = hedged.run(() => meter.solve());
  if (status === 'limit') {
    if (!run.shouldStop()) return 'dragging';
    if (run.limit) takeUnfinished(direct, hedged.interior ?? lp.basicSolution(), presolve);
    return 'settled';
  }
  if (!presolve) return conclude(direct, lp, status) ? 'settled' : 'unsettled';
  const restored = presolve.restore(lp.basicSolution());
  const isSettled =
    (status === 'optimal' && takeVertex(direct, restored)) ||
    (status === 'infeasible' && direct.provesInfeasibleQuickly()) ||
    (status !== 'failed' && finishFrom(direct, restored.statuses));
  return isSettled ? 'settled' : 'unsettled';
}
