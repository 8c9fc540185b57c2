import { resolve } from 'node:path';
import type { Diagnostic } from '@orrery/diagnostics';
import picomatch from 'picomatch';
import semver from 'semver';
import { hooksNotRun } from '../../errors.js';
import type { Document } from '../../files/document.js';
import { readSource } from '../../files/source.js';
import type { Dependency } from '../../workspace/manifest.js';
import { Catalogs } from '../catalogs.js';
import type { DeclaredManager } from '../detect.js';
import { readExtensions } from '../extensions.js';
import type { PackageManager } from '../manager.js';
import { highest } from '../specifier.js';
import { readLockFile } from './lock-file.js';
import { overrider } from './overrides.js';
import { readSettings } from './settings.js';

/** The manifests that pnpm reads. */
export const PNPM_MANIFESTS: readonly string[] = ['package.json', 'package.json5', 'package.yaml'];

/** The folders of the members. Before pnpm 10, a file that lists none took in every package below it. */
export function pnpmPatterns(workspaceFile: Document, declared: DeclaredManager | undefined): string[] {
  const takesAll = declared?.name === 'pnpm' && (declared.major ?? 10) < 10;
  return takesAll && workspaceFile.get(['packages']) === undefined
    ? ['**']
    : workspaceFile.strings(['packages']);
}

/** pnpm links what `workspace:` names. A range, a tag or an alias is linked only with `linkWorkspacePackages`. */
export function pnpm(workspaceFile: Document, declared: DeclaredManager | undefined): PackageManager {
  return {
    manifestFiles: PNPM_MANIFESTS,
    negations: 'folders',
    nestsWorkspaces: false,
    async readRules(directory, root) {
      const lock = await readLockFile(directory);
      const major = (declared?.name === 'pnpm' ? declared.major : undefined) ?? lock?.writtenBy;
      const settings = await readSettings(directory, workspaceFile, root, major);
      const catalogs = new Catalogs(workspaceFile);
      const extended = readExtensions(settings.packageExtensions);
      const override = overrider(settings.overrides, directory);
      return {
        precedence: ['optionalDependencies', 'dependencies', 'devDependencies', 'peerDependencies'],
        linksPeers: settings.autoInstallPeers,
        allowsDuplicateNames: true,
        catalogs,
        warnings: await warnOfHooks(directory, settings.hookFiles),
        nameOf: ({ declaredName }) => declaredName,
        dependenciesOf: (from) =>
          withoutIgnored(
            extended(from).flatMap((dependency) => override(from, dependency)),
            settings.ignoredOptionalDependencies,
          ),
        pick({ key, name, range }, membersNamed, from) {
          const member = settings.linkWorkspacePackages ? highest(membersNamed(name), range) : undefined;
          if (!member || settings.preferWorkspacePackages) return member;
          // A later version in the registry wins, and only the lock file can tell that there is one.
          const locked = lock?.registryVersion(from.path, key);
          const version = semver.valid(member.version, { loose: true }) ?? '0.0.0';
          const stillFits = locked && (!semver.validRange(range) || semver.satisfies(locked, range));
          return stillFits && semver.gt(locked, version) ? undefined : member;
        },
      };
    },
  };
}

/** In these patterns `*` stands for any text, and the last one that matches decides. */
function withoutIgnored(dependencies: Dependency[], patterns: readonly string[]): Dependency[] {
  const matches = (pattern: string, name: string): boolean =>
    picomatch.isMatch(name.replaceAll('/', ':'), pattern.replace(/^!/, '').replaceAll('/', ':'));
  const isIgnored = (name: string): boolean => {
    const last = patterns.findLast((pattern) => matches(pattern, name));
    return last
      ? !last.startsWith('!')
      : patterns.length > 0 && patterns.every((each) => each.startsWith('!'));
  };
  const ignored = new Set(
    dependencies
      .filter(({ kind, name }) => kind === 'optionalDependencies' && isIgnored(name))
      .map(({ name }) => name),
  );
  return dependencies.filter(
    ({ kind, name }) => !(ignored.has(name) && (kind === 'optionalDependencies' || kind === 'dependencies')),
  );
}

async function warnOfHooks(directory: string, files: readonly string[]): Promise<Diagnostic[]> {
  const sources = await Promise.all(files.map((file) => readSource(resolve(directory, file))));
  return sources.flatMap((source) => (source?.text.includes('readPackage') ? hooksNotRun(source.name) : []));
}
