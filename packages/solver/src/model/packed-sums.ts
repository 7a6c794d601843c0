import { type Constraint, Field, type PackedModel } from '@tightbound/schema';
import { plainList, zeros } from '../numerics/vectors.ts';
import type { Body, LinearRows } from './indexed-model.ts';
import { lowerSide, type Sides, upperSide } from './sides.ts';
import type { Tape } from './tape.ts';

export const NONE: readonly number[] = [];

function indices(items: Int32Array, from: number, to: number): readonly number[] {
  if (from === to) return NONE;
  const list = new Array<number>(to - from);
  for (let k = from; k < to; k++) list[k - from] = items[k];
  return list;
}

/** Takes a model's sums from its packed form, in which the names are looked up already. */
export class PackedSums {
  /** A slice of a plain list is the quickest way to a short one that holds fractions. */
  private readonly weights: readonly number[];

  constructor(
    private readonly packed: PackedModel,
    private readonly tape: Tape,
  ) {
    const { weight, op } = packed.sums;
    this.weights = plainList(weight.items, weight.length);
    tape.reserve(op.length);
  }

  isRow(constraint: number): boolean {
    const part = this.packed.firstConstraint + constraint;
    return this.countOf(part, Field.FIRST_PRODUCT) + this.countOf(part, Field.FIRST_NODE) === 0;
  }

  ofConstraint(constraint: number): Body {
    return this.body(this.packed.firstConstraint + constraint);
  }

  ofObjective(): Body {
    return this.body(this.packed.objective);
  }

  /** Of the constraints at these places. */
  rows(constraints: readonly Constraint[], places: readonly number[]): LinearRows {
    const count = places.length;
    const [start, lower, upper] = [new Array<number>(count + 1).fill(0), zeros(count), zeros(count)];
    for (let i = 0; i < count; i++) {
      start[i + 1] = start[i] + this.countOf(this.packed.firstConstraint + places[i], Field.FIRST_ENTRY);
      lower[i] = lowerSide(constraints[places[i]] as Sides);
      upper[i] = upperSide(constraints[places[i]] as Sides);
    }
    const [index, value] = [new Array<number>(start[count]), zeros(start[count])];
    const rows = { count, constraint: places, start, index, value, lower, upper };
    this.copyEntries(rows, index, value);
    return rows;
  }

  private copyEntries({ count, constraint, start }: LinearRows, index: number[], value: number[]): void {
    const { packed } = this;
    const [variables, coefficients] = [packed.sums.index.items, packed.sums.value.items];
    for (let i = 0; i < count; i++) {
      let from = packed.field(packed.firstConstraint + constraint[i], Field.FIRST_ENTRY);
      for (let k = start[i]; k < start[i + 1]; k++, from++) {
        index[k] = variables[from];
        value[k] = coefficients[from];
      }
    }
  }

  private countOf(part: number, first: Field): number {
    return this.packed.field(part + 1, first) - this.packed.field(part, first);
  }

  private body(part: number): Body {
    const { packed } = this;
    const { index, value, first, second } = packed.sums;
    const entry = packed.field(part, Field.FIRST_ENTRY);
    const entries = this.countOf(part, Field.FIRST_ENTRY);
    const from = packed.field(part, Field.FIRST_PRODUCT);
    const to = packed.field(part + 1, Field.FIRST_PRODUCT);
    const hasFormula = this.countOf(part, Field.FIRST_NODE) > 0;
    return {
      index: indices(index.items, entry, entry + entries),
      value: entries === 0 ? NONE : plainList(value.items.subarray(entry), entries),
      first: indices(first.items, from, to),
      second: indices(second.items, from, to),
      weight: from === to ? NONE : this.weights.slice(from, to),
      formula: hasFormula ? this.tape.addPacked(packed, packed.field(part, Field.FIRST_NODE)) : undefined,
    };
  }
}
