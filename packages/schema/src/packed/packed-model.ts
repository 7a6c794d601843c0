// Most large models are plain: variables, one objective, and linear, quadratic and nonlinear constraints. JSON.parse is slow on them,
// as every row is an object with keys of its own. This reader goes from the bytes to typed arrays instead. It accepts only what
// `checkModel` would, and has no refusals: whatever it does not know is left to the full reader and its check.
import { INFINITE_BOUND } from '../bounds.ts';
import { MAX_NAME_LENGTH } from '../limits.ts';
import { CLOSE_LIST, CLOSE_OBJECT, COLON, Cursor, giveUp, NOT_PLAIN, OPEN_LIST, OPEN_OBJECT, QUOTE } from './cursor.ts';
import { Keywords } from './keywords.ts';
import { Doubles, Integers } from './lists.ts';
import { Sums } from './sums.ts';
import { Words } from './words.ts';

/** The keys of a constraint and of the objective, in the order of their fields. */
export const PART_KEYS = [
  'linear',
  'quadratic',
  'expression',
  'name',
  'result',
  'type',
  'sense',
  'rhs',
  'constant',
] as const;
export const TYPES = ['linear', 'quadratic', 'nonlinear'] as const;
export const SENSES = ['<=', '>=', '=', '==', 'minimize', 'maximize'] as const;

/** What is kept of each part, which is a constraint or the objective. A key that it lacks leaves -1. */
export enum Field {
  /** Where the value of the key starts in the bytes. */
  LINEAR,
  QUADRATIC,
  EXPRESSION,
  NAME,
  RESULT,
  /** A place in TYPES, and one in SENSES. */
  TYPE,
  SENSE,
  /** How much of the sums the earlier parts take. */
  FIRST_ENTRY,
  FIRST_PRODUCT,
  FIRST_NODE,
  COUNT,
}

function maskOf(...keys: (typeof PART_KEYS)[number][]): number {
  return keys.reduce((mask, key) => mask | (1 << PART_KEYS.indexOf(key)), 0);
}

const LINEAR_KEYS: number = maskOf('type', 'name', 'linear', 'sense', 'rhs');
/** By type. */
const ALLOWED_KEYS: readonly number[] = [
  LINEAR_KEYS,
  LINEAR_KEYS | maskOf('quadratic'),
  maskOf('type', 'name', 'expression', 'sense', 'rhs'),
];
const NEEDED_KEYS: readonly number[] = [maskOf('sense'), maskOf('sense'), maskOf('sense', 'expression')];
const DEFINITION_KEYS: number = maskOf('type', 'name', 'expression', 'result');
const OBJECTIVE_KEYS: number = maskOf('sense', 'constant', 'linear', 'quadratic', 'expression');
const NONLINEAR: number = TYPES.indexOf('nonlinear');
const FIRST_AIM: number = SENSES.indexOf('minimize');

enum ModelKey {
  NAME,
  VARIABLES,
  OBJECTIVE,
  CONSTRAINTS,
}

enum VariableKey {
  NAME,
  TYPE,
  LB,
  UB,
  START,
  HINT,
  PRIORITY,
}

const MODEL_KEYS: Keywords = new Keywords(['name', 'variables', 'objective', 'constraints']);
const VARIABLE_KEYS: Keywords = new Keywords(['name', 'type', 'lb', 'ub', 'start', 'hint', 'priority']);
const VARIABLE_TYPES: Keywords = new Keywords(['continuous', 'integer', 'binary', 'semicontinuous', 'semiinteger']);
const NO_BOUNDS: Keywords = new Keywords(['-inf', 'inf']);
const PART_WORDS: Keywords = new Keywords(PART_KEYS);
const TYPE_WORDS: Keywords = new Keywords(TYPES);
const SENSE_WORDS: Keywords = new Keywords(SENSES);

/** An object lists such keys first, whatever their order in the text. */
function isWholeNumber({ bytes, from, to }: Cursor): boolean {
  for (let at = from; at < to; at++) if (bytes[at] < 0x30 || bytes[at] > 0x39) return false;
  return true;
}

/** A plain model that has passed its check, as places in its JSON and as typed arrays. */
export class PackedModel {
  readonly sums: Sums;
  /** By part and then by `Field`. One more part follows the last, for the ends of its sums. */
  readonly fields: Integers = new Integers();
  /** By part, its `rhs` or `constant`, or else NaN. */
  readonly numbers: Doubles = new Doubles();
  /** Where the values of these keys start in the bytes, or -1. */
  nameAt: number = -1;
  variablesAt: number = -1;
  variablesEnd: number = -1;
  /** Parts, or -1. */
  objective: number = -1;
  firstConstraint: number = -1;
  constraintCount: number = 0;
  isContinuous: boolean = true;
  private readonly variables: Words;

  /** Leaves the cursor after the model. Throws NOT_PLAIN. One that is only to be checked has no sums and no parts. */
  constructor(
    readonly cursor: Cursor,
    private readonly purpose: 'check' | 'solve',
  ) {
    this.variables = new Words();
    this.sums = new Sums(cursor, this.variables, purpose === 'solve');
    this.readModel();
    this.openPart();
  }

  field(part: number, field: Field): number {
    return this.fields.items[part * Field.COUNT + field];
  }

  private readModel(): void {
    const { cursor } = this;
    const early: [key: ModelKey, from: number, to: number][] = [];
    let seen = 0;
    for (let more = cursor.enter(OPEN_OBJECT); more; more = cursor.goesOn(CLOSE_OBJECT)) {
      const key = this.readKey(MODEL_KEYS, seen);
      const from = cursor.at;
      seen |= 1 << key;
      if (key <= ModelKey.VARIABLES || this.variablesAt >= 0) this.readMember(key);
      else {
        cursor.skip();
        early.push([key, from, cursor.at]);
      }
    }
    if (this.variablesAt < 0) giveUp();
    const end = cursor.at;
    for (const [key, from, to] of early) {
      cursor.at = from;
      this.readMember(key);
      cursor.peek();
      if (cursor.at !== to) giveUp();
    }
    cursor.at = end;
  }

