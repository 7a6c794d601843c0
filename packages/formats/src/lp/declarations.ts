// The sections that say something about single variables: bounds, types, sets and piecewise objectives.
import type { Point } from '@tightbound/schema';
import { type Column, makeInteger, makeSemi } from '../model/draft.ts';
import { Fault, quote, suggestion } from '../text/fault.ts';
import { MIRRORED } from './rows.ts';
import type { LpSource } from './source.ts';

const LONG_HEADERS: string[] = ['Binaries', 'Binary', 'Generals', 'Integers', 'Semi-continuous', 'Bounds'];
const POINT_START: RegExp = /\(\s*[-+\d.]/y;
const FREE: RegExp = /free(?![^\s\\])/iy;
const SET_TYPE: RegExp = /s([12])\s*:\s*:/iy;

function setBound(column: Column, sense: '<=' | '>=' | '=', value: number): void {
  if (sense !== '<=') column.lb = value;
  if (sense !== '>=') column.ub = value;
}

function readBound(source: LpSource): void {
  const offset = source.at;
  const left = source.atValue() ? source.value('a number') : undefined;
  const leftSense = left === undefined ? undefined : source.sense();
  if (left !== undefined && leftSense === undefined) {
    throw source.unexpected('"<=", ">=" or "="', 'A bound is on one variable, without a coefficient.');
  }
  const column = source.declaredVariable();
  if (left !== undefined && leftSense) setBound(column, MIRRORED[leftSense], left);

  const sense = source.sense();
  if (sense) {
    if (leftSense && (leftSense !== sense || sense === '=')) {
      throw new Fault(offset, 'Both comparisons of a bound must point the same way, as in -2 <= x <= 5.');
    }
    setBound(column, sense, source.value('a number or "inf"'));
  } else if (leftSense === undefined) {
    if (!source.take(FREE)) throw source.unexpected(`"<=", ">=", "=" or "free" after ${quote(column.name)}`);
    column.lb = -Infinity;
    column.ub = Infinity;
  }
  if (!source.done && !source.spaced) throw source.unexpected('a line break after the bound');
}

export function readBounds(source: LpSource): void {
  while (!source.atSectionEnd()) readBound(source);
}

/** A name that a type list is the first to mention is more often a slip than a variable. */
function doubtNewName(source: LpSource, { name, offset }: Column, isAloneOnLine: boolean): void {
  if (name.endsWith(',')) throw new Fault(offset, 'Separate the names with spaces, not commas.');
  const header = isAloneOnLine && name.length > 4 && !/[\d_]/.test(name) ? suggestion(name, LONG_HEADERS) : '';
  if (header) throw new Fault(offset, `${quote(name)} is neither a section nor a variable of the model.${header}`);
  source.draft.warn('UNUSED_VARIABLE', offset, `${quote(name)} gets a type but appears nowhere before.`);
}

export function readTypes(source: LpSource, type: 'binary' | 'general' | 'semi'): void {
  while (!source.atSectionEnd()) {
    const { at, startsLine } = source;
    const column = source.declaredVariable();
    if (column.offset === at) doubtNewName(source, column, startsLine && source.startsLine);
    if (type === 'binary') column.type = 'binary';
    else if (type === 'general') makeInteger(column);
    else makeSemi(column);
  }
}

/** Reads `[name:] S1 ::` if that is at hand. A member, `x:1`, starts in the same way. */
function readSetStart(source: LpSource): { name?: string; type: 'sos1' | 'sos2' } | undefined {
  const { at, lineStart } = source;
  const name = source.peek(SET_TYPE) ? undefined : source.label();
  const match = source.take(SET_TYPE);
  if (match) return { ...(name === undefined ? {} : { name }), type: match[1] === '1' ? 'sos1' : 'sos2' };
  Object.assign(source, { at, lineStart });
  return undefined;
}

export function readSets(source: LpSource): void {
  let members: { vars: string[]; weights: number[] } | undefined;
  while (!source.atSectionEnd()) {
    const offset = source.at;
    const start = readSetStart(source);
    if (start) {
      members = { vars: [], weights: [] };
      source.draft.add({ ...start, ...members }, offset);
    } else if (members) {
      members.vars.push(source.declaredVariable().name);
      source.expect(':', 'and a weight');
      members.weights.push(source.value('a weight'));
    } else {
      throw source.unexpected('a set, such as "name: S1 :: x:1 y:2"');
    }
  }
}

/** `(x, y)` pairs. */
export function readPoints(source: LpSource): Point[] {
  const points: Point[] = [];
  // The next statement may open with options, or with a name such as `(1,2)_R`.
  while (points.length === 0 || (source.peek(POINT_START) && source.endOfLabel() < 0)) {
    source.expect('(', 'to open a point');
    const x = source.value('a number');
    source.expect(',', 'between the coordinates');
    points.push([x, source.value('a number')]);
    source.expect(')', 'to close the point');
  }
  return points;
}

export function readPiecewiseObjective(source: LpSource): void {
  const { piecewise } = source.draft;
  while (!source.atSectionEnd()) {
    const offset = source.at;
    const column = source.declaredVariable();
    if (piecewise.has(column)) throw new Fault(offset, `${quote(column.name)} already has a piecewise objective.`);
    source.expect(':', 'after the variable');
    piecewise.set(column, { points: readPoints(source), offset });
  }
}
