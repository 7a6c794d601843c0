import type { Result } from '@tightbound/schema';
import { EXIT, exitCodeOf } from '../exit-codes.ts';
import type { Invocation } from '../input/arguments.ts';
import { conflictLines } from './conflict.ts';
import { contentsFor, type ModelGetter, saveText, wantsConflict } from './result-files.ts';
import { summaryLines, valueLines } from './summary.ts';
import { note, noteWarnings, print, printJson } from './terminal.ts';

/** One file that cannot be written does not cost the others. Returns whether none failed. */
async function saveAll(result: Result, getModel: ModelGetter, { resultFiles, options }: Invocation): Promise<boolean> {
  let isComplete = true;
  for (const path of resultFiles) {
    try {
      const text = await contentsFor(path, result, getModel);
      if (text === undefined) {
        note(`${path} was not written: there is no ${wantsConflict([path]) ? 'conflict' : 'solution'}.`);
      } else {
        saveText(path, text);
        if (!options.quiet && !options.json) note(`Wrote ${path}`);
      }
    } catch (error) {
      note((error as Error).message);
      isComplete = false;
    }
  }
  return isComplete;
}

async function printReadably(result: Result, getModel: ModelGetter, invocation: Invocation): Promise<void> {
  const { command, options, resultFiles } = invocation;
  noteWarnings(result.warnings);
  print(...summaryLines(result));
  if (result.values) print('', ...valueLines(result.values, resultFiles.length > 0));
  if (result.conflict) {
    print('', ...conflictLines(result.conflict, await getModel()));
  } else if (result.status === 'INFEASIBLE' && !options.explain) {
    note('', `To learn why, ${command === 'solve' ? 'solve' : 'submit'} it again with --explain.`);
  }
}

/** Prints and saves a result, and returns the exit code. */
export async function report(result: Result, getModel: ModelGetter, invocation: Invocation): Promise<number> {
  if (invocation.options.json) printJson(result);
  else await printReadably(result, getModel, invocation);
  return (await saveAll(result, getModel, invocation)) ? exitCodeOf(result) : EXIT.failure;
}
