import { constants } from 'node:fs';
import { access, open, readlink, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { check, fileFailed } from '../errors.js';
import { removeLeftovers, temporaryPath } from './temporary.js';

/** Ends once every write so far has found its file, so that each takes its turn in the order of the calls. */
let finding: Promise<unknown> = Promise.resolve();

/** For each file that is being written, the end of the last write that was asked for. */
const writing = /* @__PURE__ */ new Map<string, Promise<unknown>>();

/**
 * Writes what `save` or `saveJson` returned to a file. Whatever happens, even a crash, the file holds either
 * all of its old contents or all of the new. Of writes that overlap, the one that was asked for last stays.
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
    const given = path instanceof URL ? fileURLToPath(path) : Buffer.isBuffer(path) ? path.toString() : path;
    const absolute = given === '' ? given : within(process.cwd(), given);
    const started = finding.then(async () => {
      const file = await fileAt(absolute);
      return { done: inTurn(file, () => write(file, data)) };
    });
    finding = started.catch(() => {});
    await (await started).done;
  } catch (error) {
    throw fileFailed('write', path, error);
  }
}

/** Not `resolve`, which would take `..` away before a link in front of it has been followed. */
function within(folder: string, path: string): string {
  return isAbsolute(path) ? path : `${folder}${sep}${path}`;
}

function namesNoFile(path: string): boolean {
  return path === '' || path.endsWith('/') || path.endsWith(sep);
}

function ifAbsent(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT') throw error;
}

/** The file that opening a path would write, which need not exist yet. A link keeps pointing at it. */
async function fileAt(path: string): Promise<string> {
  const found = await stat(path).catch(ifAbsent);
  if (found) return found.isFile() ? realpath(path) : path;
  if (namesNoFile(path)) return path;
  const folder = await realpath(dirname(path));
  const file = join(folder, basename(path));
  const link = await readlink(file).catch(() => undefined);
  return link === undefined ? file : fileAt(within(folder, link));
}

function inTurn(file: string, work: () => Promise<void>): Promise<void> {
  const done = (writing.get(file) ?? Promise.resolve()).then(work);
  const forget = (): void => {
    if (writing.get(file) === ended) writing.delete(file);
  };
  const ended = done.then(forget, forget);
  writing.set(file, ended);
  return done;
}

async function write(path: string, data: Uint8Array | string): Promise<void> {
  const old = await stat(path).catch(ifAbsent);
  // A pipe or a device cannot be replaced. For what names no file, this throws the system's own error.
  if (old ? !old.isFile() : namesNoFile(path)) return writeFile(path, data);
  // A rename would not ask whether the file may be written.
  if (old) await access(path, constants.W_OK);
  await removeLeftovers(path);
  const temporary = temporaryPath(path);
  const file = await open(temporary, 'wx', old?.mode);
  try {
    try {
      // Only a privileged process may give a file away, and any other is left as its owner.
      if (old) await file.chown(old.uid, old.gid).catch(() => {});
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
  await syncFolder(dirname(path));
}

/** Makes the rename itself durable. The file is whole either way, and Windows cannot sync a folder. */
async function syncFolder(path: string): Promise<void> {
  const folder = await open(path).catch(() => undefined);
  await folder?.sync().catch(() => {});
  await folder?.close();
}
