import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { defer } from '../../../../packages/jobs/test/support/processes.ts';

export const answerEndlessly = (response) => {
  const timer = setInterval(() => response.write('more'.repeat(1000)), 5);
  response.on('close', () => clearInterval(timer));
};

/** A webhook receiver on loopback. */
export async function startReceiver(answer = (response) => response.end(), port = 0) {
  const calls = [];
  const server = createServer(async (request, response) => {
    calls.push({ url: request.url, headers: request.headers, body: await text(request).catch(() => '') });
    answer(response);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  defer(() => server.close().closeAllConnections());
  return { calls, port: server.address().port, url: `http://127.0.0.1:${server.address().port}/hook` };
}
