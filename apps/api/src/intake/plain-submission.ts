import { findPlainModel, InputError } from '@tightbound/schema';
import { type Body, type PackedSubmission, type ReadSubmission, readSubmission } from './submission.ts';

const STAND_IN: Uint8Array = new TextEncoder().encode('{"variables":[]}');
/** Of all that is not the model. */
const MOST_OPTION_BYTES: number = 64 * 1024;

function readOptions(before: Uint8Array, after: Uint8Array): ReadSubmission | undefined {
  if (before.length + after.length > MOST_OPTION_BYTES) return undefined;
  try {
    return readSubmission({ bytes: Buffer.concat([before, STAND_IN, after]) }, Infinity);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/**
 * Takes a plain model's bytes as they came, in a tenth of the time that parsing and printing it would take. Undefined for any
 * other submission, and for one with a fault: the full reader words the refusal, and knows its place.
 */
export function readPlainSubmission({ bytes, file, keyed }: Body): PackedSubmission | undefined {
  // The digests of a keyed body are those of its printed form.
  const found = file || keyed ? undefined : findPlainModel(bytes);
  const read = found && readOptions(bytes.subarray(0, found.from), bytes.subarray(found.to));
  if (!found || !read) return undefined;
  const { model: _, ...options } = read.submission;
  const { relax, resumeFrom, parameters: { FuncNonlinear, OptimalityTarget } = {} } = options;
  const needsModel =
    relax || resumeFrom !== undefined || FuncNonlinear === 0 || (OptimalityTarget === 1 && !found.isContinuous);
  if (needsModel) return undefined;
  return { model: bytes.subarray(found.from, found.to), metadata: read.metadata, options, warnings: [] };
}
