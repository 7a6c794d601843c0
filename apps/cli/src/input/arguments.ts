import { parseArgs } from 'node:util';
import { nearestName, type ParameterInput, parametersFromText } from '@tightbound/schema';
import { COMMANDS, type CommandName, OPTIONS, type OptionName, type OptionSpec } from '../command-table.ts';
import { UsageError } from '../exit-codes.ts';
import { usage } from '../help.ts';

export type Options = { [Name in OptionName]?: (typeof OPTIONS)[Name] extends { value: string } ? string : boolean };

export interface Invocation {
  command: CommandName;
  operands: string[];
  options: Options;
  parameters: ParameterInput;
  resultFiles: string[];
}

/** `./a=b.lp` is a way to name a file that has an equals sign. */
const SETTING: RegExp = /^(\w+)=(.*)$/s;

export function commandNamed(word: string): CommandName {
  if (Object.hasOwn(COMMANDS, word)) return word as CommandName;
  const nearest = /[.=]/.test(word) ? `solve ${word}` : nearestName(word, Object.keys(COMMANDS));
  const cure = nearest ? `Did you mean "tightbound ${nearest}"?` : 'Run "tightbound --help" for a list.';
  throw new UsageError(`There is no command "${word}". ${cure}`);
}

function splitOptions(command: CommandName, args: string[]): { options: Options; words: string[] } {
  const known: string[] = COMMANDS[command].options;
  const takesValue = (name: string): boolean => (OPTIONS[name as OptionName] as OptionSpec).value !== undefined;
  const types = Object.fromEntries(
    known.map((name) => [name, { type: takesValue(name) ? 'string' : 'boolean' } as const]),
  );
  // Strict parsing would refuse `--priority -5`, and would not suggest a name.
  const { values, positionals, tokens } = parseArgs({ args, options: types, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value } = token;
    if (!known.includes(name)) {
      const nearest = nearestName(name, known);
      const cure = nearest ? `Did you mean --${nearest}?` : `Run "tightbound ${command} --help" for a list.`;
      throw new UsageError(`"${command}" has no option ${rawName}. ${cure}`);
    }
    if (takesValue(name) && (!value || value.startsWith('--'))) throw new UsageError(`${rawName} needs a value.`);
    if (!takesValue(name) && value !== undefined) throw new UsageError(`${rawName} takes no value.`);
  }
  return { options: values as Options, words: positionals };
}

/** Options, operands and Gurobi's `Name=value` words, in any order. */
export function parseInvocation(command: CommandName, args: string[]): Invocation {
  const spec = COMMANDS[command];
  const { options, words } = splitOptions(command, args);
  const operands: string[] = [];
  const resultFiles: string[] = [];
  const pairs: [string, string][] = [];

  for (const word of words) {
    const [, name, value] = (spec.settings && SETTING.exec(word)) || [];
    if (name === undefined) operands.push(word);
    else if (/^ResultFile$/i.test(name)) resultFiles.push(value);
    else if (/^OutputFlag$/i.test(name)) options.quiet ||= !readSwitch(name, value);
    else if (/^InputFile$/i.test(name) && command === 'solve') options['start-from'] = value;
    else if (spec.settings === 'all') pairs.push([name, value]);
    else throw new UsageError(`${name} cannot be set on a job that is already submitted.`);
  }

  const missing = spec.operands[operands.length];
  if (missing) throw new UsageError(`${missing} is missing.\n${usage(command)}`);
  if (operands.length > spec.operands.length) {
    throw new UsageError(`"${operands[spec.operands.length]}" is one argument too many.\n${usage(command)}`);
  }
  return { command, operands, options, parameters: parametersFromText(pairs), resultFiles };
}

function readSwitch(name: string, value: string): boolean {
  if (value !== '0' && value !== '1') throw new UsageError(`${name} must be 0 or 1, but is "${value}".`);
  return value === '1';
}

export function numberOption(options: Options, name: 'priority' | 'memory-mb'): number | undefined {
  const text = options[name];
  if (text === undefined) return undefined;
  const [pattern, kind] =
    name === 'priority' ? [/^[-+]?\d+$/, 'a whole number'] : [/^[1-9]\d*$/, 'a positive whole number'];
  if (!pattern.test(text)) throw new UsageError(`--${name} must be ${kind}, but is "${text}".`);
  return Number(text);
}
