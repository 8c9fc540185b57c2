import { realpath } from 'node:fs/promises';
import { dirname, posix } from 'node:path';
import picomatch from 'picomatch';
import { glob } from 'tinyglobby';
import { type Document, isObject } from '../files/document.js';
import { readDocument } from '../files/read.js';
import type { PackageManager } from '../managers/manager.js';

const INSTALLED = ['**/node_modules/**', '**/bower_components/**'];

/** The patterns under "workspaces" in a package.json, if it has any. */
export function patternsOf(manifest: Document): string[] | undefined {
  // Yarn also takes { packages, nohoist }; a member may have that object with nohoist alone.
  const path = isObject(manifest.get(['workspaces'])) ? ['workspaces', 'packages'] : ['workspaces'];
  return manifest.get(path) === undefined ? undefined : manifest.strings(path);
}

/** The real directories of a workspace's packages, sorted, without the root. */
export async function findMembers(
  root: string,
  patterns: readonly string[],
  manager: PackageManager,
  signal: AbortSignal,
): Promise<string[]> {
  const members = new Set([root, ...(await matchFolders(root, patterns, manager, signal))]);
  // The loop also visits the members that it adds.
  for (const member of manager.nestsWorkspaces ? members : []) {
    if (member === root) continue;
    // A broken manifest is reported when the packages are read, together with the others.
    const manifest = await readDocument(member, 'package.json').catch(() => undefined);
    const nested = (manifest && patternsOf(manifest)) ?? [];
    for (const folder of await matchFolders(member, nested, manager, signal)) members.add(folder);
  }
  members.delete(root);
  return [...members].sort();
}

async function matchFolders(
  cwd: string,
  written: readonly string[],
  { manifestFiles, negations }: PackageManager,
  signal: AbortSignal,
): Promise<string[]> {
  const patterns = written.map((text) => {
    const pattern = text.trim().replaceAll('\\', '/');
    const folder = posix.join(pattern.replace(/^!?\/*/, ''), '.');
    return { negated: pattern.startsWith('!'), folder };
  });
  const excluded = patterns.filter(({ negated, folder }, position) => {
    if (!negated || negations === 'ignored') return false;
    const cancels = (later: (typeof patterns)[number]): boolean =>
      !later.negated && picomatch.isMatch(later.folder, folder);
    return negations !== 'cancellable' || !patterns.slice(position).some(cancels);
  });
  const filesOf = ({ folder }: { folder: string }): string[] =>
    manifestFiles.flatMap((file) => spellings(posix.join(folder, file)));
  const wanted = patterns.filter(({ negated }) => !negated).flatMap(filesOf);
  if (wanted.length === 0) return [];
  const below = negations === 'subtrees' ? '**' : '.';
  const ignore = [
    ...INSTALLED,
    ...excluded.flatMap(({ folder }) => filesOf({ folder: posix.join(folder, below) })),
  ];
  const files = await glob(wanted, { cwd, ignore, absolute: true, expandDirectories: false, signal });
  return Promise.all(files.map((file) => realpath(dirname(file))));
}

/** An accented letter is one character or two, depending on the system that wrote it. */
function spellings(pattern: string): string[] {
  return [...new Set([pattern, pattern.normalize('NFC'), pattern.normalize('NFD')])];
}
