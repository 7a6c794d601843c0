import { distPath } from '@tightbound/dist-path';
import { expect, test } from 'vitest';
import { SolverThread } from '../src/supervisor/solver-thread.ts';

test('a thread drops its rehearsals when it is wanted, and lives on', async () => {
  const thread = new SolverThread(distPath('solve-thread.js'), 1024);
  await thread.ready;
  const cutShort = thread.rehearse();
  thread.interrupt();
  expect([await cutShort, thread.alive]).toEqual([false, true]);
  await thread.kill();
});
