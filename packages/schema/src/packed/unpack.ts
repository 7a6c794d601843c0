import type { Constraint, Model, Objective, Variable } from '../model.ts';
import { Cursor } from './cursor.ts';
import { Field, PART_KEYS, PackedModel, readPlain, SENSES, TYPES } from './packed-model.ts';

/** What a model was made of. It is kept by the list of constraints, which outlives copies of the model. */
interface Origin {
  packed: PackedModel;
  variables: readonly Variable[];
  objective: Objective | undefined;
}

const origins: WeakMap<object, Origin> = new WeakMap();

function parseAt({ cursor: { bytes } }: PackedModel, at: number): unknown {
  const cursor = new Cursor(bytes, at);
  cursor.skip();
  return JSON.parse(cursor.text(at, cursor.at));
}

/** The strings that start at these places. One call of JSON.parse makes them far sooner than a call each. */
function stringsAt({ cursor: { bytes } }: PackedModel, places: readonly number[]): string[] {
  const cursor = new Cursor(bytes);
  let length = 0;
  for (let k = 0; k < places.length; k++) {
    cursor.at = places[k];
    cursor.string();
    length += cursor.at - places[k] + 1;
  }
  const list = new Cursor(new Uint8Array(length).fill(0x2c));
  for (let k = 0; k < places.length; k++, list.at++) {
    cursor.at = places[k];
    cursor.string();
    for (let at = places[k]; at < cursor.at; at++) list.bytes[list.at++] = bytes[at];
  }
  return JSON.parse(`[${list.text(0, length - 1)}]`);
}

/** A constraint or the objective. Its sums are keys like any other, but are parsed only when somebody reads them. */
class Part {
  [key: string]: unknown;
  readonly #packed: PackedModel;
  readonly #part: number;
  #sums: unknown[] | undefined;

  /** All parts share these, and so have few shapes. */
  static readonly #getters: PropertyDescriptor[] = [Field.LINEAR, Field.QUADRATIC, Field.EXPRESSION].map((field) => ({
    enumerable: true,
    get(this: Part): unknown {
      this.#sums ??= [];
      this.#sums[field] ??= parseAt(this.#packed, this.#packed.field(this.#part, field));
      return this.#sums[field];
    },
  }));

  constructor(packed: PackedModel, part: number, name: string | undefined, result: string | undefined) {
    this.#packed = packed;
    this.#part = part;
    const type = packed.field(part, Field.TYPE);
    const sense = packed.field(part, Field.SENSE);
    const number = packed.numbers.items[part];
    if (type >= 0) this.type = TYPES[type];
    if (name !== undefined) this.name = name;
    if (result !== undefined) this.result = result;
    if (sense >= 0) this.sense = SENSES[sense];
    if (!Number.isNaN(number)) {
      if (type >= 0) this.rhs = number;
      else this.constant = number;
    }
    for (let field: number = Field.LINEAR; field <= Field.EXPRESSION; field++)
      if (packed.field(part, field) >= 0) Object.defineProperty(this, PART_KEYS[field], Part.#getters[field]);
  }
}

function placesOfNames(packed: PackedModel): number[] {
  const places: number[] = [];
  for (let part = packed.firstConstraint, end = part + packed.constraintCount; part < end; part++)
    for (let field = Field.NAME; field <= Field.RESULT; field++)
      if (packed.field(part, field) >= 0) places.push(packed.field(part, field));
  return places;
}

function constraintsOf(packed: PackedModel): Constraint[] {
  const names = stringsAt(packed, placesOfNames(packed));
  const parts: Part[] = [];
  for (let part = packed.firstConstraint, end = part + packed.constraintCount, named = 0; part < end; part++) {
    const name = packed.field(part, Field.NAME) < 0 ? undefined : names[named++];
    const result = packed.field(part, Field.RESULT) < 0 ? undefined : names[named++];
    parts.push(new Part(packed, part, name, result));
  }
  return parts as unknown as Constraint[];
}

/** As JSON.parse, for a model that has passed its check. A plain one keeps its bytes, and `packedOf` has its sums. */
export function parseModel(json: Uint8Array): Model {
  const packed = readPlain(json, (cursor) => new PackedModel(cursor, 'solve'));
  if (!packed) return JSON.parse(new TextDecoder().decode(json));
  const model: Model = { variables: JSON.parse(packed.cursor.text(packed.variablesAt, packed.variablesEnd)) };
  if (packed.nameAt >= 0) model.name = parseAt(packed, packed.nameAt) as string;
  if (packed.objective >= 0) model.objective = new Part(packed, packed.objective, undefined, undefined) as Objective;
  if (packed.firstConstraint >= 0) model.constraints = constraintsOf(packed);
  origins.set(model.constraints ?? model.variables, { packed, variables: model.variables, objective: model.objective });
  return model;
}

/** Undefined unless the model comes from `parseModel`, and still has its objective, its constraints and its variables' names. */
export function packedOf({ variables, objective, constraints }: Model): PackedModel | undefined {
  const origin = origins.get(constraints ?? variables);
  if (!origin || origin.objective !== objective) return undefined;
  const isAsRead =
    variables === origin.variables || origin.variables.every(({ name }, j) => variables[j]?.name === name);
  return isAsRead ? origin.packed : undefined;
}
