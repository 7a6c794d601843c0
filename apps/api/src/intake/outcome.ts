import { TooLargeError } from '@tightbound/formats';
import { InputError } from '@tightbound/schema';
import type { RefusalData } from '../http/refusal.ts';

/** What became of reading or writing. An error would lose its class on the way out of a thread. */
export type Outcome<Value> = { value: Value } | { refused: RefusalData } | { tooLarge: true };

/** An issue with a pointer is about JSON that could be read. */
export async function outcomeOf<Value>(work: () => Value | Promise<Value>): Promise<Outcome<Value>> {
  try {
    return { value: await work() };
  } catch (error) {
    if (error instanceof TooLargeError) return { tooLarge: true };
    if (!(error instanceof InputError)) throw error;
    const readable = error.errors.some(({ pointer }) => pointer !== undefined);
    return { refused: { status: readable ? 422 : 400, errors: error.errors } };
  }
}
