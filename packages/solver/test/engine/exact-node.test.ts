import { resolveParameters } from '@tightbound/schema';
import { expect, test } from 'vitest';
import { Context } from '../../src/context/context.ts';
import { PLUGINS } from '../../src/driver/techniques.ts';
import { lowerModel } from '../../src/ir/lower/lower-model.ts';
import { ExactNode } from '../../src/search/node/exact-node.ts';
import { SearchState } from '../../src/search/state.ts';
import { modelOf } from '../traps/shorthand.ts';

function exactBoundOf(text: string): number {
  const parameters = resolveParameters({});
  const problem = lowerModel(modelOf(text), parameters);
  const state = new SearchState(problem, problem, new Context({ parameters }), { plugins: PLUGINS, advice: {} });
  new ExactNode(state).closes();
  return state.bound;
}

test('exact arithmetic at a node takes no equality repeated in decimals for a second one, on endless ranges either', () => {
  const once = 'minimize -x; x - 3 y = 0; x + y <= 8';
  expect(exactBoundOf(once)).toBe(-6);
  expect(exactBoundOf(`${once}; 0.1 x - 0.3 y = 0`)).toBeLessThanOrEqual(-6);
});
