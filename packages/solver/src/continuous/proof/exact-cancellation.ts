import { isRound } from '../../numerics/carried-error.ts';
import { CompensatedSum } from '../../numerics/compensated.ts';
import { dyadicOf } from '../../numerics/dyadic.ts';
import { LOST_ENTRY, REDUCED_COST_ROUNDING } from '../../numerics/tolerances/safe-bound.ts';
import type { LinearProgram } from '../linear-program.ts';

/** Below 2^26, so that a product of two residues is exact. */
const PRIME = 67_108_859;
/** Entries changed by the elimination: a dense system of order 400. */
const MOST_WORK = 2e7;

function power(base: number, exponent: number): number {
  let result = 1;
  for (let b = base, e = exponent; e > 0; b = (b * b) % PRIME, e >>= 1) if (e & 1) result = (result * b) % PRIME;
  return result;
}

function residueOf(value: number): number {
  if (Number.isSafeInteger(value)) return ((value % PRIME) + PRIME) % PRIME;
  const { mantissa, exponent } = dyadicOf(value);
  return (residueOf(Number(mantissa)) * power(exponent < 0 ? (PRIME + 1) / 2 : 2, Math.abs(exponent))) % PRIME;
}

/** A double tells how large an entry is, and its residue modulo a prime whether it is zero. */
interface Entry {
  value: number;
  residue: number;
  /** Of the largest part that went into it. */
  size: number;
}

/** On the relative changes of the multipliers: the entries, by row, times those changes must take `rest` away. */
interface Equation {
  readonly entries: Map<number, Entry>;
  rest: number;
}

function isLost({ value, size }: Entry): boolean {
  return Math.abs(value) <= LOST_ENTRY * size;
}

/** An equation for each column without decimals whose coefficient counted as zero, if over its range that could cost the margin. */
function equationsOf(
  { lower, upper, rows }: LinearProgram,
  y: Float64Array,
  reducedCosts: Float64Array,
  margin: number,
): Equation[] {
  const columns = new Map<number, [row: number, coefficient: number][]>();
  for (let i = 0; i < rows.count; i++)
    for (let k = rows.start[i]; y[i] !== 0 && k < rows.start[i + 1]; k++) {
      const j = rows.index[k];
      if (reducedCosts[j] !== 0 || rows.value[k] === 0) continue;
      if (!columns.get(j)?.push([i, rows.value[k]])) columns.set(j, [[i, rows.value[k]]]);
    }
  const equations: Equation[] = [];
  const sum = new CompensatedSum();
  let isExact = true;
  for (const [j, column] of columns) {
    const terms = column.reduce((total, [i, a]) => total + Math.abs(y[i] * a), 0);
    const mostCharge = 2 * REDUCED_COST_ROUNDING * terms * Math.max(-lower[j], upper[j]);
    if (mostCharge * columns.size < margin || !column.every(([, a]) => isRound(a))) continue;
    const entries = new Map<number, Entry>();
    let residue = 0;
    sum.reset();
    for (const [i, a] of column) {
      entries.set(i, { value: y[i] * a, residue: residueOf(a), size: Math.abs(y[i] * a) });
      sum.addProduct(y[i], a);
      if (isExact) residue = (residue + residueOf(y[i]) * residueOf(a)) % PRIME;
    }
    isExact &&= residue === 0 && sum.value === 0;
    equations.push({ entries, rest: sum.value });
  }
  return isExact ? [] : equations.sort((a, b) => a.entries.size - b.entries.size);
}

/** Takes the pivot's row out of the target. */
function eliminate(target: Equation, source: Equation, pivot: number): void {
  const [own, theirs] = [target.entries.get(pivot) as Entry, source.entries.get(pivot) as Entry];
  const factor = own.value / theirs.value;
  const modular = PRIME - ((own.residue * power(theirs.residue, PRIME - 2)) % PRIME);
  target.rest -= factor * source.rest;
  for (const [i, { value, residue, size }] of source.entries) {
    const entry = target.entries.get(i) ?? { value: 0, residue: 0, size: 0 };
    entry.value -= factor * value;
    entry.residue = (entry.residue + modular * residue) % PRIME;
    entry.size = Math.max(entry.size, Math.abs(factor) * size, Math.abs((own.size / theirs.value) * value));
    if (i === pivot || (entry.residue === 0 && isLost(entry))) target.entries.delete(i);
    else target.entries.set(i, entry);
  }
}

/**
 * Whole numbers mean what they say, so in a Farkas ray a column of them must cancel exactly. Multipliers such as 1/3 cannot show that in
 * doubles. This returns the rounding of a ray nearby in which those columns do cancel, or undefined if it finds none: (n + 1, n) and
 * (n, n - 1) are parallel to the last place, and yet independent. The multipliers themselves come back if they need no change, and if
 * the elimination takes too much work.
 */
export function exactlyCancelling(
  program: LinearProgram,
  y: Float64Array,
  reducedCosts: Float64Array,
  margin: number,
): Float64Array | undefined {
  const equations = equationsOf(program, y, reducedCosts, margin);
  if (equations.length === 0) return y;
  const solved: { equation: Equation; pivot: number }[] = [];
  const stepOf = new Float64Array(y.length).fill(Infinity);
  let work = 0;
  for (const equation of equations) {
    for (;;) {
      let step = Infinity;
      for (const i of equation.entries.keys()) step = Math.min(step, stepOf[i]);
      if (step === Infinity) break;
      eliminate(equation, solved[step].equation, solved[step].pivot);
      work += equation.entries.size + solved[step].equation.entries.size;
      if (work > 2 * MOST_WORK) return y;
    }
    if (equation.entries.size === 0) continue;
    let [pivot, largest] = [-1, 0];
    for (const [i, entry] of equation.entries)
      if (Math.abs(entry.value) > largest && entry.residue !== 0 && !isLost(entry))
        [pivot, largest] = [i, Math.abs(entry.value)];
    if (pivot < 0) return undefined;
    stepOf[pivot] = solved.push({ equation, pivot }) - 1;
  }
  const change = new Float64Array(y.length);
  for (const { equation, pivot } of solved.reverse()) {
    let { rest } = equation;
    for (const [i, { value }] of equation.entries) rest += value * change[i];
    change[pivot] = -rest / (equation.entries.get(pivot) as Entry).value;
  }
  // A multiplier that must change by its own size has no part in the ray.
  return y.map((multiplier, i) => (Math.abs(change[i]) < 0.5 ? multiplier + multiplier * change[i] : 0));
}
