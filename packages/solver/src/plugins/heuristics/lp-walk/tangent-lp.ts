import { createLp } from '../../../continuous/lp/create-lp.ts';
import type { LpSolver, LpStatus } from '../../../continuous/lp/lp-solver.ts';
import type { Box } from '../../../ir/box.ts';
import { OVER, UNDER } from '../../../ir/curves/curve.ts';
import { costAt } from '../../../ir/evaluate.ts';
import { freeCount, mark, type Problem, type Row } from '../../../ir/problem.ts';
import { convexSides, forwardBox, neededSides } from '../../../ir/sides.ts';
import type { Term } from '../../../ir/term.ts';
import { termCurvature, termGradient, termValue } from '../../../ir/terms/index.ts';
import { BASIC } from '../../../linalg/basis.ts';
import type { LinearRow } from '../../../linalg/row.ts';
import { FLAT_SLOPE, TANGENT_MISS } from '../../../numerics/tolerances/heuristics.ts';
import { LARGEST_LP_BOUND } from '../../../search/relaxation/relaxation.ts';

const MOST_TANGENTS = 8;
const STEEPEST = 1e6;
/** Where a term is steeper, its slope is taken this share of the operands' widths further inside. */
const NUDGE = 0.02;
/** A range counts as no wider than this many times the size of the first point. */
const WIDEST = 10;

/** A term that tangents bound on the side that is needed, with their rows. */
interface ConvexTerm {
  readonly column: number;
  readonly side: number;
  readonly rows: number[];
}

/** Any other nonlinear term: it equals its tangent at `at`, the values of its operands. */
interface BentTerm {
  readonly column: number;
  readonly row: number;
  readonly at: Float64Array;
}

/**
 * The LP of penalty successive linear programming (Zhang, Kim and Lasdon). Convex terms collect tangents, each other term has one that
 * moves with the point, and elastic rows may be missed at a price.
 */
export class TangentLp {
  readonly lp: LpSolver;
  /** By elastic row: the size of its continuous part. */
  readonly sizes: Float64Array;
  /** The continuous operands of the terms that are not convex, which a trust region holds. */
  readonly held: number[];
  readonly width: Float64Array;
  private ownWork: number = 0;
  private readonly prices: Float64Array;
  private readonly convex: ConvexTerm[] = [];
  private readonly bent: BentTerm[] = [];
  private readonly box: Box;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private readonly slopes: Float64Array;
  private readonly inside: Float64Array;
  private readonly freeCount: number;
  private readonly entries: number;

  /** `x` has all columns, with finite values. */
  constructor(
    private readonly problem: Problem,
    rigid: readonly Row[],
    readonly elastic: readonly Row[],
    x: Float64Array,
  ) {
    const { terms, integer } = problem;
    const box = forwardBox(problem);
    const count = terms.length;
    this.box = box;
    this.freeCount = freeCount(problem);
    this.width = x.map((value, j) => Math.min(box.upper[j] - box.lower[j], WIDEST * (1 + Math.abs(value))));
    this.slopes = new Float64Array(terms.reduce((most, term) => Math.max(most, term?.operands.length ?? 0), 0));
    this.inside = new Float64Array(count);
    this.prices = new Float64Array(elastic.length);
    this.sizes = Float64Array.from(elastic, ({ index, value }) => {
      const sizeAt = (j: number, k: number): number =>
        integer[j] && !terms[j] ? 0 : Math.abs(value[k]) * this.width[j];
      return index.reduce((most, j, k) => Math.max(most, sizeAt(j, k)), 0) || 1;
    });
    this.entries = elastic.reduce((total, { index }) => total + index.length, 0);
    this.lower = new Float64Array(count + 2 * elastic.length);
    this.upper = new Float64Array(this.lower.length).fill(Infinity);
    this.lower.set(box.lower);
    this.upper.set(box.upper);
    const cost = new Float64Array(this.lower.length);
    cost.set(problem.cost);
    const rows: LinearRow[] = elastic.map(({ index, value, lower, upper }, row) => {
      const signs = [lower > -Infinity ? [1] : [], upper < Infinity ? [-1] : []].flat();
      const slacks = signs.map((sign) => count + 2 * row + Number(sign < 0));
      return { index: index.concat(slacks), value: value.concat(signs), lower, upper };
    });
    for (const row of rigid) rows.push(row);
    const sides = neededSides(problem, box);
    const held = new Set<number>();
    terms.forEach((term, column) => {
      const side = sides[column];
      if (!term || side === 0) return;
      if (term.kind === 'sum') rows.push(this.tangentAt(column, x, UNDER | OVER));
      else if (side !== (UNDER | OVER) && side & convexSides(termCurvature(term, box)))
        this.convex.push({ column, side, rows: [rows.push(this.tangentAt(column, x, side)) - 1] });
      else {
        const row = rows.push(this.tangentAt(column, x, UNDER | OVER)) - 1;
        this.bent.push({ column, row, at: Float64Array.from(term.operands, (operand) => x[operand]) });
        for (const operand of term.operands) if (!integer[operand]) held.add(operand);
      }
    });
    this.held = [...held];
    this.lp = createLp({ cost, lower: this.lower, upper: this.upper }, rows);
  }

