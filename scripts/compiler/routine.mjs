// Translates one function, with the short ones that it calls, into WebAssembly text.
import { isA, membersOf, typeNameOf } from './sources.mjs';
import {
  ARRAYS,
  as,
  binary,
  builtIn,
  commonType,
  isStatic,
  lengthOf,
  machineType,
  number,
  pairOperation,
  Unsupported,
  unary,
} from './values.mjs';

/** @typedef {import('./sources.mjs').Node} Node */
/** @typedef {import('./sources.mjs').Source} Source */
/** @typedef {import('./sources.mjs').Declaration} Declaration */
/** @typedef {import('./values.mjs').Value} Value */
/** @typedef {Value & { local?: number, declaration?: Node }} Variable */
/** @typedef {{ node: Node, label: string, type: string }} Frame A call: its function, its end, and what it returns. */
/** @typedef {{ source: Source, names: Map<string, Variable>, frame?: Frame, loop?: string }} Scope */
/** @typedef {{ before: string, get: Value, set: (code: string) => string, declaration?: Node }} Place */

/** V8 inlines no WebAssembly, so functions with a body of fewer characters than this are written out at each call. */
const SHORT = 330;
/** @type {Record<string, string>} */
export const DECLARED_TYPES = { Int: 'int', TSNumberKeyword: 'double', TSBooleanKeyword: 'boolean' };
/** @type {Value} */
const NOTHING = { type: 'void', code: '' };

export class Routine {
  /** @param {import('./program.mjs').Program} program */
  constructor(program) {
    this.program = program;
    /** @type {string[]} */
    this.locals = [];
    this.labels = 0;
    /** The fields that it and its callees use, and whether they change them. @type {Map<string, boolean>} */
    this.fields = new Map();
  }

  /** @param {string} type */
  newLocal(type) {
    return this.locals.push(machineType(type)) - 1;
  }

  /**
   * Makes a variable for the value, and returns the code that sets it.
   * @param {Node} pattern
   * @param {Value} value
   * @param {Scope} scope
   * @returns {string}
   */
  declare(pattern, value, scope) {
    if (pattern.type === 'ObjectPattern') {
      const declareEach = (/** @type {Node} */ it) => this.declare(it.value, this.member(value, it.key.name), scope);
      return pattern.properties.map(declareEach).join('\n');
    }
    if (isStatic(value.type)) {
      scope.names.set(pattern.name, { ...value, code: '' });
      return value.code;
    }
    const type = this.program.typeFor(pattern, value.type);
    const local = this.newLocal(type);
    scope.names.set(pattern.name, { type, code: `(local.get ${local})`, local, declaration: pattern });
    return `(local.set ${local} ${as(type, value)})`;
  }

  /**
   * The body of a function, on these arguments.
   * @param {Declaration} callee
   * @param {Value | undefined} self
   * @param {Value[]} args
   * @returns {Value}
   */
  expand({ node, source }, self, args) {
    const frame = { node, label: `$return${this.labels++}`, type: 'void' };
    const scope = { source, names: new Map(self ? [['this', self]] : []), frame };
    const code = node.params.map((/** @type {Node} */ it, /** @type {number} */ k) =>
      this.declare(it.left ?? it, args[k] ?? this.value(it.right, scope), scope),
    );
    code.push(this.statement(node.body, scope));
    const { label, type } = frame;
    if (type === 'void') return { type, code: `(block ${label} ${code.join('\n')})` };
    return { type, code: `(block ${label} (result ${machineType(type)}) ${code.join('\n')} unreachable)` };
  }

  /**
   * @param {Declaration} callee
   * @param {Value | undefined} self
   * @param {Value[]} args
   * @returns {Value}
   */
  call(callee, self, args) {
    if (callee.node.body.end - callee.node.body.start < SHORT) return this.expand(callee, self, args);
    const { name, types, type, fields } = this.program.functionFor(callee, self, args);
    for (const [path, isChanged] of fields) this.use(path, isChanged);
    const codes = args.map((arg, k) => as(types[k], arg));
    return { type, code: `(call $${name} ${codes.join(' ')})` };
  }

  /**
   * @param {string} path
   * @param {boolean} isChanged
   */
  use(path, isChanged) {
    this.fields.set(path, isChanged || this.fields.get(path) === true);
  }

  /**
   * @param {Value} object
   * @param {string} name
   */
  lookUp({ instance }, name) {
    const member = instance && membersOf(instance.kind).find((it) => it.name === name);
    if (!instance || !member) throw new Unsupported(`no member ${name}`);
    return { ...member, path: `${instance.path}.${name}`, typeName: typeNameOf(member.node) ?? '' };
  }

