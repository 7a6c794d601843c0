import { type Cursor, giveUp } from './cursor.ts';
import { Integers } from './lists.ts';

const FIRST_BITS: number = 6;
/** The table is never more than half full, so only bad luck makes a longer search. */
const MOST_PROBES: number = 256;

/** Numbers the strings of one JSON text, and finds them again without making a string of them. */
export class Words {
  /** By word: where it starts and ends, and its hash. */
  private readonly entries: Integers = new Integers();
  /** A word's number plus 1, or 0. */
  private slots: Int32Array = new Int32Array(2 ** FIRST_BITS);
  private shift: number = 32 - FIRST_BITS;
  count: number = 0;

  /** Reads a string, which must be new. */
  add(cursor: Cursor): void {
    const { entries } = this;
    cursor.string();
    const slot = this.slotOf(cursor);
    if (this.slots[slot] !== 0) giveUp();
    entries.push(cursor.from);
    entries.push(cursor.to);
    entries.push(cursor.hash);
    this.slots[slot] = ++this.count;
    if (2 * this.count > this.slots.length) this.grow();
  }

  /** Reads a string, which must be known, and returns its number. */
  find(cursor: Cursor): number {
    cursor.string();
    return (this.slots[this.slotOf(cursor)] || giveUp()) - 1;
  }

  private slotOf({ bytes, from, to, hash }: Cursor): number {
    const { slots } = this;
    const entries = this.entries.items;
    for (let probes = 0; probes < MOST_PROBES; probes++) {
      const slot = ((hash >>> this.shift) + probes) & (slots.length - 1);
      const entry = 3 * slots[slot] - 3;
      if (entry < 0) return slot;
      if (entries[entry + 2] !== hash || entries[entry + 1] - entries[entry] !== to - from) continue;
      let at = from;
      for (let own = entries[entry]; at < to && bytes[at] === bytes[own]; own++) at++;
      if (at === to) return slot;
    }
    return giveUp();
  }

  private grow(): void {
    const slots = new Int32Array(2 * this.slots.length);
    this.slots = slots;
    this.shift--;
    for (let word = 0; word < this.count; word++) {
      let slot = this.entries.items[3 * word + 2] >>> this.shift;
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = word + 1;
    }
  }
}
