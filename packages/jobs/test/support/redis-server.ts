import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { Redis } from 'ioredis';
import { adopt, freePort, scratchFolder, stop, until } from './processes.ts';

/** Tests that need Redis are skipped where there is none, except in CI. */
export const LACKS_REDIS: boolean = process.env.CI !== 'true' && spawnSync('redis-server', ['--version']).status !== 0;

/** For a server that will be killed. Under the default, `everysec`, Redis answers first and may put off the write by two seconds. */
export const DURABLE: readonly string[] = ['--appendfsync', 'always'];

/** A redis-server of our own on loopback, with AOF on. */
export class RedisServer {
  readonly port: number;
  private readonly args: string[];
  private child!: ChildProcess;

  private constructor(port: number, extra: string[]) {
    this.port = port;
    const storage = ['--dir', scratchFolder(), '--appendonly', 'yes', '--save', ''];
    this.args = ['--port', String(port), '--bind', '127.0.0.1', ...storage, ...extra];
  }

  static async start(...extra: string[]): Promise<RedisServer> {
    const server = new RedisServer(await freePort(), extra);
    await server.restart();
    return server;
  }

  get url(): string {
    return `redis://127.0.0.1:${this.port}`;
  }

  get pid(): number {
    return Number(this.child.pid);
  }

  async restart(): Promise<void> {
    const child = adopt(spawn('redis-server', this.args, { stdio: ['ignore', 'pipe', 'inherit'] }));
    this.child = child;
    let log = '';
    await new Promise<void>((resolve, reject) => {
      child.stdout.on('data', (chunk) => {
        log += chunk;
        if (log.includes('Ready to accept connections')) resolve();
      });
      child.once('error', reject).once('exit', () => reject(new Error(`redis-server ended:\n${log}`)));
    });
  }

  async kill(): Promise<void> {
    await stop(this.child);
  }

  freeze(): void {
    this.child.kill('SIGSTOP');
  }

  thaw(): void {
    this.child.kill('SIGCONT');
  }

  async use<T>(work: (client: Redis) => Promise<T>): Promise<T> {
    const client = new Redis(this.url);
    try {
      return await work(client);
    } finally {
      client.disconnect();
    }
  }
}

/** Three masters that share the slots. */
export async function startCluster(): Promise<RedisServer[]> {
  const nodes: RedisServer[] = [];
  const edges = [0, 5461, 10_922, 16_384];
  let firstBus = 0;
  for (let index = 0; index < 3; index++) {
    const bus = await freePort();
    const node = await RedisServer.start(...DURABLE, '--cluster-enabled', 'yes', '--cluster-port', String(bus));
    nodes.push(node);
    firstBus ||= bus;
    await node.use(async (client) => {
      await client.call('CLUSTER', 'ADDSLOTSRANGE', edges[index], edges[index + 1] - 1);
      if (index > 0) await client.call('CLUSTER', 'MEET', '127.0.0.1', nodes[0].port, firstBus);
    });
  }
  for (const node of nodes)
    await node.use((client) => until(async () => (await client.cluster('INFO')).includes('cluster_state:ok')));
  return nodes;
}
