const WIDE_SPACES: RegExp = /\s/;

/** Any white space, such as the no-break spaces of text pasted from a web page. */
export function isSpace(code: number): boolean {
  if (code < 0x7f) return code === 32 || (code >= 9 && code <= 13);
  return code >= 0xa0 && WIDE_SPACES.test(String.fromCharCode(code));
}

export function isLineEnd(code: number): boolean {
  return code === 10 || code === 13;
}

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

/** The offset of the first line end from `from` on, or the text's length. */
export function endOfLine(text: string, from: number): number {
  let at = from;
  while (at < text.length && !isLineEnd(text.charCodeAt(at))) at++;
  return at;
}
