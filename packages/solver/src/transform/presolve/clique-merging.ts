import { CliqueTable, cliqueOf } from '../../domain/clique-table.ts';
import { forwardBox } from '../../ir/sides.ts';
import type { LinearRow } from '../../linalg/row.ts';
import type { Presolving, Reduction } from './presolving.ts';

const MOST_WORK = 5e6;

function rowOf(clique: readonly number[]): LinearRow {
  const value = clique.map((literal) => (literal & 1 ? 1 : -1));
  const upper = 1 - value.filter((a) => a < 0).length;
  return { index: clique.map((literal) => literal >> 1), value, lower: -Infinity, upper };
}

/** Extends rows that say "at most one of these" by literals that exclude all of theirs, and drops the rows that this covers. */
export const mergeCliques: Reduction<'clique-merging'> = {
  name: 'clique-merging',
  apply(presolving: Presolving): void {
    const { rows, integer, terms } = presolving.problem;
    const box = forwardBox(presolving.problem);
    const isInteger = new Uint8Array(terms.length);
    for (let column = 0; column < terms.length; column++) if (integer[column] && !terms[column]) isInteger[column] = 1;
    const graph = new CliqueTable(terms.length);
    /** By clique: the row that says just that, or -1. */
    const positions: number[] = [];
    rows.forEach((row, position) => {
      for (const sign of [1, -1]) {
        const clique = cliqueOf(row, sign, box, isInteger);
        if (clique.length < 2) continue;
        graph.addClique(clique);
        const isPlain =
          clique.length === row.index.length &&
          (sign > 0 ? row.lower === -Infinity : row.upper === Infinity) &&
          row.value.every((a) => Math.abs(a) === 1) &&
          (sign > 0 ? row.upper : -row.lower) === rowOf(clique).upper;
        positions.push(isPlain ? position : -1);
      }
    });
    const shared = new Int32Array(positions.length);
    for (let id = 0; id < positions.length && graph.work < MOST_WORK; id++) {
      if (positions[id] < 0) continue;
      const clique = graph.cliques[id].slice();
      graph.grow(clique, graph.commonNeighbours(clique));
      const met = clique.flatMap((literal) => graph.cliquesWith(literal));
      graph.work += 10 * met.length;
      const covered = met.filter((other) => ++shared[other] === graph.cliques[other].length && positions[other] >= 0);
      for (const other of met) shared[other] = 0;
      // A longer row that replaces no other is left to the separator.
      if (covered.length < 2) continue;
      const position = positions[id];
      for (const other of covered) {
        presolving.removeRow(positions[other]);
        positions[other] = -1;
      }
      presolving.replaceRow(position, rowOf(clique));
    }
  },
};
