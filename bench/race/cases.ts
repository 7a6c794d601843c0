import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

import type { Model, ParameterInput, Values } from '@tightbound/schema';
import { readJson, UsageError } from '../command.ts';

export interface Expectation {
  status: string;
  /** The optimum, or the best value known. Without it, the best checked point of the race stands in. */
  objective?: number;
  tolerance?: number;
  /** Some or all of an optimal point. */
  values?: Values;
  /** No point may be better than `objective`. */
  exact?: boolean;
  /** Function constraints are not checked, since the case asks for their piecewise-linear stand-ins. */
  approximate?: boolean;
}

/** The content of a .json or .json.gz file. */
export interface CaseFile {
  model: Model;
  /** The same model with trees for its text formulas, which the judge and the rivals do not read. */
  sameAs?: Model;
  parameters?: ParameterInput;
  expect: Expectation;
}

export interface Case extends CaseFile {
  path: string;
  /** The class, which is the name of the file's folder. */
  group: string;
  name: string;
}

const CASE_FILE = /\.json(\.gz)?$/;

export function listCaseFiles(paths: readonly string[]): string[] {
  return paths.flatMap((path: string): string[] => {
    if (!statSync(path).isDirectory()) return CASE_FILE.test(path) ? [path] : [];
    const entries = readdirSync(path).sort();
    return listCaseFiles(entries.map((entry: string): string => join(path, entry)));
  });
}

export function readCase(path: string): Case {
  const content = readJson(path) as CaseFile | null;
  if (!Array.isArray(content?.model?.variables) || !content.expect?.status) {
    throw new UsageError(`${path} is no case: it needs "model", and "expect" with a "status".`);
  }
  return { ...content, path, group: basename(dirname(path)), name: basename(path).replace(CASE_FILE, '') };
}
