import type { FunctionConstraint } from '@tightbound/schema';
import { DEFAULT_OPTIONS, fileOptions, polynomialTerms } from '../model/general.ts';
import type { PortableGeneral } from '../model/portable.ts';

type Fields = (string | number)[];

function parameterLines(constraint: FunctionConstraint): Fields[] {
  if (constraint.type === 'pow') return [[constraint.exponent]];
  if (constraint.type === 'expa' || constraint.type === 'loga') return [[constraint.base]];
  if (constraint.type !== 'poly') return [];
  return polynomialTerms(constraint.coefficients).map(({ coefficient, power }) => [coefficient, power]);
}

function bodyLines(constraint: PortableGeneral, rename: (name: string) => string): Fields[] {
  const oneALine = (names: string[]): Fields[] => names.map((name) => [rename(name)]);
  switch (constraint.type) {
    case 'max':
    case 'min': {
      const { result, vars, constant } = constraint;
      return [...oneALine([result, ...vars]), ...(typeof constant === 'number' ? [[constant]] : [])];
    }
    case 'and':
    case 'or':
    case 'norm':
      return oneALine([constraint.result, ...constraint.vars]);
    case 'abs':
      return oneALine([constraint.result, constraint.var]);
    case 'pwl':
      return [[rename(constraint.x), rename(constraint.y)], ...constraint.points];
    case 'tree':
      return [
        [rename(constraint.result)],
        ...constraint.nodes.map(([op, data, parent]) => [op, typeof data === 'string' ? rename(data) : data, parent]),
      ];
    default:
      return [
        ['Options', ...Object.values({ ...DEFAULT_OPTIONS, ...fileOptions(constraint) })],
        [rename(constraint.x), rename(constraint.y)],
        ...parameterLines(constraint),
      ];
  }
}

/** The lines of one constraint of GENCONS. */
export function generalText(constraint: PortableGeneral, name: string, rename: (name: string) => string): string {
  const type =
    constraint.type === 'tree' ? 'NL' : constraint.type === 'norm' ? `NORM ${constraint.p}` : constraint.type;
  const body = bodyLines(constraint, rename).map((fields) => `    ${fields.join('  ')}`);
  return [` ${type.toUpperCase()} ${name}`, ...body].join('\n');
}
