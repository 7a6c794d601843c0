import { ServiceError } from '@tightbound/client';
import type { InputIssue, Validation } from '@tightbound/schema';
import { countOf } from '../text/numbers.ts';
import { button, type Child, h } from '../widgets/dom.ts';
import { errorNotice, notice, warningsNotice } from '../widgets/notice.ts';
import type { Editor } from './editor.ts';
import type { Places } from './places.ts';

/** Shows what the service said of a model, each remark tied to its place in the editor, if the model is there. */
export class Findings {
  constructor(
    private readonly editor: Editor,
    private readonly places: Places | undefined,
  ) {}

  refusal(error: unknown): HTMLElement {
    if (!(error instanceof ServiceError) || error.errors.length === 0) return errorNotice('Not submitted', error);
    const found = error.errors.flatMap((issue) => this.places?.find(issue) ?? []);
    this.editor.mark(found, 'bad');
    if (found.length > 0) this.editor.reveal(found[0]);
    const items = error.errors.map((issue) => h('li', {}, this.link(issue), h('span', {}, issue.message)));
    return notice('bad', 'The service refused this', h('ul', { class: 'issues' }, ...items));
  }

  validation({ size, problemClass, convex, warnings }: Validation): Child[] {
    this.editor.mark(
      warnings.flatMap((warning) => this.places?.find(warning) ?? []),
      'warn',
    );
    const curved = problemClass !== 'LP' && problemClass !== 'MILP';
    const shape = curved ? `${problemClass}, ${convex ? 'convex' : 'not known to be convex'},` : problemClass;
    const counts = `${countOf(size.variables, 'variable')} and ${countOf(size.constraints, 'constraint')}`;
    return [
      notice('good', 'The model is valid', h('p', {}, `${shape} with ${counts}.`)),
      warningsNotice(warnings, (pointer) => this.link({ pointer })),
    ];
  }

  private link(issue: Omit<InputIssue, 'message'>): Child {
    const { line, column, pointer } = issue;
    const place = this.places?.find(issue);
    const position = (line ?? place?.line) && `Line ${line ?? place?.line}${column ? `, column ${column}` : ''}`;
    if (!place) return (position || pointer) && h('code', {}, position || pointer);
    return button(position || '', () => this.editor.reveal(place), { class: 'link', title: pointer });
  }
}
