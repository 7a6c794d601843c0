import { Stopped } from '../../context/stopping.ts';
import { type SearchOutcome, STOPPED } from '../../search/outcome.ts';
import { annealingPhase } from './annealing.ts';
import { barrierPhase, firstBarrierPhase } from './barrier.ts';
import { componentsPhase } from './components.ts';
import { convexRootPhase } from './convex-root.ts';
import { costNetworkPhase } from './cost-network.ts';
import { eliminationPhase } from './elimination.ts';
import { firstDescentPhase } from './first-descent.ts';
import { intervalsPhase } from './intervals.ts';
import { latticePhase } from './lattice.ts';
import { completeStartPhase, lowerPhase } from './lower.ts';
import { postsolvePhase } from './postsolve.ts';
import { firstGuessPhase, presolvePhase } from './presolve.ts';
import { linearizePhase, reformulatePhase } from './reformulate.ts';
import { restartPhase } from './restart.ts';
import { resumePhase } from './resume.ts';
import { rootPhase } from './root.ts';
import { type DriverState, endSearch, type Phase, type PhaseName } from './state.ts';
import { treePhase } from './tree.ts';

/** In their order. */
const PHASES: Readonly<Record<PhaseName, Phase>> = {
  lower: lowerPhase,
  'first-barrier': firstBarrierPhase,
  'first-descent': firstDescentPhase,
  'complete-start': completeStartPhase,
  presolve: presolvePhase,
  barrier: barrierPhase,
  'first-guess': firstGuessPhase,
  linearize: linearizePhase,
  lattice: latticePhase,
  elimination: eliminationPhase,
  resume: resumePhase,
  'cost-network': costNetworkPhase,
  components: componentsPhase,
  annealing: annealingPhase,
  reformulate: reformulatePhase,
  'convex-root': convexRootPhase,
  root: rootPhase,
  intervals: intervalsPhase,
  tree: treePhase,
  restart: restartPhase,
  postsolve: postsolvePhase,
};

const ORDER = Object.keys(PHASES) as PhaseName[];
const CLOSING: number = ORDER.indexOf('postsolve');

/** The driver's loop. A verdict skips to the closing phase. */
export function runPhases(state: DriverState, first: PhaseName): SearchOutcome {
  try {
    for (let at = ORDER.indexOf(first); at < ORDER.length; at++) {
      const result = PHASES[ORDER[at]](state, runPhases);
      if (typeof result === 'string') at = ORDER.indexOf(result) - 1;
      else if (result) {
        state.verdict = result;
        endSearch(state);
        at = Math.max(at, CLOSING - 1);
      }
    }
    return state.verdict as SearchOutcome;
  } catch (error) {
    if (error instanceof Stopped) return { ...STOPPED, convex: state.convex ?? false };
    throw error;
  } finally {
    endSearch(state);
  }
}