  /**
   * @param {Value} object
   * @param {string} name
   * @returns {Value}
   */
  member(object, name) {
    if (name === 'length' && object.items) return number(object.items.length);
    if (name === 'length' && object.type in ARRAYS) return { type: 'int', code: lengthOf(object.code) };
    const { node, source, path, typeName, isOwned } = this.lookUp(object, name);
    if (node.kind === 'get') return this.call({ node: node.value, source }, object, []);
    if (typeName in DECLARED_TYPES || typeName in ARRAYS) return this.field(object, name).get;
    const found = this.program.instances.filter((it) => (isOwned ? it.path === path : isA(it, typeName)));
    if (found.length !== 1) throw new Unsupported(`${found.length} objects that ${name} may refer to`);
    return { type: 'object', code: '', instance: found[0] };
  }

  /**
   * @param {Value} object
   * @param {string} name
   * @returns {Place}
   */
  field(object, name) {
    const { path, typeName } = this.lookUp(object, name);
    const type = DECLARED_TYPES[typeName] ?? typeName;
    const cell = `(i32.const ${this.program.cellOf(path, type)})`;
    this.use(path, false);
    const set = (/** @type {string} */ code) => {
      this.use(path, true);
      return `(${machineType(type)}.store ${cell} ${code})`;
    };
    return { before: '', get: { type, code: `(${machineType(type)}.load ${cell})` }, set };
  }

  /**
   * @param {Value} array
   * @param {Value} index
   */
  address(array, index) {
    if (!(array.type in ARRAYS)) throw new Unsupported('no array');
    if (this.program.checksIndices) return `(call $${array.type}.checked ${array.code} ${as('int', index)})`;
    return `(i32.add ${array.code} (i32.shl ${as('int', index)} (i32.const ${ARRAYS[array.type].shift})))`;
  }

  /**
   * The operands of a load or a store. V8 does not move a constant from an index into the instruction by itself.
   * @param {Value} array
   * @param {Value} index
   */
  operands(array, index) {
    if (!index.sum || this.program.checksIndices) return this.address(array, index);
    return `offset=${index.sum.constant << ARRAYS[array.type].shift} ${this.address(array, index.sum.rest)}`;
  }

  /**
   * @param {Node} node
   * @param {Scope} scope
   * @returns {Place}
   */
  place(node, scope) {
    if (node.type === 'Identifier') {
      const get = scope.names.get(node.name);
      if (get?.local === undefined) throw new Unsupported('no variable');
      return { before: '', get, set: (code) => `(local.set ${get.local} ${code})`, declaration: get.declaration };
    }
    const object = this.value(node.object, scope);
    if (!node.computed) return this.field(object, node.property.name);
    const at = this.newLocal('int');
    const before = `(local.set ${at} ${this.address(object, this.value(node.property, scope))})`;
    const { element, load, store } = ARRAYS[object.type];
    const get = { type: element, code: `(${load} (local.get ${at}))` };
    return { before, get, set: (code) => `(${store} (local.get ${at}) ${code})` };
  }

  /**
   * @param {Node} node an assignment, `++` or `--`
   * @param {Scope} scope
   * @returns {Value}
   */
  assign(node, scope) {
    const { before, get, set, declaration } = this.place(node.left ?? node.argument, scope);
    const { type } = get;
    const kept = this.newLocal(type);
    const keep = (/** @type {string} */ code) => `(local.tee ${kept} ${code})`;
    const isPostfix = node.prefix === false;
    const operator = node.operator.slice(0, -1);
    const right = node.right ? this.value(node.right, scope) : number(1);
    const old = isPostfix ? { type, code: keep(get.code) } : get;
    const value = operator === '' ? right : this.combine(operator, old, right);
    // This pass is then repeated, with the variable a double.
    if (declaration && this.program.typeFor(declaration, value.type) !== type && type === 'int') return get;
    const code = isPostfix ? as(type, value) : keep(as(type, value));
    return { type, code: `(block (result ${machineType(type)}) ${before} ${set(code)} (local.get ${kept}))` };
  }

  /**
   * @param {string} operator
   * @param {Value} a
   * @param {Value} b
   * @returns {Value}
   */
  combine(operator, a, b) {
    if (operator === '&&') return this.choose(a, b, { type: 'boolean', code: '(i32.const 0)' });
    if (operator === '||') return this.choose(a, { type: 'boolean', code: '(i32.const 1)' }, b);
    if (operator !== '**' || b.constant !== 2 || a.constant !== undefined) return binary(operator, a, b);
    const base = this.newLocal('double');
    return { type: 'double', code: `(f64.mul (local.tee ${base} ${as('double', a)}) (local.get ${base}))` };
  }

