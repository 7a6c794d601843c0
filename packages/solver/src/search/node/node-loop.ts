import { workingTolerance } from '../../numerics/tolerances/feasibility.ts';
import { SAME_OBJECTIVE } from '../../numerics/tolerances/result.ts';
import { largestOf } from '../../numerics/vectors.ts';
import type { BranchingRule } from '../contracts/branching-rule.ts';
import type { EnforcementStage, RelaxedPoint, Remedies } from '../contracts/constraint-handler.ts';
import { instantiate } from '../contracts/plugins.ts';
import type { Child, Split } from '../split.ts';
import { childOf } from '../split.ts';
import type { SearchState } from '../state.ts';
import type { NodeTolerances } from '../tolerances.ts';
import { stricterThan, suitedToGap } from '../tolerances.ts';
import type { Relaxed } from './cut-loop.ts';
import { REFINE, SPATIAL_TREE, TREE } from './efforts.ts';
import { ExactNode } from './exact-node.ts';
import type { Steps } from './steps.ts';

/** Rounds of refinement before a node with convex violations alone is split all the same. */
const MOST_REFINEMENTS = 12;

/** `open`: nothing more can be done for the node, and its bound stands in the way of a proof. */
export type NodeVerdict = 'closed' | 'open' | Split;

/** Works on the node that a decision makes of the domain. */
export class NodeLoop {
  /** Some LP had a ray that nothing cut off. */
  sawRay: boolean = false;
  private readonly state: SearchState;
  private readonly steps: Steps;
  private readonly exact: ExactNode;
  private readonly rules: readonly BranchingRule[];

  constructor(state: SearchState, steps: Steps) {
    this.state = state;
    this.steps = steps;
    this.exact = new ExactNode(state);
    this.rules = instantiate(state.plugins.branchingRules, state).map(({ plugin }) => plugin);
  }

  /** `onBound` is told the bound that the decision led to. */
  run(decision: Child, onBound?: (bound: number) => void): NodeVerdict {
    const { state } = this;
    const { cutLoop, primal } = this.steps;
    if (!this.propagate(decision)) {
      onBound?.(state.limit.ceiling);
      return state.emptiedBy('propagation');
    }
    let tolerances = this.firstTolerances();
    let outcome = cutLoop.relax(tolerances);
    const rootWentUncut = state.depth === 0 && state.terms.exact && state.relaxation.cuts.length === 0;
    if (!rootWentUncut) outcome = cutLoop.separate(outcome, state.terms.convex ? TREE : SPATIAL_TREE, tolerances);
    onBound?.(state.bound);
    outcome = primal.run(this.tighten(outcome, tolerances), 'node', tolerances);
    for (let refinements = 0; outcome === 'solved' && !state.context.shouldStop(); refinements++) {
      const relaxed = { point: primal.point, solved: true, tolerances };
      const remedies = state.constraints.enforce(relaxed);
      if (remedies?.cuts.length) {
        for (const cut of remedies.cuts) state.relaxation.add(cut);
        outcome = primal.run(cutLoop.run(TREE, tolerances), 'node', tolerances);
        refinements = 0;
        continue;
      }
      if (remedies) return remedies.settled ? this.closeSettled() : this.branch(remedies, relaxed);
      if (state.awaitsVerdict) return 'open';
      // Nothing calls for a split: refine the relaxation while its bound rises, and then work more exactly.
      const before = state.bound;
      outcome = primal.run(cutLoop.run(REFINE, tolerances), 'node', tolerances);
      if (state.bound > before + SAME_OBJECTIVE * Math.abs(before) && refinements < MOST_REFINEMENTS) continue;
      if (outcome === 'closed' || this.isWithinTolerance()) return 'closed';
      const stricter = stricterThan(tolerances);
      if (!stricter) return state.constraints.lastResort(primal.point, outcome === 'solved') ?? this.giveUp();
      if (tolerances.level === 'usual') refinements = 0;
      tolerances = stricter;
    }
    return outcome === 'closed' ? outcome : this.branchWithoutOptimum(outcome, tolerances);
  }

