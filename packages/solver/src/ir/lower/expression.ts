import type { OpName } from '@tightbound/schema';
import { type Formula, Op, type Tape } from '../../model/tape.ts';
import { type Affine, columnOf, constantOf, scaled, sumOf } from '../affine.ts';
import { applyCurve, type Factor, productOf, times } from '../algebra.ts';
import type { Builder } from '../builder.ts';
import type { OperatorName } from '../curves/curve.ts';
import { EXP, LOG, OPERATORS, signPower } from '../curves/index.ts';
import { perspectiveProduct } from './perspectives.ts';

const LOG_FACTORS: Readonly<Record<string, number>> = { LOG: 1, LOG2: Math.LOG2E, LOG10: Math.LOG10E };

export function logarithm(builder: Builder, argument: Affine): Affine {
  builder.requireNonnegative(argument);
  builder.requireNonzero(argument);
  return applyCurve(builder, LOG, argument);
}

export function constantPower(builder: Builder, base: Affine, exponent: number): Affine {
  if (!Number.isInteger(exponent)) builder.requireNonnegative(base);
  if (exponent < 0) builder.requireNonzero(base);
  return productOf(builder, [[base, exponent]], true);
}

function product(builder: Builder, factors: readonly Factor[]): Affine {
  const varying = factors.filter((factor) => factor[0].index.length > 0);
  if (varying.length === 2 && varying[0][1] === 1 && varying[1][1] === 1) {
    const first = varying[0][0];
    const second = varying[1][0];
    const perspective = perspectiveProduct(builder, first, second) ?? perspectiveProduct(builder, second, first);
    if (perspective)
      return productOf(builder, [...factors.filter(([base]) => base.index.length === 0), [perspective, 1]]);
  }
  return productOf(builder, factors, true);
}

function operation(builder: Builder, op: OpName, first: Affine, second: Affine, fixedExponent: boolean): Affine {
  if (op in LOG_FACTORS) return scaled(logarithm(builder, first), LOG_FACTORS[op]);
  if (op === 'SQUARE' || op === 'SQRT') return constantPower(builder, first, op === 'SQUARE' ? 2 : 0.5);
  if (op === 'SIGNPOW') return second.constant === 1 ? first : applyCurve(builder, signPower(second.constant), first);
  if (op !== 'POW') return applyCurve(builder, OPERATORS[op.toLowerCase() as OperatorName], first);
  if (fixedExponent) return constantPower(builder, first, second.constant);
  return applyCurve(builder, EXP, times(builder, second, logarithm(builder, first)));
}

/** The logarithm or root of a product of positive factors, taken of each: multiplied out, c * (1 - l) would hide that they are concave. */
function factorByFactor(builder: Builder, op: OpName, factors: readonly Factor[]): Affine | undefined {
  if (factors.some(([base, exponent]) => exponent < 0 || !(builder.rangeOf(base).lower > 0))) return undefined;
  if (op === 'SQRT')
    return productOf(
      builder,
      factors.map(([base, exponent]) => [base, exponent / 2]),
      true,
    );
  if (!(op in LOG_FACTORS)) return undefined;
  return sumOf(factors.map(([base, exponent]) => scaled(applyCurve(builder, LOG, base), exponent * LOG_FACTORS[op])));
}

export interface Summands {
  readonly parts: Affine[];
  readonly weights: number[];
}

const NO_CHAIN = 0;
const SUM = 1;
const PRODUCT = 2;

/**
 * Lowers one tree in linear time. Nested sums, with their constant factors, form one chain and are added up once, at its head;
 * so are nested products.
 */
class TreeLowering {
  private readonly root: number;
  private readonly end: number;
  /** By node, counted from the root: the chain of its parent that it is part of, and its form if it is part of none. */
  private readonly joined: number[];
  private readonly forms: Affine[];
  /** For the head of each product, its factors as they were written. */
  private readonly factorsOf: (Factor[] | undefined)[];

  constructor(
    private readonly builder: Builder,
    private readonly tape: Tape,
    { root, end }: Formula,
  ) {
    this.root = root;
    this.end = end;
    this.joined = new Array<number>(end - root).fill(NO_CHAIN);
    this.forms = new Array<Affine>(end - root);
    this.factorsOf = new Array<Factor[] | undefined>(end - root);
  }

  run(): Affine {
    this.lowerOperands();
    return this.lower(this.root);
  }

  /** The parts of the outermost sum. */
  summands(): Summands {
    this.lowerOperands();
    const { root } = this;
    return this.chainOf(root) === SUM ? this.summandsOf(root) : { parts: [this.lower(root)], weights: [1] };
  }

  private lowerOperands(): void {
    const { root, end, joined, forms } = this;
    for (let node = root; node < end; node++) this.joinOperands(node);
    for (let node = end - 1; node > root; node--)
      if (joined[node - root] === NO_CHAIN) forms[node - root] = this.lower(node);
  }

