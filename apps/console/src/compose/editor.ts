import { fill, h } from '../widgets/dom.ts';
import type { Place } from './places.ts';

/** As `.editor` in compose.css. */
const LINE_HEIGHT: number = 20;

const PLACEHOLDER: string = `Paste a model in LP, MPS or JSON, or drop a file anywhere on this page.

Maximize
  3 x + 2 y
Subject To
  budget: x + y <= 4
End`;

/** A text area with line numbers, on which lines can be marked. */
export class Editor {
  readonly input: HTMLTextAreaElement = h('textarea', {
    'aria-label': 'Model',
    placeholder: PLACEHOLDER,
    spellcheck: 'false',
    autocapitalize: 'off',
    wrap: 'off',
  });
  private readonly numbers: HTMLElement = h('pre');
  private readonly marks: HTMLElement = h('div');
  private readonly backdrop: HTMLElement = h(
    'div',
    { class: 'backdrop', 'aria-hidden': 'true' },
    this.marks,
    this.numbers,
  );
  readonly element: HTMLElement = h('div', { class: 'editor' }, this.backdrop, this.input);
  private lines: number = 0;

  constructor() {
    this.input.addEventListener('input', () => this.changed());
    this.input.addEventListener('scroll', () => this.align());
    new ResizeObserver(() => this.align()).observe(this.input);
    this.changed();
  }

  get text(): string {
    return this.input.value;
  }

  set text(text: string) {
    this.input.value = text;
    this.input.setSelectionRange(0, 0);
    this.input.scrollTo(0, 0);
    this.changed();
  }

  mark(places: Place[], tone: 'bad' | 'warn'): void {
    const marks = [...new Set(places.map(({ line }) => line))].map((line) => {
      const mark = h('div', { class: `mark ${tone}` });
      mark.style.top = `${(line - 1) * LINE_HEIGHT}px`;
      return mark;
    });
    fill(this.marks, ...marks);
  }

  reveal({ start, end, line }: Place): void {
    this.input.setSelectionRange(start, start);
    this.input.focus();
    this.input.setSelectionRange(start, end);
    this.input.scrollTop = line * LINE_HEIGHT - this.input.clientHeight / 2;
  }

  private changed(): void {
    fill(this.marks);
    const lines = this.text.split('\n').length;
    if (lines !== this.lines)
      this.numbers.textContent = Array.from({ length: lines }, (_, line) => line + 1).join('\n');
    this.lines = lines;
  }

  private align(): void {
    this.backdrop.style.transform = `translateY(${-this.input.scrollTop}px)`;
  }
}