  /**
   * @param {Value} test
   * @param {Value} yes
   * @param {Value} no
   * @returns {Value}
   */
  choose(test, yes, no) {
    const type = commonType([yes, no]);
    if (isStatic(type)) throw new Unsupported('a choice between objects');
    const arms = `(then ${as(type, yes)}) (else ${as(type, no)})`;
    return { type, code: `(if (result ${machineType(type)}) ${as('boolean', test)} ${arms})` };
  }

  /**
   * A function of linalg/pairs.ts, with SIMD.
   * @param {string} name
   * @param {Value[]} args
   * @returns {Value}
   */
  onPairs(name, args) {
    const [a, b, c] = args;
    if (name === 'subtractPair') return this.subtractPair(args);
    if (name === 'pairAt') return { type: 'pair', code: `(v128.load ${this.operands(a, b)})` };
    if (name === 'twiceAt') return { type: 'pair', code: `(v128.load64_splat ${this.operands(a, b)})` };
    if (name === 'setPair') return { type: 'void', code: `(v128.store ${this.operands(a, b)} ${as('pair', c)})` };
    return pairOperation(name, args);
  }

  /**
   * @param {Value[]} args
   * @returns {Value}
   */
  subtractPair([target, to, factor, source, from]) {
    const pairAt = (/** @type {Value} */ array, /** @type {Value} */ index) =>
      this.address(array, binary('<<', index, number(1)));
    const at = this.newLocal('int');
    const part = `(f64x2.mul (f64x2.splat ${as('double', factor)}) (v128.load ${pairAt(source, from)}))`;
    const rest = `(f64x2.sub (v128.load (local.get ${at})) ${part})`;
    return { type: 'void', code: `(v128.store (local.tee ${at} ${pairAt(target, to)}) ${rest})` };
  }

  /**
   * @param {Node} node a call
   * @param {Scope} scope
   * @returns {Value}
   */
  invoke({ callee, arguments: given }, scope) {
    const args = given.map((/** @type {Node} */ it) => this.value(it, scope));
    if (callee.type === 'Identifier') {
      const found = scope.source.find(callee.name);
      if (found?.node.type !== 'FunctionDeclaration') throw new Unsupported('no function');
      return found.source.file.endsWith('pairs.ts')
        ? this.onPairs(callee.name, args)
        : this.call(found, undefined, args);
    }
    const { name } = callee.property;
    if (['Math', 'Number'].includes(callee.object.name)) return builtIn(name, args, (type) => this.newLocal(type));
    const object = this.value(callee.object, scope);
    if (object.type in ARRAYS) {
      const start = `(call $${object.type}.${name} ${object.code}`;
      if (name === 'set' && args.length === 1) return { type: 'void', code: `${start} ${as(object.type, args[0])})` };
      if (name !== 'fill') throw new Unsupported('this method');
      const [value, from = number(0), to = number(2 ** 31 - 1)] = args;
      const filler = as(ARRAYS[object.type].element, value);
      return { type: object.type, code: `${start} ${filler} ${as('int', from)} ${as('int', to)})` };
    }
    const { node, source, path } = this.lookUp(object, name);
    if (node.kind === 'method') return this.call({ node: node.value, source }, object, args);
    this.program.cellOf(path, 'callback');
    this.use(path, false);
    return { type: 'boolean', code: '(call $callBack)' };
  }

  /**
   * @param {Node} node
   * @param {Scope} scope
   * @returns {Value}
   */
  value(node, scope) {
    try {
      return this.translate(node, scope);
    } catch (error) {
      throw error instanceof Unsupported ? scope.source.error(node, `cannot compile ${error.message}`) : error;
    }
  }

