import type { Int } from '../../../linalg/arrays.ts';
import { BASIC } from '../../../linalg/basis.ts';
import { type BasicSolution, type PackedLp, sizeOf } from '../packed-lp.ts';
import { ColumnReductions } from './column-reductions.ts';
import { Dominance } from './dominance.ts';
import { ParallelRows } from './parallel-rows.ts';
import { Removals } from './removals.ts';
import { RowReductions } from './row-reductions.ts';
import { UndoStack } from './undo-stack.ts';
import { WorkingLp } from './working-lp.ts';

const MOST_ROUNDS = 60;
/** In passes over the LP. */
const MOST_WORK = 60;
/** A round that removes less than this share of what is left moves on to the dearer reductions, or after them is the last. */
const WORTH_A_ROUND = 0.003;

/**
 * Makes an LP smaller, and turns a basic solution of what is left into one of the whole. It proves nothing, and rounds freely: its
 * result is judged on the whole LP, or is only a start there.
 */
export class LpPresolve {
  private readonly lp: WorkingLp;
  private readonly stack: UndoStack;
  private readonly removals: Removals;
  private readonly rows: RowReductions;
  private readonly columns: ColumnReductions;
  private readonly dominance: Dominance;
  private readonly parallelRows: ParallelRows;
  /** The matrix by rows: of the whole LP, and after `pack` of what is left. */
  private start: Int32Array;
  private index: Int32Array;
  private value: Float64Array;
  /** The variables that are left. */
  private readonly kept: Int32Array;
  private keptColumns: Int = 0;

  constructor(private readonly whole: PackedLp) {
    this.lp = new WorkingLp(whole);
    this.stack = new UndoStack(this.lp);
    this.removals = new Removals(this.lp, this.stack);
    this.rows = new RowReductions(this.lp, this.stack, this.removals);
    this.columns = new ColumnReductions(this.lp, this.removals);
    this.dominance = new Dominance(this.lp, this.removals);
    this.parallelRows = new ParallelRows(this.lp, this.removals);
    this.start = whole.start;
    this.index = whole.index;
    this.value = whole.value;
    this.kept = new Int32Array(whole.lower.length);
  }

  /** What is left. Undefined if there seems to be no feasible point. After a stop it is larger than it could be. */
  reduce(shouldStop: () => boolean): PackedLp | undefined {
    const { lp } = this;
    this.load();
    for (let round = 0, isThorough = false; round < MOST_ROUNDS && !lp.isEmpty && !shouldStop(); round++) {
      const before = lp.removed;
      this.sweep(isThorough, MOST_WORK * sizeOf(this.whole));
      const isSlow: boolean = lp.removed - before <= WORTH_A_ROUND * (lp.variableCount - lp.removed);
      if (isSlow && isThorough) break;
      isThorough = isSlow;
    }
    return lp.isEmpty ? undefined : this.leftOver();
  }

  /** The rows' values are not restored. */
  restore({ values, prices, statuses }: BasicSolution): BasicSolution {
    const { stack, kept, lp, whole } = this;
    stack.prices.fill(0);
    stack.statuses.fill(BASIC);
    for (let k = 0; k < statuses.length; k++) {
      const v = kept[k];
      stack.values[v] = values[k];
      if (statuses[k] === BASIC) continue;
      stack.setPressed(v, prices[k]);
      if (lp.lower[v] < lp.upper[v]) stack.statuses[v] = statuses[k];
    }
    this.undo();
    const restored = { values: stack.values.slice(), prices: stack.prices.slice(), statuses: stack.statuses.slice() };
    for (let j = 0; j < whole.columnCount; j++)
      restored.values[j] = Math.max(whole.lower[j], Math.min(whole.upper[j], restored.values[j]));
    return restored;
  }

  /** @compiled */
  protected load(): void {
    const { lp, start, index, value } = this;
    for (let i = start.length - 2; i >= 0; i--)
      for (let k = start[i + 1] - 1; k >= start[i]; k--)
        if (value[k] !== 0) lp.matrix.insert(lp.columnCount + i, index[k], value[k]);
    for (let v = 0; v < lp.variableCount; v++) if (!(lp.upper[v] - lp.lower[v] >= 0)) lp.isEmpty = true;
  }

  /** Examines whatever is due. @compiled */
  protected sweep(isThorough: boolean, mostWork: number): void {
    const { lp, columns } = this;
    const { isDue, isGone, columnCount, variableCount } = lp;
    if (isThorough && lp.work < mostWork) {
      this.parallelRows.run();
      this.dominance.run();
    }
    for (let row = columnCount; row < variableCount && !lp.isEmpty && lp.work < mostWork; row++) {
      if (isDue[row] === 0 || isGone[row] === 1) continue;
      isDue[row] = 0;
      this.rows.examine(row);
    }
    for (let column = 0; column < columnCount && !lp.isEmpty && lp.work < mostWork; column++) {
      if (isDue[column] === 0 || isGone[column] === 1) continue;
      isDue[column] = 0;
      columns.examine(column);
    }
  }

  /** @compiled */
  protected undo(): void {
    this.stack.undoAll();
  }

  /** Returns the number of variables that are left. @compiled */
  protected pack(): number {
    const { lp, kept } = this;
    const { first, length, nextInColumn, row, value: entry } = lp.matrix;
    const cursor = new Int32Array(lp.variableCount);
    let count = 0;
    let entries = 0;
    for (let j = 0; j < lp.columnCount; j++) if (lp.isGone[j] === 0) kept[count++] = j;
    const columnCount = count;
    const start = new Int32Array(lp.variableCount - lp.removed - columnCount + 1);
    for (let v = lp.columnCount; v < lp.variableCount; v++) {
      if (lp.isGone[v] === 1) continue;
      kept[count++] = v;
      cursor[v] = entries;
      entries += length[v];
      start[count - columnCount] = entries;
    }
    const index = new Int32Array(entries);
    const value = new Float64Array(entries);
    for (let j = 0; j < columnCount; j++) {
      for (let e = first[kept[j]]; e >= 0; e = nextInColumn[e]) {
        index[cursor[row[e]]] = j;
        value[cursor[row[e]]++] = entry[e];
      }
    }
    this.start = start;
    this.index = index;
    this.value = value;
    this.keptColumns = columnCount;
    return count;
  }

  private leftOver(): PackedLp {
    const count = this.pack();
    const { lp, kept, keptColumns: columnCount } = this;
    const [cost, lower, upper] = [new Float64Array(columnCount), new Float64Array(count), new Float64Array(count)];
    for (let j = 0; j < columnCount; j++) cost[j] = lp.cost[kept[j]];
    for (let k = 0; k < count; k++) {
      lower[k] = lp.lower[kept[k]];
      upper[k] = lp.upper[kept[k]];
    }
    const [start, index, value] = [this.start.slice(), this.index.slice(), this.value.slice()];
    return { columnCount, rowCount: count - columnCount, cost, start, index, value, lower, upper };
  }
}
