import { MAX_NESTING, OPERATION_NAMES, operandFault } from '../expression/operations.ts';
import {
  CLOSE_LIST,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  type Cursor,
  giveUp,
  OPEN_LIST,
  OPEN_OBJECT,
  QUOTE,
} from './cursor.ts';
import { Keywords } from './keywords.ts';
import { Doubles, Integers } from './lists.ts';
import type { Words } from './words.ts';

const OPERATIONS: Keywords = new Keywords(OPERATION_NAMES);
const NODE_KEYS: Keywords = new Keywords(['op', 'args']);
const CONSTANT: number = OPERATION_NAMES.indexOf('CONSTANT');
const VARIABLE: number = OPERATION_NAMES.indexOf('VARIABLE');
/** Its exponent has a rule of its own. */
const SIGNPOW: number = OPERATION_NAMES.indexOf('SIGNPOW');

/** The bulk of a model, end to end, with numbers in the place of names. Terms whose coefficient is zero are left out. */
export class Sums {
  /** Linear terms. */
  readonly index: Integers = new Integers();
  readonly value: Doubles = new Doubles();
  /** Quadratic terms. */
  readonly first: Integers = new Integers();
  readonly second: Integers = new Integers();
  readonly weight: Doubles = new Doubles();
  /** The nodes of expressions, depth first: a place in OPERATION_NAMES, a value or a variable, and the node after its subtree. */
  readonly op: Integers = new Integers();
  readonly data: Doubles = new Doubles();
  readonly end: Integers = new Integers();
  /** By variable, where the last linear sum that named it starts. */
  private namedAt: Int32Array = new Int32Array(0);

  /** Unless it `keeps` them, the sums are only checked. */
  constructor(
    private readonly cursor: Cursor,
    private readonly variables: Words,
    private readonly keeps: boolean,
  ) {}

  readLinear(): void {
    const { cursor, variables, index, value } = this;
    if (this.namedAt.length < variables.count) this.namedAt = new Int32Array(variables.count);
    const { namedAt } = this;
    const here = cursor.at;
    for (let more = cursor.enter(OPEN_OBJECT); more; more = cursor.goesOn(CLOSE_OBJECT)) {
      const variable = variables.find(cursor);
      if (namedAt[variable] === here) giveUp();
      namedAt[variable] = here;
      cursor.expect(COLON);
      const coefficient = this.number();
      if (coefficient === 0) continue;
      index.push(variable);
      value.push(coefficient);
    }
  }

  readQuadratic(): void {
    const { cursor, variables } = this;
    for (let more = cursor.enter(OPEN_LIST); more; more = cursor.goesOn(CLOSE_LIST)) {
      cursor.expect(OPEN_LIST);
      const first = variables.find(cursor);
      cursor.expect(COMMA);
      const second = variables.find(cursor);
      cursor.expect(COMMA);
      const weight = this.number();
      cursor.expect(CLOSE_LIST);
      if (weight === 0) continue;
      this.first.push(first);
      this.second.push(second);
      this.weight.push(weight);
    }
  }

  /** Only in the nested spelling. */
  readExpression(): void {
    if (this.cursor.peek() === QUOTE) giveUp();
    this.readNode(0);
  }

  private number(): number {
    if (this.keeps) return this.cursor.number();
    this.cursor.passNumber();
    return 0;
  }

  private readNode(depth: number): void {
    const { cursor } = this;
    const byte = cursor.peek();
    const node = this.op.length;
    const datum = byte === OPEN_OBJECT ? -1 : byte === QUOTE ? this.variables.find(cursor) : this.number();
    if (this.keeps) {
      this.op.push(byte === QUOTE ? VARIABLE : CONSTANT);
      this.data.push(datum);
      this.end.push(node + 1);
    }
    if (byte !== OPEN_OBJECT) return;
    if (depth >= MAX_NESTING) giveUp();
    let op = -1;
    let operands = 0;
    for (let more = cursor.enter(OPEN_OBJECT); more; more = cursor.goesOn(CLOSE_OBJECT)) {
      const isOp = NODE_KEYS.find(cursor) === 0;
      cursor.expect(COLON);
      if (isOp ? op >= 0 : operands > 0) giveUp();
      if (isOp) op = OPERATIONS.find(cursor);
      else operands = this.readOperands(depth + 1);
    }
    if (op < 0 || operands === 0 || op === SIGNPOW || operandFault(OPERATION_NAMES[op], operands)) giveUp();
    if (!this.keeps) return;
    this.op.items[node] = op;
    this.end.items[node] = this.op.length;
  }

  private readOperands(depth: number): number {
    let count = 0;
    this.cursor.expect(OPEN_LIST);
    do {
      this.readNode(depth);
      count++;
    } while (this.cursor.goesOn(CLOSE_LIST));
    return count;
  }
}
