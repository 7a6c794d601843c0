import type { LinearRow } from '../../../linalg/row.ts';
import type { SeparatorView } from '../../../search/contracts/separator.ts';

/** The LP's rows in flat arrays, with their activities at one point. */
export class RowTable {
  count: number = 0;
  start: Int32Array = new Int32Array(1);
  index: Int32Array = new Int32Array(0);
  value: Float64Array = new Float64Array(0);
  lower: Float64Array = new Float64Array(0);
  upper: Float64Array = new Float64Array(0);
  activity: Float64Array = new Float64Array(0);
  /** The row's activity and sides are whole at every wanted point. */
  whole: Uint8Array = new Uint8Array(0);
  /** The row holds only in the current node and below it. */
  local: Uint8Array = new Uint8Array(0);
  private readonly view: SeparatorView;

  constructor(view: SeparatorView) {
    this.view = view;
  }

  get entries(): number {
    return this.start[this.count];
  }

  lengthOf(row: number): number {
    return this.start[row + 1] - this.start[row];
  }

  /** The side that holds up the row times a weight of that sign. */
  sideFor(row: number, weight: number): number {
    return weight > 0 ? this.lower[row] : this.upper[row];
  }

  /** True if the upper side is the nearer. */
  isCapped(row: number): boolean {
    return this.upper[row] - this.activity[row] <= this.activity[row] - this.lower[row];
  }

  /** The distance to the nearer side. */
  slackOf(row: number): number {
    return Math.max(0, Math.min(this.upper[row] - this.activity[row], this.activity[row] - this.lower[row]));
  }

  /** Takes over the cuts that the LP has now. */
  refresh(x: Float64Array): void {
    const { view } = this;
    const { fixedRows, cuts } = view.relaxation;
    const entriesOf = (rows: readonly LinearRow[]): number => rows.reduce((sum, { index }) => sum + index.length, 0);
    this.count = Math.min(this.count, fixedRows.length);
    const fixedEntries = this.count > 0 ? this.entries : entriesOf(fixedRows);
    this.reserve(fixedRows.length + cuts.length, fixedEntries + entriesOf(cuts));
    while (this.count < fixedRows.length) this.append(fixedRows[this.count], false);
    for (const cut of cuts) this.append(cut, view.depth > 0 && !cut.global);
    const { start, index, value } = this;
    for (let row = 0; row < this.count; row++) {
      let activity = 0;
      for (let at = start[row]; at < start[row + 1]; at++) activity += value[at] * x[index[at]];
      this.activity[row] = activity;
    }
    view.otherWork += 4 * this.entries - 2 * fixedEntries + 4 * this.count;
  }

  private reserve(rows: number, entries: number): void {
    if (rows >= this.start.length) {
      const size = Math.ceil(1.5 * rows) + 8;
      this.start = copiedInto(new Int32Array(size), this.start);
      this.lower = copiedInto(new Float64Array(size), this.lower);
      this.upper = copiedInto(new Float64Array(size), this.upper);
      this.whole = copiedInto(new Uint8Array(size), this.whole);
      this.local = new Uint8Array(size);
      this.activity = new Float64Array(size);
    }
    if (entries > this.index.length) {
      this.index = copiedInto(new Int32Array(2 * entries), this.index);
      this.value = copiedInto(new Float64Array(2 * entries), this.value);
    }
  }

  private append({ index, value, lower, upper }: LinearRow, local: boolean): void {
    const { integer } = this.view.domain;
    const row = this.count++;
    let at = this.start[row];
    let whole = lower === Math.floor(lower) && upper === Math.floor(upper);
    for (let k = 0; k < index.length; k++, at++) {
      this.index[at] = index[k];
      this.value[at] = value[k];
      whole &&= integer[index[k]] === 1 && value[k] === Math.floor(value[k]);
    }
    this.start[row + 1] = at;
    this.lower[row] = lower;
    this.upper[row] = upper;
    this.whole[row] = whole ? 1 : 0;
    this.local[row] = local ? 1 : 0;
  }
}

function copiedInto<T extends Int32Array | Float64Array | Uint8Array>(larger: T, old: T): T {
  larger.set(old);
  return larger;
}
