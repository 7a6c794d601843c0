// The values of compiled code, and JavaScript's operators on them, as WebAssembly text.

/**
 * @typedef {object} Value
 * @property {string} type `int`, `double`, `pair`, `boolean`, `string`, the name of a typed array, `object`, `list` or `void`
 * @property {string} code leaves it on the stack; an object and a list are known at compile time, and leave nothing
 * @property {number} [constant]
 * @property {{ rest: Value, constant: number }} [sum] it is an integer plus a small positive constant
 * @property {import('./sources.mjs').Instance} [instance]
 * @property {Value[]} [items]
 */

/** @type {Record<string, { element: string, shift: number, load: string, store: string, lanes: string }>} */
export const ARRAYS = {
  Float64Array: { element: 'double', shift: 3, load: 'f64.load', store: 'f64.store', lanes: 'f64x2' },
  Int32Array: { element: 'int', shift: 2, load: 'i32.load', store: 'i32.store', lanes: 'i32x4' },
  Uint8Array: { element: 'int', shift: 0, load: 'i32.load8_u', store: 'i32.store8', lanes: 'i8x16' },
};

/** The cells lie before every array, so an address less this many elements is still positive. */
const LARGEST_OFFSET = 512;

/** What the source asks for cannot be compiled. Whoever knows the place adds it. */
export class Unsupported extends Error {}

/** @param {string} type */
export const machineType = (type) => (type === 'double' ? 'f64' : type === 'pair' ? 'v128' : 'i32');

/** @param {string} type */
export const isStatic = (type) => type === 'void' || type === 'object' || type === 'list';

/**
 * @param {number} constant
 * @returns {Value}
 */
export function number(constant) {
  if (Object.is(constant | 0, constant)) return { type: 'int', code: `(i32.const ${constant})`, constant };
  const text = Object.is(constant, -0) ? '-0' : String(constant).replace('Infinity', 'inf').replace('NaN', 'nan');
  return { type: 'double', code: `(f64.const ${text})`, constant };
}

/**
 * Only an integer converts by itself, to a double.
 * @param {string} type
 * @param {Value} value
 */
export function as(type, value) {
  if (value.type === type) return value.code;
  if (type !== 'double' || value.type !== 'int') throw new Unsupported(`${value.type} where ${type} is needed`);
  return value.constant === undefined ? `(f64.convert_i32_s ${value.code})` : `(f64.const ${value.constant})`;
}

/**
 * As an operand of `|`, for numbers below 2^63.
 * @param {Value} value
 */
function bitsOf(value) {
  return value.type === 'double' ? `(i32.wrap_i64 (i64.trunc_sat_f64_s ${value.code}))` : as('int', value);
}

/** @param {Value[]} values */
export function commonType(values) {
  return values.some(({ type }) => type === 'double') ? 'double' : values[0].type;
}

/** @type {Record<string, (a: number, b: number) => number>} */
const FOLDED = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '**': (a, b) => a ** b,
  '<<': (a, b) => a << b,
  '^': (a, b) => a ^ b,
};
/** @type {Record<string, string>} */
const BITWISE = { '&': 'and', '|': 'or', '^': 'xor', '<<': 'shl', '>>': 'shr_s', '>>>': 'shr_u' };
/** @type {Record<string, string>} */
const COMPARISONS = { '<': 'lt', '<=': 'le', '>': 'gt', '>=': 'ge', '===': 'eq', '!==': 'ne' };
/** @type {Record<string, string>} */
const ARITHMETIC = { '+': 'add', '-': 'sub', '*': 'mul', '/': 'div' };

/**
 * Sums of integers, and their multiples by a constant, are integers of 32 bits. All other arithmetic is in doubles.
 * @param {string} operator
 * @param {Value} a
 * @param {Value} b
 * @returns {Value}
 */
export function binary(operator, a, b) {
  if (a.constant !== undefined && b.constant !== undefined && operator in FOLDED)
    return number(FOLDED[operator](a.constant, b.constant));
  if (operator === '===' && a.instance) return { type: 'boolean', code: `(i32.const ${+(a.instance === b.instance)})` };
  if (operator in BITWISE) return { type: 'int', code: `(i32.${BITWISE[operator]} ${bitsOf(a)} ${bitsOf(b)})` };
  const mayOverflow = operator === '*' && a.constant === undefined && b.constant === undefined;
  const type = operator === '/' || mayOverflow ? 'double' : commonType([a, b]);
  const operands = `${as(type, a)} ${as(type, b)}`;
  if (operator in COMPARISONS) {
    const sign = type === 'double' || operator.endsWith('==') ? '' : '_s';
    return { type: 'boolean', code: `(${machineType(type)}.${COMPARISONS[operator]}${sign} ${operands})` };
  }
  if (operator === '%' && type === 'int') return { type, code: `(i32.rem_s ${operands})` };
  if (!(operator in ARITHMETIC)) throw new Unsupported('this operator');
  const value = { type, code: `(${machineType(type)}.${ARITHMETIC[operator]} ${operands})` };
  const constant = operator === '+' && type === 'int' ? (b.constant ?? 0) : 0;
  return constant > 0 && constant <= LARGEST_OFFSET ? { ...value, sum: { rest: a, constant } } : value;
}

