// A solver thread only prints most of the values that it is given. To build an object of many names, and then to print that, takes
// five times as long as printing the names and the numbers as two lists and merging those.
import type { Values } from '@tightbound/schema';

const QUOTE: number = 0x22;
const COMMA: number = 0x2c;
const COLON: number = 0x3a;
const BACKSLASH: number = 0x5c;
const BRACES: readonly number[] = [0x7b, 0x7d];
const READING_TRAPS = ['get', 'has', 'ownKeys', 'getOwnPropertyDescriptor'] as const;

const encoder: TextEncoder = new TextEncoder();
const lists: WeakMap<Values, { names: readonly string[]; point: ArrayLike<number> }> = new WeakMap();
const printedNames: WeakMap<readonly string[], Uint8Array> = new WeakMap();

/** Values that get their keys only when somebody reads them. */
export function listedValues(names: readonly string[], point: ArrayLike<number>): Values {
  const handler: Record<string, unknown> = {};
  const fill = (target: Values): void => {
    for (const trap of READING_TRAPS) handler[trap] = undefined;
    for (let j = 0; j < names.length; j++) target[names[j]] = point[j];
  };
  for (const trap of READING_TRAPS)
    handler[trap] = (target: Values, key?: string | symbol) => {
      fill(target);
      return Reflect[trap](target, key as string);
    };
  // Without a prototype, `__proto__` is a name like any other.
  const values = new Proxy(Object.create(null), handler);
  lists.set(values, { names, point });
  return values;
}

/** `["a","b"]` and `[1,2]` give `{"a":1,"b":2}`, which is a byte shorter than both. Neither list is empty. */
function merged(names: Uint8Array, numbers: Uint8Array): Uint8Array {
  const json = new Uint8Array(names.length + numbers.length - 1);
  let to = 1;
  for (let name = 1, number = 1; name < names.length; name += 2, number++) {
    do {
      if (names[name] === BACKSLASH) json[to++] = names[name++];
      json[to++] = names[name++];
    } while (names[name] !== QUOTE);
    json[to++] = QUOTE;
    json[to++] = COLON;
    while (number < numbers.length - 1 && numbers[number] !== COMMA) json[to++] = numbers[number++];
    json[to++] = COMMA;
  }
  [json[0], json[to - 1]] = BRACES;
  return json;
}

function plainList(point: ArrayLike<number>): number[] {
  const list = new Array<number>(point.length);
  for (let j = 0; j < point.length; j++) list[j] = point[j];
  return list;
}

/** As JSON, in the order of the names. Undefined for other values than those of `listedValues`. */
export function printListed(values: Values): Uint8Array | undefined {
  const { names, point } = lists.get(values) ?? {};
  if (!names?.length || !point) return undefined;
  const keys = printedNames.get(names) ?? encoder.encode(JSON.stringify(names));
  printedNames.set(names, keys);
  return merged(keys, encoder.encode(JSON.stringify(plainList(point))));
}
