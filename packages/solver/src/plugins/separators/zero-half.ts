import { OFF_BOUND, SLACK_AN_ENTRY } from '../../numerics/tolerances/cuts.ts';
import type { CutSink, Separator, SeparatorView } from '../../search/contracts/separator.ts';
import { type Rounding, roundingOf } from '../kit/rounding/rounding.ts';

const MOST_ROWS = 2000;
const MOST_CUTS = 100;
const ELIMINATION_WORK = 4e6;
const ROUNDING_WORK = 3e6;
/** A sum whose slack and odd columns weigh this much gives no cut worth having; at 1 it gives none. */
const HEAVIEST = 0.9;

/** Sums of rows modulo 2. Each has a bit for each column with an odd coefficient, and then one for each row that is in it. */
class Parities {
  work: number = 0;
  readonly oddSide: Uint8Array;
  private readonly words: number;
  private readonly bits: Int32Array;

  /** Each sum starts as its own row, with no columns. */
  constructor(
    private readonly count: number,
    private readonly columnCount: number,
  ) {
    this.words = (columnCount + count + 31) >> 5;
    this.bits = new Int32Array(this.words * count);
    this.oddSide = new Uint8Array(count);
    for (let sum = 0; sum < count; sum++) this.set(sum, columnCount + sum);
  }

  set(sum: number, bit: number): void {
    this.bits[sum * this.words + (bit >> 5)] |= 1 << bit;
  }

  /** Takes each column in turn out of all sums but the first that has it and has not served for another. */
  eliminate(): void {
    const { count, words, bits, oddSide } = this;
    const isPivot = new Uint8Array(count);
    for (let bit = 0; bit < this.columnCount && this.work < ELIMINATION_WORK; bit++) {
      const [word, mask] = [bit >> 5, 1 << bit];
      let pivot = 0;
      while (pivot < count && (isPivot[pivot] || !(bits[pivot * words + word] & mask))) pivot++;
      this.work += pivot;
      if (pivot === count) continue;
      isPivot[pivot] = 1;
      this.work += count;
      for (let sum = 0; sum < count; sum++) {
        if (sum === pivot || !(bits[sum * words + word] & mask)) continue;
        for (let at = 0; at < words; at++) bits[sum * words + at] ^= bits[pivot * words + at];
        oddSide[sum] ^= oddSide[pivot];
        this.work += words;
      }
    }
  }

  bitsOf(sum: number): number[] {
    const found: number[] = [];
    for (let word = 0; word < this.words; word++)
      for (let rest = this.bits[sum * this.words + word]; rest !== 0; rest &= rest - 1)
        found.push(32 * word + 31 - Math.clz32(rest & -rest));
    this.work += this.words + 6 * found.length;
    return found;
  }
}

/**
 * Half of a sum of whole rows with even coefficients and an odd side can be rounded down. Gaussian elimination modulo 2 finds
 * sums that are nearly tight and nearly even (Koster, Zymolka and Kutschka). Each column is measured from its nearer bound.
 */
class ZeroHalf implements Separator {
  readonly inTree: boolean = false;
  private readonly rounding: Rounding;
  /** By column; -1 between calls. */
  private readonly bitOf: Int32Array;
  private x: Float64Array = new Float64Array(0);

  constructor(private readonly view: SeparatorView) {
    this.rounding = roundingOf(view);
    this.bitOf = new Int32Array(view.problem.cost.length).fill(-1);
  }

  separate(x: Float64Array, sink: CutSink): void {
    const { view, rounding } = this;
    const { table, rowSum } = rounding;
    if (!rounding.prepare(x)) return;
    this.x = x;
    const sums = this.oddSums(this.tightRows());
    const workLimit = view.otherWork + ROUNDING_WORK + 20 * table.entries;
    for (const rows of sums.slice(0, MOST_CUTS)) {
      if (view.otherWork > workLimit) return;
      rowSum.clear();
      for (const row of rows) rowSum.add(row, table.isCapped(row) ? 0.5 : -0.5);
      rounding.separate(1, sink, 40 + view.problem.cost.length / 4);
    }
  }

