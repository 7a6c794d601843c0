import type { Box } from '../ir/box.ts';
import type { LinearRow } from '../linalg/row.ts';
import { Activity } from '../numerics/activity.ts';
import { CLIQUE_MARGIN, CLIQUE_ROUNDING } from '../numerics/tolerances/propagation.ts';

const NONE: readonly number[] = [];
const activity = new Activity();
/** The rows of bits may take this many words in all. */
const MOST_WORDS = 8e6;
const LEAST_DENSE_DEGREE = 64;

/** The conflict graph: which literals exclude each other, kept as cliques and pairs. The literal 2 * column + v says that the binary column is v. */
export class CliqueTable {
  work: number = 0;
  isEmpty: boolean = true;
  readonly cliques: (readonly number[])[] = [];
  private readonly cliquesOf: (number[] | undefined)[];
  private readonly partners: (number[] | undefined)[];
  private readonly seen: Int32Array;
  private stamp: number = 0;
  /** For literals with many neighbours, a bit for each of those. They are made when first asked for. */
  private readonly denseRows: Map<number, Int32Array> = new Map();

  constructor(columnCount: number) {
    this.cliquesOf = new Array<number[] | undefined>(2 * columnCount);
    this.partners = new Array<number[] | undefined>(2 * columnCount);
    this.seen = new Int32Array(2 * columnCount);
  }

  addClique(literals: readonly number[]): void {
    const id = this.cliques.push(literals) - 1;
    for (const literal of literals) append(this.cliquesOf, literal, id);
    this.forgetDenseRows();
    this.isEmpty = false;
  }

  /** The literal excludes each of the others. Pairs that are known already are not stored again: it returns the others. */
  addPairs(literal: number, others: readonly number[]): readonly number[] {
    if (others.length === 0) return NONE;
    this.forgetDenseRows();
    this.markNeighbours(literal);
    const added = others.filter((other) => this.seen[other] !== this.stamp);
    for (const other of added) {
      append(this.partners, literal, other);
      append(this.partners, other, literal);
      this.isEmpty = false;
    }
    return added;
  }

  /** Adds, for each side of the row, the heaviest binaries of which no two fit together. */
  addRow(row: LinearRow, box: Box, integer: Uint8Array): void {
    for (let sign = -1; sign <= 1; sign += 2) {
      const clique = cliqueOf(row, sign, box, integer);
      if (clique.length > 1) this.addClique(clique);
    }
  }

  cliquesWith(literal: number): readonly number[] {
    return this.cliquesOf[literal] ?? NONE;
  }

  private markNeighbours(literal: number, found?: number[]): void {
    const { seen } = this;
    const stamp = ++this.stamp;
    const ids = this.cliquesWith(literal);
    seen[literal] = seen[literal ^ 1] = stamp;
    for (let k = -1; k < ids.length; k++) {
      const group = k < 0 ? (this.partners[literal] ?? NONE) : this.cliques[ids[k]];
      this.work += 2 * group.length + 4;
      for (let at = 0; at < group.length; at++) {
        if (found && seen[group[at]] !== stamp) found.push(group[at]);
        seen[group[at]] = stamp;
      }
    }
    seen[literal] = seen[literal ^ 1] = 0;
  }

  /** The literals of other columns that the literal excludes. */
  neighboursOf(literal: number): number[] {
    const found: number[] = [];
    this.markNeighbours(literal, found);
    return found;
  }

  /** Counts a neighbour once for each clique that they share. */
  degreeOf(literal: number): number {
    let degree = this.partners[literal]?.length ?? 0;
    for (const id of this.cliquesWith(literal)) degree += this.cliques[id].length;
    return degree;
  }

  private forgetDenseRows(): void {
    if (this.denseRows.size > 0) this.denseRows.clear();
  }

