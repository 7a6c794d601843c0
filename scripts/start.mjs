// npm start [-- COMMAND ...]: installs, builds, and runs `tightbound COMMAND ...`, by default `serve`.
import { build } from './build.mjs';
import { runHere } from './run.mjs';

const args = process.argv.slice(2);
await build();
await runHere('dist/tightbound.js', args.length > 0 ? args : ['serve']);
