import type { ModelFormat, ModelSource, SubmitOptions } from '@tightbound/client';
import type { ParameterInput, Submission } from '@tightbound/schema';

/** A model on its way to the service: text in the editor, or a file too large or too foreign for it. */
export interface Draft {
  name: string;
  content: string | Blob;
  /** Guessed from the content if absent. */
  format?: ModelFormat;
}

/** A text area grows sluggish beyond this many bytes. */
const MAX_EDITABLE: number = 1_000_000;

export async function draftOfFile(file: File): Promise<Draft> {
  const bytes = await unzipped(file, MAX_EDITABLE + 1);
  const encoding = { 65534: 'utf-16le', 65279: 'utf-16be' }[bytes[0] * 256 + bytes[1]] ?? 'utf-8';
  const text = new TextDecoder(encoding).decode(bytes);
  const extension = /\.(json|lp|mps)(\.gz)?$/i.exec(file.name)?.[1].toLowerCase() as ModelFormat | undefined;
  // What is not plainly text goes to the service byte for byte; it knows more encodings.
  const editable = bytes.length > 0 && bytes.length <= MAX_EDITABLE && !text.includes('\uFFFD') && !text.includes('\0');
  return {
    name: file.name,
    content: editable ? text : file,
    format: extension ?? guessFormat(text.replaceAll('\0', '')),
  };
}

export function draftOfText(name: string, text: string, format: ModelFormat): Draft {
  const content = format === 'json' && text.length <= MAX_EDITABLE ? readableJson(JSON.parse(text)) : text;
  return { name, format, content: content.length > MAX_EDITABLE ? new Blob([text]) : content };
}

/** About `limit` bytes from the start of a file, gunzipped if need be; none if it is broken. */
async function unzipped(file: Blob, limit: number): Promise<Uint8Array> {
  const head = new Uint8Array(await file.slice(0, limit).arrayBuffer());
  if (head[0] !== 0x1f || head[1] !== 0x8b) return head;
  const reader = file.stream().pipeThrough(new DecompressionStream('gzip')).getReader();
  const chunks: BlobPart[] = [];
  try {
    for (let size = 0; size < limit; ) {
      const { done, value } = await reader.read();
      if (done) break;
      chunks.push(value);
      size += value.length;
    }
    await reader.cancel();
  } catch {
    return new Uint8Array();
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

export function guessFormat(text: string): ModelFormat {
  if (/^\s*[{[]/.test(text)) return 'json';
  return /^ROWS[ \t]*\r?$/im.test(text) && /^COLUMNS[ \t]*\r?$/im.test(text) ? 'mps' : 'lp';
}

/** JSON for editing: what is short stays on one line, and only the model's first levels are unfolded. */
function readableJson(value: unknown, indent: string = ''): string {
  const flat = JSON.stringify(value, null, 1).replace(/\n */g, ' ');
  if (value === null || typeof value !== 'object' || flat.length <= 100 || indent.length > 4) return flat;
  const inner = `${indent}  `;
  const isList = Array.isArray(value);
  const lines = Object.entries(value).map(
    ([key, item]) => `${inner}${isList ? '' : `${JSON.stringify(key)}: `}${readableJson(item, inner)}`,
  );
  return `${isList ? '[' : '{'}\n${lines.join(',\n')}\n${indent}${isList ? ']' : '}'}`;
}

/** Reads `TimeLimit=60 MIPGap=0.01`. The service judges the names and the values. */
export function readParameters(text: string): ParameterInput {
  const words = text.replace(/\s*=\s*/g, '=').match(/\S+/g) ?? [];
  const pairs = words.map((word) => {
    const [, name, value] = /^(\w+)=(.+?)[,;]?$/.exec(word) ?? [];
    if (!name) throw new Error(`Write each parameter as Name=value, such as TimeLimit=60. "${word}" is not.`);
    return [name, Number.isNaN(Number(value)) ? value : Number(value)];
  });
  return Object.fromEntries(pairs);
}

/** What to send for a draft. JSON may also be a whole submission, as the manual shows them. */
export function requestOf(
  content: string | Blob,
  format: ModelFormat,
  options: SubmitOptions,
): [ModelSource, SubmitOptions] {
  const parsed = format === 'json' && typeof content === 'string' ? parseOrNothing(content) : undefined;
  const metadata = { ...options.metadata, name: options.metadata?.name || (parsed?.model ?? parsed)?.name };
  if (!parsed?.model || typeof parsed.model !== 'object')
    return [
      { file: content, format },
      { ...options, metadata },
    ];
  const { model, ...rest } = parsed;
  const stray = Object.keys(rest).find((key) => !SUBMISSION_KEYS.includes(key));
  if (stray)
    throw new Error(`A submission has no key "${stray}". Beside "model" it takes ${SUBMISSION_KEYS.join(', ')}.`);
  return [
    model,
    {
      ...options,
      ...rest,
      parameters: { ...rest.parameters, ...options.parameters },
      metadata: { ...metadata, ...rest.metadata },
    },
  ];
}

const SUBMISSION_KEYS: readonly string[] = ['parameters', 'webhook', 'metadata', 'priority', 'startFrom', 'explain'];

/** Broken JSON is left for the service to refuse, with its line and column. */
function parseOrNothing(text: string): (Partial<Submission> & { name?: string }) | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
