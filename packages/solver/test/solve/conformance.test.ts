import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { checkSubmission, InputError, packedOf, parseModel } from '@tightbound/schema';
import { solve } from '@tightbound/solver';
import { describe, expect, test } from 'vitest';
import { indexModel } from '../../src/model/index-model.ts';
import { expectNear, expectSound, signOf } from './reference.ts';

const FOLDER = new URL('../../../../conformance/', import.meta.url);

function readCase(path) {
  const bytes = readFileSync(new URL(path, FOLDER));
  return JSON.parse(String(path.endsWith('.gz') ? gunzipSync(bytes) : bytes));
}

function expectRefusal(submission, mentions) {
  let refusal: unknown;
  try {
    checkSubmission(submission);
  } catch (error) {
    refusal = error;
  }
  expect(refusal).toBeInstanceOf(InputError);
  for (const words of mentions) expect(JSON.stringify(refusal.errors).toLowerCase()).toContain(words.toLowerCase());
}

async function runCase({ model, sameAs = model, parameters = {}, expect: expected }, group) {
  if (expected.status === 'REFUSED') return expectRefusal({ model, parameters }, expected.mentions);
  const checked = checkSubmission({ model, parameters });
  const solving = solve(checked.model, { TimeLimit: 100, ...checked.parameters });
  if (expected.status === 'FAILED') return await expect(solving).rejects.toMatchObject({ code: expected.code });

  const result = await solving;
  expect(result.status).toBe(expected.status);
  const isApproximated = (constraint) => expected.approximate && 'x' in constraint && constraint.type !== 'pwl';
  // The reference sums in plain doubles. In `numerics` terms cancel, so that it loses some digits, and far along a ray all.
  const tolerance = expected.status === 'UNBOUNDED' ? Infinity : 1e-5;
  expectSound(sameAs, result, isApproximated, group === 'numerics' ? tolerance : undefined);
  expect(result.values === null).toBe(['INFEASIBLE', 'CUTOFF'].includes(expected.status));
  for (const [name, value] of Object.entries(expected.values ?? {})) expectNear(result.values[name], value, 1e-4);
  if (expected.objective === undefined) return;
  // A reference that is not exact came from another solver, and a checked point may beat it.
  const better = signOf(model) * (result.objective - expected.objective) < 0;
  const optimum = better && !expected.exact ? result.objective : expected.objective;
  expectNear(result.objective, optimum, expected.tolerance);
  expectNear(result.bound, optimum, expected.tolerance);
}

describe.each(['semantics', 'refusals', 'traps', 'mixed', 'numerics', 'formulas'])('%s', (group) => {
  test.each(readdirSync(new URL(group, FOLDER)))('%s', (file) => runCase(readCase(`${group}/${file}`), group));
});

test('a model that is read from its bytes is indexed as its object is', () => {
  const encoded = ['semantics', 'traps', 'numerics', 'formulas']
    .flatMap((group) => readdirSync(new URL(group, FOLDER)).map((file) => readCase(`${group}/${file}`).model))
    .map((model) => Buffer.from(JSON.stringify(model)));
  const plain = encoded.filter((json) => packedOf(parseModel(json)));
  const indexed = (model) => {
    const { tape, relations, objective, ...rest } = indexModel(model);
    const lists = [tape.op, tape.data, tape.childStart, tape.child].map((list) => list.slice(0, tape.size));
    return { ...rest, relations, objective, lists };
  };
  expect(plain.length).toBeGreaterThan(50);
  for (const json of plain) expect(indexed(parseModel(json))).toEqual(indexed(JSON.parse(String(json))));
});
