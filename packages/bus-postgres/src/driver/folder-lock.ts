import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readdir, realpath, rm, symlink } from 'node:fs/promises';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { folderInUse } from '../errors.js';

// The lock is a listening socket. The system closes it when its process dies, however that happens,
// whereas a process id in a file may belong to someone else by then, as it always does in a container.

const LOCK_NAME = /^lock-\d+-[\da-f]{8}$/;
/** A socket's path may have 103 bytes, and the name of a lock takes up to 25 of them. */
const MAX_FOLDER_BYTES = 78;
const LOOKS = 20;

type Unlock = () => Promise<void>;

async function listen(path: string): Promise<() => void> {
  const server = createServer((socket) => socket.destroy());
  await once(server.listen(path).unref(), 'listening');
  return () => void server.close();
}

async function isHeld(path: string): Promise<boolean> {
  const socket = connect(path);
  try {
    await once(socket, 'connect');
    return true;
  } catch (error) {
    return !['ECONNREFUSED', 'ENOENT', 'ENOTSOCK'].includes((error as NodeJS.ErrnoException).code ?? '');
  } finally {
    socket.destroy();
  }
}

/** The names of the other locks that are held. Those that a crash left behind are deleted. */
async function findRivals(shortPath: string, own: string): Promise<string[]> {
  const rivals = [];
  for (const name of await readdir(shortPath)) {
    if (name === own || !LOCK_NAME.test(name)) continue;
    if (await isHeld(join(shortPath, name))) rivals.push(name);
    else await rm(join(shortPath, name), { force: true });
  }
  return rivals.sort();
}

/** Announces a lock of its own, then looks for others. Of two that race, at least one sees the other. */
async function lockWithSocket(folder: string, shortPath: string): Promise<Unlock> {
  const own = `lock-${process.pid}-${randomBytes(4).toString('hex')}`;
  const close = await listen(join(shortPath, own));
  const unlock = (): Promise<void> => rm(join(folder, own), { force: true }).finally(close);
  try {
    for (let look = 1; ; look++) {
      const [rival] = await findRivals(shortPath, own);
      if (rival === undefined) return unlock;
      // If both see each other, the one whose name sorts first waits for the other to step back.
      if (rival < own || look === LOOKS) throw folderInUse(folder, `process ${rival.split('-')[1]}`);
      await setTimeout(50);
    }
  } catch (error) {
    await unlock();
    throw error;
  }
}

async function lockWithPipe(folder: string): Promise<Unlock> {
  const hash = createHash('sha256').update((await realpath(folder)).toLowerCase());
  const close = await listen(`\\\\.\\pipe\\orrery-${hash.digest('hex')}`).catch((error) => {
    throw error.code === 'EADDRINUSE' ? folderInUse(folder, 'another process') : error;
  });
  return async () => close();
}

/** Takes a folder for this process, or throws if a living one has it. Returns the way to give it up. */
export async function lockFolder(folder: string): Promise<Unlock> {
  if (process.platform === 'win32') return lockWithPipe(folder);
  if (Buffer.byteLength(folder) <= MAX_FOLDER_BYTES) return lockWithSocket(folder, folder);
  const temporary = Buffer.byteLength(tmpdir()) < MAX_FOLDER_BYTES - 20 ? tmpdir() : '/tmp';
  const link = join(temporary, `orrery-${randomBytes(6).toString('hex')}`);
  await symlink(folder, link);
  return lockWithSocket(folder, link).finally(() => rm(link, { force: true }));
}
