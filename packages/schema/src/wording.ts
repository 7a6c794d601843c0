import { distance } from 'fastest-levenshtein';

const LONGEST_QUOTE: number = 80;
/** Bounds the search for a near name, so that refusing a huge model stays cheap. */
const MOST_CHARACTERS_COMPARED: number = 2_000_000;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A value as a message shows it: short, and with control characters escaped. */
export function shown(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
  }
  if (Array.isArray(value)) return value.length === 0 ? 'an empty list' : `a list of ${value.length}`;
  if (value === undefined) return 'missing';
  if (typeof value === 'function') return 'a function';
  return isRecord(value) ? 'an object' : String(value);
}

/** The known name that `name` most likely misspells, if any is close. Letter case counts least. */
export function nearestName(name: string, known: Iterable<string>): string | undefined {
  const wanted = name.toLowerCase();
  let nearest: string | undefined;
  let toBeat = Math.max(2, Math.floor(wanted.length * 0.4)) + 1;
  let budget = MOST_CHARACTERS_COMPARED;
  for (const candidate of known) {
    if (Math.abs(candidate.length - wanted.length) >= toBeat) continue;
    const edits = distance(wanted, candidate.toLowerCase());
    if (edits < toBeat && edits < Math.max(wanted.length, candidate.length)) [nearest, toBeat] = [candidate, edits];
    budget -= candidate.length + 8;
    if (toBeat === 0 || budget < 0) break;
  }
  return nearest;
}

/** A sentence that suggests the nearest known name, or else `otherwise`. */
export function suggestion(name: string, known: Iterable<string>, otherwise: string): string {
  const nearest = nearestName(name, known);
  return nearest === undefined ? otherwise : `Did you mean ${shown(nearest)}?`;
}

export function unknownVariable(name: string, variableIndex: ReadonlyMap<string, number>): string {
  return `There is no variable ${shown(name)}. ${suggestion(name, variableIndex.keys(), 'Declare it under "variables".')}`;
}
