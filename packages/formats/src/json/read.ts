import { checkModel, InputError, type InputIssue, type Model } from '@tightbound/schema';
import { decodeText } from '../text/decode.ts';
import { attempt, Fault, placed } from '../text/fault.ts';
import type { ReadOptions } from '../text/unpack.ts';
import { walkJson } from './walk.ts';

/** Far more than any model may nest, and little enough to cost no memory. */
const MAX_DEPTH: number = 10_000;
/** No model has more than one list or object in this many characters; `[0,0],` comes closest. */
const MIN_CHARACTERS_PER_BRACKET: number = 5;
const BRACKET_ALLOWANCE: number = 100_000;

/**
 * Counts keys by their colons. It also refuses `[[[[` and `[{},{},` by the megabyte, on which JSON.parse would run out
 * of memory and take the process with it.
 */
function keysInText(text: string): number {
  let bracketsLeft = text.length / MIN_CHARACTERS_PER_BRACKET + BRACKET_ALLOWANCE;
  let depth = 0;
  let count = 0;
  let inString = false;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 34) inString = !inString;
    else if (code === 92) at++;
    else if (inString) continue;
    else if (code === 58) count++;
    else if (code === 93 || code === 125) depth--;
    else if (code === 91 || code === 123) {
      if (++depth > MAX_DEPTH)
        throw placed(text, [new Fault(at, `The nesting is deeper than the limit of ${MAX_DEPTH}.`)]);
      if (--bracketsLeft < 0)
        throw placed(text, [new Fault(at, 'The JSON has too many empty or tiny lists and objects to be a model.')]);
    }
  }
  return count;
}

function keysInValue(root: unknown): number {
  let count = 0;
  const pending = [root];
  while (pending.length > 0) {
    const value = pending.pop();
    if (typeof value !== 'object' || value === null) continue;
    const members: unknown[] = Array.isArray(value) ? value : Object.values(value);
    if (members !== value) count += members.length;
    for (const member of members) if (typeof member === 'object') pending.push(member);
  }
  return count;
}

/** JSON.parse would let a repeated key, such as a variable listed twice in a row, replace the first in silence. */
export function parseJsonText(text: string): unknown {
  const keys = keysInText(text);
  let cause = 'A key appears twice in one object.';
  try {
    const value: unknown = JSON.parse(text);
    if (keysInValue(value) === keys) return value;
  } catch (error) {
    cause = (error as Error).message;
  }
  const fault = attempt(() => walkJson(text));
  throw placed(text, [fault instanceof Fault ? fault : new Fault(0, cause)]);
}

/** The value of a JSON file as people save it. A mistake is reported with its line and column. */
export function parseJson(bytes: Uint8Array, options: ReadOptions = {}): unknown {
  return parseJsonText(decodeText(bytes, options));
}

/** Adds to each issue the line and column of its pointer, or of the deepest part of the pointer that exists. */
export function locateIssues(text: string, issues: InputIssue[]): InputError {
  const places = issues.map(({ pointer = '' }) => ({
    steps: pointer
      .split('/')
      .slice(1)
      .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~')),
    offset: 0,
  }));
  // Values come in document order, so the issues still in play at one depth are a subset of those one level up.
  const inPlay = [places];
  attempt(() =>
    walkJson(text, (path, offset) => {
      const depth = path.length;
      if (depth > 0) {
        const step = String(path[depth - 1]);
        inPlay[depth] = inPlay[depth - 1].filter(({ steps }) => steps[depth - 1] === step);
      }
      for (const place of inPlay[depth]) place.offset = offset;
    }),
  );
  return placed(
    text,
    issues.map(({ message, pointer }, index) => new Fault(places[index].offset, message, pointer)),
  );
}

export function readJsonModel(text: string): Model {
  const value = parseJsonText(text);
  try {
    return checkModel(value);
  } catch (error) {
    throw error instanceof InputError ? locateIssues(text, error.errors) : error;
  }
}
