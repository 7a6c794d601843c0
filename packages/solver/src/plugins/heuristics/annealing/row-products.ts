import type { Problem, Row } from '../../../ir/problem.ts';

/** The products of two free columns that stand in rows. A move changes each such row by one inner product, and touches no term. */
export class RowProducts {
  /** The rows without them. */
  readonly rest: Row[];
  /** By free column, its groups; by group, its row and its entries. */
  readonly firstGroup: Int32Array;
  readonly row: Int32Array;
  readonly firstEntry: Int32Array;
  private readonly partner: Int32Array;
  private readonly weight: Float64Array;

  constructor({ rows, terms }: Problem, freeCount: number) {
    // By free column: row, partner, weight, row, ...
    const lists = Array.from({ length: freeCount }, (): number[] => []);
    this.rest = rows.map((whole, row) => {
      const [index, value]: number[][] = [[], []];
      whole.index.forEach((column, k) => {
        const term = terms[column];
        if (term?.kind === 'product' && term.right < freeCount) {
          lists[term.left].push(row, term.right, whole.value[k]);
          lists[term.right].push(row, term.left, whole.value[k]);
        } else {
          index.push(column);
          value.push(whole.value[k]);
        }
      });
      return index.length === whole.index.length ? whole : { ...whole, index, value };
    });
    const [row, firstEntry, partner, weight]: number[][] = [[], [], [], []];
    this.firstGroup = new Int32Array(freeCount + 1);
    lists.forEach((list, column) => {
      for (let at = 0; at < list.length; at += 3) {
        if (at === 0 || list[at] !== list[at - 3]) {
          row.push(list[at]);
          firstEntry.push(partner.length);
        }
        partner.push(list[at + 1]);
        weight.push(list[at + 2]);
      }
      this.firstGroup[column + 1] = row.length;
    });
    firstEntry.push(partner.length);
    this.row = new Int32Array(row);
    this.firstEntry = new Int32Array(firstEntry);
    this.partner = new Int32Array(partner);
    this.weight = new Float64Array(weight);
  }

  /** Of the group's row in its column, at x. */
  slopeOf(group: number, x: Float64Array): number {
    const { partner, weight } = this;
    const end = this.firstEntry[group + 1];
    let slope = 0;
    for (let at = this.firstEntry[group]; at < end; at++) slope += weight[at] * x[partner[at]];
    return slope;
  }
}