  get work(): number {
    return this.lp.work + this.ownWork;
  }

  /** Then the LP is a relaxation. */
  get isConvex(): boolean {
    return this.bent.length === 0;
  }

  priceOf(row: number): number {
    return this.prices[row];
  }

  setPrice(row: number, price: number): void {
    const first = this.problem.terms.length + 2 * row;
    this.prices[row] = price;
    this.lp.setCost(first, price);
    this.lp.setCost(first + 1, price);
  }

  missOf(row: number, x: Float64Array): number {
    const { index, value, lower, upper } = this.elastic[row];
    let activity = 0;
    for (let k = 0; k < index.length; k++) activity += value[k] * x[index[k]];
    return Math.max(0, lower - activity, activity - upper);
  }

  /** The elastic rows that the last solve chose to miss. */
  brokenRows(): number[] {
    const { primal } = this.lp;
    const rows: number[] = [];
    for (let row = 0, at = this.problem.terms.length; row < this.sizes.length; row++, at += 2)
      if (primal[at] + primal[at + 1] > TANGENT_MISS * this.sizes[row]) rows.push(row);
    return rows;
  }

  /** The objective and the price of the misses, at a point with all columns. */
  meritAt(x: Float64Array): number {
    let merit = costAt(this.problem, x);
    for (let row = 0; row < this.prices.length; row++) merit += this.prices[row] * this.missOf(row, x);
    this.ownWork += 4 * this.entries + 10 * x.length;
    return merit;
  }

  private tangentAt(column: number, x: Float64Array, side: number): LinearRow {
    const { slopes, inside, box, width } = this;
    const term = this.problem.terms[column] as Term;
    const { operands } = term;
    const height = termValue(term, x);
    termGradient(term, x, slopes);
    if (term.kind !== 'sum' && operands.some((_, k) => !(Math.abs(slopes[k]) < STEEPEST))) {
      for (const j of operands) inside[j] = x[j] + (x[j] + NUDGE * width[j] < box.upper[j] ? NUDGE : -NUDGE) * width[j];
      termGradient(term, inside, slopes);
    }
    const [index, value] = [[column], [1]];
    let level = Number.isFinite(height) ? height : x[column];
    for (let k = 0; k < operands.length; k++) {
      if (!(Math.abs(slopes[k]) > FLAT_SLOPE && Math.abs(slopes[k]) < 1 / FLAT_SLOPE)) continue;
      index.push(operands[k]);
      value.push(-slopes[k]);
      level -= slopes[k] * x[operands[k]];
    }
    this.ownWork += 150 + 20 * operands.length;
    return { index, value, lower: side & UNDER ? level : -Infinity, upper: side & OVER ? level : Infinity };
  }

