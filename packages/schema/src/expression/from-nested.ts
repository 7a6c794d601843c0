import { pointerTo } from '../input-error.ts';
import { isRecord, shown, suggestion, unknownVariable } from '../wording.ts';
import {
  appendNode,
  type FlatExpression,
  MAX_NESTING,
  OPERATIONS,
  operandFault,
  operationNamed,
  refuse,
  TOO_DEEP,
  unknownOperation,
} from './operations.ts';

/** Flattens `{ op, args }` trees. The recursion ends at MAX_NESTING. */
export function fromNested(root: unknown, variableIndex: ReadonlyMap<string, number>): FlatExpression {
  const flat: FlatExpression = { op: [], data: [], children: [] };
  const path: number[] = [];
  const here = (): string => path.map((position) => `/args/${position}`).join('');

  function visitOperation(node: Record<string, unknown>, parent: number): void {
    if (path.length >= MAX_NESTING) refuse('', TOO_DEEP);
    for (const key in node) {
      if (key === 'op' || key === 'args') continue;
      const cure = suggestion(key, ['op', 'args'], 'An operation has "op" and "args".');
      refuse(pointerTo(here(), key), `Unknown key ${shown(key)}. ${cure}`);
    }
    const { op: name, args } = node;
    if (typeof name !== 'string') {
      refuse(`${here()}/op`, `"op" must name an operation, such as "PLUS", but is ${shown(name)}.`);
    }
    const op = operationNamed(name) ?? refuse(`${here()}/op`, unknownOperation(name));
    if (!OPERATIONS.includes(op)) {
      refuse(`${here()}/op`, `${op} belongs to the array spelling. Here, write the number or the name itself.`);
    }
    if (!Array.isArray(args)) refuse(`${here()}/args`, `"args" must be a list of operands, but is ${shown(args)}.`);
    const fault = operandFault(op, args.length);
    if (fault) refuse(`${here()}/args`, fault);
    const index = appendNode(flat, parent, op);
    for (let position = 0; position < args.length; position++) {
      path.push(position);
      visit(args[position], index);
      path.pop();
    }
  }

  function visit(node: unknown, parent: number): void {
    if (Number.isFinite(node)) {
      appendNode(flat, parent, 'CONSTANT', node as number);
    } else if (typeof node === 'string') {
      const index = variableIndex.get(node) ?? refuse(here(), unknownVariable(node, variableIndex));
      appendNode(flat, parent, 'VARIABLE', index);
    } else if (isRecord(node)) {
      visitOperation(node, parent);
    } else {
      refuse(here(), `Expected a finite number, a variable's name or { "op", "args" }, but this is ${shown(node)}.`);
    }
  }

  visit(root, -1);
  return flat;
}
