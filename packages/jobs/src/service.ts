import type { Delivery, JobState } from '@tightbound/schema';
import type { Registry } from 'prom-client';
import { type Creation, isUnavailable, unavailable } from './backend.ts';
import { damage, inspectBlob, isDamage } from './blobs.ts';
import { answerCandidate, candidatesJson } from './candidates.ts';
import type { Context } from './context.ts';
import { continuation } from './continuation.ts';
import { Draft, update } from './draft.ts';
import { applyEnding } from './endings.ts';
import { EventStreams } from './event-streams.ts';
import { jobJson, viewOf } from './job-json.ts';
import {
  type AnswerCheck,
  type JobService,
  JobsError,
  type JobView,
  type NewJob,
  type StoredEvent,
  type Waiting,
} from './jobs.ts';
import type { JsonParts, JsonText } from './json-parts.ts';
import { createMetrics } from './metrics.ts';
import {
  type BlobName,
  blankRecord,
  idempotencyDigests,
  isFinished,
  isId,
  isPosition,
  newSpec,
  type StoredJob,
} from './record.ts';
import { readOrRepair } from './repair.ts';
import { addTicket } from './tickets.ts';
import { Alarm, persist } from './waiting.ts';
import { ownerSecret } from './webhook-keys.ts';

/** A live worker ends a cancelled job within a second. Past this, the API ends it with what is stored. */
const CANCEL_PATIENCE_MS: number = 1500;
/** How late a wait can end if its notice is lost without a sign. */
const RECHECK_MS: number = 5000;

/** See `JobService` for what each call promises. */
export class Service implements Omit<JobService, 'close'> {
  readonly metrics: Registry;
  private readonly context: Context;
  private readonly streams: EventStreams;

  constructor(context: Context) {
    this.context = context;
    this.streams = new EventStreams(context);
    this.metrics = createMetrics(context.store);
  }

  async submit(owner: string, submission: NewJob, waiting: Waiting = {}): Promise<JobView> {
    const { context } = this;
    let standing: Alarm | undefined;
    const job = await this.accept(owner, submission, () => {
      standing = context.standby.pop();
      standing?.ring();
    });
    const ended = this.awaitEnd(job, waiting, job.record.revision > 1 || submission.idempotency !== undefined);
    if (job.record.state === 'queued' && !standing) {
      context.background(
        persist(() => context.store.release(job.spec.id), context.closed).then(() => addTicket(context)),
      );
    }
    // The job is accepted, so from here on the answer is never a refusal.
    const view = await ended.then((last) => last && this.view(last)).catch(() => undefined);
    return view ?? { id: job.spec.id, state: job.record.state, json: jobJson(job, job.record.summary) };
  }

  async get(owner: string, id: string, waiting: Waiting = {}): Promise<JobView | undefined> {
    const found = await this.find(owner, id);
    const { context } = this;
    // A job that turns out to need solving again is waited for like any other.
    const view = async (known: StoredJob): Promise<JobView | undefined> => {
      const job = await this.awaitEnd(known, waiting, true);
      return job && viewOf(context.blobs, job);
    };
    return found && readOrRepair(context, found, view);
  }

  async list(
    owner: string,
    { state, limit, cursor }: { state?: JobState; limit: number; cursor?: string },
  ): Promise<{ jobs: JsonText[]; next: string | null }> {
    if (cursor !== undefined && !isPosition(cursor)) {
      throw new JobsError('BAD_CURSOR', 'The cursor must be the `next` of an earlier page.');
    }
    const jobs = await this.context.store.list(owner, state, cursor, limit + 1);
    return {
      jobs: jobs.slice(0, limit).map((job) => String(jobJson(job, job.record.summary))),
      next: jobs.length > limit ? jobs[limit - 1].spec.position : null,
    };
  }

  async cancel(owner: string, id: string): Promise<JobView | undefined> {
    const { store } = this.context;
    const cancel = async (draft: Draft, force: boolean): Promise<boolean> => {
      const { record, spec } = draft;
      if (isFinished(record.state)) return false;
      record.cancelRequested = true;
      if (record.attempts === 0) draft.enter('cancelled');
      else if (force || record.state === 'queued') {
        await applyEnding(store, draft, { kind: 'cut', status: 'INTERRUPTED', warnings: spec.warnings });
      }
      return true;
    };
    let job = await this.find(owner, id);
    job &&= await update(store, job, (draft) => cancel(draft, false));
    job &&= await this.awaitEnd(job, { waitMs: CANCEL_PATIENCE_MS }, true);
    job &&= await update(store, job, (draft) => cancel(draft, true));
    return job && this.view(job);
  }

