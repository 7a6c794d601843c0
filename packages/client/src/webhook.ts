import type { Job } from '@tightbound/schema';
import { Webhook } from 'standardwebhooks';

export interface WebhookMessage {
  type: 'job.done' | 'job.incumbent' | 'job.state';
  timestamp: string;
  data: Job;
}

/**
 * The message of a webhook call. Throws unless the call was signed with `secret` within the last five minutes.
 * `body` must be the request's body as it arrived, not parsed.
 */
export function verifyWebhook(
  secret: string,
  headers: Headers | Record<string, string | string[] | undefined>,
  body: string | Uint8Array,
): WebhookMessage {
  if (typeof body !== 'string' && !ArrayBuffer.isView(body)) {
    throw new TypeError('The signature covers the raw body: pass its text or bytes, not the parsed JSON.');
  }
  const entries = Symbol.iterator in headers ? [...headers] : Object.entries(headers);
  const plain = Object.fromEntries(entries.map(([name, value]) => [name, [value].flat().join(' ')]));
  return new Webhook(secret).verify(body, plain) as WebhookMessage;
}
