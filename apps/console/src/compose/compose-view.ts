import type { ModelFormat, ModelSource, SubmitOptions } from '@tightbound/client';
import type { Job } from '@tightbound/schema';
import type { Connection } from '../shell/connection.ts';
import { jobRoute } from '../shell/routes.ts';
import { count } from '../text/numbers.ts';
import { noteOf, titleOf } from '../text/outcome.ts';
import { button, fill, h, select } from '../widgets/dom.ts';
import { errorNotice } from '../widgets/notice.ts';
import { type Draft, draftOfFile, draftOfText, guessFormat, readParameters, requestOf } from './draft.ts';
import { Editor } from './editor.ts';
import { EXAMPLES, type Example, fetchExample } from './examples.ts';
import { Findings } from './findings.ts';
import { Places } from './places.ts';

const FORMATS: [ModelFormat | '', string][] = [
  ['', 'Detect format'],
  ['lp', 'LP'],
  ['mps', 'MPS'],
  ['json', 'JSON'],
];

/** Where a model is written, checked and submitted. It lives as long as the page, so a draft survives a look at a job. */
export class ComposeView {
  readonly element: HTMLElement;
  private readonly editor: Editor = new Editor();
  private readonly name: HTMLInputElement = h('input', {
    class: 'model-name',
    placeholder: 'Untitled model',
    'aria-label': 'Name',
    maxlength: '200',
  });
  private readonly format: HTMLSelectElement = select('Format', FORMATS);
  private readonly parameters: HTMLInputElement = h('input', {
    placeholder: 'TimeLimit=60 MIPGap=0.01',
    spellcheck: 'false',
    autocapitalize: 'off',
  });
  private readonly explain: HTMLInputElement = h('input', { type: 'checkbox', checked: true });
  private readonly source: HTMLElement = h('div', {}, this.editor.element);
  private readonly start: HTMLElement = h('div', { class: 'start' });
  private readonly findings: HTMLElement = h('div', { class: 'stack', 'aria-live': 'polite' });
  private readonly solveButton: HTMLElement = button('Solve', () => this.solve(), {
    class: 'button primary',
    title: 'Ctrl+Enter',
  });
  private attachment: { file: Blob; format?: ModelFormat } | undefined;
  private startFrom: string | undefined;
  /** The last submission as it was typed, comments and all, which the service does not keep. */
  private submitted: { id: string; draft: Draft } | undefined;

