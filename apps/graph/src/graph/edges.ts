import { resolve } from 'node:path';
import type { Diagnostic } from '@orrery/diagnostics';
import semver from 'semver';
import { duplicateName, missingPackage, versionMismatch } from '../errors.js';
import type { Dependency, Package } from '../workspace/manifest.js';
import type { Workspace } from '../workspace/plugin.js';

/** One package's need for another. */
export interface Edge {
  readonly from: Package;
  readonly to: Package;
  readonly dependency: Dependency;
}

/** Each package with the edges that leave it. */
export type Graph = ReadonlyMap<Package, readonly Edge[]>;

/** Whether only a dev or peer dependency makes this edge, so that an order may ignore it. */
export function isWeak({ dependency: { kind } }: Edge): boolean {
  return kind === 'devDependencies' || kind === 'peerDependencies';
}

/** Links the members of a workspace. A pair has one edge at most, of its most binding kind. */
export function linkPackages(workspace: Workspace, warn: (describe: () => Diagnostic) => void): Graph {
  const { root, members } = workspace;
  const byName = new Map<string, Package>(root && [[root.name, root]]);
  const byDirectory = new Map<string, Package>(root && [[root.directory, root]]);
  for (const member of members) {
    const other = byName.get(member.name);
    if (other && other !== root) throw duplicateName(other, member);
    byName.set(member.name, member);
    byDirectory.set(member.directory, member);
  }

  function target(from: Package, dependency: Dependency): Package | undefined {
    const { name, specifier } = dependency;
    const at = (base: string, path: string): Package | undefined =>
      byDirectory.get(resolve(base, path.replaceAll('\\', '/')));

    if (specifier.startsWith('workspace:')) {
      const rest = specifier.slice('workspace:'.length);
      const alias = /^(@?[^@]+)@/.exec(rest)?.[1];
      const found = rest.startsWith('.')
        ? at(from.directory, rest)
        : (byName.get(alias ?? name) ?? (rest.includes('/') ? at(workspace.directory, rest) : undefined));
      if (!found) throw missingPackage(from, dependency);
      return found;
    }
    const path = /^(?:file:|link:|portal:|(?=\.\.?[/\\]))(.*)/.exec(specifier)?.[1];
    if (path !== undefined) return at(from.directory, path);
    // An alias, a URL or a repository comes from elsewhere, whatever its key says.
    if (/[:/]/.test(specifier) && !specifier.startsWith('catalog:')) return undefined;

    const found = byName.get(name);
    if (!found?.version || !excludes(specifier, found.version)) return found;
    if (found !== root) warn(() => versionMismatch(from, dependency, found));
    return undefined;
  }

  return new Map(
    members.map((from) => {
      const edges = new Map<Package, Edge>();
      for (const dependency of from.dependencies) {
        const to = target(from, dependency);
        if (to && to !== root && !edges.has(to)) edges.set(to, { from, to, dependency });
      }
      return [from, [...edges.values()]];
    }),
  );
}

function excludes(range: string, version: string): boolean {
  if (!semver.validRange(range) || !semver.valid(version)) return false;
  return !semver.satisfies(version, range, { includePrerelease: true });
}
