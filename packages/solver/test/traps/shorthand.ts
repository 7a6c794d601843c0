// Models in one line. Statements are parted by semicolons, and a variable that is not declared is free:
//   x y in 0..5   int n in 1..   bin b   semi s in 2..9   semiint k in 2..9   minimize 3 x - x*y   2 x + y^2 <= 4   y = log(x)
//   b -> x <= 0   !b -> x >= 1   sos2 x y z   max r x y 3   norm2 r x y   exp y x   pow y x 2.5   pwl y x 0,0 1,2   cost x 0,0 1,2
import { flattenExpression } from '@tightbound/schema';

const TYPES = { int: 'integer', bin: 'binary', semi: 'semicontinuous', semiint: 'semiinteger' };
const NUMBER = String.raw`\d+(?:\.\d+)?(?:e-?\d+)?`;
const TERM = new RegExp(String.raw`^(-?)(${NUMBER})? ?(?:([a-z]\w*)(?:(\^2)|\*([a-z]\w*))?)?$`);
const NAME = /(?<![\w.])[a-z]\w*\b(?!\()/g;

const isNumber = (word) => !Number.isNaN(Number(word));
const pointsOf = (words) => words.map((pair) => pair.split(',').map(Number));

/** Undefined unless the text is a plain sum of terms of degree two at most. */
function polynomialOf(text) {
  const [linear, quadratic] = [{}, []];
  let constant = 0;
  for (const term of text.replaceAll(' - ', ' + -').split(' + ')) {
    const [matched, sign, size = '1', first, squared, second] = TERM.exec(term) ?? [];
    if (!matched) return undefined;
    const coefficient = Number(sign + size);
    if (squared || second) quadratic.push([first, second ?? first, coefficient]);
    else if (first) linear[first] = (linear[first] ?? 0) + coefficient;
    else constant += coefficient;
  }
  return { linear, constant, ...(quadratic.length > 0 && { quadratic }) };
}

function treeOf(text) {
  const names = [...new Set<string>(text.match(NAME))];
  const formula = text.replace(/([\d.]) ([a-z(])/g, '$1*$2');
  const { op, data, children } = flattenExpression(formula, new Map(names.map((name, j) => [name, j])));
  const nested = (node) => {
    if (op[node] === 'CONSTANT') return data[node];
    return op[node] === 'VARIABLE' ? names[data[node]] : { op: op[node], args: children[node].map(nested) };
  };
  return nested(0);
}

function relationOf(text, asTrees) {
  const [left, sense, right] = text.split(/ (<=|>=|=) /);
  if (!isNumber(right)) return { type: 'nonlinear', result: left, expression: treeOf(right) };
  const { constant = 0, ...terms } = (!asTrees && polynomialOf(left)) || { expression: treeOf(left) };
  const type = 'expression' in terms ? 'nonlinear' : 'quadratic' in terms ? 'quadratic' : 'linear';
  return { type, ...terms, sense, rhs: Number(right) - constant };
}

function generalOf([type, ...words]) {
  const [first, second, ...rest] = words;
  const vars = words.slice(1).filter((word) => !isNumber(word));
  if (type.startsWith('sos')) return { type, vars: words };
  if (type.startsWith('norm')) return { type: 'norm', result: first, vars, p: type === 'norminf' ? 'inf' : +type[4] };
  if (type === 'abs') return { type, result: first, var: second };
  if (['max', 'min', 'and', 'or'].includes(type))
    return { type, result: first, vars, ...(words.some(isNumber) && { constant: Number(words.find(isNumber)) }) };
  const base = { base: +rest[0] };
  const extras = {
    pwl: { points: pointsOf(rest) },
    poly: { coefficients: rest.map(Number) },
    pow: { exponent: +rest[0] },
  };
  return { type, y: first, x: second, ...{ ...extras, expa: base, loga: base }[type] };
}

/** With `asTrees`, rows and the objective are written as expressions, which takes them another way through the solver. */
export function modelOf(text, asTrees = false) {
  const variables = new Map();
  const constraints = [];
  const objective = {};
  for (const statement of text.split('; ')) {
    const [subject, range] = statement.split(' in ');
    const [head, ...words] = subject.split(' ');
    const isRelation = / (<=|>=|=) /.test(statement);
    const named = (isRelation || range ? subject : words.join(' ')).match(NAME)?.filter((name) => !TYPES[name]) ?? [];
    for (const name of named) if (!variables.has(name)) variables.set(name, { name, lb: null });
    if (range || TYPES[head]) {
      const [lb, ub] = (range ?? (head === 'bin' ? '0..1' : '..')).split('..').map((end) => (end ? Number(end) : null));
      for (const name of named) variables.set(name, { name, type: TYPES[head] ?? 'continuous', lb, ub });
    } else if (head.endsWith('imize')) {
      const formula = words.join(' ');
      Object.assign(objective, { sense: head }, (!asTrees && polynomialOf(formula)) || { expression: treeOf(formula) });
    } else if (head === 'cost')
      Object.assign(objective, { piecewise: [{ var: words[0], points: pointsOf(words.slice(1)) }] });
    else if (words[0] === '->') {
      const row = relationOf(words.slice(1).join(' '), false);
      constraints.push({ ...row, type: 'indicator', var: head.replace('!', ''), value: head[0] === '!' ? 0 : 1 });
    } else constraints.push(isRelation ? relationOf(statement, asTrees) : generalOf([head, ...words]));
  }
  return { variables: [...variables.values()], objective, constraints };
}
