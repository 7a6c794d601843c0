import type { ModelSource } from '@tightbound/client';
import { readModel } from '@tightbound/formats';
import {
  checkModel,
  checkParameters,
  InputError,
  type Model,
  nearestName,
  type ParameterInput,
  type Progress,
  pointerTo,
  type Result,
  type Values,
  type Warning,
} from '@tightbound/schema';
import { SolveError } from '@tightbound/solver';
import { DEFAULT_MEMORY_MB, runInThread } from './threads.ts';

export interface LocalSolveOptions {
  /** Aborting ends the solve as INTERRUPTED, with its best solution and a true bound. */
  signal?: AbortSignal;
  /** If the model is infeasible, name constraints and bounds that conflict. */
  explain?: boolean;
  /** Values to start from, such as an earlier result's. Names that the model lacks are ignored. */
  start?: Values | null;
  /** Near it the solve ends as MEM_LIMIT. By default half of the machine's memory. */
  memoryLimitMb?: number;
  onIncumbent?: (progress: Progress, values: Values) => void;
  onProgress?: (progress: Progress) => void;
  onLog?: (message: string) => void;
}

const OPTIONS: string[] = ['signal', 'explain', 'start', 'memoryLimitMb', 'onIncumbent', 'onProgress', 'onLog'];

function refuse(pointer: string, message: string): never {
  throw new InputError([{ pointer, message }]);
}

function checkOptions(options: LocalSolveOptions): void {
  for (const key of Object.keys(options)) {
    if (OPTIONS.includes(key)) continue;
    refuse(
      pointerTo('/options', key),
      `There is no such option. Use ${nearestName(key, OPTIONS) ?? OPTIONS.join(', ')}.`,
    );
  }
  for (const [name, value] of Object.entries(options.start ?? {})) {
    if (!Number.isFinite(value)) refuse(pointerTo('/options/start', name), 'A start must be a finite number.');
  }
  if (!((options.memoryLimitMb ?? 1) > 0)) refuse('/options/memoryLimitMb', 'The limit must be a positive number.');
}

async function readSource(source: ModelSource): Promise<{ model: Model; warnings: Warning[] }> {
  if (typeof source !== 'object' || source === null || !('file' in source)) {
    const { toJSON } = (source ?? {}) as { toJSON?: () => unknown };
    return { model: checkModel(toJSON ? toJSON.call(source) : source, '/model'), warnings: [] };
  }
  const { file, format } = source;
  if (!['json', 'lp', 'mps'].includes(format)) refuse('/model/format', 'The format must be "json", "lp" or "mps".');
  return readModel(new Uint8Array(await new Blob([file as BlobPart]).arrayBuffer()), format);
}

/** `solve`, for a model and parameters that are already checked. */
export async function solveChecked(
  model: Model,
  parameters: ParameterInput,
  options: LocalSolveOptions,
): Promise<Result> {
  const { signal, start, explain = false, memoryLimitMb = DEFAULT_MEMORY_MB } = options;
  const stop = new Int32Array(new SharedArrayBuffer(4));
  const askToStop = (): number => Atomics.store(stop, 0, 1);
  if (signal?.aborted) askToStop();
  signal?.addEventListener('abort', askToStop);

  const task = { model, parameters, start: start ?? undefined, explain, memoryLimitMb, stop };
  const outcome = await runInThread(task, (report) => {
    if (report.type === 'incumbent') options.onIncumbent?.(report.progress, report.values);
    else if (report.type === 'progress') options.onProgress?.(report.progress);
    else options.onLog?.(report.message);
  }).finally(() => signal?.removeEventListener('abort', askToStop));

  if (outcome.type === 'refused') throw new InputError(outcome.errors);
  if (outcome.type === 'failed') throw new SolveError(outcome.code as SolveError['code'], outcome.message);
  return outcome.result;
}

/**
 * Solves a model in this process, on a thread of its own. An infeasible model is a result like any other; a wrong one
 * is an InputError, and one that the parameters forbid, such as a non-convex one under NonConvex 0, a SolveError.
 */
export async function solve(
  source: ModelSource,
  parameters: ParameterInput = {},
  options: LocalSolveOptions = {},
): Promise<Result> {
  checkOptions(options);
  const checked = checkParameters(parameters, '/parameters');
  const { model, warnings } = await readSource(source);
  const result = await solveChecked(model, checked, options);
  return { ...result, warnings: [...warnings, ...result.warnings] };
}
