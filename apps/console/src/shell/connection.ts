import { Client } from '@tightbound/client';
import { button, h } from '../widgets/dom.ts';
import { recall, remember } from './storage.ts';

/** The client for the service that served this page, and the dialog that asks for its API key. */
export class Connection {
  client: Client;
  readonly dialog: HTMLDialogElement;
  private key: string = recall('sessionStorage', 'key') ?? '';
  private readonly input: HTMLInputElement = h('input', { type: 'password', autocomplete: 'off', pattern: '[ -~]*' });
  private readonly reason: HTMLElement = h('p');

  constructor(onKey: () => void) {
    this.client = this.connect();
    const form = h(
      'form',
      { method: 'dialog' },
      h('h2', {}, 'API key'),
      this.reason,
      h('label', { class: 'field' }, 'Key', this.input),
      h('p', { class: 'hint' }, 'It is kept in this browser tab only.'),
      h(
        'div',
        { class: 'actions' },
        button('Close', () => this.dialog.close()),
        h('button', { class: 'button primary' }, 'Use this key'),
      ),
    );
    form.addEventListener('submit', () => {
      this.key = this.input.value.trim();
      remember('sessionStorage', 'key', this.key);
      this.client = this.connect();
      onKey();
    });
    this.dialog = h('dialog', { 'aria-label': 'API key' }, form);
  }

  askForKey(reason: string = 'A service that has API_KEYS set shows each key its own jobs.'): void {
    this.reason.textContent = reason;
    if (this.dialog.open) return;
    this.input.value = this.key;
    this.dialog.showModal();
    this.input.select();
  }

  private connect(): Client {
    const { key } = this;
    return new Client({
      url: new URL('.', location.href).href,
      apiKey: key,
      retrySeconds: 3,
      fetch: async (input: RequestInfo | URL, init?: RequestInit): Promise<Response> => {
        const response = await fetch(input, init);
        if (response.status === 401 && key === this.key) {
          this.askForKey(key ? 'The service does not know this key.' : 'This service needs an API key.');
        }
        return response;
      },
    });
  }
}
