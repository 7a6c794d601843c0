import { solveExactly } from '../../continuous/exact/exact-qp.ts';
import { roundingLoss } from '../../continuous/exact/rounding-loss.ts';
import { orderOf } from '../../continuous/exact/standard-form.ts';
import { packRows } from '../../continuous/linear-program.ts';
import type { LinearRow } from '../../linalg/row.ts';
import { entryError, NO_ERROR } from '../../numerics/carried-error.ts';
import { plainList } from '../../numerics/vectors.ts';
import type { SearchState } from '../state.ts';

/** The tableau is dense, and has about this order at most. */
const LARGEST_ORDER = 200;
/** Work that exact arithmetic may take of a search beyond a tenth of it. */
const HEAD_START = 2e8;

/** The last resort for a small node that floating point leaves unsettled: its LP in exact arithmetic. */
export class ExactNode {
  private work: number = 0;

  constructor(private readonly state: SearchState) {}

  /** The row with its sides moved apart by all that its numbers are in doubt over the node's box. */
  private relaxed(row: LinearRow): LinearRow {
    const { relative, absolute } = row.error ?? NO_ERROR;
    const { domain } = this.state;
    const ofEntries = row.index.reduce((total, column, k) => {
      const size = [domain.lower[column], domain.upper[column]].filter(Number.isFinite).map(Math.abs);
      return total + entryError(row.value[k], relative) * Math.max(0, ...size);
    }, absolute);
    const margin = (side: number): number => (Number.isFinite(side) ? ofEntries + entryError(side, relative) : 0);
    return { ...row, lower: row.lower - margin(row.lower), upper: row.upper + margin(row.upper) };
  }

  /** Offers the LP's exact optimum and takes its bound. True if that closes the node. */
  closes(): boolean {
    const { state } = this;
    const { relaxation, domain, problem, context } = state;
    const rows = [...relaxation.fixedRows, ...relaxation.cuts];
    const budget = HEAD_START + state.work / 10 - this.work;
    if (budget <= 0 || rows.length > LARGEST_ORDER || problem.cost.length > LARGEST_ORDER) return false;
    const box = { lower: plainList(domain.lower), upper: plainList(domain.upper) };
    const objective = { cost: problem.cost, constant: problem.offset, first: [], second: [], weight: [] };
    // The point is best taken on the rows as they stand, but only the relaxed ones prove a bound.
    for (const isRelaxed of [false, true]) {
      const program = { ...box, ...objective, rows: packRows(isRelaxed ? rows.map((row) => this.relaxed(row)) : rows) };
      if (orderOf(program) > LARGEST_ORDER) return false;
      let spent = 0;
      const answer = solveExactly(program, (work) => {
        spent = Math.max(spent, work);
        return work > budget || context.shouldStop();
      });
      this.work += spent;
      state.otherWork += spent;
      if (!answer || answer.status === 'unbounded') return false;
      if (answer.status === 'optimal') state.tryPoint(answer.point);
      if (!isRelaxed) continue;
      // No margin of a side covers the doubt of an entry on an endless range.
      if (answer.status === 'optimal')
        state.bound = Math.max(state.bound, answer.value - roundingLoss(program, answer));
      else {
        const forgiven =
          answer.multipliers.reduce((total, y) => total + Math.abs(y), 0) * state.usualTolerances.lp.primal;
        if (answer.miss > forgiven) state.bound = Math.max(state.bound, state.limit.ceiling);
      }
    }
    return state.limit.closes(state.bound);
  }
}
