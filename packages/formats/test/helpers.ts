import { readFileSync } from 'node:fs';
import { type ModelFormat, readModel } from '@tightbound/formats';
import {
  type ConstraintOf,
  InputError,
  lowerBoundOf,
  type Model,
  type QuadraticTerm,
  upperBoundOf,
} from '@tightbound/schema';

export const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');

export const read = (text: string | Uint8Array, format: ModelFormat) =>
  readModel(typeof text === 'string' ? Buffer.from(text) : text, format);

/** The first issue of a refusal, as `line:column message`. */
export function refusal(text: string | Uint8Array, format: ModelFormat): string {
  try {
    read(text, format);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [{ line, column, message }] = error.errors;
    return `${line}:${column} ${message}`;
  }
  throw new Error('The file was accepted.');
}

const byKey = <T extends [string, ...unknown[]]>(entries: T[]) => entries.sort(([a], [b]) => (a < b ? -1 : 1));

function summed(terms: QuadraticTerm[] = []) {
  const sums = new Map<string, number>();
  for (const [a, b, value] of terms) {
    const key = JSON.stringify([a, b].sort());
    sums.set(key, (sums.get(key) ?? 0) + value);
  }
  return byKey([...sums].filter(([, value]) => value !== 0));
}

const nonzero = (linear = {}) => byKey(Object.entries(linear).filter(([, value]) => value !== 0));

/** A model without what a file may change: the order of things, zero terms, and how defaults are spelt. */
export function normalForm({ variables, objective = {}, constraints = [] }: Model) {
  const { sense = 'minimize', constant = 0, linear, quadratic, piecewise = [] } = objective;
  return {
    variables: byKey(variables.map((v) => [v.name, v.type ?? 'continuous', lowerBoundOf(v), upperBoundOf(v)])),
    objective: { sense, constant, linear: nonzero(linear), quadratic: summed(quadratic), piecewise },
    constraints: byKey(
      (constraints as ConstraintOf<'quadratic'>[]).map(({ name = '', linear, quadratic, ...rest }) => [
        name,
        { ...rest, linear: nonzero(linear), quadratic: summed(quadratic) },
      ]),
    ),
  };
}
