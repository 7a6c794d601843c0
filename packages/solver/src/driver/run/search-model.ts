import type { Model, Parameters } from '@tightbound/schema';
import type { Context } from '../../context/context.ts';
import type { SearchOutcome } from '../../search/outcome.ts';
import type { Frame } from '../../transform/conditioning/rewrite.ts';
import type { EngineOptions } from '../optimize.ts';
import { optimize } from '../optimize.ts';
import type { Technique } from '../techniques.ts';
import { without } from '../techniques.ts';
import { FramedSink } from './framed-sink.ts';
import type { SolveRun } from './solve-run.ts';

/** These take the problem for complete, or keep only one of its optima. */
const FOR_ONE_OPTIMUM: readonly Technique[] = [
  'carries',
  'components',
  'cost-network',
  'elimination',
  'enumeration',
  'lattice',
];

/** A callback's rows and the pool speak of the model's variables, and may want any feasible point: no step may then give one up. */
function keepingEveryPoint(context: Context): Context {
  const { lazyRows, enumeration } = context.sink;
  if (!lazyRows && !enumeration) return context;
  // A sub-search cannot settle a choice, and would spend its nodes on solutions that are known.
  return without(context, enumeration ? [...FOR_ONE_OPTIMUM, 'lns'] : FOR_ONE_OPTIMUM)
    .with({ parameters: { ...context.parameters, DualReductions: 0 } })
    .withSettings({ keepsLinear: lazyRows ? 'all' : 'integers' });
}

/** The lazy constraints of a model stay in its problem, where every reduction sees them. Only the search's LP leaves them out. */
function holdingBack({ constraints = [] }: Model, context: Context): Context {
  const lazyOrigins = new Set<number>();
  constraints.forEach((constraint, origin) => {
    if (constraint.type === 'linear' && constraint.lazy) lazyOrigins.add(origin);
  });
  return lazyOrigins.size > 0 ? context.withSettings({ lazyOrigins }) : context;
}

function withPriorities({ variables }: Model, context: Context): Context {
  const branchPriorities = new Map<number, number>();
  variables.forEach(({ branchPriority, priority = branchPriority }, origin) => {
    if (priority) branchPriorities.set(origin, priority);
  });
  return branchPriorities.size > 0 ? context.withSettings({ branchPriorities }) : context;
}

function framed(context: Context, frame: Frame, sign: number): Context {
  context.log('The search works in origins and units of its own.');
  const parameters = { ...context.parameters, MIPGapAbs: context.parameters.MIPGapAbs * frame.factor };
  return context.with({ parameters, sink: new FramedSink(context.sink, frame, sign) });
}

/** Our own search of the run's model. */
export function searchModel(
  model: Model,
  run: SolveRun,
  options?: EngineOptions,
  changes?: Partial<Parameters>,
): SearchOutcome {
  const relaxesFrom = run.startedAt + 1000 * run.parameters.NoRelHeurTime;
  const given = run.context(changes).withSettings({ relaxesFrom });
  const context = withPriorities(model, holdingBack(model, keepingEveryPoint(given)));
  const { crew, checkpoints } = run.hooks;
  // A search with other parameters is short, and the debug mode follows one thread.
  const company =
    changes || options?.witness ? {} : { crew, checkpoints: checkpoints?.watch(run) ? checkpoints : undefined };
  const shared = { ...options, ...company };
  const { conditioned } = run.conditioning;
  if (!conditioned) return optimize(model, context, shared, run.checker.model);
  const { frame } = conditioned;
  options?.witness?.move((value, j) => (value - frame.origin[j]) / frame.unit[j]);
  return optimize(conditioned.model, framed(context, frame, run.checker.model.objective.sign), shared);
}
