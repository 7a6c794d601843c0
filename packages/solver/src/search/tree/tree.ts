import type { NodeResult } from '../node/node-solver.ts';
import { NodeSolver } from '../node/node-solver.ts';
import { RootBox } from '../node/root-box.ts';
import { boundRoot } from '../node/root-solver.ts';
import type { Steps } from '../node/steps.ts';
import { stepsOf } from '../node/steps.ts';
import type { OpenNode } from '../open-node.ts';
import { openNode } from '../open-node.ts';
import type { Cut } from '../relaxation/cut.ts';
import type { WarmStart } from '../relaxation/relaxation.ts';
import { childOf } from '../split.ts';
import type { SearchState } from '../state.ts';
import { type Frontier, shareOfTree } from './frontier.ts';
import { NodeQueue } from './node-queue.ts';
import { rootFixedMuch, treeLooksLong } from './restart.ts';

/** By `MIPFocus`: a plunge goes on while its bound is within this share of the gap from the least one. */
const PLUNGE_SHARE = [0.35, 0.7, 0.2, 0.05];
const ADRIFT_NODES = 50;

/** `restart`: presolving and cutting again will pay; `state.root` holds every wanted point. */
export type TreeEnd = 'exhausted' | 'stopped' | 'restart';

/** What is left of the nodes that a helper was lent. */
export interface Explored {
  readonly open: readonly OpenNode[];
  readonly givenUp: readonly OpenNode[];
  /** Holds for the rest. */
  readonly closedBound: number;
}

/** Branch-and-bound: best bound first, with plunges. Every part of the space is at all times closed, or in the queue. */
export class Tree {
  rootLp: WarmStart = { cuts: [], basis: new Uint8Array(0) };
  /** The root has been split. */
  hasBranched: boolean = false;
  /** That is why it wants a restart. */
  looksLong: boolean = false;
  private readonly state: SearchState;
  private readonly steps: Steps;
  private readonly rootBox: RootBox;
  private readonly solver: NodeSolver;
  private queue: NodeQueue = new NodeQueue();
  /** The child of the last node that is next. It is in no queue. */
  private plunge: OpenNode | undefined = undefined;
  /** The least bound of the closed parts. */
  private closedBound: number = Infinity;
  /** The least bound of the children that were closed at the root, which then went on without them. */
  private shedBound: number = Infinity;
  private mayRestart: boolean = false;
  private wantsRestart: boolean = false;
  /** The closed share of the tree, if each split halves its node. */
  private progress: number = 0;
  /** Unknown to a resumed search, which has more to lose than it can tell. */
  private rootWork: number = Infinity;
  private plungeLength: number = 0;

  constructor(state: SearchState) {
    this.state = state;
    this.steps = stepsOf(state);
    this.rootBox = new RootBox(state, () => {
      this.wantsRestart = this.mayRestart && rootFixedMuch(state, this.progress);
    });
    this.solver = new NodeSolver(state, this.steps, this.rootBox);
  }

  /** True if the search ended with a part whose relaxation was unbounded. */
  get unbounded(): boolean {
    return this.solver.sawRay && this.queue.leastBound === -Infinity;
  }

  /** A bound on all that is no longer in the root's box. A search of that box can prove no more. */
  get boundOutsideRoot(): number {
    const { limit } = this.state;
    return limit.sharpened(Math.min(this.shedBound, limit.ceiling));
  }

  /** Valid between two nodes. */
  get frontier(): Frontier {
    const { rootLp, plunge, state } = this;
    return {
      root: this.rootRanges,
      rootLp,
      cuts: this.steps.pool.cuts.slice(),
      pseudoCosts: state.pseudoCosts.entries(),
      nodes: plunge ? [plunge, ...this.queue.all] : this.queue.all,
      closedBound: Math.min(this.closedBound, state.limit.ceiling),
    };
  }

  /** See `Frontier.root`. */
  get rootRanges(): number[] {
    const { root, problem } = this.state;
    const ranges: number[] = [];
    for (let column = 0; column < root.lower.length; column++)
      if (root.lower[column] > problem.lower[column] || root.upper[column] < problem.upper[column])
        ranges.push(column, root.lower[column], root.upper[column]);
    return ranges;
  }

