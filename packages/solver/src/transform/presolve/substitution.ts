import { type Affine, divided } from '../../ir/affine.ts';
import { type Box, rangeOf } from '../../ir/box.ts';
import { countUses } from '../../ir/problem.ts';
import { forwardBox } from '../../ir/sides.ts';
import { isIntegralForm } from '../../ir/terms/sum.ts';
import type { LinearRow } from '../../linalg/row.ts';
import { entryError } from '../../numerics/carried-error.ts';
import { Interval } from '../../numerics/interval.ts';
import { IMPLIED_BOUND_SLACK } from '../../numerics/tolerances/presolve.ts';
import { largestOf } from '../../numerics/vectors.ts';
import type { Presolving, Reduction } from './presolving.ts';

/** A substitution may scale a tolerance by no more than this. */
const LARGEST_RATIO = 1e4;
/** A pivot of this share of its row's largest entry is preferred: it hardly magnifies rounding. */
const STEADY_PIVOT = 0.1;
/** Along a running sum each round doubles the length of the outputs. They may have this many entries, and some more for each. */
const OUTPUT_ENTRIES = 20_000;
const ENTRIES_AN_OUTPUT = 4;
/** The number of products from which a factor counts as common. */
const COMMON_FACTOR = 3;

/** The equality, solved for its entry at `pivot`. */
export function solvedFor({ index, value, upper, error }: LinearRow, pivot: number): Affine {
  const isOther = (_: number, k: number): boolean => k !== pivot;
  const rest = { index: index.filter(isOther), value: value.filter(isOther), constant: -upper, error };
  return divided(rest, -value[pivot], entryError(value[pivot], error?.relative ?? 0));
}

/**
 * Solves equalities for a column and puts the form in its place: pairs, slacks, and variables that a model defines by a formula.
 * A result that becomes part of the graph passes convexity and one-sidedness on to its operands, where an equality would hide them.
 */
export const substituteEqualities: Reduction<'substitution'> = {
  name: 'substitution',
  apply(presolving: Presolving): void {
    const { problem, isOperand } = presolving;
    const { rows, terms, integer, lower, upper } = problem;
    if (rows.every((row) => row.lower !== row.upper)) return;
    const rowCount = countUses(rows, terms.length);
    const outputCount = countUses(problem.outputs, terms.length);
    const outputsAreLong =
      outputCount.reduce((total, count) => total + count, 0) >
      OUTPUT_ENTRIES + ENTRIES_AN_OUTPUT * problem.outputs.length;
    // Long forms are not nested in one round, which could square their size.
    const inLongForm = new Uint8Array(terms.length);

    const range = new Interval();
    let forward: Box | undefined;

    /** Higher is better; negative is not at all. */
    function merit(row: LinearRow, k: number, nonlinear: boolean, largest: number): number {
      const column = row.index[k];
      const size = Math.abs(row.value[k]);
      if (terms[column] || lower[column] === upper[column]) return -1;
      const isSlack = rowCount[column] === 1 && !isOperand[column];
      if (size * (isSlack && nonlinear ? 1e12 : LARGEST_RATIO) < largest || (size > LARGEST_RATIO && !isSlack))
        return -1;
      const isSteady = isSlack || size >= STEADY_PIVOT * largest;
      const plainness =
        (integer[column] ? 0 : 6) + (isOperand[column] ? 0 : 3) + (isSteady ? 1 : 0) + 1 / rowCount[column];
      if (row.index.length === 2)
        return integer[column] && nonlinear && upper[column] - lower[column] <= 1 ? -1 : plainness;
      if (integer[column] || inLongForm[column] || (outputsAreLong && outputCount[column] > 1)) return -1;
      return isSlack || (nonlinear && rowCount[column] + isOperand[column] <= 2) ? plainness : -1;
    }

    /** A penalty that only its own bound holds up is better kept: the objective would lose that bound to the formula's range. */
    function restsOnItsBound(column: number, form: Affine): boolean {
      const cost = problem.cost[column];
      const bound = cost > 0 ? lower[column] : -upper[column];
      if (cost === 0 || bound === -Infinity) return false;
      forward ??= forwardBox(problem);
      rangeOf(form, forward, range);
      return (cost > 0 ? range.lower : -range.upper) < bound - IMPLIED_BOUND_SLACK * Math.max(1, Math.abs(bound));
    }

    let productCount: Int32Array | undefined;

    /** A factor of many products gains no convexity from its formula. It is the one to branch on, with its own narrower range. */
    function isCommonFactor(column: number, form: Affine): boolean {
      if (!isOperand[column]) return false;
      productCount ??= countUses(
        terms.flatMap((term) => (term?.kind === 'product' ? { index: term.operands } : [])),
        terms.length,
      );
      if (productCount[column] < COMMON_FACTOR) return false;
      forward ??= forwardBox(problem);
      rangeOf(form, forward, range);
      return range.upper - range.lower > 2 * (upper[column] - lower[column]);
    }

    const poles = new Set(problem.nonzero);

    /** Doubles resolve a pole only at zero: next to 1, the rounding of x is all that log(1 - x) sees. */
    function movesAPole(column: number, form: Affine): boolean {
      if (!poles.has(column) || form.constant === 0 || lower[column] > 0 || upper[column] < 0) return false;
      forward ??= forwardBox(problem);
      rangeOf(form, forward, range);
      return range.lower <= 0 && range.upper >= 0;
    }

    function solve(row: LinearRow, position: number): void {
      if (row.lower !== row.upper || row.index.length < 2) return;
      if (row.index.length > 2 && row.index.some((column) => inLongForm[column] === 2)) return;
      const nonlinear = row.index.some((column) => terms[column] !== undefined);
      const largest = largestOf(row.value);
      const merits = row.index.map((_, k) => merit(row, k, nonlinear, largest));
      for (let attempt = 0; attempt < 3; attempt++) {
        const pivot = merits.reduce((best, value, k) => (value > merits[best] ? k : best), 0);
        if (merits[pivot] < 0) return;
        merits[pivot] = -1;
        const column = row.index[pivot];
        const form = solvedFor(row, pivot);
        if ((integer[column] && !isIntegralForm(form, integer)) || !presolving.canSubstitute(column, form)) continue;
        if (
          nonlinear
            ? row.index.length > 2 && (restsOnItsBound(column, form) || isCommonFactor(column, form))
            : movesAPole(column, form)
        )
          continue;
        presolving.substituteByRow(column, form, position);
        if (form.index.length > 1) {
          for (const operand of form.index) inLongForm[operand] ||= 1;
          inLongForm[column] = 2;
        }
        return;
      }
    }

    // Pairs go first, or a variable's other name would bring a formula in that the variable itself is spared.
    const isPair = ({ index }: LinearRow): boolean => index.length === 2 && !terms[index[0]] && !terms[index[1]];
    for (const pairs of [true, false])
      for (let position = 0; position < rows.length; position++)
        if (isPair(rows[position]) === pairs) solve(rows[position], position);
  },
};
