import { solveChecked } from '@tightbound/local';
import type { Model, Submission, Values, Warning } from '@tightbound/schema';
import { UsageError } from '../exit-codes.ts';
import { type Invocation, numberOption } from '../input/arguments.ts';
import { formatOf, loadStart, loadSubmission, openInput } from '../input/files.ts';
import { interruption } from '../interrupt.ts';
import { ProgressTable } from '../output/progress-table.ts';
import { report } from '../output/report.ts';
import { checkResultFiles, wantsConflict } from '../output/result-files.ts';

function serviceOnlyWarnings(submission: Submission): Warning[] {
  return (['webhook', 'priority', 'startFrom'] as const)
    .filter((key) => submission[key] !== undefined)
    .map((key) => ({ code: 'NO_EFFECT', message: `"${key}" has an effect only on a service.`, pointer: `/${key}` }));
}

async function startFor(model: Model, path: string | undefined): Promise<Values | undefined> {
  if (path === undefined) return undefined;
  const start = await loadStart(path);
  if (model.variables.some(({ name }) => Object.hasOwn(start, name))) return start;
  throw new UsageError(`${path} has no value for any variable of this model.`);
}

export async function run(invocation: Invocation): Promise<number> {
  const { operands, options, resultFiles } = invocation;
  const memoryLimitMb = numberOption(options, 'memory-mb');
  checkResultFiles(resultFiles, operands[0]);
  const file = await openInput(operands[0]);
  const submission = loadSubmission(file, formatOf(file, options.format));
  const { model } = submission;
  const start = await startFor(model, options['start-from']);

  const table = new ProgressTable(options);
  const signal = interruption();
  signal.addEventListener('abort', () => table.log('Stopping, and keeping the best solution...'));
  const result = await solveChecked(
    model,
    { ...submission.parameters, ...invocation.parameters },
    {
      signal,
      start,
      memoryLimitMb,
      explain: options.explain || submission.explain || wantsConflict(resultFiles),
      onIncumbent: (progress) => table.incumbent(progress),
      onProgress: (progress) => table.progress(progress),
      onLog: (message) => table.log(message),
    },
  ).finally(() => table.close());

  const warnings = [...submission.warnings, ...serviceOnlyWarnings(submission), ...result.warnings];
  return report({ ...result, warnings }, async () => model, invocation);
}
