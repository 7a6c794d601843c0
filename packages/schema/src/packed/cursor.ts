import { decimalAt, POINT, ZERO } from './decimal.ts';

export const QUOTE: number = 0x22;
export const OPEN_LIST: number = 0x5b;
export const OPEN_OBJECT: number = 0x7b;
export const CLOSE_LIST: number = 0x5d;
export const CLOSE_OBJECT: number = 0x7d;
export const COMMA: number = 0x2c;
export const COLON: number = 0x3a;
const BACKSLASH: number = 0x5c;
const MINUS: number = 0x2d;
const PLUS: number = 0x2b;
const LETTER_E: number = 0x65;
/** A number of fewer digits does not overflow. */
const FINITE_DIGITS: number = 300;
const NULL: readonly number[] = [0x6e, 0x75, 0x6c, 0x6c];

/** Nobody can choose names that share a hash. */
const SEED: number = (Math.random() * 2 ** 32) | 0;
const decoder: InstanceType<typeof TextDecoder> = new TextDecoder();

/** The text may be wrong, or only unusual. It takes the full reader to tell. */
export const NOT_PLAIN: Error = new Error('The text is not plain.');

export function giveUp(): never {
  throw NOT_PLAIN;
}

/** There must be one. */
function endOfDigits(bytes: Uint8Array, from: number): number {
  let at = from;
  while (bytes[at] >= ZERO && bytes[at] <= ZERO + 9) at++;
  return at > from ? at : giveUp();
}

/** Reads JSON from its bytes, and builds nothing. Strings must be ASCII without escapes, and numbers finite. Throws NOT_PLAIN. */
export class Cursor {
  /** Of the last string, without its quotes. */
  from: number = 0;
  to: number = 0;
  hash: number = 0;
  /** How many more numbers may take the slow way, as very long or very small ones do. */
  patience: number = Infinity;

  constructor(
    readonly bytes: Uint8Array,
    public at: number = 0,
  ) {}

  /** The next byte that is no white space; -1 at the end. */
  peek(): number {
    const { bytes } = this;
    for (; this.at < bytes.length; this.at++) {
      const byte = bytes[this.at];
      if (byte > 0x20 || (byte !== 0x20 && byte !== 0x0a && byte !== 0x0d && byte !== 0x09)) return byte;
    }
    return -1;
  }

  expect(byte: number): void {
    if (this.bytes[this.at] !== byte && this.peek() !== byte) giveUp();
    this.at++;
  }

  /** Opens a list or an object. False if it is empty, and so closed again. */
  enter(opener: number): boolean {
    this.expect(opener);
    // Both closers come two places after their openers.
    if (this.peek() !== opener + 2) return true;
    this.at++;
    return false;
  }

  /** After a member: true if another follows. */
  goesOn(closer: number): boolean {
    const byte = this.peek();
    this.at++;
    return byte === COMMA || (byte !== closer && giveUp());
  }

  string(): void {
    const { bytes } = this;
    this.expect(QUOTE);
    let at = this.at;
    let hash = SEED;
    this.from = at;
    for (let byte = bytes[at]; byte !== QUOTE; byte = bytes[++at]) {
      if (!(byte >= 0x20 && byte < 0x80) || byte === BACKSLASH) giveUp();
      hash = Math.imul(hash ^ (hash >>> 15) ^ byte, 0x9e3779b1);
    }
    this.to = at;
    this.hash = hash;
    this.at = at + 1;
  }

  acceptNull(): boolean {
    if (this.peek() !== NULL[0]) return false;
    for (let k = 0; k < NULL.length; k++) if (this.bytes[this.at++] !== NULL[k]) giveUp();
    return true;
  }

  /** Never -0, which JSON.stringify would not have kept either. */
  number(): number {
    const isNegative = this.peek() === MINUS;
    const first = isNegative ? this.at + 1 : this.at;
    const point = this.passDigits(first);
    const end = this.at;
    const exponent = (point < end ? point + 1 - end : 0) + this.exponent();
    let size = decimalAt(this.bytes, first, end, exponent);
    if (Number.isNaN(size)) size = this.patience-- > 0 ? Number(this.text(first, this.at)) : giveUp();
    if (size === Infinity) giveUp();
    return isNegative ? 0 - size : size;
  }

  /** As `number`, for one whose value is not wanted. */
  passNumber(): void {
    const from = this.at;
    this.passDigits(this.peek() === MINUS ? this.at + 1 : this.at);
    if (this.exponent() + this.at - from < FINITE_DIGITS) return;
    this.at = from;
    this.number();
  }

  /** Passes over any value, as far as its brackets and quotes tell. That does not show it to be JSON. */
  skip(): void {
    const { bytes } = this;
    let at = this.at;
    for (let depth = 0; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) {
        for (at++; at < bytes.length && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
      } else if (byte === OPEN_LIST || byte === OPEN_OBJECT) depth++;
      else if (byte === COMMA ? depth === 0 : (byte === CLOSE_LIST || byte === CLOSE_OBJECT) && depth-- === 0) break;
    }
    this.at = at;
  }

  text(from: number, to: number): string {
    return decoder.decode(this.bytes.subarray(from, to));
  }

  /** Up to the exponent. Returns where the whole part ends. */
  private passDigits(first: number): number {
    const { bytes } = this;
    const point = endOfDigits(bytes, first);
    if (bytes[first] === ZERO && point > first + 1) giveUp();
    this.at = bytes[point] === POINT ? endOfDigits(bytes, point + 1) : point;
    return point;
  }

  /** 0 if there is none. */
  private exponent(): number {
    const { bytes } = this;
    if ((bytes[this.at] | 0x20) !== LETTER_E) return 0;
    const sign = bytes[++this.at];
    if (sign === MINUS || sign === PLUS) this.at++;
    let size = 0;
    for (const end = endOfDigits(bytes, this.at); this.at < end; this.at++) size = 10 * size + (bytes[this.at] - ZERO);
    return sign === MINUS ? 0 - size : size;
  }
}
