import { SOLVE_DROP } from '../../numerics/tolerances/linear-algebra.ts';
import { type Int, withDoubles, withIntegers } from '../arrays.ts';
import { AT_LOWER, BASIC } from '../basis.ts';
import type { Matrix } from '../matrix.ts';
import { subtractPair } from '../pairs.ts';
import { SparseVector } from '../sparse-vector.ts';
import { Elimination } from './elimination.ts';
import { FillForecast } from './fill-forecast.ts';
import { OutsideRows } from './outside-rows.ts';
import { PackedVectors } from './packed-vectors.ts';

/** A kernel takes at most this many updates, and one more for each 32 of its rows: a large one is dear to factorise. */
const MOST_UPDATES = 250;

/**
 * The inverse of a basis of [A, -I], whose variables are the columns and then one slack for each row.
 *
 * Only the kernel is factorised. A row whose slack was basic at that time stays *outside*: its part of a solve is read off the
 * matrix, so that such rows come and go for nothing. Pivot t of the kernel has *slot* t, and L and U are triangular in slots.
 *
 * An update is Forrest and Tomlin's, but only ever appends: the entering variable gets a new slot, with a row transformation
 * and a column of U, and the leaving one's slot gets a zero inverse pivot. If a slack outside leaves, its row joins the kernel
 * by the same step. Undoing updates is therefore a truncation.
 *
 * A solve *sweeps* through the slots in use, at a cost that follows their number. Where it is likely to fill many, it runs *flat*
 * instead, through every entry of the factors: their columns are so short that the branches cost more than the arithmetic.
 */
export class BasisFactor {
  readonly elimination: Elimination;
  /** Counts factorisations, so that a remembered `size` can be told to be out of date. */
  generation: number = 0;
  size: Int = 0;
  /** -1 for a row outside. */
  slotOfRow: Int32Array = new Int32Array(0);
  private slotOfVariable: Int32Array = new Int32Array(0);
  private rowOfSlot: Int32Array = new Int32Array(0);
  private variableOfSlot: Int32Array = new Int32Array(0);
  private inversePivot: Float64Array = new Float64Array(0);
  private rank: Int = 0;
  private mostUpdates: Int = MOST_UPDATES;

  private readonly matrix: Matrix;
  private readonly outside: OutsideRows;
  private readonly lowerRows: PackedVectors = new PackedVectors();
  private readonly upperColumns: PackedVectors = new PackedVectors();
  private readonly transformations: PackedVectors = new PackedVectors();
  /** A bit for each slot whose column of L has entries. */
  private busyColumns: Int32Array = new Int32Array(0);
  /** For each update, the slot that it retired (or -1) and that slot's inverse pivot. */
  private retiredSlot: Int32Array = new Int32Array(0);
  private retiredInverse: Float64Array = new Float64Array(0);
  /** By slot, and all zero between solves: the vector of a BTRAN, and the two of an FTRAN. */
  private scratch: Float64Array = new Float64Array(0);
  private pairs: Float64Array = new Float64Array(0);
  /** The slots that a flat solve filled. */
  private filled: Int32Array = new Int32Array(0);
  private readonly singleForecast: FillForecast = new FillForecast();
  private readonly pairForecast: FillForecast = new FillForecast();
  private readonly transposedForecast: FillForecast = new FillForecast();
  /**
   * A bit for each slot that may be in use in `scratch` or `pairs`, so that a sweep passes over 32 empty slots at a time. A shift takes
   * its count modulo 32, so slot t is bit `1 << t` of word `t >> 5`.
   */
  private marks: Int32Array = new Int32Array(0);
  private readonly unit: SparseVector = new SparseVector();
  private ownWork: number = 0;
  private buildCost: number = 0;
  private updateCost: number = 0;

  constructor(matrix: Matrix) {
    this.matrix = matrix;
    this.elimination = new Elimination(matrix.columnCount);
    this.outside = new OutsideRows(matrix);
    this.reserveRows(0);
  }

  get work(): number {
    return this.ownWork + this.outside.work;
  }

  get updates(): number {
    return this.size - this.rank;
  }

  /** True once the updates have cost as much as starting afresh would. */
  get isWorn(): boolean {
    return this.updates >= this.mostUpdates || this.updateCost > this.buildCost;
  }

  get isHalfWorn(): boolean {
    return 2 * this.updates >= this.mostUpdates || 4 * this.updateCost > this.buildCost;
  }

