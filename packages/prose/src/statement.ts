import {
  type Constraint,
  type Expression,
  type FlatExpression,
  flattenExpression,
  type LinearTerms,
  type Model,
  type QuadraticTerm,
  type Sense,
} from '@tightbound/schema';

const RELATIONS: Record<Sense, string> = { '<=': '≤', '>=': '≥', '=': '=', '==': '=' };
/** A statement is for reading, so long lists and formulas are cut short. */
const MAX_TERMS: number = 40;
const MAX_LENGTH: number = 600;

/** An operation's sign, and how tightly it binds. */
const INFIX: Partial<Record<string, [sign: string, strength: number]>> = {
  PLUS: [' + ', 1],
  MINUS: [' − ', 1],
  MULTIPLY: [' · ', 2],
  DIVIDE: [' / ', 2],
  POW: ['^', 3],
};

/** Writes a model's constraints as people write them on paper. */
export class Statements {
  private index: Map<string, number> | undefined;

  constructor(private readonly model: Model) {}

  name(index: number): string {
    return this.model.constraints?.[index].name || `#${index}`;
  }

  text(index: number): string {
    const constraint = this.model.constraints?.[index];
    return constraint ? this.write(constraint) : '';
  }

  private write(c: Constraint): string {
    switch (c.type) {
      case 'linear':
        return `${terms(c.linear)} ${relation(c)}`;
      case 'quadratic':
        return `${terms(c.linear, c.quadratic)} ${relation(c)}`;
      case 'indicator':
        return `if ${c.var} = ${c.value ?? 1} then ${terms(c.linear)} ${relation(c)}`;
      case 'sos1':
      case 'sos2':
        return `${c.type}(${list(inOrder(c.vars, c.weights))})`;
      case 'max':
      case 'min':
        return `${c.result} = ${c.type}(${list(typeof c.constant === 'number' ? [...c.vars, c.constant] : c.vars)})`;
      case 'and':
      case 'or':
        return `${c.result} = ${c.type}(${list(c.vars)})`;
      case 'abs':
        return `${c.result} = abs(${c.var})`;
      case 'norm':
        return `${c.result} = ${c.p}-norm(${list(c.vars)})`;
      case 'pwl':
        return `${c.y} = pwl(${c.x}) through ${list(c.points.map(([x, y]) => `(${x}, ${y})`))}`;
      case 'poly':
        return `${c.y} = ${signedSum(c.coefficients.map((value, k) => [value, power(c.x, c.coefficients.length - 1 - k)]))}`;
      case 'pow':
        return `${c.y} = ${c.x}^${c.exponent}`;
      case 'expa':
        return `${c.y} = ${c.base}^${c.x}`;
      case 'loga':
        return `${c.y} = log(${c.x}) to base ${c.base}`;
      case 'nonlinear':
        if (c.result !== undefined) return `${c.result} = ${this.formula(c.expression)}`;
        return `${this.formula(c.expression)} ${relation(c)}`;
      default:
        return `${c.y} = ${c.type}(${c.x})`;
    }
  }

  private formula(expression: Expression): string {
    if (typeof expression === 'string') return shorten(expression);
    const { variables } = this.model;
    this.index ??= new Map(variables.map(({ name }, index) => [name, index]));
    return infix(flattenExpression(expression, this.index), (index) => variables[index].name);
  }
}

/** Children stand after their parents, so one pass backwards writes the tree without recursion. */
function infix({ op, data, children }: FlatExpression, nameOf: (variable: number) => string): string {
  const texts = new Array<string>(op.length);
  const strengthOf = (node: number): number => {
    if (op[node] === 'UMINUS' || (op[node] === 'CONSTANT' && data[node] < 0)) return 1;
    return op[node] === 'SQUARE' ? 3 : (INFIX[op[node]]?.[1] ?? 4);
  };
  const operand = (node: number, needed: number): string =>
    strengthOf(node) < needed ? `(${texts[node]})` : texts[node];
  const write = (node: number): string => {
    const operands = children[node];
    if (op[node] === 'CONSTANT') return String(data[node]);
    if (op[node] === 'VARIABLE') return nameOf(data[node]);
    if (op[node] === 'UMINUS') return `−${operand(operands[0], 2)}`;
    if (op[node] === 'SQUARE') return `${operand(operands[0], 4)}^2`;
    const [sign, strength] = INFIX[op[node]] ?? [];
    if (strength === undefined) return `${op[node].toLowerCase()}(${operands.map((child) => texts[child]).join(', ')})`;
    const regroups = (place: number): boolean => op[node] === 'POW' || (place > 0 && /MINUS|DIVIDE/.test(op[node]));
    return operands.map((child, place) => operand(child, strength + Number(regroups(place)))).join(sign);
  };
  for (let node = op.length - 1; node >= 0; node--) texts[node] = shorten(write(node));
  return texts[0];
}

function relation({ sense = '=', rhs = 0 }: { sense?: Sense; rhs?: number }): string {
  return `${RELATIONS[sense]} ${rhs}`;
}

function terms(linear: LinearTerms = {}, quadratic: QuadraticTerm[] = []): string {
  return signedSum([
    ...quadratic.map(([a, b, value]): [number, string] => [value, a === b ? power(a, 2) : `${a} · ${b}`]),
    ...Object.entries(linear).map(([name, value]): [number, string] => [value, name]),
  ]);
}

function signedSum(all: [coefficient: number, factor: string][]): string {
  const present = all.filter(([coefficient]) => coefficient !== 0);
  const written = present.slice(0, MAX_TERMS).map(([coefficient, factor], place) => {
    const size = Math.abs(coefficient);
    const sign = place === 0 ? (coefficient < 0 ? '−' : '') : coefficient < 0 ? ' − ' : ' + ';
    return sign + (factor === '' ? size : size === 1 ? factor : `${size} ${factor}`);
  });
  return (written.join('') || '0') + (present.length > MAX_TERMS ? ` + … (${present.length - MAX_TERMS} more)` : '');
}

function inOrder(names: string[], weights: number[] | undefined): string[] {
  if (!weights) return names;
  return [...names.keys()].sort((a, b) => weights[a] - weights[b]).map((place) => names[place]);
}

function power(name: string, exponent: number): string {
  return ['', name][exponent] ?? `${name}^${exponent}`;
}

function list(items: (string | number)[]): string {
  return (
    items.slice(0, MAX_TERMS).join(', ') + (items.length > MAX_TERMS ? `, … (${items.length - MAX_TERMS} more)` : '')
  );
}

function shorten(text: string): string {
  return text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}…` : text;
}
