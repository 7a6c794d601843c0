import { AttemptCandidates } from './attempt-candidates.ts';
import { inspectBlob } from './blobs.ts';
import { raiseCandidate } from './candidates.ts';
import type { Context } from './context.ts';
import { readCheckpoint } from './continuation.ts';
import { Draft, update } from './draft.ts';
import { applyEnding } from './endings.ts';
import { observe } from './metrics.ts';
import { type BlobName, isFinished, newId, type StoredJob } from './record.ts';
import { repair } from './repair.ts';
import { SubtreeLender } from './subtrees.ts';
import { persist } from './waiting.ts';
import type { Attempt, Ending, Report } from './work.ts';

/** High, since a worker's death is rarely the doing of the job at hand. It stops a model that takes its process down. */
const MOST_LOSSES: number = 10;

/** Makes `holder` the only one who may write, or ends a job that should not run again. */
async function begin({ store }: Context, draft: Draft, holder: string): Promise<boolean> {
  const { record, spec } = draft;
  if (isFinished(record.state) || record.holder === holder) return false;
  if (record.cancelRequested) {
    await applyEnding(store, draft, { kind: 'cut', status: 'INTERRUPTED', warnings: spec.warnings });
    return true;
  }
  if (record.state === 'running') {
    if (++record.losses >= MOST_LOSSES) {
      const message = `${MOST_LOSSES} workers were lost while solving this job. The model may need more memory than they have.`;
      await applyEnding(store, draft, { kind: 'failed', error: { code: 'WORKER_LOST', message } });
      return true;
    }
    draft.count('retries/lost');
  }
  if (record.startedAt === null) observe(draft.counts, 'waiting', (draft.now - spec.createdAt) / 1000);
  record.startedAt ??= draft.now;
  record.attempts++;
  record.holder = holder;
  record.reports = 0;
  draft.enter('running');
  return true;
}

function applyReport(draft: Draft, { standing, events, candidate, ...parts }: Report): void {
  draft.record.standing = standing;
  for (const { type, data } of events) draft.addEvent(type, data);
  for (const [name, bytes] of Object.entries(parts)) if (bytes) draft.setBlob(name as BlobName, bytes);
  if (candidate) raiseCandidate(draft, candidate);
  if (events.some(({ type }) => type === 'incumbent')) draft.announce('incumbent');
}

/** The writes of one attempt, each fenced by its token and stored once. */
class Hold {
  readonly interruption: AbortController = new AbortController();
  readonly token: string = newId();
  readonly candidates: AttemptCandidates;
  /** Settles when the store has said whose the job is. */
  begun: Promise<unknown> = Promise.resolve();
  private readonly context: Context;
  private job: StoredJob;
  private reports: number = 0;

  constructor(context: Context, job: StoredJob) {
    this.context = context;
    this.job = job;
    this.candidates = new AttemptCandidates(context, job);
  }

  /**
   * The job, if it is now this attempt's. Where no other process can have it, the solve does not wait for that to be synced: only a
   * cancel or a deletion can come between, and it then interrupts the attempt.
   */
  async acquire(): Promise<StoredJob | undefined> {
    const { context, job } = this;
    const claimed = this.claim();
    if (!context.solitary || job.record.state !== 'queued' || job.record.cancelRequested) return claimed;
    this.begun = claimed;
    claimed.catch(() => {});
    const draft = new Draft(job);
    await begin(context, draft, this.token);
    return draft.toChange();
  }

  private async claim(): Promise<StoredJob | undefined> {
    const { context, token } = this;
    const job = await persist(
      () => update(context.store, this.job, (draft) => begin(context, draft, token)),
      context.closed,
    );
    this.see(job);
    return job?.record.holder === token ? job : undefined;
  }

  async write(report: Report, ending?: Ending): Promise<void> {
    const { store, closed } = this.context;
    const count = ++this.reports;
    await this.begun;
    if (ending?.kind === 'solved' && this.context.solitary)
      await this.context.blobs.expect(this.job, 'result', ending.result);
    const edit = async (draft: Draft): Promise<boolean> => {
      if (draft.record.holder !== this.token || draft.record.reports >= count) return false;
      draft.record.reports = count;
      applyReport(draft, report);
      if (ending) await applyEnding(store, draft, ending);
      return true;
    };
    this.see(await persist(() => update(store, this.job, edit), closed));
  }

  async refresh(): Promise<void> {
    const { store, closed } = this.context;
    await this.begun;
    this.see(await persist(() => store.read(this.job.spec.id), closed));
  }

  private see(job: StoredJob | undefined): void {
    if (job && job.record.revision < this.job.record.revision) return;
    if (job) this.job = job;
    this.candidates.see(this.job);
    if (job?.record.holder !== this.token || job.record.cancelRequested) this.interruption.abort('interrupted');
  }
}

/** Runs one attempt at a job that a ticket has taken, unless the job is over. */
export async function runAttempt(
  context: Context,
  taken: StoredJob,
  handle: (attempt: Attempt) => Promise<void>,
): Promise<void> {
  const { store, closed } = context;
  const hold = new Hold(context, taken);
  const inspect = (of: StoredJob, name: BlobName): ReturnType<typeof inspectBlob> =>
    persist(() => inspectBlob(store, of, name), closed);
  const [job, model, relax] = await Promise.all([hold.acquire(), inspect(taken, 'model'), inspect(taken, 'relax')]);
  if (!job) return;
  const { spec, record } = job;
  if (!model || model === 'damaged' || relax === 'damaged' || (spec.relax && !relax)) {
    if (model) context.logger.error({ jobId: spec.id, parts: ['model'], state: 'failed' }, 'stored data was damaged');
    const error = { code: 'MODEL_MISSING', message: 'The stored model is damaged or gone. Submit it again.' };
    return hold.write({ standing: record.standing, events: [] }, { kind: 'failed', error });
  }
  // A cancel that comes before this watch, or whose notice is lost, is found by the next report.
  const unwatch = context.notices.watch(spec.id, 'interrupts', () => context.background(hold.refresh()));
  try {
    const startName = record.sizes.solution ? 'solution' : 'start';
    const names = [startName, 'about', 'runnersUp', 'interim', 'startBasis', 'candidate'] as const;
    const found = await Promise.all(names.map((name) => inspect(job, name)));
    // The repair puts the job back in the queue.
    if (found.includes('damaged'))
      return void (await hold.begun.then(() => persist(() => repair(context, spec.id), closed)));
    const [start, about, runnersUp, interim, basis] = found.map(
      (part) => (part ?? undefined) as Uint8Array | undefined,
    );
    const checkpoint = await persist(() => readCheckpoint(store, job), closed);
    await handle({
      jobId: spec.id,
      owner: spec.owner,
      requestId: spec.requestId,
      number: record.attempts,
      model,
      parameters: spec.parameters,
      explain: spec.explain,
      warnings: spec.warnings,
      sensitivity: spec.sensitivity,
      start,
      best: startName === 'solution' ? start : undefined,
      parts: { relax: relax ?? undefined, about, runnersUp, interim, checkpoint, basis },
      candidates: hold.candidates,
      lender: context.solitary ? undefined : new SubtreeLender(context, job, hold.token),
      standing: record.standing,
      begun: hold.begun,
      interrupted: hold.interruption.signal,
      report: (report) => hold.write(report),
      end: (report, ending) => {
        unwatch();
        return hold.write(report, ending);
      },
    });
  } finally {
    unwatch();
  }
}
