import { deliverySchema, JOB_STATES, jobPageSchema, jobSchema } from '@tightbound/schema';
import * as z from 'zod';
import { found, jsonAnswer, NO_QUERY, type Route, route, sendJson } from './route.ts';
import { PREFER_HEADER, waitingOf } from './waiting.ts';

export const listRoute: Route = route({
  method: 'GET',
  path: '/v1/jobs',
  operationId: 'listJobs',
  summary: 'List your jobs, newest first',
  query: z.object({
    state: z.enum(JOB_STATES, `one of ${JOB_STATES.join(', ')}`).optional(),
    limit: z.int('a whole number from 1 to 1000').min(1).max(1000).default(50),
    cursor: z.string('the "next" of the page before').max(200).optional().describe('The `next` of the page before.'),
  }),
  answers: { 200: jsonAnswer('One page of jobs.', jobPageSchema) },
  async handle({ reply, owner, query }, { jobs }) {
    const page = await jobs.list(owner, query);
    sendJson(reply, `{"jobs":[${page.jobs.join(',')}],"next":${JSON.stringify(page.next)}}`);
  },
});

export const getRoute: Route = route({
  method: 'GET',
  path: '/v1/jobs/:id',
  operationId: 'getJob',
  summary: 'Get a job and its result',
  query: NO_QUERY,
  headers: PREFER_HEADER,
  answers: { 200: jsonAnswer('The job, finished or not.', jobSchema) },
  async handle(call, { jobs }) {
    sendJson(call.reply, found(await jobs.get(call.owner, call.id, waitingOf(call))).json);
  },
});

export const cancelRoute: Route = route({
  method: 'POST',
  path: '/v1/jobs/:id/cancel',
  operationId: 'cancelJob',
  summary: 'Stop a job, keeping its best solution',
  description: 'May be repeated. A finished job is left as it is.',
  query: NO_QUERY,
  answers: { 200: jsonAnswer('The job.', jobSchema) },
  async handle({ reply, owner, id }, { jobs }) {
    sendJson(reply, found(await jobs.cancel(owner, id)).json);
  },
});

export const deleteRoute: Route = route({
  method: 'DELETE',
  path: '/v1/jobs/:id',
  operationId: 'deleteJob',
  summary: 'Stop a job and erase all that is stored of it',
  query: NO_QUERY,
  answers: { 204: { description: 'The job is gone.' } },
  async handle({ reply, owner, id }, { jobs }) {
    found((await jobs.delete(owner, id)) || undefined);
    reply.code(204).send();
  },
});

export const deliveriesRoute: Route = route({
  method: 'GET',
  path: '/v1/jobs/:id/deliveries',
  operationId: 'listDeliveries',
  summary: "List the tries at calling a job's webhook",
  query: NO_QUERY,
  answers: { 200: jsonAnswer('Oldest first.', z.object({ deliveries: z.array(deliverySchema) })) },
  async handle({ reply, owner, id }, { jobs }) {
    sendJson(reply, JSON.stringify({ deliveries: found(await jobs.deliveries(owner, id)) }));
  },
});
