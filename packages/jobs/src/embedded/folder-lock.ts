import { rmSync, statSync } from 'node:fs';
import { connect, createServer, type Server } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SettingsError } from '../settings.ts';

/** The longest path of a Unix socket, on the strictest system. */
const LONGEST_SOCKET_PATH: number = 103;

function listen(address: string): Promise<Server> {
  return new Promise((resolve, reject) => {
    const server = createServer((socket) => socket.destroy());
    server.once('error', reject).listen(address, () => resolve(server.unref()));
  });
}

function answers(address: string): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(address, () => {
      socket.destroy();
      resolve(true);
    });
    socket.on('error', () => resolve(false));
  });
}

/**
 * Keeps a second process out of a folder, and returns the function that lets go. The lock is a listening socket, which dies with
 * its process; a process id in a file would be mistaken for a live one after a restart in a container.
 *
 * Linux and Windows have named sockets that take no disk and cannot be raced for. A socket file serves other systems, and also
 * containers that share the folder but not a network.
 */
export async function lockFolder(folder: string): Promise<() => Promise<void>> {
  const { dev, ino } = statSync(folder, { bigint: true });
  const name = `tightbound-${dev}-${ino}`;
  const servers: Server[] = [];
  const unlock = async (): Promise<void> => {
    await Promise.all(servers.map((server) => new Promise((resolve) => server.close(resolve))));
  };
  try {
    if (process.platform === 'linux') servers.push(await listen(`\0${name}`));
    if (process.platform === 'win32') servers.push(await listen(`\\\\.\\pipe\\${name}`));
    else {
      const inside = join(folder, 'lock');
      const file = Buffer.byteLength(inside) <= LONGEST_SOCKET_PATH ? inside : join(tmpdir(), name);
      if (!(await answers(file))) rmSync(file, { force: true });
      await listen(file).then(
        (server) => servers.push(server),
        (error: NodeJS.ErrnoException) => {
          // A full disk, or one that has no sockets, must not stop a start that the named socket guards.
          if (error.code === 'EADDRINUSE' || servers.length === 0) throw error;
        },
      );
    }
    return unlock;
  } catch (error) {
    await unlock();
    if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    throw new SettingsError(
      'DATA_DIR',
      `${folder} is in use by another process: stop that one, or choose another folder`,
    );
  }
}
