import type { Values } from '@tightbound/schema';
import { sameValues } from '../../numerics/vectors.ts';

export function namedValues<Value = number>(names: readonly string[], point: ArrayLike<Value>): Record<string, Value> {
  // Without a prototype it is a hash table from the start, and `__proto__` is a name like any other.
  const values: Record<string, Value> = Object.create(null);
  for (let j = 0; j < names.length; j++) values[names[j]] = point[j];
  return Object.setPrototypeOf(values, Object.prototype);
}

/** Makes values of a point, which does not change afterwards. */
export type Namer = (names: readonly string[], point: ArrayLike<number>) => Values;

/** Gives the same object for the same point twice in a row. The last incumbent is then named, and printed, only once. */
export class Naming {
  private last: { point: Float64Array; values: Values } | undefined = undefined;

  constructor(
    private readonly names: readonly string[],
    readonly name: Namer = namedValues,
  ) {}

  of(point: Float64Array): Values {
    const { last } = this;
    if (last && sameValues(point, last.point)) return last.values;
    const kept = point.slice();
    this.last = { point: kept, values: this.name(this.names, kept) };
    return this.last.values;
  }
}
