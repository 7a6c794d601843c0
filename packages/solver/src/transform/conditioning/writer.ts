import type { Constraint, LinearTerms, NestedExpression, ObjectiveParts, QuadraticTerm } from '@tightbound/schema';
import { FELT_ROUNDING } from '../../numerics/tolerances/forms.ts';
import type { Algebraic } from './algebraic-model.ts';
import type { Expansion } from './expansion.ts';

type Node = NestedExpression | number | string;

/** Writes expansions in the model's format, on variables that count their steps in the given units. */
export class Writer {
  constructor(
    private readonly names: readonly string[],
    private readonly unit: readonly number[],
  ) {}

  /** Without the constant. */
  parts(body: Expansion, factor: number): ObjectiveParts {
    const addends = this.addends(body, factor);
    return {
      linear: Object.fromEntries(this.linear(body, factor)) as LinearTerms,
      quadratic: this.products(body, factor),
      ...(addends.length > 0 && { expression: { op: 'PLUS', args: addends } }),
    };
  }

  row(source: Algebraic, body: Expansion, factor: number): Constraint {
    const sides = { sense: source.sense ?? '=', rhs: 0 - factor * body.constant[0] } as const;
    if (source.type === 'nonlinear' || (source.type === 'quadratic' && this.swamped(body, factor).length > 0))
      return { type: 'nonlinear', expression: this.sum(body, factor, 0), ...sides };
    const { linear, quadratic } = this.parts(body, factor);
    return { ...source, linear, ...(source.type === 'quadratic' && { quadratic }), ...sides } as Constraint;
  }

  private linear({ linear }: Expansion, factor: number): [string, number][] {
    return [...linear].map(([j, [weight]]) => [this.names[j], factor * weight * this.unit[j]]);
  }

  private products({ products }: Expansion, factor: number): QuadraticTerm[] {
    const { names, unit } = this;
    return products.map(([i, j, weight]) => [names[i], names[j], factor * weight * unit[i] * unit[j]]);
  }

  /** What one double cannot hold of a coefficient or of the constant, where that would be missed. */
  private swamped({ linear, constant }: Expansion, factor: number): Node[] {
    const isFelt = (rest: number): boolean => Math.abs(factor * rest) > FELT_ROUNDING;
    const rests = [...linear]
      .filter(([j, [, rest]]) => isFelt(rest * this.unit[j]))
      .map(([j, [, rest]]): Node => ({ op: 'MULTIPLY', args: [factor * rest * this.unit[j], this.names[j]] }));
    return isFelt(constant[1]) ? [...rests, factor * constant[1]] : rests;
  }

  private addends(body: Expansion, factor: number): Node[] {
    const addends = body.addends.map(({ weight, op, operands }): Node => {
      const args = operands.map((operand) => this.sum(operand, 1, operand.constant[0]));
      return { op: 'MULTIPLY', args: [factor * weight, { op, args } as NestedExpression] };
    });
    return addends.concat(this.swamped(body, factor));
  }

  private sum(body: Expansion, factor: number, constant: number): Node {
    const terms = [...this.linear(body, factor), ...this.products(body, factor)].map(
      (args): Node => ({ op: 'MULTIPLY', args }),
    );
    const args = [...terms, ...this.addends(body, factor)];
    if (constant !== 0 || args.length === 0) args.push(constant);
    return args.length === 1 && typeof args[0] === 'number' ? args[0] : { op: 'PLUS', args };
  }
}
