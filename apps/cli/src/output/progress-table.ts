import type { Progress } from '@tightbound/schema';
import type { Options } from '../input/arguments.ts';
import { figure, percent, printable } from './terminal.ts';

const WIDTHS: number[] = [1, 10, 17, 17, 9, 8];
const CLEAR_LINE: string = '\r\x1b[K';
const TICK_MS: number = 200;
/** Between rows that stay although no better solution was found. */
const ROW_SECONDS: number = 5;

function row(cells: string[]): string {
  return cells.map((cell, index) => cell.padStart(WIDTHS[index])).join(' ');
}

function progressRow({ nodes, objective, bound, gap, seconds }: Progress, mark: string): string {
  return row([mark, String(nodes), figure(objective), figure(bound), percent(gap), `${seconds.toFixed(1)}s`]);
}

/**
 * The table on standard error: a row for each better solution, marked `*`, and one every few seconds. On a terminal
 * the last line is live, and its clock runs on between reports.
 */
export class ProgressTable {
  private readonly isLive: boolean = process.stderr.isTTY === true && process.env.TERM !== 'dumb';
  private readonly isSilent: boolean;
  private readonly ticker: NodeJS.Timeout | undefined;
  private latest: Progress | undefined;
  private latestAt: number = 0;
  private lastRowSeconds: number = 0;
  private hasHeading: boolean = false;

  constructor({ quiet, json }: Options) {
    this.isSilent = quiet === true || (json === true && !this.isLive);
    if (this.isLive && !this.isSilent) this.ticker = setInterval(() => this.drawLive(), TICK_MS).unref();
  }

  log(message: string): void {
    this.keep(printable(message));
  }

  incumbent(progress: Progress): void {
    this.remember(progress);
    this.keepRow(progress, '*');
  }

  progress(progress: Progress): void {
    this.remember(progress);
    if (progress.seconds - this.lastRowSeconds >= ROW_SECONDS) this.keepRow(progress, '');
  }

  close(): void {
    clearInterval(this.ticker);
    if (this.ticker) process.stderr.write(CLEAR_LINE);
    if (this.hasHeading) this.keep('');
  }

  private remember(progress: Progress): void {
    this.latest = progress;
    this.latestAt = performance.now();
  }

  private heading(): void {
    if (!this.hasHeading) this.keep(`\n${row(['', 'Nodes', 'Incumbent', 'Bound', 'Gap', 'Time'])}`);
    this.hasHeading = true;
  }

  private keepRow(progress: Progress, mark: string): void {
    this.heading();
    this.lastRowSeconds = progress.seconds;
    this.keep(progressRow(progress, mark));
  }

  private keep(line: string): void {
    if (!this.isSilent) process.stderr.write(`${this.isLive ? CLEAR_LINE : ''}${line}\n`);
  }

  private drawLive(): void {
    if (!this.latest) return;
    this.heading();
    const seconds = this.latest.seconds + (performance.now() - this.latestAt) / 1000;
    // A line that wraps could not be erased.
    const line = progressRow({ ...this.latest, seconds }, '').slice(0, (process.stderr.columns || 80) - 1);
    process.stderr.write(CLEAR_LINE + line);
  }
}
