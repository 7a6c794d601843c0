import { constants } from 'node:buffer';
import { gunzipSync } from 'node:zlib';
import { InputError } from '@tightbound/schema';

export interface ReadOptions {
  /** The most bytes that a file may hold after decompression. */
  maxBytes?: number;
}

/** The file is larger than `maxBytes`. */
export class TooLargeError extends InputError {
  constructor(maxBytes: number) {
    super([{ message: `The file holds more than ${maxBytes} bytes after decompression, which is the limit.` }]);
  }
}

const GZIP: number[] = [0x1f, 0x8b];
const OTHER_ARCHIVES: Record<string, number[]> = {
  zip: [0x50, 0x4b, 0x03, 0x04],
  bzip2: [0x42, 0x5a, 0x68, 0x39, 0x31, 0x41, 0x59],
  xz: [0xfd, 0x37, 0x7a, 0x58, 0x5a],
  zstd: [0x28, 0xb5, 0x2f, 0xfd],
  '7z': [0x37, 0x7a, 0xbc, 0xaf],
};

export function startsWith(bytes: Uint8Array, prefix: number[]): boolean {
  return prefix.every((byte, index) => bytes[index] === byte);
}

function gunzip(bytes: Uint8Array, maxBytes: number): Uint8Array {
  try {
    return gunzipSync(bytes, { maxOutputLength: maxBytes });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ERR_BUFFER_TOO_LARGE') throw new TooLargeError(maxBytes);
    const fault = code === 'Z_BUF_ERROR' ? 'is cut off' : `is damaged (${message})`;
    throw new InputError([{ message: `The gzip data ${fault}. Copy or compress the file again.` }]);
  }
}

/** The bytes of a file that may be gzipped. */
export function unpack(packed: Uint8Array, options: ReadOptions): Uint8Array {
  const maxBytes = Math.floor(Math.min(options.maxBytes ?? Infinity, constants.MAX_STRING_LENGTH));
  let bytes = packed;
  // Twice, for a .gz file that was sent with Content-Encoding: gzip.
  for (let layer = 0; layer < 2 && startsWith(bytes, GZIP); layer++) bytes = gunzip(bytes, maxBytes);
  if (bytes.length > maxBytes) throw new TooLargeError(maxBytes);

  for (const [kind, signature] of Object.entries(OTHER_ARCHIVES)) {
    if (startsWith(bytes, signature)) {
      throw new InputError([
        { message: `This is a ${kind} archive. Unpack it first, or compress the file with gzip.` },
      ]);
    }
  }
  return bytes;
}
