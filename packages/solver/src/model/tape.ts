import {
  type ElementaryFunction,
  elementaryFunction,
  type FlatExpression,
  type FunctionConstraint,
  isElementary,
  OPERATION_NAMES,
  type OpName,
  type PackedModel,
} from '@tightbound/schema';
import { DOMAIN_EDGE_CAP, DOMAIN_EDGE_ROUNDING } from '../numerics/tolerances/check.ts';

/** The format's operations, with the power split by its three domains. */
export enum Op {
  CONSTANT,
  VARIABLE,
  PLUS,
  MINUS,
  MULTIPLY,
  DIVIDE,
  UMINUS,
  SQUARE,
  SQRT,
  TAN,
  /** A constant exponent. */
  POW,
  /** A varying exponent, or a negative one in a `pow` constraint: the base must be positive. */
  POSITIVE_POW,
  SIGNPOW,
  EXP,
  ABS,
  /** Any function that the schema describes in full. */
  ELEMENTARY,
}

/** The nodes `root` to `end - 1` of a tape. Parents stand before their children. */
export interface Formula {
  readonly root: number;
  readonly end: number;
}

/** Only the floating-point neighbours of a pole have a tangent this large. */
const TANGENT_AT_POLE = 1e15;

/** By place in OPERATION_NAMES. */
const OPS: readonly Op[] = OPERATION_NAMES.map((name) => (isElementary(name) ? Op.ELEMENTARY : Op[name]));
const FUNCTIONS: readonly (ElementaryFunction | undefined)[] = OPERATION_NAMES.map((name) =>
  isElementary(name) ? elementaryFunction(name) : undefined,
);

function widened<List extends Uint8Array | Int32Array | Float64Array>(list: List, wider: List): List {
  wider.set(list);
  return wider;
}

/** All of a model's expressions, as written, in flat arrays. They may have room for more than `size` nodes. */
export class Tape {
  size: number = 0;
  op: Uint8Array = new Uint8Array(0);
  /** A constant's value, a variable's index, or an elementary function's place in OPERATION_NAMES. */
  data: Float64Array = new Float64Array(0);
  /** The operands of node i are `child[childStart[i]]` up to `child[childStart[i + 1] - 1]`. */
  childStart: Int32Array = new Int32Array(1);
  child: Int32Array = new Int32Array(0);
  /** 1 for a node that has a variable under it. */
  varies: Uint8Array = new Uint8Array(0);
  /** Each node's value at the point of the last `evaluate`. */
  value: Float64Array = new Float64Array(0);

  /** Makes room for that many more nodes. */
  reserve(count: number): void {
    if (this.size + count <= this.op.length) return;
    const room = Math.max(this.size + count, 2 * this.size);
    this.op = widened(this.op, new Uint8Array(room));
    this.data = widened(this.data, new Float64Array(room));
    this.childStart = widened(this.childStart, new Int32Array(room + 1));
    this.child = widened(this.child, new Int32Array(room));
    this.varies = widened(this.varies, new Uint8Array(room));
    this.value = widened(this.value, new Float64Array(room));
  }

  addExpression({ op, data, children }: FlatExpression): Formula {
    const root = this.size;
    this.reserve(op.length);
    for (let i = 0; i < op.length; i++) {
      this.pushCoded(OPERATION_NAMES.indexOf(op[i]), data[i]);
      for (const child of children[i]) this.addOperand(root + child);
    }
    return this.close(root);
  }

  /** The expression whose root is the node `from` of a packed model. */
  addPacked({ sums }: PackedModel, from: number): Formula {
    const root = this.size;
    const end = sums.end.items;
    this.reserve(end[from] - from);
    for (let i = from; i < end[from]; i++) {
      this.pushCoded(sums.op.items[i], sums.data.items[i]);
      for (let child = i + 1; child < end[i]; child = end[child]) this.addOperand(root + child - from);
    }
    return this.close(root);
  }

  /** The function of a function constraint, applied to the variable `x`. */
  addFunction(constraint: FunctionConstraint, x: number): Formula {
    const root = this.size;
    const leaf = (op: Op, data: number): void => this.push(op, data);
    const operation = (op: Op, ...offsets: number[]): void => {
      this.push(op, 0);
      for (const offset of offsets) this.addOperand(this.size - 1 + offset);
    };
    const named = (name: OpName): void => {
      this.pushCoded(OPERATION_NAMES.indexOf(name), 0);
      this.addOperand(this.size);
    };
    this.reserve(4 + (constraint.type === 'poly' ? 4 * constraint.coefficients.length : 0));
    switch (constraint.type) {
      case 'poly':
        // Horner's scheme, outermost step first: c + x * (the rest).
        for (let k = constraint.coefficients.length - 1; k > 0; k--) {
          operation(Op.PLUS, 1, 2);
          leaf(Op.CONSTANT, constraint.coefficients[k]);
          operation(Op.MULTIPLY, 1, 2);
          leaf(Op.VARIABLE, x);
        }
        leaf(Op.CONSTANT, constraint.coefficients[0] ?? 0);
        break;
      case 'expa':
        operation(Op.POSITIVE_POW, 1, 2);
        leaf(Op.CONSTANT, constraint.base);
        leaf(Op.VARIABLE, x);
        break;
      case 'loga':
        operation(Op.DIVIDE, 2, 1);
        leaf(Op.CONSTANT, Math.log(constraint.base));
        named('LOG');
        leaf(Op.VARIABLE, x);
        break;
      case 'pow':
        operation(constraint.exponent < 0 ? Op.POSITIVE_POW : Op.POW, 1, 2);
        leaf(Op.VARIABLE, x);
        leaf(Op.CONSTANT, constraint.exponent);
        break;
      default:
        named(constraint.type.toUpperCase() as Uppercase<typeof constraint.type>);
        leaf(Op.VARIABLE, x);
    }
    return this.close(root);
  }

