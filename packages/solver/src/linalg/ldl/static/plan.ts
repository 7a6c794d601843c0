import { amalgamate, postorder, withSiblingsChained } from '../assembly-tree.ts';
import type { EliminationTree } from '../elimination-tree.ts';
import { accumulate } from '../pattern.ts';

/** A longer column of L is worth a dense panel. */
const LONGEST_LIGHT = 24;
/** The most columns of a panel. */
export const PANEL: number = 64;

/**
 * An elimination in units: first the light columns, which are short, as are all their descendants; and then the others in panels, whose
 * columns share their rows. Unit u has the columns from firstColumn[u] up to firstColumn[u + 1].
 */
export interface Plan {
  /** The node of each column. */
  readonly order: Int32Array;
  readonly lightCount: number;
  readonly firstColumn: Int32Array;
  readonly parent: Int32Array;
  /** At most so many rows lie below a unit's own. */
  readonly height: Int32Array;
  /** The room that it takes: doubles, numbers of rows, and the places that the light columns update. */
  readonly values: number;
  readonly rows: number;
  readonly targets: number;
}

/** Up to a whole strip of a panel. */
export function padded(rows: number): number {
  return (rows + 3) & ~3;
}

/** A stable counting sort. */
function sortedBy(items: Int32Array, key: Int32Array, keys: number): Int32Array {
  const [next, sorted] = [new Int32Array(keys + 1), new Int32Array(items.length)];
  for (let k = 0; k < items.length; k++) next[key[items[k]] + 1]++;
  accumulate(next);
  for (let k = 0; k < items.length; k++) sorted[next[key[items[k]]]++] = items[k];
  return sorted;
}

/** Light columns go by level and then by length, so that neighbours neither wait for each other nor upset the guessing of branches. */
function split({ parent, count }: EliminationTree): [light: Int32Array, heavy: Int32Array] {
  const size = parent.length;
  const [isHeavy, level] = [new Uint8Array(size), new Int32Array(size)];
  const [light, heavy] = [new Int32Array(size), new Int32Array(size)];
  let lightCount = 0;
  for (let k = 0; k < size; k++) {
    const above = Math.max(k, parent[k]);
    if (isHeavy[k] || count[k] > LONGEST_LIGHT) {
      isHeavy[above] = 1;
      heavy[k - lightCount] = k;
    } else {
      light[lightCount++] = k;
      if (above > k) level[above] = Math.max(level[above], level[k] + 1);
    }
  }
  const byLength = sortedBy(light.subarray(0, lightCount), count, LONGEST_LIGHT + 1);
  return [sortedBy(byLength, level, size), heavy.subarray(0, size - lightCount)];
}

export function planOf(tree: EliminationTree): Plan {
  const size = tree.parent.length;
  const [light, heavy] = split(tree);
  const lightCount = light.length;
  const place = new Int32Array(size);
  for (let k = 0; k < heavy.length; k++) place[heavy[k]] = k;
  const core = withSiblingsChained({
    parent: heavy.map((k) => (tree.parent[k] < 0 ? -1 : place[tree.parent[k]])),
    count: heavy.map((k) => tree.count[k]),
  });
  const top = amalgamate(core);
  const { number, fronts } = postorder(core.parent, top);
  const frontOf = top.map((column) => number[column]);
  const grouped = sortedBy(
    top.map((_, k) => k),
    frontOf,
    fronts,
  );

  const [order, unitOf, firstColumn, parent, height] = Array.from({ length: 5 }, () => new Int32Array(size + 1));
  let [units, values, rows, targets] = [lightCount, 0, 0, 0];
  for (let u = 0; u < lightCount; u++) {
    const k = light[u];
    order[u] = tree.triangle.order[k];
    unitOf[k] = firstColumn[u] = u;
    parent[u] = tree.parent[k];
    height[u] = tree.count[k];
    values += height[u] + 1;
    targets += (height[u] * (height[u] + 1)) / 2;
  }
  rows = values;
  for (let first = 0, end = 0; first < grouped.length; units++) {
    const last = top[grouped[first]];
    while (end < grouped.length && top[grouped[end]] === last) end++;
    const next = Math.min(end, first + PANEL);
    firstColumn[units] = lightCount + first;
    const above = next < end ? grouped[next] : core.parent[last];
    parent[units] = above < 0 ? -1 : heavy[above];
    height[units] = end - next + core.count[last];
    rows += padded(next - first) + padded(height[units]);
    values += (next - first) * (padded(next - first) + padded(height[units]));
    for (; first < next; first++) {
      order[lightCount + first] = tree.triangle.order[heavy[grouped[first]]];
      unitOf[heavy[grouped[first]]] = units;
    }
  }
  firstColumn[units] = size;
  for (let u = 0; u < units; u++) if (parent[u] >= 0) parent[u] = unitOf[parent[u]];
  return {
    order: order.subarray(0, size),
    lightCount,
    firstColumn: firstColumn.slice(0, units + 1),
    parent: parent.slice(0, units),
    height: height.slice(0, units),
    values,
    rows,
    targets,
  };
}
