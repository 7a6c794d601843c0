import { withDoubles } from '../../linalg/arrays.ts';
import { NEAR_RANGE } from '../../numerics/tolerances/forms.ts';
import { MULTIPLIER_NOISE, REDUCED_COST_ROUNDING } from '../../numerics/tolerances/safe-bound.ts';

/** Minimise cost'x with A x = s. `lower` and `upper` bound the columns x, and after them the rows s. */
export interface LpArrays {
  readonly columnCount: number;
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly matrix: {
    readonly rowCount: number;
    readonly rows: { readonly start: Int32Array; readonly index: Int32Array; readonly value: Float64Array };
  };
}

/**
 * Weak duality: for any row multipliers y, cost'x = (cost - A'y)'x + y's, and the least value of the right side over the box
 * bounds the optimum, however poor y is (Neumaier and Shcherbina). With no costs, a positive bound proves infeasibility.
 */
export class SafeBound {
  value: number = -Infinity;
  /** How far rounding alone may keep `value` from the objective at the point. */
  noise: number = 0;
  /** By row. */
  multiplier: Float64Array = new Float64Array(0);
  readonly reducedCost: Float64Array;
  /** By column, the sum of the sizes of its reduced cost's terms. */
  readonly terms: Float64Array;
  /** Counted as the LP's is, for the owner to collect. */
  work: number = 0;
  /** By column, its part of the bound; the sum of all parts, and of the sizes that its rounding is relative to. */
  protected readonly charge: Float64Array;
  protected sum: number = 0;
  protected magnitude: number = 0;
  /** A reduced cost above this may be a small cost beside a huge one, though it is no more than the rounding of its terms. */
  protected feltSlope: number = Infinity;

  constructor(protected readonly lp: LpArrays) {
    this.reducedCost = new Float64Array(lp.columnCount);
    this.terms = new Float64Array(lp.columnCount);
    this.charge = new Float64Array(lp.columnCount);
  }

  /** The multipliers, with room for every row, for the caller to fill. */
  reserve(): Float64Array {
    this.multiplier = withDoubles(this.multiplier, this.lp.matrix.rowCount);
    return this.multiplier;
  }

  /** The bound of the present multipliers. A reduced cost that counts as zero is taken at the point `x`. */
  derive(withCosts: boolean, x: Float64Array): void {
    this.combineRows(withCosts, 0);
    this.chargeColumns(withCosts, x);
  }

  /** After a `derive` that found no bound: tries again without the multipliers that may be noise. */
  dropNoise(withCosts: boolean, x: Float64Array): void {
    const { multiplier } = this;
    const rowCount = this.lp.matrix.rowCount;
    let largest = 0;
    for (let i = 0; i < rowCount; i++) largest = Math.max(largest, Math.abs(multiplier[i]));
    for (let level = 0; level < MULTIPLIER_NOISE.length && this.value === -Infinity; level++) {
      const noise = MULTIPLIER_NOISE[level] * largest;
      let any = false;
      for (let i = 0; i < rowCount && !any; i++) any = multiplier[i] !== 0 && Math.abs(multiplier[i]) <= noise;
      if (!any) continue;
      this.combineRows(withCosts, noise);
      this.chargeColumns(withCosts, x);
    }
  }

  /** Computes the reduced costs. Multipliers up to `noise`, or with the sign of a side that the row lacks, become zero. */
  protected combineRows(withCosts: boolean, noise: number): void {
    const { multiplier, reducedCost, terms } = this;
    const { lower, upper, cost, columnCount, matrix } = this.lp;
    const { start, index, value } = matrix.rows;
    for (let j = 0; j < columnCount; j++) {
      const own = withCosts ? cost[j] : 0;
      reducedCost[j] = own;
      terms[j] = Math.abs(own);
    }
    let sum = 0;
    let magnitude = 0;
    let work = 3 * columnCount + 2 * matrix.rowCount;
    for (let i = 0, rowCount = matrix.rowCount; i < rowCount; i++) {
      const y = multiplier[i];
      if (y === 0) continue;
      const side = y > 0 ? lower[columnCount + i] : upper[columnCount + i];
      if (!(Math.abs(y) > noise && Math.abs(side) < Infinity)) {
        multiplier[i] = 0;
        continue;
      }
      sum += y * side;
      magnitude += Math.abs(y * side);
      const end = start[i + 1];
      work += 2 * (end - start[i]);
      for (let k = start[i]; k < end; k++) {
        const term = y * value[k];
        reducedCost[index[k]] -= term;
        terms[index[k]] += Math.abs(term);
      }
    }
    this.sum = sum;
    this.magnitude = magnitude;
    this.work += work;
  }

  /** Charges each reduced cost against its column's range, and takes the sum's rounding off. */
  private chargeColumns(withCosts: boolean, x: Float64Array): void {
    const { reducedCost, terms, charge } = this;
    const { lower, upper, columnCount } = this.lp;
    let sum = this.sum;
    let magnitude = this.magnitude;
    let magnitudeAtPoint = 0;
    for (let j = 0; j < columnCount; j++) {
      const size = terms[j];
      charge[j] = 0;
      if (size === 0) continue;
      const slope = reducedCost[j];
      let at = slope > 0 ? lower[j] : upper[j];
      if (Math.abs(slope) <= REDUCED_COST_ROUNDING * size) {
        // A proof of infeasibility has no point to speak of, and the given one may lie anywhere.
        at = this.placeOfZero(j, withCosts ? slope : 0, withCosts ? x[j] : 0);
        if (withCosts && Math.abs(slope) > this.feltSlope) magnitudeAtPoint += size * Math.abs(at - x[j]);
        reducedCost[j] = 0;
      }
      charge[j] = slope * at;
      sum += slope * at;
      magnitude += size * Math.abs(at);
      magnitudeAtPoint += size * Math.abs(x[j]);
    }
    this.noise = 32 * Number.EPSILON * magnitudeAtPoint;
    this.conclude(sum, magnitude, withCosts);
  }

  /** Where a reduced cost that counts as zero is charged: at the column's value, or if it is felt, as far from there as is near. */
  protected placeOfZero(column: number, slope: number, value: number): number {
    const step = slope > this.feltSlope ? -NEAR_RANGE : slope < -this.feltSlope ? NEAR_RANGE : 0;
    return Math.max(this.lp.lower[column], Math.min(this.lp.upper[column], value + step));
  }

  protected conclude(sum: number, magnitude: number, withCosts: boolean): void {
    this.sum = sum;
    this.magnitude = magnitude;
    const bound = sum - (withCosts ? 2 : 16) * Number.EPSILON * magnitude;
    this.value = bound < Infinity ? bound : -Infinity;
  }
}
