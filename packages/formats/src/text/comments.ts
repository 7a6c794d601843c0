import { endOfLine, isSpace } from './characters.ts';

/** The comment lines at the head of a file, trimmed and without their marker. Writers leave hints there. */
export function leadingComments(text: string, marker: string): string[] {
  const comments: string[] = [];
  for (let at = 0; ; ) {
    while (isSpace(text.charCodeAt(at))) at++;
    if (text[at] !== marker) return comments;
    const end = endOfLine(text, at);
    comments.push(text.slice(at + 1, end).trim());
    at = end;
  }
}

/** A text that cannot leave the one line on which it is written. */
export function oneLine(text: string): string {
  return text.replace(/[\s\p{C}]+/gu, ' ').trim();
}
