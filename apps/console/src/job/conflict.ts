import type { Statements } from '@tightbound/prose';
import { type Conflict, lowerBoundOf, type Model, upperBoundOf } from '@tightbound/schema';
import { count, countOf } from '../text/numbers.ts';
import { h } from '../widgets/dom.ts';

const MAX_LISTED: number = 500;

/** The constraints and bounds that cannot hold together, in the model's own names. */
export function conflictCard(
  { constraints, bounds, minimal }: Conflict,
  model: Model,
  statements: Statements,
): HTMLElement {
  const variables = new Map(model.variables.map((variable) => [variable.name, variable]));
  const member = (name: string, statement: string): HTMLElement =>
    h('li', {}, h('strong', {}, name), h('code', {}, statement));
  const members = [
    ...constraints.slice(0, MAX_LISTED).map((index) => member(statements.name(index), statements.text(index))),
    ...bounds.slice(0, MAX_LISTED).map(({ variable: name, side }) => {
      const variable = variables.get(name) ?? { name };
      const orZero = variable.type?.startsWith('semi') ? ', unless it is 0' : '';
      if (side === 'ub') return member('upper bound', `${name} ≤ ${upperBoundOf(variable)}${orZero}`);
      return member('lower bound', `${name} ≥ ${lowerBoundOf(variable)}${orZero}`);
    }),
  ];
  const unlisted = constraints.length + bounds.length - members.length;
  const parts = [
    constraints.length > 0 && countOf(constraints.length, 'constraint'),
    bounds.length > 0 && countOf(bounds.length, 'bound'),
  ];
  const advice = minimal
    ? 'Each one is needed: drop any of them, and the others can be met.'
    : 'It is not proven that each one is needed. A longer TimeLimit may shorten the list.';
  return h(
    'section',
    { class: 'card conflict', 'aria-label': 'Conflict' },
    h('h2', {}, `The conflict: ${parts.filter(Boolean).join(' and ')}`),
    h('p', {}, `These cannot all hold. ${advice}`),
    h('ul', {}, ...members),
    unlisted > 0 && h('p', {}, `And ${count(unlisted)} more, in the result's download.`),
  );
}
