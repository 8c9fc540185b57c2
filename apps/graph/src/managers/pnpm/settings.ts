import type { Document, Place } from '../../files/document.js';
import { readDocument } from '../../files/read.js';
import type { Package } from '../../workspace/manifest.js';
import { dereferenced, type Override, readOverrides, readResolutions } from '../overrides.js';

/** The settings of pnpm that change what it links. */
export interface Settings {
  readonly linkWorkspacePackages: boolean;
  readonly preferWorkspacePackages: boolean;
  readonly autoInstallPeers: boolean;
  readonly overrides: readonly Override[];
  readonly packageExtensions: Place | undefined;
  readonly ignoredOptionalDependencies: readonly string[];
  /** The files that may hold a `readPackage` hook. */
  readonly hookFiles: readonly string[];
}

/**
 * Reads the settings from where this major version looks for them. pnpm 10 added pnpm-workspace.yaml to
 * .npmrc and package.json, and pnpm 11 dropped those two. So 10 is the guess where the version is unknown.
 */
export async function readSettings(
  directory: string,
  workspaceFile: Document,
  root: Package | undefined,
  major = 10,
): Promise<Settings> {
  const yaml = major >= 10 ? workspaceFile : undefined;
  const npmrc = major <= 10 ? await readDocument(directory, '.npmrc') : undefined;
  const oldRoot = major <= 10 ? root : undefined;

  const value = (name: string): unknown =>
    yaml?.get([name]) ?? npmrc?.get([name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)]);
  const flag = (name: string, byDefault: boolean): boolean =>
    ![false, 'false'].includes((value(name) ?? byDefault) as string);
  const inYaml = (name: string): Place | undefined =>
    yaml?.get([name]) === undefined ? undefined : { document: yaml, path: [name] };
  const inManifest = (name: string): Place | undefined =>
    oldRoot && { document: oldRoot.manifest, path: ['pnpm', name] };

  const fromYaml = readOverrides(inYaml('overrides'));
  const overrides =
    fromYaml.length > 0 ? fromYaml : [...readResolutions(oldRoot), ...readOverrides(inManifest('overrides'))];
  const ignored = inYaml('ignoredOptionalDependencies') ?? inManifest('ignoredOptionalDependencies');
  const hookFiles = [value('pnpmfile') ?? ['.pnpmfile.cjs', '.pnpmfile.mjs']].flat().map(String);
  return {
    linkWorkspacePackages: flag('linkWorkspacePackages', major < 9),
    preferWorkspacePackages: flag('preferWorkspacePackages', false),
    autoInstallPeers: flag('autoInstallPeers', major >= 8),
    // Of two with one selector, the later replaces the earlier.
    overrides: [...new Map(overrides.map((each) => [each.selector, dereferenced(each, root)])).values()],
    packageExtensions: inYaml('packageExtensions') ?? inManifest('packageExtensions'),
    ignoredOptionalDependencies: (major >= 9 && ignored?.document.strings(ignored.path)) || [],
    hookFiles: flag('ignorePnpmfile', false) ? [] : hookFiles,
  };
}
