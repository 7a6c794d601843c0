import type { Client } from '@tightbound/client';
import { Statements } from '@tightbound/prose';
import type { Job, JobEvent, Model, Progress, Result, Solution } from '@tightbound/schema';
import { COMPOSE_ROUTE, jobRoute } from '../shell/routes.ts';
import { count, duration, figure, percent } from '../text/numbers.ts';
import { isActive, noteOf, outcomeOf, titleOf } from '../text/outcome.ts';
import { button, fill, h } from '../widgets/dom.ts';
import { errorNotice, notice, warningsNotice } from '../widgets/notice.ts';
import { type Tab, tabs } from '../widgets/tabs.ts';
import { conflictCard } from './conflict.ts';
import { downloadMenu } from './downloads.ts';
import { Plot } from './plot.ts';
import { constraintsTab, variablesTab } from './tables.ts';

export interface JobViewHost {
  client: Client;
  /** Aborted when the view leaves the page. */
  signal: AbortSignal;
  onStateChange(): void;
  openInEditor(job: Job): Promise<void>;
}

const HOW_TO_EXPLAIN: string = 'Choose "Edit the model", and solve it again with "Explain if infeasible" ticked.';

/** One job: followed live, then laid out with its result. */
export class JobView {
  readonly element: HTMLElement;
  private readonly title: HTMLElement = h('h1', { tabindex: '-1' }, 'Job');
  private readonly badges: HTMLElement = h('div', { class: 'badges', role: 'status' });
  private readonly meaning: HTMLElement = h('p', { class: 'lead' });
  private readonly actions: HTMLElement = h('div', { class: 'actions' });
  private readonly trouble: HTMLElement = h('div');
  private readonly figures: HTMLElement = h('dl', { class: 'figures' });
  private readonly plot: Plot;
  private readonly progress: HTMLElement;
  private readonly details: HTMLElement = h('div', { class: 'stack' });
  private readonly log: Tab = { label: 'Log', panel: h('pre', { class: 'log', tabindex: '0' }) };

  constructor(
    private readonly id: string,
    private readonly host: JobViewHost,
  ) {
    this.plot = new Plot(host.signal);
    this.progress = h(
      'section',
      { class: 'card', 'aria-label': 'Progress', hidden: true },
      this.figures,
      this.plot.element,
    );
    const heading = h('div', {}, h('div', { class: 'heading' }, this.title, this.badges), this.meaning);
    const header = h('header', { class: 'job-head' }, heading, this.actions);
    this.element = h('div', { class: 'stack' }, header, this.trouble, this.progress, this.details);
    this.attempt(() => this.follow(), 'The job could not be shown');
  }

  private async follow(): Promise<void> {
    const { client, signal } = this.host;
    let job = await client.job(this.id, { signal });
    const live = isActive(job);
    this.showJob(job);
    if (live) fill(this.details, tabs([this.log]));
    const onEvent = (event: JobEvent): void => {
      if (event.type === 'log') this.log.panel.append(`${event.data.message}\n`);
      else if (event.type === 'incumbent' || event.type === 'progress') {
        this.plot.add(event.data, live);
        if (live) this.showFigures(event.data);
      } else if (live && event.type === 'state' && job.state === 'queued' && event.data.state === 'running') {
        job = { ...job, ...event.data };
        this.showJob(job);
        this.host.onStateChange();
      }
    };
    job = await client.wait(this.id, { onEvent, signal });
    if (live) {
      this.showJob(job);
      this.host.onStateChange();
    }
    if (job.result) await this.showResult(job, job.result);
  }