  /** Factorises the basis. Returns false if it had to be repaired: columns left over are then AT_LOWER, rows BASIC. */
  build(status: Uint8Array): boolean {
    const { elimination, matrix } = this;
    const { columnCount, rowCount } = matrix;
    elimination.run(matrix, status);
    const { rank, lower, upper, pivotRow, pivotColumn, pivotValue } = elimination;
    this.mostUpdates = MOST_UPDATES + (rank >> 5);
    this.retiredSlot = withIntegers(this.retiredSlot, this.mostUpdates + 1);
    this.retiredInverse = withDoubles(this.retiredInverse, this.mostUpdates + 1);
    this.reserveSlots(rank + this.mostUpdates + 1);
    const { slotOfRow, slotOfVariable, rowOfSlot, variableOfSlot, inversePivot } = this;
    slotOfRow.fill(-1, 0, rowCount);
    slotOfVariable.fill(-1, 0, columnCount + rowCount);
    for (let t = 0; t < rank; t++) {
      slotOfRow[pivotRow[t]] = t;
      slotOfVariable[pivotColumn[t]] = t;
      rowOfSlot[t] = pivotRow[t];
      variableOfSlot[t] = pivotColumn[t];
      inversePivot[t] = 1 / pivotValue[t];
    }
    lower.renumber(rank, slotOfRow);
    upper.renumber(rank, slotOfVariable);
    this.lowerRows.transpose(lower, rank);
    this.upperColumns.transpose(upper, rank);
    lower.markNonEmpty(rank, this.busyColumns);
    this.outside.forgetFrom(0);
    this.rank = rank;
    this.size = rank;
    this.generation++;
    const work = elimination.work + 6 * (lower.start[rank] + upper.start[rank]) + columnCount + rowCount;
    this.ownWork += work;
    this.buildCost = 500 + work + matrix.entryCount;
    this.updateCost = 0;
    if (elimination.complete) return true;
    for (let j = 0; j < columnCount; j++) if (status[j] === BASIC && slotOfVariable[j] < 0) status[j] = AT_LOWER;
    for (let i = 0; i < rowCount; i++) if (slotOfRow[i] < 0) status[columnCount + i] = BASIC;
    return false;
  }

  /** Takes note of a new row, whose slack is basic. */
  addRow(row: number): void {
    if (row >= this.slotOfRow.length) this.reserveRows(row + 1);
    this.slotOfRow[row] = -1;
    this.slotOfVariable[this.matrix.columnCount + row] = -1;
  }

  /** Takes note that a row has a new number. */
  moveRow(from: number, to: number): void {
    const columnCount = this.matrix.columnCount;
    const rowSlot = this.slotOfRow[from];
    const slackSlot = this.slotOfVariable[columnCount + from];
    this.slotOfRow[to] = rowSlot;
    this.slotOfVariable[columnCount + to] = slackSlot;
    if (rowSlot >= 0) this.rowOfSlot[rowSlot] = to;
    if (slackSlot >= 0) this.variableOfSlot[slackSlot] = columnCount + to;
  }

  /**
   * FTRAN: solves B out = rhs, where `rhs` is by row and `out`, empty on entry, by variable. Empties `rhs`. For an `entering` column,
   * it keeps what `update` needs.
   */
  ftran(rhs: SparseVector, out: SparseVector, entering: boolean): void {
    this.load(rhs, 0);
    if (this.singleForecast.favoursFlat(5 + rhs.count, this.flatCost)) {
      this.runFlat(entering);
      this.gather(0, out);
      this.clearPairs();
    } else this.sweep(out, this.unit, entering);
    this.singleForecast.note(out.count);
    this.outside.complete(rhs, out, this.slotOfRow);
  }

  /**
   * Solves for an entering column and a second right-hand side in one pass, which costs little more than one solve. Of the second
   * solution, only the entries where the first is not zero can be relied on.
   */
  ftranPair(rhs: SparseVector, out: SparseVector, secondRhs: SparseVector, secondOut: SparseVector): void {
    const { outside, pairForecast, slotOfRow } = this;
    this.load(secondRhs, 1);
    this.load(rhs, 0);
    if (!pairForecast.favoursFlat(20 + secondRhs.count, this.flatCost)) {
      this.sweep(out, secondOut, true);
      pairForecast.note(Math.max(out.count, secondOut.count));
      outside.completePair(rhs, out, secondOut, slotOfRow);
      return;
    }
    this.runFlat(true);
    this.gather(0, out);
    this.gather(1, secondOut);
    pairForecast.note(Math.max(out.count, secondOut.count));
    if (outside.favoursFlat(out)) {
      outside.listEntries(this.variableOfSlot, this.size, slotOfRow, this.rank);
      outside.completeFlat(this.pairs, rhs, out, secondOut, slotOfRow);
    } else outside.completePair(rhs, out, secondOut, slotOfRow);
    this.clearPairs();
  }

