import type { Cut } from './cut.ts';

/** The least distance by which a cut must pass the point. */
const LEAST_DEPTH = 1e-5;
/** Of two cuts with a larger cosine between them, only the deeper is taken. */
const MOST_PARALLEL = 0.9;

/** Picks deep cuts that point in different directions. */
export class CutSelection {
  work: number = 0;
  private readonly dense: Float64Array;

  constructor(columnCount: number) {
    this.dense = new Float64Array(columnCount);
  }

  /** At most `most` cuts, with at most about `mostEntries` entries in all. */
  select(cuts: readonly Cut[], x: Float64Array, most: number, mostEntries: number): Cut[] {
    const { dense } = this;
    const ranked = cuts
      .map((cut) => {
        const norm = cut.norm();
        const depth = cut.violationAt(x) / norm;
        return { cut, norm, depth, score: depth / (1 + cut.index.length / 100) };
      })
      .filter(({ depth, norm }) => depth > LEAST_DEPTH && depth * norm > 1e-6)
      .sort((a, b) => b.score - a.score);
    const chosen: typeof ranked = [];
    let entries = 0;
    for (const next of ranked) {
      if (chosen.length >= most || entries > mostEntries) break;
      const { index, value } = next.cut;
      for (let k = 0; k < index.length; k++) dense[index[k]] = value[k] / next.norm;
      this.work += entries;
      const isNew = chosen.every(({ cut, norm }) => cut.violationAt(dense) + cut.upper < MOST_PARALLEL * norm);
      for (const column of index) dense[column] = 0;
      if (!isNew) continue;
      chosen.push(next);
      entries += index.length;
    }
    return chosen.map(({ cut }) => cut);
  }
}