  private showJob(job: Job): void {
    const { label, tone, meaning } = outcomeOf(job);
    const { result } = job;
    const origin = noteOf(job, 'startFrom');
    document.title = `${titleOf(job)} · ${label} · Tightbound`;
    this.title.textContent = titleOf(job);
    this.progress.hidden = !isActive(job) && (result?.objective ?? result?.bound ?? null) === null;
    fill(
      this.badges,
      h('span', { class: `badge state ${tone}` }, label),
      result && h('span', { class: 'badge' }, result.problemClass),
      result && this.progress.hidden && h('span', { class: 'badge' }, duration(result.seconds)),
      job.attempts > 1 && h('span', { class: 'badge' }, `Attempt ${job.attempts}`),
    );
    fill(
      this.meaning,
      meaning,
      origin && ' Started from ',
      origin && h('a', { href: jobRoute(origin) }, 'an earlier job'),
      origin && '.',
    );
    this.showFigures(result ?? job.progress);
    this.showActions(job);
  }

  private showActions(job: Job): void {
    const { client } = this.host;
    const hadFocus = this.actions.contains(document.activeElement);
    if (isActive(job))
      fill(
        this.actions,
        button('Cancel', () => this.attempt(() => client.cancel(job.id))),
      );
    else {
      fill(
        this.actions,
        button(job.result?.values ? 'What if…' : 'Edit the model', () =>
          this.attempt(() => this.host.openInEditor(job)),
        ),
        downloadMenu(client, job, (action) => this.attempt(action)),
        button('Delete', () => this.attempt(() => this.delete(job))),
      );
    }
    if (hadFocus) this.actions.querySelector('button')?.focus();
  }

  private showFigures(progress: Progress | null): void {
    const tile = (label: string, text: string, exact?: number | null): HTMLElement =>
      h('div', {}, h('dt', {}, label), h('dd', { title: exact?.toString() }, text));
    fill(
      this.figures,
      tile('Objective', figure(progress?.objective), progress?.objective),
      tile('Bound', figure(progress?.bound), progress?.bound),
      tile('Gap', percent(progress?.gap)),
      tile('Nodes', count(progress?.nodes ?? 0)),
      tile('Time', duration(progress?.seconds)),
    );
  }

  private async showResult(job: Job, result: Result): Promise<void> {
    const { client, signal } = this.host;
    this.plot.add(result, false);
    const [text, earlier] = await Promise.all([
      client.modelFile(job.id, 'json', { signal }),
      this.earlierSolution(job),
    ]);
    const model: Model = JSON.parse(text);
    if (earlier) this.meaning.append(` Its objective was ${figure(earlier.objective)}.`);
    const statements = new Statements(model);
    fill(
      this.details,
      result.conflict && conflictCard(result.conflict, model, statements),
      result.status === 'INFEASIBLE' && !result.conflict && notice('plain', 'Why?', h('p', {}, HOW_TO_EXPLAIN)),
      warningsNotice(result.warnings, (pointer) => h('code', {}, placeName(pointer, model))),
      tabs([variablesTab(model, result, earlier?.values), constraintsTab(model, result, statements), this.log]),
    );
  }

  /** The earlier job may have been deleted since; then there is just nothing to compare with. */
  private async earlierSolution(job: Job): Promise<Solution | undefined> {
    const { client, signal } = this.host;
    const origin = noteOf(job, 'startFrom');
    return origin ? client.solution(origin, { signal }).catch(() => undefined) : undefined;
  }

  private async delete(job: Job): Promise<void> {
    if (!confirm(`Delete "${titleOf(job)}", with its model and its result?`)) return;
    await this.host.client.delete(job.id);
    location.hash = COMPOSE_ROUTE;
  }

  private attempt(action: () => Promise<unknown>, failure: string = 'That did not work'): void {
    fill(this.trouble);
    action().catch((error: unknown) => {
      if (!this.host.signal.aborted) fill(this.trouble, errorNotice(failure, error));
    });
  }
}

/** The name of the constraint or variable that a pointer leads into, or else the pointer. */
function placeName(pointer: string, model: Model): string {
  const [, list, index] = /^\/model\/(constraints|variables)\/(\d+)/.exec(pointer) ?? [];
  return model[list as 'constraints' | 'variables']?.[Number(index)]?.name || pointer;
}
