import { valueNearDomain } from '../../core/evaluate.ts';
import { Interval } from '../../core/interval.ts';
import type { Problem } from '../../core/problem.ts';
import type { Term } from '../../core/term.ts';
import type { Domain } from '../domain.ts';
import type { Propagator, Watch } from './propagator.ts';

/** Ranges go up through each nonlinear term by its image, and down by its preimage. */
export class TermPropagator implements Propagator {
  readonly count: number;
  work: number = 0;
  private readonly domain: Domain;
  private readonly columns: number[] = [];
  private readonly terms: Term[] = [];
  private readonly image: Interval = new Interval();

  constructor(problem: Problem, domain: Domain) {
    this.domain = domain;
    problem.terms.forEach((term, column) => {
      if (term === undefined || term.kind === 'sum') return;
      this.columns.push(column);
      this.terms.push(term);
    });
    this.count = this.terms.length;
  }

  declare(watch: Watch): void {
    this.terms.forEach((term, item) => {
      watch(item, this.columns[item], true, true);
      for (const operand of term.operands) watch(item, operand, true, true);
    });
  }

  propagate(item: number): boolean {
    const { domain, image } = this;
    const term = this.terms[item];
    const column = this.columns[item];
    this.work += 30 * term.operands.length;
    term.image(domain, image);
    if (image.lower > image.upper) return this.isNearDomain(term);
    if (!domain.narrow(column, image.lower, image.upper)) return false;
    const lower = domain.lower[column];
    const upper = domain.upper[column];
    // A curve may have a domain to enforce even when its whole image is allowed.
    if (lower <= image.lower && upper >= image.upper && term.kind !== 'curve') return true;
    this.work += 40 * term.operands.length;
    // Ranges that only touch, by a tolerance, have no exact preimage.
    const margin = domain.slack[column];
    return term.preimage(lower, upper, domain, domain) || term.preimage(lower - margin, upper + margin, domain, domain);
  }

  /** An argument that rounding left just outside a closed domain does not prove the node infeasible. */
  private isNearDomain(term: Term): boolean {
    const { lower, upper } = this.domain;
    return (
      term.kind === 'curve' &&
      (Number.isFinite(valueNearDomain(term, lower)) || Number.isFinite(valueNearDomain(term, upper)))
    );
  }
}
