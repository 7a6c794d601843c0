/** One thing wrong with an input: where it is, why, and what to write instead. */
export interface InputIssue {
  /** A JSON pointer (RFC 6901) into the submitted JSON; the empty string is the whole of it. */
  pointer?: string;
  /** Counted from 1, in a file that could not be read. */
  line?: number;
  column?: number;
  message: string;
}

/** A refusal reports this many issues at most. */
export const MAX_ISSUES: number = 50;

function withPlace({ pointer, line, column, message }: InputIssue): string {
  const position = line === undefined ? '' : `line ${line}${column === undefined ? '' : `, column ${column}`}`;
  const place = position || pointer;
  return place ? `${place}: ${message}` : message;
}

/** The input is at fault. `message` tells the first issue; `errors` has them all. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
  readonly errors: InputIssue[];

  constructor(errors: InputIssue[]) {
    const first = errors[0] ? withPlace(errors[0]) : 'The input is not valid.';
    const kept = errors.slice(0, MAX_ISSUES);
    super(kept.length > 1 ? `${first} (and ${kept.length - 1} more)` : first);
    this.errors = kept;
  }
}

/** The pointer to `key` inside the value at `pointer`. */
export function pointerTo(pointer: string, key: PropertyKey): string {
  return `${pointer}/${String(key).slice(0, 1000).replaceAll('~', '~0').replaceAll('/', '~1')}`;
}
