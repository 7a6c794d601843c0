import { createLp } from '../../continuous/lp/create-lp.ts';
import type { LpSolver } from '../../continuous/lp/lp-solver.ts';
import type { LinearRow } from '../../linalg/row.ts';
import { LEAST_MULTIPLIER, OFF_BOUND } from '../../numerics/tolerances/cuts.ts';
import type { CutSink, Separator, SeparatorView } from '../../search/contracts/separator.ts';
import { type Rounding, roundingOf } from '../kit/rounding/rounding.ts';
import { splitCandidates } from '../kit/split-candidates.ts';

/** Longer cuts are not built on, as their successors would be longer still. */
const LONGEST_CUT = 10;
/** A proof that takes more pivots has too many rows to give a short cut. */
const MOST_PIVOTS = 60;
/** A round takes this much work, and this share of all work so far. */
const LEAST_WORK = 4e6;
const SHARE = 0.03;
const MOST_ENTRIES = 200_000;
const LEAST_DEPTH = 0.01;
const SLACK_BASIS = new Uint8Array(0);

/**
 * Bonami's membership LP. With f the fraction of an integer, the point x lies in the hull of that integer's two children if
 * x + (1 - f) d and x - f d both keep the rows for some d that is 1 on the integer. The LP maximises that entry, so where it stays
 * below 1 its duals add the rows up to one whose rounding cuts x off.
 *
 * A column at a bound cannot move and is left out. The others are each a rise less a fall, so that the dual simplex method starts
 * from d = 0 and moves only what it must.
 */
class MembershipLp {
  private readonly lp: LpSolver;
  /** The columns and rows of the relaxation that it has, in its own order. */
  private readonly columns: number[] = [];
  private readonly rows: number[] = [];

  constructor(
    { problem, relaxation }: SeparatorView,
    private readonly rounding: Rounding,
    private readonly x: Float64Array,
  ) {
    const { table, box } = rounding;
    const place = new Int32Array(problem.cost.length).fill(-1);
    for (let column = 0; column < place.length; column++)
      if (Math.min(x[column] - box.lower[column], box.upper[column] - x[column]) > OFF_BOUND)
        place[column] = this.columns.push(column) - 1;
    const rows: LinearRow[] = [];
    for (let row = 0, fixed = relaxation.fixedRows.length; row < table.count; row++) {
      if (row >= fixed && relaxation.cuts[row - fixed].owner < 0 && table.lengthOf(row) > LONGEST_CUT) continue;
      const index: number[] = [];
      const value: number[] = [];
      for (let at = table.start[row]; at < table.start[row + 1]; at++) {
        const own = place[table.index[at]];
        if (own < 0) continue;
        index.push(2 * own, 2 * own + 1);
        value.push(table.value[at], -table.value[at]);
      }
      if (index.length === 0) continue;
      rows.push({ index, value, lower: 0, upper: 0 });
      this.rows.push(row);
    }
    const zero = new Float64Array(2 * this.columns.length);
    this.lp = createLp({ cost: zero, lower: zero, upper: zero }, rows);
  }

  get work(): number {
    return this.lp.work;
  }

  /** Fills the row sum for a split on that integer. False if the point is not shown to lie outside the hull. */
  sumRowsFor(integer: number): boolean {
    const { lp, x, columns, rows } = this;
    const { table, box, rowSum } = this.rounding;
    const fraction = x[integer] - Math.floor(x[integer]);
    const reach = (ahead: number, behind: number): number =>
      Math.max(0, Math.min(ahead / (1 - fraction), behind / fraction));
    columns.forEach((column, own) => {
      const below = x[column] - box.lower[column];
      const above = box.upper[column] - x[column];
      lp.setColumnBounds(2 * own, 0, column === integer ? 1 : reach(above, below));
      lp.setColumnBounds(2 * own + 1, 0, column === integer ? 0 : reach(below, above));
      lp.setCost(2 * own, column === integer ? -1 : 0);
    });
    rows.forEach((row, own) => {
      const below = table.activity[row] - table.lower[row];
      const above = table.upper[row] - table.activity[row];
      lp.setRowSides(own, -reach(below, above), reach(above, below));
    });
    lp.setBasis(SLACK_BASIS);
    const status = lp.solve(Infinity, MOST_PIVOTS);
    if ((status !== 'optimal' && status !== 'limit') || lp.bound < LEAST_DEPTH - 1) return false;
    rowSum.clear();
    rows.forEach((row, own) => {
      if (Math.abs(lp.rowDual[own]) > LEAST_MULTIPLIER) rowSum.add(row, lp.rowDual[own]);
    });
    return true;
  }
}

/** Lift-and-project cuts: split cuts from any sum of rows, where Gomory's have only those of the present basis. */
export function liftAndProjectSeparator(view: SeparatorView): Separator | undefined {
  if (view.integers.length === 0) return undefined;
  const rounding = roundingOf(view);
  const mostEntries = 20 + view.problem.cost.length / 8;
  return {
    inTree: false,
    isCostly: true,
    separate(x: Float64Array, sink: CutSink): void {
      if (!rounding.prepare(x) || rounding.table.entries > MOST_ENTRIES) return;
      const membership = new MembershipLp(view, rounding, x);
      for (const column of splitCandidates(view, x)) {
        if (membership.work > LEAST_WORK + SHARE * view.work || view.context.shouldStop()) break;
        if (!membership.sumRowsFor(column)) continue;
        rounding.separate(1, sink, mostEntries);
        rounding.separate(-1, sink, mostEntries);
      }
      view.otherWork += membership.work + 10 * rounding.table.entries;
    },
  };
}
