import type { Settings } from '@tightbound/jobs';
import type { FastifyInstance } from 'fastify';
import { checkSite } from './site.ts';

export const CONTENT_POLICY: string =
  "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

const ON_EVERY_REPLY: Record<string, string> = {
  'content-security-policy': CONTENT_POLICY,
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'no-referrer',
};

const FOR_OTHER_ORIGINS: Record<string, string> = {
  'access-control-allow-origin': '*',
  'access-control-expose-headers': 'location, retry-after, preference-applied, content-disposition, x-request-id',
};

const PREFLIGHT: Record<string, string> = {
  'access-control-allow-methods': 'GET, POST, DELETE',
  'access-control-allow-headers':
    'authorization, content-type, content-encoding, prefer, idempotency-key, last-event-id, x-request-id',
  'access-control-max-age': '7200',
};

/** A key is never sent unasked, so with keys any page may call. Without keys only the service's own pages may. */
export function guardAgainstPages(app: FastifyInstance, settings: Settings): void {
  app.addHook('onRequest', (request, reply, proceed) => {
    reply.headers(ON_EVERY_REPLY);
    if (settings.apiKeys.length === 0) checkSite(settings, request.headers);
    else if (request.headers.origin !== undefined) {
      reply.headers(FOR_OTHER_ORIGINS);
      if (request.method === 'OPTIONS') {
        reply.code(204).headers(PREFLIGHT).send();
        return;
      }
    }
    proceed();
  });
}
