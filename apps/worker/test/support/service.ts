import { type ChildProcess, spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { distPath } from '@tightbound/dist-path';
import { adopt, stop } from '../../../../packages/jobs/test/support/processes.ts';

export type Role = 'serve' | 'api' | 'worker';
export type Env = Record<string, string>;

const KEPT_LINES: number = 500;

/** A real `tightbound` process on a free port. */
export class Service {
  readonly child: ChildProcess;
  /** Rejects with the output if the process ends first. */
  readonly ready: Promise<Service>;
  url: string = '';
  private readonly lines: string[] = [];

  constructor(role: Role, env: Env, command: string[] = [process.execPath]) {
    const [program, ...args] = [...command, distPath('tightbound.js'), role];
    const defaults = { PATH: process.env.PATH, PORT: '0', WORKER_CONCURRENCY: '1' };
    const child = adopt(spawn(program, args, { env: { ...defaults, ...env }, stdio: ['ignore', 'pipe', 'pipe'] }));
    this.child = child;
    this.ready = new Promise((resolve, reject) => {
      for (const input of [child.stdout, child.stderr]) {
        createInterface({ input }).on('line', (line) => {
          if (this.lines.push(line) > 2 * KEPT_LINES) this.lines.splice(0, KEPT_LINES);
          if (!line.includes('"msg":"ready"')) return;
          this.url = JSON.parse(line).url;
          resolve(this);
        });
      }
      child.once('close', (code) => reject(new Error(`${role} ended with ${code}: ${this.output}`)));
    });
    this.ready.catch(() => {});
  }

  static start(role: Role, env: Env): Promise<Service> {
    return new Service(role, env).ready;
  }

  /** The latest lines. */
  get output(): string {
    return this.lines.join('\n');
  }

  kill(signal: NodeJS.Signals = 'SIGKILL'): Promise<number | null> {
    return stop(this.child, signal);
  }
}
