import { IntegerTuples } from '../../linalg/integer-tuples.ts';
import { type Graph, MOST_CURVED_OPERANDS, PRODUCT, SUM, UNDEFINED } from './graph.ts';
import { CONSTANT, type Reduction } from './reduction.ts';

/** Roles of a column in a reduced problem. A GUARDED one is defined, feeds a curve, and has a row that bounds it alone. */
export const ABSENT = 0;
export const PRESENT = 1;
export const GUARDED = 2;
/** Roles of a row, besides ABSENT. A GUARD becomes the bounds of its column. */
export const INEQUALITY = 1;
export const EQUALITY = 2;
export const GUARD = 3;

/** An operand that depends on more unknowns than this would put a dense block of that order into the Hessian. */
const WIDEST_OPERAND = 20;
const WIDEST_BLOCK = 120;

/** Writes the role of each column and then each row. Reduced problems with equal roles have the same layout. */
export function assignRoles(graph: Graph, reduction: Reduction, roles: Uint8Array): void {
  const { columnCount, rowCount, rows, operands, kind } = graph;
  const { base, kept, singleBase } = reduction;
  const FEEDS_CURVE = 3;
  roles.fill(ABSENT);
  for (let row = 0; row <= rowCount; row++) {
    if (row < rowCount && kept[row] === 0) continue;
    for (let k = rows.start[row]; k < rows.start[row + 1]; k++) {
      if (base[rows.index[k]] !== CONSTANT) roles[rows.index[k]] = PRESENT;
    }
  }
  for (let column = columnCount - 1; column >= 0; column--) {
    if (roles[column] === ABSENT) continue;
    for (let k = operands.start[column]; k < operands.start[column + 1]; k++) {
      const operand = operands.index[k];
      if (base[operand] === CONSTANT) continue;
      roles[operand] ||= PRESENT;
      if (kind[column] !== SUM && kind[column] !== PRODUCT) roles[base[operand]] = FEEDS_CURVE;
    }
  }
  for (let row = 0; row < rowCount; row++) {
    if (kept[row] === 0) continue;
    const column = singleBase[row];
    if (reduction.rowLower[row] === reduction.rowUpper[row]) roles[columnCount + row] = EQUALITY;
    else if (column !== CONSTANT && kind[column] !== UNDEFINED && roles[column] === FEEDS_CURVE) {
      roles[columnCount + row] = GUARD;
      roles[column] = GUARDED;
    } else roles[columnCount + row] = INEQUALITY;
  }
  for (let column = 0; column < columnCount; column++) if (roles[column] === FEEDS_CURVE) roles[column] = PRESENT;
}

/**
 * The chain rule for a reduced problem, unrolled into lists of multiply-adds. Every node (unknown, term, row, objective) has a
 * sparse gradient by the unknowns, in one pool. A defined column is *lifted*, made an unknown with an equality row, when it is
 * guarded, so that its bounds keep every iterate inside the domain, or when it is too wide for the Hessian.
 */
export class Layout {
  /** The column of each unknown. */
  readonly unknowns: number[] = [];
  /** The defined columns to compute, in order, with the start of each one's partial derivatives. */
  readonly steps: number[] = [];
  readonly stepPartials: number[] = [];
  /** The kept rows. The equalities of the lifted columns follow them. */
  readonly rows: number[] = [];
  readonly lifted: number[] = [];
  readonly guards: number[] = [];
  /** By column: its unknown, or -1. */
  readonly unknownOf: Int32Array;

  /** Node k's gradient is from gradientStart[k] to gradientStart[k + 1]. The last nodes are the rows and the objective. */
  readonly gradientStart: number[] = [0];
  readonly gradientUnknown: number[] = [];
  /** Constant partial derivatives, and room for the others. */
  readonly partials: number[] = [];
  /** Pool entries that are always 1. */
  readonly seeds: number[] = [];
  /** Triples: pool[target] += partials[partial] * pool[source]. */
  readonly chain: IntegerTuples = new IntegerTuples(3);
  /** Triples, parents after children: node `parent` depends on node `child` by partials[partial]. */
  readonly edges: IntegerTuples = new IntegerTuples(3);
  /** Triples for each term with curvature: its column, its node, and the start of its second derivatives. */
  readonly curved: number[] = [];
  secondCount: number = 0;
  /** Quadruples: hessian[target] += seconds[second] * pool[left] * pool[right]. The diagonal comes first in `hessian`. */
  readonly products: IntegerTuples = new IntegerTuples(4);
  /** The unknowns of each entry off the diagonal. */
  readonly hessianFirst: number[] = [];
  readonly hessianSecond: number[] = [];

  /** By column: the node that stands for it as an operand. */
  private readonly nodeOf: Int32Array;
  /** By unknown: its latest place in the pool. */
  private readonly placeOf: number[] = [];

  constructor(
    private readonly graph: Graph,
    private readonly roles: Uint8Array,
  ) {
    const { columnCount, rowCount } = graph;
    this.nodeOf = new Int32Array(columnCount).fill(-1);
    this.unknownOf = new Int32Array(columnCount).fill(-1);
    const widest = this.findWidthLimits();
    const definitions: number[] = [];
    for (let column = 0; column < columnCount; column++) {
      if (roles[column] === ABSENT) continue;
      if (graph.kind[column] === UNDEFINED) {
        this.addUnknown(column);
        continue;
      }
      const node = this.addTerm(column);
      const width = this.gradientStart[node + 1] - this.gradientStart[node];
      if (roles[column] === GUARDED || width > widest[column]) {
        this.lifted.push(column);
        definitions.push(node);
        this.addUnknown(column);
      }
    }
    for (let row = 0; row < rowCount; row++) {
      const role = roles[columnCount + row];
      if (role === GUARD) this.guards.push(row);
      else if (role !== ABSENT) this.rows.push(row);
    }
    for (const row of this.rows) this.addRow(row);
    for (const [k, column] of this.lifted.entries()) {
      this.addEdge(definitions[k], this.partials.push(1) - 1);
      this.addEdge(this.nodeOf[column], this.partials.push(-1) - 1);
      this.closeNode();
    }
    this.addRow(rowCount);
    this.layOutHessian();
  }

