import { InputError } from '../input-error.ts';
import { shown, suggestion } from '../wording.ts';

interface Operation {
  readonly operands: 0 | 1 | 2 | 'many';
  /** What it gives for constants. */
  readonly value?: (operands: number[]) => number;
}

/**
 * What the check of an unbounded ray may assume of a function. A `wave` stays in [-1, 1] and moves no faster than its argument. A
 * `logarithm` is a multiple of the natural one. A `sigmoid` rises, strictly between two limits. Of any `other` it assumes nothing.
 */
type FunctionShape =
  | { readonly kind: 'wave' | 'logarithm' | 'other' }
  | { readonly kind: 'sigmoid'; readonly floor: number; readonly ceiling: number };

/** A function of one operand with all that the check of a solution needs of it. The search has mathematics of its own. */
export interface ElementaryFunction extends Operation {
  readonly operands: 1;
  readonly value: (operands: number[]) => number;
  /** Not finite outside the domain. */
  readonly at: (u: number) => number;
  /** The derivative at u, where the value is w. */
  readonly slope: (u: number, w: number) => number;
  readonly shape: FunctionShape;
}

function elementary(
  at: ElementaryFunction['at'],
  slope: ElementaryFunction['slope'],
  shape: FunctionShape,
): ElementaryFunction {
  return { operands: 1, value: ([u]) => at(u), at, slope, shape };
}

/** Every operation of an expression. Those before ABS stand in the order of Gurobi's codes; the others have no code. */
const TABLE = {
  CONSTANT: { operands: 0 },
  VARIABLE: { operands: 0 },
  PLUS: { operands: 'many', value: (terms) => terms.reduce((sum, term) => sum + term) },
  MINUS: { operands: 2, value: ([a, b]) => a - b },
  MULTIPLY: { operands: 'many', value: (factors) => factors.reduce((product, factor) => product * factor) },
  DIVIDE: { operands: 2, value: ([a, b]) => a / b },
  UMINUS: { operands: 1, value: ([a]) => -a },
  SQUARE: { operands: 1, value: ([a]) => a * a },
  SQRT: { operands: 1, value: ([a]) => Math.sqrt(a) },
  SIN: elementary(Math.sin, Math.cos, { kind: 'wave' }),
  COS: elementary(Math.cos, (u) => -Math.sin(u), { kind: 'wave' }),
  TAN: { operands: 1, value: ([a]) => Math.tan(a) },
  POW: { operands: 2, value: ([a, b]) => a ** b },
  EXP: { operands: 1, value: ([a]) => Math.exp(a) },
  LOG: elementary(Math.log, (u) => 1 / u, { kind: 'logarithm' }),
  LOG2: elementary(Math.log2, (u) => Math.LOG2E / u, { kind: 'logarithm' }),
  LOG10: elementary(Math.log10, (u) => Math.LOG10E / u, { kind: 'logarithm' }),
  LOGISTIC: elementary(
    (u) => 1 / (1 + Math.exp(-u)),
    (_, w) => w * (1 - w),
    { kind: 'sigmoid', floor: 0, ceiling: 1 },
  ),
  TANH: elementary(Math.tanh, (_, w) => 1 - w * w, { kind: 'sigmoid', floor: -1, ceiling: 1 }),
  SIGNPOW: { operands: 2, value: ([a, b]) => Math.sign(a) * Math.abs(a) ** b },
  ABS: { operands: 1, value: ([a]) => Math.abs(a) },
} as const satisfies Record<string, Operation>;

export type OpName = keyof typeof TABLE;

type NamesOf<Entry> = { [Name in OpName]: (typeof TABLE)[Name] extends Entry ? Name : never }[OpName];

/** The named functions of one operand. */
export type FunctionName = Exclude<NamesOf<{ operands: 1 }>, 'UMINUS'>;
export type ElementaryName = NamesOf<ElementaryFunction>;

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

export const OPERATION_NAMES: readonly OpName[] = Object.keys(TABLE) as OpName[];
const BY_NAME: ReadonlyMap<string, OpName> = new Map(OPERATION_NAMES.map((name) => [name, name]));

/** Operations by Gurobi's integer code. */
export const OPCODES: readonly OpName[] = OPERATION_NAMES.slice(0, OPERATION_NAMES.indexOf('ABS'));
/** Those that take operands. */
export const OPERATIONS: readonly OpName[] = OPERATION_NAMES.filter((name) => TABLE[name].operands !== 0);

export function isElementary(name: OpName): name is ElementaryName {
  return 'slope' in TABLE[name];
}

export function elementaryFunction(name: ElementaryName): ElementaryFunction {
  return TABLE[name];
}

export function valueOfOperation(name: Exclude<OpName, 'CONSTANT' | 'VARIABLE'>, operands: number[]): number {
  return TABLE[name].value(operands);
}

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
  const wanted = TABLE[op].operands;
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