  async delete(owner: string, id: string): Promise<boolean> {
    return (await this.find(owner, id)) !== undefined && this.context.store.erase(id);
  }

  async model(owner: string, id: string): Promise<Uint8Array | undefined> {
    const model = await this.submitted(owner, id, 'model');
    if (model === null) throw damage(id, 'model');
    return model;
  }

  source(owner: string, id: string): Promise<Uint8Array | null | undefined> {
    return this.submitted(owner, id, 'source');
  }

  async solution(owner: string, id: string): Promise<Uint8Array | null | undefined> {
    const job = await this.find(owner, id);
    return job && this.solutionOf(job);
  }

  webhookSecret(owner: string): Promise<string> {
    return ownerSecret(this.context.store, owner);
  }

  async candidates(owner: string, id: string): Promise<JsonParts | undefined> {
    const job = await this.find(owner, id);
    return job && readOrRepair(this.context, job, (whole) => candidatesJson(this.context.store, whole));
  }

  async answer(
    owner: string,
    id: string,
    number: number,
    body: Uint8Array,
    check: AnswerCheck,
  ): Promise<true | undefined> {
    const job = await this.find(owner, id);
    const answer = (whole: StoredJob): Promise<unknown> => answerCandidate(this.context, whole, number, body, check);
    return job && (await readOrRepair(this.context, job, answer)) ? true : undefined;
  }

  async deliveries(owner: string, id: string): Promise<Delivery[] | undefined> {
    return (await this.find(owner, id)) && this.context.store.deliveries(id);
  }

  async events(
    owner: string,
    id: string,
    { after, values, signal }: { after: number; values: boolean; signal: AbortSignal },
  ): Promise<AsyncIterable<StoredEvent> | 'ended' | undefined> {
    const job = await this.find(owner, id);
    if (!job) return undefined;
    if (isFinished(job.record.state) && after >= job.record.events) return 'ended';
    return this.streams.follow(id, Math.min(after, job.record.events), values, signal);
  }

  async admitRequest(owner: string): Promise<boolean> {
    const { quotas, settings } = this.context;
    return owner === '' || quotas.admitRequest(owner, settings.maxRequestsPerSecond).catch(() => true);
  }

  async admitStream(owner: string): Promise<(() => void) | undefined> {
    const { quotas, settings } = this.context;
    return owner === '' ? () => {} : quotas.admitStream(owner, settings.maxStreams);
  }

  ready(): Promise<boolean> {
    const { store, withQueue } = this.context;
    return Promise.all([store.check(), withQueue((queue) => queue.getWaitingCount())]).then(
      () => true,
      () => false,
    );
  }

  private async find(owner: string, id: string): Promise<StoredJob | undefined> {
    const job = isId(id) ? await this.context.store.read(id) : undefined;
    return job?.spec.owner === owner ? job : undefined;
  }

  private view(job: StoredJob): Promise<JobView | undefined> {
    return readOrRepair(this.context, job, (whole) => viewOf(this.context.blobs, whole));
  }

  /** Nothing can make up for damage to these. */
  private async submitted(owner: string, id: string, name: 'model' | 'source'): Promise<Uint8Array | null | undefined> {
    const job = await this.find(owner, id);
    try {
      return job && (await this.context.blobs.read(job, name));
    } catch (error) {
      if (isDamage(error)) this.context.logger.error({ jobId: id, parts: [name] }, 'stored data was damaged');
      throw error;
    }
  }

  private solutionOf(job: StoredJob): Promise<Uint8Array | null | undefined> {
    return readOrRepair(this.context, job, (whole) => this.context.blobs.read(whole, 'solution'));
  }

