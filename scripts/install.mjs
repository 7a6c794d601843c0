import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { fromRoot } from './root.mjs';

const PNPM = 'pnpm@10.34.10';
const STAMP = fromRoot('node_modules/.installed');

/** @returns {string} a digest of all that decides what gets installed */
function fingerprint() {
  const hash = createHash('sha256').update(`${process.platform} ${process.arch}`);
  for (const file of ['pnpm-lock.yaml', 'package.json']) hash.update(readFileSync(fromRoot(file)));
  return hash.digest('hex');
}

/**
 * Installs the locked dependencies unless they are already there. Needs nothing but Node.js.
 * @returns {void}
 */
export function install() {
  const wanted = fingerprint();
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === wanted) return;

  console.error('Installing dependencies...');
  // A shell finds npx on Windows too. Standard output is left to the command that the user asked for.
  const { status } = spawnSync(
    `npx --yes ${PNPM} install --frozen-lockfile --ignore-scripts --prod=false --config.confirm-modules-purge=false`,
    { cwd: fromRoot(''), shell: true, stdio: ['ignore', 2, 2] },
  );
  if (status !== 0) {
    console.error('The dependencies could not be installed: see the messages above.');
    process.exit(1);
  }
  writeFileSync(STAMP, wanted);
}
