import { parentPort } from 'node:worker_threads';
import { InputError } from '@tightbound/schema';
import { SolveError, solve } from '@tightbound/solver';
import type { Outcome, Report, Task } from './protocol.ts';

function send(message: Report | Outcome): void {
  parentPort?.postMessage(message);
}

async function run({ model, parameters, stop, ...hooks }: Task): Promise<Outcome> {
  try {
    const result = await solve(model, parameters, {
      ...hooks,
      shouldStop: () => Atomics.load(stop, 0) !== 0,
      onIncumbent: (progress, values) => send({ type: 'incumbent', progress, values }),
      onProgress: (progress) => send({ type: 'progress', progress }),
      onLog: (message) => send({ type: 'log', message }),
    });
    return { type: 'result', result };
  } catch (error) {
    if (error instanceof InputError) return { type: 'refused', errors: error.errors };
    if (error instanceof SolveError) return { type: 'failed', code: error.code, message: error.message };
    throw error;
  }
}

parentPort?.on('message', async (task: Task) => send(await run(task)));
