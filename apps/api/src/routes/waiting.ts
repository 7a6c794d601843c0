import type { Waiting } from '@tightbound/jobs';
import { LONGEST_WAIT_SECONDS, preferredWait } from '../http/headers.ts';
import type { Call } from './route.ts';

export const PREFER_HEADER: Record<string, string> = {
  Prefer: `wait=N holds the answer until the job has finished, for N seconds at most (up to ${LONGEST_WAIT_SECONDS}).`,
};

/** The wait that the client prefers, which the reply acknowledges. */
export function waitingOf({ request, reply, signal }: Call): Waiting {
  const seconds = preferredWait(request.headers);
  if (seconds === undefined) return {};
  reply.header('preference-applied', `wait=${seconds}`);
  return { waitMs: seconds * 1000, signal };
}
