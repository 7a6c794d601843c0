import { INFINITE_BOUND, type Sense } from '@tightbound/schema';

export interface Sides {
  sense?: Sense;
  rhs?: number;
}

export function lowerSide({ sense, rhs = 0 }: Sides): number {
  return sense === '<=' || (sense === '>=' && rhs <= -INFINITE_BOUND) ? -Infinity : rhs;
}

export function upperSide({ sense, rhs = 0 }: Sides): number {
  return sense === '>=' || (sense === '<=' && rhs >= INFINITE_BOUND) ? Infinity : rhs;
}
