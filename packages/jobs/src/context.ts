import type { Logger } from 'pino';
import type { Backend } from './backend.ts';
import type { Notices } from './notices.ts';
import type { Settings } from './settings.ts';

/** What the parts above a backend share. */
export interface Context extends Backend {
  settings: Settings;
  logger: Logger;
  notices: Notices;
  /** Aborts when this process gives up on the store. */
  closed: AbortSignal;
  /** Lets a task run that no caller waits for. Its failure is logged, and closing gives it a moment to end. */
  background(task: Promise<unknown>): void;
}
