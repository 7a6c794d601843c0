import { INFINITE_BOUND, type LinearTerms, type Sense, type Variable } from '@tightbound/schema';
import type { Body } from '../../model/indexed-model.ts';
import { Accumulator, type Affine, columnOf } from '../affine.ts';
import { times } from '../algebra.ts';
import type { Builder } from '../builder.ts';

/** A builder whose first columns are the model's variables, with the means to turn their names into forms. */
export class Lowering {
  readonly builder: Builder;
  private columns: Map<string, number> | undefined = undefined;
  private readonly variables: readonly Variable[];
  private readonly accumulator: Accumulator = new Accumulator();

  constructor(builder: Builder, variables: readonly Variable[]) {
    this.variables = variables;
    this.builder = builder;
  }

  private get columnByName(): ReadonlyMap<string, number> {
    if (!this.columns) {
      this.columns = new Map();
      for (let column = 0; column < this.variables.length; column++)
        this.columns.set(this.variables[column].name, column);
    }
    return this.columns;
  }

  column(name: string): number {
    return this.columnByName.get(name) as number;
  }

  variable(name: string): Affine {
    return columnOf(this.column(name));
  }

  /** A long sum tends to list the variables in their order, which saves looking them up. */
  linear(terms: LinearTerms = {}): Affine {
    const keys = Object.keys(terms);
    const coefficients = keys.map((name) => terms[name]);
    const hasZeros = coefficients.includes(0);
    return {
      index: (hasZeros ? keys.filter((_, k) => coefficients[k] !== 0) : keys).map((name, k) =>
        this.variables[k].name === name ? k : this.column(name),
      ),
      value: hasZeros ? coefficients.filter((coefficient) => coefficient !== 0) : coefficients,
      constant: 0,
    };
  }

  products({ first, second, weight }: Body): Affine {
    const { builder, accumulator } = this;
    for (let k = 0; k < weight.length; k++)
      accumulator.add(times(builder, columnOf(first[k]), columnOf(second[k])), weight[k]);
    return accumulator.take();
  }
}

/** The range that `sense rhs` allows. */
export function rangeOfSense(sense: Sense, rhs: number = 0): [lower: number, upper: number] {
  if (sense === '<=') return [-Infinity, rhs >= INFINITE_BOUND ? Infinity : rhs];
  if (sense === '>=') return [rhs <= -INFINITE_BOUND ? -Infinity : rhs, Infinity];
  return [rhs, rhs];
}