  /** Writes a basic variable's row of the inverse into the empty `out`, and keeps what `update` needs should it leave. */
  inverseRow(variable: number, out: SparseVector): void {
    this.unit.add(variable, 1);
    this.btran(this.unit, out);
  }

  /** BTRAN: solves B' out = rhs, where `rhs` is by basic variable and `out`, empty on entry, by row. Empties `rhs`. */
  btran(rhs: SparseVector, out: SparseVector): void {
    this.sweepUpperTransposed(this.loadTransposed(rhs, out));
    this.transformTransposed();
    const forecast = this.transposedForecast;
    if (forecast.favoursFlat(1, this.size + this.lowerRows.start[this.rank])) this.runLowerTransposed(out);
    else this.sweepLowerTransposed(out);
    forecast.note(out.count);
  }

  /** Swaps two variables, after `inverseRow(leaving)` and a solve for the entering column, whose `leaving` entry is `pivot`. */
  update(entering: number, leaving: number, pivot: number): void {
    const { transformations, inversePivot, updates } = this;
    const slot = this.size++;
    this.outside.forgetFrom(slot);
    this.upperColumns.owned = Math.min(this.upperColumns.owned, slot);
    const retired = this.slotOfVariable[leaving];
    // With z = e' inv(U), the new row is z times the old rows, rescaled; or else the outside row less that.
    const weight = retired >= 0 ? 1 / inversePivot[retired] : -1;
    const { start, value } = transformations;
    for (let k = start[updates], end = start[updates + 1]; k < end; k++) value[k] *= weight;
    inversePivot[slot] = 1 / (pivot * weight);
    this.retiredSlot[updates] = retired;
    if (retired >= 0) {
      this.retiredInverse[updates] = inversePivot[retired];
      inversePivot[retired] = 0;
      this.slotOfVariable[leaving] = -1;
      this.rowOfSlot[slot] = -1;
    } else {
      const row = leaving - this.matrix.columnCount;
      this.rowOfSlot[slot] = row;
      this.slotOfRow[row] = slot;
    }
    this.variableOfSlot[slot] = entering;
    this.slotOfVariable[entering] = slot;
    const spikes = this.upperColumns.start;
    this.updateCost += 2 * start[updates + 1] + 2 * (spikes[slot + 1] - spikes[this.rank]) + 12 * updates;
  }

  /** Undoes the updates made since the factor, in this generation, had that size. */
  truncate(size: number): void {
    if (this.size > size) this.updateCost *= ((size - this.rank) / this.updates) ** 2;
    while (this.size > size) {
      const slot = --this.size;
      const retired = this.retiredSlot[this.updates];
      this.slotOfVariable[this.variableOfSlot[slot]] = -1;
      if (retired < 0) {
        this.slotOfRow[this.rowOfSlot[slot]] = -1;
      } else {
        this.inversePivot[retired] = this.retiredInverse[this.updates];
        this.slotOfVariable[this.variableOfSlot[retired]] = retired;
      }
    }
  }

  /** Moves a right-hand side into `scratch`, settling the rows outside on the way. Returns the first slot in use. */
  private loadTransposed(rhs: SparseVector, out: SparseVector): number {
    const { scratch, marks, slotOfVariable } = this;
    const { start, index, value } = this.matrix.rows;
    let first = this.size;
    for (let p = 0; p < rhs.count; p++) {
      const variable = rhs.index[p];
      const amount = rhs.value[variable];
      const own = slotOfVariable[variable];
      if (own >= 0) {
        scratch[own] += amount;
        marks[own >> 5] |= 1 << own;
        if (own < first) first = own;
        continue;
      }
      const row = variable - this.matrix.columnCount;
      out.add(row, -amount);
      for (let k = start[row], end = start[row + 1]; k < end; k++) {
        const slot = slotOfVariable[index[k]];
        if (slot < 0) continue;
        scratch[slot] += amount * value[k];
        marks[slot >> 5] |= 1 << slot;
        if (slot < first) first = slot;
      }
    }
    rhs.clear();
    return first;
  }

