import { randomUUID } from 'node:crypto';
import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import { refusal } from './refusal.ts';

export const LONGEST_WAIT_SECONDS: number = 60;

/** The seconds of `Prefer: wait=N`. As RFC 7240 asks, a preference that makes no sense is ignored. */
export function preferredWait({ prefer = '' }: IncomingHttpHeaders): number | undefined {
  const seconds = /(?:^|[,;])\s*wait\s*=\s*"?(\d+(?:\.\d+)?)"?\s*(?:$|[,;])/i.exec(String(prefer).slice(0, 256))?.[1];
  return seconds === undefined ? undefined : Math.min(Number(seconds), LONGEST_WAIT_SECONDS);
}

export function idempotencyKey(headers: IncomingHttpHeaders): string | undefined {
  const key = headers['idempotency-key']?.toString();
  if (key === undefined || /^[ -~]{1,255}$/.test(key)) return key;
  throw refusal(422, 'Idempotency-Key must be 1 to 255 printable ASCII characters.', '/headers/idempotency-key');
}

/** The id of the last event that the client has seen; 0 for none. */
export function lastEventId(headers: IncomingHttpHeaders): number {
  const id = headers['last-event-id']?.toString() ?? '';
  if (/^\d{0,15}$/.test(id)) return Number(id);
  throw refusal(422, "Last-Event-ID must be an event's id, which is a whole number.", '/headers/last-event-id');
}

/** A proxy's or client's own id is kept if it is harmless in a log and a header. */
export function requestIdOf({ headers }: IncomingMessage): string {
  const given = headers['x-request-id'];
  return typeof given === 'string' && /^[\w.-]{1,64}$/.test(given) ? given : randomUUID();
}
