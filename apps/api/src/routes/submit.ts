import { checkWebhookUrl, type Idempotency, type NewJob, type Settings, weakSecretWarning } from '@tightbound/jobs';
import { type JobOptions, jobSchema, type Relax, validationSchema, type Warning } from '@tightbound/schema';
import { idempotencyKey } from '../http/headers.ts';
import { Refusal, refusal } from '../http/refusal.ts';
import type { Body, PackedSubmission } from '../intake/submission.ts';
import { type Call, jsonAnswer, type Route, route, type Services, sendJson } from './route.ts';
import { fileIn, type SubmissionQuery, submissionQuerySchema } from './submission-query.ts';
import { PREFER_HEADER, waitingOf } from './waiting.ts';

const LOCATION: Record<string, string> = { Location: 'The path of the job.' };
/** Every view of a job carries its `relax`, so past this the weights are left out of it. */
const SHOWN_RELAX_BYTES: number = 64 * 1024;

/** A body that does not even start like JSON is most likely a model file that came without its format. */
function withFormatHint(error: unknown): unknown {
  if (!(error instanceof Refusal) || error.data.errors[0].column !== 1 || error.data.errors[0].line !== 1) return error;
  const [first] = error.data.errors;
  const message = `${first.message} To send an LP, MPS or .nl file, add ?format=lp or ?format=mps or ?format=nl to the URL.`;
  return new Refusal({ ...error.data, errors: [{ ...first, message }] });
}

/** Receives the body for `read`, and judges the webhook that it names. */
async function take<Read extends { options: JobOptions }>(
  { request, reply, owner, query, signal }: Call,
  { uploads, settings }: Services,
  read: (body: Body) => Promise<Read>,
): Promise<Read> {
  const file = fileIn(query as SubmissionQuery, request.url);
  const upload = { owner, request: request.raw, response: reply.raw, signal };
  const taken = await uploads
    .withBody(upload, (bytes) => read({ bytes, file }))
    .catch((error: unknown) => Promise.reject(file ? error : withFormatHint(error)));
  checkWebhook(taken.options, settings);
  return taken;
}

function checkWebhook({ webhook }: JobOptions, settings: Settings): void {
  const fault = webhook && checkWebhookUrl(settings, webhook.url);
  if (fault) throw refusal(422, `The webhook cannot be called: ${fault}.`, '/webhook/url');
}

function withWebhookWarning(warnings: Warning[], { webhook }: JobOptions): Warning[] {
  const weak = weakSecretWarning(webhook?.secret);
  return weak ? [...warnings, weak] : warnings;
}

function packRelax(relax: Relax): NewJob['relax'] {
  const json = new TextEncoder().encode(JSON.stringify(relax));
  const { measure, thenOptimize } = relax;
  return { json, shown: json.length <= SHOWN_RELAX_BYTES ? relax : { measure, thenOptimize } };
}

function newJob(
  { model, source, metadata, options, warnings, fingerprints }: PackedSubmission,
  key?: Pick<Idempotency, 'key' | 'spellings'>,
): NewJob {
  const { parameters = {}, priority = 0, webhook, startFrom, resumeFrom, explain, relax, sensitivity } = options;
  return {
    model,
    source,
    parameters,
    priority,
    metadata,
    webhook: webhook && { ...webhook, events: [...new Set(webhook.events ?? (['done'] as const))] },
    startFrom,
    resumeFrom,
    explain,
    relax: relax && packRelax(relax),
    sensitivity,
    warnings: withWebhookWarning(warnings, options),
    idempotency: key && fingerprints && { ...key, ...fingerprints },
  };
}

/** A continuation's model is compared byte by byte with the earlier job's, which may be stored with the spacing that it came in. */
async function spelledAsResumed(
  packed: PackedSubmission,
  call: Call,
  { jobs, intake }: Services,
): Promise<PackedSubmission> {
  const { model, options } = packed;
  if (!model || options.resumeFrom === undefined) return packed;
  // Whatever is wrong with that job, the store says so next.
  const stored = await jobs.model(call.owner, options.resumeFrom).catch(() => undefined);
  if (!stored || Buffer.compare(stored, model) === 0) return packed;
  const printed = await intake.write({ of: 'model', format: 'json', json: stored }, call);
  return Buffer.compare(printed, model) === 0 ? { ...packed, model: stored } : packed;
}

export const submitRoute: Route = route({
  method: 'POST',
  path: '/v1/jobs',
  operationId: 'submitJob',
  summary: 'Submit a model',
  description: 'A submission that is answered with 4xx or 5xx never runs.',
  query: submissionQuerySchema,
  headers: {
    ...PREFER_HEADER,
    'Idempotency-Key':
      'A repeat under the same key gives the first job again, or 422 if the submission differs in more than the order of keys.',
  },
  takesModel: true,
  answers: {
    200: jsonAnswer('The job finished within the wait.', jobSchema, LOCATION),
    202: jsonAnswer('The job is accepted.', jobSchema, LOCATION),
  },
  async handle(call, services) {
    const { request, reply, owner, signal } = call;
    const key = idempotencyKey(request.headers);
    const read = await take(call, services, (body) =>
      services.intake.read({ ...body, keyed: key !== undefined }, call),
    );
    const packed = await spelledAsResumed(read, call, services);
    // A client that has given up would never learn the job's id.
    signal.throwIfAborted();
    const waiting = waitingOf(call);
    const job = await services.jobs.submit(owner, { ...newJob(packed, key), requestId: request.id }, waiting);
    services.telemetry.note(request, { jobId: job.id });
    const finished = waiting.waitMs !== undefined && job.state !== 'queued' && job.state !== 'running';
    sendJson(reply.header('location', `/v1/jobs/${job.id}`), job.json, finished ? 200 : 202);
  },
});

export const validateRoute: Route = route({
  method: 'POST',
  path: '/v1/models/validate',
  operationId: 'validateModel',
  summary: 'Check a model without solving it',
  description: 'Takes the same body as a submission, and refuses the same faults.',
  query: submissionQuerySchema,
  takesModel: true,
  answers: { 200: jsonAnswer('The submission would be accepted.', validationSchema) },
  async handle(call, services) {
    const { validation, options } = await take(call, services, (body) => services.intake.validate(body, call));
    if (options.startFrom !== undefined && !(await services.jobs.solution(call.owner, options.startFrom))) {
      throw refusal(422, '"startFrom" must be the id of a job of yours that has a solution.', '/startFrom');
    }
    sendJson(call.reply, JSON.stringify({ ...validation, warnings: withWebhookWarning(validation.warnings, options) }));
  },
});