  private readMember(key: ModelKey): void {
    const { cursor } = this;
    if (key === ModelKey.NAME) {
      this.nameAt = cursor.at;
      cursor.string();
    } else if (key === ModelKey.VARIABLES) {
      this.variablesAt = cursor.at;
      this.readVariables();
      this.variablesEnd = cursor.at;
    } else if (key === ModelKey.OBJECTIVE) this.readObjective();
    else {
      this.firstConstraint = this.numbers.length;
      this.readConstraints();
      this.constraintCount = this.numbers.length - this.firstConstraint;
    }
  }

  /** Leaves the cursor at the key's value. `seen` has a bit for each earlier key of the object. */
  private readKey(keys: Keywords, seen: number): number {
    const { cursor } = this;
    const key = keys.find(cursor);
    if (seen & (1 << key)) giveUp();
    cursor.expect(COLON);
    cursor.peek();
    return key;
  }

  private readVariables(): void {
    const { cursor } = this;
    for (let more = cursor.enter(OPEN_LIST); more; more = cursor.goesOn(CLOSE_LIST)) this.readVariable();
  }

  private readVariable(): void {
    const { cursor } = this;
    let seen = 0;
    for (let more = cursor.enter(OPEN_OBJECT); more; more = cursor.goesOn(CLOSE_OBJECT)) {
      const key = this.readKey(VARIABLE_KEYS, seen);
      seen |= 1 << key;
      if (key === VariableKey.NAME) {
        this.variables.add(cursor);
        if (isWholeNumber(cursor) || cursor.to - cursor.from > MAX_NAME_LENGTH) giveUp();
      } else if (key === VariableKey.TYPE) {
        if (VARIABLE_TYPES.find(cursor) !== 0) this.isContinuous = false;
      } else if (key <= VariableKey.UB) this.readBound(key === VariableKey.UB);
      else if (!Number.isSafeInteger(cursor.number()) && key === VariableKey.PRIORITY) giveUp();
    }
    if (!(seen & (1 << VariableKey.NAME))) giveUp();
  }

  private readBound(isUpper: boolean): void {
    const { cursor } = this;
    if (cursor.acceptNull()) return;
    const isOnWrongSide =
      cursor.peek() === QUOTE
        ? (NO_BOUNDS.find(cursor) === 1) !== isUpper
        : (isUpper ? -1 : 1) * cursor.number() >= INFINITE_BOUND;
    if (isOnWrongSide) giveUp();
  }

  private readObjective(): void {
    this.objective = this.numbers.length;
    const keys = this.readPart();
    const sense = this.field(this.objective, Field.SENSE);
    if (keys & ~OBJECTIVE_KEYS || (sense >= 0 && sense < FIRST_AIM)) giveUp();
  }

  private readConstraints(): void {
    const { cursor } = this;
    for (let more = cursor.enter(OPEN_LIST); more; more = cursor.goesOn(CLOSE_LIST)) this.readConstraint();
  }

  private readConstraint(): void {
    const part = this.numbers.length;
    const keys = this.readPart();
    const type = this.field(part, Field.TYPE);
    if (type < 0 || this.field(part, Field.SENSE) >= FIRST_AIM) giveUp();
    if (this.purpose === 'check') this.fields.length = this.numbers.length = 0;
    if (type === NONLINEAR && (keys | (1 << Field.NAME)) === DEFINITION_KEYS) return;
    if (keys & ~ALLOWED_KEYS[type] || ~keys & NEEDED_KEYS[type]) giveUp();
  }

  private openPart(): void {
    const { fields, sums } = this;
    for (let field = 0; field < Field.FIRST_ENTRY; field++) fields.push(-1);
    fields.push(sums.index.length);
    fields.push(sums.weight.length);
    fields.push(sums.op.length);
  }

  /** Returns a bit for each key that the part has. */
  private readPart(): number {
    const { cursor, fields, sums } = this;
    const first = fields.length;
    let number = Number.NaN;
    let seen = 0;
    this.openPart();
    for (let more = cursor.enter(OPEN_OBJECT); more; more = cursor.goesOn(CLOSE_OBJECT)) {
      const key = this.readKey(PART_WORDS, seen);
      seen |= 1 << key;
      if (key < Field.TYPE) fields.items[first + key] = cursor.at;
      if (key === Field.LINEAR) sums.readLinear();
      else if (key === Field.QUADRATIC) sums.readQuadratic();
      else if (key === Field.EXPRESSION) sums.readExpression();
      else if (key === Field.NAME) cursor.string();
      else if (key === Field.RESULT) this.variables.find(cursor);
      else if (key <= Field.SENSE)
        fields.items[first + key] = (key === Field.TYPE ? TYPE_WORDS : SENSE_WORDS).find(cursor);
      else number = cursor.number();
    }
    this.numbers.push(number);
    return seen;
  }
}

/** What `read` makes of a whole JSON text; undefined if that is not plain. */
export function readPlain<Value>(json: Uint8Array, read: (cursor: Cursor) => Value): Value | undefined {
  // A Buffer has another shape, for which V8 would compile everything again.
  const cursor = new Cursor(new Uint8Array(json.buffer, json.byteOffset, json.length));
  try {
    const value = read(cursor);
    return cursor.peek() < 0 ? value : undefined;
  } catch (error) {
    if (error === NOT_PLAIN) return undefined;
    throw error;
  }
}