  private boundOf(column: number): number {
    const { lower, upper } = this.rounding.box;
    return upper[column] - this.x[column] < this.x[column] - lower[column] ? upper[column] : lower[column];
  }

  private distanceOf(column: number): number {
    return Math.abs(this.x[column] - this.boundOf(column));
  }

  /** The table's entry is odd, and its column off its bound. */
  private isLoose(at: number): boolean {
    const { index, value } = this.rounding.table;
    return (value[at] & 1) === 1 && this.distanceOf(index[at]) > OFF_BOUND;
  }

  /** The tightest and shortest first, as they become the pivots. Chance gives other sums in the next round. */
  private tightRows(): number[] {
    const { view } = this;
    const { table } = this.rounding;
    const ranked: { row: number; rank: number }[] = [];
    for (let row = 0; row < table.count; row++) {
      if (!table.whole[row] || table.slackOf(row) > 0.5) continue;
      let at = table.start[row];
      while (at < table.start[row + 1] && !this.isLoose(at)) at++;
      view.otherWork += 6 * (at - table.start[row]) + 10;
      if (at < table.start[row + 1])
        ranked.push({
          row,
          rank: table.slackOf(row) + SLACK_AN_ENTRY * table.lengthOf(row) * (1 + view.random.next()),
        });
    }
    ranked.sort((a, b) => a.rank - b.rank);
    return ranked.slice(0, MOST_ROWS).map(({ row }) => row);
  }

  /** Gives the loose columns of the rows their bits, the furthest from its bound first. */
  private numberColumns(rows: readonly number[]): number[] {
    const { view, bitOf } = this;
    const { start, index } = this.rounding.table;
    const ranked: { column: number; rank: number }[] = [];
    for (const row of rows) {
      for (let at = start[row]; at < start[row + 1]; at++) {
        const column = index[at];
        if (bitOf[column] < 0 && this.isLoose(at))
          bitOf[column] = ranked.push({ column, rank: this.distanceOf(column) * (1 + 0.01 * view.random.next()) });
      }
      view.otherWork += 12 * (start[row + 1] - start[row]);
    }
    const columns = ranked.sort((a, b) => b.rank - a.rank).map(({ column }) => column);
    for (const [bit, column] of columns.entries()) bitOf[column] = bit;
    return columns;
  }

  /** The sets of rows that promise a cut, the best first. */
  private oddSums(rows: readonly number[]): number[][] {
    const { table } = this.rounding;
    const { start, index, value } = table;
    const columns = this.numberColumns(rows);
    const parities = new Parities(rows.length, columns.length);
    rows.forEach((row, sum) => {
      parities.oddSide[sum] = (table.isCapped(row) ? table.upper[row] : table.lower[row]) & 1;
      for (let at = start[row]; at < start[row + 1]; at++) {
        if (!(value[at] & 1)) continue;
        parities.oddSide[sum] ^= this.boundOf(index[at]) & 1;
        if (this.bitOf[index[at]] >= 0) parities.set(sum, this.bitOf[index[at]]);
      }
    });
    for (const column of columns) this.bitOf[column] = -1;
    parities.eliminate();
    const weights = [...columns.map((column) => this.distanceOf(column)), ...rows.map((row) => table.slackOf(row))];
    const found: { members: number[]; score: number }[] = [];
    for (let sum = 0; sum < rows.length; sum++) {
      if (!parities.oddSide[sum]) continue;
      const bits = parities.bitsOf(sum);
      const weight = bits.reduce((total, bit) => total + weights[bit], 0);
      if (weight >= HEAVIEST) continue;
      const members = bits.filter((bit) => bit >= columns.length).map((bit) => rows[bit - columns.length]);
      const entries = members.reduce((total, row) => total + table.lengthOf(row), 0);
      found.push({ members, score: (1 - weight) / Math.sqrt(entries) });
    }
    this.view.otherWork += parities.work;
    return found.sort((a, b) => b.score - a.score).map(({ members }) => members);
  }
}

export function zeroHalfSeparator(view: SeparatorView): Separator | undefined {
  return view.integers.length < 3 ? undefined : new ZeroHalf(view);
}
