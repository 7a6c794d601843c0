import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Logger } from 'pino';
import { Counter, Gauge, Histogram, Registry } from 'prom-client';

/** What a handler has learnt about its request, for the log. */
export interface RequestNotes {
  owner?: string;
  jobId?: string;
}

const PROBES: readonly string[] = ['/healthz', '/readyz', '/metrics'];

/** One log line for each request, and this process's HTTP metrics. */
export class Telemetry {
  readonly registry: Registry = new Registry();
  readonly openStreams: Gauge;
  private readonly requests: Counter;
  private readonly seconds: Histogram;
  private readonly notes: WeakMap<FastifyRequest, RequestNotes> = new WeakMap();

  constructor(private readonly logger: Logger) {
    const registers = [this.registry];
    this.openStreams = new Gauge({
      name: 'tightbound_http_open_streams',
      help: 'Event streams open on this process.',
      registers,
    });
    this.requests = new Counter({
      name: 'tightbound_http_requests_total',
      help: 'Requests answered by this process.',
      labelNames: ['method', 'route', 'status'],
      registers,
    });
    this.seconds = new Histogram({
      name: 'tightbound_http_request_seconds',
      help: 'Time from a request to the end of its answer, waits and streams included.',
      labelNames: ['method', 'route'],
      buckets: [0.005, 0.025, 0.1, 0.5, 2, 10, 60],
      registers,
    });
  }

  watch(app: FastifyInstance): void {
    app.addHook('onRequest', (request, reply, proceed) => {
      const started = performance.now();
      reply.header('x-request-id', request.id);
      reply.raw.once('close', () => this.record(request, reply, performance.now() - started));
      proceed();
    });
  }

  note(request: FastifyRequest, notes: RequestNotes): void {
    this.notes.set(request, { ...this.notes.get(request), ...notes });
  }

  /** Names the route and not the URL, whose query may hold a webhook's secret. */
  private record(request: FastifyRequest, reply: FastifyReply, milliseconds: number): void {
    const { method, id: requestId } = request;
    const route = request.routeOptions.url ?? 'unknown';
    // 499 is the usual mark of a client that left before the answer.
    const status = reply.raw.headersSent ? reply.raw.statusCode : 499;
    this.requests.inc({ method, route, status });
    this.seconds.observe({ method, route }, milliseconds / 1000);
    const line = { requestId, ...this.notes.get(request), method, route, status, ms: Math.round(milliseconds) };
    this.logger[status === 200 && PROBES.includes(route) ? 'debug' : 'info'](line, 'request');
  }
}
