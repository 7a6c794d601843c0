import { execFile, spawnSync } from 'node:child_process';
import { promisify } from 'node:util';
import { distPath } from '@tightbound/dist-path';
import type { Model } from '@tightbound/schema';
import type { Case } from '../cases.ts';
import type { Answer, Terms } from './answer.ts';

/** A solver that runs in a Python process of its own. Its time is its own clock's, without start-up and reading. */
export interface Rival {
  name: string;
  module: string;
  script: string;
  takes(model: Model): boolean;
}

function isLinear({ variables, objective = {}, constraints = [] }: Model): boolean {
  if (objective.quadratic?.length || objective.piecewise?.length || objective.expression !== undefined) return false;
  return constraints.every(({ type }) => type === 'linear') && !variables.some(({ type }) => type?.startsWith('semi'));
}

export const RIVALS: readonly Rival[] = [
  { name: 'SCIP', module: 'pyscipopt', script: 'scip_rival.py', takes: () => true },
  { name: 'HiGHS', module: 'highspy', script: 'highs_rival.py', takes: isLinear },
];

export function isInstalled(rival: Rival, python: string): boolean {
  return spawnSync(python, ['-c', `import ${rival.module}`]).status === 0;
}

/** Undefined if the rival crashed. */
export async function askRival(rival: Rival, python: string, item: Case, terms: Terms): Promise<Answer | undefined> {
  const script = distPath(`../bench/race/solvers/${rival.script}`);
  const args = ['-B', script, item.path, String(terms.timeLimit), String(terms.gap)];
  try {
    const timeout = 1000 * (2 * terms.timeLimit + 30);
    const { stdout } = await promisify(execFile)(python, args, { maxBuffer: 2 ** 28, timeout, killSignal: 'SIGKILL' });
    return JSON.parse(stdout.trim().split('\n').at(-1) ?? '');
  } catch (error) {
    console.error(`${rival.name} failed on ${item.path}: ${(error as Error).message.trim().split('\n').at(-1)}`);
    return undefined;
  }
}