  constructor(private readonly connection: Connection) {
    const picker = h('input', { type: 'file', hidden: true });
    picker.addEventListener('change', async () => {
      if (picker.files?.[0]) await this.openFile(picker.files[0]);
      picker.value = '';
    });
    this.element = h(
      'div',
      { class: 'stack' },
      h(
        'header',
        {},
        h('h1', { tabindex: '-1' }, 'Solve a model'),
        h('p', { class: 'lead' }, 'Drop a file, paste a model or pick an example, and get a proven global optimum.'),
      ),
      h(
        'section',
        { class: 'card' },
        h(
          'div',
          { class: 'toolbar' },
          this.name,
          this.format,
          button('Open a file…', () => picker.click()),
          picker,
        ),
        this.start,
        this.source,
        h(
          'div',
          { class: 'toolbar submit' },
          h('label', { class: 'parameters' }, 'Parameters', this.parameters),
          h('label', {}, this.explain, 'Explain if infeasible'),
          h(
            'div',
            { class: 'actions' },
            button('Check', () => this.check()),
            this.solveButton,
          ),
        ),
      ),
      this.findings,
      h(
        'section',
        { 'aria-label': 'Examples' },
        h('h2', { class: 'eyebrow' }, 'Examples'),
        h('div', { class: 'examples' }, ...EXAMPLES.map((example) => this.exampleCard(example))),
      ),
    );
    this.element.addEventListener('keydown', (event) => {
      if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey || event.target === this.parameters)) return;
      event.preventDefault();
      void this.solve();
    });
  }

  async openFile(file: File): Promise<void> {
    try {
      this.load(await draftOfFile(file));
    } catch (error) {
      fill(this.findings, errorNotice(`${file.name} could not be opened`, error));
    }
  }

  /** Opens a job's model to be changed, and solved again from that job's solution. */
  async openJob(job: Job): Promise<void> {
    const draft = this.submitted?.id === job.id ? this.submitted.draft : await this.fetchDraft(job);
    this.load({ ...draft, name: `${titleOf(job).replace(/ \(what if\)$/, '')} (what if)` });
    this.parameters.value = noteOf(job, 'parameters') ?? '';
    if (job.result?.values) this.setStart(job);
  }

  private async fetchDraft(job: Job): Promise<Draft> {
    const format = noteOf(job, 'format') === 'lp' ? 'lp' : 'json';
    const text = await this.connection.client.modelFile(job.id, format);
    return draftOfText('', text, format);
  }

  private exampleCard(example: Example): HTMLElement {
    const open = async (): Promise<void> => {
      try {
        this.load({ name: example.title, content: await fetchExample(example) });
        this.setStart(undefined);
        this.solveButton.focus();
      } catch (error) {
        fill(this.findings, errorNotice('The example could not be loaded', error));
      }
    };
    const card = button(h('strong', {}, example.title), open, { class: 'example' });
    card.append(h('span', {}, example.summary), h('span', { class: 'kind' }, example.kind));
    return card;
  }

  private load({ name, content, format }: Draft): void {
    const editable = typeof content === 'string';
    this.name.value = name;
    this.editor.text = editable ? content : '';
    this.attachment = editable ? undefined : { file: content, format };
    // Left on "detect" where that gives the same, so that other text can be pasted over this.
    this.format.value = !format || (editable && guessFormat(content) === format) ? '' : format;
    fill(this.source, editable ? this.editor.element : this.attachmentCard(name, content));
    fill(this.findings);
  }

  private attachmentCard(name: string, file: Blob): HTMLElement {
    return h(
      'div',
      { class: 'attachment' },
      h('strong', {}, name),
      h(
        'p',
        { class: 'hint' },
        `${count(Math.ceil(file.size / 1000))} kB. This file is sent as it is, without the editor.`,
      ),
      button('Remove', () => this.load({ name: '', content: '' })),
    );
  }

  private setStart(job: Job | undefined): void {
    this.startFrom = job?.id;
    fill(
      this.start,
      job &&
        h(
          'span',
          {},
          'Starts from the solution of ',
          h('a', { href: jobRoute(job.id) }, titleOf(job)),
          '. Change the model, or open another file.',
        ),
      job && button('Start afresh', () => this.setStart(undefined), { class: 'link' }),
    );
  }

  private solve(): Promise<void> {
    return this.send(async (source, options, draft) => {
      const { id } = await this.connection.client.submit(source, options);
      this.submitted = { id, draft };
      this.setStart(undefined);
      location.hash = jobRoute(id);
    });
  }

  private check(): Promise<void> {
    return this.send(async (source, options, _draft, findings) => {
      fill(this.findings, ...findings.validation(await this.connection.client.validate(source, options)));
    });
  }

  private async send(
    action: (source: ModelSource, options: SubmitOptions, draft: Draft, findings: Findings) => Promise<void>,
  ): Promise<void> {
    if (this.element.ariaBusy) return;
    const { text } = this.editor;
    const content = this.attachment?.file ?? text;
    const format = (this.format.value as ModelFormat | '') || (this.attachment?.format ?? guessFormat(text));
    const findings = new Findings(this.editor, this.attachment ? undefined : new Places(text, format === 'json'));
    this.element.ariaBusy = 'true';
    this.editor.mark([], 'bad');
    fill(this.findings);
    try {
      if (!this.attachment && text.trim() === '')
        throw new Error('There is no model yet. Paste one, open a file or pick an example.');
      const { startFrom } = this;
      const name = this.name.value.trim();
      const metadata = { name, format, parameters: this.parameters.value.trim() || undefined, startFrom };
      const options = {
        parameters: readParameters(this.parameters.value),
        explain: this.explain.checked,
        startFrom,
        metadata,
      };
      await action(...requestOf(content, format, options), { name, content, format }, findings);
    } catch (error) {
      fill(this.findings, findings.refusal(error));
    } finally {
      this.element.ariaBusy = null;
      this.findings.firstElementChild?.scrollIntoView({ block: 'nearest' });
    }
  }
}
