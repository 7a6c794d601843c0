import { Backoff } from './backoff.ts';
import { ConnectionError, ServiceError } from './errors.ts';

export interface ClientOptions {
  /** Where the service runs; `http://127.0.0.1:3000` by default. */
  url?: string;
  apiKey?: string;
  /** How long a request is repeated while the service is unreachable or busy; 10 by default, 0 for never. */
  retrySeconds?: number;
  /** The same, while following a job that is known to exist; 300 by default. */
  reconnectSeconds?: number;
  fetch?: typeof fetch;
}

export interface Call {
  method?: 'GET' | 'POST' | 'DELETE';
  path: string;
  query?: Record<string, string | number | boolean | undefined>;
  headers?: Record<string, string>;
  body?: BodyInit;
  signal?: AbortSignal;
}

const PASSING_STATUSES: ReadonlySet<number> = new Set([408, 429, 502, 503, 504]);

/** Sends requests, and repeats them. Every route is safe to repeat, a submission through its idempotency key. */
export class Transport {
  readonly url: string;
  readonly retrySeconds: number;
  readonly reconnectSeconds: number;
  private readonly fetch: typeof fetch;
  /** Private in fact, so that logging a client does not print the key. */
  readonly #authorization: Record<string, string>;

  constructor(options: ClientOptions) {
    const { url = 'http://127.0.0.1:3000', apiKey, retrySeconds = 10, reconnectSeconds = 300 } = options;
    if (!/^https?:\/\//i.test(url))
      throw new TypeError(`The url must start with http:// or https://, unlike "${url}".`);
    if (apiKey && /[^ -~]/.test(apiKey)) throw new TypeError('The API key must be printable ASCII, on one line.');
    this.url = new URL(url).href.replace(/\/+$/, '');
    this.retrySeconds = retrySeconds;
    this.reconnectSeconds = reconnectSeconds;
    this.fetch = options.fetch ?? ((input, init) => fetch(input, init));
    this.#authorization = apiKey ? { authorization: `Bearer ${apiKey}` } : {};
  }

  /** `read` is part of the try, since a connection can also drop halfway through a reply. */
  async send<T>(
    call: Call,
    read: (response: Response) => Promise<T>,
    backoff: Backoff = new Backoff(this.retrySeconds, call.signal),
  ): Promise<T> {
    const { method = 'GET', body, signal } = call;
    const url = this.address(call);
    const headers = new Headers({ ...this.#authorization, ...call.headers });
    for (;;) {
      let response: Response;
      try {
        response = await this.fetch(url, { method, headers, body, signal });
        if (response.ok) return await read(response);
      } catch (cause) {
        await backoff.pauseOrThrow(new ConnectionError(this.url, cause));
        continue;
      }
      // A proxy's refusal need not be JSON.
      const refusal = new ServiceError(response.status, (await response.json().catch(() => null)) ?? {});
      if (!PASSING_STATUSES.has(response.status)) throw refusal;
      await backoff.pauseOrThrow(refusal, retryAfterMs(response));
    }
  }

  json<T>(call: Call, backoff?: Backoff): Promise<T> {
    return this.send(call, (response): Promise<T> => response.json(), backoff);
  }

  private address({ path, query = {} }: Call): string {
    const search = new URLSearchParams();
    for (const [name, value] of Object.entries(query)) if (value !== undefined) search.set(name, String(value));
    return `${this.url}${path}${search.size > 0 ? `?${search}` : ''}`;
  }
}

export function jobPath(id: string, part: string = ''): string {
  if (/^\.{0,2}$/.test(id)) throw new TypeError(`"${id}" is not a job's id.`);
  return `/v1/jobs/${encodeURIComponent(id)}${part}`;
}

/** Retry-After is a number of seconds or a date. */
function retryAfterMs(response: Response): number {
  const header = response.headers.get('retry-after') ?? '';
  const milliseconds = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return Math.max(milliseconds || 0, 0);
}
