import type { Progress } from '@tightbound/schema';
import uPlot from 'uplot';
import { duration, figure, percent } from '../text/numbers.ts';
import { h } from '../widgets/dom.ts';
import { valueRange } from './value-range.ts';

const HEIGHT: number = 270;
/** Progress is reported five times a second, so a shorter solve has no story to plot. */
const SHORTEST_STORY: number = 0.2;

/** The best solution and the bound over time, with the gap between them shaded. Dragging zooms; a double click returns. */
export class Plot {
  readonly element: HTMLElement;
  private readonly area: HTMLElement = h('div', { class: 'plot-area', role: 'img' });
  private readonly readout: HTMLElement = h('span', { class: 'readout' });
  private readonly points: Progress[] = [];
  private chart: uPlot | undefined;
  private frame: number = 0;
  private zoomed: boolean = false;

  constructor(signal: AbortSignal) {
    const key = (kind: string, label: string): HTMLElement => h('span', { class: `key ${kind}` }, label);
    const legend = h(
      'div',
      { class: 'legend' },
      key('incumbent', 'Best solution'),
      key('bound', 'Proven bound'),
      key('gap', 'Gap'),
      this.readout,
    );
    this.element = h('div', { class: 'plot', hidden: true }, legend, this.area);
    const resizing = new ResizeObserver(() => this.chart?.setSize({ width: this.area.clientWidth, height: HEIGHT }));
    resizing.observe(this.area);
    document.addEventListener('themechange', () => this.chart?.redraw(false, true), { signal });
    signal.addEventListener('abort', () => {
      cancelAnimationFrame(this.frame);
      resizing.disconnect();
      this.chart?.destroy();
    });
  }

  /** While `live`, the plot shows even if nothing has moved yet. */
  add({ objective, bound, gap, nodes, seconds }: Progress, live: boolean): void {
    const last = this.points.at(-1);
    // uPlot needs rising times.
    this.points.push({ objective, bound, gap, nodes, seconds: Math.max(seconds, (last?.seconds ?? 0) + 1e-6) });
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.draw(live));
  }

  private draw(live: boolean): void {
    const { points } = this;
    const levels = (key: 'objective' | 'bound'): number =>
      new Set(points.flatMap((point) => point[key]?.toPrecision(6) ?? [])).size;
    const steps = Math.max(levels('objective'), levels('bound'));
    this.element.hidden = steps < (live ? 1 : 2) || points[points.length - 1].seconds < SHORTEST_STORY;
    if (this.element.hidden) return;
    const data: uPlot.AlignedData = [
      points.map((p) => p.seconds),
      points.map((p) => p.objective),
      points.map((p) => p.bound),
    ];
    this.chart ??= new uPlot(this.options(), data, this.area);
    this.chart.setData(data, !this.zoomed);
    this.area.ariaLabel = `Best solution and bound over time. ${describe(points[points.length - 1])}`;
  }

  /** By index, since uPlot has not yet published the new time scale when it asks for the values' range. */
  private visible({ series }: uPlot): Progress[] {
    const [first, last] = series[0].idxs ?? [];
    return this.points.slice(Math.max((first ?? 0) - 1, 0), (last ?? Infinity) + 1);
  }

  private options(): uPlot.Options {
    const colour = (name: string) => (): string => getComputedStyle(this.area).getPropertyValue(name);
    const axis = {
      stroke: colour('--muted'),
      font: `12px ${getComputedStyle(this.area).fontFamily}`,
      grid: { stroke: colour('--grid'), width: 1 },
      ticks: { show: false },
    };
    const line = { width: 2.25, paths: uPlot.paths.stepped?.({ align: 1 }), points: { show: false } };
    return {
      width: this.area.clientWidth,
      height: HEIGHT,
      padding: [10, 20, 0, 0],
      legend: { show: false },
      cursor: { y: false },
      scales: { x: { time: false }, y: { range: (chart) => valueRange(this.visible(chart)) } },
      axes: [
        { ...axis, size: 32, space: 90, values: (_, ticks) => ticks.map((tick) => `${figure(tick)} s`) },
        {
          ...axis,
          space: 40,
          values: (_, ticks) => ticks.map(figure),
          size: (_, labels) => 26 + 7 * Math.max(2, ...(labels ?? []).map(({ length }) => length)),
        },
      ],
      series: [{}, { ...line, stroke: colour('--incumbent') }, { ...line, stroke: colour('--bound') }],
      // Which line is on top depends on the objective's sense; a band that is upside down is empty.
      bands: [
        { series: [1, 2], fill: colour('--gap') },
        { series: [2, 1], fill: colour('--gap') },
      ],
      hooks: {
        setCursor: [
          ({ cursor }) => {
            this.readout.textContent = typeof cursor.idx === 'number' ? describe(this.points[cursor.idx]) : '';
          },
        ],
        setSelect: [
          ({ select }) => {
            this.zoomed ||= select.width > 0;
          },
        ],
        ready: [
          ({ over }) =>
            over.addEventListener('dblclick', () => {
              this.zoomed = false;
            }),
        ],
      },
    };
  }
}

function describe({ seconds, objective, bound, gap }: Progress): string {
  return `At ${duration(seconds)}: solution ${figure(objective)}, bound ${figure(bound)}, gap ${percent(gap)}`;
}
