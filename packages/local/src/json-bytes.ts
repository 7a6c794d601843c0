// Large values cross between threads as JSON, which the service can store without reading it.
import { randomUUID } from 'node:crypto';
import type { Result, Values } from '@tightbound/schema';
import { printListed } from './listed-values.ts';

const encoder: TextEncoder = new TextEncoder();
const decoder: TextDecoder = new TextDecoder();

export function encodeJson(value: unknown): Uint8Array {
  return encoder.encode(JSON.stringify(value));
}

export function decodeJson<Value>(bytes: Uint8Array): Value {
  return JSON.parse(decoder.decode(bytes));
}

/** A solution's values go out as an incumbent, twice in the result, and as the job's solution. */
const printed: WeakMap<Values, Uint8Array> = new WeakMap();

function encodeValues(values: Values): Uint8Array {
  const bytes = printed.get(values) ?? printListed(values) ?? encodeJson(values);
  printed.set(values, bytes);
  return bytes;
}

/** In memory of its own, which a `Buffer` need not have. */
function joined(parts: readonly (string | Uint8Array)[]): Uint8Array {
  const encoded = parts.map((part) => (typeof part === 'string' ? encoder.encode(part) : part));
  const bytes = new Uint8Array(encoded.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of encoded) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

export function encodeSolution(objective: number | null, values: Values): Uint8Array {
  return joined([`{"objective":${JSON.stringify(objective)},"values":`, encodeValues(values), '}']);
}

/** As `encodeJson`. Values are printed apart, and put in the place of a random word. */
export function encodeResult(result: Result): Uint8Array {
  const word = randomUUID();
  const apart: Values[] = [];
  const mark = (values: Values | null): string | null => values && `${word}${apart.push(values) - 1}`;
  const text = JSON.stringify({
    ...result,
    values: mark(result.values),
    solutions: result.solutions.map((one) => ({ ...one, values: mark(one.values) })),
    reducedCosts: mark(result.reducedCosts),
  });
  const [head, ...rest] = text.split(`"${word}`);
  const filled = (part: string): (string | Uint8Array)[] => [
    encodeValues(apart[Number.parseInt(part, 10)]),
    part.slice(part.indexOf('"') + 1),
  ];
  return joined([head, ...rest.flatMap(filled)]);
}
