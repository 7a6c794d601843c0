import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

type Cleanup = () => unknown;

const cleanups: Cleanup[] = [];
const children: Set<ChildProcess> = new Set();

process.on('exit', () => {
  for (const child of children) child.kill('SIGKILL');
});

export function defer(cleanup: Cleanup): void {
  cleanups.push(cleanup);
}

/** Undoes all that was started, the latest first. */
export async function cleanUp(): Promise<void> {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
}

export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'tightbound-'));
  defer(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** Sends a signal, waits for the end, and returns the exit code. */
export async function stop(child: ChildProcess, signal: NodeJS.Signals = 'SIGKILL'): Promise<number | null> {
  if (child.exitCode === null && child.signalCode === null) {
    child.kill(signal);
    await once(child, 'exit');
  }
  return child.exitCode;
}

/** The child ends with `cleanUp`, or with this process. */
export function adopt<Child extends ChildProcess>(child: Child): Child {
  children.add(child);
  child.once('exit', () => children.delete(child));
  defer(() => stop(child));
  return child;
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** The first truthy answer. A probe that throws is asked again. */
export async function until<T>(probe: () => T | Promise<T>, ms: number = 60_000): Promise<NonNullable<T>> {
  const deadline = Date.now() + ms;
  let cause: unknown;
  while (Date.now() < deadline) {
    try {
      const answer = await probe();
      if (answer) return answer;
    } catch (error) {
      cause = error;
    }
    await sleep(40);
  }
  throw new Error(`Still not so after ${ms} ms: ${probe}`, { cause });
}
