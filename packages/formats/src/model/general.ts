// What the general constraints of LP and MPS have in common.
import {
  type Constraint,
  type FunctionConstraint,
  type FunctionOptions,
  INFINITE_BOUND,
  MAX_POLYNOMIAL_DEGREE,
} from '@tightbound/schema';
import { Fault, quote } from '../text/fault.ts';

/** In the order of an MPS `Options` line, with the values that Gurobi gives a constraint by default. */
export const DEFAULT_OPTIONS: Required<FunctionOptions> = {
  FuncPieces: 0,
  FuncPieceLength: 0.01,
  FuncPieceError: 0.001,
  FuncPieceRatio: -1,
  FuncNonlinear: -1,
};

/** What `FuncPieces` 0 chooses, spelt so that the other piece options count. */
const RELATIVE_ERROR: number = -2;

/** In a file the four piece options stand or fall with a non-zero `FuncPieces`; in a model each overrides alone. */
export function withFileOptions(constraint: FunctionConstraint, stated: FunctionOptions): FunctionConstraint {
  const { FuncNonlinear, ...pieces } = { ...DEFAULT_OPTIONS, ...stated };
  const options: FunctionOptions = pieces.FuncPieces === 0 ? {} : pieces;
  if (FuncNonlinear !== -1) options.FuncNonlinear = FuncNonlinear;
  return Object.keys(options).length > 0 ? { ...constraint, options } : constraint;
}

/** The options to write, by the same rule. */
export function fileOptions({ options = {} }: FunctionConstraint): FunctionOptions {
  const { FuncNonlinear = -1, ...overrides } = options;
  const written: FunctionOptions = {};
  if (Object.keys(overrides).length > 0) {
    const { FuncNonlinear: _, ...defaults } = DEFAULT_OPTIONS;
    Object.assign(written, defaults, overrides, { FuncPieces: overrides.FuncPieces || RELATIVE_ERROR });
  }
  if (FuncNonlinear !== -1) written.FuncNonlinear = FuncNonlinear;
  return written;
}

/** A maximum or minimum of variables and numbers. An infinite number that can never win stands for no constant. */
export function extremum(type: 'max' | 'min', result: string, operands: (string | number)[]): Constraint {
  const vars = operands.filter((operand) => typeof operand === 'string');
  const sign = type === 'max' ? 1 : -1;
  let best = -INFINITE_BOUND;
  for (const operand of operands) if (typeof operand === 'number') best = Math.max(best, sign * operand);
  return best > -INFINITE_BOUND ? { type, result, vars, constant: sign * best } : { type, result, vars };
}

export function normOrder(word: string, offset: number): 0 | 1 | 2 | 'inf' {
  if (/^\+?inf(inity)?$/i.test(word)) return 'inf';
  if (/^[012](\.0*)?$/.test(word)) return Number(word) as 0 | 1 | 2;
  throw new Fault(offset, `A norm is 0, 1, 2 or INF, not ${quote(word)}.`);
}

/** Collects the terms of a polynomial, in any order. */
export class Polynomial {
  private readonly rising: number[] = [0];

  add(coefficient: number, power: number, offset: number): void {
    if (!Number.isInteger(power) || power < 0 || power > MAX_POLYNOMIAL_DEGREE) {
      throw new Fault(
        offset,
        `A polynomial's power is a whole number from 0 to ${MAX_POLYNOMIAL_DEGREE}, not ${power}.`,
      );
    }
    while (this.rising.length <= power) this.rising.push(0);
    this.rising[power] += coefficient;
  }

  /** Highest power first. */
  coefficients(): number[] {
    return this.rising.toReversed();
  }
}

/** The non-zero terms of a polynomial, powers falling. */
export function polynomialTerms(coefficients: number[]): { coefficient: number; power: number }[] {
  return coefficients
    .map((coefficient, index) => ({ coefficient, power: coefficients.length - 1 - index }))
    .filter(({ coefficient }) => coefficient !== 0);
}
