import { expect } from 'vitest';

/** A fenced block whose opening line is "```language marker". */
export interface Block {
  language: string;
  marker: string;
  text: string;
  line: number;
}

/** These differ from run to run. */
const UNSTEADY_KEY = /^(id|jobId|requestId|seconds|nodes|\w+At)$/;

export function blocksOf(page: string): Block[] {
  return [...page.matchAll(/^( *)```(\S*) *(.*)\n([\s\S]*?)^\1```$/gm)].map(
    ({ 1: indent, 2: language, 3: marker, 4: text, index }) => ({
      language,
      marker,
      text: text.replaceAll(new RegExp(`^${indent}`, 'gm'), ''),
      line: page.slice(0, index).split('\n').length,
    }),
  );
}

/**
 * Checks what was printed against what a page shows. JSON is a subset, with numbers to 1e-4; each line of text must
 * appear, in order, spacing aside. "…" stands for anything.
 */
export function expectShown(printed: string, { language, text }: Block): void {
  if (language === 'json') {
    expect(JSON.parse(printed)).toMatchObject(loosened(JSON.parse(text)));
    return;
  }
  const squeeze = (lines: string) => lines.split('\n').map((line) => line.trim().replace(/\s+/g, ' '));
  let rest = squeeze(printed).join('\n');
  for (const line of squeeze(text).filter(Boolean)) {
    expect(rest).toMatch(pattern(line));
    rest = rest.slice(rest.search(pattern(line))).replace(pattern(line), '');
  }
}

function pattern(text: string): RegExp {
  return new RegExp(text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&').replaceAll('…', '.*?'));
}

function loosened(shown) {
  if (typeof shown === 'number') {
    const near = (value) =>
      typeof value === 'number' && Math.abs(value - shown) <= 1.01e-4 * Math.max(1, Math.abs(shown));
    return expect.toSatisfy(near, `near ${shown}`);
  }
  if (shown === '…') return expect.toSatisfy((value) => value !== undefined, 'present');
  if (typeof shown === 'string') return shown.includes('…') ? expect.stringMatching(pattern(shown)) : shown;
  if (Array.isArray(shown)) return shown.map(loosened);
  if (shown === null || typeof shown !== 'object') return shown;
  const steady = Object.entries(shown).filter(([key]) => key !== '…' && !UNSTEADY_KEY.test(key));
  return Object.fromEntries(steady.map(([key, value]) => [key, loosened(value)]));
}