/** @type {Record<string, string>} */
const ON_PAIRS = { plus: 'add', minus: 'sub', times: 'mul' };

/**
 * @param {string} name
 * @param {Value[]} args
 * @returns {Value}
 */
export function pairOperation(name, [a, b]) {
  if (name in ON_PAIRS) return { type: 'pair', code: `(f64x2.${ON_PAIRS[name]} ${as('pair', a)} ${as('pair', b)})` };
  if (name === 'pairOf')
    return { type: 'pair', code: `(f64x2.replace_lane 1 (f64x2.splat ${as('double', a)}) ${as('double', b)})` };
  if (name === 'twice') return { type: 'pair', code: `(f64x2.splat ${as('double', a)})` };
  if (name !== 'firstOf' && name !== 'secondOf') throw new Unsupported('this function');
  return { type: 'double', code: `(f64x2.extract_lane ${name === 'firstOf' ? 0 : 1} ${as('pair', a)})` };
}

/**
 * @param {string} operator
 * @param {Value} value
 * @returns {Value}
 */
export function unary(operator, value) {
  if (operator === '!') return { type: 'boolean', code: `(i32.eqz ${as('boolean', value)})` };
  if (operator === '+') return { type: 'int', code: as('boolean', value) };
  if (operator === '~') return binary('^', value, number(-1));
  if (operator !== '-') throw new Unsupported('this operator');
  if (value.constant !== undefined) return number(-value.constant);
  return value.type === 'int' ? binary('-', number(0), value) : { type: 'double', code: `(f64.neg ${value.code})` };
}

/**
 * A function of `Math` or `Number`.
 * @param {string} name
 * @param {Value[]} args
 * @param {(type: string) => number} newLocal
 * @returns {Value}
 */
export function builtIn(name, args, newLocal) {
  const [a, b] = args;
  if (name === 'clz32') return { type: 'int', code: `(i32.clz ${bitsOf(a)})` };
  if (name === 'imul') return { type: 'int', code: `(i32.mul ${bitsOf(a)} ${bitsOf(b)})` };
  if (name === 'isFinite') return binary('<', builtIn('abs', args, newLocal), number(Infinity));
  const isExtreme = (name === 'min' || name === 'max') && args.length === 2;
  if (isExtreme && commonType(args) === 'int') {
    const [x, y] = [newLocal('int'), newLocal('int')];
    const test = `(i32.${name === 'min' ? 'lt_s' : 'gt_s'} (local.get ${x}) (local.get ${y}))`;
    return { type: 'int', code: `(select (local.tee ${x} ${a.code}) (local.tee ${y} ${b.code}) ${test})` };
  }
  if (!isExtreme && !['abs', 'sqrt', 'ceil', 'floor'].includes(name)) throw new Unsupported('this function');
  return { type: 'double', code: `(f64.${name} ${args.map((arg) => as('double', arg)).join(' ')})` };
}

/**
 * An array is the address of its first element, and its length stands before that.
 * @param {string} array
 */
export const lengthOf = (array) => `(i32.load (i32.sub ${array} (i32.const 8)))`;

/** The methods of typed arrays, and the check of an index. */
export const ARRAY_FUNCTIONS = Object.entries(ARRAYS).map(([name, { element, shift, store, lanes }]) => {
  const bytes = (/** @type {string} */ count) => `(i32.shl ${count} (i32.const ${shift}))`;
  const place = (/** @type {string} */ index) => `(i32.add (local.get 0) ${bytes(index)})`;
  return `
  (func $${name}.fill (param i32 ${machineType(element)} i32 i32) (result i32) (local v128)
    (local.set 4 (${lanes}.splat (local.get 1)))
    (if (i32.gt_s (local.get 3) ${lengthOf('(local.get 0)')}) (then (local.set 3 ${lengthOf('(local.get 0)')})))
    (local.set 2 ${place('(local.get 2)')})
    (local.set 3 ${place('(local.get 3)')})
    (block (loop
      (br_if 1 (i32.gt_u (i32.add (local.get 2) (i32.const 32)) (local.get 3)))
      (v128.store (local.get 2) (local.get 4))
      (v128.store offset=16 (local.get 2) (local.get 4))
      (local.set 2 (i32.add (local.get 2) (i32.const 32)))
      (br 0)))
    (block (loop
      (br_if 1 (i32.ge_u (local.get 2) (local.get 3)))
      (${store} (local.get 2) (local.get 1))
      (local.set 2 (i32.add (local.get 2) (i32.const ${1 << shift})))
      (br 0)))
    (local.get 0))
  (func $${name}.set (param i32 i32)
    (if (i32.gt_u ${lengthOf('(local.get 1)')} ${lengthOf('(local.get 0)')}) (then unreachable))
    (memory.copy (local.get 0) (local.get 1) ${bytes(lengthOf('(local.get 1)'))}))
  (func $${name}.checked (param i32 i32) (result i32)
    (if (i32.ge_u (local.get 1) ${lengthOf('(local.get 0)')}) (then unreachable))
    ${place('(local.get 1)')})`;
});
