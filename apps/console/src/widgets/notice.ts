import type { Warning } from '@tightbound/schema';
import { type Child, h } from './dom.ts';

export type Tone = 'good' | 'warn' | 'bad' | 'busy' | 'plain';

export function notice(tone: Tone, title: string, ...body: Child[]): HTMLElement {
  return h(
    'section',
    { class: `notice ${tone}`, role: tone === 'bad' ? 'alert' : undefined },
    h('h2', {}, title),
    ...body,
  );
}

export function errorNotice(title: string, error: unknown): HTMLElement {
  return notice('bad', title, h('p', {}, error instanceof Error ? error.message : String(error)));
}

/** `place` shows where in the model a warning's pointer leads. */
export function warningsNotice(warnings: Warning[], place: (pointer: string) => Child): Child {
  if (warnings.length === 0) return undefined;
  const items = warnings.map(({ code, message, pointer }) =>
    h(
      'li',
      {},
      h('code', { class: 'code' }, code),
      h('span', {}, message),
      pointer?.startsWith('/model') && place(pointer),
    ),
  );
  return notice('warn', warnings.length === 1 ? 'Warning' : 'Warnings', h('ul', { class: 'issues' }, ...items));
}
