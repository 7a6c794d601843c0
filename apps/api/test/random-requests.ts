import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { EXAMPLES } from '../src/openapi/examples.ts';
import { document } from './documented.ts';

const mostly = (usual, odd) => fc.oneof({ arbitrary: usual, weight: 3 }, odd);
const word = fc.oneof(
  fc.constantFrom('', '0', '1', '-1', '1e400', 'true', 'inf', 'json', 'lp', 'mps', 'csv', 'queued', '{}', '__proto__'),
  fc.string({ unit: 'grapheme', maxLength: 8 }),
);
const oddValue = fc.oneof(
  fc.constantFrom(undefined, null, 'x', 'y', 0, -1, 0.5, 1e308, -1e30, [], {}),
  fc.jsonValue({ maxDepth: 2 }),
);

/** Replaces the member that `steps` lead to. */
function changed(value, [step, ...steps], replacement) {
  const keys = typeof value === 'object' && value !== null ? Object.keys(value) : [];
  if (step === undefined || keys.length === 0) return replacement;
  const key = keys[step % keys.length];
  return Object.assign(Array.isArray(value) ? [...value] : { ...value }, {
    [key]: changed(value[key], steps, replacement),
  });
}

const changedOnce = (values) =>
  fc
    .tuple(values, fc.array(fc.nat(), { minLength: 1, maxLength: 5 }), oddValue)
    .map((parts) => JSON.stringify(changed(...parts)));

const damaged = (texts) =>
  fc.tuple(texts, fc.nat(), fc.nat(6), word).map(([text, place, cut, insert]) => {
    const at = place % (text.length + 1);
    return text.slice(0, at) + insert + text.slice(at + cut);
  });

// No webhook is given, since a changed URL could lead anywhere.
const model = fc.constantFrom(...Object.values(EXAMPLES).map(({ value }) => value.model));
const submission = fc.record(
  {
    model,
    parameters: fc.constant({ TimeLimit: 1, Seed: 1 }),
    metadata: fc.constant({ a: [1] }),
    priority: fc.integer({ min: -100, max: 100 }),
    explain: fc.boolean(),
  },
  { requiredKeys: ['model'] },
);
const LP = 'Maximize\n x + [ 2 y ^ 2 ] / 2\nSubject To\n c: x + y <= 6\nBounds\n x <= 4\nGenerals\n y\nEnd\n';
const MPS = 'NAME t\nROWS\n N o\n L c\nCOLUMNS\n x o -1 c 1\nRHS\n r c 4\nBOUNDS\n UP b x 3\nENDATA\n';

function upload(format, texts) {
  const text = mostly(texts, damaged(texts));
  const body = mostly(text, fc.oneof(text.map(gzipSync), fc.uint8Array()));
  return fc.record({ body, given: fc.constant(format ? [['format', format]] : []) });
}

const uploads = fc.oneof(
  upload('', submission.map(JSON.stringify)),
  { arbitrary: upload('', changedOnce(submission)), weight: 3 },
  upload('json', changedOnce(model)),
  upload('lp', fc.constant(LP)),
  upload('mps', fc.constant(MPS)),
);

function requestsTo(path, method, operation, jobId) {
  const declared = (place) => operation.parameters.filter((entry) => entry.in === place);
  const pair = fc.oneof(
    fc.tuple(fc.oneof(word, fc.constant('TimeLimit')), word),
    ...declared('query').map(({ name, schema }) =>
      fc.tuple(fc.constant(name), schema.enum ? mostly(fc.constantFrom(...schema.enum), word) : word),
    ),
  );
  const headerNames = ['authorization', 'content-type', 'content-encoding', 'x-request-id', 'accept'];
  const header = fc.tuple(
    fc.constantFrom(...headerNames, ...declared('header').map(({ name }) => name)),
    fc.oneof(fc.constantFrom('gzip', '1', '999', 'wait=0', 'application/json'), fc.string()),
  );
  const unknownId = fc.oneof(fc.constantFrom('%', '%00', 'a%2Fb', 'a'.repeat(500)), word.map(encodeURIComponent));
  return fc
    .record({
      id: method === 'delete' ? unknownId : mostly(fc.constant(jobId), unknownId),
      query: fc.oneof(fc.constant([]), fc.array(pair, { maxLength: 2 })),
      headers: mostly(fc.constant([]), fc.array(header, { minLength: 1, maxLength: 2 })),
      sent: operation.requestBody ? uploads : fc.constant({ given: [] }),
    })
    .map(({ id, query, headers, sent: { body, given } }) => ({
      line: `${method.toUpperCase()} ${path.replace('{id}', id)}?${new URLSearchParams([...given, ...query])}`,
      headers: Object.fromEntries(headers),
      body,
    }));
}

/** Requests to every operation of the document, right and wrong. `jobId` is a finished job. */
export function randomRequests(jobId) {
  const choices = Object.entries(document.paths).flatMap(([path, operations]) =>
    Object.entries(operations).map(([method, operation]) => ({
      arbitrary: requestsTo(path, method, operation, jobId),
      weight: operation.requestBody ? 5 : 1,
    })),
  );
  return fc.oneof(...choices);
}
