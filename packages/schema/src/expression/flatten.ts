import type { Expression } from '../model.ts';
import { isRecord } from '../wording.ts';
import { fromArrays } from './from-arrays.ts';
import { fromNested } from './from-nested.ts';
import { fromText } from './from-text.ts';
import type { FlatExpression } from './operations.ts';

/**
 * One tree from any of the three spellings. Nothing is simplified, so an exponent without variables may be a subtree.
 * Throws an InputError whose pointer starts at the expression.
 */
export function flattenExpression(expression: Expression, variableIndex: ReadonlyMap<string, number>): FlatExpression {
  const input: unknown = expression;
  if (typeof input === 'string') return fromText(input, variableIndex);
  if (isRecord(input) && !('op' in input) && ('opcode' in input || 'parent' in input || 'data' in input)) {
    return fromArrays(input, variableIndex);
  }
  return fromNested(input, variableIndex);
}
