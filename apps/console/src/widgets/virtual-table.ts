import { count, NEGLIGIBLE } from '../text/numbers.ts';
import { button, type Child, fill, h } from './dom.ts';

/** Rows are known by their index, and a cell is computed only when it is shown or sorted by. */
export interface Column {
  title: string;
  kind: 'name' | 'formula' | 'word' | 'number';
  text(row: number): string;
  /** The unrounded figure of a `number` column. */
  value?(row: number): number | null | undefined;
}

export interface TableOptions {
  label: string;
  rows: number;
  columns: Column[];
  searchText(row: number): string;
  /** A checkbox that narrows the rows. */
  filter?: { label: string; keeps(row: number): boolean };
  tools?: Child;
}

/** As `.row` in tables.css. */
const ROW_HEIGHT: number = 32;
const ROWS_DRAWN: number = 20;
/** Browsers cap an element's height; past this, one pixel of scrolling passes more than one pixel of rows. */
const MAX_HEIGHT: number = 8_000_000;
const TRACKS: Record<Column['kind'], string> = {
  name: 'minmax(9rem, 2fr)',
  formula: 'minmax(16rem, 5fr)',
  word: 'minmax(9.5rem, 1fr)',
  number: 'minmax(7.5rem, 1fr)',
};

/** A searchable, sortable table that holds only the rows in sight. */
export class VirtualTable {
  readonly element: HTMLElement;
  private readonly search: HTMLInputElement;
  private readonly narrow: HTMLInputElement = h('input', { type: 'checkbox' });
  private readonly tally: HTMLElement = h('span', { class: 'tally', role: 'status' });
  private readonly headers: HTMLElement[];
  private readonly drawn: HTMLElement = h('div', { role: 'rowgroup' });
  private readonly canvas: HTMLElement = h('div', { class: 'canvas' }, this.drawn);
  private readonly scroller: HTMLElement;
  private searchTexts: string[] | undefined;
  private order: { column: Column; sign: number } | undefined;
  private shown: number[] = [];

  constructor(private readonly options: TableOptions) {
    const { label, columns, filter, tools } = options;
    const prompt = `Search ${label.toLowerCase()}`;
    this.search = h('input', { type: 'search', placeholder: prompt, 'aria-label': prompt });
    this.headers = columns.map((column) =>
      h(
        'div',
        { role: 'columnheader', class: column.kind },
        button(column.title, () => this.sortBy(column), { class: '' }),
      ),
    );
    const head = h('div', { role: 'row', class: 'row head', 'aria-rowindex': '1' }, ...this.headers);
    this.scroller = h('div', { role: 'table', class: 'table', tabindex: '0', 'aria-label': label }, head, this.canvas);
    this.scroller.style.setProperty('--tracks', columns.map(({ kind }) => TRACKS[kind]).join(' '));
    this.scroller.addEventListener('scroll', () => this.draw());
    // A table that returns to the page with its tab has lost its scroll position.
    new ResizeObserver(() => this.draw()).observe(this.scroller);
    for (const input of [this.search, this.narrow]) input.addEventListener('input', () => this.refresh());
    const toolbar = h('div', { class: 'toolbar' }, this.search, filter && h('label', {}, this.narrow, filter.label));
    if (tools) toolbar.append(tools);
    toolbar.append(this.tally);
    this.element = h('div', {}, toolbar, this.scroller);
    this.refresh();
  }

  /** Selects and orders the rows again. */
  refresh(): void {
    const { rows, filter, searchText } = this.options;
    const query = this.search.value.trim().toLowerCase();
    this.shown = Array.from({ length: rows }, (_, row) => row);
    if (query) {
      this.searchTexts ??= this.shown.map((row) => searchText(row).toLowerCase());
      const texts = this.searchTexts;
      this.shown = this.shown.filter((row) => texts[row].includes(query));
    }
    if (filter && this.narrow.checked) this.shown = this.shown.filter(filter.keeps);
    if (this.order) this.shown = sorted(this.shown, this.order.column, this.order.sign);
    const all = `${count(rows)} ${rows === 1 ? 'row' : 'rows'}`;
    this.tally.textContent = this.shown.length === rows ? all : `${count(this.shown.length)} of ${all}`;
    this.scroller.ariaRowCount = String(this.shown.length + 1);
    this.canvas.style.height = `${Math.min(this.shown.length * ROW_HEIGHT, MAX_HEIGHT)}px`;
    this.scroller.scrollTop = 0;
    this.draw();
  }

  /** Ascending, then descending, then the model's own order. */
  private sortBy(column: Column): void {
    if (this.order?.column !== column) this.order = { column, sign: 1 };
    else this.order = this.order.sign > 0 ? { column, sign: -1 } : undefined;
    const direction = this.order && (this.order.sign > 0 ? 'ascending' : 'descending');
    this.headers.forEach((header, index) => {
      header.ariaSort = (this.options.columns[index] === column && direction) || null;
    });
    this.refresh();
  }

  private draw(): void {
    const { scrollTop, scrollHeight, clientHeight } = this.scroller;
    const folded = Math.max(this.shown.length * ROW_HEIGHT - MAX_HEIGHT, 0);
    const skipped = (folded * scrollTop) / Math.max(scrollHeight - clientHeight, 1);
    const first = Math.max(Math.floor((scrollTop + skipped) / ROW_HEIGHT) - 3, 0);
    this.drawn.style.transform = `translateY(${first * ROW_HEIGHT - skipped}px)`;
    const rows = this.shown.slice(first, first + ROWS_DRAWN).map((row, offset) => {
      const cells = this.options.columns.map((column) => cell(column, row));
      return h('div', { role: 'row', class: 'row', 'aria-rowindex': String(first + offset + 2) }, ...cells);
    });
    fill(this.drawn, ...rows);
  }
}

function cell(column: Column, row: number): HTMLElement {
  const text = column.text(row);
  const value = column.value?.(row);
  return h(
    'div',
    {
      role: 'cell',
      class: Math.abs(value ?? 1) <= NEGLIGIBLE ? 'number zero' : column.kind,
      title: String(value ?? text),
    },
    text,
  );
}

function sorted(rows: number[], column: Column, sign: number): number[] {
  const keyed = rows.map((row) => ({
    row,
    key: column.value ? (column.value(row) ?? -Infinity) : naturalKey(column.text(row)),
  }));
  keyed.sort((a, b) => sign * (Number(a.key > b.key) - Number(a.key < b.key)));
  return keyed.map(({ row }) => row);
}

/** Puts x[2] before x[10], far faster than a collator does. */
function naturalKey(text: string): string {
  return text.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(12, '0'));
}
