// Assembles the dense kernels, and compiles the classes listed here, into modules that any bundler or test runner can import. These are
// kept in the repository, so that type checks and editors need no build first; tests hold them to their sources.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative } from 'node:path';
import { fromRoot } from './root.mjs';

const SOURCE = fromRoot('packages/solver/src/linalg/dense/kernels.wat');
const TARGET = fromRoot('packages/solver/src/linalg/dense/kernels-binary.ts');
const HEAP = fromRoot('packages/solver/src/linalg/heap.ts');
const COMPILER = ['program', 'routine', 'sources', 'values'].map((name) => fromRoot(`scripts/compiler/${name}.mjs`));

/** @typedef {{ source: string, parent: string, target: string, name: string }} Subject A class and its compiled subclass, with their files. */

/** @type {Subject[]} */
export const COMPILED = [
  ['continuous/lp/simplex-lp.ts', 'SimplexLp', 'compiled-lp.ts', 'CompiledLp'],
  ['continuous/lp/presolve/lp-presolve.ts', 'LpPresolve', 'compiled-presolve.ts', 'CompiledPresolve'],
  ['continuous/lp/barrier/central-path.ts', 'CentralPath', 'compiled-path.ts', 'CompiledPath'],
  ['linalg/ldl/minimum-degree.ts', 'MinimumDegree', 'compiled-degree.ts', 'CompiledDegree'],
  ['linalg/ldl/static/static-ldl.ts', 'StaticLdl', 'compiled-ldl.ts', 'CompiledLdl'],
].map(([file, parent, sibling, name]) => {
  const source = fromRoot(`packages/solver/src/${file}`);
  return { source, parent, target: join(dirname(source), sibling), name };
});

/**
 * @param {string} file
 * @returns {string} with the same line ends on every system
 */
export function textOf(file) {
  return existsSync(file) ? readFileSync(file, 'utf8').replaceAll('\r\n', '\n') : '';
}

/** @param {string[]} files */
function digestOf(files) {
  return createHash('sha256').update(files.map(textOf).join('')).digest('hex').slice(0, 16);
}

/**
 * @param {string} text
 * @param {boolean} withNames for profiles
 * @returns {Promise<string>} the binary, in Base64
 */
async function assemble(text, withNames) {
  const wabt = await createRequire(import.meta.url)('wabt')();
  const module = wabt.parseWat('kernels.wat', text, { threads: true });
  module.validate({ threads: true });
  return Buffer.from(module.toBinary({ write_debug_names: withNames }).buffer).toString('base64');
}

/** @returns {Promise<string>} */
export function assembleKernels() {
  return assemble(textOf(SOURCE), false);
}

/**
 * @param {Subject} subject
 * @returns {Promise<{ module: string, files: string[] }>} the module's text, and the files that it depends on
 */
export async function compile({ source, parent, name }, checksIndices = false) {
  const { Program } = await import('./compiler/program.mjs');
  const { Source } = await import('./compiler/sources.mjs');
  Source.all.clear();
  const program = new Program(source, parent, checksIndices);
  const files = [...Source.all.keys(), ...COMPILER];
  const heap = relative(dirname(source), HEAP).replaceAll('\\', '/');
  return { module: program.subclass(name, heap, await assemble(program.text, true)), files };
}

/**
 * The module's last line names the files that it was made from, with their digest, so that a build of unchanged sources compiles nothing.
 * @param {Subject} subject
 * @returns {Promise<void>}
 */
async function refreshCompiled(subject) {
  const checksIndices = process.env.CHECK_INDICES === 'true';
  const stampOf = (/** @type {string[]} */ names) =>
    `// ${JSON.stringify({ digest: digestOf(names.map(fromRoot)), checksIndices, names })}\n`;
  const old = textOf(subject.target);
  const names = /"names":(\[.*\])}\n$/.exec(old)?.[1];
  if (names && old.endsWith(stampOf(JSON.parse(names)))) return;
  const { module, files } = await compile(subject, checksIndices);
  const relatives = files.map((file) => relative(fromRoot(''), file).replaceAll('\\', '/'));
  writeFileSync(subject.target, module + stampOf(relatives.sort()));
}

/** @returns {Promise<void>} */
export async function refreshKernels() {
  for (const subject of COMPILED) await refreshCompiled(subject);
  const header = `// Written by scripts/kernels.mjs from kernels.wat (${digestOf([SOURCE])}). Do not edit.`;
  if (textOf(TARGET).startsWith(header)) return;
  writeFileSync(TARGET, `${header}\nexport const KERNELS_BASE64: string =\n  '${await assembleKernels()}';\n`);
}
