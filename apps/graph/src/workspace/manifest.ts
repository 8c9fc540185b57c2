import { join, relative, sep } from 'node:path';
import type { Document } from '../files/document.js';
import { parseJson } from '../files/json.js';
import { readSource } from '../files/source.js';

/** The fields that list dependencies, from the most binding to the least. */
export const KINDS = ['dependencies', 'optionalDependencies', 'peerDependencies', 'devDependencies'] as const;

/** One entry of a manifest's dependency fields. */
export interface Dependency {
  readonly kind: (typeof KINDS)[number];
  readonly name: string;
  readonly specifier: string;
}

/** A package of the workspace. */
export interface Package {
  /** Its name or, if it has none, its path. */
  readonly name: string;
  readonly version: string | undefined;
  readonly directory: string;
  /** The directory from the workspace's root, with forward slashes. */
  readonly path: string;
  /** In the order of `KINDS`. */
  readonly dependencies: readonly Dependency[];
  readonly manifest: Document;
}

/** Reads the package in a directory, if it has one. */
export async function readPackage(root: string, directory: string): Promise<Package | undefined> {
  const source = await readSource(join(directory, 'package.json'));
  if (!source) return undefined;
  const manifest = parseJson(source);
  const field = (name: string): string | undefined =>
    manifest.get([name]) === undefined ? undefined : manifest.string([name]).trim();
  const path = relative(root, directory).replaceAll(sep, '/');
  const dependencies = KINDS.flatMap((kind) =>
    manifest.keys([kind]).map((name) => ({ kind, name, specifier: manifest.string([kind, name]).trim() })),
  );
  return { name: field('name') || path, version: field('version'), directory, path, dependencies, manifest };
}