  private load(rhs: SparseVector, half: number): void {
    const { index, value, count } = rhs;
    const { slotOfRow, marks, pairs } = this;
    for (let k = 0; k < count; k++) {
      const slot = slotOfRow[index[k]];
      if (slot < 0) continue;
      pairs[2 * slot + half] = value[index[k]];
      marks[slot >> 5] |= 1 << slot;
    }
  }

  private get flatCost(): number {
    const entries = this.elimination.lower.start[this.rank] + this.upperColumns.start[this.size];
    return 2 * this.size + (entries >> 1);
  }

  /** Leaves both solutions in `pairs`. */
  private runFlat(entering: boolean): void {
    const { pairs, inversePivot, upperColumns, size } = this;
    const lower = this.elimination.lower;
    const lowerCount = lower.listOwners(this.rank);
    const { index: lowerIndex, value: lowerValue, owner: lowerOwner } = lower;
    for (let k = 0; k < lowerCount; k++) subtractPair(pairs, lowerIndex[k], lowerValue[k], pairs, lowerOwner[k]);
    this.transform();
    if (entering) this.stageFlatSpike();
    const upperCount = upperColumns.listOwners(size);
    const { index, value, owner } = upperColumns;
    for (let k = upperCount - 1; k >= 0; k--) {
      const t = owner[k];
      subtractPair(pairs, index[k], value[k] * inversePivot[t], pairs, t);
    }
    for (let t = 0; t < size; t++) {
      pairs[2 * t] *= inversePivot[t];
      pairs[2 * t + 1] *= inversePivot[t];
    }
    this.ownWork += lowerCount + upperCount + size;
  }

  /** Writes one half of `pairs` into the empty `out`, by variable. */
  private gather(half: number, out: SparseVector): void {
    const { pairs, filled, variableOfSlot, size } = this;
    const { index, value } = out;
    let count = 0;
    for (let t = 0; t < size; t++) {
      filled[count] = t;
      count += +(Math.abs(pairs[2 * t + half]) > SOLVE_DROP);
    }
    for (let k = 0; k < count; k++) {
      const variable = variableOfSlot[filled[k]];
      index[k] = variable;
      value[variable] = pairs[2 * filled[k] + half];
    }
    out.count = count;
    this.ownWork += size + count;
  }

  private clearPairs(): void {
    this.pairs.fill(0, 0, 2 * this.size);
    this.marks.fill(0, 0, (this.size + 31) >> 5);
  }

  private sweep(out: SparseVector, secondOut: SparseVector, entering: boolean): void {
    this.sweepLower();
    this.transform();
    if (entering) this.stageSpike();
    this.sweepUpper(out, secondOut);
  }

  /** Writes the live slots of the first half of `pairs` as the next column of U, which counts only once an update follows. */
  private stageSpike(): void {
    const { pairs, marks, inversePivot, size, upperColumns } = this;
    let to = upperColumns.start[size];
    upperColumns.reserve(size + 1, to + size);
    const { index, value } = upperColumns;
    for (let word = 0; word << 5 < size; word++) {
      for (let bits = marks[word]; bits !== 0; bits &= bits - 1) {
        const t = lowestSlot(word, bits);
        const entry = pairs[2 * t];
        if (entry === 0 || inversePivot[t] === 0) continue;
        index[to] = t;
        value[to++] = entry;
      }
    }
    upperColumns.start[size + 1] = to;
  }

  private stageFlatSpike(): void {
    const { pairs, inversePivot, size, upperColumns } = this;
    const first = upperColumns.start[size];
    upperColumns.reserve(size + 1, first + size);
    const { index, value } = upperColumns;
    let to = first;
    for (let t = 0; t < size; t++) {
      index[to] = t;
      to += +(Math.abs(pairs[2 * t] * inversePivot[t]) > 0);
    }
    for (let k = first; k < to; k++) value[k] = pairs[2 * index[k]];
    upperColumns.start[size + 1] = to;
    this.ownWork += size;
  }

