// A convex QP and a cone model with a million non-zeros: the memory that their solves take, and how soon they end after a cancel.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { solve } from '@tightbound/local';
import type { Model } from '@tightbound/schema';
import { scratchFolder } from '../../packages/jobs/test/support/processes.ts';
import { image } from '../../packages/solver/src/driver/rehearsals/convex.ts';
import { benchmark } from '../service/rig.ts';

const MOST_MB = 2048;
/** Of the whole solve's time. */
const MOMENTS = [0.15, 0.3, 0.5, 0.7];

/** The same image, smoothed by the squares of its steps. */
function smoothed(side: number): Model {
  const { variables, constraints = [] } = image(side);
  const kept = variables.filter(({ name }) => !name.startsWith('t'));
  return {
    variables: kept,
    objective: { quadratic: kept.map(({ name }) => [name, name, name.startsWith('x') ? 0.01 : 1]) },
    constraints: constraints.filter(({ type }) => type === 'linear'),
  };
}

/** In a process that has done nothing else. The memory includes the caller's copy of the model. */
async function measure(name: string, path: string): Promise<boolean> {
  const model: Model = JSON.parse(readFileSync(path, 'utf8'));
  const started = performance.now();
  const { status } = await solve(model);
  const [whole, peakMb] = [performance.now() - started, process.resourceUsage().maxRSS / 1024];
  const delays: number[] = [];
  for (const moment of MOMENTS) {
    const due = performance.now() + moment * whole;
    await solve(model, {}, { signal: AbortSignal.timeout(Math.round(moment * whole)) });
    delays.push(Math.max(0, performance.now() - due) / 1000);
  }
  const late = delays.map((seconds) => seconds.toFixed(2)).join(', ');
  console.log(
    `${name}: ${status} in ${(whole / 1000).toFixed(1)} s and ${peakMb.toFixed(0)} MB; ends ${late} s after a cancel`,
  );
  return status === 'OPTIMAL' && peakMb <= MOST_MB && Math.max(...delays) <= 1;
}

const [name, path] = process.argv.slice(2);
if (path) process.exit((await measure(name, path)) ? 0 : 1);

await benchmark('both are solved in 2 GB, and end within 1 s of a cancel', async () => {
  const file = join(scratchFolder(), 'model.json');
  // Either has nine non-zeros for each pixel.
  const met = Object.entries({ QP: smoothed, cones: image }).map(([kind, make]) => {
    writeFileSync(file, JSON.stringify(make(334)));
    return spawnSync(process.execPath, [fileURLToPath(import.meta.url), kind, file], { stdio: 'inherit' }).status === 0;
  });
  return met.every(Boolean);
});
