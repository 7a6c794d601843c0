import { InputError, pointerTo, type Solution, type Values } from '@tightbound/schema';
import { locateIssues, parseJsonText } from './json/read.ts';
import { decodeText } from './text/decode.ts';
import { attempt, Fault, placed, quote } from './text/fault.ts';
import { parseNumber } from './text/numbers.ts';

export type SolutionFormat = 'json' | 'sol' | 'csv';

/** What a spreadsheet would run as a formula or turn into a number, and the apostrophe that prevents both. */
const NOT_TEXT: RegExp = /^[=+\-@＝＋－＠\s']|^[\d.][-+\d.,:/ e%]*$|^(true|false)$/i;

function csvName(name: string): string {
  const text = NOT_TEXT.test(name) ? `'${name}` : name;
  return /[^\p{L}\p{N}_.()[\]]/u.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A name that would not survive as the start of a line is written as a JSON string. */
function solName(name: string): string {
  return /^[#"\s]|\s$|[\p{C}\u2028\u2029]/u.test(name) ? JSON.stringify(name) : name;
}

export function writeSolution({ objective, values }: Solution, format: SolutionFormat): string {
  if (format === 'json') return `${JSON.stringify({ objective, values })}\n`;
  const entries = Object.entries(values);
  const lines =
    format === 'sol'
      ? [`# Objective value = ${objective}`, ...entries.map(([name, value]) => `${solName(name)} ${value}`)]
      : ['name,value', ...entries.map(([name, value]) => `${csvName(name)},${value}`)];
  return `${lines.join('\n')}\n`;
}

function unquoted(name: string): string {
  try {
    return name.startsWith('"') ? String(JSON.parse(name)) : name;
  } catch {
    return name;
  }
}

function readSol(text: string): Values {
  const values: Values = Object.create(null);
  for (const { 0: whole, index } of text.matchAll(/\S[^\r\n]*/g)) {
    if (whole.startsWith('#')) continue;
    const line = whole.trimEnd();
    let split = line.length;
    while (split > 0 && /\S/.test(line[split - 1])) split--;
    const name = unquoted(line.slice(0, split).trimEnd());
    const value = parseNumber(line.slice(split));
    if (split === 0 || !Number.isFinite(value)) {
      throw new Fault(index + split, `Expected a name and then a number, but found ${quote(line)}.`);
    }
    if (name in values) throw new Fault(index, `${quote(name)} has a second value. Keep one.`);
    values[name] = value;
  }
  return values;
}

function readJsonSolution(text: string): Values {
  const { values } = (parseJsonText(text) ?? {}) as { values?: unknown };
  if (typeof values !== 'object' || values === null || Array.isArray(values)) {
    throw new InputError([{ message: 'Expected a solution or a result with "values", such as {"values": {"x": 1}}.' }]);
  }
  const wrong = Object.entries(values).find(([, value]) => !Number.isFinite(value));
  if (wrong) throw locateIssues(text, [{ pointer: pointerTo('/values', wrong[0]), message: 'Expected a number.' }]);
  return values as Values;
}

/** The values in a solution file, to start a solve from. */
export function readSolution(bytes: Uint8Array, format: 'json' | 'sol'): Values {
  const text = decodeText(bytes);
  const values = attempt(() => (format === 'json' ? readJsonSolution(text) : readSol(text)));
  if (values instanceof Fault) throw placed(text, [values]);
  return values;
}
