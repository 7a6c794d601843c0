/** The effort at which a search begins to doubt a proof, and at which it trusts its forecast. */
const FIRST_DOUBT = 1e9;
const FULL_DOUBT = 2e9;
/** Doublings of the effort that a proof would still take: with the first it is in sight, and with the second it is not. */
const IN_SIGHT = 3;
const OUT_OF_SIGHT = 7;
/** A smaller gap leaves little to find. */
const WIDE_GAP = 0.03;
/** After this much effort without a better solution, the incumbent is likely the optimum. */
const LONG_DROUGHT = 1e10;
/** A linear search's heuristics find what they will find sooner: after this much, and half of what its last solution took. */
const SHORT_DROUGHT = 2e8;
/** The effort grows by this factor from one mark to the next. */
const SPACING = 1.15;

/** Forecasts from the course of the bound, or the depth of a linear tree, whether a search will end with a proof, or with its incumbent alone. */
export class Outlook {
  /** From 0 to 1: how sure it is that a better solution is all that more work can give. */
  despair: number = 0;
  /** The whole tree's bound as the effort grew. */
  private readonly marks: { effort: number; bound: number }[] = [];
  /** Of the nodes since the last mark. The tree takes the best bound first, so that was its own. */
  private leastBound: number = Infinity;
  private incumbentValue: number = Infinity;
  private improvedAt: number = 0;

  constructor(private readonly isLinear: boolean = false) {}

  /** `bound` is the current node's. */
  note(effort: number, bound: number, atRoot: boolean, incumbentValue: number, leafDistance: number = 0): void {
    const { marks } = this;
    this.leastBound = atRoot ? bound : Math.min(this.leastBound, bound);
    if (incumbentValue < this.incumbentValue) [this.incumbentValue, this.improvedAt] = [incumbentValue, effort];
    if (effort < SPACING * (marks.at(-1)?.effort ?? 0)) return;
    const now = { effort, bound: this.leastBound };
    marks.push(now);
    this.leastBound = Infinity;
    const earlier = marks.findLast((mark) => mark.effort <= effort / 2) ?? marks[0];
    const gap = incumbentValue - now.bound;
    const doublings = gap < Infinity ? gap / Math.max(now.bound - earlier.bound, 0) : Infinity;
    // A linear bound often stands still until shortly before the proof, and a shallow tree finds solutions by itself.
    const doubt = this.isLinear
      ? ramp(effort, FIRST_DOUBT / 2, 2 * FIRST_DOUBT) * leafDistance
      : ramp(effort, FIRST_DOUBT, FULL_DOUBT) * ramp(doublings, IN_SIGHT, OUT_OF_SIGHT);
    this.despair =
      doubt *
      (gap < Infinity ? ramp(gap, 0, WIDE_GAP * Math.abs(incumbentValue)) : 1) *
      Math.min(1, (this.isLinear ? SHORT_DROUGHT + this.improvedAt / 2 : LONG_DROUGHT) / (effort - this.improvedAt));
  }
}

export function ramp(value: number, from: number, to: number): number {
  return value >= to ? 1 : value > from ? (value - from) / (to - from) : 0;
}