  /** Stores a new job, or finds the one that this submission repeats. */
  private async accept(owner: string, given: NewJob, onTakeable: () => void): Promise<StoredJob> {
    const { store, settings, closed, background } = this.context;
    const { startFrom, resumeFrom } = given;
    const continued =
      resumeFrom === undefined ? undefined : await continuation(store, await this.find(owner, resumeFrom), given);
    const { job: submission, blobs } = typeof continued === 'object' ? continued : { job: given, blobs: {} };
    const draft = new Draft({ spec: newSpec(owner, submission), record: blankRecord() });
    const earlier = startFrom === undefined ? undefined : await this.find(owner, startFrom);
    const start = earlier && (await this.solutionOf(earlier));
    for (const [name, bytes] of Object.entries({ ...blobs, model: submission.model }))
      if (bytes) draft.setBlob(name as BlobName, bytes);
    if (submission.source) draft.setBlob('source', submission.source);
    if (submission.relax) draft.setBlob('relax', submission.relax.json);
    if (start) draft.setBlob('start', start);
    const basis = earlier && (await inspectBlob(store, earlier, 'basis'));
    if (basis instanceof Uint8Array) draft.setBlob('startBasis', basis);
    draft.count('submitted');
    draft.enter('queued');

    // Without its start no job is made, but a repeat is still answered: the earlier job may have been deleted since.
    const lacksStart = startFrom !== undefined && !start;
    const isRefused = lacksStart || typeof continued === 'string';
    const change = await draft.toChange();
    let creation: Creation;
    try {
      creation = await store.create(
        change,
        isRefused ? 0 : settings.maxQueued,
        idempotencyDigests(owner, submission),
        onTakeable,
      );
    } catch (error) {
      background(persist(() => store.abandon(draft.spec.id), closed));
      throw error;
    }
    if (creation.outcome === 'created') return { spec: draft.spec, record: draft.record };
    if (creation.outcome === 'repeated') return this.repeated(creation.id, submission);
    if (typeof continued === 'string') {
      const cure = 'Name a job of the same model that a limit or a cancel ended, or use startFrom.';
      throw new JobsError('NO_RESUME', `The job that resumeFrom names ${continued}. ${cure}`);
    }
    if (lacksStart) {
      const cause = earlier ? 'has no solution to start from' : 'does not exist';
      throw new JobsError('NO_START', `The job that startFrom names ${cause}. Name a job that has a solution.`);
    }
    throw new JobsError(
      'QUEUE_FULL',
      `${settings.maxQueued} of your jobs are waiting, which is MAX_QUEUED. Submit again when some have started.`,
    );
  }

  private async repeated(id: string, submission: NewJob): Promise<StoredJob> {
    const { store } = this.context;
    const job = await store.read(id);
    const [first, again] = [job?.spec.idempotency, submission.idempotency];
    const measure = first?.canonical && again?.canonical ? 'canonical' : 'fingerprint';
    if (first && first[measure] !== again?.[measure]) {
      throw new JobsError(
        'IDEMPOTENCY_MISMATCH',
        'This Idempotency-Key was used for a different request. Use a new key.',
      );
    }
    // The first request may have ended in doubt. Once released, its job can no longer be abandoned.
    await store.release(id);
    const kept = await store.read(id);
    if (!kept) throw unavailable(undefined, 'The earlier job with this Idempotency-Key has just been erased');
    return kept;
  }

  /** The job when it has finished or the wait is over; undefined if it is gone. `stale` says that it may have ended already. */
  private async awaitEnd(
    known: StoredJob,
    { waitMs = 0, signal }: Waiting,
    stale: boolean,
  ): Promise<StoredJob | undefined> {
    if (waitMs <= 0 || isFinished(known.record.state)) return known;
    const { store, notices, closed } = this.context;
    const deadline = performance.now() + waitMs;
    const alarm = new Alarm();
    const unwatch = notices.watch(known.spec.id, 'ended', () => alarm.ring());
    if (stale) alarm.ring();
    let job: StoredJob | undefined = known;
    try {
      do {
        await alarm.sleep(Math.min(RECHECK_MS, deadline - performance.now()), signal);
        try {
          job = await store.read(known.spec.id);
        } catch (error) {
          if (!isUnavailable(error)) throw error;
        }
      } while (
        job &&
        !isFinished(job.record.state) &&
        performance.now() < deadline &&
        !signal?.aborted &&
        !closed.aborted
      );
      return job;
    } finally {
      unwatch();
    }
  }
}
