import { realpath } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { noWorkspace, unreadable } from '../errors.js';
import { readDocument } from '../files/read.js';
import { isFile } from '../files/source.js';
import { declaredManager, detectManager } from '../managers/detect.js';
import type { PackageManager } from '../managers/manager.js';
import { PNPM_MANIFESTS, pnpm, pnpmPatterns } from '../managers/pnpm/manager.js';
import { findMembers, patternsOf } from './members.js';

/** Where a workspace is, what installs it, and which folders it claims. */
export interface Root {
  readonly directory: string;
  readonly manager: PackageManager;
  /** The real directories of its packages, sorted, without its own. */
  readonly members: readonly string[];
}

/** Finds the nearest workspace at or above a directory. */
export async function findRoot(start: string, signal: AbortSignal): Promise<Root> {
  // The final "/." makes a file fail like a missing directory.
  const real = await realpath(`${start}/.`).catch(({ code, message }: NodeJS.ErrnoException) => {
    throw unreadable(start, code === 'ENOENT' || code === 'ENOTDIR' ? 'no such directory' : message);
  });
  for (const directory of upFrom(real)) {
    const root = await readRoot(directory, signal);
    if (root) return (await findOuterRoot(root, signal)) ?? root;
  }
  throw noWorkspace(start);
}

function* upFrom(start: string): Generator<string> {
  for (let directory = start; ; directory = dirname(directory)) {
    yield directory;
    if (dirname(directory) === directory) return;
  }
}

/** A member of a pnpm or Yarn workspace may list "workspaces" too, and is still installed from the top. */
async function findOuterRoot(inner: Root, signal: AbortSignal): Promise<Root | undefined> {
  for (const directory of upFrom(inner.directory)) {
    const markers = ['pnpm-workspace.yaml', 'yarn.lock', '.yarnrc.yml', 'package-lock.json'];
    if (!(await Promise.all(markers.map((name) => isFile(join(directory, name))))).includes(true)) continue;
    if (directory === inner.directory) return undefined;
    // What is wrong with a folder above is no fault of a workspace that merely lies in it.
    const outer = await readRoot(directory, signal).catch(() => undefined);
    return outer?.members.includes(inner.directory) ? outer : undefined;
  }
  return undefined;
}

async function readRoot(directory: string, signal: AbortSignal): Promise<Root | undefined> {
  const pnpmFile = await readDocument(directory, 'pnpm-workspace.yaml');
  const manifest = await readDocument(directory, ...(pnpmFile ? PNPM_MANIFESTS : ['package.json']));
  const declared = declaredManager(manifest);
  const listed = manifest && patternsOf(manifest);
  const rootOf = async (manager: PackageManager, patterns: readonly string[]): Promise<Root> => ({
    directory,
    manager,
    members: await findMembers(directory, patterns, manager, signal),
  });
  const installedByAnother = listed && declared && declared.name !== 'pnpm';
  if (pnpmFile && !installedByAnother)
    return rootOf(pnpm(pnpmFile, declared), pnpmPatterns(pnpmFile, declared));
  return listed && rootOf(await detectManager(directory, declared), listed);
}
