import { objectiveOf } from '../../ir/problem.ts';
import { CEILING_ROUNDING, LEAST_OBBT_WIDTH, LP_BOUND_MARGIN } from '../../numerics/tolerances/search.ts';
import type { Cut } from '../relaxation/cut.ts';
import { makeCut } from '../relaxation/cut.ts';
import { isExactTerm } from '../relaxation/term-table.ts';
import type { SearchState } from '../state.ts';
import type { NodeTolerances } from '../tolerances.ts';

/** A round that has narrowed nothing is given up after this many LPs, or one for this share of the ends. */
const LEAST_TRIES = 40;
const TRIED_SHARE = 0.1;

/**
 * Optimisation-based bound tightening: minimises and maximises each operand of a non-convex term over the relaxation, under the
 * objective's ceiling.
 */
export class Obbt {
  /** Work spent here so far. */
  work: number = 0;
  private readonly state: SearchState;
  private callsInTree: number = 0;
  private shrinkageInTree: number = 0;
  private listed: number[] | undefined = undefined;

  constructor(state: SearchState) {
    this.state = state;
  }

  private get columns(): number[] {
    this.listed ??= this.listColumns();
    return this.listed;
  }

  /** The most used first. */
  private listColumns(): number[] {
    const { terms, problem, root } = this.state;
    const uses = new Map<number, number>();
    const use = (column: number): void => {
      if (!(problem.integer[column] && root.upper[column] - root.lower[column] <= 1))
        uses.set(column, (uses.get(column) ?? 0) + 1);
    };
    terms.terms.forEach((term, item) => {
      const column = terms.columns[item];
      if (
        terms.neededSides[column] & ~terms.convexSides[column] &&
        (term.kind === 'product' || !isExactTerm(problem, term, root))
      )
        term.operands.forEach(use);
    });
    for (const { column } of problem.implications) use(column);
    for (const { members } of problem.sets)
      for (const column of members) if (root.upper[column] - root.lower[column] === Infinity) use(column);
    return [...uses].sort((a, b) => b[1] - a[1]).map(([column]) => column);
  }

  get isUseful(): boolean {
    return this.state.context.isOn('obbt') && this.columns.length > 0;
  }

  /** Below the root it gets a share of the work that follows how much it shrinks. */
  get isDueInTree(): boolean {
    const { depth, terms, work } = this.state;
    if (depth === 0 || terms.exact || !this.isUseful) return false;
    const shrinkage = (this.shrinkageInTree + 0.5) / (this.callsInTree + 2);
    return this.work <= (0.2 * shrinkage * shrinkage + 0.007) * work;
  }

  /** False if no wanted point is left. The LP must be solved again after. */
  runInTree(tolerances: NodeTolerances): boolean {
    const shrinkage = this.run(this.state.work / 10, tolerances);
    this.callsInTree++;
    this.shrinkageInTree += shrinkage ?? 1;
    return shrinkage !== undefined;
  }

  private ceilingRow(): Cut | undefined {
    const { problem, limit, domain } = this.state;
    const { index, value, constant } = objectiveOf(problem);
    const side = limit.ceiling - constant;
    return makeCut([...index], [...value], side + CEILING_ROUNDING * Math.abs(side), domain);
  }

  /** The mean share by which the ranges shrank, or undefined if no wanted point is left. The LP must be solved again after. */
  run(budget: number, tolerances: NodeTolerances): number | undefined {
    const { state, columns } = this;
    const { relaxation, domain, problem } = state;
    const start = state.work;
    const widths = columns.map((column) => domain.upper[column] - domain.lower[column]);
    const saved = relaxation.save();
    const ceiling = this.ceilingRow();
    if (ceiling) relaxation.add(ceiling);
    const { index, value } = objectiveOf(problem);
    for (const column of index) relaxation.lp.setCost(column, 0);
    const feasible = this.narrowAll(start + budget, tolerances);
    index.forEach((column, k) => {
      relaxation.lp.setCost(column, value[k]);
    });
    relaxation.load(saved);
    this.work += state.work - start;
    if (!feasible) return undefined;
    const shrinkage = (width: number, k: number): number => {
      const now = domain.upper[columns[k]] - domain.lower[columns[k]];
      return now < width && width > LEAST_OBBT_WIDTH ? 1 - now / width : 0;
    };
    return widths.reduce((total, width, k) => total + shrinkage(width, k), 0) / columns.length;
  }

  private narrowAll(workLimit: number, tolerances: NodeTolerances): boolean {
    const { state, columns } = this;
    const { relaxation, domain } = state;
    const { lp } = relaxation;
    // An end that some LP point reaches cannot move.
    const reached = new Uint8Array(2 * columns.length);
    const first = domain.trailSize;
    let triesLeft = Math.max(LEAST_TRIES, TRIED_SHARE * reached.length);
    for (let end = 0; end < reached.length && state.work < workLimit && !state.context.shouldStop(); end++) {
      const column = columns[end >> 1];
      const sign = end & 1 ? -1 : 1;
      if (reached[end] || domain.upper[column] - domain.lower[column] < LEAST_OBBT_WIDTH) continue;
      if (domain.trailSize === first && triesLeft-- <= 0) break;
      lp.setCost(column, sign);
      const status = relaxation.solve(Infinity, tolerances.lp, 100 + 2 * lp.rowCount);
      const bound = lp.bound - LP_BOUND_MARGIN * Math.max(1, Math.abs(lp.bound));
      if (status === 'optimal')
        columns.forEach((other, k) => {
          const margin =
            domain.leastGain *
            Math.min(domain.upper[other] - domain.lower[other], Math.max(1, Math.abs(lp.primal[other])));
          if (lp.primal[other] <= domain.lower[other] + margin) reached[2 * k] = 1;
          if (lp.primal[other] >= domain.upper[other] - margin) reached[2 * k + 1] = 1;
        });
      lp.setCost(column, 0);
      if (status === 'infeasible') return false;
      if (status !== 'optimal') continue;
      const mark = domain.trailSize;
      if (!(sign > 0 ? domain.narrow(column, bound, Infinity) : domain.narrow(column, -Infinity, -bound))) return false;
      if (domain.trailSize > mark && !state.propagate(mark, 2)) return false;
    }
    return true;
  }
}
