import { pointerTo } from '../input-error.ts';
import { shown, suggestion, unknownVariable } from '../wording.ts';
import {
  appendNode,
  type FlatExpression,
  OPCODES,
  type OpName,
  operandFault,
  operationNamed,
  refuse,
  unknownOperation,
} from './operations.ts';

const KEYS: readonly string[] = ['opcode', 'data', 'parent'];

function listAt(arrays: Record<string, unknown>, key: string, nodes?: number): unknown[] {
  const list = arrays[key];
  if (!Array.isArray(list) || list.length === 0) {
    refuse(`/${key}`, `"${key}" must be a list with one entry for each node, but is ${shown(list)}.`);
  }
  if (nodes !== undefined && list.length !== nodes) {
    refuse(`/${key}`, `"${key}" has ${list.length} entries and "opcode" ${nodes}. Give one of each for every node.`);
  }
  return list;
}

function operationOf(code: unknown, node: number): OpName {
  if (typeof code === 'string') return operationNamed(code) ?? refuse(`/opcode/${node}`, unknownOperation(code));
  const op = typeof code === 'number' ? OPCODES[code] : undefined;
  const wanted = `an operation's name or a whole number from 0 to ${OPCODES.length - 1}`;
  return op ?? refuse(`/opcode/${node}`, `An opcode must be ${wanted}, but this is ${shown(code)}.`);
}

function variableOf(datum: unknown, node: number, variableIndex: ReadonlyMap<string, number>): number {
  if (typeof datum === 'string') {
    return variableIndex.get(datum) ?? refuse(`/data/${node}`, unknownVariable(datum, variableIndex));
  }
  if (typeof datum === 'number' && Number.isInteger(datum) && datum >= 0 && datum < variableIndex.size) return datum;
  const cure = `Give a name, or an index from 0 to ${variableIndex.size - 1}.`;
  return refuse(`/data/${node}`, `There is no variable ${shown(datum)}. ${cure}`);
}

function constantOf(datum: unknown, node: number): number {
  if (Number.isFinite(datum)) return datum as number;
  return refuse(`/data/${node}`, `A CONSTANT must be a finite number, but this is ${shown(datum)}.`);
}

function parentOf(parent: unknown, node: number): number {
  if (node === 0) {
    return parent === -1 ? -1 : refuse('/parent/0', `Node 0 is the root: its parent must be -1, not ${shown(parent)}.`);
  }
  if (typeof parent === 'number' && Number.isInteger(parent) && parent >= 0 && parent < node) return parent;
  const cure = `A parent stands before its children: give 0 to ${node - 1}.`;
  return refuse(`/parent/${node}`, `The parent of node ${node} is ${shown(parent)}. ${cure}`);
}

/** Reads Gurobi's `opcode`, `data` and `parent` arrays. Nodes keep their places. */
export function fromArrays(
  arrays: Record<string, unknown>,
  variableIndex: ReadonlyMap<string, number>,
): FlatExpression {
  for (const key in arrays) {
    if (KEYS.includes(key)) continue;
    const cure = suggestion(key, KEYS, 'The array spelling has "opcode", "data" and "parent".');
    refuse(pointerTo('', key), `Unknown key ${shown(key)}. ${cure}`);
  }
  const opcode = listAt(arrays, 'opcode');
  const data = listAt(arrays, 'data', opcode.length);
  const parent = listAt(arrays, 'parent', opcode.length);

  const flat: FlatExpression = { op: [], data: [], children: [] };
  for (let node = 0; node < opcode.length; node++) {
    const op = operationOf(opcode[node], node);
    const datum = data[node];
    let value = -1;
    if (op === 'CONSTANT') value = constantOf(datum, node);
    else if (op === 'VARIABLE') value = variableOf(datum, node, variableIndex);
    else if (datum !== null && typeof datum !== 'number' && typeof datum !== 'string') {
      refuse(`/data/${node}`, `The data of ${op} is ignored, but cannot be ${shown(datum)}. Write -1.`);
    }
    appendNode(flat, parentOf(parent[node], node), op, value);
  }
  for (let node = 0; node < opcode.length; node++) {
    const fault = operandFault(flat.op[node], flat.children[node].length);
    if (fault) refuse(`/opcode/${node}`, `${fault} Its operands are the nodes whose parent is ${node}.`);
  }
  return flat;
}
