import type { Enumeration, LazyRow, Sink } from '../../context/sink.ts';
import type { Levels } from '../../ir/levels.ts';

/** Stands for a sink before a problem whose objective has a lighter penalty than the model's. */
export class LevelledSink implements Sink {
  readonly enumeration: Enumeration | undefined;

  constructor(
    private readonly outer: Sink,
    private readonly levels: Levels,
  ) {
    const { enumeration } = outer;
    this.enumeration = enumeration && {
      columns: enumeration.columns,
      cutoffOf: (point): number => levels.inward(enumeration.cutoffOf(point)),
      settles: (point, bound, stalled): boolean =>
        enumeration.settles(point, this.boundOf(bound, enumeration.cutoffOf(point)), stalled),
    };
  }

  get incumbentValue(): number {
    return this.levels.inward(this.outer.incumbentValue);
  }

  get cutoff(): number {
    return this.levels.inward(this.outer.cutoff);
  }

  get lazyRows(): readonly LazyRow[] | undefined {
    return this.outer.lazyRows;
  }

  offer(point: ArrayLike<number>): number {
    return this.levels.inward(this.outer.offer(point));
  }

  offerRay(point: ArrayLike<number>, direction: ArrayLike<number>): boolean {
    return this.outer.offerRay(point, direction);
  }

  raiseBound(bound: number): void {
    this.outer.raiseBound(this.boundOf(bound, this.outer.cutoff));
  }

  /** A bound that has reached the cutoff stays there, whatever the penalty rounds away. */
  private boundOf(bound: number, cutoff: number): number {
    const outward = this.levels.outward(bound);
    return bound >= this.levels.inward(cutoff) ? Math.max(outward, cutoff) : outward;
  }
}
