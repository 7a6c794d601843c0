import { firstOf, pairAt, pairOf, plus, secondOf, setPair, times, twice, twiceAt } from '../../pairs.ts';
import { PANEL } from './plan.ts';
import type { Storage } from './storage.ts';

/** Substitution through the panels, a strip at a time. A vector is by node, and has a zero for the node that fills strips up. */
export class PanelSolves {
  /** By column of a panel: going forward its unknown, and going back a pair of partial sums. */
  private readonly part: Float64Array = new Float64Array(2 * PANEL);

  constructor(private readonly storage: Storage) {}

  /** Solves with L D. */
  forward(x: Float64Array, inverse: Float64Array): void {
    const { part, storage } = this;
    const { value, node, nodeStart, nodeEnd, valueStart, firstColumn, lightCount, unitCount } = storage;
    for (let u = lightCount; u < unitCount; u++) {
      const width = storage.widthOf(u);
      for (let row = 0, listed = nodeStart[u], at = valueStart[u]; listed < nodeEnd[u]; row += 4) {
        let top = twice(0);
        let bottom = top;
        for (let k = 0, depth = Math.min(row, width); k < depth; k++) {
          const known = twiceAt(part, k);
          top = plus(top, times(pairAt(value, at + 4 * k), known));
          bottom = plus(bottom, times(pairAt(value, at + 4 * k + 2), known));
        }
        x[node[listed]] -= firstOf(top);
        x[node[listed + 1]] -= secondOf(top);
        x[node[listed + 2]] -= firstOf(bottom);
        x[node[listed + 3]] -= secondOf(bottom);
        for (let c = row; c < width && c < row + 4; c++) {
          let unknown = x[node[listed + c - row]];
          for (let k = row; k < c; k++) unknown -= value[at + 4 * k + c - row] * part[k];
          part[c] = unknown;
          x[node[listed + c - row]] = unknown * inverse[firstColumn[u] + c];
        }
        listed += 4;
        at += 4 * width;
      }
    }
  }

  backward(x: Float64Array): void {
    const { part, storage } = this;
    const { value, node, nodeStart, nodeEnd, lightCount, unitCount } = storage;
    for (let u = unitCount - 1; u >= lightCount; u--) {
      const width = storage.widthOf(u);
      for (let k = 0; k < width; k++) setPair(part, 2 * k, twice(0));
      for (let row = (nodeEnd[u] - nodeStart[u] - 1) & ~3; row >= 0; row -= 4) {
        const listed = nodeStart[u] + row;
        const at = storage.rowAt(u, row);
        const end = Math.min(width, row + 4);
        for (let c = end - 1; c >= row; c--) {
          let sum = part[2 * c] + part[2 * c + 1];
          for (let i = c + 1 - row; i < end - row; i++) sum += value[at + 4 * c + i] * x[node[listed + i]];
          x[node[listed + c - row]] -= sum;
        }
        const top = pairOf(x[node[listed]], x[node[listed + 1]]);
        const bottom = pairOf(x[node[listed + 2]], x[node[listed + 3]]);
        for (let k = 0, depth = Math.min(row, width); k < depth; k++) {
          const sum = plus(times(pairAt(value, at + 4 * k), top), times(pairAt(value, at + 4 * k + 2), bottom));
          setPair(part, 2 * k, plus(pairAt(part, 2 * k), sum));
        }
      }
    }
  }
}
