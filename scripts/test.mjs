// npm test [-- VITEST ARGUMENTS]: installs, and runs vitest, whose global set-up builds.
import { install } from './install.mjs';
import { runHere } from './run.mjs';

install();
await runHere('node_modules/vitest/vitest.mjs', ['run', ...process.argv.slice(2)]);
