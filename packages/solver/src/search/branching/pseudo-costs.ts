/** The mean rise of the bound for each unit of distance, learnt from earlier children with the same key. */
export class PseudoCosts {
  private readonly total: Float64Array;
  private readonly seen: Float64Array;
  private overallTotal: number = 0;
  private overallSeen: number = 0;

  constructor(keys: number) {
    this.total = new Float64Array(keys);
    this.seen = new Float64Array(keys);
  }

  learn(key: number, gainPerUnit: number): void {
    if (!(gainPerUnit >= 0 && gainPerUnit < Infinity)) return;
    this.total[key] += gainPerUnit;
    this.seen[key]++;
    this.overallTotal += gainPerUnit;
    this.overallSeen++;
  }

  /** For another search of the same integers. */
  gainsByOrigin(integers: readonly number[], origin: readonly number[]): Map<number, readonly [number, number]> {
    const meanIfSeen = (key: number): number => this.total[key] / this.seen[key];
    return new Map(integers.map((column) => [origin[column], [meanIfSeen(4 * column), meanIfSeen(4 * column + 1)]]));
  }

  count(key: number): number {
    return this.seen[key];
  }

  /** The mean over all keys stands in for one not seen yet. */
  mean(key: number): number {
    if (this.seen[key] > 0) return this.total[key] / this.seen[key];
    return this.overallSeen > 0 ? this.overallTotal / this.overallSeen : 1;
  }
}
