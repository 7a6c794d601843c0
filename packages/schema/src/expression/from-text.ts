import { shown, unknownVariable } from '../wording.ts';
import {
  appendNode,
  type FlatExpression,
  MAX_NESTING,
  OPERATIONS,
  type OpName,
  operandFault,
  operationNamed,
  refuse,
  TOO_DEEP,
  unknownOperation,
} from './operations.ts';

interface Node {
  op: OpName;
  data: number;
  operands: Node[];
}

const NUMBER: RegExp = /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/y;
const NAME: RegExp = /[\p{L}_][\p{L}\p{M}\p{N}_]{0,300}(?:\[[^\]]{0,300}\]){0,100}/uy;
const QUOTED_NAME: RegExp = /`(?:[^`]|``){0,600}`/y;
const SPACE: RegExp = /\s/;
const NO_OPERANDS: Node[] = [];

const operation = (op: OpName, operands: Node[]): Node => ({ op, data: -1, operands });
const leaf = (op: OpName, data: number): Node => ({ op, data, operands: NO_OPERANDS });
const negated = (node: Node): Node =>
  node.op === 'CONSTANT' ? leaf('CONSTANT', 0 - node.data) : operation('UMINUS', [node]);

/** Recursive descent in which only brackets recurse; chains of operators are loops. */
class FormulaParser {
  private readonly text: string;
  private readonly variableIndex: ReadonlyMap<string, number>;
  private at: number = 0;
  private depth: number = 0;

  constructor(text: string, variableIndex: ReadonlyMap<string, number>) {
    this.text = text;
    this.variableIndex = variableIndex;
  }

  formula(): Node {
    const root = this.sum();
    const next = this.peek();
    if (next === '') return root;
    if ('<>='.includes(next)) this.fail('A formula holds no comparison. Put it in "sense" and "rhs".');
    if (next === ')') this.fail('This ")" closes nothing. Remove it, or add its "(".');
    return this.expected('an operator (a product needs its "*", and an unusual name its backticks)');
  }

  private sum(): Node {
    const terms = [this.product()];
    for (let next = this.peek(); next === '+' || next === '-'; next = this.peek()) {
      this.at++;
      const subtracts = next === '-';
      const term = this.product();
      if (subtracts && terms.length === 1 && this.peek() !== '+' && this.peek() !== '-') {
        return operation('MINUS', [terms[0], term]);
      }
      terms.push(subtracts ? negated(term) : term);
    }
    return terms.length === 1 ? terms[0] : operation('PLUS', terms);
  }

  private product(): Node {
    let factors = [this.signedPower()];
    const joined = (): Node => (factors.length === 1 ? factors[0] : operation('MULTIPLY', factors));
    for (let next = this.peek(); next === '*' || next === '/'; next = this.peek()) {
      this.at++;
      if (next === '*') factors.push(this.signedPower());
      else factors = [operation('DIVIDE', [joined(), this.signedPower()])];
    }
    return joined();
  }

  /** -a ^ -b ^ c is -(a ^ -(b ^ c)). */
  private signedPower(): Node {
    const tower: { negative: boolean; base: Node }[] = [];
    do {
      if (tower.length > MAX_NESTING) refuse('', TOO_DEEP);
      tower.push({ negative: this.signs(), base: this.atom() });
    } while (this.take('^') || this.take('**'));
    let node: Node | undefined;
    for (const { negative, base } of tower.reverse()) {
      node = node ? operation('POW', [base, node]) : base;
      if (negative) node = negated(node);
    }
    return node as Node;
  }

  /** Whether the signs ahead, if any, come to a minus. */
  private signs(): boolean {
    let negative = false;
    for (let count = 0; this.peek() === '-' || this.peek() === '+'; count++) {
      if (count >= MAX_NESTING) refuse('', TOO_DEEP);
      if (this.text[this.at++] === '-') negative = !negative;
    }
    return negative;
  }

  private atom(): Node {
    const next = this.peek();
    const start = this.at;
    if (next === '(') {
      const inner = this.bracketed();
      return inner.length === 1 ? inner[0] : this.fail('A comma belongs between the operands of a function.', start);
    }
    if (next === '`') {
      const quoted = this.match(QUOTED_NAME) ?? this.fail('This backtick is never closed. End the name with another.');
      return this.variable(quoted.slice(1, -1).replaceAll('``', '`'), start);
    }
    const digits = this.match(NUMBER);
    if (digits !== undefined) {
      const value = Number(digits);
      return Number.isFinite(value) ? leaf('CONSTANT', value) : this.fail('This number is too large.', start);
    }
    const name = this.match(NAME) ?? this.expected('a number, a name or "("');
    return this.peek() === '(' ? this.call(name, start) : this.variable(name, start);
  }

  private call(name: string, start: number): Node {
    const op = operationNamed(name);
    if (op === undefined || !OPERATIONS.includes(op)) {
      const isVariable = this.variableIndex.has(name);
      this.fail(isVariable ? `${shown(name)} is a variable. To multiply, write "*".` : unknownOperation(name), start);
    }
    const operands = this.bracketed();
    const fault = operandFault(op, operands.length);
    return fault ? this.fail(fault, start) : operation(op, operands);
  }

  private bracketed(): Node[] {
    const opening = ++this.at;
    if (++this.depth > MAX_NESTING) refuse('', TOO_DEEP);
    const operands = [this.sum()];
    while (this.take(',')) operands.push(this.sum());
    if (!this.take(')')) this.expected(`an operator, or ")" to close the "(" at character ${opening}`);
    this.depth--;
    return operands;
  }

  private variable(name: string, start: number): Node {
    return leaf(
      'VARIABLE',
      this.variableIndex.get(name) ?? this.fail(unknownVariable(name, this.variableIndex), start),
    );
  }

  /** The next character that is not white space; empty at the end. */
  private peek(): string {
    for (; this.at < this.text.length; this.at++) {
      const code = this.text.charCodeAt(this.at);
      if (code !== 32 && ((code > 32 && code < 128) || !SPACE.test(this.text[this.at]))) return this.text[this.at];
    }
    return '';
  }

  private take(token: string): boolean {
    if (this.peek() !== token[0] || !this.text.startsWith(token, this.at)) return false;
    this.at += token.length;
    return true;
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return undefined;
    const found = this.text.slice(this.at, pattern.lastIndex);
    this.at = pattern.lastIndex;
    return found;
  }

  private expected(wanted: string): never {
    const found = this.peek() === '' ? 'the formula ends' : `found ${shown(this.text.slice(this.at, this.at + 12))}`;
    return this.fail(`Expected ${wanted}, but ${found}.`);
  }

  private fail(message: string, at: number = this.at): never {
    return refuse('', `At character ${at + 1}: ${message}`);
  }
}

/** Parses a formula such as `sin(2.5 * x) + y^2`. */
export function fromText(text: string, variableIndex: ReadonlyMap<string, number>): FlatExpression {
  const flat: FlatExpression = { op: [], data: [], children: [] };
  const named = variableIndex.get(text);
  const nodes = [named === undefined ? new FormulaParser(text, variableIndex).formula() : leaf('VARIABLE', named)];
  const parents = [-1];
  for (let node = nodes.pop(); node; node = nodes.pop()) {
    const index = appendNode(flat, parents.pop() as number, node.op, node.data);
    for (let position = node.operands.length - 1; position >= 0; position--) {
      nodes.push(node.operands[position]);
      parents.push(index);
    }
  }
  return flat;
}
