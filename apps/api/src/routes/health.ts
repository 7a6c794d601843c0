import * as z from 'zod';
import { refusal } from '../http/refusal.ts';
import { jsonAnswer, type Route, route, sendJson } from './route.ts';

/** Probes often add a query of their own. */
const ANY_QUERY: z.ZodObject = z.looseObject({});
const okSchema: z.ZodType = z.object({ status: z.literal('ok') });
const OK: string = JSON.stringify({ status: 'ok' });

export const healthRoute: Route = route({
  method: 'GET',
  path: '/healthz',
  operationId: 'getHealth',
  summary: 'Is the process alive?',
  open: true,
  query: ANY_QUERY,
  answers: { 200: jsonAnswer('It is.', okSchema) },
  async handle({ reply }) {
    sendJson(reply, OK);
  },
});

export const readinessRoute: Route = route({
  method: 'GET',
  path: '/readyz',
  operationId: 'getReadiness',
  summary: 'Do the queue and the store answer?',
  description: 'Says nothing about workers: jobs are accepted without any.',
  open: true,
  query: ANY_QUERY,
  answers: { 200: jsonAnswer('They do.', okSchema) },
  async handle({ reply }, { jobs }) {
    if (!(await jobs.ready())) throw refusal(503, 'The queue or the store is out of reach.');
    sendJson(reply, OK);
  },
});

export const metricsRoute: Route = route({
  method: 'GET',
  path: '/metrics',
  operationId: 'getMetrics',
  summary: 'Metrics for Prometheus',
  query: ANY_QUERY,
  answers: { 200: { description: "Prometheus's text format.", content: { 'text/plain': z.string() } } },
  async handle({ reply }, { jobs, telemetry }) {
    const parts = await Promise.all([jobs.metrics.metrics(), telemetry.registry.metrics()]);
    reply.type(telemetry.registry.contentType).send(parts.join('\n'));
  },
});