  /** The one that the heuristics last started from. */
  get relaxedPoint(): Float64Array {
    return this.steps.primal.point;
  }

  /** The number of the LP's columns and fixed rows. */
  get fixedSize(): number {
    return this.state.problem.cost.length + this.state.relaxation.fixedRows.length;
  }

  get leastBound(): number {
    return Math.min(this.queue.leastBound, this.plunge?.bound ?? Infinity);
  }

  /** The nodes that can be lent, and leave this search one to go on with. */
  get spareCount(): number {
    return Math.max(0, this.queue.lendableCount - (this.plunge ? 0 : 1));
  }

  get isWaitingForLoans(): boolean {
    return this.hasNoNode && this.queue.hasLoans;
  }

  private get hasNoNode(): boolean {
    return this.plunge === undefined && this.queue.waitingCount === 0;
  }

  /** With neither a bound nor a point in sight, the caller does better to ask first whether there is any point. */
  private get isAdrift(): boolean {
    const { nodes, context } = this.state;
    return (
      nodes >= ADRIFT_NODES && context.sink.cutoff === Infinity && context.settings.nesting === 0 && this.unbounded
    );
  }

  /** After `open`, `search` goes on, also where the root has left nothing to do. */
  solveRoot(mayRestart: boolean): 'open' | 'stopped' | 'restart' {
    const { state } = this;
    const { context, limit, relaxation } = state;
    if (state.feasible && context.shouldStop()) return 'stopped';
    const restartIsDue = (): boolean => mayRestart && rootFixedMuch(state);
    if (!state.feasible || !state.propagate(0) || boundRoot(state, this.steps, restartIsDue) === 'closed') {
      context.counters.nodes++;
      this.close(limit.closes(state.bound) ? state.bound : limit.ceiling);
      return 'open';
    }
    if (restartIsDue() && !context.shouldStop()) {
      state.adoptAsRoot();
      return 'restart';
    }
    this.rootBox.keepDuals();
    state.adoptAsRoot();
    for (const cut of relaxation.cuts) cut.global = true;
    this.rootLp = relaxation.save();
    this.rootWork = state.work;
    this.mayRestart = mayRestart && context.isOn('tree-restarts');
    this.queue.push(openNode(undefined, childOf([]), 0, state.bound, this.rootLp));
    return 'open';
  }

  /** In place of `solveRoot`: takes over what another search of the same problem left, once that had branched. */
  resume({ root, rootLp, cuts, pseudoCosts, nodes, closedBound }: Frontier, mayRestart: boolean): void {
    const { state, rootBox } = this;
    this.closedBound = this.shedBound = closedBound;
    this.hasBranched = true;
    this.rootLp = rootLp;
    this.mayRestart = mayRestart && state.context.isOn('tree-restarts');
    this.progress = 1 - shareOfTree(nodes);
    for (const node of nodes) this.queue.push(node);
    for (const cut of cuts) this.steps.pool.add(cut);
    state.pseudoCosts.replace(pseudoCosts);
    if (!rootBox.narrow(root)) return;
    state.relaxation.load(rootLp);
    rootBox.keepDuals();
    rootBox.probe();
  }

  /** `between` is called between two nodes. It may lend nodes, and must settle a loan once the tree waits for that. */
  search(between?: () => void): TreeEnd {
    const { state } = this;
    const { context, relaxation } = state;
    const isSpent = (): boolean => state.work > context.settings.workLimit;
    for (let retriedAt = Infinity; this.drain(isSpent, between); retriedAt = context.sink.cutoff)
      // A better incumbent may close what was given up.
      if (!(context.sink.cutoff < retriedAt && this.queue.retry())) return 'exhausted';
    if (!this.wantsRestart || context.shouldStop()) return 'stopped';
    relaxation.load(this.rootLp);
    return 'restart';
  }

  /** A helper's search of lent nodes, in the lead's root box and for about that much effort. */
  explore(root: ArrayLike<number>, nodes: readonly OpenNode[], budget: number): Explored {
    const { state } = this;
    this.closedBound = Infinity;
    this.rootBox.narrow(root);
    for (const node of nodes) this.queue.push(node);
    const end = state.effort + budget;
    this.drain(() => state.effort > end);
    const { byFate } = this.queue;
    this.queue = new NodeQueue();
    return { ...byFate, closedBound: Math.min(this.closedBound, state.limit.ceiling) };
  }