  /** Of an ELEMENTARY node. */
  functionAt(node: number): ElementaryFunction {
    return FUNCTIONS[this.data[node]] as ElementaryFunction;
  }

  /** As the format has it. */
  nameAt(node: number): OpName {
    const op = this.op[node];
    if (op === Op.ELEMENTARY) return OPERATION_NAMES[this.data[node]];
    return op === Op.POSITIVE_POW ? 'POW' : (Op[op] as OpName);
  }

  operandsOf(node: number): number[] {
    const operands: number[] = [];
    for (let k = this.childStart[node]; k < this.childStart[node + 1]; k++) operands.push(this.child[k]);
    return operands;
  }

  /** With repeats. */
  variablesOf({ root, end }: Formula): number[] {
    const variables: number[] = [];
    for (let node = root; node < end; node++) if (this.op[node] === Op.VARIABLE) variables.push(this.data[node]);
    return variables;
  }

  /** NaN outside the domain. Only an exponential may overflow on the way, as in 1 / exp(x). */
  evaluate({ root, end }: Formula, x: Float64Array): number {
    const { op, value, data } = this;
    for (let node = end - 1; node >= root; node--) {
      if (op[node] === Op.VARIABLE) value[node] = x[data[node]];
      else if (op[node] !== Op.CONSTANT) {
        const result = this.apply(node);
        if (!Number.isFinite(result) && op[node] !== Op.EXP) return NaN;
        value[node] = result;
      }
    }
    return Number.isFinite(value[root]) ? value[root] : NaN;
  }

  /** The value of an operation, from the values of its operands. */
  apply(node: number): number {
    const { value, child } = this;
    const from = this.childStart[node];
    const to = this.childStart[node + 1];
    let u = value[child[from]];
    const v = value[child[to - 1]];
    switch (this.op[node]) {
      case Op.PLUS:
        for (let k = from + 1; k < to; k++) u += value[child[k]];
        return u;
      case Op.MULTIPLY:
        for (let k = from + 1; k < to; k++) u *= value[child[k]];
        return u;
      case Op.MINUS:
        return u - v;
      case Op.DIVIDE:
        return u / v;
      case Op.UMINUS:
        return -u;
      case Op.SQUARE:
        return u * u;
      case Op.SQRT:
        return Math.sqrt(this.radicand(child[from]));
      case Op.TAN:
        u = Math.tan(u);
        return Math.abs(u) < TANGENT_AT_POLE ? u : NaN;
      case Op.POW:
        return v === 2 ? u * u : (Number.isInteger(v) ? u : this.radicand(child[from])) ** v;
      case Op.POSITIVE_POW:
        return u > 0 ? u ** v : NaN;
      case Op.SIGNPOW:
        return Math.sign(u) * Math.abs(u) ** v;
      case Op.EXP:
        return Math.exp(u);
      case Op.ABS:
        return Math.abs(u);
      default:
        return this.functionAt(node).at(u);
    }
  }

  private radicand(node: number): number {
    const u = this.value[node];
    if (u >= 0) return u;
    return -u < Math.min(DOMAIN_EDGE_CAP, DOMAIN_EDGE_ROUNDING * Math.max(1, this.largestOperand(node))) ? 0 : u;
  }

  private largestOperand(node: number): number {
    let largest = 0;
    for (let k = this.childStart[node]; k < this.childStart[node + 1]; k++)
      largest = Math.max(largest, Math.abs(this.value[this.child[k]]));
    return largest;
  }

  private pushCoded(code: number, data: number): void {
    this.push(OPS[code], OPS[code] === Op.ELEMENTARY ? code : data);
  }

  private push(op: Op, data: number): void {
    const node = this.size++;
    this.op[node] = op;
    this.data[node] = data;
    this.value[node] = op === Op.CONSTANT ? data : NaN;
    this.childStart[node + 1] = this.childStart[node];
  }

  /** To the last node. */
  private addOperand(operand: number): void {
    this.child[this.childStart[this.size]++] = operand;
  }

  private close(root: number): Formula {
    const { op, varies, child, childStart } = this;
    for (let node = this.size - 1; node >= root; node--) {
      const end = childStart[node + 1];
      if (op[node] === Op.VARIABLE) varies[node] = 1;
      for (let k = childStart[node]; k < end; k++) varies[node] |= varies[child[k]];
      if (op[node] === Op.POW && varies[child[end - 1]] === 1) op[node] = Op.POSITIVE_POW;
    }
    return { root, end: this.size };
  }
}
