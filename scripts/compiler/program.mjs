// Compiles the methods of a class that are marked `@compiled`, with all that they call, to WebAssembly, and writes a subclass
// that runs them. docs/architecture.md says which part of TypeScript that may use.
import { basename } from 'node:path';
import { DECLARED_TYPES, Routine } from './routine.mjs';
import { membersOf, partsOf, Source, typeNameOf } from './sources.mjs';
import { ARRAY_FUNCTIONS, ARRAYS, isStatic, machineType } from './values.mjs';

/** @typedef {import('./sources.mjs').Node} Node */
/** @typedef {import('./values.mjs').Value} Value */
/** @typedef {{ name: string, types: string[], type: string, fields: Map<string, boolean>, text: string }} Compiled */

/** Each field has a cell of 8 bytes at the start of the memory, where linalg/heap.ts leaves this much room. */
const CELL_BYTES = 8192;

export class Program {
  /**
   * @param {string} file
   * @param {string} className
   * @param {boolean} checksIndices an index out of range traps, where otherwise it reaches another array
   */
  constructor(file, className, checksIndices) {
    this.kind = /** @type {import('./sources.mjs').Declaration} */ (Source.of(file).find(className));
    this.checksIndices = checksIndices;
    this.instances = partsOf({ path: 'root', kind: this.kind });
    /** The variables, parameters and results that are given a double somewhere. @type {Set<Node>} */
    this.doubles = new Set();
    /** @type {Map<string, { address: number, type: string }>} */
    this.cells = new Map();
    /** @type {string[]} */
    this.strings = [];
    /** @type {Map<string, Compiled>} */
    this.functions = new Map();
    /** @type {[string, Compiled][]} */
    this.entries = [];
    for (let known = -1; known < this.doubles.size; ) {
      known = this.doubles.size;
      this.functions.clear();
      this.entries = this.compileEntries();
    }
  }

