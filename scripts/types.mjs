import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, posix } from 'node:path';
import { fromRoot } from './root.mjs';

const ENTRIES = ['src/index', 'src/client'];
const OUR_IMPORT = /(?<=from |import\()(['"])(\.[^'"]*|@tightbound\/[\w-]+)\1/g;

/**
 * @param {string} specifier
 * @param {string} importer
 * @returns {string} the module's path from the root, without an extension
 */
function resolve(specifier, importer) {
  if (specifier.startsWith('.')) return posix.join(posix.dirname(importer), specifier.replace(/\.ts$/, ''));
  return `packages/${posix.basename(specifier)}/src/index`;
}

/**
 * Writes the declarations that the package's exports reach into dist/types/. Their imports become relative, because
 * the names `@tightbound/...` mean nothing outside this repository.
 * @returns {void}
 */
export function writeTypes() {
  const emitted = mkdtempSync(join(tmpdir(), 'tightbound-types-'));
  try {
    const tsc = fromRoot('node_modules/typescript/bin/tsc');
    execFileSync(process.execPath, [tsc, '-p', fromRoot('tsconfig.types.json'), '--outDir', emitted], {
      stdio: ['ignore', 2, 2],
    });
    rmSync(fromRoot('dist/types'), { recursive: true, force: true });

    const modules = new Set(ENTRIES);
    for (const module of modules) {
      const text = readFileSync(join(emitted, `${module}.d.ts`), 'utf8').replace(OUR_IMPORT, (_, __, specifier) => {
        const target = resolve(specifier, module);
        modules.add(target);
        return `'./${posix.relative(posix.dirname(module), target)}.js'`.replace("'./../", "'../");
      });
      const path = fromRoot(`dist/types/${module}.d.ts`);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
    }
  } finally {
    rmSync(emitted, { recursive: true, force: true });
  }
}
