import type { Model as HighsModel } from 'highs';
import { DEFAULT_SETTINGS } from '../../context/settings.ts';
import { HighsStatus } from '../../continuous/highs/linear-data.ts';
import { statusesOf } from '../../continuous/lp/highs-opinion.ts';
import type { IndexedBasis } from '../run/hooks.ts';
import { newBarrier } from './barrier.ts';
import { solveByBarrier } from './barrier-judge.ts';
import { basisOf, startFrom } from './basis.ts';
import type { DirectModel } from './direct-model.ts';
import { inHighs, runCounted, takeInterrupted, takeSolution } from './in-highs.ts';
import { finishFrom, solveOwnLp } from './own-lp.ts';
import { allowsRace, Overtaken, Race } from './race.ts';

/** HiGHS's codes, by `Method`. */
const SIMPLEX_STRATEGIES = [4, 1];
const DEVEX = 1;

/** HiGHS's own interior-point method solves its equations by iteration, and so suits an LP whose factors are too dense for ours. */
function runIterativeBarrier(direct: DirectModel, solver: HighsModel): number {
  solver.options.set('solver', 'ipm');
  const status = runCounted(direct, solver);
  solver.options.set('solver', 'simplex');
  return status;
}

function runFromCrossover(direct: DirectModel, solver: HighsModel, basis: IndexedBasis): number {
  // Steepest-edge weights would take a solve for each row, which hears no stop, and few iterations are left.
  solver.options.set('simplex_dual_edge_weight_strategy', DEVEX);
  startFrom(solver, direct.model, basis);
  return runCounted(direct, solver);
}

function runSimplex(direct: DirectModel, solver: HighsModel): number {
  const { run, model } = direct;
  const { Method } = run.parameters;
  if (run.hooks.basis) {
    run.log('The simplex method starts from the given basis.');
    startFrom(solver, model, run.hooks.basis);
  }
  if (Method in SIMPLEX_STRATEGIES) solver.options.set('simplex_strategy', SIMPLEX_STRATEGIES[Method]);
  return runCounted(direct, solver);
}

function finishFromBasis(direct: DirectModel, solver: HighsModel): boolean {
  return finishFrom(direct, solver.info.get('basis_validity') === 0 ? undefined : statusesOf(solver));
}

function settleLp(direct: DirectModel, solver: HighsModel, first: number): boolean {
  let status = first;
  if (status === HighsStatus.infeasible && !basisOf(solver) && direct.provesInfeasibleQuickly()) return true;
  if (status !== HighsStatus.optimal && status !== HighsStatus.timeLimit && status !== HighsStatus.interrupted) {
    // Rays exist only without presolve.
    solver.options.set('presolve', 'off');
    status = runCounted(direct, solver);
  }
  switch (status) {
    case HighsStatus.optimal:
      return takeSolution(direct, solver) || finishFromBasis(direct, solver);
    case HighsStatus.infeasible:
      return direct.takeFarkasRay(solver.getDualRay()?.values) || finishFromBasis(direct, solver);
    case HighsStatus.unbounded: {
      const point = solver.getSolution().colValue;
      const ray = solver.getPrimalRay();
      return (!!ray && direct.run.offerRay(point, ray.values)) || finishFromBasis(direct, solver);
    }
    case HighsStatus.timeLimit:
    case HighsStatus.interrupted:
      return takeInterrupted(direct, solver);
    default:
      return false;
  }
}

function solveInHighs(direct: DirectModel, method: (direct: DirectModel, solver: HighsModel) => number): boolean {
  return inHighs(direct, {}, (solver) => settleLp(direct, solver, method(direct, solver)));
}

function solveAlone(direct: DirectModel): boolean {
  const { run, program } = direct;
  const { Method, Crossover, BarConvTol } = run.parameters;
  if (Method === 2 && Crossover === 0) {
    run.log('Solving the LP with the barrier method.');
    if (solveByBarrier(direct, newBarrier(run, program), { gap: BarConvTol, centringSteps: 0 })) return true;
  } else if (Method === 2 || !(Method in SIMPLEX_STRATEGIES || run.hooks.basis)) {
    const outcome = solveOwnLp(direct, Method === 2);
    if (outcome === 'settled') return true;
    if (outcome === 'dragging') {
      run.log('The simplex method is slow here, so the interior-point method takes over.');
      direct.pacer?.giveWay();
      return solveByIterativeBarrier(direct);
    }
  }
  return solveInHighs(direct, runSimplex);
}

export function solveByIterativeBarrier(direct: DirectModel): boolean {
  return solveInHighs(direct, runIterativeBarrier);
}

/** True if the LP is settled or a limit ended the solve; false if another method must try. */
export function solveLp(direct: DirectModel, workAlone: number = DEFAULT_SETTINGS.workAlone): boolean {
  const { run } = direct;
  const { crew, basis } = run.hooks;
  if (!crew || basis || !allowsRace(run.parameters)) return solveAlone(direct);
  const race = new Race(run, crew, workAlone);
  direct.pacer = race;
  try {
    return solveAlone(direct);
  } catch (error) {
    if (!(error instanceof Overtaken)) throw error;
  } finally {
    race.end();
    direct.pacer = undefined;
  }
  run.log('The other thread was the first, so the simplex method finishes from its basis.');
  return solveInHighs(direct, (_, solver) => runFromCrossover(direct, solver, race.basis as IndexedBasis));
}
