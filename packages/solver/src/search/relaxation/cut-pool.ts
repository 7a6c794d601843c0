import { withDoubles, withIntegers } from '../../linalg/arrays.ts';
import type { Cut } from './cut.ts';
import type { Relaxation } from './relaxation.ts';

/** Entries in all, so that the pool's memory and the cost of a scan are bounded. */
const MOST_ENTRIES = 400_000;
/** A cut leaves after this many scans in which it was slack. */
const MOST_IDLE_SCANS = 200;
const SCANS_BETWEEN_PURGES = 50;

/** The same for copies of a cut, and seldom for two others. */
function fingerprintOf({ index, value, lower, upper }: Cut): number {
  let print = upper < Infinity ? upper : lower;
  for (let k = 0; k < index.length; k++) print += value[k] / (index[k] + Math.PI);
  return print;
}

/** Cuts that hold in the whole tree, kept for nodes whose LP lacks them. */
export class CutPool {
  readonly cuts: Cut[] = [];
  /** The cuts again, one after another, as a scan reads them several times as fast that way. */
  private start: Int32Array = new Int32Array(1);
  private index: Int32Array = new Int32Array(0);
  private value: Float64Array = new Float64Array(0);
  private upper: Float64Array = new Float64Array(0);
  private lastUse: Int32Array = new Int32Array(0);
  private scans: number = 0;
  /** Only once another search has sent cuts. */
  private fingerprints: Set<number> | undefined = undefined;

  get entries(): number {
    return this.start[this.cuts.length];
  }

  add(cut: Cut): void {
    cut.global = true;
    if (this.entries + cut.index.length > MOST_ENTRIES) return;
    this.append(cut, this.scans);
    this.fingerprints?.add(fingerprintOf(cut));
  }

  /** Adds a cut of another search, unless it is a copy of one that is here. */
  adopt(cut: Cut): void {
    this.fingerprints ??= new Set(this.cuts.map(fingerprintOf));
    if (!this.fingerprints.has(fingerprintOf(cut))) this.add(cut);
  }

  /** Collects the cuts that the LP lacks and x violates by more than the tolerance. */
  separate(x: Float64Array, tolerance: number, lp: Pick<Relaxation, 'has'>, found: Cut[]): void {
    const { cuts, start, index, value, upper, lastUse } = this;
    const scan = ++this.scans;
    for (let k = 0, at = 0; k < cuts.length; k++) {
      let excess = -upper[k];
      for (const end = start[k + 1]; at < end; at++) excess += value[at] * x[index[at]];
      if (excess < -tolerance) continue;
      lastUse[k] = scan;
      if (excess > tolerance && !lp.has(cuts[k])) found.push(cuts[k]);
    }
    if (scan % SCANS_BETWEEN_PURGES === 0) this.purge();
  }

  private purge(): void {
    const old = this.cuts.splice(0);
    for (let k = 0; k < old.length; k++)
      if (this.scans - this.lastUse[k] <= MOST_IDLE_SCANS) this.append(old[k], this.lastUse[k]);
      else this.fingerprints?.delete(fingerprintOf(old[k]));
  }

  private append(cut: Cut, lastUse: number): void {
    const first = this.entries;
    const end = first + cut.index.length;
    const k = this.cuts.push(cut) - 1;
    this.start = withIntegers(this.start, k + 2);
    this.upper = withDoubles(this.upper, k + 1);
    this.lastUse = withIntegers(this.lastUse, k + 1);
    this.index = withIntegers(this.index, end);
    this.value = withDoubles(this.value, end);
    this.start[k + 1] = end;
    this.upper[k] = cut.upper;
    this.lastUse[k] = lastUse;
    this.index.set(cut.index, first);
    this.value.set(cut.value, first);
  }
}
