import { once } from 'node:events';
import { createServer } from 'node:http';
import { type Consumer, type JobService, SettingsError } from '@tightbound/jobs';

/** /healthz and /readyz, for a worker that has no API beside it. */
export async function serveHealth(host: string, port: number, jobs: Pick<JobService, 'ready'>): Promise<Consumer> {
  const server = createServer(async (request, response) => {
    if (request.url === '/readyz') response.statusCode = (await jobs.ready()) ? 200 : 503;
    else if (request.url !== '/healthz') response.statusCode = 404;
    response.end();
  });
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    throw new SettingsError('WORKER_PORT', `cannot be listened on: ${(error as Error).message}`);
  }
  return {
    async close(): Promise<void> {
      server.close().closeAllConnections();
    },
  };
}
