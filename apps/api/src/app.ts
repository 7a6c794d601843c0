import type { JobService, Settings } from '@tightbound/jobs';
import { type FastifyInstance, fastify } from 'fastify';
import type { Logger } from 'pino';
import { guardAgainstPages } from './guards/browsers.ts';
import { refuseConnection, sendError } from './http/errors.ts';
import { requestIdOf } from './http/headers.ts';
import { OpenRequests } from './http/open-requests.ts';
import { Uploads } from './http/uploads.ts';
import { Intake } from './intake/intake.ts';
import { type Limits, limitsFor } from './limits.ts';
import { addPages } from './pages.ts';
import { addRoutes } from './router.ts';
import { Telemetry } from './telemetry.ts';

export interface ApiParts {
  settings: Settings;
  jobs: JobService;
  logger: Logger;
}

const MAX_HEADER_BYTES: number = 65_536;
/** Longer than any wait, and than reading the largest model. */
const SILENT_CONNECTION_MS: number = 300_000;

function createServer(limits: Limits, logger: Logger): FastifyInstance {
  const app = fastify({
    genReqId: requestIdOf,
    connectionTimeout: SILENT_CONNECTION_MS,
    http: {
      maxHeaderSize: MAX_HEADER_BYTES,
      headersTimeout: limits.uploadMs,
      connectionsCheckingInterval: limits.uploadMs / 5,
    },
    routerOptions: { maxParamLength: MAX_HEADER_BYTES },
    return503OnClosing: false,
    clientErrorHandler: refuseConnection,
    frameworkErrors: (error, _request, reply) => sendError(error, reply, logger),
  });
  app.setErrorHandler((error, _request, reply) => sendError(error, reply, logger));

  // Routes read their own bodies, as bytes and whatever the content type.
  for (const method of ['POST', 'DELETE', 'PUT', 'PATCH', 'OPTIONS']) {
    app.addHttpMethod(method, { hasBody: false, overrideExisting: true });
  }
  // A client that asks before it sends its body is told to go on only once its request has passed the guards.
  app.server.on('checkContinue', (request, response) => app.server.emit('request', request, response));
  // Cutting off a client that is still sending would lose it the refusal, so the rest is discarded, for a while.
  app.addHook('onResponse', ({ raw: request }, _reply, proceed) => {
    if (!request.complete) setTimeout(() => request.complete || request.socket.destroy(), limits.uploadMs).unref();
    proceed();
  });
  return app;
}

/** The whole API, not yet listening. */
export async function buildApp(parts: ApiParts, limits: Limits = limitsFor(parts.settings)): Promise<FastifyInstance> {
  const { settings, logger } = parts;
  const app = createServer(limits, logger);
  const telemetry = new Telemetry(logger);
  const uploads = new Uploads(settings.maxBodyMb, limits);
  const intake = new Intake(settings.maxBodyMb);
  const openRequests = new OpenRequests();

  telemetry.watch(app);
  guardAgainstPages(app, settings);
  addRoutes(app, { ...parts, limits, telemetry, uploads, intake }, openRequests);
  await addPages(app);
  app.addHook('preClose', async () => openRequests.close());
  app.addHook('onClose', () => intake.close());
  return app;
}
