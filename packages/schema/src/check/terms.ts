// The lists that make up the bulk of a model. Each is one plain loop, which builds a pointer only for a fault.
import { pointerTo } from '../input-error.ts';
import { isRecord, shown } from '../wording.ts';
import { type Context, isList } from './object.ts';
import { checkReference, type ModelContext } from './variables.ts';

export function checkNumber(value: unknown, pointer: string, { findings }: Context): void {
  if (Number.isFinite(value)) return;
  const quoted = typeof value === 'string' && value.trim() !== '' && Number.isFinite(Number(value));
  const hint = value === null ? ' JSON writers turn NaN and infinity into null.' : quoted ? ' Remove the quotes.' : '';
  findings.add(pointer, `Expected a finite number, but this is ${shown(value)}.${hint}`);
}

export function checkLinear(linear: unknown, pointer: string, context: ModelContext): void {
  if (!isRecord(linear) || linear instanceof Map) {
    const wanted = 'an object from variable name to coefficient, such as { "x": 3 }';
    context.findings.add(
      pointer,
      `Expected ${wanted}, but this is ${linear instanceof Map ? 'a Map' : shown(linear)}.`,
    );
    return;
  }
  for (const name of Object.keys(linear)) {
    if (context.variableIndex.has(name) && Number.isFinite(linear[name])) continue;
    checkReference(name, pointerTo(pointer, name), context);
    checkNumber(linear[name], pointerTo(pointer, name), context);
  }
}

export function checkQuadratic(terms: unknown, pointer: string, context: ModelContext): void {
  const { findings, variableIndex } = context;
  if (!isList(terms, pointer, '[name, name, coefficient] terms', findings)) return;
  for (let index = 0; index < terms.length; index++) {
    const term = terms[index];
    if (!Array.isArray(term) || term.length !== 3) {
      findings.add(`${pointer}/${index}`, `Expected [name, name, coefficient], but this is ${shown(term)}.`);
    } else if (!variableIndex.has(term[0]) || !variableIndex.has(term[1]) || !Number.isFinite(term[2])) {
      checkReference(term[0], `${pointer}/${index}/0`, context);
      checkReference(term[1], `${pointer}/${index}/1`, context);
      checkNumber(term[2], `${pointer}/${index}/2`, context);
    }
  }
}

export function checkPoints(points: unknown, pointer: string, context: Context): void {
  const { findings } = context;
  if (!isList(points, pointer, '[x, y] points', findings)) return;
  if (points.length < 2) findings.add(pointer, `Give two points or more; there are ${points.length}.`);
  let lastX = -Infinity;
  let atLastX = 0;
  for (let index = 0; index < points.length; index++) {
    const point = points[index];
    if (!Array.isArray(point) || point.length !== 2) {
      findings.add(`${pointer}/${index}`, `Expected a point [x, y], but this is ${shown(point)}.`);
    } else if (!Number.isFinite(point[0]) || !Number.isFinite(point[1])) {
      checkNumber(point[0], `${pointer}/${index}/0`, context);
      checkNumber(point[1], `${pointer}/${index}/1`, context);
    } else {
      const x: number = point[0];
      atLastX = x === lastX ? atLastX + 1 : 1;
      if (x < lastX) findings.add(`${pointer}/${index}`, `x falls from ${lastX} to ${x}. Sort the points by x.`);
      if (atLastX === 4) {
        const cure = 'Keep at most three: the left limit, the value there and the right limit.';
        findings.add(`${pointer}/${index}`, `This is a fourth point at x = ${x}. ${cure}`);
      }
      lastX = x;
    }
  }
}
