import { gzipSync } from 'node:zlib';
import { decodeText, parseJson, readModel, TooLargeError } from '@tightbound/formats';
import { describe, expect, test } from 'vitest';
import { fixture, normalForm, read, refusal } from './helpers.ts';

const SAMPLES = {
  lp: fixture('every-kind.lp'),
  mps: fixture('every-kind.mps'),
  json: JSON.stringify(read(fixture('every-kind.lp'), 'lp').model, null, 2),
};

const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const utf32 = (text: string) => Buffer.from(Uint32Array.from(text, (char) => char.codePointAt(0) ?? 0).buffer);

const FORMS: Record<string, (text: string) => string | Uint8Array> = {
  gzip: (text) => gzipSync(text),
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => utf16(`\ufeff${text}`),
  'UTF-16 without a mark': utf16,
  'big-endian UTF-16, gzipped': (text) => gzipSync(utf16(`\ufeff${text}`).swap16()),
  'UTF-32': (text) => utf32(`\ufeff${text}`),
  'big-endian UTF-32': (text) => utf32(text).swap32(),
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  tabs: (text) => text.replace(/ {2,}/g, '\t'),
  'blank lines and trailing spaces': (text) => `\n${text.replaceAll('\n', '  \n \n')}`,
  'no last newline': (text) => text.trimEnd(),
  'Ctrl-Z': (text) => `${text}\x1a`,
};

describe.each(['lp', 'mps', 'json'] as const)('%s', (format) => {
  const text = SAMPLES[format];

  test.each(Object.keys(FORMS))('reads the same with %s', (form) => {
    expect(read(FORMS[form](text), format)).toEqual(read(text, format));
  });

  test('is refused, with a place, wherever it is cut off', () => {
    for (let length = 0; length < text.trimEnd().length; length++) {
      expect(refusal(text.slice(0, length), format)).toMatch(/^\d+:\d+ /);
    }
  });
});

test.each(['lp', 'mps'] as const)('keywords of %s take any letter case', (format) => {
  const text = SAMPLES[format];
  expect(normalForm(read(text.toLowerCase(), format).model)).toEqual(normalForm(read(text, format).model));
  expect(read(text.toUpperCase(), format).model.constraints).toHaveLength(18);
});

test('Windows-1252 has characters where Latin-1 has controls', () => {
  expect(decodeText(Uint8Array.of(0x80, 0x20, 0x93, 0x9c, 0x9f))).toBe('€ “œŸ');
});

test('one stray byte does not garble the rest of a UTF-8 file', () => {
  expect(decodeText(Buffer.concat([Buffer.from('größe '), Uint8Array.of(0x80)]))).toBe('größe €');
});

test('the size limit counts the bytes after decompression', () => {
  const bomb = gzipSync(' '.repeat(1e6));
  expect(() => readModel(bomb, 'lp', { maxBytes: 1e4 })).toThrow(TooLargeError);
  expect(() => parseJson(Buffer.from('[1, 2]'), { maxBytes: 5 })).toThrow(TooLargeError);
  expect(parseJson(gzipSync('[1, 2]'), { maxBytes: 30 })).toEqual([1, 2]);
});

test('damaged and foreign archives are named', () => {
  expect(refusal(gzipSync(SAMPLES.lp).subarray(0, -4), 'lp')).toMatch(/gzip data is cut off/);
  expect(refusal('PK\x03\x04....', 'lp')).toMatch(/zip archive/);
  expect(refusal('Minimize\n x\0', 'lp')).toMatch(/^2:3 .*zero byte/);
});

test.each([
  [' ', /^1:2 .*empty/],
  ['{\n "variables": [\n  {"name": "x"},\n ]\n}', /^3:16 .*no comma before \]/],
  ['{\n "variables": [] // none\n}', /^2:18 .*no comments/],
  ["{'variables': []}", /^1:2 .*double quotes/],
  ['{"variables": [{"name": "x", "ub": Infinity}]}', /^1:36 .*write null/],
  ['{"variables": [{"name": "x", "ub": .5}]}', /^1:36 .*0\.5/],
  ['{"variables": [{"name": "C:\\x"}]}', /^1:28 .*backslash/],
  ['{"variables": []} {}', /^1:19 Expected the end/],
  [
    '{"variables": [{"name": "x"}], "objective": {"linear": {"x": 1, "\\u0078": 2}}}',
    /^1:65 The key "x" appears twice/,
  ],
  ['{"variables": [\n {"name": "a:\\""},\n {"name": "y", "upper": 1}]}', /^3:16 .*upper/],
  ['['.repeat(50_000), /^1:10001 .*nesting/],
  [`[${'{},'.repeat(800_000)}{}]`, /too many empty/],
])('JSON mistake %# is refused at its place', (text, expected) => {
  expect(refusal(text, 'json')).toMatch(expected);
});
