import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { draftOfFile, draftOfText, readParameters } from '../src/compose/draft.ts';

const mps = 'NAME é\r\nROWS\r\n N cost\r\nCOLUMNS\r\n x cost 1\r\nENDATA';
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['plain', Buffer.from(mps)],
  ['with a BOM', Buffer.from(`\uFEFF${mps}`)],
  ['as UTF-16LE', utf16(`\uFEFF${mps}`)],
  ['as UTF-16BE', utf16(`\uFEFF${mps}`).swap16()],
  ['gzipped', gzipSync(mps)],
])('a file saved %s opens in the editor', async (_, bytes) => {
  expect(await draftOfFile(new File([bytes], 'model'))).toEqual({ name: 'model', content: mps, format: 'mps' });
});

test.each([
  ['in Windows-1252', 'model', Buffer.from(mps, 'latin1')],
  ['in UTF-16 without a BOM', 'model', utf16(mps)],
  ['that is large', 'model', gzipSync(mps + '\n'.repeat(2e6))],
  ['that is cut off', 'MODEL.MPS.GZ', gzipSync(mps).subarray(0, 30)],
])('a file %s is left for the service to read', async (_, name, bytes) => {
  const file = new File([bytes], name);
  const { content, format } = await draftOfFile(file);
  expect(content).toBe(file);
  expect(format).toBe('mps');
});

test('JSON that is unfolded for editing keeps its meaning', () => {
  const names = Array.from({ length: 30 }, (_, index) => `a "name",\n  ${index}`).concat('__proto__');
  const linear = Object.fromEntries(names.map((name) => [name, 0.1]));
  const text = JSON.stringify({ variables: names.map((name) => ({ name, lb: null })), objective: { linear } });
  const { content } = draftOfText('', text, 'json');
  expect(content.split('\n').length).toBeGreaterThan(60);
  expect(JSON.stringify(JSON.parse(content))).toBe(text);
});

test('parameters are read as people type them', () => {
  expect(readParameters(' TimeLimit = 60, mipgap=1e-2; Cutoff=inf')).toEqual({
    TimeLimit: 60,
    mipgap: 0.01,
    Cutoff: 'inf',
  });
  expect(() => readParameters('TimeLimit 60')).toThrow('Name=value');
});
