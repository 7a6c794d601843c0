import {
  type Constraint,
  type Expression,
  flattenExpression,
  type LinearConstraint,
  type LinearTerms,
  lowerBoundOf,
  type Model,
  packedOf,
  type QuadraticTerm,
  upperBoundOf,
} from '@tightbound/schema';
import { zeros } from '../numerics/vectors.ts';
import type { Body, IndexedModel, LinearRows, Relation, RowRelation } from './indexed-model.ts';
import { NONE, PackedSums } from './packed-sums.ts';
import { lowerSide, type Sides, upperSide } from './sides.ts';
import { type Formula, Tape } from './tape.ts';

const NORM_KINDS = { 0: 'norm0', 1: 'norm1', 2: 'norm2', inf: 'normInf' } as const;

/** Empty lists are shared: most bodies lack a part. */
function listOf<Item>(items: readonly Item[], numberOf: (item: Item, k: number) => number): readonly number[] {
  return items.length === 0 ? NONE : items.map(numberOf);
}

function isRow(source: Constraint): boolean {
  return source.type === 'linear' || (source.type === 'quadratic' && !source.quadratic?.some((term) => term[2] !== 0));
}

class Indexer {
  readonly names: string[];
  readonly lower: number[];
  readonly upper: number[];
  readonly integer: boolean[];
  readonly semi: boolean[];
  readonly tape: Tape = new Tape();
  readonly packed: PackedSums | undefined;
  private byName: Map<string, number> | undefined = undefined;

  constructor(model: Model) {
    const { variables } = model;
    const packed = packedOf(model);
    this.packed = packed && new PackedSums(packed, this.tape);
    this.names = new Array<string>(variables.length);
    this.lower = zeros(variables.length);
    this.upper = zeros(variables.length);
    this.integer = new Array<boolean>(variables.length);
    this.semi = new Array<boolean>(variables.length);
    for (let j = 0; j < variables.length; j++) {
      const { name, type } = variables[j];
      this.names[j] = name;
      this.lower[j] = lowerBoundOf(variables[j]);
      this.upper[j] = upperBoundOf(variables[j]);
      this.integer[j] = type === 'integer' || type === 'binary' || type === 'semiinteger';
      this.semi[j] = type === 'semicontinuous' || type === 'semiinteger';
    }
  }

  private get positions(): ReadonlyMap<string, number> {
    if (!this.byName) {
      this.byName = new Map();
      for (let j = 0; j < this.names.length; j++) this.byName.set(this.names[j], j);
    }
    return this.byName;
  }

  variable(name: string): number {
    const position = this.positions.get(name);
    if (position === undefined) throw new Error(`The model has no variable ${JSON.stringify(name)}.`);
    return position;
  }

  /** Long sums tend to list the variables in their order, and a right guess saves a look into a large table. */
  private variableNear(name: string, guess: number): number {
    return this.names[guess] === name ? guess : this.variable(name);
  }

  /** Of the constraints at these places. */
  rows(constraints: readonly Constraint[], places: readonly number[]): LinearRows {
    if (this.packed) return this.packed.rows(constraints, places);
    const [start, index, value, lower, upper]: number[][] = [[0], [], [], [], []];
    for (const place of places) {
      const source = constraints[place] as LinearConstraint;
      this.appendLinear(source.linear ?? {}, index, value);
      start.push(index.length);
      lower.push(lowerSide(source));
      upper.push(upperSide(source));
    }
    return { count: places.length, constraint: places, start, index, value, lower, upper };
  }

  private appendLinear(linear: LinearTerms, index: number[], value: number[]): void {
    const names = Object.keys(linear);
    for (let k = 0, guess = -1; k < names.length; k++) {
      const name = names[k];
      const coefficient = linear[name];
      if (coefficient === 0) continue;
      guess = this.variableNear(name, guess + 1);
      index.push(guess);
      value.push(coefficient);
    }
  }

  body(parts: { linear?: LinearTerms; quadratic?: QuadraticTerm[]; expression?: Expression }): Body {
    const { linear = {}, quadratic = [] } = parts;
    const keys = Object.keys(linear);
    const coefficients = keys.map((name) => linear[name]);
    const hasZeros = coefficients.includes(0);
    const names = hasZeros ? keys.filter((_, k) => coefficients[k] !== 0) : keys;
    const products = quadratic.some((term) => term[2] === 0) ? quadratic.filter((term) => term[2] !== 0) : quadratic;
    return {
      index: listOf(names, (name, k) => this.variableNear(name, k)),
      value: hasZeros ? coefficients.filter((coefficient) => coefficient !== 0) : coefficients,
      first: listOf(products, (term) => this.variable(term[0])),
      second: listOf(products, (term) => this.variable(term[1])),
      weight: listOf(products, (term) => term[2]),
      formula:
        parts.expression === undefined
          ? undefined
          : this.tape.addExpression(flattenExpression(parts.expression, this.positions)),
    };
  }