  private sweepLower(): void {
    const { pairs, marks, busyColumns, rank } = this;
    const { start, index, value } = this.elimination.lower;
    let work = rank >> 4;
    for (let word = 0; word << 5 < rank; word++) {
      for (let ahead = busyColumns[word]; (marks[word] & ahead) !== 0; ) {
        const t = lowestSlot(word, marks[word] & ahead);
        ahead &= -2 << t;
        const end = start[t + 1];
        let k = start[t];
        for (work += 6 + end - k; k < end; k++) {
          const slot = index[k];
          subtractPair(pairs, slot, value[k], pairs, t);
          marks[slot >> 5] |= 1 << slot;
        }
      }
    }
    this.ownWork += work;
  }

  private transform(): void {
    const { pairs, marks, rank, updates } = this;
    const { start, index, value } = this.transformations;
    let k = 0;
    for (let u = 0; u < updates; u++) {
      const t = rank + u;
      let x = pairs[2 * t];
      let y = pairs[2 * t + 1];
      for (const end = start[u + 1]; k < end; k++) {
        const slot = index[k];
        const entry = value[k];
        x += entry * pairs[2 * slot];
        y += entry * pairs[2 * slot + 1];
      }
      pairs[2 * t] = x;
      pairs[2 * t + 1] = y;
      marks[t >> 5] |= (+(x !== 0) | +(y !== 0)) << t;
    }
    this.ownWork += k;
  }

  private sweepUpper(out: SparseVector, secondOut: SparseVector): void {
    const { pairs, marks, inversePivot, variableOfSlot, size } = this;
    const { start, index, value } = this.upperColumns;
    const { index: outIndex, value: outValue } = out;
    const { index: secondIndex, value: secondValue } = secondOut;
    let count = 0;
    let secondCount = 0;
    let work = size >> 3;
    for (let word = (size - 1) >> 5; word >= 0; word--) {
      while (marks[word] !== 0) {
        const t = highestSlot(word, marks[word]);
        marks[word] ^= 1 << t;
        let x = pairs[2 * t] * inversePivot[t];
        let y = pairs[2 * t + 1] * inversePivot[t];
        pairs[2 * t] = 0;
        pairs[2 * t + 1] = 0;
        const variable = variableOfSlot[t];
        if (Math.abs(y) > SOLVE_DROP) {
          secondIndex[secondCount++] = variable;
          secondValue[variable] = y;
        } else y = 0;
        if (Math.abs(x) > SOLVE_DROP) {
          outIndex[count++] = variable;
          outValue[variable] = x;
        } else if (y === 0) continue;
        else x = 0;
        const end = start[t + 1];
        let k = start[t];
        for (work += end - k; k < end; k++) {
          const slot = index[k];
          const entry = value[k];
          pairs[2 * slot] -= entry * x;
          pairs[2 * slot + 1] -= entry * y;
          marks[slot >> 5] |= 1 << slot;
        }
      }
    }
    out.count = count;
    secondOut.count = secondCount;
    this.ownWork += work + 8 * (count + secondCount);
  }

  /** As `sweepLowerTransposed`, but flat. */
  private runLowerTransposed(out: SparseVector): void {
    const { scratch, filled, rowOfSlot, lowerRows, size } = this;
    const entries = lowerRows.listOwners(this.rank);
    const { index, value, owner } = lowerRows;
    for (let k = entries - 1; k >= 0; k--) scratch[index[k]] -= value[k] * scratch[owner[k]];
    let found = 0;
    for (let t = 0; t < size; t++) {
      filled[found] = t;
      found += +(Math.abs(scratch[t]) > SOLVE_DROP) & +(rowOfSlot[t] >= 0);
    }
    const { index: outIndex, value: outValue, count } = out;
    for (let k = 0; k < found; k++) {
      const row = rowOfSlot[filled[k]];
      outIndex[count + k] = row;
      outValue[row] = scratch[filled[k]];
    }
    out.count = count + found;
    scratch.fill(0, 0, size);
    this.marks.fill(0, 0, (size + 31) >> 5);
    this.ownWork += entries + size + found;
  }

  /** Empties `scratch` into `out`, by row. */
  private sweepLowerTransposed(out: SparseVector): void {
    const { scratch, marks, rowOfSlot, rank, size } = this;
    const { start, index, value } = this.lowerRows;
    const { index: outIndex, value: outValue } = out;
    let count = out.count;
    let work = size >> 4;
    for (let word = (size - 1) >> 5; word >= 0; word--) {
      while (marks[word] !== 0) {
        const t = highestSlot(word, marks[word]);
        marks[word] ^= 1 << t;
        const y = scratch[t];
        scratch[t] = 0;
        const row = rowOfSlot[t];
        if (row < 0 || Math.abs(y) <= SOLVE_DROP) continue;
        outIndex[count++] = row;
        outValue[row] = y;
        if (t >= rank) continue;
        const end = start[t + 1];
        let k = start[t];
        for (work += end - k; k < end; k++) {
          const slot = index[k];
          scratch[slot] -= value[k] * y;
          marks[slot >> 5] |= 1 << slot;
        }
      }
    }
    out.count = count;
    this.ownWork += work + 8 * count;
  }

