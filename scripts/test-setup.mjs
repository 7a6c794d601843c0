// Tests start threads and processes from dist/, so it has to match the source.
export { build as setup } from './build.mjs';
