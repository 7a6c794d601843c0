import { shown, suggestion } from '@tightbound/schema';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { KeyRing } from './guards/keys.ts';
import type { OpenRequests } from './http/open-requests.ts';
import { queryPairs, readQuery } from './http/query.ts';
import { overLimit, refusal } from './http/refusal.ts';
import { ROUTES } from './routes/index.ts';
import { found, type Route, type Services } from './routes/route.ts';

const JOB_ID: RegExp = /^[\w-]{1,64}$/;

/** Takes each request through its key, its quota and its query to its route. */
export function addRoutes(app: FastifyInstance, services: Services, openRequests: OpenRequests): void {
  const { settings, jobs, telemetry } = services;
  const keys = new KeyRing(settings.apiKeys);

  async function admit(request: FastifyRequest): Promise<string> {
    const owner = keys.ownerOf(request.headers.authorization);
    if (owner === '') return owner;
    telemetry.note(request, { owner });
    if (await jobs.admitRequest(owner)) return owner;
    const message = `This key is over MAX_REQUESTS_PER_SECOND (${settings.maxRequestsPerSecond}). Wait a second.`;
    throw overLimit(429, 'MAX_REQUESTS_PER_SECOND', message);
  }

  async function serve(route: Route, request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
    const signal = openRequests.signalFor(reply.raw);
    signal.throwIfAborted();
    reply.header('cache-control', 'no-store');
    const owner = route.open ? '' : await admit(request);
    const query = readQuery(route.query, queryPairs(request.url));
    const { id } = request.params as { id?: string };
    if (id !== undefined) telemetry.note(request, { jobId: found(JOB_ID.exec(id)?.[0]) });
    await route.handle({ request, reply, owner, id: id ?? '', query, signal }, services);
    return reply;
  }

  for (const route of ROUTES) {
    app.route({
      method: route.method,
      url: route.path,
      // A HEAD of a stream would hold its connection to the job's end, and send nothing.
      exposeHeadRoute: !route.answers[200]?.content?.['text/event-stream'],
      handler: (request, reply) => serve(route, request, reply),
    });
  }

  app.setNotFoundHandler(async (request, reply) => {
    const [path] = request.url.split('?', 1);
    if (path.startsWith('/v1')) await admit(request);
    const allowed = ['GET', 'POST', 'DELETE'].filter((method) => app.findRoute({ method, url: path }));
    if (allowed.length > 0 && !allowed.includes(request.method)) {
      reply.header('allow', allowed.join(', '));
      throw refusal(405, `This path takes ${allowed.join(' or ')}, not ${request.method}.`);
    }
    const paths = ROUTES.map((route) => route.path);
    throw refusal(
      404,
      `There is no route ${shown(path)}. ${suggestion(path, paths, 'The routes are listed at /docs.')}`,
    );
  });
}
