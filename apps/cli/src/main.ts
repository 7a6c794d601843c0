#!/usr/bin/env node
import { runService } from './commands/service.ts';

const [command = 'serve'] = process.argv.slice(2);
if (command === 'serve' || command === 'api' || command === 'worker') {
  process.exit(await runService(command));
}
console.error('Usage: tightbound serve | api | worker');
process.exit(2);
