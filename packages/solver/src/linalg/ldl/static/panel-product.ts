import { firstOf, minus, type Pair, pairAt, plus, secondOf, setPair, times, twice, twiceAt } from '../../pairs.ts';
import { PANEL } from './plan.ts';
import type { Storage } from './storage.ts';

/** Subtracts a part of L D L' from a panel: strips of L, times a few of its rows that were multiplied by D. */
export class PanelProduct {
  /** Those rows, PANEL apart; and how far the column that each one updates lies from the beginning of a row. */
  readonly scaled: Float64Array = new Float64Array(PANEL * PANEL);
  readonly columnAt: Int32Array = new Int32Array(PANEL);
  /** By node, where its row begins in the panel that is being updated. */
  readonly rowAt: Int32Array;

  constructor(private readonly storage: Storage) {
    this.rowAt = new Int32Array(storage.size + 1);
  }

  /** For the strip whose `depth` columns begin at `from`, whose nodes are listed from `listed`, and the first `count` scaled rows. */
  subtract(from: number, depth: number, listed: number, count: number): void {
    const { scaled, columnAt, rowAt } = this;
    const { value, node } = this.storage;
    const row0 = rowAt[node[listed]];
    const row1 = rowAt[node[listed + 1]];
    const row2 = rowAt[node[listed + 2]];
    const row3 = rowAt[node[listed + 3]];
    const end = from + 4 * depth;
    let c = 0;
    for (; c + 3 < count; c += 4) {
      let top0 = twice(0);
      let top1 = top0;
      let top2 = top0;
      let top3 = top0;
      let bottom0 = top0;
      let bottom1 = top0;
      let bottom2 = top0;
      let bottom3 = top0;
      for (let at = from, k = PANEL * c; at < end; at += 4) {
        const top = pairAt(value, at);
        const bottom = pairAt(value, at + 2);
        let factor = twiceAt(scaled, k);
        top0 = plus(top0, times(top, factor));
        bottom0 = plus(bottom0, times(bottom, factor));
        factor = twiceAt(scaled, k + PANEL);
        top1 = plus(top1, times(top, factor));
        bottom1 = plus(bottom1, times(bottom, factor));
        factor = twiceAt(scaled, k + 2 * PANEL);
        top2 = plus(top2, times(top, factor));
        bottom2 = plus(bottom2, times(bottom, factor));
        factor = twiceAt(scaled, k + 3 * PANEL);
        top3 = plus(top3, times(top, factor));
        bottom3 = plus(bottom3, times(bottom, factor));
        k++;
      }
      if (row1 === row0 + 1 && row3 === row2 + 1) {
        takeWhole(value, columnAt[c], row0, row2, top0, bottom0);
        takeWhole(value, columnAt[c + 1], row0, row2, top1, bottom1);
        takeWhole(value, columnAt[c + 2], row0, row2, top2, bottom2);
        takeWhole(value, columnAt[c + 3], row0, row2, top3, bottom3);
      } else {
        take(value, columnAt[c], row0, row1, row2, row3, top0, bottom0);
        take(value, columnAt[c + 1], row0, row1, row2, row3, top1, bottom1);
        take(value, columnAt[c + 2], row0, row1, row2, row3, top2, bottom2);
        take(value, columnAt[c + 3], row0, row1, row2, row3, top3, bottom3);
      }
    }
    for (; c < count; c++) {
      let top = twice(0);
      let bottom = top;
      for (let at = from, k = PANEL * c; at < end; at += 4) {
        const factor = twiceAt(scaled, k++);
        top = plus(top, times(pairAt(value, at), factor));
        bottom = plus(bottom, times(pairAt(value, at + 2), factor));
      }
      take(value, columnAt[c], row0, row1, row2, row3, top, bottom);
    }
  }
}

function take(
  value: Float64Array,
  column: number,
  row0: number,
  row1: number,
  row2: number,
  row3: number,
  top: Pair,
  bottom: Pair,
): void {
  value[row0 + column] -= firstOf(top);
  value[row1 + column] -= secondOf(top);
  value[row2 + column] -= firstOf(bottom);
  value[row3 + column] -= secondOf(bottom);
}

function takeWhole(value: Float64Array, column: number, row0: number, row2: number, top: Pair, bottom: Pair): void {
  setPair(value, row0 + column, minus(pairAt(value, row0 + column), top));
  setPair(value, row2 + column, minus(pairAt(value, row2 + column), bottom));
}