  private joinOperands(node: number): void {
    const { op, varies, child, childStart } = this.tape;
    const chain = this.chainOf(node);
    if (chain === NO_CHAIN) return;
    for (let k = childStart[node]; k < childStart[node + 1]; k++) {
      const operand = child[k];
      const joins =
        chain === SUM
          ? this.chainOf(operand) === SUM
          : op[operand] === Op.MULTIPLY || op[operand] === Op.DIVIDE || op[operand] === Op.UMINUS;
      if (joins && varies[operand] === 1) this.joined[operand - this.root] = chain;
    }
  }

  private chainOf(node: number): number {
    const { varies, child, childStart } = this.tape;
    const op = this.tape.op[node];
    // Below a product, a constant multiple is one more factor, and must not start a sum.
    if (this.joined[node - this.root] !== NO_CHAIN) return this.joined[node - this.root];
    if (op === Op.PLUS || op === Op.MINUS || op === Op.UMINUS) return SUM;
    if (op !== Op.MULTIPLY && op !== Op.DIVIDE) return NO_CHAIN;
    let varying = 0;
    for (let k = childStart[node]; k < childStart[node + 1]; k++) varying += varies[child[k]];
    return varying === 1 && (op === Op.MULTIPLY || varies[child[childStart[node]]] === 1) ? SUM : PRODUCT;
  }

  private lower(node: number): Affine {
    const { builder, tape, root, forms } = this;
    if (tape.op[node] === Op.CONSTANT) return constantOf(tape.data[node]);
    if (tape.op[node] === Op.VARIABLE) return columnOf(tape.data[node] | 0);
    const chain = this.chainOf(node);
    if (chain === SUM) {
      const { parts, weights } = this.summandsOf(node);
      return sumOf(parts, weights);
    }
    if (chain === PRODUCT) return this.lowerProduct(node);
    const first = tape.child[tape.childStart[node]];
    const last = tape.child[tape.childStart[node + 1] - 1];
    const factors = this.factorsOf[first - root];
    const name = tape.nameAt(node);
    return (
      (factors && factorByFactor(builder, name, factors)) ??
      operation(builder, name, forms[first - root], forms[last - root], tape.varies[last] === 0)
    );
  }

  private summandsOf(head: number): Summands {
    const { root, joined, forms } = this;
    const { op, varies, child, childStart } = this.tape;
    const parts: Affine[] = [];
    const weights: number[] = [];
    const pending = [head];
    const outer = [1];
    for (let next = 0; next < pending.length; next++) {
      const node = pending[next];
      const from = childStart[node];
      const to = childStart[node + 1];
      const scaling = op[node] === Op.MULTIPLY || op[node] === Op.DIVIDE;
      let weight = op[node] === Op.UMINUS ? -outer[next] : outer[next];
      for (let k = from; scaling && k < to; k++) {
        if (varies[child[k]] === 1) continue;
        const factor = forms[child[k] - root];
        if (op[node] === Op.DIVIDE) this.builder.requireNonzero(factor);
        weight = op[node] === Op.DIVIDE ? weight / (factor.constant || 1) : weight * factor.constant;
      }
      for (let k = from; k < to; k++) {
        if (scaling && varies[child[k]] === 0) continue;
        const signed = op[node] === Op.MINUS && k > from ? -weight : weight;
        if (joined[child[k] - root] === NO_CHAIN) {
          parts.push(forms[child[k] - root]);
          weights.push(signed);
        } else {
          pending.push(child[k]);
          outer.push(signed);
        }
      }
    }
    return { parts, weights };
  }

  private lowerProduct(head: number): Affine {
    const { root, joined, forms } = this;
    const { op, child, childStart } = this.tape;
    const factors: Factor[] = [];
    const pending = [{ node: head, exponent: 1, inDivisor: false }];
    for (const outer of pending) {
      const { node } = outer;
      if (op[node] === Op.UMINUS) factors.push([constantOf(-1), 1]);
      for (let k = childStart[node]; k < childStart[node + 1]; k++) {
        const divides = op[node] === Op.DIVIDE && k > childStart[node];
        const exponent = divides ? -outer.exponent : outer.exponent;
        const inDivisor = outer.inDivisor || divides;
        if (joined[child[k] - root] !== NO_CHAIN) pending.push({ node: child[k], exponent, inDivisor });
        else {
          if (inDivisor) this.builder.requireNonzero(forms[child[k] - root]);
          factors.push([forms[child[k] - root], exponent]);
        }
      }
    }
    this.factorsOf[head - root] = factors;
    return product(this.builder, factors);
  }
}

/** The formula as a form of columns. Its domain becomes rows and `nonzero` columns, whatever cancels later. */
export function lowerExpression(builder: Builder, tape: Tape, formula: Formula): Affine {
  return new TreeLowering(builder, tape, formula).run();
}

/** The same, not yet added up. */
export function lowerSummands(builder: Builder, tape: Tape, formula: Formula): Summands {
  return new TreeLowering(builder, tape, formula).summands();
}
