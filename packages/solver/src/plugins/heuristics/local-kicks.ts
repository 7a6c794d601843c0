import { Domain } from '../../domain/domain.ts';
import { Propagation } from '../../domain/propagation/propagation.ts';
import { constraintsOnly } from '../../ir/constraints-only.ts';
import { costAt, evaluateTerms } from '../../ir/evaluate.ts';
import { workingTolerance } from '../../numerics/tolerances/feasibility.ts';
import { NEARLY_WHOLE } from '../../numerics/tolerances/heuristics.ts';
import type { Attempt, Heuristic, HeuristicView, Occasion } from '../../search/contracts/heuristic.ts';
import { type LocalSolves, localSolvesOf } from '../kit/local-solves.ts';
import { Neighbours } from '../kit/neighbours.ts';
import { Patience } from '../kit/patience.ts';

/** What a kick costs beside the work that its local solves count. */
const SET_UP_WORK = 5e5;
const FEWEST_INTEGERS = 8;
/** On a convex problem with a smaller gap, the relaxation is the better guide. */
const WIDE_GAP = 0.5;
const MOST_FREED = 40;
/** The share of the fractional integers that one step rounds. */
const ROUNDED_SHARE = 0.4;

/**
 * Local search on the integers of a nonlinear problem, judged by local solves. It moves one integer of the incumbent, relaxes a few
 * around it, and rounds those again for as long as the local optimum is better than the incumbent.
 */
class Kicks implements Heuristic {
  readonly share: number = 0.05;
  readonly claim: number = 1.5;
  readonly isLong: boolean = true;
  private readonly domain: Domain;
  private readonly propagation: Propagation;
  private readonly neighbours: Neighbours;
  private readonly patience: Patience;
  private readonly x: Float64Array;

  constructor(
    private readonly view: HeuristicView,
    private readonly local: LocalSolves,
  ) {
    const { plain, context } = view;
    this.domain = new Domain(plain, workingTolerance(context.parameters));
    this.propagation = new Propagation(constraintsOnly(plain), this.domain);
    this.neighbours = new Neighbours(plain);
    this.patience = new Patience(view, view.integers.length);
    this.x = new Float64Array(plain.terms.length);
  }

  run(_: Occasion, budget: number): Attempt {
    const { view, domain, propagation, neighbours } = this;
    const { incumbentValue } = view.context.sink;
    const isWellBounded = view.terms.convex && incumbentValue - view.bound < WIDE_GAP * Math.abs(incumbentValue);
    if (!view.incumbent || isWellBounded) return 'skipped';
    return this.patience.run(budget, () => {
      const work = propagation.work + neighbours.work;
      this.kick(view.incumbent as Float64Array);
      domain.undoTo(0);
      view.otherWork += propagation.work + neighbours.work - work + SET_UP_WORK + 50 * this.x.length;
    });
  }

  private impose(column: number, lower: number, upper: number): boolean {
    const { domain } = this;
    const mark = domain.trailSize;
    if (domain.impose(column, lower, upper) && this.propagation.propagate(mark, 1)) return true;
    domain.undoTo(mark);
    return false;
  }

  private kick(incumbent: Float64Array): void {
    const { view, domain } = this;
    const { integers, random, root, plain } = view;
    // Most integers of a solution are 0, and each of those that are not says more.
    const isRaised = random.next() < 0.5;
    const seeds = integers.filter(
      (column) => root.lower[column] < root.upper[column] && incumbent[column] > root.lower[column] === isRaised,
    );
    if (seeds.length === 0) return;
    const seed = seeds[Math.floor(random.next() * seeds.length)];
    const count = Math.min(MOST_FREED, integers.length / 2) ** Math.sqrt(random.next());
    const isDown = isRaised && (incumbent[seed] === root.upper[seed] || random.next() < 0.5);
    const target = incumbent[seed] + (isDown ? -1 : 1);
    const isForced = count < 4 || random.next() < 0.5;
    if (isForced && !this.impose(seed, target, target)) return;
    const free = this.neighbours.spread([seed], count, (column) => plain.integer[column], random);
    const first = Math.floor(random.next() * integers.length);
    for (let k = 0; k < integers.length; k++) {
      const column = integers[(first + k) % integers.length];
      if (!free[column] && !domain.isFixed(column)) this.impose(column, incumbent[column], incumbent[column]);
    }
    this.dive(incumbent);
  }

  private dive(incumbent: Float64Array): void {
    const { view, domain, local } = this;
    const bias = view.random.next() < 0.5 ? 0.5 : 0.05;
    const rounded = (value: number): number => Math.floor(value + 1 - bias);
    for (
      let point = local.relax(incumbent, true, domain);
      point && this.isBetter(point);
      point = local.relax(point, true, domain)
    ) {
      const at = point;
      const fractional = view.integers.filter((column) => Math.abs(at[column] - Math.round(at[column])) > NEARLY_WHOLE);
      if (fractional.length === 0) {
        local.descend(at, true);
        return;
      }
      fractional.sort((a, b) => Math.abs(at[a] - rounded(at[a])) - Math.abs(at[b] - rounded(at[b])));
      for (const column of fractional.slice(0, Math.ceil(ROUNDED_SHARE * fractional.length))) {
        const value = rounded(at[column]);
        const other = value + Math.sign(at[column] - value);
        if (!this.impose(column, value, value) && !this.impose(column, other, other)) return;
      }
    }
  }

  private isBetter(point: Float64Array): boolean {
    const { view, x } = this;
    x.set(point.subarray(0, view.freeCount));
    evaluateTerms(view.plain, x);
    return costAt(view.plain, x) < view.context.sink.cutoff;
  }
}

export function localKicks(view: HeuristicView): Heuristic | undefined {
  const { integers, context, freeCount } = view;
  const isMixed = integers.length >= FEWEST_INTEGERS && integers.length < freeCount;
  const local = isMixed && context.settings.nesting === 0 ? localSolvesOf(view) : undefined;
  return local && new Kicks(view, local);
}
