import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { distPath } from '@tightbound/dist-path';

export interface RunningService {
  url: string;
  stop(): Promise<void>;
}

/** `tightbound serve` as its own process, on a free port and an empty embedded store. */
export async function runService(settings: Record<string, string> = {}): Promise<RunningService> {
  const folder = mkdtempSync(join(tmpdir(), 'tightbound-'));
  const child = spawn(process.execPath, [distPath('tightbound.js'), 'serve'], {
    env: { PATH: process.env.PATH, PORT: '0', DATA_DIR: folder, WORKER_CONCURRENCY: '1', ...settings },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exit = once(child, 'exit');
  const url = await new Promise<string>((resolve, reject) => {
    createInterface(child.stdout).on('line', (line) => line.includes('"msg":"ready"') && resolve(JSON.parse(line).url));
    exit.then(([code]) => reject(new Error(`The service ended with code ${code} before it was ready.`)));
  });
  return {
    url,
    async stop() {
      child.kill('SIGKILL');
      await exit;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
