import { readFileSync } from 'node:fs';
import { type ParseArgsConfig, parseArgs } from 'node:util';
import { parseJson } from '@tightbound/formats';
import { InputError } from '@tightbound/schema';

export class UsageError extends Error {}

type Options = NonNullable<ParseArgsConfig['options']>;
type Parsed<Given extends Options> = ReturnType<typeof parseArgs<{ options: Given; allowPositionals: true }>>;

/** Runs a benchmark's command line. `--help` prints the usage; a mistake prints its cause and exits with status 2. */
export async function runCommand<const Given extends Options>(
  usage: string,
  options: Given,
  run: (parsed: Parsed<Given>) => Promise<void> | void,
): Promise<void> {
  if (process.argv.includes('--help')) return console.log(usage);
  try {
    await run(parseArgs({ options, allowPositionals: true }));
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    if (!(error instanceof UsageError || 'syscall' in (error as object) || code.startsWith('ERR_PARSE_ARGS')))
      throw error;
    console.error(`${message}\nFor the options, add --help.`);
    process.exitCode = 2;
  }
}

/** Reads JSON as people save it: gzipped or not, in any common encoding. */
export function readJson(path: string): unknown {
  try {
    return parseJson(readFileSync(path));
  } catch (error) {
    throw error instanceof InputError ? new UsageError(`${path}: ${error.message}`) : error;
  }
}

export function numberOption(name: string, text: string, least: number, kind: 'real' | 'whole' = 'real'): number {
  const value = Number(text);
  if (value >= least && (kind === 'whole' ? Number.isInteger(value) : Number.isFinite(value))) return value;
  throw new UsageError(
    `--${name} takes a ${kind === 'whole' ? 'whole ' : ''}number of ${least} or more, not "${text}".`,
  );
}