  private propagate({ ranges }: Child): boolean {
    const { state } = this;
    const since = state.domain.trailSize;
    return state.domain.imposeAll(ranges) && state.propagate(since);
  }

  private firstTolerances(): NodeTolerances {
    const { usualTolerances, terms, limit, bound, domain, context } = this.state;
    if (terms.exact) return usualTolerances;
    // In a search for a pool, a node with one choice left is closed against that choice's own best solution.
    const { enumeration } = context.sink;
    const hasOneChoice = enumeration?.columns.every((column) => domain.isFixed(column));
    const cutoff = Math.min(limit.cutoff, enumeration && hasOneChoice ? enumeration.cutoffOf(domain.lower) : Infinity);
    return suitedToGap(usualTolerances, cutoff - bound, terms.columns.length);
  }

  /** OBBT below the root, when it is due. */
  private tighten(outcome: Relaxed, tolerances: NodeTolerances): Relaxed {
    const { state } = this;
    const { obbt, cutLoop } = this.steps;
    if (outcome !== 'solved' || !obbt.isDueInTree) return outcome;
    if (!obbt.runInTree(tolerances)) return state.emptiedBy('OBBT');
    state.observer?.narrowed('OBBT');
    return cutLoop.run(TREE, tolerances);
  }

  /** Without a rule, the candidate that its handler prefers. */
  private branch(remedies: Remedies, relaxed: RelaxedPoint): Split {
    if (remedies.split) return remedies.split;
    for (const rule of this.rules) {
      const split = rule.choose(remedies, relaxed);
      if (split) return split;
    }
    return remedies.candidates.reduce((best, next) => (next.preference > best.preference ? next : best)).split();
  }

  private closeSettled(): NodeVerdict {
    this.state.bound = Infinity;
    return 'closed';
  }

  /** A node whose point breaks nothing, and whose bound misses the incumbent by no more than the tolerances explain, is done. */
  private isWithinTolerance(): boolean {
    const { state } = this;
    const { sink, parameters } = state.context;
    const explained = 0.1 * workingTolerance(parameters) * Math.abs(state.bound);
    return sink.incumbentValue - state.bound <= explained && state.bound > -Infinity;
  }

  private branchWithoutOptimum(outcome: Relaxed, tolerances: NodeTolerances): NodeVerdict {
    const { state } = this;
    if (state.context.shouldStop()) return 'open';
    if (outcome === 'unbounded') return this.branchUnbounded(tolerances);
    return state.constraints.lastResort(this.steps.primal.point, false) ?? this.giveUp();
  }

  private giveUp(): NodeVerdict {
    return this.exact.closes() ? 'closed' : 'open';
  }

  /** Tries to prove the model unbounded; failing that, splits on what the LP's point breaks, or a point far along its ray. */
  private branchUnbounded(tolerances: NodeTolerances): NodeVerdict {
    const { state } = this;
    const { point } = this.steps.primal;
    const ray = state.relaxation.copyOfRay();
    this.sawRay = true;
    if (state.plugins.tryRays(state, point, ray)) return 'open';
    // The rays that were offered may have drawn lazy rows.
    if (state.addMissingRows(true, tolerances)) return this.run(childOf([]));
    const longest = largestOf(ray);
    const far = point.map((value, column) => value + (1e3 * (1 + Math.abs(value)) * ray[column]) / longest);
    for (const column of state.integers) far[column] = Math.round(far[column]);
    const splitAt = (stage: EnforcementStage, at: Float64Array): Split | undefined => {
      const relaxed = { point: at, solved: false, tolerances };
      const remedies = state.constraints.enforceStage(stage, relaxed);
      return remedies && this.branch(remedies, relaxed);
    };
    return (
      splitAt('discrete', point) ??
      splitAt('discrete', far) ??
      splitAt('spatial', far) ??
      state.constraints.lastResort(point, false) ??
      'open'
    );
  }
}
