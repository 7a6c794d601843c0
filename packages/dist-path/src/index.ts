import { fileURLToPath } from 'node:url';

// Every bundle sits directly in dist/. Only tests run this file as source, three folders below the root.
const DIST: URL = new URL(import.meta.url.endsWith('.ts') ? '../../../dist/' : './', import.meta.url);

/** The absolute path of something built, such as `solve-thread.js` or `console`. */
export function distPath(name: string): string {
  return fileURLToPath(new URL(name, DIST));
}
