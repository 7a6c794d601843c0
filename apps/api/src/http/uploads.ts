import type { IncomingMessage, ServerResponse } from 'node:http';
import { type Limits, MEGABYTE } from '../limits.ts';
import { overLimit, type Refusal, refusal, tooLarge } from './refusal.ts';

const FIRST_CAPACITY: number = 65_536;

export interface Upload {
  owner: string;
  request: IncomingMessage;
  response: ServerResponse;
  signal: AbortSignal;
}

/** Whether the body claims to be gzip. Refuses any other encoding. */
function isDeclaredGzip({ headers }: IncomingMessage): boolean {
  const encoding = headers['content-encoding']?.trim().toLowerCase() || 'identity';
  if (encoding === 'identity') return false;
  if (encoding === 'gzip' || encoding === 'x-gzip') return true;
  throw refusal(415, 'The only Content-Encoding is gzip. Use that, or none.', '/headers/content-encoding');
}

/** Receives request bodies, within the limits on their size, their speed and their sum. */
export class Uploads {
  private readonly heldByOwner: Map<string, number> = new Map();

  constructor(
    private readonly maxBodyMb: number,
    private readonly limits: Limits,
  ) {}

  /** Hands `use` the body as it was sent, in memory of its own that can be moved to a thread. */
  async withBody<Result>(upload: Upload, use: (body: Uint8Array) => Promise<Result>): Promise<Result> {
    const gzip = isDeclaredGzip(upload.request);
    const declared = Number(upload.request.headers['content-length'] ?? FIRST_CAPACITY);
    if ('content-length' in upload.request.headers && declared > this.maxBodyMb * MEGABYTE) {
      throw tooLarge(this.maxBodyMb);
    }
    upload.signal.throwIfAborted();
    if (/100-continue/i.test(upload.request.headers.expect ?? '')) upload.response.writeContinue();
    const body = await this.receive(upload, declared);
    const { length } = body;
    try {
      if (gzip && !(body[0] === 0x1f && body[1] === 0x8b)) {
        throw refusal(400, 'Content-Encoding says gzip, but the body is not. Compress it, or drop the header.');
      }
      return await use(body);
    } finally {
      this.hold(upload.owner, -length);
    }
  }

  private receive({ owner, request, signal }: Upload, capacity: number): Promise<Uint8Array> {
    // Pages of this buffer that nothing is written to cost no memory.
    let buffer = Buffer.allocUnsafeSlow(capacity);
    let length = 0;
    let lengthAtLastLook = 0;

    return new Promise((resolve, reject) => {
      const finish = (refused?: Refusal): void => {
        clearInterval(watch);
        request.off('data', append).off('end', finish);
        signal.removeEventListener('abort', abandon);
        if (refused) {
          this.hold(owner, -length);
          reject(refused);
        } else resolve(buffer.subarray(0, length));
        buffer = Buffer.alloc(0);
      };
      const append = (chunk: Buffer): void => {
        const at = length;
        length += chunk.length;
        const held = this.hold(owner, chunk.length);
        if (length > this.maxBodyMb * MEGABYTE) finish(tooLarge(this.maxBodyMb));
        else if (held > this.limits.heldBytes) finish(this.tooMuchAtOnce());
        else {
          if (length > buffer.length) buffer = grown(buffer, at, 2 * length);
          chunk.copy(buffer, at);
        }
      };
      const abandon = (): void => finish(signal.reason);
      const watch = setInterval(() => {
        if (length - lengthAtLastLook < this.limits.uploadBytes) finish(this.tooSlow());
        lengthAtLastLook = length;
      }, this.limits.uploadMs);
      request.on('data', append).on('end', finish);
      signal.addEventListener('abort', abandon);
    });
  }

  private hold(owner: string, bytes: number): number {
    const held = (this.heldByOwner.get(owner) ?? 0) + bytes;
    this.heldByOwner.set(owner, held);
    return held;
  }

  private tooMuchAtOnce(): Refusal {
    const cause = `Your concurrent uploads are over the limit of ${this.limits.heldBytes / MEGABYTE} MB together.`;
    return overLimit(429, 'concurrent uploads', `${cause} Send large models one after another.`);
  }

  private tooSlow(): Refusal {
    const pace = `${this.limits.uploadBytes} bytes in ${this.limits.uploadMs / 1000} s`;
    return overLimit(408, 'slow upload', `Slow upload: the body came at less than ${pace}. Send it again.`);
  }
}

function grown(buffer: Buffer, used: number, capacity: number): Buffer<ArrayBuffer> {
  const larger = Buffer.allocUnsafeSlow(capacity);
  buffer.copy(larger, 0, 0, used);
  return larger;
}