  /** Undefined if the literal has so few neighbours that to list them is as quick, or if there is no room. */
  private denseRowOf(literal: number): Int32Array | undefined {
    let row = this.denseRows.get(literal);
    if (row) return row;
    const words = (this.seen.length + 31) >> 5;
    const ids = this.cliquesWith(literal);
    const partners = this.partners[literal] ?? NONE;
    const degree = this.degreeOf(literal);
    if (degree < LEAST_DENSE_DEGREE + words / 4 || this.denseRows.size * words > MOST_WORDS) return undefined;
    row = new Int32Array(words);
    for (let k = -1; k < ids.length; k++) {
      const group = k < 0 ? partners : this.cliques[ids[k]];
      for (let at = 0; at < group.length; at++) row[group[at] >> 5] |= 1 << group[at];
    }
    row[literal >> 5] &= ~(3 << (literal & 30));
    this.denseRows.set(literal, row);
    this.work += 2 * degree + words;
    return row;
  }

  /** Keeps of the candidates, in place and in their order, those that the literal excludes. */
  keepNeighbours(literal: number, candidates: number[]): void {
    if (candidates.length === 0) return;
    const row = this.denseRowOf(literal);
    if (!row) this.markNeighbours(literal);
    const { seen, stamp } = this;
    let kept = 0;
    for (let at = 0; at < candidates.length; at++) {
      const other = candidates[at];
      if (row ? row[other >> 5] & (1 << other) : seen[other] === stamp) candidates[kept++] = other;
    }
    this.work += 2 * candidates.length + 30;
    candidates.length = kept;
  }

  /** The literals that exclude all members of the clique. */
  commonNeighbours(clique: readonly number[]): number[] {
    const common = this.neighboursOf(clique[0]);
    for (let k = 1; k < clique.length; k++) this.keepNeighbours(clique[k], common);
    return common;
  }

  /** Extends the clique greedily, in their order, by candidates that each exclude all its members. It uses them up. */
  grow(clique: number[], candidates: number[], mostWork: number = 2e5): void {
    for (const workLimit = this.work + mostWork; candidates.length > 0 && this.work < workLimit; ) {
      clique.push(candidates[0]);
      this.keepNeighbours(candidates[0], candidates);
    }
  }
}

function append(lists: (number[] | undefined)[], at: number, item: number): void {
  const list = lists[at];
  if (list) list.push(item);
  else lists[at] = [item];
}

/** The largest set of heaviest literals of which no two fit under that side of the row: the upper one if `sign` is 1. */
export function cliqueOf(
  { index, value, lower, upper }: LinearRow,
  sign: number,
  box: Box,
  integer: Uint8Array,
): number[] {
  const side = sign > 0 ? upper : -lower;
  if (side === Infinity) return [];
  activity.start(-side);
  let heaviest = 0;
  let second = 0;
  const isBinary = (column: number): boolean =>
    integer[column] === 1 && box.lower[column] === 0 && box.upper[column] === 1;
  for (let k = 0; k < index.length; k++) {
    const column = index[k];
    activity.add(sign * value[k], box.lower[column], box.upper[column]);
    if (!isBinary(column)) continue;
    second = Math.max(second, Math.min(heaviest, Math.abs(value[k])));
    heaviest = Math.max(heaviest, Math.abs(value[k]));
  }
  const room = CLIQUE_MARGIN + CLIQUE_ROUNDING * activity.leastSize - activity.least;
  if (second === 0 || !(heaviest + second > room)) return [];
  const binaries: number[] = [];
  for (let k = 0; k < index.length; k++) if (isBinary(index[k])) binaries.push(k);
  binaries.sort((a, b) => Math.abs(value[b]) - Math.abs(value[a]));
  let count = 1;
  while (count < binaries.length && Math.abs(value[binaries[count - 1]]) + Math.abs(value[binaries[count]]) > room)
    count++;
  return binaries.slice(0, count).map((k) => 2 * index[k] + (sign * value[k] > 0 ? 1 : 0));
}
