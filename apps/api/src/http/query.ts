import { type InputIssue, MAX_ISSUES, pointerTo, shown, suggestion } from '@tightbound/schema';
import type * as z from 'zod';
import { Refusal } from './refusal.ts';

export type QueryPairs = [name: string, value: string][];

export function queryPairs(url: string): QueryPairs {
  const start = url.indexOf('?');
  return start < 0 ? [] : [...new URLSearchParams(url.slice(start + 1))];
}

/** The value that a query's text stands for, where the schema wants a number or a flag. */
function typed(text: string, schema: z.ZodType): unknown {
  if (schema.safeParse(text).success) return text;
  if (/^[+-]?\d+$/.test(text) && !schema.safeParse(true).success) return Number(text);
  if (/^(true|false|0|1)$/i.test(text)) return /^(true|1)$/i.test(text);
  return text.toLowerCase();
}

/**
 * Reads a query by its schema, whose error texts complete `"name" must be ...`. An empty value counts as absent.
 * Other names are refused, unless the schema is a loose one.
 */
export function readQuery<Schema extends z.ZodObject>(schema: Schema, pairs: QueryPairs): z.output<Schema> {
  const names = Object.keys(schema.shape);
  const values: Record<string, unknown> = {};
  const errors: InputIssue[] = [];
  const report = (name: string, message: string): number =>
    errors.push({ pointer: pointerTo('/query', name), message });

  for (const [name, text] of pairs) {
    if (errors.length >= MAX_ISSUES) break;
    if (!names.includes(name)) {
      if (schema.def.catchall) continue;
      const takes = names.length > 0 ? `This route takes ${names.join(', ')}.` : 'This route takes no query.';
      report(name, `Unknown name ${shown(name)} in the query. ${suggestion(name, names, takes)}`);
    } else if (name in values) {
      report(name, `"${name}" is given twice. Keep one.`);
    } else if (text !== '') {
      values[name] = typed(text, schema.shape[name]);
      const issue = schema.shape[name].safeParse(values[name]).error?.issues[0];
      if (issue) report(name, `"${name}" must be ${issue.message}, but is ${shown(text)}.`);
    }
  }
  if (errors.length > 0) throw new Refusal({ status: 422, errors });
  return schema.parse(values);
}
