import { type ModelSource, ServiceError, type SubmitOptions } from '@tightbound/client';
import type { Metadata } from '@tightbound/schema';
import { connect } from '../connect.ts';
import { EXIT, UsageError } from '../exit-codes.ts';
import { type Invocation, numberOption } from '../input/arguments.ts';
import { formatOf, type InputFile, loadSubmission, openInput } from '../input/files.ts';
import { interruption } from '../interrupt.ts';
import { describeIssues } from '../output/issues.ts';
import { checkResultFiles, wantsConflict } from '../output/result-files.ts';
import { note, print, printJson } from '../output/terminal.ts';
import { follow } from './watch.ts';

function parseMetadata(json: string): Metadata {
  try {
    return JSON.parse(json);
  } catch {
    throw new UsageError(`--metadata must be a JSON object, such as '{"order": "A-17"}'.`);
  }
}

/** LP and MPS go as they are. JSON may be a submission, whose options those of the command override. */
function prepare(file: InputFile, { options, parameters, resultFiles }: Invocation): [ModelSource, SubmitOptions] {
  const format = formatOf(file, options.format);
  const stated = format === 'json' ? loadSubmission(file, format) : undefined;
  return [
    stated?.model ?? { file: file.bytes, format },
    {
      parameters: { ...stated?.parameters, ...parameters },
      explain: options.explain || wantsConflict(resultFiles) || stated?.explain,
      startFrom: options['start-from'] ?? stated?.startFrom,
      priority: numberOption(options, 'priority') ?? stated?.priority,
      webhook: options.webhook ? { url: options.webhook } : stated?.webhook,
      metadata: options.metadata ? parseMetadata(options.metadata) : stated?.metadata,
    },
  ];
}

export async function run(invocation: Invocation): Promise<number> {
  const { operands, options, resultFiles } = invocation;
  checkResultFiles(resultFiles, operands[0]);
  const client = connect(options);
  const file = await openInput(operands[0]);
  const job = await client.submit(...prepare(file, invocation)).catch((error: unknown) => {
    const isInFile = error instanceof ServiceError && error.errors.some(({ line }) => line !== undefined);
    throw isInFile ? new UsageError(describeIssues(error.errors, file)) : error;
  });

  if (!options.watch && resultFiles.length === 0) {
    if (options.json) printJson(job);
    else print(job.id);
    return EXIT.success;
  }
  if (!options.quiet) note(`Job ${job.id}`);
  interruption().addEventListener('abort', () => {
    client.cancel(job.id).catch((error: Error) => note(`The job could not be cancelled: ${error.message}`));
  });
  return follow(client, job.id, invocation);
}
