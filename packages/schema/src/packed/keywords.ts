import { type Cursor, giveUp, QUOTE } from './cursor.ts';

const NONE: number = -1;

/** A few fixed strings, told apart by their bytes. They make up most of a sparse model, and this is quicker than hashing them. */
export class Keywords {
  /** End to end, each with its closing quote. */
  private readonly bytes: Uint8Array;
  private readonly start: Int32Array;
  /** By first byte the first word, and by word the next that begins alike. */
  private readonly first: Int32Array = new Int32Array(256).fill(NONE);
  private readonly next: Int32Array;

  constructor(words: readonly string[]) {
    this.bytes = new TextEncoder().encode(words.map((word) => `${word}"`).join(''));
    this.start = new Int32Array(words.length + 1);
    this.next = new Int32Array(words.length);
    for (const [k, word] of words.entries()) this.start[k + 1] = this.start[k] + word.length + 1;
    for (let k = words.length - 1; k >= 0; k--) {
      this.next[k] = this.first[this.bytes[this.start[k]]];
      this.first[this.bytes[this.start[k]]] = k;
    }
  }

  /** Reads a string, which must be one of them, and returns its place. */
  find(cursor: Cursor): number {
    const { bytes, start } = this;
    const text = cursor.bytes;
    cursor.expect(QUOTE);
    for (let word = this.first[text[cursor.at]]; word >= 0; word = this.next[word]) {
      const end = start[word + 1];
      let at = cursor.at + 1;
      let own = start[word] + 1;
      for (; own < end && text[at] === bytes[own]; own++) at++;
      if (own < end) continue;
      cursor.at = at;
      return word;
    }
    return giveUp();
  }
}
