import type { Term } from '../../ir/term.ts';
import { termGradient, termHessian, termValue } from '../../ir/terms/index.ts';
import { SMALLEST_DIVISOR } from '../../numerics/tolerances/linear-algebra.ts';
import { CURVED, type Graph, MONOMIAL, PRODUCT, SUM } from './graph.ts';
import { Kinks } from './kinks.ts';
import { EQUALITY, Layout } from './layout.ts';
import type { Reduction } from './reduction.ts';
import type { SmoothProgram } from './smooth-program.ts';

/** Stands in for the slope where a graph is vertical. */
const STEEPEST = 1e20;

function finite(derivative: number): number {
  if (Math.abs(derivative) < Infinity) return derivative;
  return Number.isNaN(derivative) ? 0 : Math.sign(derivative) * STEEPEST;
}

function isZero(values: Float64Array, count: number): boolean {
  for (let k = 0; k < count; k++) if (values[k] !== 0) return false;
  return true;
}

/** A reduced problem with its exact derivatives. */
export class Program implements SmoothProgram {
  readonly n: number;
  readonly m: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly isEquality: Uint8Array;
  objective: number = 0;
  readonly activity: Float64Array;
  readonly gradient: Float64Array;
  readonly jacobian: Float64Array;
  readonly jacobianStart: Int32Array;
  readonly jacobianUnknown: Int32Array;
  readonly hessian: Float64Array;
  readonly hessianFirst: Int32Array;
  readonly hessianSecond: Int32Array;
  work: number;

  private readonly unknowns: Int32Array;
  private readonly unknownOf: Int32Array;
  private readonly steps: Int32Array;
  private readonly stepPartials: Int32Array;
  private readonly rows: Int32Array;
  private readonly guards: readonly number[];
  private readonly seeds: Int32Array;
  private readonly chain: Int32Array;
  private readonly edges: Int32Array;
  private readonly curved: Int32Array;
  private readonly products: Int32Array;
  private readonly objectiveUnknown: Int32Array;
  private readonly columns: Float64Array;
  private readonly partials: Float64Array;
  private readonly pool: Float64Array;
  private readonly adjoint: Float64Array;
  private readonly kinks: Kinks;
  private readonly seconds: Float64Array;

  constructor(
    private readonly graph: Graph,
    roles: Uint8Array,
  ) {
    const layout = new Layout(graph, roles);
    const n = layout.unknowns.length;
    const m = layout.rows.length + layout.lifted.length;
    this.n = n;
    this.m = m;
    this.unknowns = new Int32Array(layout.unknowns);
    this.unknownOf = layout.unknownOf;
    this.steps = new Int32Array(layout.steps);
    this.stepPartials = new Int32Array(layout.stepPartials);
    this.rows = new Int32Array(layout.rows);
    this.guards = layout.guards;
    this.seeds = new Int32Array(layout.seeds);
    this.chain = layout.chain.all;
    this.edges = layout.edges.all;
    this.curved = new Int32Array(layout.curved);
    this.products = layout.products.all;
    this.partials = new Float64Array(layout.partials);
    this.hessianFirst = new Int32Array(layout.hessianFirst);
    this.hessianSecond = new Int32Array(layout.hessianSecond);
    this.hessian = new Float64Array(n + layout.hessianFirst.length);
    this.seconds = new Float64Array(layout.secondCount);
    this.kinks = new Kinks(graph);
    this.adjoint = new Float64Array(layout.gradientStart.length - 1);
    this.pool = new Float64Array(layout.gradientUnknown.length);
    this.columns = new Float64Array(graph.columnCount);
    this.lower = new Float64Array(n + m);
    this.upper = new Float64Array(n + m);
    this.activity = new Float64Array(m);
    this.gradient = new Float64Array(n);
    this.isEquality = new Uint8Array(m).fill(1);
    for (const [i, row] of layout.rows.entries())
      this.isEquality[i] = roles[graph.columnCount + row] === EQUALITY ? 1 : 0;

    const starts = layout.gradientStart.slice(-m - 2, -1);
    this.jacobianStart = new Int32Array(starts.map((start) => start - starts[0]));
    this.jacobianUnknown = new Int32Array(layout.gradientUnknown.slice(starts[0], starts[m]));
    this.jacobian = this.pool.subarray(starts[0], starts[m]);
    this.objectiveUnknown = new Int32Array(layout.gradientUnknown.slice(starts[m]));
    this.work = 10 * (graph.size + this.chain.length + this.products.length);
  }

