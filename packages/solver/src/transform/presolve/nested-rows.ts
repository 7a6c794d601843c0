import type { Row } from '../../ir/problem.ts';
import { TwoWayMatrix } from '../../linalg/two-way-matrix.ts';
import type { Presolving } from './presolving.ts';

/** Work allowed for each entry, and for each change. */
const WORK_AN_ENTRY = 5;
const REWARD = 5000;

/** Two rows as they are now, of which the outer has every column of the inner. */
export interface NestedRows {
  readonly innerAt: number;
  readonly outerAt: number;
  readonly inner: Row;
  readonly outer: Row;
  /** By column: the inner row's entry, or 0. */
  readonly innerEntry: Float64Array;
}

/** Visits such pairs for the inner rows that are wanted, within a counted effort. `visit` may change or remove either row. */
export function forEachNestedPair(
  presolving: Presolving,
  isWanted: (inner: Row) => boolean,
  visit: (pair: NestedRows) => void,
): void {
  const { rows, cost } = presolving.problem;
  if (!rows.some(isWanted)) return;
  const { columnStart, columnRow } = new TwoWayMatrix(rows, cost.length);
  const lengthOf = (column: number): number => columnStart[column + 1] - columnStart[column];
  const innerEntry = new Float64Array(cost.length);
  /** By row: the last column that was seen to be in it. */
  const lastSeen = new Int32Array(rows.length).fill(-1);
  const earlier = presolving.changes;
  const isSpent = (): boolean => work > WORK_AN_ENTRY * columnRow.length + REWARD * (presolving.changes - earlier);
  let work = 0;

  /** The rows that had, at the start, the row's rarest column and a few others spread along it. */
  function candidatesFor(position: number, { index }: Row): number[] {
    const rarest = index.reduce((best, column) => (lengthOf(column) < lengthOf(best) ? column : best));
    let found: number[] = [];
    for (let at = columnStart[rarest]; at < columnStart[rarest + 1]; at++)
      if (columnRow[at] !== position && rows[columnRow[at]].index.length >= index.length) found.push(columnRow[at]);
    work += lengthOf(rarest);
    for (let k = index.length - 1; k >= 0 && found.length > 0; k -= Math.ceil(index.length / 5)) {
      const column = index[k];
      if (column === rarest) continue;
      for (let at = columnStart[column]; at < columnStart[column + 1]; at++) lastSeen[columnRow[at]] = column;
      found = found.filter((other) => lastSeen[other] === column);
      work += lengthOf(column);
    }
    return found;
  }

  for (let innerAt = 0; innerAt < rows.length && !isSpent(); innerAt++) {
    if (innerAt % 256 === 0 && presolving.context.shouldStop()) return;
    const inner = presolving.problem.rows[innerAt];
    if (inner.index.length < 2 || !isWanted(inner)) continue;
    const candidates = candidatesFor(innerAt, inner);
    if (candidates.length === 0) continue;
    for (const [k, column] of inner.index.entries()) innerEntry[column] = inner.value[k];
    for (const outerAt of candidates) {
      if (presolving.problem.rows[innerAt] !== inner || isSpent()) break;
      const outer = presolving.problem.rows[outerAt];
      let shared = 0;
      for (const column of outer.index) if (innerEntry[column] !== 0) shared++;
      work += 2 * outer.index.length;
      if (shared === inner.index.length) visit({ innerAt, outerAt, inner, outer, innerEntry });
    }
    for (const column of inner.index) innerEntry[column] = 0;
  }
}
