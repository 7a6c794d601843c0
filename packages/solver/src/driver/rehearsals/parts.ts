import type { Constraint, LinearTerms, NestedExpression, Sense } from '@tightbound/schema';

export function upTo(count: number): number[] {
  return Array.from({ length: count }, (_, k) => k);
}

/** Irregular, and between -1 and 1. */
export function noise(k: number): number {
  return Math.sin(k * k + 1);
}

export function sum(count: number, term: (k: number) => [name: string, coefficient: number]): LinearTerms {
  return Object.fromEntries(upTo(count).map(term));
}

export function row(linear: LinearTerms, sense: Sense, rhs: number): Constraint {
  return { type: 'linear', linear, sense, rhs };
}

export function node(op: string, ...args: NestedExpression['args']): NestedExpression {
  return { op, args };
}
