import { connect } from '../connect.ts';
import { EXIT } from '../exit-codes.ts';
import type { Invocation } from '../input/arguments.ts';
import { summaryLines } from '../output/summary.ts';
import { print, printJson } from '../output/terminal.ts';

/** A solve stops within a second, unless its worker has just died. */
const PATIENCE_MS: number = 10_000;

export async function run({ operands: [id], options }: Invocation): Promise<number> {
  const client = connect(options);
  const asked = await client.cancel(id);
  const job = await client.wait(id, { signal: AbortSignal.timeout(PATIENCE_MS) }).catch(() => asked);

  if (options.json) printJson(job);
  else if (job.state === 'cancelled') print(`Job ${id} is cancelled.`, ...(job.result ? summaryLines(job.result) : []));
  else if (job.finishedAt) print(`Job ${id} had already ${job.state}.`);
  else print(`Job ${id} was asked to stop, but has not stopped yet.`);
  return EXIT.success;
}
