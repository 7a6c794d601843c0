import { checkSubmission } from '@tightbound/schema';
import { solve } from '@tightbound/solver';
import { expect, test } from 'vitest';
import { document, faultsBy } from './documented.ts';

const { examples } = document.components.requestBodies.Submission.content['application/json'];

test('openapi/openapi.json is current (renew it with: npm test -- openapi -u)', async () => {
  await expect(`${JSON.stringify(document, null, 2)}\n`).toMatchFileSnapshot('../../../openapi/openapi.json');
});

test('every reference leads somewhere', () => {
  const references = [...JSON.stringify(document).matchAll(/"\$ref":"#\/([^"]+)"/g)].map(([, path]) => path);
  expect(references.length).toBeGreaterThan(0);
  for (const path of references) expect(document).toHaveProperty(path.split('/'));
});

test('each kind of constraint has an example', () => {
  const { schemas } = document.components;
  const kinds = schemas.Constraint.oneOf.map(({ $ref }) => schemas[$ref.split('/').at(-1)].properties.type.const);
  expect(Object.values(examples).map(({ value }) => value.model.constraints[0].type)).toEqual(kinds);
});

test('the document refuses a misspelt key', () => {
  const model = { variables: [{ name: 'x', upper: 1 }] };
  expect(faultsBy('/components/schemas/Submission', { model })).not.toEqual([]);
});

const OPTIMA = {
  linear: 16,
  quadratic: 4.5,
  sos1: 3,
  sos2: 4,
  max: 4,
  min: 3,
  abs: 5,
  and: 1,
  or: 2,
  norm: 12.5,
  indicator: 2,
  pwl: -2,
  poly: -2,
  exp: 1,
  expa: -10,
  log: -0.25,
  loga: -3,
  logistic: 0.5,
  pow: -4,
  sin: -1,
  cos: -1,
  tan: 0,
  nonlinear: 0,
};

test.each(Object.entries(examples))('the %s example fits the document, and solves', async (kind, { value }) => {
  expect(faultsBy('/components/schemas/Submission', value)).toEqual([]);
  const { status, objective } = await solve(checkSubmission(value).model);
  expect(status).toBe('OPTIMAL');
  expect(objective).toBeCloseTo(OPTIMA[kind], 2);
});
