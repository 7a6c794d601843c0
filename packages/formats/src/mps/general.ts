import type { ArrayExpression, Constraint, FunctionConstraint, FunctionOptions, Point } from '@tightbound/schema';
import { DEFAULT_OPTIONS, extremum, normOrder, Polynomial, withFileOptions } from '../model/general.ts';
import { parseNumber } from '../text/numbers.ts';
import type { MpsSource } from './source.ts';

const TYPES: string[] = 'MAX MIN AND OR NORM ABS PWL EXP LOG LOGISTIC SIN COS TAN POW EXPA LOGA POLY NL'.split(' ');

/** The lines of one constraint, after the line that opens it. */
class Body {
  constructor(
    private readonly source: MpsSource,
    private readonly openerIndent: number,
  ) {}

  /** A variable may be called MAX, so indentation tells its line from the next constraint's. */
  get hasLine(): boolean {
    const { source } = this;
    if (source.done || source.header() !== undefined) return false;
    const type = source.fields[0].toUpperCase();
    if (source.indent > this.openerIndent) return true;
    return (
      source.indent === this.openerIndent && !(TYPES.includes(type) && (source.fields.length <= 2 || type === 'NORM'))
    );
  }

  /** Reads one line of at most `count` fields. */
  line<T>(expected: string, count: number, read: (source: MpsSource) => T): T {
    if (!this.hasLine) throw this.source.unexpected(0, expected);
    const value = read(this.source);
    this.source.expectEnd(count);
    this.source.next();
    return value;
  }

  lines<T>(count: number, read: (source: MpsSource) => T): T[] {
    const values: T[] = [];
    while (this.hasLine) values.push(this.line('', count, read));
    return values;
  }

  variable(expected: string): string {
    return this.line(expected, 1, columnName);
  }

  pair(): { x: string; y: string } {
    return this.line('the operand and the result', 2, (source) => ({
      x: columnName(source),
      y: source.column(1).name,
    }));
  }

  number(expected: string): number {
    return this.line(expected, 1, (source) => source.coefficient(0));
  }

  options(): FunctionOptions {
    const { fields } = this.source;
    if (!this.hasLine || fields[0].toLowerCase() !== 'options' || fields.length <= 2) return {};
    // Older files lack the last one.
    const keys = Object.keys(DEFAULT_OPTIONS).slice(0, Math.max(4, fields.length - 1));
    return this.line('', 6, (source) => Object.fromEntries(keys.map((key, index) => [key, source.value(index + 1)])));
  }
}

function columnName(source: MpsSource): string {
  return source.column(0).name;
}

function columnOrNumber(source: MpsSource): string | number {
  const [field] = source.fields;
  return source.draft.columns.has(field) || Number.isNaN(parseNumber(field)) ? columnName(source) : source.value(0);
}

function readFunction(body: Body, type: FunctionConstraint['type']): FunctionConstraint {
  const pair = body.pair();
  if (type === 'pow') return { type, ...pair, exponent: body.number('the exponent') };
  if (type === 'expa' || type === 'loga') return { type, ...pair, base: body.number('the base') };
  if (type !== 'poly') return { type, ...pair };
  const polynomial = new Polynomial();
  body.lines(2, (source) => polynomial.add(source.coefficient(0), source.value(1), source.offsetOf(1)));
  return { type, ...pair, coefficients: polynomial.coefficients() };
}

function readNodes(body: Body): ArrayExpression {
  const tree: ArrayExpression = { opcode: [], data: [], parent: [] };
  body.lines(3, (source) => {
    const opcode = source.fields[0].toUpperCase();
    tree.opcode.push(opcode);
    tree.data.push(opcode.endsWith('VARIABLE') ? source.column(1).name : source.coefficient(1));
    tree.parent.push(source.value(2));
  });
  return tree;
}

function readBody(body: Body, type: string, p: 0 | 1 | 2 | 'inf'): Constraint {
  const result = (): string => body.variable('the result variable');
  switch (type) {
    case 'max':
    case 'min':
      return extremum(type, result(), body.lines(1, columnOrNumber));
    case 'and':
    case 'or':
      return { type, result: result(), vars: body.lines(1, columnName) };
    case 'norm':
      return { type, result: result(), vars: body.lines(1, columnName), p };
    case 'abs':
      return { type, result: result(), var: body.variable('the operand') };
    case 'pwl':
      return {
        type,
        ...body.pair(),
        points: body.lines(2, (line): Point => [line.coefficient(0), line.coefficient(1)]),
      };
    case 'nl':
      return { type: 'nonlinear', result: result(), expression: readNodes(body) };
    default: {
      const options = body.options();
      return withFileOptions(readFunction(body, type as FunctionConstraint['type']), options);
    }
  }
}

export function readGeneralConstraints(source: MpsSource): void {
  source.next();
  for (let count = 0; !source.done && source.header() === undefined; count++) {
    const offset = source.offsetOf(0);
    const type = source.fields[0].toUpperCase();
    if (!TYPES.includes(type)) throw source.unexpected(0, `a general constraint (${TYPES.join(', ')})`);
    const p = type === 'NORM' ? normOrder(source.field(1, '0, 1, 2 or INF'), source.offsetOf(1)) : 0;
    const nameIndex = type === 'NORM' ? 2 : 1;
    const name = source.fields[nameIndex] ?? `GC${count}`;
    source.expectEnd(nameIndex + 1);
    const body = new Body(source, source.indent);
    source.next();
    source.draft.add({ name, ...readBody(body, type.toLowerCase(), p) }, offset);
  }
}
