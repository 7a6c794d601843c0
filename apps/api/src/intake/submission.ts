import { createHash } from 'node:crypto';
import { type ModelFormat, parseJson, readModel } from '@tightbound/formats';
import { checkSubmission, type JobOptions, type Submission, type Warning } from '@tightbound/schema';

/** A request's body: a submission in JSON, or with `file` a model file whose options came in the query. */
export interface Body {
  bytes: Uint8Array;
  file?: { format: ModelFormat; options: JobOptions };
}

export interface ReadSubmission {
  submission: Submission;
  warnings: Warning[];
}

/** A submission that is ready for the store. Only the model is large, and that is bytes. */
export interface PackedSubmission {
  model: Uint8Array;
  options: JobOptions;
  warnings: Warning[];
  /** The same for two requests that ask the same, however they are spaced, encoded or compressed. */
  fingerprint: string;
}

export function readSubmission({ bytes, file }: Body, maxBytes: number): ReadSubmission {
  if (!file) return { submission: checkSubmission(parseJson(bytes, { maxBytes })), warnings: [] };
  const { model, warnings } = readModel(bytes, file.format, { maxBytes });
  return { submission: { ...file.options, model }, warnings };
}

export function packSubmission({ submission: { model, ...options }, warnings }: ReadSubmission): PackedSubmission {
  const bytes = new TextEncoder().encode(JSON.stringify(model));
  const fingerprint = createHash('sha256').update(bytes).update(JSON.stringify(options)).digest('hex');
  return { model: bytes, options, warnings, fingerprint };
}

/** Only then are there pieces to count, which takes the solver, and time out of all proportion to the body. */
export function asksForPieces({ model, parameters }: Submission): boolean {
  if (parameters?.FuncNonlinear === 0) return true;
  return (model.constraints ?? []).some((entry) => 'options' in entry && entry.options?.FuncNonlinear === 0);
}
