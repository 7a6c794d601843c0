import type { LinearTerms, QuadraticTerm } from '@tightbound/schema';
import { degreeOf, ModelVariable, type Operand } from './formula.ts';

export interface Polynomial {
  constant: number;
  linear: LinearTerms;
  quadratic: QuadraticTerm[];
}

/** Multiplies out a formula of degree 2 at most. A sum built term by term is a deep tree, hence the stack. */
export function expand(formula: Operand): Polynomial {
  let constant = 0;
  const linear = new Map<string, number>();
  const quadratic = new Map<string, Map<string, number>>();

  const addProduct = (left: Polynomial, right: Polynomial, scale: number): void => {
    constant += scale * left.constant * right.constant;
    const rightTerms = Object.entries(right.linear);
    for (const [name, value] of rightTerms) add(linear, name, scale * left.constant * value);
    for (const [name, value] of Object.entries(left.linear)) {
      add(linear, name, scale * right.constant * value);
      for (const [other, otherValue] of rightTerms) {
        const [low, high] = name < other ? [name, other] : [other, name];
        const row = quadratic.get(low) ?? new Map<string, number>();
        quadratic.set(low, row);
        add(row, high, scale * value * otherValue);
      }
    }
  };

  const pending: [Operand, number][] = [[formula, 1]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, scale] = next;
    if (typeof node === 'number') constant += scale * node;
    else if (node instanceof ModelVariable) add(linear, node.name, scale);
    else {
      const { op, operands } = node;
      const [first, second] = op === 'POW' && operands[1] === 2 ? [operands[0], operands[0]] : operands;
      if (op === 'PLUS') for (const operand of operands.toReversed()) pending.push([operand, scale]);
      else if (op === 'MINUS') pending.push([second, -scale], [first, scale]);
      else if (op === 'DIVIDE') pending.push([first, scale / (second as number)]);
      else if (degreeOf(second) === 0) pending.push([first, scale * constantOf(second)]);
      else if (degreeOf(first) === 0) pending.push([second, scale * constantOf(first)]);
      else addProduct(expand(first), expand(second), scale);
    }
  }

  return {
    constant,
    linear: Object.fromEntries(nonZeros(linear)),
    quadratic: [...quadratic].flatMap(([low, row]) =>
      nonZeros(row).map(([high, value]): QuadraticTerm => [low, high, value]),
    ),
  };
}

function constantOf(operand: Operand): number {
  return typeof operand === 'number' ? operand : expand(operand).constant;
}

function add(terms: Map<string, number>, name: string, value: number): void {
  terms.set(name, (terms.get(name) ?? 0) + value);
}

function nonZeros(terms: Map<string, number>): [string, number][] {
  return [...terms].filter(([, value]) => value !== 0);
}
