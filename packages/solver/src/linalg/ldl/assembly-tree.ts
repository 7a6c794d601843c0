import type { EliminationTree } from './elimination-tree.ts';
import { accumulate, lowerTriangleOf, type Pairs } from './pattern.ts';

/** Costs in the time of a scalar multiply-add: of a front, of an entry passed to its parent, of one kept in L, of a vectorised multiply-add. */
export const FRONT_COST: number = 300;
export const PASSED_ENTRY_COST: number = 2;
export const KEPT_ENTRY_COST: number = 3;
export const VECTOR_COST: number = 0.125;

/**
 * The fronts of the multifrontal method, children first. Front f eliminates the supernode of columns columnStart[f] to
 * columnStart[f + 1] - 1, and passes on the rows row[rowStart[f]] to row[rowStart[f + 1] - 1]. A place counts a front's columns and then its rows.
 */
export interface AssemblyTree {
  /** The node of each column. */
  readonly order: Int32Array;
  readonly parent: Int32Array;
  readonly columnStart: Int32Array;
  readonly rowStart: Int32Array;
  readonly row: Int32Array;
  readonly placeInParent: Int32Array;
  /** The matrix's entries by front: their number among the pairs, and their places. */
  readonly entryStart: Int32Array;
  readonly entrySource: Int32Array;
  readonly entryRow: Int32Array;
  readonly entryColumn: Int32Array;
}

type Forest = Pick<EliminationTree, 'parent' | 'count'>;

/**
 * Hangs each column under its next sibling that has all the rows that a sibling can have, so that the two may share a front. Many
 * columns beside one dense block would else pass on a whole block each. Not for pivoting: a delay would travel along them all.
 */
export function withSiblingsChained(tree: Forest): Forest {
  const { count } = tree;
  const parent = tree.parent.slice();
  const nextFull = new Int32Array(parent.length).fill(-1);
  for (let column = parent.length - 1; column >= 0; column--) {
    const above = parent[column];
    if (above < 0) continue;
    if (nextFull[above] >= 0) parent[column] = nextFull[above];
    if (count[column] > count[above]) nextFull[above] = column;
  }
  return { parent, count };
}

/** Merges a column's supernode into its parent's wherever the zeros that this stores cost less than a front. Returns each column's top. */
export function amalgamate({ parent, count }: Forest): Int32Array {
  const size = parent.length;
  const width = new Int32Array(size).fill(1);
  const top = new Int32Array(size);
  const stored = new Float64Array(size);
  for (let column = 0; column < size; column++) {
    const above = parent[column];
    top[column] = column;
    if (above < 0) continue;
    const height = width[above] + count[above];
    const zeros = width[column] * (height - count[column]);
    const loss = (zeros && zeros + stored[column]) * (3 * KEPT_ENTRY_COST + VECTOR_COST * height);
    if (loss > FRONT_COST + (PASSED_ENTRY_COST * count[column] ** 2) / 2) continue;
    width[above] += width[column];
    stored[above] += zeros + stored[column];
    top[column] = above;
  }
  for (let column = size - 1; column >= 0; column--) top[column] = top[top[column]];
  return top;
}

/** Numbers the supernodes so that each follows straight on its descendants. Returns the number of each top column, and how many there are. */
export function postorder(parent: Int32Array, top: Int32Array): { number: Int32Array; fronts: number } {
  const size = parent.length;
  const descendants = new Int32Array(size);
  let fronts = 0;
  for (let column = 0; column < size; column++) {
    if (top[column] !== column) continue;
    fronts++;
    if (parent[column] >= 0) descendants[top[parent[column]]] += descendants[column] + 1;
  }
  const number = new Int32Array(size);
  const lastFree = new Int32Array(size + 1);
  lastFree[size] = fronts - 1;
  for (let column = size - 1; column >= 0; column--) {
    if (top[column] !== column) continue;
    const above = parent[column] < 0 ? size : top[parent[column]];
    number[column] = lastFree[above];
    lastFree[above] -= descendants[column] + 1;
    lastFree[column] = number[column] - 1;
  }
  return { number, fronts };
}

export function assemblyTree(tree: EliminationTree, pairs: Pairs): AssemblyTree {
  const size = tree.parent.length;
  const top = amalgamate(tree);
  const { number, fronts } = postorder(tree.parent, top);
  const parent = new Int32Array(fronts);
  const columnStart = new Int32Array(fronts + 1);
  const rowStart = new Int32Array(fronts + 1);
  for (let column = 0; column < size; column++) {
    const front = number[top[column]];
    columnStart[front + 1]++;
    if (top[column] !== column) continue;
    parent[front] = tree.parent[column] < 0 ? -1 : number[top[tree.parent[column]]];
    rowStart[front + 1] = tree.count[column];
  }
  accumulate(columnStart);
  accumulate(rowStart);
  const order = new Int32Array(size);
  const frontOf = new Int32Array(size);
  const next = columnStart.slice();
  for (let column = 0; column < size; column++) {
    const front = number[top[column]];
    frontOf[next[front]] = front;
    order[next[front]++] = tree.triangle.order[column];
  }
  const entries = pairs.first.length;
  const assembly: AssemblyTree = {
    order,
    parent,
    columnStart,
    rowStart,
    row: new Int32Array(rowStart[fronts]),
    placeInParent: new Int32Array(rowStart[fronts]),
    entryStart: new Int32Array(fronts + 1),
    entrySource: new Int32Array(entries),
    entryRow: new Int32Array(entries),
    entryColumn: new Int32Array(entries),
  };
  placeRows(assembly, frontOf, pairs);
  return assembly;
}

/** A row is in every front on the paths from its entries up to its own front. Taking the rows in order leaves each list sorted. */
function placeRows(assembly: AssemblyTree, frontOf: Int32Array, pairs: Pairs): void {
  const { order, parent, columnStart, rowStart, placeInParent, entryStart } = assembly;
  const { start, column, source } = lowerTriangleOf(pairs, order);
  for (let e = 0; e < column.length; e++) entryStart[frontOf[column[e]] + 1]++;
  accumulate(entryStart);
  const nextEntry = entryStart.slice();
  const nextRow = rowStart.slice();
  const visitedBy = new Int32Array(parent.length).fill(-1);
  const place = new Int32Array(parent.length);
  for (let row = 0; row < order.length; row++) {
    visitedBy[frontOf[row]] = row;
    place[frontOf[row]] = row - columnStart[frontOf[row]];
    for (let e = start[row]; e < start[row + 1]; e++) {
      const home = frontOf[column[e]];
      let front = home;
      for (; visitedBy[front] !== row; front = parent[front]) {
        visitedBy[front] = row;
        place[front] = columnStart[front + 1] - columnStart[front] + nextRow[front] - rowStart[front];
      }
      for (let below = home; below !== front; below = parent[below]) {
        placeInParent[nextRow[below]] = place[parent[below]];
        assembly.row[nextRow[below]++] = row;
      }
      const at = nextEntry[home]++;
      assembly.entrySource[at] = source[e];
      assembly.entryRow[at] = place[home];
      assembly.entryColumn[at] = column[e] - columnStart[home];
    }
  }
}
