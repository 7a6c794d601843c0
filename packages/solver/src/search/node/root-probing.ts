import { Prober } from '../../domain/propagation/prober.ts';
import type { SearchState } from '../state.ts';

const USUAL_WORK = 1e7;
/** If the fractional binaries show this many new conflicts among themselves for each, clique cuts will repay far more work. */
const MANY_CONFLICTS = 2;
const MOST_WORK = 4e8;
const BISECTIONS = 24;

/**
 * Fills the implication graph from the rows, and by probing the binaries: first those that are fractional in x, then those that the
 * LP is nearest to moving. False if the root is empty.
 */
export function probeRoot(state: SearchState, x: Float64Array): boolean {
  const { context, domain, propagation, integers, implicationGraph, relaxation } = state;
  if (integers.length === 0) return true;
  for (const row of relaxation.fixedRows) implicationGraph.readRow(row);
  if (!context.isOn('probing')) return true;
  const prober = new Prober(domain, propagation);
  const start = propagation.work;
  const usualWork = Math.min(USUAL_WORK, 5e5 + 2 * state.work);
  const isFractional = (column: number): boolean => state.isFractional(x[column]);
  const priceOf = (column: number): number => (isFractional(column) ? -1 : Math.abs(relaxation.reducedCost[column]));
  const binaries = integers.filter((column) => prober.isOpenBinary(column)).sort((a, b) => priceOf(a) - priceOf(b));
  let surplus = 0;
  for (const binary of binaries) {
    const allowed = Math.min(surplus > 0 ? MOST_WORK : usualWork, context.settings.workLimit / 10);
    if (propagation.work - start + implicationGraph.cliques.work > allowed || context.shouldStop()) break;
    if (!prober.isOpenBinary(binary)) continue;
    const probed = prober.probe(binary);
    if (probed === 'empty') return false;
    if (probed !== 'open') continue;
    const excluded = implicationGraph.readProbe(binary, prober, !state.terms.exact);
    if (isFractional(binary))
      surplus += excluded.filter((literal) => isFractional(literal >> 1)).length - MANY_CONFLICTS;
  }
  return true;
}

/**
 * Bisects for the highest limit on the objective that propagation refutes, and reports it as a bound. The tree does not take it:
 * its nodes would all tie, and their LPs would teach the pseudo-costs nothing.
 */
export function probeObjective(state: SearchState): void {
  const { context, domain, propagation, limit } = state;
  const mark = domain.trailSize;
  let [refuted, possible] = [state.bound, limit.ceiling];
  for (let step = 0; step < BISECTIONS && Number.isFinite(refuted) && !context.shouldStop(); step++) {
    const trial = possible < Infinity ? (refuted + possible) / 2 : refuted + 1 + Math.abs(refuted);
    propagation.limitObjective(trial);
    if (propagation.propagate(mark)) possible = trial;
    else refuted = trial;
    domain.undoTo(mark);
  }
  propagation.limitObjective(limit.ceiling);
  const bound = limit.sharpened(Math.min(refuted, limit.ceiling));
  state.observer?.bounded('probing the objective', bound);
  context.sink.raiseBound(bound);
}
