import { powersOf } from '../../../ir/algebra.ts';
import type { Problem } from '../../../ir/problem.ts';
import { STALLED_FIT } from '../../../numerics/tolerances/heuristics.ts';
import type { Attempt, Heuristic, HeuristicView, Occasion } from '../../../search/contracts/heuristic.ts';
import { fitOf } from '../../kit/fit.ts';
import { localSolvesOf } from '../../kit/local-solves.ts';
import { ProjectedFit } from './projected-fit.ts';

const MOST_PARAMETERS = 24;
/** A descent starts from the best of up to this many random points. */
const SAMPLES = 30;
const ROOT_STARTS = 10;
/** The width s in (x - 450) / s is likely a fair share of the place. */
const WIDTH_SHARE = 0.1;

/** The values at which a column matters where it is used, as 450 in x - 450, or 0.01 in exp(100 x). */
function landmarksOf({ terms }: Problem, column: number): number[] {
  return terms.flatMap((term) => {
    if (!term?.operands.includes(column)) return [];
    if (term.kind === 'curve') return -(term.shift || 1) / term.scale;
    const powers = powersOf(term) ?? [];
    if (powers.some(([base, exponent]) => base === column && exponent < 0))
      return powers.flatMap(([base]) => {
        const place = terms[base];
        return (place?.kind === 'sum' && WIDTH_SHARE * place.form.constant) || [];
      });
    return term.kind === 'sum' ? -(term.form.constant || 1) / term.form.value[term.form.index.indexOf(column)] : [];
  });
}

/** A multistart for least squares: only the nonlinear parameters are drawn, over many orders of magnitude, and descents are cheap. */
export function fitStarts(view: HeuristicView): Heuristic | undefined {
  const { plain, random } = view;
  if (view.freeCount > MOST_PARAMETERS || view.integers.length > 0 || view.terms.convex) return undefined;
  const fit = fitOf(plain);
  const local = localSolvesOf(view);
  if (!fit || !local) return undefined;
  const projected = new ProjectedFit(plain, fit);
  const landmarks = fit.nonlinear.map((column) => landmarksOf(plain, column));
  const spread = (decades: number): number => 10 ** (decades * (2 * random.next() - 1));
  let best: { readonly parameters: readonly number[]; readonly value: number } | undefined;

  function draw(column: number, j: number): number {
    const [lower, upper] = [plain.lower[column], plain.upper[column]];
    const marks = landmarks[j];
    const mark = marks[Math.floor(random.next() * marks.length)] ?? 1;
    const kind = random.next();
    const side = random.next() < 0.5 ? 1 : -1;
    const value = kind < 0.3 ? mark * spread(0.03) : side * (kind < 0.7 ? mark * spread(1.5) : spread(4));
    if (lower <= value && value <= upper) return value;
    if (upper - lower < Infinity) return lower + random.next() * (upper - lower);
    return lower > -Infinity ? lower + Math.abs(value) : upper - Math.abs(value);
  }

  /** Every other start keeps some of the best parameters. */
  function sample(columns: readonly number[]): readonly number[] {
    const kept = columns.map((_, j) => (random.next() < 0.5 ? best?.parameters[j] : undefined));
    const keeps = random.next() < 0.5;
    let chosen = { parameters: columns.map(draw), value: Infinity };
    for (let left = SAMPLES ** random.next(); left > 0; left--) {
      const parameters = columns.map((column, j) => (keeps ? kept[j] : undefined) ?? draw(column, j));
      const value = projected.valueAt(parameters);
      if (value < chosen.value) chosen = { parameters, value };
    }
    return chosen.parameters;
  }

  return {
    // The descents are blind to rows.
    share: plain.rows.length === 0 ? 1 : 0.05,
    run({ moment }: Occasion, budget: number): Attempt {
      if (moment === 'start') return 'skipped';
      const end = view.work + budget;
      for (let count = 0; count < (moment === 'root' ? ROOT_STARTS : 1) || view.work < end; count++) {
        if (view.context.shouldStop()) break;
        const parameters = projected.descend(sample(fit.nonlinear));
        const value = projected.valueAt(parameters);
        view.otherWork += projected.work;
        projected.work = 0;
        if (!(value < (1 - STALLED_FIT) * (best?.value ?? Infinity))) continue;
        best = { parameters, value };
        view.tryPoint(projected.point);
        local.descend(projected.point, true);
      }
      return 'ran';
    },
  };
}