  /** See `NodeQueue.lend`. At least one node must be spare. */
  lend(count: number): readonly OpenNode[] {
    return this.queue.lend(count);
  }

  /** Ends a loan. The nodes that are left of it hold all of its points below `closedBound`; this search must do the `reserved`. */
  settle(
    lent: readonly OpenNode[],
    open: readonly OpenNode[],
    reserved: readonly OpenNode[],
    closedBound: number,
  ): void {
    const { queue } = this;
    queue.endLoan(lent);
    for (const node of open) queue.push(node);
    for (const node of reserved) queue.reserve(node);
    this.close(closedBound);
    this.progress += shareOfTree(lent) - shareOfTree(open) - shareOfTree(reserved);
  }

  /** Pools those of another search's cuts that a separator made for the whole tree. */
  adoptCuts(cuts: readonly Cut[]): void {
    for (const cut of cuts) if (cut.global && cut.owner < 0) this.steps.pool.adopt(cut);
  }

  /** False if a limit or a restart ended it. */
  private drain(isSpent: () => boolean, between?: () => void): boolean {
    const { state, queue } = this;
    const { context, limit } = state;
    for (;;) {
      between?.();
      const { plunge } = this;
      // Whatever narrowing removed lies above the ceiling.
      context.sink.raiseBound(limit.sharpened(Math.min(this.leastBound, this.closedBound, limit.ceiling)));
      if (this.hasNoNode && !queue.hasLoans) return true;
      this.plunge = undefined;
      if (!plunge && this.mayRestart && treeLooksLong(state, this.rootWork, this.progress))
        this.wantsRestart = this.looksLong = true;
      if (context.shouldStop() || isSpent() || this.isAdrift || this.wantsRestart) {
        if (plunge) queue.push(plunge);
        return false;
      }
      const node = plunge ?? this.nextNode();
      if (!node) continue;
      if (limit.closes(node.bound)) {
        this.close(node.bound);
        this.progress += 0.5 ** node.depth;
      } else {
        this.plungeLength++;
        this.plunge = this.file(node, this.solver.solve(node, plunge !== undefined));
      }
    }
  }

  /** A sibling of the plunge, as its LP is much like the last; else the node of least bound. Short of memory, always depth first. */
  private nextNode(): OpenNode | undefined {
    const { context, integers } = this.state;
    const sibling = this.queue.popSibling(
      (node) => context.stopping.shortOfMemory || (integers.length > 0 && this.keepsPlunging(node)),
    );
    if (sibling) return sibling;
    this.plungeLength = 0;
    return this.queue.popBest();
  }

  private close(bound: number): void {
    this.closedBound = Math.min(this.closedBound, this.state.limit.sharpened(bound));
  }

  /** Takes in what became of the node. Returns the child to plunge into, if any. */
  private file(node: OpenNode, { end, bound, shedBound }: NodeResult): OpenNode | undefined {
    const { queue } = this;
    this.closedBound = Math.min(this.closedBound, shedBound);
    if (node.depth === 0 && shedBound < Infinity) this.shedBound = this.closedBound;
    if (typeof end === 'string') {
      this.progress += 0.5 ** node.depth;
      if (end === 'closed') this.close(bound);
      else queue.giveUp({ ...node, bound });
      return undefined;
    }
    const [first, second] = end;
    this.hasBranched = true;
    queue.pushSibling(second);
    if (this.state.context.stopping.shortOfMemory || this.keepsPlunging(first)) return first;
    queue.push(first);
    return undefined;
  }

  private keepsPlunging({ bound }: OpenNode): boolean {
    const { limit, integers, context } = this.state;
    if (this.plungeLength > 11 + (limit.cutoff < Infinity ? 1 : 3) * integers.length) return false;
    const least = this.queue.leastWaitingBound;
    if (limit.cutoff === Infinity || bound <= least) return true;
    return bound - least <= PLUNGE_SHARE[context.parameters.MIPFocus] * (limit.cutoff - least);
  }
}
