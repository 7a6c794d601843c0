import type { InputIssue, Job, ProblemDetails } from '@tightbound/schema';

/** The service answered, and refused. A refused submission never runs. */
export class ServiceError extends Error {
  override readonly name: string = 'ServiceError';
  /** The HTTP status. */
  readonly status: number;
  /** Each at a JSON `pointer`, or at a `line` and `column` of a file. */
  readonly errors: InputIssue[];

  constructor(status: number, problem: Partial<ProblemDetails>) {
    const errors: InputIssue[] = Array.isArray(problem.errors) ? problem.errors : [];
    const summary = problem.detail ?? problem.title ?? `The service answered with status ${status}.`;
    super(errors.length > 0 ? errors.map(describeIssue).join('\n') : summary);
    this.status = status;
    this.errors = errors;
  }
}

/** The service gave no answer, however often it was asked. */
export class ConnectionError extends Error {
  override readonly name: string = 'ConnectionError';

  constructor(url: string, cause: unknown) {
    super(`No answer from ${url}. Check that the service runs at that address.`, { cause });
  }
}

/** A job ended without a result: it failed, or was cancelled before it started. */
export class JobError extends Error {
  override readonly name: string = 'JobError';
  /** The job's error code, such as `Q_NOT_PSD`, or `CANCELLED`. */
  readonly code: string;
  readonly job: Job;

  constructor(job: Job) {
    super(job.error?.message ?? `Job ${job.id} was cancelled before it had a result.`);
    this.code = job.error?.code ?? 'CANCELLED';
    this.job = job;
  }
}

function describeIssue({ pointer, line, column, message }: InputIssue): string {
  if (line !== undefined) return `line ${line}${column === undefined ? '' : `, column ${column}`}: ${message}`;
  return pointer ? `${pointer}: ${message}` : message;
}
