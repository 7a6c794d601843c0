import { type Int, withBytes, withIntegers } from './arrays.ts';
import type { SparseVector } from './sparse-vector.ts';

/** Of fewer places than this, all are visited about as fast as a few. */
const FEWEST_PLACES = 1000;
/** A listed place costs several times what it does in a pass over all. */
const LONGEST_SHARE = 1 / 6;

/** The places of some arrays that may have changed since it was cleared. Past a share of them, it only says that any may have. */
export class Journal {
  isWhole: boolean = true;
  places: Int32Array = new Int32Array(0);
  count: Int = 0;
  private isListed: Uint8Array = new Uint8Array(0);
  private longest: Int = 0;

  note(place: number): void {
    if (this.isWhole || this.isListed[place] === 1) return;
    if (this.count === this.longest) {
      this.isWhole = true;
      return;
    }
    this.isListed[place] = 1;
    this.places[this.count++] = place;
  }

  noteEntries({ index, count }: SparseVector): void {
    if (count > this.longest) this.isWhole = true;
    for (let k = 0; k < count && !this.isWhole; k++) this.note(index[k]);
  }

  noteAllOf(other: Journal): void {
    this.isWhole ||= other.isWhole;
    for (let k = 0; k < other.count && !this.isWhole; k++) this.note(other.places[k]);
  }

  /** Starts anew, for arrays of that length. */
  clear(length: number): void {
    for (let k = 0; k < this.count; k++) this.isListed[this.places[k]] = 0;
    this.count = 0;
    this.isWhole = length < FEWEST_PLACES;
    if (this.isWhole) return;
    this.longest = (LONGEST_SHARE * length) | 0;
    this.isListed = withBytes(this.isListed, length);
    this.places = withIntegers(this.places, this.longest);
  }

  /** How many of that many places a pass must visit. */
  sizeWithin(length: Int): Int {
    return this.isWhole ? length : this.count;
  }
}
