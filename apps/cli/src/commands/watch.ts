import { type Client, JobError } from '@tightbound/client';
import type { JobEvent } from '@tightbound/schema';
import { connect } from '../connect.ts';
import { EXIT } from '../exit-codes.ts';
import type { Invocation } from '../input/arguments.ts';
import { interruption } from '../interrupt.ts';
import { ProgressTable } from '../output/progress-table.ts';
import { report } from '../output/report.ts';
import { checkResultFiles } from '../output/result-files.ts';
import { note } from '../output/terminal.ts';

function show(table: ProgressTable, { type, data }: JobEvent): void {
  if (type === 'incumbent') table.incumbent(data);
  else if (type === 'progress') table.progress(data);
  else if (type === 'log') table.log(data.message);
  else if (type === 'state' && data.state === 'queued') table.log('Waiting for a worker...');
}

/** Shows a job's events until it ends, then its result. */
export async function follow(
  client: Client,
  id: string,
  invocation: Invocation,
  signal?: AbortSignal,
): Promise<number> {
  const table = new ProgressTable(invocation.options);
  const job = await client.wait(id, { signal, onEvent: (event) => show(table, event) }).finally(() => table.close());
  if (!job.result) throw new JobError(job);
  return report(job.result, async () => JSON.parse(await client.modelFile(id, 'json')), invocation);
}

export async function run(invocation: Invocation): Promise<number> {
  const [id] = invocation.operands;
  checkResultFiles(invocation.resultFiles);
  const client = connect(invocation.options);
  // A stream waits minutes for a service to come back, which is too long for a mistyped address.
  await client.job(id);
  const signal = interruption();
  try {
    return await follow(client, id, invocation, signal);
  } catch (error) {
    if (!signal.aborted) throw error;
    note(`The job goes on. To stop it: tightbound cancel ${id}`);
    return EXIT.interrupted;
  }
}
