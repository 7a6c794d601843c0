import type { LinearTerms, QuadraticTerm, VariableType } from '@tightbound/schema';
import {
  isRow,
  isSet,
  type PortableModel,
  type PortableRow,
  type PortableSet,
  type PortableVariable,
} from '../model/portable.ts';
import { FileNames } from '../model/renaming.ts';
import { oneLine } from '../text/comments.ts';
import { isKeyword } from './headers.ts';
import { generalWords, pointWords, term, withoutLeadingPlus } from './write-general.ts';

const LINE_WIDTH: number = 100;
const SIMPLE_SUBSCRIPTS: RegExp = /^[^(),]*(?:\([^()]*\)[^(),]*)*$/;

/** A name that Gurobi, CPLEX, SCIP and HiGHS all read. The last two refuse square brackets, and HiGHS `inflow`. */
function safeName(name: string): string {
  let safe = name
    .replaceAll('[', '(')
    .replaceAll(']', ')')
    .replace(/[^\p{L}\p{M}\p{N}_.,()!#$%&?@'|~]/gu, '_');
  if (!SIMPLE_SUBSCRIPTS.test(safe)) safe = safe.replace(/[(),]/g, '_');
  return !/^[\p{L}_]/u.test(safe) || /^(inf|nan|__pwl)/i.test(safe) || isKeyword(safe) ? `_${safe}` : safe;
}

/** One statement, broken between words where it grows long. */
function statement(words: string[]): string {
  const lines = [''];
  for (const word of words) {
    const last = lines.length - 1;
    if (lines[last] !== '' && lines[last].length + word.length >= LINE_WIDTH) lines.push(`   ${word}`);
    else lines[last] += ` ${word}`;
  }
  return lines.join('\n');
}

function section(header: string, statements: string[]): string[] {
  return statements.length > 0 ? [header, statements.join('\n')] : [];
}

function boundText(value: number): string {
  return Number.isFinite(value) ? String(value) : value > 0 ? '+inf' : '-inf';
}

class LpWriter {
  private readonly names: FileNames;

  constructor(private readonly model: PortableModel) {
    this.names = new FileNames(model, safeName);
  }

  write(): string {
    const { model, names } = this;
    const rows: string[] = [];
    const sets: string[] = [];
    const generals: string[] = [];
    for (const [index, constraint] of model.constraints.entries()) {
      const label = `${names.constraints[index]}:`;
      if (isRow(constraint)) rows.push(statement([label, ...this.row(constraint)]));
      else if (isSet(constraint)) sets.push(statement([label, ...this.set(constraint)]));
      else generals.push(statement([label, ...generalWords(constraint, names.variable)]));
    }
    const piecewise = Array.from(model.piecewise, ([name, points]) =>
      statement([`${names.variable(name)}:`, ...pointWords(points)]),
    );

    return [
      ...(oneLine(model.name) ? [`\\ Model ${oneLine(model.name)}`] : []),
      ...names.records.map((record) => `\\ ${record}`),
      model.sense === 'maximize' ? 'Maximize' : 'Minimize',
      statement([`${names.objective}:`, ...this.objective()]),
      'Subject To',
      ...rows,
      ...section(
        'Bounds',
        model.variables.flatMap((variable) => this.bounds(variable)),
      ),
      ...section('Binaries', this.ofType('binary')),
      ...section('Generals', this.ofType('integer', 'semiinteger')),
      ...section('Semi-continuous', this.ofType('semicontinuous', 'semiinteger')),
      ...section('SOS', sets),
      ...section('PWLObj', piecewise),
      ...section('General Constraints', generals),
      'End\n',
    ].join('\n');
  }

  private linear(terms: LinearTerms): string[] {
    return Object.keys(terms).map((name) => term(terms[name], this.names.variable(name)));
  }

  private bracket(terms: QuadraticTerm[], factor: 1 | 2): string[] {
    if (terms.length === 0) return [];
    const { variable } = this.names;
    const products = terms.map(([first, second, coefficient]) =>
      term(
        factor * coefficient,
        first === second ? `${variable(first)} ^2` : `${variable(first)} * ${variable(second)}`,
      ),
    );
    return ['+ [', ...withoutLeadingPlus(products), factor === 2 ? '] / 2' : ']'];
  }

  /** It also mentions each variable that no row does, since a variable exists from its first mention. */
  private objective(): string[] {
    const { linear, quadratic, constant, constraints, variables } = this.model;
    const mentioned = new Set(Object.keys(linear));
    for (const row of constraints)
      if (isRow(row)) for (const name of Object.keys(row.linear ?? {})) mentioned.add(name);
    return withoutLeadingPlus([
      ...this.linear(linear),
      ...variables.filter(({ name }) => !mentioned.has(name)).map(({ name }) => term(0, this.names.variable(name))),
      ...this.bracket(quadratic, 2),
      ...(constant === 0 ? [] : [term(constant, '')]),
    ]);
  }

  private row(row: PortableRow): string[] {
    const { variable } = this.names;
    const [first] = this.model.variables;
    const terms = [
      ...this.linear(row.linear ?? {}),
      ...this.bracket(row.type === 'quadratic' ? (row.quadratic ?? []) : [], 1),
    ];
    if (terms.length === 0 && first) terms.push(term(0, variable(first.name)));
    const condition = row.type === 'indicator' ? [`${variable(row.var)} = ${row.value ?? 1} ->`] : [];
    return [...condition, ...withoutLeadingPlus(terms), `${row.sense === '==' ? '=' : row.sense} ${row.rhs ?? 0}`];
  }

  private set({ type, vars, weights }: PortableSet): string[] {
    const members = vars.map((name, index) => `${this.names.variable(name)}:${weights?.[index] ?? index + 1}`);
    return [type === 'sos1' ? 'S1::' : 'S2::', ...members];
  }

  private bounds({ name, type, lb, ub }: PortableVariable): string[] {
    if (type === 'binary' || (lb === 0 && ub === Infinity)) return [];
    const written = this.names.variable(name);
    if (lb === -Infinity && ub === Infinity) return [` ${written} free`];
    return [lb === ub ? ` ${written} = ${boundText(lb)}` : ` ${boundText(lb)} <= ${written} <= ${boundText(ub)}`];
  }

  private ofType(...types: VariableType[]): string[] {
    const chosen = this.model.variables.filter(({ type }) => types.includes(type));
    return chosen.length > 0 ? [statement(chosen.map(({ name }) => this.names.variable(name)))] : [];
  }
}

export function writeLp(model: PortableModel): string {
  return new LpWriter(model).write();
}
