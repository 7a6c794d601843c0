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
  // As in the service: a secret that is not in the standard's own form is the key itself.
  const verifier = secret.startsWith('whsec_')
    ? new Webhook(secret)
    : new Webhook(new TextEncoder().encode(secret), { format: 'raw' });
  return verifier.verify(body, plain) as WebhookMessage;
}
