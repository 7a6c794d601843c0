import { CompensatedSum, sumError } from '../../numerics/compensated.ts';
import type { LinearProgram } from '../linear-program.ts';
import { exactlyCancelling } from './exact-cancellation.ts';
import { type LpArrays, SafeBound } from './safe-bound.ts';

export interface DualBound {
  /** -Infinity if the multipliers prove none. */
  readonly bound: number;
  /** As given, but zero where they had the sign of a side that the row lacks. */
  readonly multipliers: Float64Array;
  readonly reducedCosts: Float64Array;
}

/** By column, what a convex objective has beyond its tangent at a point. */
export interface Curvature {
  /** The sum of the sizes of the terms that the tangent's slope was computed from. */
  readonly terms: Float64Array;
  /** The objective lies above its tangent by at least the sum of these times half the square of the column's step. */
  readonly least: Float64Array;
}

/** The program on the steps from x. Near an optimum the terms of its bound are small, however far from zero x lies. */
function centredAt({ cost, lower, upper, rows }: LinearProgram, x: Float64Array): LpArrays {
  const { start, index, value, count } = rows;
  const columnCount = lower.length;
  const [from, to] = [new Float64Array(columnCount + count), new Float64Array(columnCount + count)];
  for (let j = 0; j < columnCount; j++) {
    from[j] = lower[j] - x[j];
    to[j] = upper[j] - x[j];
  }
  const activity = new CompensatedSum();
  for (let i = 0; i < count; i++) {
    activity.reset();
    for (let k = start[i]; k < start[i + 1]; k++) activity.addProduct(value[k], x[index[k]]);
    from[columnCount + i] = rows.lower[i] - activity.high - activity.low;
    to[columnCount + i] = rows.upper[i] - activity.high - activity.low;
  }
  const packed = { start: new Int32Array(start), index: new Int32Array(index), value: new Float64Array(value) };
  return {
    columnCount,
    cost: new Float64Array(cost),
    lower: from,
    upper: to,
    matrix: { rowCount: count, rows: packed },
  };
}

/** Its reduced costs keep their last digits over columns of any length. */
class AccurateBound extends SafeBound {
  protected override combineRows(withCosts: boolean, noise: number): void {
    super.combineRows(withCosts, noise);
    const { lp, multiplier, reducedCost } = this;
    const { start, index, value } = lp.matrix.rows;
    const sums = withCosts ? lp.cost.slice() : new Float64Array(lp.columnCount);
    const lost = new Float64Array(lp.columnCount);
    for (let i = 0; i < lp.matrix.rowCount; i++)
      for (let k = start[i]; multiplier[i] !== 0 && k < start[i + 1]; k++) {
        const j = index[k];
        const term = -multiplier[i] * value[k];
        const sum = sums[j] + term;
        lost[j] += sumError(sums[j], term, sum);
        sums[j] = sum;
      }
    for (let j = 0; j < lp.columnCount; j++) reducedCost[j] += lost[j] || 0;
  }
}

/** With curvature c, a slope r can gain at most r^2 / (2 c), as it would over a range of r / (2 c). */
class CurvedBound extends AccurateBound {
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;

  constructor(
    lp: LpArrays,
    private readonly curvature: Curvature,
  ) {
    super(lp);
    this.lower = lp.lower.slice();
    this.upper = lp.upper.slice();
  }

  protected override combineRows(withCosts: boolean, noise: number): void {
    super.combineRows(withCosts, noise);
    const { lp, terms, reducedCost, curvature } = this;
    for (let j = 0; j < lp.columnCount; j++) {
      terms[j] += curvature.terms[j];
      if (!(curvature.least[j] > 0)) continue;
      const reach = Math.abs(reducedCost[j]) / (2 * curvature.least[j]);
      lp.lower[j] = Math.max(this.lower[j], -reach);
      lp.upper[j] = Math.min(this.upper[j], reach);
    }
  }
}

function certify(proof: SafeBound, y: ArrayLike<number>, sign: number, withCosts: boolean): DualBound {
  const origin = new Float64Array(proof.reducedCost.length);
  proof.multiplier = new Float64Array(y).map((entry) => sign * entry);
  proof.derive(withCosts, origin);
  if (proof.value === -Infinity) proof.dropNoise(withCosts, origin);
  return { bound: proof.value, multipliers: proof.multiplier, reducedCosts: proof.reducedCost };
}

/** The safe bound of any duals y on cost'(step from x): how much better than x a feasible point can be, at most. */
export function boundOnGain(
  program: LinearProgram,
  y: ArrayLike<number>,
  x: Float64Array,
  curvature?: Curvature,
): DualBound {
  const lp = centredAt(program, x);
  return certify(curvature ? new CurvedBound(lp, curvature) : new AccurateBound(lp), y, 1, true);
}

/**
 * Checks a Farkas ray, of either sign: with no costs, a positive dual bound is a contradiction. Returns the certificate, or
 * undefined if the ray proves nothing once each row gives way by `tolerance`. `onNearMiss` hears of a ray that fails only because
 * whole numbers all but cancel.
 */
export function farkasProof(
  program: LinearProgram,
  ray: ArrayLike<number>,
  tolerance: number = 0,
  onNearMiss?: () => void,
): DualBound | undefined {
  const lp = centredAt(program, new Float64Array(program.lower.length));
  const marginOf = ({ bound, multipliers }: DualBound): number =>
    bound - tolerance * multipliers.reduce((sum, y) => sum + Math.abs(y), 0);
  for (const sign of [1, -1]) {
    const proof = certify(new AccurateBound(lp), ray, sign, false);
    const margin = marginOf(proof);
    if (!(margin > 0)) continue;
    const exact = exactlyCancelling(program, proof.multipliers, proof.reducedCosts, margin);
    if (exact === proof.multipliers || (exact && marginOf(certify(new AccurateBound(lp), exact, 1, false)) > 0))
      return proof;
    onNearMiss?.();
  }
  return undefined;
}
