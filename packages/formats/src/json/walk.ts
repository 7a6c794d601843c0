import { Fault, quote } from '../text/fault.ts';

/** Called at each value with its path. `offset` is that of its key, if it has one. */
export type Visitor = (path: readonly (string | number)[], offset: number) => void;

const SPACE: RegExp = /[ \t\r\n]*/y;
const SCALAR: RegExp = /(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null)(?![\w.])/y;
const ESCAPE: RegExp = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const WORD: RegExp = /[-+\w.]{1,41}|./suy;

const HINTS: [found: RegExp, hint: string][] = [
  [/^[/#]/, 'JSON has no comments.'],
  [/^['‘’“”]/, 'JSON takes straight double quotes only.'],
  [/^[+-]?inf(inity)?$/i, 'For no bound, write null, "inf" or "-inf".'],
  [/^(true|false|none|null)$/i, 'JSON spells these true, false and null.'],
  [/^[-+.\d]/, 'JSON writes numbers like 0.5, -3 and 1e6.'],
];

class Walker {
  private at: number = 0;
  private readonly path: (string | number)[] = [];
  /** For each open object its keys so far; undefined for an array. */
  private readonly open: (Set<string> | undefined)[] = [];

  constructor(
    private readonly text: string,
    private readonly visit: Visitor,
  ) {}

  run(): void {
    this.peek();
    do {
      if (this.value()) this.closeOrContinue();
    } while (this.open.length > 0);
    if (this.peek() !== undefined) throw this.unexpected('the end of the text');
  }

  /** Reads a member, up to its first child if it has any. Returns whether it is complete. */
  private value(): boolean {
    this.peek();
    const start = this.at;
    const keys = this.open.at(-1);
    if (keys) this.path[this.path.length - 1] = this.key(keys);
    this.visit(this.path, start);

    const char = this.peek();
    if (char === '{' || char === '[') return this.enter(char);
    if (char === '"') this.string();
    else if (!this.match(SCALAR)) throw this.unexpected('a value');
    return true;
  }

  private enter(char: '{' | '['): boolean {
    this.at++;
    if (this.accept(char === '{' ? '}' : ']')) return true;
    this.open.push(char === '{' ? new Set() : undefined);
    this.path.push(0);
    return false;
  }

  private closeOrContinue(): void {
    while (this.open.length > 0) {
      const closer = this.open.at(-1) ? '}' : ']';
      if (this.accept(',')) {
        const comma = this.at - 1;
        if (this.peek() === closer) throw new Fault(comma, `JSON allows no comma before ${closer}. Remove it.`);
        if (closer === ']') (this.path[this.path.length - 1] as number)++;
        return;
      }
      if (!this.accept(closer)) throw this.unexpected(`a comma or ${closer}`);
      this.open.pop();
      this.path.pop();
    }
  }

  private key(keys: Set<string>): string {
    const start = this.at;
    if (this.peek() !== '"') throw this.unexpected('a key in double quotes');
    this.string();
    const key: string = JSON.parse(this.text.slice(start, this.at));
    if (keys.has(key)) throw new Fault(start, `The key ${quote(key)} appears twice in one object. Keep one of them.`);
    keys.add(key);
    if (!this.accept(':')) throw this.unexpected('a colon');
    return key;
  }

  private string(): void {
    for (this.at++; this.text[this.at] !== '"'; ) {
      const char = this.text[this.at];
      if (char === undefined || char === '\n' || char === '\r') throw this.unexpected('a closing quote');
      if (char < ' ') throw new Fault(this.at, `A string must write this control character as ${quote(char)}.`);
      if (char !== '\\') this.at++;
      else if (!this.match(ESCAPE)) throw new Fault(this.at, 'This escape is not valid. Write a backslash as \\\\.');
    }
    this.at++;
  }

  private match(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.at = pattern.lastIndex;
    return true;
  }

  private peek(): string | undefined {
    if (this.text.charCodeAt(this.at) <= 32) this.match(SPACE);
    return this.text[this.at];
  }

  private accept(char: string): boolean {
    if (this.peek() !== char) return false;
    this.at++;
    return true;
  }

  private unexpected(expected: string): Fault {
    WORD.lastIndex = this.at;
    const found = WORD.exec(this.text)?.[0];
    if (found === undefined) {
      const cause = this.text.trim() === '' ? 'it is empty' : 'it looks cut off';
      return new Fault(this.at, `Expected ${expected}, but the JSON ends here: ${cause}.`);
    }
    const hint =
      expected.startsWith('a comma') && /^[-\d]/.test(found)
        ? undefined
        : HINTS.find(([pattern]) => pattern.test(found));
    return new Fault(this.at, `Expected ${expected}, but found ${quote(found)}.${hint ? ` ${hint[1]}` : ''}`);
  }
}

/**
 * Visits each value of a JSON text without building it, and throws a Fault at the first mistake or repeated key.
 * It is the slow path, for the places and causes that JSON.parse does not tell.
 */
export function walkJson(text: string, visit: Visitor = () => {}): void {
  new Walker(text, visit).run();
}
