import { STATUS_CODES } from 'node:http';
import type { InputIssue, ProblemDetails } from '@tightbound/schema';

export const PROBLEM_TYPE: string = 'application/problem+json';

/** Plain data, so that it can leave a thread. */
export interface RefusalData {
  status: number;
  errors: InputIssue[];
  /** The name of the limit that was passed. */
  limit?: string;
}

/** A request that will not be served. Its messages are fit to show to the client. */
export class Refusal extends Error {
  readonly data: RefusalData;

  constructor(data: RefusalData) {
    super(data.errors[0].message);
    this.data = data;
  }
}

export function refusal(status: number, message: string, pointer: string = ''): Refusal {
  return new Refusal({ status, errors: [{ pointer, message }] });
}

export function overLimit(status: number, limit: string, message: string): Refusal {
  return new Refusal({ status, errors: [{ pointer: '', message }], limit });
}

export function tooLarge(maxBodyMb: number): Refusal {
  const cure = 'Send a smaller model, or have the operator raise it.';
  return overLimit(413, 'MAX_BODY_MB', `The body, decompressed, is over MAX_BODY_MB (${maxBodyMb} MB). ${cure}`);
}

export function problemOf({ status, errors, limit }: RefusalData, requestId?: string): ProblemDetails {
  const detail = errors[0].message + (errors.length > 1 ? ` (and ${errors.length - 1} more)` : '');
  return { type: 'about:blank', title: STATUS_CODES[status] ?? 'Refused', status, detail, errors, limit, requestId };
}
