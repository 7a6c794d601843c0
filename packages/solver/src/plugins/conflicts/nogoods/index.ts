import type { LpStatus } from '../../../continuous/lp/lp-solver.ts';
import type { ConflictAnalysis, ConflictView } from '../../../search/contracts/conflicts.ts';
import { DualProof } from './dual-proof.ts';
import { Explanation } from './explanation.ts';

/** Each conflict weighs this much more than the one before it. */
const GROWTH = 1.02;
const OVERRUN = 1.2;

/** Learns from a box that holds no wanted point which few of its bounds are to blame, so that no other node repeats them. */
class NogoodLearning implements ConflictAnalysis {
  private readonly view: ConflictView;
  private readonly explanation: Explanation;
  private readonly dualProof: DualProof;
  private readonly mostBounds: number;
  /** By position on the trail: the change is among those blamed. */
  private blamed: Uint8Array = new Uint8Array(0);
  private blamedCount: number = 0;
  /** By column: how much it took part in recent conflicts. */
  private readonly activity: Float64Array;
  private totalActivity: number = 0;
  private weight: number = 1;
  private work: number = 0;
  private attempts: number = 0;
  private workAtForgetting: number = 0;

  constructor(view: ConflictView) {
    const { integers, problem } = view;
    this.view = view;
    this.explanation = new Explanation(view.domain, view.propagation);
    this.dualProof = new DualProof(view);
    this.mostBounds = Math.min(10 + 0.15 * integers.length, 80);
    this.activity = new Float64Array(problem.cost.length);
  }

  scoreOf(column: number): number {
    const own = this.activity[column];
    return own > 0 ? own / (own + this.totalActivity / this.view.integers.length) : 0;
  }

  afterPropagation(): void {
    const { domain, propagation } = this.view;
    this.analyse(() => this.explanation.ofCause(propagation.failure, domain.trailSize));
  }

  afterSolve(status: LpStatus): void {
    if (status === 'infeasible' || (status === 'cutoff' && this.view.limit.ceiling < Infinity))
      this.analyse(() => this.explanation.ofInequality(this.dualProof.make(status === 'cutoff')));
  }

  /** Its share of all work grows with the use that is made of its nogoods. */
  private analyse(explain: () => boolean): void {
    const { view, explanation } = this;
    const { nogoods } = view.propagation;
    if (view.domain.trailSize === 0) return;
    const share = Math.min(0.25, 0.01 + (0.05 * (nogoods.uses + 50)) / (this.attempts + view.nodes / 4 + 50));
    const excess = (this.work + nogoods.work) / (share * view.work + 1e5);
    // No analysis has run for a while, so watching the old nogoods is what costs too much.
    if (excess > OVERRUN && nogoods.work > OVERRUN * this.workAtForgetting) {
      this.workAtForgetting = nogoods.work;
      nogoods.forgetHalf();
    }
    if (excess > 1) return;
    const before = view.otherWork;
    this.attempts++;
    explanation.history.read();
    if (explain() && explanation.reasons.length < 3 * this.mostBounds) this.resolve();
    view.otherWork += explanation.work + 8 * view.domain.trailSize + 100;
    explanation.work = 0;
    this.work += view.otherWork - before;
  }

  private blameReasons(): void {
    for (const at of this.explanation.reasons) {
      this.blamedCount += 1 - this.blamed[at];
      this.blamed[at] = 1;
    }
  }

  /**
   * Goes back along the trail, and replaces a blamed change by its reasons: always if it is continuous or that adds nothing, and
   * after the last blamed decision until one change is left (the first unique implication point).
   */
  private resolve(): void {
    const { explanation } = this;
    const { trail, trailSize, causes, integer } = this.view.domain;
    if (this.blamed.length < trailSize) this.blamed = new Uint8Array(trail.length);
    const { blamed } = this;
    blamed.fill(0, 0, trailSize);
    this.blamedCount = 0;
    this.blameReasons();
    const events: number[] = [];
    const values: number[] = [];
    for (let at = trailSize - 1; at >= 0; at--) {
      if (!blamed[at]) continue;
      this.blamedCount--;
      const event = trail[at];
      this.bump(event >> 1);
      if (events.includes(event)) continue;
      if (explanation.ofCause(causes[at], at)) {
        const added = explanation.reasons.reduce((count, reason) => count + 1 - blamed[reason], 0);
        const fits = events.length + this.blamedCount + added <= this.mostBounds;
        if (added === 0 || (fits && (!integer[event >> 1] || (events.length === 0 && this.sharesLevel(at))))) {
          this.blameReasons();
          continue;
        }
      }
      if (events.push(event) > this.mostBounds) break;
      values.push(explanation.history.value[at]);
    }
    this.weight *= GROWTH;
    if (this.weight > 1e100) this.rescale();
    if (events.length > 0 && events.length <= this.mostBounds) this.view.propagation.nogoods.add(events, values);
  }

  /** True if another blamed change lies between this one and the decision before it. */
  private sharesLevel(position: number): boolean {
    const { causes } = this.view.domain;
    for (let at = position - 1; at >= 0; at--) {
      if (this.blamed[at]) return true;
      if (causes[at] < 0) return false;
    }
    return false;
  }

  private bump(column: number): void {
    if (!this.view.domain.integer[column]) return;
    this.activity[column] += this.weight;
    this.totalActivity += this.weight;
  }

  private rescale(): void {
    for (let column = 0; column < this.activity.length; column++) this.activity[column] /= this.weight;
    this.totalActivity /= this.weight;
    this.weight = 1;
  }
}

export function conflictAnalysis(view: ConflictView): ConflictAnalysis | undefined {
  return view.integers.length >= 5 ? new NogoodLearning(view) : undefined;
}
