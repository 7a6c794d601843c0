import { accessSync, constants, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { gzipSync } from 'node:zlib';
import { writeModel, writeSolution } from '@tightbound/formats';
import type { Model, Result } from '@tightbound/schema';
import { UsageError } from '../exit-codes.ts';
import { extensionOf, reasonOf } from '../input/files.ts';
import { conflictModel } from './conflict.ts';

/** The model is fetched only when it is needed, since `watch` has to download it. */
export type ModelGetter = () => Promise<Model>;

const EXTENSIONS: string[] = ['sol', 'mst', 'csv', 'json', 'lp', 'mps', 'ilp'];

export function wantsConflict(paths: string[]): boolean {
  return paths.some((path) => extensionOf(path) === 'ilp');
}

/** Finds out before a long solve, and not after it, that a file cannot be written. */
export function checkWritable(path: string, inputPath?: string): void {
  let reason: string | undefined;
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    const input = inputPath === undefined ? undefined : statSync(inputPath, { throwIfNoEntry: false });
    accessSync(existing ? path : dirname(path), constants.W_OK);
    if (existing?.isDirectory()) reason = 'it is a folder';
    if (existing && existing.ino === input?.ino && existing.dev === input.dev)
      reason = 'that would overwrite the model';
  } catch (error) {
    reason = reasonOf(error);
  }
  if (reason) throw new UsageError(`Cannot write ${path}: ${reason}.`);
}

export function checkResultFiles(paths: string[], inputPath?: string): void {
  for (const path of paths) {
    if (!EXTENSIONS.includes(extensionOf(path))) {
      throw new UsageError(`ResultFile must end in one of .${EXTENSIONS.join(', .')}, unlike "${path}".`);
    }
    checkWritable(path, inputPath);
  }
}

export function saveText(path: string, text: string): void {
  try {
    writeFileSync(path, /\.gz$/i.test(path) ? gzipSync(text) : text);
  } catch (error) {
    throw new Error(`Cannot write ${path}: ${reasonOf(error)}.`);
  }
}

/** What belongs in a file of this name; undefined if the result has no such thing. */
export async function contentsFor(path: string, result: Result, getModel: ModelGetter): Promise<string | undefined> {
  const extension = extensionOf(path);
  const { objective, values, conflict } = result;
  if (extension === 'json') return `${JSON.stringify(result)}\n`;
  if (extension === 'lp' || extension === 'mps') return writeModel(await getModel(), extension);
  if (extension === 'ilp') return conflict ? writeModel(conflictModel(conflict, await getModel()), 'lp') : undefined;
  if (objective === null || values === null) return undefined;
  return writeSolution({ objective, values }, extension === 'csv' ? 'csv' : 'sol');
}
