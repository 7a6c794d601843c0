import { type ModelFormat, writeModel } from '@tightbound/formats';
import { InputError } from '@tightbound/schema';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fixture, read } from './helpers.ts';

const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 1500) };

const SAMPLES: Record<ModelFormat, string> = {
  lp: fixture('every-kind.lp'),
  mps: fixture('every-kind.mps'),
  json: JSON.stringify(read(fixture('every-kind.lp'), 'lp').model, null, 1),
};
const ODD = [
  '',
  '\n',
  ' ',
  '1e999',
  '-inf',
  '1e308',
  '0',
  '-',
  '[',
  ']',
  '(',
  ')',
  ':',
  ',',
  '"',
  '\\',
  '__proto__',
  'constructor',
  '$',
  '😀',
  '<->',
];

/** The text with a few of its tokens replaced, by others of its own or by troublesome ones. */
function mutations(text: string) {
  const tokens = text.match(/\s+|[\w.]+|./gsu) ?? [];
  const edit = fc.tuple(
    fc.nat(tokens.length - 1),
    fc.oneof(fc.constantFrom(...tokens), fc.constantFrom(...ODD)),
    fc.boolean(),
  );
  return fc.noBias(fc.array(edit, { minLength: 1, maxLength: 3 })).map((edits) => {
    const edited = [...tokens];
    for (const [index, token, keep] of edits) edited[index] = keep ? token + edited[index] : token;
    return edited.join('');
  });
}

test.each(['lp', 'mps', 'json'] as const)(
  'a mutated %s file is refused at a place in it, or can be written and read again',
  (format) => {
    const counts = { accepted: 0, refused: 0 };
    const property = fc.property(mutations(SAMPLES[format]), (text) => {
      let model: ReturnType<typeof read>['model'];
      try {
        model = read(text, format).model;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const [{ line = 0, column = 0 }] = error.errors;
        expect(column).toBeGreaterThan(0);
        expect(column).toBeLessThanOrEqual(text.split('\n')[line - 1].length + 1);
        counts.refused++;
        return;
      }
      counts.accepted++;
      for (const other of ['lp', 'mps'] as const) {
        const names = read(writeModel(model, other), other).model.variables.map(({ name }) => name);
        expect(names).toEqual(expect.arrayContaining(model.variables.map(({ name }) => name)));
      }
    });
    fc.assert(property, RUNS);
    expect(Math.min(counts.accepted, counts.refused)).toBeGreaterThan(50);
  },
);

test('random bytes are refused, never a crash', () => {
  const property = fc.property(
    fc.uint8Array({ maxLength: 60 }),
    fc.constantFrom('lp', 'mps', 'json'),
    (bytes, format) => {
      expect(() => read(bytes, format)).toThrow(InputError);
    },
  );
  fc.assert(property, RUNS);
});
