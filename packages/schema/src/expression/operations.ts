import { InputError } from '../input-error.ts';
import { shown, suggestion } from '../wording.ts';

export type OpName =
  | 'CONSTANT'
  | 'VARIABLE'
  | 'PLUS'
  | 'MINUS'
  | 'MULTIPLY'
  | 'DIVIDE'
  | 'UMINUS'
  | 'SQUARE'
  | 'SQRT'
  | 'SIN'
  | 'COS'
  | 'TAN'
  | 'POW'
  | 'EXP'
  | 'LOG'
  | 'LOG2'
  | 'LOG10'
  | 'LOGISTIC'
  | 'TANH'
  | 'SIGNPOW'
  | 'ABS';

/** An expression in any spelling, as one tree. Node 0 is the root, and a parent stands before its children. */
export interface FlatExpression {
  op: OpName[];
  /** A CONSTANT's value, a VARIABLE's index, and -1 elsewhere. */
  data: number[];
  /** Each node's operands, in order. */
  children: number[][];
}

/** The deepest nesting of the nested and text spellings. */
export const MAX_NESTING: number = 500;

/** In the order of Gurobi's codes. ABS has no code. */
const OPERANDS: Readonly<Record<OpName, 0 | 1 | 2 | 'many'>> = {
  CONSTANT: 0,
  VARIABLE: 0,
  PLUS: 'many',
  MINUS: 2,
  MULTIPLY: 'many',
  DIVIDE: 2,
  UMINUS: 1,
  SQUARE: 1,
  SQRT: 1,
  SIN: 1,
  COS: 1,
  TAN: 1,
  POW: 2,
  EXP: 1,
  LOG: 1,
  LOG2: 1,
  LOG10: 1,
  LOGISTIC: 1,
  TANH: 1,
  SIGNPOW: 2,
  ABS: 1,
};

const NAMES: OpName[] = Object.keys(OPERANDS) as OpName[];
const BY_NAME: ReadonlyMap<string, OpName> = new Map(NAMES.map((name) => [name, name]));

/** Operations by Gurobi's integer code. */
export const OPCODES: readonly OpName[] = NAMES.filter((name) => name !== 'ABS');
/** Those that take operands. */
export const OPERATIONS: readonly OpName[] = NAMES.filter((name) => OPERANDS[name] !== 0);

const OTHER_NAMES: ReadonlyMap<string, OpName> = new Map([
  ['LN', 'LOG'],
  ['ADD', 'PLUS'],
  ['SUM', 'PLUS'],
  ['+', 'PLUS'],
  ['SUB', 'MINUS'],
  ['-', 'MINUS'],
  ['MUL', 'MULTIPLY'],
  ['TIMES', 'MULTIPLY'],
  ['*', 'MULTIPLY'],
  ['DIV', 'DIVIDE'],
  ['/', 'DIVIDE'],
  ['^', 'POW'],
  ['NEG', 'UMINUS'],
  ['SIGMOID', 'LOGISTIC'],
]);

/** The operation of that name, in any letter case, with or without the prefix `OPCODE_`. */
export function operationNamed(name: string): OpName | undefined {
  return BY_NAME.get(name) ?? BY_NAME.get(name.toUpperCase().replace(/^OPCODE_/, ''));
}

export function unknownOperation(name: string): string {
  const upper = name.toUpperCase().replace(/^OPCODE_/, '');
  const start = `There is no operation ${shown(name)}.`;
  if (upper === 'MAX' || upper === 'MIN') return `${start} Use a constraint of type "${upper.toLowerCase()}".`;
  return `${start} ${suggestion(OTHER_NAMES.get(upper) ?? upper, OPERATIONS, `Use one of ${OPERATIONS.join(', ')}.`)}`;
}

/** What is wrong with giving `op` that many operands, if anything. */
export function operandFault(op: OpName, count: number): string | undefined {
  const wanted = OPERANDS[op];
  if (wanted === 'many' ? count > 0 : count === wanted) return undefined;
  const words = wanted === 'many' ? 'one operand or more' : ['no operands', 'one operand', 'two operands'][wanted];
  const cure = op === 'MINUS' && count === 1 ? ' To negate, use UMINUS.' : '';
  return `${op} takes ${words}, but has ${count}.${cure}`;
}

/** Refuses an expression; `pointer` starts at the expression itself. */
export function refuse(pointer: string, message: string): never {
  throw new InputError([{ pointer, message }]);
}

export const TOO_DEEP: string = `The nesting is deeper than the limit of ${MAX_NESTING}. Write the expression as "opcode", "data" and "parent" arrays, which have no limit.`;

/** Appends a node under `parent` (-1 for the root) and returns its index. */
export function appendNode(flat: FlatExpression, parent: number, op: OpName, data: number = -1): number {
  const node = flat.op.push(op) - 1;
  flat.data.push(data);
  flat.children.push([]);
  if (parent >= 0) flat.children[parent].push(node);
  return node;
}
