import { pathToFileURL } from 'node:url';
import { fromRoot } from './root.mjs';

/**
 * Runs a program in this very process, so that signals reach it and its exit code is ours.
 * @param {string} program relative to the repository's root
 * @param {string[]} args
 * @returns {Promise<void>}
 */
export async function runHere(program, args) {
  // The bundler's own process would otherwise stay for as long as the program runs.
  await (await import('esbuild')).stop();
  process.argv.splice(1, Infinity, fromRoot(program), ...args);
  await import(pathToFileURL(fromRoot(program)).href);
}
