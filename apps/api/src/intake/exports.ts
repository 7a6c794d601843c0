import { writeModel, writeSolution } from '@tightbound/formats';

/** Something stored as JSON, and the format that it is wanted in. */
export type Export =
  | { of: 'model'; format: 'json' | 'lp' | 'mps'; json: Uint8Array }
  | { of: 'solution'; format: 'sol' | 'csv'; json: Uint8Array };

export function writeExport(wanted: Export): Uint8Array {
  const stored = JSON.parse(new TextDecoder().decode(wanted.json));
  if (wanted.format === 'json') return new TextEncoder().encode(JSON.stringify(stored));
  const text = wanted.of === 'model' ? writeModel(stored, wanted.format) : writeSolution(stored, wanted.format);
  return new TextEncoder().encode(text);
}
