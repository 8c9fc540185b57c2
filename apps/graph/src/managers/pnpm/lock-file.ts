import { join } from 'node:path';
import semver from 'semver';
import type { Document } from '../../files/document.js';
import { MAX_LOCK_MEGABYTES, readSource } from '../../files/source.js';
import { parseYaml } from '../../files/yaml.js';
import { KINDS } from '../../workspace/manifest.js';

/** What pnpm-lock.yaml knows that no manifest does. */
export interface LockFile {
  /** The major version of pnpm that wrote it, if that was before 9. Later ones share one format. */
  readonly writtenBy: number | undefined;
  /** The version that the package at `path` got from a registry for a dependency, unless it got a link. */
  registryVersion(path: string, name: string): string | undefined;
}

/** Reads the lock file of a workspace, if it has one. */
export async function readLockFile(directory: string): Promise<LockFile | undefined> {
  const source = await readSource(join(directory, 'pnpm-lock.yaml'), MAX_LOCK_MEGABYTES);
  if (!source) return undefined;
  const format = /^lockfileVersion: ['"]?(\d+)/m.exec(source.text)?.[1];
  let importers: Document | undefined;
  return {
    writtenBy: format === '5' ? 7 : format === '6' ? 8 : undefined,
    registryVersion(path, name) {
      importers ??= parseImporters(source.name, source.text);
      const entry = KINDS.map((kind) => importers!.get(['importers', path, kind, name])).find(Boolean);
      // It may be followed by its peers in brackets, and an alias has its name in front.
      const version = String((entry as { version?: unknown } | undefined)?.version ?? entry).split(
        /[(_]/,
      )[0]!;
      return semver.valid(version.slice(version.lastIndexOf('@') + 1)) ?? undefined;
    },
  };
}

/** Parses the one section that is needed, since the whole file can take seconds. */
function parseImporters(name: string, text: string): Document {
  const start = text.lastIndexOf('\nimporters:') + 1;
  const length = text.slice(start).search(/\n\w/);
  try {
    return parseYaml({ name, text: text.slice(start, length < 0 ? undefined : start + length) });
  } catch {
    // pnpm writes a new one in place of a lock file that is broken, as by a merge conflict.
    return parseYaml({ name, text: '' });
  }
}
