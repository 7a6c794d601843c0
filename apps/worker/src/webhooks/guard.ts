import { lookup } from 'node:dns/promises';
import { isIP, type Socket } from 'node:net';
import { mayCall, privateHostMessage, type WebhookPolicy } from '@tightbound/jobs';
import { buildConnector } from 'undici';

/** The two steps that touch the network. */
export interface Network {
  resolve(host: string): Promise<string[]>;
  connect: buildConnector.connector;
}

/** Leaves time for a host's next address. */
const CONNECT_MS: number = 4000;

export function realNetwork(): Network {
  return {
    resolve: async (host) => (await lookup(host, { all: true })).map(({ address }) => address),
    connect: buildConnector({ timeout: CONNECT_MS }),
  };
}

/**
 * Resolves a name once, and connects to an allowed address itself, so the name cannot be made to mean something else between the
 * check and the connection. TLS still verifies the name, which undici takes from `host`.
 */
export function guardedConnector(policy: WebhookPolicy, network: Network): buildConnector.connector {
  async function open(options: buildConnector.Options): Promise<Socket> {
    const host = options.hostname.replace(/^\[|\]$/g, '');
    const addresses = isIP(host) ? [host] : await network.resolve(host);
    let failure: unknown = new Error(privateHostMessage(host));
    for (const address of addresses.filter((candidate) => mayCall(policy, host, candidate))) {
      try {
        const socket = await new Promise<Socket>((resolve, reject) => {
          network.connect({ ...options, hostname: address }, (error, opened) =>
            error ? reject(error) : resolve(opened),
          );
        });
        if (mayCall(policy, host, socket.remoteAddress ?? '')) return socket;
        socket.destroy();
      } catch (error) {
        failure = error;
      }
    }
    throw failure;
  }
  return (options, callback) => {
    open(options).then(
      (socket) => callback(null, socket),
      (error) => callback(error, null),
    );
  };
}
