import { checkModel, InputError, type InputIssue, type Model } from '@tightbound/schema';
import { decodeText } from '../text/decode.ts';
import { attempt, Fault, placed } from '../text/fault.ts';
import type { ReadOptions } from '../text/unpack.ts';
import { mayRepeatKeys } from './scan.ts';
import { walkJson } from './walk.ts';

/** JSON.parse would let a repeated key, such as a variable listed twice in a row, replace the first in silence. */
export function parseJsonText(text: string): unknown {
  const refuseMistakes = (): void => {
    const fault = attempt(() => walkJson(text));
    if (fault instanceof Fault) throw placed(text, [fault]);
  };
  if (mayRepeatKeys(text)) refuseMistakes();
  try {
    return JSON.parse(text);
  } catch (error) {
    refuseMistakes();
    throw placed(text, [new Fault(0, (error as Error).message)]);
  }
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
