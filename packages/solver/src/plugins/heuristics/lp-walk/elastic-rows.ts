import type { Problem, Row } from '../../../ir/problem.ts';

/** By column: it is a nonlinear function of the free ones. */
function curvedColumns({ terms }: Problem): boolean[] {
  const isCurved: boolean[] = [];
  for (const term of terms)
    isCurved.push(term !== undefined && (term.kind !== 'sum' || term.operands.some((operand) => isCurved[operand])));
  return isCurved;
}

/**
 * The rows that a walk may break at a price, and the others. A tangent may keep a nonlinear row from being met. And where integers
 * switch rows on several continuous columns, as in a layout, the way between two solutions leads through points that break some.
 */
export function splitRows(problem: Problem): { elastic: Row[]; rigid: Row[] } {
  const isCurved = curvedColumns(problem);
  const [elastic, rigid]: Row[][] = [[], []];
  for (const row of problem.rows) {
    const continuous = row.index.filter((column) => !problem.integer[column]).length;
    const isSwitched = continuous > 1 && continuous < row.index.length;
    (isSwitched || row.index.some((column) => isCurved[column]) ? elastic : rigid).push(row);
  }
  return { elastic, rigid };
}
