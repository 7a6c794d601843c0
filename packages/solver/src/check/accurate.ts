import { partials } from '../model/gradient.ts';
import type { Body } from '../model/indexed-model.ts';
import { type Formula, Op, type Tape } from '../model/tape.ts';
import { CompensatedSum, productError, sumError } from '../numerics/compensated.ts';

/** A whole power up to this one is multiplied out, which keeps the digits that the library's power would lose. */
const LARGEST_PLAIN_POWER = 16;

/** Evaluates bodies and formulas with twice the digits of a double, so that terms which cancel leave their true difference. */
export class AccurateEvaluator {
  /** After an evaluation: its value is `sum.high + sum.low`. */
  readonly sum: CompensatedSum = new CompensatedSum();
  /** And the size of its largest term, with products of sums multiplied out. */
  largestTerm: number = 0;
  /** By node, beside the tape's value: what that lacks, and its largest term. */
  private readonly low: Float64Array;
  private readonly size: Float64Array;
  private readonly part: CompensatedSum = new CompensatedSum();

  constructor(private readonly tape: Tape) {
    this.low = new Float64Array(tape.size);
    this.size = tape.value.slice(0, tape.size);
    for (let node = 0; node < tape.size; node++) this.size[node] = Math.abs(this.size[node]);
  }

  /** start + the body. NaN outside its domain. */
  body({ index, value, first, second, weight, formula }: Body, x: Float64Array, start: number = 0): number {
    const { sum } = this;
    this.largestTerm = 0;
    if (formula) this.formula(formula, x);
    else sum.reset();
    sum.add(start);
    this.addLinear(index, value, 0, index.length, x);
    for (let k = 0; k < weight.length; k++) {
      sum.addTripleProduct(weight[k], x[first[k]], x[second[k]]);
      this.largestTerm = Math.max(this.largestTerm, Math.abs(weight[k] * x[first[k]] * x[second[k]]));
    }
    return sum.value;
  }

  /** Adds the entries from `from` to just before `to` to the sum. */
  addLinear(index: readonly number[], value: readonly number[], from: number, to: number, x: Float64Array): void {
    const { sum } = this;
    let { high, low } = sum;
    let largest = this.largestTerm;
    for (let k = from; k < to; k++) {
      const entry = value[k];
      const at = x[index[k]];
      const product = entry * at;
      const next = high + product;
      low = low + productError(entry, at, product) + sumError(high, product, next);
      high = next;
      if (Math.abs(product) > largest) largest = Math.abs(product);
    }
    sum.reset(high).low = low;
    this.largestTerm = largest;
  }

  /** NaN outside the domain, and also where plain arithmetic falls outside it, as the user's own would. */
  formula(formula: Formula, x: Float64Array): number {
    const { tape, low, size, part } = this;
    const { root, end } = formula;
    if (Number.isNaN(tape.evaluate(formula, x))) return this.sum.reset(NaN).value;
    for (let node = end - 1; node >= root; node--) {
      if (tape.op[node] === Op.VARIABLE) size[node] = Math.abs(tape.value[node]);
      else if (tape.op[node] !== Op.CONSTANT) {
        this.apply(node);
        const { value } = part;
        if (!Number.isFinite(value) && tape.op[node] !== Op.EXP) return this.sum.reset(NaN).value;
        tape.value[node] = value;
        low[node] = Number.isFinite(part.low) && Number.isFinite(value) ? part.high - value + part.low : 0;
      }
    }
    this.largestTerm = size[root];
    return this.sum.reset(tape.value[root]).add(low[root]).value;
  }

  private multiplyBy(child: number): void {
    const { part, tape, low } = this;
    const product = part.high * tape.value[child];
    part.low =
      productError(part.high, tape.value[child], product) + part.low * tape.value[child] + part.high * low[child];
    part.high = product;
  }

  /** Leaves the node's value in `part`, and notes its largest term. */
  private apply(node: number): void {
    const { tape, low, size, part } = this;
    const { value, child } = tape;
    const from = tape.childStart[node];
    const to = tape.childStart[node + 1];
    const first = child[from];
    const last = child[to - 1];
    const op = tape.op[node];
    const power = op === Op.SQUARE ? 2 : op === Op.POW ? value[last] : NaN;
    if (op === Op.PLUS || op === Op.MINUS || op === Op.UMINUS) {
      part.reset();
      size[node] = 0;
      for (let k = from; k < to; k++) {
        const sign = op !== Op.PLUS && k === to - 1 ? -1 : 1;
        part.add(sign * value[child[k]]).low += sign * low[child[k]];
        size[node] = Math.max(size[node], size[child[k]]);
      }
    } else if (op === Op.MULTIPLY) {
      part.reset(1);
      size[node] = 1;
      for (let k = from; k < to; k++) {
        this.multiplyBy(child[k]);
        size[node] *= size[child[k]];
      }
    } else if (Number.isInteger(power) && power >= 1 && power <= LARGEST_PLAIN_POWER) {
      part.reset(1);
      for (let k = 0; k < power; k++) this.multiplyBy(first);
      size[node] = size[first] ** power;
    } else if (op === Op.DIVIDE) {
      const quotient = value[first] / value[last];
      const rest = part.reset(value[first]).add(low[first]).addProduct(-quotient, value[last]).value;
      part.reset(quotient).low = (rest - quotient * low[last]) / value[last];
      size[node] = size[first] / Math.abs(value[last]);
    } else {
      // A library function is good to its last digit. What its operands lack is passed on to first order.
      value[node] = tape.apply(node);
      part.reset(value[node]);
      size[node] = Math.abs(value[node]);
      if (low[first] === 0 && low[last] === 0) return;
      partials(tape, node).forEach((slope, k) => {
        part.low += slope * low[child[from + k]];
      });
    }
  }
}
