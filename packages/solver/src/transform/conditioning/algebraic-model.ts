import {
  type Constraint,
  type Expression,
  type FlatExpression,
  flattenExpression,
  INFINITE_BOUND,
  type Model,
  type ObjectiveParts,
} from '@tightbound/schema';
import type { IndexedModel } from '../../model/indexed-model.ts';
import { doubtOf } from '../../numerics/carried-error.ts';
import { Expansion, expand } from './expansion.ts';
import { Freedom } from './freedom.ts';

/** Each level of a formula may become three, and formulas are walked by recursion. */
const DEEPEST = 150;
const ROWS_PER_CHECK = 1024;

/** A constraint that says body <= 0, = 0 or >= 0, and so can be written in other units. */
export type Algebraic = Extract<Constraint, { type: 'linear' | 'quadratic' | 'nonlinear' | 'indicator' }>;

export function isAlgebraic(constraint: Constraint): constraint is Algebraic {
  const { type } = constraint;
  const hasBody = type === 'linear' || type === 'quadratic' || type === 'nonlinear' || type === 'indicator';
  return hasBody && Math.abs(constraint.rhs ?? 0) < INFINITE_BOUND;
}

export interface Bodies {
  readonly objective: Expansion;
  /** By constraint; undefined for one that is not algebraic. */
  readonly rows: readonly (Expansion | undefined)[];
}

function depthOf({ children }: FlatExpression): number {
  const depth = new Int32Array(children.length);
  for (let k = 0; k < children.length; k++) for (const child of children[k]) depth[child] = depth[k] + 1;
  return depth.reduce((most, level) => Math.max(most, level), 0);
}

/** A model's objective and rows, ready to be expanded about any origin. */
export class AlgebraicModel {
  readonly freedom: Freedom;
  private readonly positions: ReadonlyMap<string, number>;
  private readonly formulas: Map<Expression, FlatExpression> = new Map();

  constructor(
    readonly model: Model,
    readonly indexed: IndexedModel,
    /** Called now and then while the rows are expanded. It may throw. */
    private readonly poll?: () => void,
  ) {
    this.positions = new Map(indexed.names.map((name, j) => [name, j]));
    const { constraints = [], objective = {} } = model;
    for (const { expression } of [objective, ...constraints] as ObjectiveParts[])
      if (expression !== undefined) this.formulas.set(expression, flattenExpression(expression, this.positions));
    const unwritten = constraints.filter((constraint) => 'rhs' in constraint && !isAlgebraic(constraint));
    this.freedom = new Freedom(
      indexed,
      unwritten.flatMap((constraint) => this.variablesIn(constraint as Algebraic)),
    );
  }

  get isShallow(): boolean {
    return [...this.formulas.values()].every((formula) => depthOf(formula) <= DEEPEST);
  }

  /** With repeats. */
  variablesIn(constraint: Algebraic | ObjectiveParts): number[] {
    const { linear = {}, quadratic = [], expression } = constraint as ObjectiveParts;
    const names = [...Object.keys(linear), ...quadratic.flatMap((term) => [term[0], term[1]])];
    if ('result' in constraint && constraint.result !== undefined) names.push(constraint.result);
    const formula = expression === undefined ? undefined : this.formulas.get(expression);
    return names
      .map((name) => this.column(name))
      .concat(formula?.data.filter((_, k) => formula.op[k] === 'VARIABLE') ?? []);
  }

  about(origin: readonly number[]): Bodies {
    const { constraints = [] } = this.model;
    const rows = constraints.map((constraint, i) => {
      if (i % ROWS_PER_CHECK === ROWS_PER_CHECK - 1) this.poll?.();
      if (!isAlgebraic(constraint)) return undefined;
      const body = this.bodyOf(constraint, origin);
      return constraint.type === 'nonlinear' && constraint.result !== undefined
        ? body.addVariable(this.column(constraint.result), [-1, 0])
        : body.addConstant([-(constraint.rhs ?? 0), 0]);
    });
    return { objective: this.objectiveAbout(origin), rows };
  }

  objectiveAbout(origin: readonly number[]): Expansion {
    const { objective = {} } = this.model;
    return this.bodyOf(objective, origin).addConstant([objective.constant ?? 0, 0]);
  }

  /** How far the constant of the row about that origin is in doubt, as its decimals were rounded before they cancelled. */
  doubtAbout(constraint: Algebraic, origin: readonly number[]): number {
    const { linear = {}, quadratic = [] } = constraint as ObjectiveParts;
    const at = (name: string): number => Math.abs(origin[this.column(name)]);
    let doubt = doubtOf(constraint.rhs ?? 0);
    for (const name of Object.keys(linear)) doubt += doubtOf(linear[name]) * at(name);
    for (const [a, b, weight] of quadratic) doubt += doubtOf(weight) * at(a) * at(b);
    return doubt;
  }

  column(name: string): number {
    return this.positions.get(name) as number;
  }

  private bodyOf({ linear = {}, quadratic = [], expression }: ObjectiveParts, origin: readonly number[]): Expansion {
    const body =
      expression === undefined
        ? new Expansion(origin)
        : expand(this.formulas.get(expression) as FlatExpression, origin);
    for (const name of Object.keys(linear)) body.addVariable(this.column(name), [linear[name], 0]);
    for (const [a, b, weight] of quadratic) body.addProduct(this.column(a), this.column(b), [weight, 0]);
    return body;
  }
}
