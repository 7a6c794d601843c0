// BullMQ carries tickets, not jobs. A ticket wakes one worker, which then takes from the store whichever job is next, so the
// order can be fair between owners. The ticket's lock is the worker's lease on that job: when it lapses, BullMQ hands the ticket
// to another worker, and the store gives that worker the same job. A spare ticket finds nothing and is dropped; a missing one is
// replaced by `replaceTickets`. So the queue holds nothing that the store cannot rebuild.
import type { Job, JobsOptions } from 'bullmq';
import { runAttempt } from './attempt.ts';
import type { Backlog } from './backend.ts';
import type { Context } from './context.ts';
import { newId } from './record.ts';
import { persist, within } from './waiting.ts';
import type { Attempt, Consumer } from './work.ts';

export const TICKET_QUEUE: string = 'tickets';

const MOST_REPLACED: number = 1000;
const CLOSING_MS: number = 5000;

export function newTicket(): string {
  return `t${newId()}`;
}

function ticketOptions(jobId: string): JobsOptions {
  return { jobId, removeOnComplete: true, removeOnFail: true };
}

export async function addTicket(context: Context): Promise<void> {
  await context.withQueue((queue) => queue.add('ticket', null, ticketOptions(newTicket())));
}

/** BullMQ ignores a ticket that it already has. Returns true if more are missing. */
export async function replaceTickets(context: Context, { ready, tickets }: Backlog): Promise<boolean> {
  const missing = ready === 0 ? 0 : ready - (await context.withQueue((queue) => queue.getWaitingCount()));
  const ids = [...tickets, ...Array.from({ length: Math.min(missing, MOST_REPLACED) }, newTicket)];
  if (ids.length === 0) return false;
  await context.withQueue((queue) =>
    queue.addBulk(ids.map((id) => ({ name: 'ticket', data: null, opts: ticketOptions(id) }))),
  );
  return missing > MOST_REPLACED;
}

export async function consume(
  context: Context,
  concurrency: number,
  handle: (attempt: Attempt) => Promise<void>,
): Promise<Consumer> {
  const { store, logger } = context;
  const lockMs = Math.round(context.settings.lockSeconds * 1000);
  const closing = new AbortController();

  async function redeem(ticket: Job, token: string = ''): Promise<void> {
    // BullMQ's own renewal goes by ticket id. If a lapsed ticket comes back to this same worker, the end of the old attempt
    // would stop the renewals of the new one. A renewal that fails needs no care: the attempt goes on until it is fenced.
    const renewal = setInterval(() => ticket.extendLock(token, lockMs).catch(() => {}), lockMs / 4);
    try {
      const job = await persist(() => store.take(String(ticket.id)), closing.signal);
      if (!job) return;
      await runAttempt(context, job, (attempt) =>
        handle({
          ...attempt,
          end: async (report, ending) => {
            await attempt.end(report, ending);
            if (ending.kind === 'crashed' || ending.kind === 'drained') context.background(addTicket(context));
          },
        }),
      );
    } catch (err) {
      logger.error({ err }, 'an attempt was left unfinished, and will be taken over');
    } finally {
      clearInterval(renewal);
    }
  }

  const worker = await context.createWorker(redeem, {
    concurrency,
    lockDuration: lockMs,
    skipLockRenewal: true,
    stalledInterval: Math.round(lockMs / 3),
    maxStalledCount: 1_000_000,
    runRetryDelay: 250,
  });
  worker.on('error', (err) => logger.debug({ reason: err.message }, 'queue error'));
  return {
    async close(): Promise<void> {
      closing.abort();
      await within(CLOSING_MS, worker.close()).catch(() => {
        logger.warn('the queue did not answer in time; other workers will take over what was running here');
      });
    },
  };
}
