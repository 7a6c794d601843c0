import type { LinearRow } from '../../linalg/row.ts';
import type { Domain } from '../domain.ts';

/** A shorter row is scanned faster than it is accounted for. */
const SHORTEST_ROW = 10;
/** A longer row waits for a larger deduction: at most until its slack is this share of its widest part. */
const LONGEST_EAGER_ROW = 1000;
const LAZIEST = 0.5;

/** By event of the domain's trail: the sides that it takes slack from, and how much for each unit. */
interface Charges {
  readonly start: Int32Array;
  readonly sides: Int32Array;
  readonly weights: Float64Array;
}

/**
 * Spares long rows the scans that would deduce nothing. A side deduces only once its slack is below its widest part. A scan notes
 * the difference, and each later change of a bound is charged to it. Nothing is refunded when a change is undone, and the parts then
 * count as wide as they ever were, so the account errs toward a scan too many. A side is 2 * row for the upper one, plus 1 for the lower.
 */
export class Headroom {
  work: number = 0;
  /** The box is the widest that there will be, so a scan may forget the widths that it saw before. */
  atRoot: boolean = true;
  private readonly left: Float64Array;
  private readonly widest: Float64Array;
  /** The notes that count on narrower parts than those: side, size of the trail, and by how much; then the next. */
  private readonly loans: number[] = [];
  /** Made at the first change: many a propagation of presolve has none. */
  private charges: Charges | undefined = undefined;
  private readonly rows: readonly LinearRow[];
  private readonly domain: Domain;

  static covers(length: number): boolean {
    return length >= SHORTEST_ROW;
  }

  constructor(rows: readonly LinearRow[], domain: Domain) {
    this.domain = domain;
    this.left = new Float64Array(2 * rows.length).fill(-1);
    this.widest = new Float64Array(2 * rows.length);
    this.rows = rows;
  }

  /** After a scan of that side, and its deductions. */
  note(side: number, slack: number, widestPart: number, length: number): void {
    const widest = length > LONGEST_EAGER_ROW ? widestPart * Math.max(LAZIEST, LONGEST_EAGER_ROW / length) : widestPart;
    this.left[side] = slack - widest;
    const { trailSize } = this.domain;
    if (trailSize > 0 && !this.atRoot && widest < this.widest[side])
      this.loans.push(side, trailSize, this.widest[side] - widest);
    else this.widest[side] = widest;
  }

  /** Takes note that the trail has been undone to that size. */
  retract(trailSize: number): void {
    const { loans, left } = this;
    for (let end = loans.length; end > 0 && loans[end - 2] > trailSize; end -= 3) {
      left[loans[end - 3]] -= loans[end - 1];
      loans.length = end - 3;
    }
  }

  /** The side's next change calls for a scan. */
  forget(side: number): void {
    this.left[side] = -1;
  }

  isSpent(side: number): boolean {
    return !(this.left[side] >= 0);
  }

  /** Charges the change at that position of the trail, and with a `queue` adds to it the rows that are due a scan. */
  charge(position: number, queue: { enqueue(row: number): void } | undefined): void {
    const { domain, left } = this;
    this.charges ??= chargesOf(this.rows, domain.lower.length);
    const { start, sides, weights } = this.charges;
    const event = domain.trail[position];
    const first = start[event];
    const end = start[event + 1];
    if (first === end) return;
    const step = Math.abs((event & 1 ? domain.upper : domain.lower)[event >> 1] - domain.previous[position]);
    this.work += end - first;
    for (let at = first; at < end; at++) {
      left[sides[at]] -= weights[at] * step;
      if (!(left[sides[at]] >= 0)) queue?.enqueue(sides[at] >> 1);
    }
  }
}

function forEachCharge(rows: readonly LinearRow[], visit: (event: number, side: number, weight: number) => void): void {
  rows.forEach(({ index, value, lower, upper }, row) => {
    if (!Headroom.covers(index.length)) return;
    for (let k = 0; k < index.length; k++) {
      const raising = 2 * index[k] + (value[k] > 0 ? 0 : 1);
      if (upper < Infinity) visit(raising, 2 * row, Math.abs(value[k]));
      if (lower > -Infinity) visit(raising ^ 1, 2 * row + 1, Math.abs(value[k]));
    }
  });
}

function chargesOf(rows: readonly LinearRow[], columnCount: number): Charges {
  const next = new Int32Array(2 * columnCount + 1);
  forEachCharge(rows, (event) => next[event + 1]++);
  for (let event = 1; event < next.length; event++) next[event] += next[event - 1];
  const start = next.slice();
  const sides = new Int32Array(next[next.length - 1]);
  const weights = new Float64Array(sides.length);
  forEachCharge(rows, (event, side, weight) => {
    sides[next[event]] = side;
    weights[next[event]++] = weight;
  });
  return { start, sides, weights };
}
