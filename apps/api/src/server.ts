import type { AddressInfo } from 'node:net';
import { checkExposure, type Settings, SettingsError } from '@tightbound/jobs';
import type { FastifyInstance } from 'fastify';
import { type ApiParts, buildApp } from './app.ts';
import { warmUpReader } from './intake/warm-up.ts';

export interface RunningApi {
  url: string;
  /** Answers waiting requests with their jobs as they stand, ends the streams, and stops listening. */
  close(): Promise<void>;
}

/** How long answers that are under way may take to finish, when closing. */
const CLOSING_MS: number = 5000;
/** Lets a thousand clients reconnect at once. */
const BACKLOG: number = 4096;

function listeningFault(error: NodeJS.ErrnoException, { host, port }: Settings): Error {
  if (error.code === 'EADDRINUSE')
    return new SettingsError('PORT', `${port} is in use: stop what has it, or set another`);
  if (error.code === 'EACCES') return new SettingsError('PORT', `${port} is not open to this user: set another`);
  return new SettingsError('HOST', `${host} cannot be listened on (${error.code}): set an address of this machine`);
}

async function close(app: FastifyInstance): Promise<void> {
  const sweep = setInterval(() => app.server.closeIdleConnections(), 20);
  const deadline = setTimeout(() => app.server.closeAllConnections(), CLOSING_MS);
  await app.close();
  clearInterval(sweep);
  clearTimeout(deadline);
}

export async function listen(app: FastifyInstance, settings: Settings): Promise<RunningApi> {
  // Given "localhost", fastify would open a second server, without the limits that are set on the first.
  const host = settings.host.toLowerCase() === 'localhost' ? '127.0.0.1' : settings.host;
  await app.ready();
  await app.listen({ host, port: settings.port, backlog: BACKLOG }).catch(async (error) => {
    await app.close();
    throw listeningFault(error, settings);
  });
  const { address, port } = app.server.address() as AddressInfo;
  const reachable = address === '0.0.0.0' || address === '::' ? '127.0.0.1' : address;
  return { url: `http://${reachable.includes(':') ? `[${reachable}]` : reachable}:${port}`, close: () => close(app) };
}

export async function startApi(parts: ApiParts): Promise<RunningApi> {
  checkExposure(parts.settings);
  warmUpReader();
  return listen(await buildApp(parts), parts.settings);
}
