import type { Statements } from '@tightbound/prose';
import { lowerBoundOf, type Model, type Result, upperBoundOf, type Values } from '@tightbound/schema';
import { count, figure, NEGLIGIBLE } from '../text/numbers.ts';
import { select } from '../widgets/dom.ts';
import type { Tab } from '../widgets/tabs.ts';
import { type Column, VirtualTable } from '../widgets/virtual-table.ts';

/** `earlier` is the solution that a what-if started from. */
export function variablesTab({ variables }: Model, result: Result, earlier: Values | undefined): Tab {
  let { values } = result;
  const lookUp = (source: Values | null | undefined, row: number): number | undefined =>
    source && Object.hasOwn(source, variables[row].name) ? source[variables[row].name] : undefined;
  const value = (row: number): number | undefined => lookUp(values, row);
  const change = (row: number): number | undefined => {
    const [now, before] = [value(row), lookUp(earlier, row)];
    if (now === undefined || before === undefined) return undefined;
    return Math.abs(now - before) > NEGLIGIBLE ? now - before : 0;
  };
  const columns: (Column | false | null | undefined)[] = [
    { title: 'Variable', kind: 'name', text: (row) => variables[row].name },
    values && figures('Value', value),
    values && earlier && figures('Change', change),
    figures('Lower', (row) => lowerBoundOf(variables[row])),
    figures('Upper', (row) => upperBoundOf(variables[row])),
    result.reducedCosts &&
      figures('Reduced cost', (row) => (values === result.values ? lookUp(result.reducedCosts, row) : undefined)),
    { title: 'Type', kind: 'word', text: (row) => variables[row].type ?? 'continuous' },
  ];
  const pool = select(
    'Solution',
    result.solutions.map(({ objective }, rank) => [String(rank), `Solution ${rank + 1}: ${figure(objective)}`]),
  );
  const filter = earlier
    ? { label: 'Changed only', keeps: (row: number): boolean => change(row) !== 0 }
    : { label: 'Non-zero only', keeps: (row: number): boolean => Math.abs(value(row) ?? 0) > NEGLIGIBLE };
  const table = new VirtualTable({
    label: 'Variables',
    rows: variables.length,
    columns: columns.filter((column): column is Column => Boolean(column)),
    searchText: (row) => variables[row].name,
    filter: values ? filter : undefined,
    tools: result.solutions.length > 1 && pool,
  });
  pool.addEventListener('change', () => {
    values = pool.selectedIndex === 0 ? result.values : result.solutions[pool.selectedIndex].values;
    table.refresh();
  });
  return { label: 'Variables', count: count(variables.length), panel: table.element };
}

export function constraintsTab({ constraints = [] }: Model, { slacks, duals }: Result, statements: Statements): Tab {
  const columns: Column[] = [
    { title: 'Constraint', kind: 'name', text: (row) => statements.name(row) },
    { title: 'Statement', kind: 'formula', text: (row) => statements.text(row) },
  ];
  if (slacks) columns.push(figures('Slack', (row) => slacks[row]));
  if (duals) columns.push(figures('Dual', (row) => duals[row]));
  const table = new VirtualTable({
    label: 'Constraints',
    rows: constraints.length,
    columns,
    searchText: (row) => `${statements.name(row)}\n${statements.text(row)}`,
    filter: slacks
      ? { label: 'Binding only', keeps: (row) => Math.abs(slacks[row] ?? Infinity) <= NEGLIGIBLE }
      : undefined,
  });
  return { label: 'Constraints', count: count(constraints.length), panel: table.element };
}

function figures(title: string, value: (row: number) => number | null | undefined): Column {
  return { title, kind: 'number', value, text: (row) => figure(value(row)) };
}