  /** Takes the constants and bounds of a reduction with this program's roles. Inequalities are widened by `margin`. */
  load(reduction: Reduction, margin: number): void {
    const { n, lower, upper, unknowns, rows } = this;
    this.columns.set(reduction.value);
    this.kinks.forget();
    for (let j = 0; j < n; j++) {
      lower[j] = reduction.lower[unknowns[j]];
      upper[j] = reduction.upper[unknowns[j]];
    }
    for (let i = 0; i < rows.length; i++) {
      const widening = this.isEquality[i] === 1 ? 0 : margin;
      lower[n + i] = reduction.rowLower[rows[i]] - widening;
      upper[n + i] = reduction.rowUpper[rows[i]] + widening;
    }
    for (const row of this.guards) {
      const j = this.unknownOf[reduction.singleBase[row]];
      const first = (reduction.rowLower[row] - reduction.rowShift[row]) / reduction.singleFactor[row];
      const second = (reduction.rowUpper[row] - reduction.rowShift[row]) / reduction.singleFactor[row];
      lower[j] = Math.min(first, second);
      upper[j] = Math.max(first, second);
    }
  }

  /** Reads the unknowns from a point over all columns, each as `place` moves it. Lifted columns follow from the others. */
  read(point: Float64Array, x: Float64Array, place: (unknown: number, value: number) => number): void {
    const { columns, unknowns, unknownOf, graph } = this;
    for (let j = 0; j < this.n; j++) {
      if (graph.terms[unknowns[j]] === undefined) columns[unknowns[j]] = x[j] = place(j, point[unknowns[j]]);
    }
    for (const column of this.steps) {
      const j = unknownOf[column];
      columns[column] = termValue(graph.terms[column] as Term, columns);
      if (j >= 0) columns[column] = x[j] = place(j, columns[column]);
    }
  }

  write(x: Float64Array, point: Float64Array): void {
    for (let j = 0; j < this.n; j++) point[this.unknowns[j]] = x[j];
  }

  /** `multiplier` is the derivative of the optimum by each bound that holds: on an unknown, or on a row's slack. */
  writeDuals(reduction: Reduction, multiplier: Float64Array, rowDual: Float64Array): void {
    for (let i = 0; i < this.rows.length; i++) rowDual[this.rows[i]] = multiplier[this.n + i];
    for (const row of this.guards) {
      const column = reduction.singleBase[row];
      rowDual[row] = multiplier[this.unknownOf[column]] / reduction.singleFactor[row];
    }
  }

  evaluate(x: Float64Array): boolean {
    const { columns, unknowns, unknownOf, steps, rows, activity, graph } = this;
    this.work += this.edges.length / 3 + 8 * steps.length;
    for (let j = 0; j < unknowns.length; j++) columns[unknowns[j]] = x[j];
    let equality = rows.length;
    let poison = 0;
    for (let t = 0; t < steps.length; t++) {
      const column = steps[t];
      const value = graph.valueAt(column, columns);
      poison += 0 * value;
      if (unknownOf[column] < 0) columns[column] = value;
      else activity[equality++] = value - columns[column];
    }
    for (let i = 0; i < rows.length; i++) {
      activity[i] = graph.rows.dot(rows[i], columns);
      poison += 0 * activity[i];
    }
    this.objective = graph.objective(columns);
    return poison === 0 && Number.isFinite(this.objective);
  }

  /** Whether the values last computed are all below a limit in size. */
  isModerate(limit: number): boolean {
    return Math.abs(this.objective) < limit && this.activity.every((value) => Math.abs(value) < limit);
  }

