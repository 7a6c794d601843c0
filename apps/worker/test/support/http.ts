import type { Job, JobEvent } from '@tightbound/schema';
import { createParser } from 'eventsource-parser';
import { until } from '../../../../packages/jobs/test/support/processes.ts';

type Api = { url: string };
type Headers = Record<string, string>;

export function post(api: Api, submission: object, headers: Headers = {}): Promise<Response> {
  const body = JSON.stringify(submission);
  return fetch(`${api.url}/v1/jobs`, {
    method: 'POST',
    body,
    headers: { 'content-type': 'application/json', ...headers },
  });
}

async function accepted<T>(answer: Promise<Response>): Promise<T> {
  const response = await answer;
  if (!response.ok) throw new Error(`${response.status}: ${await response.text()}`);
  return (await response.json()) as T;
}

export async function submit(api: Api, submission: object, headers: Headers = {}): Promise<string> {
  return (await accepted<Job>(post(api, submission, headers))).id;
}

export function get<T = Job>(api: Api, path: string, headers: Headers = {}): Promise<T> {
  return accepted(fetch(`${api.url}/v1/jobs${path}`, { headers }));
}

export function cancel(api: Api, id: string): Promise<Job> {
  return accepted(fetch(`${api.url}/v1/jobs/${id}/cancel`, { method: 'POST' }));
}

export function untilJob(api: Api, id: string, wanted: (job: Job) => unknown): Promise<Job> {
  return until(async () => {
    const job = await get(api, `/${id}`);
    return wanted(job) ? job : undefined;
  });
}

export function untilFinished(api: Api, id: string): Promise<Job> {
  return untilJob(api, id, (job) => job.finishedAt);
}

/** Adds a job's events to `events`, from after the last one there, until the stream ends. Throws if it breaks. */
export async function follow(api: Api, id: string, events: JobEvent[] = []): Promise<JobEvent[]> {
  const headers: Headers = events.length > 0 ? { 'last-event-id': String(events[events.length - 1].id) } : {};
  const response = await fetch(`${api.url}/v1/jobs/${id}/events`, { headers });
  if (!response.ok) throw new Error(`${response.status}: ${await response.text()}`);
  const parser = createParser({
    onEvent: (event) =>
      void events.push({ id: Number(event.id), type: event.event, data: JSON.parse(event.data) } as JobEvent),
  });
  for await (const text of response.body?.pipeThrough(new TextDecoderStream()) ?? []) parser.feed(text);
  return events;
}
