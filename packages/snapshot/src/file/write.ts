import { randomUUID } from 'node:crypto';
import { open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { check, fileFailed } from '../errors.js';

/**
 * Writes what `save` or `saveJson` returned to a file. Whatever happens, even a crash, the file holds either
 * all of its old contents or all of the new.
 *
 * @example
 * ```ts
 * import { World } from '@orrery/ecs';
 * import { save } from '@orrery/snapshot';
 * import { writeSnapshot } from '@orrery/snapshot/node';
 *
 * await writeSnapshot('game.orrery', save(new World()));
 * ```
 */
export async function writeSnapshot(path: string | URL, data: Uint8Array | string): Promise<void> {
  if (typeof data !== 'string' && !ArrayBuffer.isView(data))
    throw check.badArgument('The data', 'what save or saveJson returned', data);
  try {
    const given = path instanceof URL ? fileURLToPath(path) : path;
    // A link keeps pointing at the file, instead of being replaced by it.
    await replace((await realpath(given).catch(ifAbsent)) ?? given, data);
  } catch (error) {
    throw fileFailed('write', path, error);
  }
}

function ifAbsent(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT') throw error;
}

async function replace(path: string, data: Uint8Array | string): Promise<void> {
  const old = await stat(path).catch(ifAbsent);
  if (old && !old.isFile()) throw check.badArgument('The path', 'that of a regular file');
  const folder = dirname(path);
  const temporary = join(folder, `.${randomUUID()}.tmp`);
  const file = await open(temporary, 'wx', old?.mode);
  try {
    try {
      if (old) await file.chmod(old.mode);
      await file.writeFile(data);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, path);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
  await syncFolder(folder);
}

/** Makes the rename itself durable. The file is whole either way, and Windows cannot sync a folder. */
async function syncFolder(path: string): Promise<void> {
  const folder = await open(path).catch(() => undefined);
  await folder?.sync().catch(() => {});
  await folder?.close();
}
