import { CEILING_ROUNDING } from '../../numerics/tolerances/search.ts';
import type { SearchState } from '../state.ts';
import { fixByReducedCosts } from './reduced-cost-fixing.ts';
import { probeRoot } from './root-probing.ts';

/** The root LP's proof of its bound, and the box that it was derived on. */
interface RootDuals {
  readonly bound: number;
  readonly reducedCost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** Keeps the root's box as narrow as each better incumbent, and each nogood of one bound, allows. */
export class RootBox {
  private readonly state: SearchState;
  private readonly onNarrowed: () => void;
  private duals: RootDuals | undefined = undefined;
  private ceiling: number = Infinity;
  private isEmpty: boolean = false;

  /** `onNarrowed` is called while the domain is the narrower box. */
  constructor(state: SearchState, onNarrowed: () => void) {
    this.state = state;
    this.onNarrowed = onNarrowed;
  }

  /** Call it at the root, for later reduced-cost fixing. */
  keepDuals(): void {
    const { relaxation, domain, limit, usualTolerances } = this.state;
    if (relaxation.solve(limit.cutoff, usualTolerances.lp) !== 'optimal') return;
    const reducedCost = relaxation.reducedCost.slice(0, domain.lower.length);
    this.duals = { bound: relaxation.bound, reducedCost, lower: domain.lower.slice(), upper: domain.upper.slice() };
  }

  /** Takes ranges that hold every wanted point, as another search has found. False if nothing wanted is left. */
  narrow(ranges: ArrayLike<number>): boolean {
    const { state } = this;
    const { domain } = state;
    domain.undoTo(0);
    this.isEmpty ||= !state.feasible || !domain.imposeAll(ranges) || (domain.trailSize > 0 && !state.propagate(0));
    if (!this.isEmpty) state.adoptAsRoot();
    return !this.isEmpty;
  }

  /** Fills the implication graph, from the solved root's point. */
  probe(): void {
    const { state } = this;
    this.isEmpty ||= !probeRoot(state, state.relaxation.point);
    if (!this.isEmpty) state.adoptAsRoot();
  }

  /** Nothing calls for a narrower box than the one that the domain's trail starts from. */
  get isUpToDate(): boolean {
    const { limit, propagation } = this.state;
    return !this.isEmpty && !(limit.ceiling < this.ceiling) && propagation.nogoods.units.length === 0;
  }

  /** Makes the domain the root's box. False if nothing wanted is left of it. */
  restore(): boolean {
    const { state, duals } = this;
    const { domain, limit } = state;
    const { nogoods } = state.propagation;
    if (this.isEmpty) return false;
    domain.undoTo(0);
    if (this.isUpToDate) return true;
    const room = limit.ceiling - (duals?.bound ?? 0) + CEILING_ROUNDING * Math.abs(limit.ceiling);
    this.isEmpty = !(
      (!duals || fixByReducedCosts(domain, duals.reducedCost, duals.lower, duals.upper, Math.max(room, 0))) &&
      nogoods.applyUnits() &&
      state.propagate(0)
    );
    if (this.isEmpty) return false;
    this.ceiling = limit.ceiling;
    state.adoptAsRoot();
    this.onNarrowed();
    return true;
  }
}
