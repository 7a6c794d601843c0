// npm runs this before it packs the project or installs it from a git URL. pnpm cannot be called from there.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { bundleAll } from './build.mjs';
import { fromRoot } from './root.mjs';
import { writeTypes } from './types.mjs';

// npm has not installed the build tools when it packs a fresh clone.
if (!['esbuild', 'typescript'].every((tool) => existsSync(fromRoot(`node_modules/${tool}`)))) {
  const flags = '--include=dev --ignore-scripts --no-package-lock --no-save --no-audit --no-fund';
  // These undo the outer npm's own flags, which reach us through the environment.
  const local = '--global=false --location=project --dry-run=false --prefix .';
  execSync(`npm install ${flags} ${local}`, { cwd: fromRoot(''), stdio: ['ignore', 2, 2] });
}

await bundleAll();
writeTypes();
