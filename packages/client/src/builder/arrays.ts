import type { ArrayExpression } from '@tightbound/schema';
import { ModelVariable, type Operand } from './formula.ts';

/** A formula in the array spelling, the one that takes any depth and any name. A chain of sums becomes one sum. */
export function toArrays(formula: Operand): ArrayExpression {
  const arrays: ArrayExpression = { opcode: [], data: [], parent: [] };
  const append = (opcode: string, data: string | number, parent: number): number => {
    arrays.opcode.push(opcode);
    arrays.data.push(data);
    return arrays.parent.push(parent) - 1;
  };

  const pending: [Operand, number][] = [[formula, -1]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, parent] = next;
    if (typeof node === 'number') append('CONSTANT', node, parent);
    else if (node instanceof ModelVariable) append('VARIABLE', node.name, parent);
    else {
      const index = node.op === 'PLUS' && arrays.opcode[parent] === 'PLUS' ? parent : append(node.op, -1, parent);
      for (const operand of node.operands.toReversed()) pending.push([operand, index]);
    }
  }
  return arrays;
}
