// npm run bench -- NAME [ARGUMENTS]: builds and runs bench/NAME/main.ts. NAME may be a path, such as service/streams.
import { existsSync, readdirSync } from 'node:fs';
import { build, buildBenchmark } from './build.mjs';
import { fromRoot } from './root.mjs';
import { runHere } from './run.mjs';

const [name = '', ...args] = process.argv.slice(2);
const source = [`bench/${name}/main.ts`, `bench/${name}.ts`].find((path) => existsSync(fromRoot(path)));

if (source === undefined) {
  const names = readdirSync(fromRoot('bench')).filter((folder) => existsSync(fromRoot(`bench/${folder}/main.ts`)));
  console.error(`Usage: npm run bench -- NAME [ARGUMENTS]\nNAME is one of: ${names.join(', ')}`);
  process.exit(2);
}

await build();
await runHere(await buildBenchmark(name, source), args);