  /**
   * The most unknowns that each column may depend on without being lifted. The operands of a term share its dense block. A sum
   * inside a sum has a limit too, as a chain of them would cost the square of its length.
   */
  private findWidthLimits(): Float64Array {
    const { operands, columnCount, kind } = this.graph;
    const widest = new Float64Array(columnCount).fill(Infinity);
    for (let column = 0; column < columnCount; column++) {
      if (this.roles[column] === ABSENT) continue;
      const count = kind[column] === SUM ? 1 : operands.start[column + 1] - operands.start[column];
      const limit = Math.max(1, Math.min(WIDEST_OPERAND, WIDEST_BLOCK / count));
      for (let k = operands.start[column]; k < operands.start[column + 1]; k++) {
        const operand = operands.index[k];
        if (kind[column] !== SUM || kind[operand] === SUM) widest[operand] = Math.min(widest[operand], limit);
      }
    }
    return widest;
  }

  private addUnknown(column: number): void {
    const place = this.gradientUnknown.push(this.unknowns.length) - 1;
    this.unknownOf[column] = this.unknowns.push(column) - 1;
    this.placeOf.push(place);
    this.seeds.push(place);
    this.nodeOf[column] = this.closeNode();
  }

  private addTerm(column: number): number {
    const { start, index, value } = this.graph.operands;
    this.steps.push(column);
    this.stepPartials.push(this.partials.length);
    for (let k = start[column]; k < start[column + 1]; k++) {
      const partial = this.partials.push(value[k]) - 1;
      if (this.nodeOf[index[k]] >= 0) this.addEdge(this.nodeOf[index[k]], partial);
    }
    const node = this.closeNode();
    this.nodeOf[column] = node;
    const count = start[column + 1] - start[column];
    if (this.graph.kind[column] !== SUM && count <= MOST_CURVED_OPERANDS) {
      this.curved.push(column, node, this.secondCount);
      this.secondCount += (count * (count + 1)) / 2;
    }
    return node;
  }

  private addRow(row: number): void {
    const { start, index, value } = this.graph.rows;
    for (let k = start[row]; k < start[row + 1]; k++) {
      if (this.nodeOf[index[k]] >= 0) this.addEdge(this.nodeOf[index[k]], this.partials.push(value[k]) - 1);
    }
    this.closeNode();
  }

  /** Makes the node under construction depend on another. */
  private addEdge(child: number, partial: number): void {
    const { gradientStart, gradientUnknown, placeOf } = this;
    const parent = gradientStart.length - 1;
    this.edges.add(parent, partial, child);
    for (let source = gradientStart[child]; source < gradientStart[child + 1]; source++) {
      const unknown = gradientUnknown[source];
      if (placeOf[unknown] < gradientStart[parent]) placeOf[unknown] = gradientUnknown.push(unknown) - 1;
      this.chain.add(placeOf[unknown], partial, source);
    }
  }

  private closeNode(): number {
    return this.gradientStart.push(this.gradientUnknown.length) - 2;
  }

  /** The Hessian of the Lagrangian is the sum over terms of adjoint * G' H G, where G holds the operands' gradients. */
  private layOutHessian(): void {
    const { start, index } = this.graph.operands;
    const { curved, nodeOf } = this;
    const entries = new Map<number, number>();
    for (let t = 0; t < curved.length; t += 3) {
      const column = curved[t];
      let second = curved[t + 2];
      for (let i = start[column]; i < start[column + 1]; i++) {
        for (let j = start[column]; j <= i; j++, second++) {
          if (nodeOf[index[i]] < 0 || nodeOf[index[j]] < 0 || (i === j && this.graph.kind[column] === PRODUCT))
            continue;
          this.addOuterProduct(second, nodeOf[index[i]], nodeOf[index[j]], entries);
        }
      }
    }
  }

  private addOuterProduct(second: number, leftNode: number, rightNode: number, entries: Map<number, number>): void {
    const { gradientStart, gradientUnknown, products } = this;
    const count = this.unknowns.length;
    for (let left = gradientStart[leftNode]; left < gradientStart[leftNode + 1]; left++) {
      const end = leftNode === rightNode ? left + 1 : gradientStart[rightNode + 1];
      for (let right = gradientStart[rightNode]; right < end; right++) {
        const high = Math.max(gradientUnknown[left], gradientUnknown[right]);
        const low = Math.min(gradientUnknown[left], gradientUnknown[right]);
        let target = high === low ? high : entries.get(high * count + low);
        if (target === undefined) {
          target = count + this.hessianFirst.push(high) - 1;
          this.hessianSecond.push(low);
          entries.set(high * count + low, target);
        }
        products.add(target, second, left, right);
        // The mirror image of a mixed derivative lands on the same diagonal entry.
        if (high === low && leftNode !== rightNode) products.add(target, second, left, right);
      }
    }
  }
}