  /** Moves the tangents of the terms that are not convex to x. False if they were there. */
  moveTo(x: Float64Array): boolean {
    let moved = false;
    for (const { column, row, at } of this.bent) {
      const { operands } = this.problem.terms[column] as Term;
      let isSame = true;
      for (let k = 0; k < at.length; k++) {
        isSame &&= at[k] === x[operands[k]];
        at[k] = x[operands[k]];
      }
      if (isSame) continue;
      this.lp.replaceRow(row, this.tangentAt(column, x, UNDER | OVER));
      moved = true;
    }
    this.ownWork += 15 * this.bent.length;
    return moved;
  }

  /** Marks what the objective and the rows that x misses are computed from. A row that is switched off needs no tangents. */
  private columnsThatMatter(x: Float64Array): Uint8Array {
    const { terms, cost } = this.problem;
    const matters = new Uint8Array(terms.length);
    this.elastic.forEach(({ index }, row) => {
      if (this.missOf(row, x) > 0) mark(matters, index);
    });
    for (let column = terms.length - 1; column >= this.freeCount; column--) {
      if (cost[column] !== 0) matters[column] = 1;
      if (matters[column]) mark(matters, (terms[column] as Term).operands);
    }
    this.ownWork += 4 * this.entries + 10 * x.length;
    return matters;
  }

  /** Gives a tangent at x to each convex term that the LP's point misses, in place of an old one that does not bind. */
  cutAt(x: Float64Array): void {
    const { lp } = this;
    if (this.convex.length === 0) return;
    const matters = this.columnsThatMatter(x);
    const cuts = this.convex.filter(({ column, side }) => {
      if (!matters[column]) return false;
      const miss = (side === UNDER ? 1 : -1) * (x[column] - lp.primal[column]);
      return miss > TANGENT_MISS * (1 + Math.abs(x[column]));
    });
    for (const { column, side, rows } of cuts) {
      const tangent = this.tangentAt(column, x, side);
      const idle = rows.length < MOST_TANGENTS ? -1 : rows.findIndex((row) => lp.rowStatus(row) === BASIC);
      if (idle < 0) {
        rows.push(lp.rowCount);
        lp.addRow(tangent);
      } else {
        lp.replaceRow(rows[idle], tangent);
        rows.push(...rows.splice(idle, 1));
      }
    }
  }

  /** Solves with the free columns in the domain, and the held ones within that share of their widths from the centre. */
  solve(domain: Box, centre: Float64Array, radius: number, cutoff: number): LpStatus {
    const { lp, lower, upper, box, freeCount } = this;
    lower.set(domain.lower.subarray(0, freeCount));
    upper.set(domain.upper.subarray(0, freeCount));
    for (const column of this.held) {
      const range = column < freeCount ? domain : box;
      const at = range.clamp(column, centre[column]);
      lower[column] = range.clamp(column, at - radius * this.width[column]);
      upper[column] = range.clamp(column, at + radius * this.width[column]);
    }
    lp.setBox(lower, upper, LARGEST_LP_BOUND);
    this.ownWork += 3000 + 20 * this.held.length;
    return lp.solve(cutoff - this.problem.offset, 100 + 2 * lp.rowCount);
  }

  /** Of the last solve. */
  get value(): number {
    return this.lp.objective + this.problem.offset;
  }

  /** How far the last solve moved a held column from x at the most, as a share of its width. */
  strideFrom(x: Float64Array): number {
    const { primal } = this.lp;
    return this.held.reduce((most, j) => Math.max(most, Math.abs(primal[j] - x[j]) / this.width[j] || 0), 0);
  }

  /** What the last solve would gain, at the most, from a trust region twice as wide. */
  reserve(domain: Box, radius: number): number {
    const { lower, upper, box, freeCount } = this;
    const { reducedCost } = this.lp;
    let total = 0;
    for (const column of this.held) {
      const range = column < freeCount ? domain : box;
      const price = reducedCost[column];
      const room = price > 0 ? lower[column] - range.lower[column] : range.upper[column] - upper[column];
      total += Math.abs(price) * Math.min(room, radius * this.width[column]);
    }
    return total;
  }
}
