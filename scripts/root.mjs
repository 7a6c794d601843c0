import { fileURLToPath } from 'node:url';

/**
 * @param {string} path relative to the repository's root
 * @returns {string} the absolute path
 */
export function fromRoot(path) {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}
