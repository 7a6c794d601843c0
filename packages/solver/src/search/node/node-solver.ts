import type { NodePath, OpenNode } from '../open-node.ts';
import { openNode } from '../open-node.ts';
import type { Child, Split } from '../split.ts';
import type { SearchState } from '../state.ts';
import type { NodeVerdict } from './node-loop.ts';
import { NodeLoop } from './node-loop.ts';
import type { RootBox } from './root-box.ts';
import type { Steps } from './steps.ts';

/** What became of a node. It is plain data. */
export interface NodeResult {
  /** `open`: nothing more can be done for it now. Of two children, the first is the one to plunge into. */
  readonly end: 'closed' | 'open' | readonly [OpenNode, OpenNode];
  /** Proven for what is left of the node after `shedBound`. */
  readonly bound: number;
  /** The least bound of the parts that strong branching closed, which the node then went on without. */
  readonly shedBound: number;
}

/** Solves open nodes one at a time, on one domain and one LP. It knows nothing of the queue that they come from. */
export class NodeSolver {
  private readonly state: SearchState;
  private readonly rootBox: RootBox;
  private readonly loop: NodeLoop;
  /** The ancestors whose ranges the domain has, from the root down, each with the size of the trail after it. */
  private readonly held: { path: NodePath; trailSize: number }[] = [];
  private readonly seen: Uint8Array;

  constructor(state: SearchState, steps: Steps, rootBox: RootBox) {
    this.state = state;
    this.rootBox = rootBox;
    this.loop = new NodeLoop(state, steps);
    this.seen = new Uint8Array(state.problem.cost.length);
  }

  /** Some LP had a ray that nothing cut off. */
  get sawRay(): boolean {
    return this.loop.sawRay;
  }

  /** `followsParent`: the last node solved was this one's parent, so its domain and LP are still in place. */
  solve(node: OpenNode, followsParent: boolean): NodeResult {
    const { state } = this;
    const { limit, observer } = state;
    state.depth = node.depth;
    state.bound = node.bound;
    state.awaitsVerdict = false;
    state.splitOnRanges = node.path?.splitOnRanges ?? false;
    const learn = (bound: number): void => state.pseudoCosts.learn(node.child, node.parentBound, bound);
    // Strong branching has learnt from a child that it gave a bound.
    const onBound = node.child.bound === -Infinity ? learn : undefined;
    const isReached = followsParent || this.jumpToParentOf(node);
    const mark = state.domain.trailSize;
    observer?.enter(node.depth === 0 ? undefined : node.child);
    if (!isReached) onBound?.(limit.ceiling);
    let verdict = isReached ? this.follow(node.child, onBound) : state.emptiedBy('propagation');
    let shedBound = Infinity;
    while (typeof verdict !== 'string') {
      observer?.split(verdict);
      // A child that strong branching closed costs no node: the other one goes on in its parent's place.
      const closed = verdict.findIndex((child) => limit.closes(child.bound));
      if (closed < 0) break;
      const other = verdict[1 - closed];
      shedBound = Math.min(shedBound, limit.sharpened(verdict[closed].bound));
      state.bound = Math.max(state.bound, other.bound);
      observer?.enter(other);
      verdict = limit.closes(state.bound) ? 'closed' : this.follow(other);
    }
    state.context.counters.nodes++;
    state.nodes++;
    if (verdict === 'closed') observer?.bounded('a prune', limit.sharpened(state.bound));
    const end = typeof verdict === 'string' ? verdict : this.childrenOf(node, verdict, mark);
    return { end, bound: state.bound, shedBound };
  }

  /** Undoes the domain only as far as the last common ancestor. False if nothing wanted is left of the parent's box. */
  private jumpToParentOf(node: OpenNode): boolean {
    const { held, rootBox } = this;
    const { domain, relaxation, propagation } = this.state;
    const paths: NodePath[] = [];
    for (let path = node.path; path; path = path.parent) paths.push(path);
    this.forgetUndone();
    let shared = 0;
    for (; rootBox.isUpToDate && shared < held.length && held[shared].path === paths.at(-1); shared++) paths.pop();
    held.length = shared;
    if (shared > 0) {
      domain.undoTo(held[shared - 1].trailSize);
      propagation.nogoods.wakeRecent();
    } else if (!rootBox.restore()) return false;
    for (const path of paths.reverse()) {
      if (!domain.imposeAll(path.ranges)) return false;
      this.hold(path);
    }
    if (node.warmStart) relaxation.startFrom(node.warmStart);
    return true;
  }

  private hold(path: NodePath): void {
    const { domain } = this.state;
    this.forgetUndone();
    this.held.push({ path, trailSize: domain.trailSize });
    domain.keptSize = domain.trailSize;
  }

  /** The root may have been narrowed between two nodes, which empties the trail. */
  private forgetUndone(): void {
    const { held, state } = this;
    while (held.length > 0 && held[held.length - 1].trailSize > state.domain.keptSize) held.pop();
  }

  private follow(decision: Child, onBound?: (bound: number) => void): NodeVerdict {
    const { state } = this;
    const isFreeInteger = (column: number): boolean => column < state.freeCount && state.problem.integer[column];
    state.splitOnRanges ||= decision.ranges.some((column, at) => at % 3 === 0 && !isFreeInteger(column));
    return this.loop.run(decision, onBound);
  }

  /** The node's own changes start at `mark` on the trail. */
  private childrenOf(node: OpenNode, [first, second]: Split, mark: number): [OpenNode, OpenNode] {
    const { relaxation, context, splitOnRanges, bound } = this.state;
    const path: NodePath = { parent: node.path, ranges: this.rangesChangedSince(mark), splitOnRanges };
    this.hold(path);
    const warmStart = relaxation.warmStart(context.stopping.shortOfMemory ? 1 : 2);
    const depth = node.depth + 1;
    return [openNode(path, first, depth, bound, warmStart), openNode(path, second, depth, bound, warmStart)];
  }

  private rangesChangedSince(mark: number): number[] {
    const { domain } = this.state;
    const ranges: number[] = [];
    for (let at = mark; at < domain.trailSize; at++) {
      const column = domain.trail[at] >> 1;
      if (!this.seen[column]) ranges.push(column, domain.lower[column], domain.upper[column]);
      this.seen[column] = 1;
    }
    for (let at = 0; at < ranges.length; at += 3) this.seen[ranges[at]] = 0;
    return ranges;
  }
}
