import type { ServerResponse } from 'node:http';
import { type Refusal, refusal } from './refusal.ts';

const GONE: Refusal = refusal(400, 'The connection closed before the answer.');
const CLOSING: Refusal = refusal(503, 'The service is shutting down. Send the request again.');

/** Tells whatever waits on behalf of a request that its client has gone, or that the service is closing. */
export class OpenRequests {
  private readonly controllers: Map<ServerResponse, AbortController> = new Map();
  private closing: boolean = false;

  /** The signal's reason is a Refusal. */
  signalFor(response: ServerResponse): AbortSignal {
    if (response.closed) return AbortSignal.abort(GONE);
    if (this.closing) return AbortSignal.abort(CLOSING);
    const controller = new AbortController();
    this.controllers.set(response, controller);
    response.once('close', () => {
      this.controllers.delete(response);
      controller.abort(GONE);
    });
    return controller.signal;
  }

  close(): void {
    this.closing = true;
    for (const [response, controller] of this.controllers) {
      if (!response.headersSent) response.setHeader('connection', 'close');
      controller.abort(CLOSING);
    }
  }
}
