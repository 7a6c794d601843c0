import { Client } from '@tightbound/client';
import { UsageError } from './exit-codes.ts';
import type { Options } from './input/arguments.ts';

/** Someone at a terminal wants to hear soon that the address is wrong. */
const RETRY_SECONDS: number = 3;

/** The key has no option of its own, as a command line is visible to the machine's other users. */
export function connect({ url = process.env.TIGHTBOUND_URL || undefined }: Options): Client {
  try {
    return new Client({ url, apiKey: process.env.TIGHTBOUND_API_KEY, retrySeconds: RETRY_SECONDS });
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}
