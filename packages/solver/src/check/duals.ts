import { addBodyGradient, addRelationGradient, type Slopes } from '../model/gradient.ts';
import { bodyValue, type IndexedModel, type LinearRows, rowActivity } from '../model/indexed-model.ts';
import { segmentAt, slopeBefore } from '../model/piecewise.ts';
import { COMPLEMENTARITY, CURVATURE_STEP } from '../numerics/tolerances/duals.ts';

/** In the model's own sense. */
export interface Multipliers {
  /** By constraint. */
  readonly duals: (number | null)[];
  /** By variable. */
  readonly reducedCosts: ArrayLike<number>;
}

/** Where multipliers miss the KKT conditions. */
export type DualFault = { readonly variable: number } | { readonly constraint: number };

/** Constraints to first order at the point: their gradients as rows, and their distances from each side. */
interface Tangents {
  readonly rows: Pick<LinearRows, 'constraint' | 'start' | 'index' | 'value'>;
  readonly below: Float64Array;
  readonly above: Float64Array;
}

/** One gradient after another, in an array over all variables. */
class DenseSlopes implements Slopes {
  count: number = 0;
  /** Those that have a slope come first. */
  readonly variables: Int32Array;
  private readonly slopes: Float64Array;
  private readonly isListed: Uint8Array;

  constructor(size: number) {
    this.variables = new Int32Array(size);
    this.slopes = new Float64Array(size);
    this.isListed = new Uint8Array(size);
  }

  get(variable: number): number {
    return this.slopes[variable];
  }

  set(variable: number, slope: number): void {
    if (this.isListed[variable] === 0) this.variables[this.count++] = variable;
    this.isListed[variable] = 1;
    this.slopes[variable] = slope;
  }

  cleared(): this {
    for (let k = 0; k < this.count; k++) this.slopes[this.variables[k]] = this.isListed[this.variables[k]] = 0;
    this.count = 0;
    return this;
  }
}

/** A point close by, within the bounds. The steps differ, lest they cancel in a function of a difference. */
function nudged({ lower, upper }: IndexedModel, x: Float64Array): Float64Array {
  return x.map((value, j) => {
    const step = CURVATURE_STEP * Math.max(1, Math.abs(value)) * (1 + Math.sin(j + 1) / 2);
    return value + step <= upper[j] ? value + step : Math.max(lower[j], value - step);
  });
}

/** The Lagrangian's slope in each variable, and the scale at which that is to be judged. */
class Columns {
  readonly residual: Float64Array;
  /** The largest part of the slope, or what a unit step would change a part by. */
  readonly scale: Float64Array;
  /** How far the slope may be either way, at a kink of the objective. */
  readonly play: Float64Array;
  readonly tangents: readonly Tangents[];
  private readonly nearby: Float64Array;
  private readonly atPoint: DenseSlopes;
  private readonly atNearby: DenseSlopes;

  constructor(
    private readonly model: IndexedModel,
    private readonly x: Float64Array,
    private readonly multipliers: Multipliers,
  ) {
    this.residual = new Float64Array(x.length);
    for (let j = 0; j < x.length; j++) this.residual[j] = -multipliers.reducedCosts[j];
    this.scale = new Float64Array(x.length);
    this.play = new Float64Array(x.length);
    const { relations, objective } = model;
    const isCurved = relations.length + objective.body.weight.length > 0 || objective.body.formula;
    this.nearby = isCurved ? nudged(model, x) : x;
    this.atPoint = new DenseSlopes(x.length);
    this.atNearby = new DenseSlopes(x.length);
    this.addObjective(model);
    const leastCost = this.scale.reduce((least, size) => (size > 0 ? Math.min(least, size) : least), Infinity);
    this.tangents = [this.ofRows(model), this.ofRelations(model)];
    for (const tangents of this.tangents) this.addConstraints(tangents, leastCost < Infinity ? leastCost : 1);
  }

  /** That can only raise the scales, so it is needless for multipliers that pass without it. */
  addCurvatureOfRelations(): void {
    const { relations, tape } = this.model;
    for (const relation of relations) {
      const dual = this.multipliers.duals[relation.constraint];
      if (dual) this.addCurvature((slopes, at) => addRelationGradient(slopes, relation, tape, at), dual);
    }
  }

  private add(j: number, part: number): void {
    this.residual[j] += part;
    if (Math.abs(part) > this.scale[j]) this.scale[j] = Math.abs(part);
  }

  /** The gradient's rate of change, times the weight, goes into the scales. It leaves the gradient in `atPoint`. */
  private addCurvature(addGradient: (slopes: Slopes, x: Float64Array) => void, weight: number): void {
    const { atPoint, atNearby, scale } = this;
    addGradient(atPoint.cleared(), this.x);
    addGradient(atNearby.cleared(), this.nearby);
    for (let k = 0; k < atNearby.count; k++) {
      const j = atNearby.variables[k];
      const rate = Math.abs((weight * (atNearby.get(j) - atPoint.get(j))) / CURVATURE_STEP);
      if (rate > scale[j] && rate < Infinity) scale[j] = rate;
    }
  }

