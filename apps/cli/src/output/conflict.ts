import { Statements } from '@tightbound/prose';
import { type Conflict, lowerBoundOf, type Model, upperBoundOf, type Variable } from '@tightbound/schema';
import { aligned } from './terminal.ts';

const MAX_LISTED: number = 100;

/** The constraints and bounds that cannot hold together, in the model's own names. */
export function conflictLines({ constraints, bounds, minimal }: Conflict, model: Model): string[] {
  const statements = new Statements(model);
  const variables = new Map(model.variables.map((variable) => [variable.name, variable]));
  const rows = [
    ...constraints
      .slice(0, MAX_LISTED)
      .map((index): [string, string] => [statements.name(index), statements.text(index)]),
    ...bounds.slice(0, MAX_LISTED).map(({ variable: name, side }): [string, string] => {
      const variable = variables.get(name) ?? { name };
      const relation = side === 'lb' ? `≥ ${lowerBoundOf(variable)}` : `≤ ${upperBoundOf(variable)}`;
      const exception = variable.type?.startsWith('semi') ? ', unless it is 0' : '';
      return [side === 'lb' ? 'lower bound' : 'upper bound', `${name} ${relation}${exception}`];
    }),
  ];
  const unlisted = constraints.length + bounds.length - rows.length;
  return [
    'These cannot all hold:',
    ...aligned(rows, '  '),
    ...(unlisted > 0 ? [`  and ${unlisted} more; ResultFile=conflict.ilp saves them all`] : []),
    minimal
      ? 'Each one is needed: drop any of them, and the others can be met.'
      : 'Not each one may be needed. A longer TimeLimit may shorten the list.',
  ];
}

/** The conflict as a model of its own, like Gurobi's .ilp file. Variables keep their types and lose other bounds. */
export function conflictModel({ constraints, bounds }: Conflict, model: Model): Model {
  const kept = new Set(bounds.map(({ variable, side }) => `${side} ${variable}`));
  const variables = model.variables.map(
    ({ name, type, lb, ub }): Variable => ({
      name,
      type,
      lb: kept.has(`lb ${name}`) ? lb : null,
      ub: kept.has(`ub ${name}`) ? ub : null,
    }),
  );
  return { variables, constraints: constraints.flatMap((index) => model.constraints?.[index] ?? []) };
}
