import { relative, sep } from 'node:path';
import type { Document, Path, Place } from '../files/document.js';
import { readDocument } from '../files/read.js';

/** The fields that list dependencies, from the most binding to the least. */
export const KINDS = ['dependencies', 'optionalDependencies', 'peerDependencies', 'devDependencies'] as const;

/** A field that lists dependencies. */
export type Kind = (typeof KINDS)[number];

/** One entry of a manifest's dependency fields. */
export interface Dependency {
  readonly kind: Kind;
  readonly name: string;
  readonly specifier: string;
  /** Where the specifier is written, if an override, an extension or a catalogue supplies it. */
  readonly setBy?: Place;
  /** The directory that a relative path starts from, if it is not the package's own. */
  readonly base?: string;
}

/** A package of the workspace. */
export interface Package {
  /** Its name or, if it has none, its path. */
  readonly name: string;
  /** The name in its manifest. */
  readonly declaredName: string | undefined;
  readonly version: string | undefined;
  readonly directory: string;
  /** The directory from the workspace's root, with forward slashes. */
  readonly path: string;
  /** In the order of `KINDS`. */
  readonly dependencies: readonly Dependency[];
  readonly manifest: Document;
}

/** The entries of the dependency fields of the object at a path. */
export function dependenciesAt(document: Document, path: Path): Dependency[] {
  return KINDS.flatMap((kind) =>
    document
      .keys([...path, kind])
      .map((name) => ({ kind, name, specifier: document.specifier([...path, kind, name]) })),
  );
}

/** Reads the package in a directory, from the first of the manifest files that it has. */
export async function readPackage(
  root: string,
  directory: string,
  manifestFiles: readonly string[],
): Promise<Package | undefined> {
  const manifest = await readDocument(directory, ...manifestFiles);
  if (!manifest) return undefined;
  const path = relative(root, directory).replaceAll(sep, '/');
  const declaredName = manifest.optionalString(['name']) || undefined;
  const version = manifest.get(['version']) === undefined ? undefined : manifest.specifier(['version']);
  const dependencies = dependenciesAt(manifest, []);
  return { name: declaredName ?? path, declaredName, version, directory, path, dependencies, manifest };
}