  private addObjective({ objective, tape }: IndexedModel): void {
    const { x, atPoint } = this;
    this.addCurvature((slopes, at) => addBodyGradient(slopes, objective.body, tape, at), 1);
    for (let k = 0; k < atPoint.count; k++) this.add(atPoint.variables[k], atPoint.get(atPoint.variables[k]));
    for (const { variable, points } of objective.piecewise) {
      const reach = COMPLEMENTARITY * Math.max(1, Math.abs(x[variable]));
      const [left, right] = [-reach, reach].map((step) => slopeBefore(points, segmentAt(points, x[variable] + step)));
      this.add(variable, left / 2);
      this.add(variable, right / 2);
      this.play[variable] += Math.abs(right - left) / 2;
    }
  }

  private ofRows({ rows }: IndexedModel): Tangents {
    const [below, above] = [new Float64Array(rows.count), new Float64Array(rows.count)];
    for (let i = 0; i < rows.count; i++) {
      const activity = rowActivity(rows, i, this.x);
      below[i] = activity - rows.lower[i];
      above[i] = rows.upper[i] - activity;
    }
    return { rows, below, above };
  }

  private ofRelations({ relations, tape }: IndexedModel): Tangents {
    const { x, atPoint } = this;
    const [below, above] = [new Float64Array(relations.length), new Float64Array(relations.length)];
    const [constraint, start, index, value]: number[][] = [[], [0], [], []];
    relations.forEach((relation, i) => {
      addRelationGradient(atPoint.cleared(), relation, tape, x);
      for (let k = 0; k < atPoint.count; k++) {
        index.push(atPoint.variables[k]);
        value.push(atPoint.get(atPoint.variables[k]));
      }
      constraint.push(relation.constraint);
      start.push(index.length);
      if (relation.kind !== 'row') return;
      const activity = bodyValue(relation.body, tape, x);
      below[i] = activity - relation.lower;
      above[i] = relation.upper - activity;
    });
    return { rows: { constraint, start, index, value }, below, above };
  }

  /** A variable without a cost may have only noise for parts. Its rows lend it the scale of the objective's smallest part. */
  private addConstraints({ rows: { constraint, start, index, value } }: Tangents, leastCost: number): void {
    const { scale } = this;
    for (let i = 0; i < constraint.length; i++) {
      const dual = this.multipliers.duals[constraint[i]] || 0;
      const end = start[i + 1];
      let largest = 0;
      for (let k = start[i]; k < end; k++)
        if (!(Math.abs(value[k]) <= largest)) largest = Math.max(largest, Math.abs(value[k]));
      for (let k = start[i]; k < end; k++) {
        if (dual !== 0) this.add(index[k], -dual * value[k]);
        const lent = (leastCost * Math.abs(value[k])) / largest;
        if (lent > scale[index[k]]) scale[index[k]] = lent;
      }
    }
  }
}

/**
 * Checks multipliers at a point of a continuous model for sign, stationarity and complementarity. Each variable is judged at its
 * own scale, so a large cost elsewhere hides nothing; `fit` is the share of that by which its slope may miss zero. A definition's
 * dual is that of its result less its function. Undefined if they pass.
 */
export function faultOfDuals(
  model: IndexedModel,
  x: Float64Array,
  multipliers: Multipliers,
  fit: number,
  feasibilityTolerance: number,
): DualFault | undefined {
  const columns = new Columns(model, x, multipliers);
  const { residual, scale, play, tangents } = columns;
  const { sign } = model.objective;
  // A multiplier of the wrong sign prices a side that is missing, and so is as far from it as can be.
  const distance = (slack: number, size: number): number =>
    Math.min(1, (slack - feasibilityTolerance) / Math.max(1, size));
  const inVariables = (): DualFault | undefined => {
    for (let j = 0; j < x.length; j++) {
      const cost = sign * multipliers.reducedCosts[j];
      const room = distance(cost > 0 ? x[j] - model.lower[j] : model.upper[j] - x[j], Math.abs(x[j]));
      const isStationary = Math.abs(residual[j]) <= play[j] + fit * scale[j];
      if (!isStationary || Math.abs(cost) * room > COMPLEMENTARITY * scale[j]) return { variable: j };
    }
    return undefined;
  };
  const inConstraints = ({
    rows: { constraint, start, index, value },
    below,
    above,
  }: Tangents): DualFault | undefined => {
    for (let i = 0; i < constraint.length; i++) {
      const dual = sign * (multipliers.duals[constraint[i]] ?? 0);
      if (dual === 0) continue;
      let weight = 0;
      let size = 0;
      for (let k = start[i]; k < start[i + 1]; k++) {
        if (value[k] !== 0) weight = Math.max(weight, Math.abs(dual * value[k]) / scale[index[k]]);
        size = Math.max(size, Math.abs(value[k] * x[index[k]]));
      }
      if (!(weight * distance(dual > 0 ? below[i] : above[i], size) <= COMPLEMENTARITY))
        return { constraint: constraint[i] };
    }
    return undefined;
  };
  const firstFault = (): DualFault | undefined =>
    inVariables() ?? inConstraints(tangents[0]) ?? inConstraints(tangents[1]);
  if (!firstFault()) return undefined;
  columns.addCurvatureOfRelations();
  return firstFault();
}
