import { Fault, placed } from '../text/fault.ts';

/** Far more than any model may nest, and little enough to cost no memory. */
const MAX_DEPTH: number = 10_000;
/** No model has more than one list or object in this many characters; `[0,0],` comes closest. */
const MIN_CHARACTERS_PER_BRACKET: number = 5;
const BRACKET_ALLOWANCE: number = 100_000;
/** More keys than this are sorted, and not compared in pairs. */
const FEW_KEYS: number = 24;

/** 52 bits, so that a million different keys almost never meet. */
function hashOf(text: string, from: number, to: number): number {
  let [high, low] = [0x2545f491, 0x1b873593];
  for (let at = from; at < to; at++) {
    const code = text.charCodeAt(at);
    high = Math.imul(high ^ (high >>> 15) ^ code, 0x9e3779b1);
    low = Math.imul(low ^ (low >>> 13) ^ code, 0x85ebca6b);
  }
  return (high >>> 12) * 2 ** 32 + (low >>> 0);
}

const ESCAPE: RegExp = /\\(?:u([\da-fA-F]{4})|(.))/gs;
const CONTROLS: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

/** A key with escapes is hashed as what it spells. A wrong escape is for JSON.parse to refuse. */
function hashOfEscaped(spelling: string): number {
  const key = spelling.replace(ESCAPE, (_, code: string | undefined, char: string) =>
    code ? String.fromCharCode(Number.parseInt(code, 16)) : (CONTROLS[char] ?? char),
  );
  return hashOf(key, 0, key.length);
}

/** The hashes of the keys of the objects that are open. */
class KeyStack {
  size: number = 0;
  private hashes: Float64Array = new Float64Array(64);

  push(hash: number): void {
    if (this.size === this.hashes.length) {
      const grown = new Float64Array(2 * this.size);
      grown.set(this.hashes);
      this.hashes = grown;
    }
    this.hashes[this.size++] = hash;
  }

  /** Drops the keys from `first` on. True if two of them were equal. */
  popFrom(first: number): boolean {
    const { hashes, size } = this;
    const reach = size - first > FEW_KEYS ? 1 : FEW_KEYS;
    if (reach === 1) hashes.subarray(first, size).sort();
    this.size = first;
    for (let at = first + 1; at < size; at++)
      for (let other = Math.max(first, at - reach); other < at; other++) if (hashes[other] === hashes[at]) return true;
    return false;
  }
}

/**
 * False if no object of a JSON text has a key twice. It also refuses `[[[[` and `[{},{},` by the megabyte, on which JSON.parse would
 * run out of memory and take the process with it.
 */
export function mayRepeatKeys(text: string): boolean {
  const keys = new KeyStack();
  /** For each open bracket, where its keys start. */
  const open: number[] = [];
  let bracketsLeft = text.length / MIN_CHARACTERS_PER_BRACKET + BRACKET_ALLOWANCE;
  let repeats = false;
  // The last string's contents. Each is hashed once at most, however many colons follow.
  let [from, to, isEscaped] = [0, 0, false];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 34) {
      from = at + 1;
      isEscaped = false;
      for (at++; at < text.length && text.charCodeAt(at) !== 34; at++)
        if (text.charCodeAt(at) === 92) {
          isEscaped = true;
          at++;
        }
      to = at;
    } else if (code === 58 && from > 0) {
      keys.push(isEscaped ? hashOfEscaped(text.slice(from, to)) : hashOf(text, from, to));
      from = 0;
    } else if (code === 93 || code === 125) {
      if (keys.popFrom(open.pop() ?? 0)) repeats = true;
    } else if (code === 91 || code === 123) {
      if (open.push(keys.size) > MAX_DEPTH)
        throw placed(text, [new Fault(at, `The nesting is deeper than the limit of ${MAX_DEPTH}.`)]);
      if (--bracketsLeft < 0)
        throw placed(text, [new Fault(at, 'The JSON has too many empty or tiny lists and objects to be a model.')]);
    }
  }
  return repeats;
}