  relation(source: Constraint, constraint: number): Relation {
    switch (source.type) {
      case 'linear':
      case 'quadratic':
        return this.row(constraint, this.packed?.ofConstraint(constraint) ?? this.body(source), source, -1, 0);
      case 'indicator':
        return this.row(constraint, this.body(source), source, this.binary(source.var), source.value ?? 1);
      case 'sos1':
      case 'sos2': {
        const { vars, weights } = source;
        const order = vars.map((_, k) => k);
        if (weights) order.sort((a, b) => weights[a] - weights[b]);
        const members = order.map((k) => this.variable(vars[k]));
        return { kind: 'set', constraint, size: source.type === 'sos1' ? 1 : 2, members };
      }
      case 'max':
      case 'min': {
        const constant = source.constant ?? (source.type === 'max' ? -Infinity : Infinity);
        const operands = source.vars.map((name) => this.variable(name));
        return { kind: source.type, constraint, result: this.variable(source.result), operands, constant };
      }
      case 'and':
      case 'or': {
        const [kind, constant] = source.type === 'and' ? (['min', 1] as const) : (['max', 0] as const);
        const operands = source.vars.map((name) => this.binary(name));
        return { kind, constraint, result: this.binary(source.result), operands, constant };
      }
      case 'abs':
        return {
          kind: 'norm1',
          constraint,
          result: this.variable(source.result),
          operands: [this.variable(source.var)],
        };
      case 'norm': {
        const result = this.variable(source.result);
        if (source.p === 0) this.integer[result] = true;
        return {
          kind: NORM_KINDS[source.p],
          constraint,
          result,
          operands: source.vars.map((name) => this.variable(name)),
        };
      }
      case 'pwl': {
        const operands = [this.variable(source.x)];
        return { kind: 'pwl', constraint, result: this.variable(source.y), operands, points: source.points };
      }
      case 'nonlinear': {
        const body = this.packed?.ofConstraint(constraint) ?? this.body(source);
        if (source.result === undefined) return this.row(constraint, body, source, -1, 0);
        const formula = body.formula as Formula;
        const operands = this.tape.variablesOf(formula);
        return { kind: 'expression', constraint, result: this.variable(source.result), operands, formula };
      }
      default: {
        const x = this.variable(source.x);
        const formula = this.tape.addFunction(source, x);
        return { kind: 'function', constraint, result: this.variable(source.y), operands: [x], formula };
      }
    }
  }

  private row(constraint: number, body: Body, sides: Sides, guard: number, guardValue: number): RowRelation {
    return { kind: 'row', constraint, body, lower: lowerSide(sides), upper: upperSide(sides), guard, guardValue };
  }

  private binary(name: string): number {
    const j = this.variable(name);
    this.integer[j] = true;
    this.lower[j] = Math.max(this.lower[j], 0);
    this.upper[j] = Math.min(this.upper[j], 1);
    return j;
  }
}

export function indexModel(model: Model): IndexedModel {
  const indexer = new Indexer(model);
  const { constraints = [], objective = {} } = model;
  const { packed } = indexer;
  const places: number[] = [];
  const relations: Relation[] = [];
  constraints.forEach((source, constraint) => {
    if (packed ? packed.isRow(constraint) : isRow(source)) places.push(constraint);
    else relations.push(indexer.relation(source, constraint));
  });
  const { names, lower, upper, integer, semi, tape } = indexer;
  return {
    names,
    lower,
    upper,
    integer,
    semi,
    objective: {
      sign: objective.sense === 'maximize' ? -1 : 1,
      constant: objective.constant ?? 0,
      body: packed && model.objective ? packed.ofObjective() : indexer.body(objective),
      piecewise: (objective.piecewise ?? []).map((part) => ({
        variable: indexer.variable(part.var),
        points: part.points,
      })),
    },
    constraintCount: constraints.length,
    rows: indexer.rows(constraints, places),
    relations,
    tape,
  };
}