  differentiate(): void {
    const { steps, pool, partials, chain, seeds, objectiveUnknown } = this;
    this.work += chain.length / 2 + 8 * steps.length;
    this.findPartials();
    pool.fill(0);
    for (let k = 0; k < seeds.length; k++) pool[seeds[k]] = 1;
    for (let k = 0; k < chain.length; k += 3) pool[chain[k]] += partials[chain[k + 1]] * pool[chain[k + 2]];
    const first = pool.length - objectiveUnknown.length;
    for (let k = 0; k < objectiveUnknown.length; k++) this.gradient[objectiveUnknown[k]] = pool[first + k];
  }

  /** A monomial's value at the last point, where its derivatives can be had from that by division. Otherwise 0. */
  private divisibleValue(column: number): number {
    if (this.graph.kind[column] !== MONOMIAL || this.unknownOf[column] >= 0) return 0;
    return Math.abs(this.columns[column]) > SMALLEST_DIVISOR ? this.columns[column] : 0;
  }

  private findPartials(): void {
    const { graph, steps, stepPartials, partials, columns } = this;
    const { scratch, kind, curves } = graph;
    const { start, index, value: exponent } = graph.operands;
    for (let t = 0; t < steps.length; t++) {
      const column = steps[t];
      if (kind[column] === SUM) continue;
      const first = start[column];
      const count = start[column + 1] - first;
      const at = stepPartials[t];
      if (kind[column] === PRODUCT) {
        partials[at] = columns[index[first + 1]];
        partials[at + 1] = columns[index[first]];
        continue;
      }
      const curve = curves[column];
      const total = this.divisibleValue(column);
      if (curve) scratch[0] = curve.slope(columns[index[first]]);
      else if (total === 0) termGradient(graph.terms[column] as Term, columns, scratch);
      else for (let k = 0; k < count; k++) scratch[k] = (total * exponent[first + k]) / columns[index[first + k]];
      for (let k = 0; k < count; k++) partials[at + k] = finite(scratch[k]);
    }
  }

  /** Into the graph's `scratch`. */
  private findSecondDerivatives(column: number): void {
    const { graph, columns } = this;
    const { start, index, value: exponent } = graph.operands;
    const curve = graph.curves[column];
    const total = this.divisibleValue(column);
    if (curve) graph.scratch[0] = curve.secondDerivative(columns[index[start[column]]]);
    else if (total === 0) termHessian(graph.terms[column] as Term, columns, graph.scratch);
    else
      for (let i = start[column], at = 0; i < start[column + 1]; i++)
        for (let j = start[column]; j <= i; j++)
          graph.scratch[at++] =
            (total * exponent[i] * (exponent[j] - (i === j ? 1 : 0))) / (columns[index[i]] * columns[index[j]]);
  }

  /** Exact, but for kinks lately crossed. */
  computeHessian(objectiveWeight: number, y: Float64Array): void {
    const { graph, adjoint, edges, partials, curved, seconds, products, pool, hessian } = this;
    const { scratch } = graph;
    if (products.length === 0) return;
    this.work += edges.length / 3 + 3 * curved.length + products.length / 2;
    adjoint.fill(0);
    adjoint.set(y, adjoint.length - 1 - this.m);
    adjoint[adjoint.length - 1] = objectiveWeight;
    for (let k = edges.length - 3; k >= 0; k -= 3) adjoint[edges[k + 2]] += adjoint[edges[k]] * partials[edges[k + 1]];
    for (let t = 0; t < curved.length; t += 3) {
      const weight = adjoint[curved[t + 1]];
      const first = curved[t + 2];
      if (graph.kind[curved[t]] === PRODUCT) {
        seconds[first + 1] = weight;
        continue;
      }
      this.findSecondDerivatives(curved[t]);
      const end = t + 3 < curved.length ? curved[t + 5] : seconds.length;
      for (let k = first; k < end; k++) seconds[k] = weight * finite(scratch[k - first]);
      if (graph.kind[curved[t]] === CURVED && isZero(scratch, end - first)) {
        this.kinks.estimate(curved[t], this.columns, weight, seconds, first);
      }
    }
    hessian.fill(0);
    for (let k = 0; k < products.length; k += 4) {
      hessian[products[k]] += seconds[products[k + 1]] * pool[products[k + 2]] * pool[products[k + 3]];
    }
  }
}