  /**
   * @param {Node} node
   * @param {Scope} scope
   * @returns {Value}
   */
  translate(node, scope) {
    const of = (/** @type {Node} */ part) => this.value(part, scope);
    switch (node.type) {
      case 'Literal':
        if (typeof node.value === 'number') return number(node.value);
        if (typeof node.value === 'boolean') return { type: 'boolean', code: `(i32.const ${+node.value})` };
        return { type: 'string', code: `(i32.const ${this.program.codeOf(node.value)})` };
      case 'ThisExpression':
      case 'Identifier': {
        if (node.name === 'Infinity') return number(Infinity);
        const variable = scope.names.get(node.name ?? 'this');
        if (variable) return variable;
        const found = scope.source.find(node.name);
        const value = found?.node.init && this.value(found.node.init, { source: found.source, names: new Map() });
        if (value?.constant === undefined && !value?.items) throw new Unsupported('what is no constant');
        return value;
      }
      case 'ArrayExpression':
        return { type: 'list', code: '', items: node.elements.map(of) };
      case 'MemberExpression': {
        if (node.object.name === 'Number') return number(Reflect.get(Number, node.property.name));
        const object = of(node.object);
        if (!node.computed) return this.member(object, node.property.name);
        const index = of(node.property);
        if (object.items)
          return object.items.reduce((rest, item, k) => this.choose(binary('===', index, number(k)), item, rest));
        const address = this.operands(object, index);
        return { type: ARRAYS[object.type].element, code: `(${ARRAYS[object.type].load} ${address})` };
      }
      case 'NewExpression': {
        const type = node.callee.name;
        if (!(type in ARRAYS)) throw new Unsupported('a new object');
        const length = as('int', of(node.arguments[0]));
        return { type, code: `(call $allocate ${length} (i32.const ${1 << ARRAYS[type].shift}))` };
      }
      case 'UnaryExpression':
        return unary(node.operator, of(node.argument));
      case 'BinaryExpression':
      case 'LogicalExpression':
        return this.combine(node.operator, of(node.left), of(node.right));
      case 'ConditionalExpression':
        return this.choose(of(node.test), of(node.consequent), of(node.alternate));
      case 'AssignmentExpression':
      case 'UpdateExpression':
        return this.assign(node, scope);
      case 'CallExpression':
        return this.invoke(node, scope);
      default:
        throw new Unsupported(node.type);
    }
  }

  /**
   * Goes to the label if the test comes out as `when`.
   * @param {Node} test
   * @param {boolean} when
   * @param {string} label
   * @param {Scope} scope
   * @returns {string}
   */
  jump(test, when, label, scope) {
    if (test.operator === '!') return this.jump(test.argument, !when, label, scope);
    if (test.type !== 'LogicalExpression') {
      const { type, code } = this.value(test, scope);
      if (type !== 'boolean') throw scope.source.error(test, 'a test must be a boolean');
      return `(br_if ${label} ${when ? code : `(i32.eqz ${code})`})`;
    }
    const decisive = test.operator === '||';
    const past = `$past${this.labels++}`;
    const first = this.jump(test.left, decisive, decisive === when ? label : past, scope);
    return `(block ${past} ${first} ${this.jump(test.right, when, label, scope)})`;
  }

  /**
   * @param {Node} node a statement, or an expression whose value is not used
   * @param {Scope} scope
   * @returns {string}
   */
  statement(node, scope) {
    if (!node) return '';
    switch (node.type) {
      case 'BlockStatement': {
        const inner = { ...scope, names: new Map(scope.names) };
        return node.body.map((/** @type {Node} */ it) => this.statement(it, inner)).join('\n');
      }
      case 'VariableDeclaration':
        return node.declarations
          .map((/** @type {Node} */ it) => this.declare(it.id, this.value(it.init, scope), scope))
          .join('\n');
      case 'IfStatement': {
        const label = `$if${this.labels++}`;
        const test = this.jump(node.test, false, `${label}else`, scope);
        const [yes, no] = [this.statement(node.consequent, scope), this.statement(node.alternate, scope)];
        return `(block ${label} (block ${label}else ${test} ${yes} (br ${label})) ${no})`;
      }
      case 'ForStatement':
      case 'DoWhileStatement':
      case 'WhileStatement': {
        const loop = `$loop${this.labels++}`;
        const inner = { ...scope, names: new Map(scope.names), loop };
        const testsFirst = node.test && node.type !== 'DoWhileStatement';
        const start =
          this.statement(node.init, inner) + (testsFirst ? this.jump(node.test, false, `${loop}end`, inner) : '');
        const body = `(block ${loop}next ${this.statement(node.body, inner)}) ${this.statement(node.update, inner)}`;
        const again = node.test ? this.jump(node.test, true, loop, inner) : `(br ${loop})`;
        return `(block ${loop}end ${start} (loop ${loop} ${body} ${again}))`;
      }
      case 'BreakStatement':
      case 'ContinueStatement':
        if (node.label) throw scope.source.error(node, 'cannot compile a label');
        return `(br ${scope.loop}${node.type === 'BreakStatement' ? 'end' : 'next'})`;
      case 'ReturnStatement': {
        const frame = /** @type {Frame} */ (scope.frame);
        const value = node.argument ? this.value(node.argument, scope) : NOTHING;
        if (isStatic(value.type)) return `${value.code} (br ${frame.label})`;
        frame.type = this.program.typeFor(frame.node, value.type);
        return `(br ${frame.label} ${as(frame.type, value)})`;
      }
      default: {
        const { type, code } = this.value(node.expression ?? node, scope);
        return isStatic(type) ? code : `(drop ${code})`;
      }
    }
  }
}
