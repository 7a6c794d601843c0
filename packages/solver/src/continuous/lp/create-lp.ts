import { compiledOrPlain } from '../../linalg/heap.ts';
import type { LinearRow } from '../../linalg/row.ts';
import { CompiledLp } from './compiled-lp.ts';
import type { LpColumns } from './lp-solver.ts';
import type { PackedLp } from './packed-lp.ts';
import { SimplexLp } from './simplex-lp.ts';

function emptyLp(columns: LpColumns, rowCount: number, entries: number): SimplexLp {
  const lp = compiledOrPlain<SimplexLp>(
    entries + columns.cost.length + rowCount,
    () => new CompiledLp(columns),
    () => new SimplexLp(columns),
  );
  lp.reserve(rowCount, entries);
  return lp;
}

/** An LP that our own simplex code solves. Where that fails it asks HiGHS, if HiGHS is loaded. */
export function createLp(columns: LpColumns, rows: readonly LinearRow[]): SimplexLp {
  const entries = rows.reduce((count, row) => count + row.index.length, 0);
  const lp = emptyLp(columns, rows.length, entries);
  for (const row of rows) lp.addRow(row);
  return lp;
}

export function simplexOn(packed: PackedLp): SimplexLp {
  const { columnCount, rowCount, cost, index, lower, upper } = packed;
  const columns = { cost, lower: lower.subarray(0, columnCount), upper: upper.subarray(0, columnCount) };
  const lp = emptyLp(columns, rowCount, index.length);
  lp.loadRows(packed);
  return lp;
}
