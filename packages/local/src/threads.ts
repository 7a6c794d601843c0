import { availableParallelism, totalmem } from 'node:os';
import { Worker } from 'node:worker_threads';
import { distPath } from '@tightbound/dist-path';
import type { Outcome, Report, Task } from './protocol.ts';

/** Half of what the machine, or its container, has. */
export const DEFAULT_MEMORY_MB: number = Math.floor(
  Math.min(totalmem(), process.constrainedMemory() || Infinity) / 2 ** 21,
);

/** Threads that have HiGHS loaded and their code compiled. They do not keep the process alive. */
const idle: Worker[] = [];
const waiting: (() => void)[] = [];
let running: number = 0;

function startThread(): Worker {
  return new Worker(distPath('local-thread.js'), {
    // The caller's own flags, such as --input-type, may be illegal in a thread.
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: DEFAULT_MEMORY_MB * 1.5 },
  });
}

function outcomeOf(thread: Worker, task: Task, onReport: (report: Report) => void): Promise<Outcome> {
  return new Promise<Outcome>((resolve, reject) => {
    thread.on('error', reject).on('exit', () => reject(new Error('The solver thread ended unexpectedly.')));
    thread.on('message', (message: Report | Outcome) => {
      try {
        if (message.type === 'incumbent' || message.type === 'progress' || message.type === 'log') onReport(message);
        else resolve(message);
      } catch (error) {
        reject(error);
      }
    });
    thread.postMessage(task);
  });
}

/** Runs a task off the event loop. As many run at once as there are cores, and the others wait their turn. */
export async function runInThread(task: Task, onReport: (report: Report) => void): Promise<Outcome> {
  if (running < availableParallelism()) running++;
  else await new Promise<void>((resolve) => waiting.push(resolve));

  let thread: Worker | undefined;
  try {
    thread = idle.pop() ?? startThread();
    thread.ref();
    const outcome = await outcomeOf(thread, task, onReport);
    thread.removeAllListeners('message').removeAllListeners('error').removeAllListeners('exit').unref();
    idle.push(thread);
    return outcome;
  } catch (error) {
    await thread?.removeAllListeners('message').terminate();
    throw error;
  } finally {
    const next = waiting.shift();
    if (next) next();
    else running--;
  }
}
