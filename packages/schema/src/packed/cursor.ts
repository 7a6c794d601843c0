import { EXACT_DIGITS, nearestDouble } from './decimal.ts';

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
const POINT: number = 0x2e;
const ZERO: number = 0x30;
const LETTER_E: number = 0x65;
const NULL: readonly number[] = [0x6e, 0x75, 0x6c, 0x6c];

/** Nobody can choose names that share a hash. */
const SEED: number = (Math.random() * 2 ** 32) | 0;
const decoder: InstanceType<typeof TextDecoder> = new TextDecoder();

/** The text may be wrong, or only unusual. It takes the full reader to tell. */
export const NOT_PLAIN: Error = new Error('The text is not plain.');

export function giveUp(): never {
  throw NOT_PLAIN;
}

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

/** Reads JSON from its bytes, and builds nothing. Strings must be ASCII without escapes, and numbers finite. Throws NOT_PLAIN. */
export class Cursor {
  /** Of the last string, without its quotes. */
  from: number = 0;
  to: number = 0;
  hash: number = 0;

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
    if (this.peek() !== byte) giveUp();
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
    const { bytes } = this;
    const isNegative = this.peek() === MINUS;
    const first = isNegative ? this.at + 1 : this.at;
    if (!isDigit(bytes[first]) || (bytes[first] === ZERO && isDigit(bytes[first + 1]))) giveUp();
    let at = first;
    let head = 0;
    let tail = 0;
    let digits = 0;
    let point = -1;
    for (; ; at++) {
      const byte = bytes[at];
      if (isDigit(byte)) {
        if (digits < EXACT_DIGITS) head = 10 * head + (byte - ZERO);
        else tail = 10 * tail + (byte - ZERO);
        if (head > 0) digits++;
      } else if (byte === POINT && point < 0 && isDigit(bytes[at + 1])) point = at;
      else break;
    }
    this.at = at;
    const exponent = (point < 0 ? 0 : point + 1 - at) + ((bytes[at] | 0x20) === LETTER_E ? this.exponent() : 0);
    let size = nearestDouble(head, tail, Math.max(0, digits - EXACT_DIGITS), exponent);
    if (Number.isNaN(size)) size = Number(this.text(first, this.at));
    if (size === Infinity) giveUp();
    return isNegative ? 0 - size : size;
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

  private exponent(): number {
    const { bytes } = this;
    const sign = bytes[++this.at];
    if (sign === MINUS || sign === PLUS) this.at++;
    if (!isDigit(bytes[this.at])) giveUp();
    let size = 0;
    while (isDigit(bytes[this.at])) size = 10 * size + (bytes[this.at++] - ZERO);
    return sign === MINUS ? 0 - size : size;
  }
}