  /** @returns {[string, Compiled][]} */
  compileEntries() {
    const marked = [...this.kind.source.text.matchAll(/@compiled[^(]*?(\w+)\(/g)].map((match) => match[1]);
    const root = { type: 'object', code: '', instance: this.instances[0] };
    return membersOf(this.kind)
      .filter(({ name }) => marked.includes(name))
      .map(({ name, node: { value: node }, source }) => {
        const argumentFor = (/** @type {Node} */ it) => ({ type: DECLARED_TYPES[typeNameOf(it) ?? ''], code: '' });
        return [name, this.functionFor({ node, source, name }, root, node.params.map(argumentFor))];
      });
  }

  /**
   * A number is an integer until it is seen to be given a double.
   * @param {Node} declaration
   * @param {string} given
   */
  typeFor(declaration, given) {
    if (given === 'double') this.doubles.add(declaration);
    return this.doubles.has(declaration) ? 'double' : given;
  }

  /**
   * @param {string} path
   * @param {string} type
   */
  cellOf(path, type) {
    const cell = this.cells.get(path) ?? { address: 8 * this.cells.size, type };
    if (cell.address >= CELL_BYTES) throw new Error('The compiled classes have too many fields.');
    this.cells.set(path, cell);
    return cell.address;
  }

  /** @param {string} string */
  codeOf(string) {
    return this.strings.includes(string) ? this.strings.indexOf(string) : this.strings.push(string) - 1;
  }

  /**
   * A function is compiled once for each choice of the objects that it works on, so that every field has a fixed address.
   * @param {import('./sources.mjs').Declaration & { name?: string }} callee
   * @param {Value | undefined} self
   * @param {Value[]} args
   * @returns {Compiled}
   */
  functionFor(callee, self, args) {
    const { node, source } = callee;
    const types = args.map(({ type }, k) => this.typeFor(node.params[k].left ?? node.params[k], type));
    const key = [
      source.file,
      node.start,
      self?.instance?.path,
      ...args.map((arg, k) => arg.instance?.path ?? types[k]),
    ];
    const known = this.functions.get(key.join());
    if (known) return known;
    const routine = new Routine(this);
    const parameters = args.map((arg, k) =>
      isStatic(arg.type) ? arg : { type: types[k], code: `(local.get ${routine.newLocal(types[k])})` },
    );
    const count = routine.locals.length;
    const { type, code } = routine.expand(callee, self, parameters);
    const name = `${node.id?.name ?? /\w*$/.exec(source.text.slice(node.start - 60, node.start))?.[0]}.${this.functions.size}`;
    const result = type === 'void' ? '' : `(result ${machineType(type)})`;
    const { locals, fields } = routine;
    const text = `(func $${name} (param ${locals.slice(0, count).join(' ')}) ${result} (local ${locals.slice(count).join(' ')})\n${code})`;
    const compiled = { name, types, type, fields, text };
    this.functions.set(key.join(), compiled);
    return compiled;
  }

  /** The module, as WebAssembly text. */
  get text() {
    return `(module
      (import "heap" "memory" (memory 1 65536 shared))
      (import "heap" "allocate" (func $allocate (param i32 i32) (result i32)))
      (import "heap" "callBack" (func $callBack (result i32)))
      ${ARRAY_FUNCTIONS.join('\n')}
      ${[...this.functions.values()].map(({ text }) => text).join('\n')}
      ${this.entries.map(([name, compiled]) => `(export "${name}" (func $${compiled.name}))`).join('\n')})`;
  }

  /**
   * A function that copies fields to their cells, or back. An array that is not yet in the heap moves there.
   * @param {string} name
   * @param {string[]} paths
   * @param {boolean} isBack
   */
  copier(name, paths, isBack) {
    const lines = paths.toSorted().flatMap((path) => {
      const { address, type } = /** @type {{ address: number, type: string }} */ (this.cells.get(path));
      const cell = type === 'double' ? `doubles[${address / 8}]` : `integers[${address / 4}]`;
      if (type === 'callback') return [];
      if (type in ARRAYS && isBack)
        return `if (${cell} !== (${path}.byteOffset | 0)) ${path} = heap.view(${type}, ${cell});`;
      if (type in ARRAYS) return `${cell} = ${path}.byteOffset || (${path} = heap.adopt(${type}, ${path})).byteOffset;`;
      if (type === 'boolean') return isBack ? `${path} = ${cell} !== 0;` : `${cell} = ${path} ? 1 : 0;`;
      return isBack ? `${path} = ${cell};` : `${cell} = ${path};`;
    });
    return `function ${name}(root, heap) {\n  const { integers, doubles } = heap;\n  ${lines.join('\n  ')}\n}\n`;
  }

  /**
   * @param {string} name
   * @param {string} heapImport
   * @param {string} base64 the assembled `text`
   */
  subclass(name, heapImport, base64) {
    const parent = this.kind.node.id.name;
    const arrays = [...this.cells].filter(([, { type }]) => type in ARRAYS).map(([path]) => path);
    const copiers = [this.copier('adopt', arrays, false)];
    const methods = this.entries.map(([method, { types, type, fields }]) => {
      const paths = [...fields.keys()];
      const changed = paths.filter((path) => fields.get(path));
      copiers.push(this.copier(`${method}In`, paths, false), this.copier(`${method}Out`, changed, true));
      const [callback, other] = paths.filter((path) => this.cells.get(path)?.type === 'callback');
      if (other) throw new Error(`${method} calls back through more than one field.`);
      const [copyIn, copyOut] = [`${method}In(root, heap);`, `${method}Out(root, heap);`];
      const parameters = types.map((_, k) => `a${k}`).join(', ');
      const result = { string: 'STRINGS[result]', boolean: 'result !== 0' }[type] ?? 'result';
      // The callback may read and change fields, and may run another object's code on the same cells.
      const callBack = `heap.callBack = () => { const own = heap.callBack; ${copyOut} const answer = ${callback}(); ${copyIn} heap.callBack = own; return answer; };`;
      const lines = [
        'const root = this, heap = this.heap;',
        ...(callback ? [callBack] : []),
        copyIn,
        `const result = heap.exports.${method}(${parameters});`,
        copyOut,
        ...(callback ? ['heap.callBack = undefined;'] : []),
        `return ${result};`,
      ];
      return `  ${method}(${parameters}) {\n    ${lines.join('\n    ')}\n  }\n`;
    });
    return `// @ts-nocheck
// Written by scripts/kernels.mjs from ${parent} and what it calls. Do not edit.
import { Heap } from '${heapImport}';
import { ${parent} } from './${basename(this.kind.source.file)}';

${this.strings.length > 0 ? `const STRINGS = ${JSON.stringify(this.strings)} as const;\n\n` : ''}export class ${name} extends ${parent} {
  constructor(...args: ConstructorParameters<typeof ${parent}>) {
    super(...args);
    this.heap = Heap.for(BINARY);
    adopt(this, this.heap);
  }

${methods.join('\n')}}

${copiers.join('\n')}
const BINARY = '${base64}';
`;
  }
}
