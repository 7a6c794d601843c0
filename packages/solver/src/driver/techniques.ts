import type { Context } from '../context/context.ts';
import type { Switch } from '../context/switches.ts';
import { SWITCHES } from '../context/switches.ts';
import { reliabilityBranching } from '../plugins/branching/reliability/index.ts';
import { conflictAnalysis } from '../plugins/conflicts/nogoods/index.ts';
import { implicationHandler } from '../plugins/constraints/implications.ts';
import { integralityHandler } from '../plugins/constraints/integrality.ts';
import { knownChoiceHandler } from '../plugins/constraints/known-choices.ts';
import { lazyRowHandler } from '../plugins/constraints/lazy-rows.ts';
import { nonzeroHandler } from '../plugins/constraints/nonzero.ts';
import { sosHandler } from '../plugins/constraints/sos.ts';
import { termHandler } from '../plugins/constraints/terms/index.ts';
import { annealing } from '../plugins/heuristics/annealing/index.ts';
import { clearOfPoles } from '../plugins/heuristics/clear-of-poles.ts';
import { diving } from '../plugins/heuristics/diving.ts';
import { firstFail } from '../plugins/heuristics/first-fail/index.ts';
import { fitStarts } from '../plugins/heuristics/fit-starts/index.ts';
import { fixAndPropagate } from '../plugins/heuristics/fix-and-propagate.ts';
import { followHints } from '../plugins/heuristics/hints.ts';
import { largeNeighbourhoodSearch } from '../plugins/heuristics/lns/index.ts';
import { localDescent } from '../plugins/heuristics/local-descent.ts';
import { localDive } from '../plugins/heuristics/local-dive.ts';
import { localKicks } from '../plugins/heuristics/local-kicks.ts';
import { lpWalk } from '../plugins/heuristics/lp-walk/index.ts';
import { multistart } from '../plugins/heuristics/multistart.ts';
import { oneOpt } from '../plugins/heuristics/one-opt.ts';
import { feasibilityPump } from '../plugins/heuristics/pump.ts';
import { tryRays } from '../plugins/heuristics/rays.ts';
import { tangentSearch } from '../plugins/heuristics/tangent-search/index.ts';
import { weightedWalk } from '../plugins/heuristics/weighted-walk/index.ts';
import { cliqueSeparator } from '../plugins/separators/cliques.ts';
import { eigenvalueSeparator } from '../plugins/separators/eigenvalues.ts';
import { flowPathSeparator } from '../plugins/separators/flow-paths/index.ts';
import { gomorySeparator } from '../plugins/separators/gomory.ts';
import { impliedBoundSeparator } from '../plugins/separators/implied-bounds.ts';
import { liftAndProjectSeparator } from '../plugins/separators/lift-and-project.ts';
import { logicSeparator } from '../plugins/separators/logic.ts';
import { mirSeparator } from '../plugins/separators/mir.ts';
import { oddCycleSeparator } from '../plugins/separators/odd-cycles.ts';
import { rltSeparator } from '../plugins/separators/rlt.ts';
import { switchedRowSeparator } from '../plugins/separators/switched-rows.ts';
import { zeroHalfSeparator } from '../plugins/separators/zero-half.ts';
import { orbitalBranching } from '../plugins/symmetry/orbital-branching/index.ts';
import type { Plugins } from '../search/contracts/plugins.ts';
import { REDUCTIONS } from '../transform/presolve/presolve.ts';
import { REFORMULATIONS } from '../transform/reformulate/reformulate.ts';

/** In the order of their enforcement within a stage, and of their last resorts. The terms pass locks on, so they are last. */
const CONSTRAINT_HANDLERS = [
  lazyRowHandler,
  knownChoiceHandler,
  nonzeroHandler,
  implicationHandler,
  integralityHandler,
  sosHandler,
  termHandler,
];

/** The table of techniques. Within a kind, plugins are called in this order. */
export const PLUGINS = {
  separators: {
    logic: logicSeparator,
    'implied-bounds': impliedBoundSeparator,
    'switched-rows': switchedRowSeparator,
    cliques: cliqueSeparator,
    mir: mirSeparator,
    'flow-paths': flowPathSeparator,
    gomory: gomorySeparator,
    'lift-and-project': liftAndProjectSeparator,
    'zero-half': zeroHalfSeparator,
    rlt: rltSeparator,
    'odd-cycles': oddCycleSeparator,
    eigenvalues: eigenvalueSeparator,
  },
  heuristics: {
    hints: followHints,
    annealing,
    'local-descent': localDescent,
    'fix-and-propagate': fixAndPropagate,
    'weighted-walk': weightedWalk,
    'one-opt': oneOpt,
    diving,
    'first-fail': firstFail,
    pump: feasibilityPump,
    'clear-of-poles': clearOfPoles,
    'lp-walk': lpWalk,
    'local-dive': localDive,
    multistart,
    'fit-starts': fitStarts,
    'local-kicks': localKicks,
    'tangent-search': tangentSearch,
    lns: largeNeighbourhoodSearch,
  },
  branchingRules: { reliability: reliabilityBranching },
  conflictAnalyses: { conflicts: conflictAnalysis },
  symmetries: { symmetry: orbitalBranching },
  constraintHandlers: CONSTRAINT_HANDLERS,
  tryRays,
} satisfies Plugins;

const { separators, heuristics, branchingRules, conflictAnalyses, symmetries } = PLUGINS;
const SWITCHABLE_PLUGINS = { ...separators, ...heuristics, ...branchingRules, ...conflictAnalyses, ...symmetries };

/** The name of something that a solve can do without. Leaving it out may change the speed, never the answer. */
export type Technique =
  | keyof typeof SWITCHABLE_PLUGINS
  | (typeof REDUCTIONS)[number]['name']
  | (typeof REFORMULATIONS)[number]['name']
  | Switch;

export const TECHNIQUES: readonly Technique[] = [
  ...new Set([
    ...(Object.keys(SWITCHABLE_PLUGINS) as Technique[]),
    ...[...REDUCTIONS, ...REFORMULATIONS].map(({ name }) => name),
    ...SWITCHES,
  ]),
];

export function without(context: Context, techniques: readonly Technique[]): Context {
  return context.withSettings({ disabled: [...context.settings.disabled, ...techniques] });
}
