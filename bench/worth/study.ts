import { checkModel, checkParameters } from '@tightbound/schema';
import { solveWith } from '../../packages/solver/src/driver/solve.ts';
import type { Technique } from '../../packages/solver/src/driver/techniques.ts';
import type { CaseFile } from '../race/cases.ts';
import { judge } from '../race/judge/judge.ts';

export interface Run {
  verdict: 'solved' | 'open' | 'wrong';
  why?: string;
  /** In units of `WorkLimit`. It leaves out presolve and reformulation, which `seconds`, of CPU time, has. */
  work: number;
  seconds: number;
  /** How far the solution, and the bound, are from the known optimum: from 0 to 1. */
  primalGap: number;
  dualGap: number;
  /** Equal for two solves that took the same steps. Missing if the clock ended the solve, so that it cannot be repeated. */
  path?: string;
}

export interface Study {
  base: Run;
  /** Only for the techniques whose absence changes the path. */
  without: Partial<Record<Technique, Run>>;
  /** The wrong answers, also those with several techniques off. */
  faults: string[];
}

export interface Terms {
  work: number;
  seed: number;
}

/** Ends a solve whose work is mostly not counted. */
const MOST_SECONDS_A_UNIT = 10;

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

function gapTo(reference: number | undefined, value: number | null, sign: number): number {
  if (reference === undefined) return 0;
  if (value === null || !Number.isFinite(value)) return 1;
  return Math.min(1, Math.max(0, sign * (value - reference)) / Math.max(Math.abs(value), Math.abs(reference), 0.01));
}

function runnerFor(item: CaseFile, terms: Terms): (off: readonly Technique[], acted?: Set<string>) => Promise<Run> {
  const model = checkModel(item.model);
  const parameters = { ...checkParameters(item.parameters ?? {}), Threads: 1, Seed: terms.seed, WorkLimit: terms.work };
  const sign = model.objective?.sense === 'maximize' ? -1 : 1;
  return async (disabled, acted) => {
    const start = cpuSeconds();
    let polls = 0;
    let isLate = false;
    const shouldStop = (): boolean =>
      (isLate ||= polls++ % 64 === 0 && cpuSeconds() - start > 1 + MOST_SECONDS_A_UNIT * terms.work);
    const result = await solveWith(model, parameters, { shouldStop }, { disabled, ...(acted && { acted }) });
    const seconds = cpuSeconds() - start;
    const { status, objective, bound, nodes, iterations, work = 0 } = result;
    const answer = { ...result, status: status === 'WORK_LIMIT' ? 'TIME_LIMIT' : status, seconds, peakMb: null };
    return {
      ...judge(item, answer),
      work,
      seconds,
      primalGap: gapTo(item.expect.objective, objective, sign),
      dualGap: gapTo(item.expect.objective, bound, -sign),
      ...(!isLate && { path: [status, objective, bound, nodes, iterations, work].join() }),
    };
  };
}

/**
 * Solves a case without each technique that acts on it. Those that the solver reports as acting, and the `likely` ones, go one at a time.
 * The rest are switched off together, and halved only if that changes the path.
 */
export async function study(
  item: CaseFile,
  techniques: readonly Technique[],
  terms: Terms,
  likely: readonly Technique[] = [],
): Promise<Study> {
  const run = runnerFor(item, terms);
  const acted = new Set<string>(likely);
  const base = await run([], acted);
  const found: Study = { base, without: {}, faults: base.verdict === 'wrong' ? [`with all: ${base.why}`] : [] };
  if (base.path === undefined) return found;
  const times: number[] = [];

  /** The path without the group. */
  async function test(group: readonly Technique[], knownPath?: string): Promise<string | undefined> {
    if (group.length === 0) return base.path;
    let path = knownPath;
    if (path === undefined || group.length === 1) {
      const outcome = await run(group);
      path = outcome.path;
      if (outcome.verdict === 'wrong') found.faults.push(`without ${group.join(', ')}: ${outcome.why}`);
      if (path === base.path) times.push(outcome.seconds);
      else if (group.length === 1) found.without[group[0]] = outcome;
    }
    if (path === base.path || group.length === 1) return path;
    const half = group.length >> 1;
    const first = await test(group.slice(0, half));
    // If the first half accounts for the whole change, the second is idle, and the other way round.
    if (first !== path || path === undefined) await test(group.slice(half), first === base.path ? path : undefined);
    return path;
  }

  // Solves get faster as more code is compiled, so the base path is timed in the middle of the others.
  const groups = techniques.filter((name) => acted.has(name)).map((name) => [name]);
  const rest = techniques.filter((name) => !acted.has(name));
  groups.splice(groups.length >> 1, 0, rest);
  for (const group of groups) await test(group);
  if (times.length === 0) times.push((await run([])).seconds);
  base.seconds = times.sort((a, b) => a - b)[times.length >> 1];
  return found;
}
