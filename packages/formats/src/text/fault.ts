import { InputError, nearestName } from '@tightbound/schema';

/** Something wrong at an offset in a text. Readers track offsets only; lines are counted once, for the report. */
export class Fault {
  constructor(
    readonly offset: number,
    readonly message: string,
    readonly pointer?: string,
  ) {}
}

export interface Position {
  line: number;
  column: number;
}

/** The line and column, from 1, of each offset. Lines end in LF, CRLF or CR. */
export function positionsOf(text: string, offsets: number[]): Position[] {
  const found = new Map<number, Position>();
  let line = 1;
  let lineStart = 0;
  let at = 0;
  for (const offset of offsets.toSorted((a, b) => a - b)) {
    for (; at < offset; at++) {
      const code = text.charCodeAt(at);
      if (code === 10 || (code === 13 && text.charCodeAt(at + 1) !== 10)) {
        line++;
        lineStart = at + 1;
      }
    }
    found.set(offset, { line, column: offset - lineStart + 1 });
  }
  return offsets.map((offset) => found.get(offset) as Position);
}

export function placed(text: string, faults: Fault[]): InputError {
  const positions = positionsOf(
    text,
    faults.map(({ offset }) => offset),
  );
  return new InputError(
    faults.map(({ message, pointer }, index) => ({
      ...(pointer === undefined ? {} : { pointer }),
      ...positions[index],
      message,
    })),
  );
}

/** What `read` returns, or the fault that it throws. */
export function attempt<T>(read: () => T): T | Fault {
  try {
    return read();
  } catch (error) {
    if (error instanceof Fault) return error;
    throw error;
  }
}

/** Of two failed readings, the one that got farther is likelier to be in the file's dialect. */
export function farther(first: Fault, second: Fault): Fault {
  return second.offset > first.offset ? second : first;
}

/** A piece of a file, short and escaped, for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}

/** " Did you mean ...?", or nothing. */
export function suggestion(word: string, known: Iterable<string>): string {
  const nearest = nearestName(word, known);
  return nearest === undefined ? '' : ` Did you mean ${quote(nearest)}?`;
}
