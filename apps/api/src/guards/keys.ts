import { createHash, timingSafeEqual } from 'node:crypto';
import type { ApiKey } from '@tightbound/jobs';
import { refusal } from '../http/refusal.ts';

function digestOf(key: string): Buffer {
  return createHash('sha256').update(key).digest();
}

/** Tells whose request this is. */
export class KeyRing {
  private readonly keys: { name: string; digest: Buffer }[];

  constructor(keys: ApiKey[]) {
    this.keys = keys.map(({ name, key }) => ({ name, digest: digestOf(key) }));
  }

  /** The name of the key in an Authorization header, or '' on a service without keys. */
  ownerOf(authorization: string | undefined): string {
    if (this.keys.length === 0) return '';
    const given = /^Bearer +(\S+)$/i.exec(authorization ?? '')?.[1];
    if (given === undefined) throw refusal(401, 'Send an API key, as "Authorization: Bearer KEY".');
    // Digests have one length and all are compared, so the time taken says nothing about any key.
    const digest = digestOf(given);
    const [match] = this.keys.filter((key) => timingSafeEqual(key.digest, digest));
    if (!match) throw refusal(401, 'This API key is not known. Send the key alone, without its name.');
    return match.name;
  }
}
