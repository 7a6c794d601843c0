import type { FunctionConstraint, Point } from '@tightbound/schema';
import { fileOptions, polynomialTerms } from '../model/general.ts';
import type { PortableGeneral } from '../model/portable.ts';

type Rename = (name: string) => string;

/** A coefficient with its sign, and what it multiplies. */
export function term(coefficient: number, factor: string): string {
  const size = Math.abs(coefficient);
  return `${coefficient < 0 ? '-' : '+'} ${size === 1 && factor ? factor : `${size} ${factor}`.trimEnd()}`;
}

export function withoutLeadingPlus(terms: string[]): string[] {
  return terms.length > 0 ? terms.with(0, terms[0].replace(/^\+ /, '')) : terms;
}

export function pointWords(points: Point[]): string[] {
  return points.map(([x, y]) => `(${x}, ${y})`);
}

function list(items: (string | number)[]): string[] {
  return ['(', ...items.map((item, index) => (index < items.length - 1 ? `${item} ,` : `${item}`)), ')'];
}

function polynomialWords(coefficients: number[], x: string): string[] {
  const terms = polynomialTerms(coefficients);
  // Even a constant has to name its variable.
  if (!terms[0]?.power) terms.unshift({ coefficient: 0, power: 1 });
  return withoutLeadingPlus(
    terms.map(({ coefficient, power }) => term(coefficient, power === 0 ? '' : power === 1 ? x : `${x} ^ ${power}`)),
  );
}

function callWords(constraint: FunctionConstraint, x: string): string[] {
  switch (constraint.type) {
    case 'poly':
      return ['POLY (', ...polynomialWords(constraint.coefficients, x), ')'];
    case 'pow':
      return [`POW ( ${x} ^ ${constraint.exponent} )`];
    case 'expa':
      return [`EXPA ( ${constraint.base} ^ ${x} )`];
    case 'loga':
      return [`LOG_${constraint.base} ( ${x} )`];
    default:
      return [`${constraint.type.toUpperCase()} ( ${x} )`];
  }
}

/** A general constraint after its label, in pieces between which a line may break. */
export function generalWords(constraint: PortableGeneral, rename: Rename): string[] {
  const opening = (result: string, keyword: string = constraint.type): string =>
    `${rename(result)} = ${keyword.toUpperCase()}`;
  switch (constraint.type) {
    case 'max':
    case 'min': {
      const constants = typeof constraint.constant === 'number' ? [constraint.constant] : [];
      return [opening(constraint.result), ...list([...constraint.vars.map(rename), ...constants])];
    }
    case 'and':
    case 'or':
      return [opening(constraint.result), ...list(constraint.vars.map(rename))];
    case 'abs':
      return [opening(constraint.result), ...list([rename(constraint.var)])];
    case 'norm':
      return [opening(constraint.result, `NORM ( ${constraint.p} )`), ...list(constraint.vars.map(rename))];
    case 'pwl':
      return [opening(constraint.y), `( ${rename(constraint.x)} ) :`, ...pointWords(constraint.points)];
    case 'tree':
      return [
        opening(constraint.result, 'NL :'),
        ...constraint.nodes.map(
          ([op, data, parent]) => `( ${op} , ${typeof data === 'string' ? rename(data) : data} , ${parent} )`,
        ),
      ];
    default: {
      const options = Object.entries(fileOptions(constraint)).map(([key, value]) => `${key}=${value}`);
      const prefix = options.length > 0 ? [`( ${options.join(' ')} )`] : [];
      return [...prefix, `${rename(constraint.y)} =`, ...callWords(constraint, rename(constraint.x))];
    }
  }
}
