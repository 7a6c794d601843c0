import { constantValues } from '../expression/constant-value.ts';
import { flattenExpression } from '../expression/flatten.ts';
import { type FlatExpression, refuse } from '../expression/operations.ts';
import { InputError } from '../input-error.ts';
import type { Expression } from '../model.ts';
import type { ModelContext } from './variables.ts';

function checkSignedPowers(flat: FlatExpression): void {
  if (!flat.op.includes('SIGNPOW')) return;
  const values = constantValues(flat);
  for (let node = 0; node < flat.op.length; node++) {
    if (flat.op[node] !== 'SIGNPOW') continue;
    const exponent = values[flat.children[node][1]];
    if (exponent !== undefined && exponent >= 1 && exponent < Infinity) continue;
    const found = exponent === undefined ? 'holds a variable' : `is ${exponent}`;
    refuse('', `The exponent of SIGNPOW must be a constant of 1 or more, but ${found}.`);
  }
}

/** Reports the first fault of an expression. */
export function checkExpression(expression: unknown, pointer: string, { findings, variableIndex }: ModelContext): void {
  try {
    checkSignedPowers(flattenExpression(expression as Expression, variableIndex));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    for (const issue of error.errors) findings.add(pointer + issue.pointer, issue.message);
  }
}
