import { type Int, withDoubles } from '../../../linalg/arrays.ts';
import { Matrix } from '../../../linalg/matrix.ts';
import type { LinearRow } from '../../../linalg/row.ts';
import { powerOfTwoBelow, rescalingFactors, rowScaleFor } from '../../../linalg/scaling.ts';
import { COST_UNIT_SHARE } from '../../../numerics/tolerances/simplex.ts';
import type { LpArrays } from '../../proof/safe-bound.ts';
import type { LpColumns } from '../lp-solver.ts';
import type { PackedLp } from '../packed-lp.ts';

/**
 * The LP as the simplex methods see it: minimise cost'x with A x - s = 0 and bounds on x and s. Variable j is column j, and
 * variable columnCount + i is the slack of row i. A true value is the scaled one times `scale`, a true objective times `costUnit`.
 */
export class ScaledLp implements LpArrays {
  readonly columnCount: Int;
  readonly matrix: Matrix;
  scale: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
  /** Unscaled, as the caller gave them. */
  readonly givenCost: Float64Array;
  /** Scaled; follows `givenCost` at `scaleCosts`. */
  readonly cost: Float64Array;
  costUnit: number = 1;
  /** Counts the changes of `scale` on columns. */
  scaling: number = 0;
  /** Counts those of `givenCost`. */
  costChanges: number = 0;

  constructor(columns: LpColumns) {
    this.columnCount = columns.cost.length;
    this.matrix = new Matrix(this.columnCount);
    this.scale = new Float64Array(this.columnCount).fill(1);
    this.lower = new Float64Array(columns.lower);
    this.upper = new Float64Array(columns.upper);
    this.givenCost = new Float64Array(columns.cost);
    this.cost = new Float64Array(this.columnCount);
  }

  get variableCount(): number {
    return this.columnCount + this.matrix.rowCount;
  }

  reserve(variables: number): void {
    this.scale = withDoubles(this.scale, variables);
    this.lower = withDoubles(this.lower, variables);
    this.upper = withDoubles(this.upper, variables);
  }

  addRow(row: LinearRow): void {
    const slack = this.variableCount;
    if (slack >= this.scale.length) this.reserve(slack + 1);
    this.setSlack(slack, row);
    this.matrix.addRow(row, this.scale, this.scale[slack]);
  }

  /** As the only rows, and unscaled. There must be room for them. */
  loadRows({ rowCount, start, index, value, lower, upper }: PackedLp): void {
    const { matrix, columnCount } = this;
    this.scale.fill(1);
    this.lower.set(lower.subarray(columnCount), columnCount);
    this.upper.set(upper.subarray(columnCount), columnCount);
    matrix.rows.start.set(start);
    matrix.rows.index.set(index);
    matrix.rows.value.set(value);
    matrix.rowCount = rowCount;
  }

  replaceRow(position: number, row: LinearRow): void {
    const slack = this.columnCount + position;
    this.setSlack(slack, row);
    this.matrix.replaceRow(position, row, this.scale, this.scale[slack]);
  }

  moveSlack(from: number, to: number): void {
    this.scale[to] = this.scale[from];
    this.lower[to] = this.lower[from];
    this.upper[to] = this.upper[from];
  }

  /** Chooses new scales for the rows as they now are. */
  rescale(): void {
    const factor = rescalingFactors(this.matrix, this.scale);
    this.matrix.rescale(factor);
    for (let v = 0; v < factor.length; v++) {
      this.scale[v] *= factor[v];
      this.lower[v] /= factor[v];
      this.upper[v] /= factor[v];
    }
    this.scaling++;
  }

  /** Makes a typical cost about 1, and the largest at most about 1000. */
  scaleCosts(): void {
    const { cost, givenCost, scale, columnCount } = this;
    let largest = 0;
    let smallest = Infinity;
    for (let j = 0; j < columnCount; j++) {
      const size = Math.abs(givenCost[j]) * scale[j];
      if (size > largest) largest = size;
      if (size > 0 && size < smallest) smallest = size;
    }
    this.costUnit =
      largest > 0 ? powerOfTwoBelow(Math.max(Math.sqrt(largest * smallest), COST_UNIT_SHARE * largest)) : 1;
    const inverse = 1 / this.costUnit;
    for (let j = 0; j < columnCount; j++) cost[j] = givenCost[j] * scale[j] * inverse;
  }

  /** The scaled objective at a scaled point. */
  objectiveAt(x: Float64Array): number {
    const { cost, columnCount } = this;
    let sum = 0;
    for (let j = 0; j < columnCount; j++) sum += cost[j] * x[j];
    return sum;
  }

  private setSlack(slack: number, row: LinearRow): void {
    const rowScale = rowScaleFor(row, this.scale);
    this.scale[slack] = rowScale;
    this.lower[slack] = row.lower / rowScale;
    this.upper[slack] = row.upper / rowScale;
  }
}
