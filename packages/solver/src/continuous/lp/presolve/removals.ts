import { AT_LOWER, AT_UPPER } from '../../../linalg/basis.ts';
import type { UndoStack } from './undo-stack.ts';
import { differenceOf, type WorkingLp } from './working-lp.ts';

/** The steps that the reductions are made of, each with its record. Whoever asks for one has seen that it keeps an optimum. */
export class Removals {
  constructor(
    private readonly lp: WorkingLp,
    private readonly stack: UndoStack,
  ) {}

  fix(column: number, at: number): void {
    const { lp } = this;
    const { first, nextInColumn, row, value } = lp.matrix;
    this.stack.noteFixing(column, at);
    for (let e = first[column]; e >= 0 && at !== 0; e = nextInColumn[e]) lp.shiftSides(row[e], value[e] * at);
    lp.remove(column);
  }

  /** A row that is `factor` times a column or another row gives that its sides, and goes. */
  merge(row: number, factor: number, variable: number): void {
    const { lp } = this;
    const from = (factor > 0 ? lp.lower[row] : lp.upper[row]) / factor;
    const to = (factor > 0 ? lp.upper[row] : lp.lower[row]) / factor;
    this.stack.noteBounding(variable, from, to, row, factor, -1, 0);
    lp.remove(row);
    lp.narrow(variable, from, to);
  }

  /** Makes the row an equality. */
  tighten(row: number, isUpper: boolean): void {
    const { lp } = this;
    if (lp.lower[row] === lp.upper[row]) return;
    const side = isUpper ? lp.upper[row] : lp.lower[row];
    this.stack.noteTightening(row, isUpper ? AT_UPPER : AT_LOWER);
    lp.setBounds(row, side, side);
  }

  /** Replaces the entry's column, whose bounds say nothing more, by way of its row, an equality. */
  substitute(entry: number): void {
    const { lp } = this;
    const { matrix } = lp;
    const row = matrix.row[entry];
    const column = matrix.column[entry];
    const pivot = matrix.value[entry];
    this.stack.noteSubstitution(entry);
    if (lp.cost[column] !== 0) lp.priceOut(row, lp.cost[column] / pivot);
    for (let e = matrix.first[column]; e >= 0; e = matrix.nextInColumn[e]) {
      if (e === entry) continue;
      const multiple = matrix.value[e] / pivot;
      lp.shiftSides(matrix.row[e], multiple * lp.lower[row]);
      for (let f = matrix.first[row]; f >= 0; f = matrix.nextInRow[f])
        if (f !== entry) lp.addToEntry(matrix.row[e], matrix.column[f], -multiple * matrix.value[f]);
    }
    lp.remove(column);
    lp.remove(row);
  }

  /** In an equality with only these two entries, the first one's column hands its bounds to the other, and is replaced. */
  substituteInPair(entry: number, kept: number): void {
    const { lp } = this;
    const { row, column, value } = lp.matrix;
    const side = lp.lower[row[entry]];
    const atLower = differenceOf(side, value[entry] * lp.lower[column[entry]]) / value[kept];
    const atUpper = differenceOf(side, value[entry] * lp.upper[column[entry]]) / value[kept];
    const from = Math.min(atLower, atUpper);
    const to = Math.max(atLower, atUpper);
    this.stack.noteBounding(column[kept], from, to, row[entry], value[kept], column[entry], value[entry]);
    lp.narrow(column[kept], from, to);
    this.substitute(entry);
  }

  /** A column with this one entry becomes part of its row's range. With a cost, the row must be an equality. */
  absorb(entry: number): void {
    const { lp } = this;
    const { matrix, lower, upper } = lp;
    const row = matrix.row[entry];
    const column = matrix.column[entry];
    const value = matrix.value[entry];
    this.stack.noteAbsorption(entry);
    if (lp.cost[column] !== 0) lp.priceOut(row, lp.cost[column] / value);
    const low = differenceOf(lower[row], value * (value > 0 ? upper[column] : lower[column]));
    const high = differenceOf(upper[row], value * (value > 0 ? lower[column] : upper[column]));
    lp.remove(column);
    lp.setBounds(row, low, high);
  }
}