  private transformTransposed(): void {
    const { scratch, marks, rank } = this;
    const { start, index, value } = this.transformations;
    let work = 0;
    for (let u = this.updates - 1; u >= 0; u--) {
      const y = scratch[rank + u];
      if (y === 0) continue;
      const end = start[u + 1];
      let k = start[u];
      for (work += end - k; k < end; k++) {
        const slot = index[k];
        scratch[slot] += value[k] * y;
        marks[slot >> 5] |= 1 << slot;
      }
    }
    this.ownWork += work;
  }

  /**
   * The first factorisation's part of U is read by rows; the columns that updates added, by columns. The result is also written
   * as the next row transformation, which counts only once an update follows.
   */
  private sweepUpperTransposed(first: number): void {
    const { scratch, marks, inversePivot, rank, size, transformations, updates } = this;
    const { start, index, value } = this.elimination.upper;
    let to = transformations.start[updates];
    transformations.reserve(updates + 1, to + size);
    const { index: stagedIndex, value: stagedValue } = transformations;
    let work = size >> 4;
    for (let word = first >> 5; word << 5 < rank; word++) {
      for (let ahead = -1; (marks[word] & ahead) !== 0; ) {
        const t = lowestSlot(word, marks[word] & ahead);
        if (t >= rank) break;
        ahead = -2 << t;
        const y = scratch[t] * inversePivot[t];
        if (Math.abs(y) <= SOLVE_DROP) {
          scratch[t] = 0;
          continue;
        }
        scratch[t] = y;
        stagedIndex[to] = t;
        stagedValue[to++] = y;
        const end = start[t + 1];
        let k = start[t];
        for (work += end - k; k < end; k++) {
          const slot = index[k];
          scratch[slot] -= value[k] * y;
          marks[slot >> 5] |= 1 << slot;
        }
      }
    }
    const { start: spikeStart, index: spikeIndex, value: spikeValue } = this.upperColumns;
    for (let t = Math.max(first, rank); t < size; t++) {
      if (inversePivot[t] === 0) continue;
      let sum = scratch[t];
      const end = spikeStart[t + 1];
      let k = spikeStart[t];
      for (work += end - k; k < end; k++) sum -= spikeValue[k] * scratch[spikeIndex[k]];
      const y = sum * inversePivot[t];
      if (Math.abs(y) <= SOLVE_DROP) {
        scratch[t] = 0;
        continue;
      }
      scratch[t] = y;
      marks[t >> 5] |= 1 << t;
      stagedIndex[to] = t;
      stagedValue[to++] = y;
    }
    transformations.start[updates + 1] = to;
    this.ownWork += work;
  }

  reserveRows(rowCount: number): void {
    this.slotOfRow = withIntegers(this.slotOfRow, rowCount);
    const variables = this.matrix.columnCount + this.slotOfRow.length;
    this.slotOfVariable = withIntegers(this.slotOfVariable, variables);
    this.unit.reserve(variables);
  }

  private reserveSlots(slots: number): void {
    if (slots <= this.scratch.length) return;
    this.scratch = withDoubles(this.scratch, slots);
    this.pairs = withDoubles(this.pairs, 2 * this.scratch.length);
    this.filled = withIntegers(this.filled, slots);
    this.inversePivot = withDoubles(this.inversePivot, slots);
    this.rowOfSlot = withIntegers(this.rowOfSlot, slots);
    this.variableOfSlot = withIntegers(this.variableOfSlot, slots);
    const words = (this.scratch.length >> 5) + 1;
    this.busyColumns = withIntegers(this.busyColumns, words);
    this.marks = withIntegers(this.marks, words);
  }
}

function highestSlot(word: number, bits: number): number {
  return (word << 5) | (31 ^ Math.clz32(bits));
}

function lowestSlot(word: number, bits: number): number {
  return highestSlot(word, bits & (~bits + 1));
}
