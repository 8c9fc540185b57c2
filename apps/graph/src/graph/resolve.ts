import { resolve } from 'node:path';
import type { Diagnostic } from '@orrery/diagnostics';
import semver from 'semver';
import {
  ambiguousName,
  duplicateName,
  missingCatalogEntry,
  missingPackage,
  versionMismatch,
  workspaceRangeMismatch,
} from '../errors.js';
import { usesCatalog } from '../managers/catalogs.js';
import { highest, parseRequest, type RegistryRequest, satisfies } from '../managers/specifier.js';
import type { Dependency, Package } from '../workspace/manifest.js';
import type { Workspace } from '../workspace/plugin.js';

/** Takes a warning. It is described only if it will be shown. */
export type Warn = (describe: () => Diagnostic) => void;

/** The package of the workspace that a dependency names. */
export interface Target {
  readonly to: Package;
  /** False if the package manager leaves it unlinked, although its version would do. */
  readonly linked: boolean;
}

/** Finds the package of the workspace that each dependency stands for. */
export class Resolver {
  readonly #workspace: Workspace;
  readonly #warn: Warn;
  readonly #byName = new Map<string, Package[]>();
  readonly #byDirectory = new Map<string, Package>();

  constructor(workspace: Workspace, warn: Warn) {
    this.#workspace = workspace;
    this.#warn = warn;
    const { root, members, rules } = workspace;
    for (const member of members) {
      // pnpm links this folder in place of the package's own.
      const published = member.manifest.get(['publishConfig', 'directory']);
      if (typeof published === 'string') this.#byDirectory.set(resolve(member.directory, published), member);
    }
    for (const member of members) {
      this.#byDirectory.set(member.directory, member);
      const name = rules.nameOf(member);
      if (name === undefined) continue;
      const namesakes = this.#byName.get(name) ?? [];
      if (namesakes[0] && !rules.allowsDuplicateNames) throw duplicateName(name, namesakes[0], member);
      namesakes.push(member);
      this.#byName.set(name, namesakes);
    }
    if (!root) return;
    this.#byDirectory.set(root.directory, root);
    if (root.declaredName && !this.#byName.has(root.declaredName))
      this.#byName.set(root.declaredName, [root]);
  }

  /** What a dependency stands for, or undefined if it comes from outside the workspace. */
  resolve(from: Package, listed: Dependency): Target | undefined {
    const dependency = usesCatalog(listed) ? this.#fromCatalog(from, listed) : listed;
    const request = parseRequest(dependency);
    switch (request.from) {
      case 'workspace':
        return { to: this.#inWorkspace(from, dependency, request), linked: true };
      case 'folder': {
        const to = this.#at(dependency.base ?? from.directory, request.path);
        return to && { to, linked: true };
      }
      case 'registry':
        return this.#inPlaceOfRegistry(from, dependency, request);
      case 'elsewhere':
        return undefined;
    }
  }

  readonly #named = (name: string): readonly Package[] => this.#byName.get(name) ?? [];

  #at(base: string, path: string): Package | undefined {
    return this.#byDirectory.get(resolve(base, path.replaceAll('\\', '/')));
  }

  /** Without an entry there is no range to rule a member out. */
  #fromCatalog(from: Package, dependency: Dependency): Dependency {
    const { catalogs } = this.#workspace.rules;
    const resolved = catalogs?.resolve(dependency);
    if (resolved) return resolved;
    if (catalogs) this.#warn(() => missingCatalogEntry(from, dependency));
    return { ...dependency, specifier: '*' };
  }

  #inWorkspace(
    from: Package,
    dependency: Dependency,
    { name, range }: { name: string; range: string },
  ): Package {
    if (!semver.validRange(range, { loose: true })) {
      // For pnpm a path starts from the package, and for Yarn from the root.
      const nearby = range.startsWith('.') ? this.#at(from.directory, range) : undefined;
      const atPath = nearby ?? this.#at(this.#workspace.directory, range);
      if (atPath) return atPath;
      if (range.startsWith('.')) throw missingPackage(from, dependency);
    }
    const fitting = highest(this.#named(name), range);
    if (fitting) return this.#noteNamesake(from, dependency, fitting);
    const other = highest(this.#named(name), '*');
    if (!other) throw missingPackage(from, dependency);
    this.#warn(() => workspaceRangeMismatch(from, dependency, other));
    return other;
  }

  #inPlaceOfRegistry(from: Package, dependency: Dependency, request: RegistryRequest): Target | undefined {
    const { root, rules } = this.#workspace;
    const picked = rules.pick(request, this.#named, from);
    if (picked) return { to: this.#noteNamesake(from, dependency, picked), linked: true };
    const { name, range, aliased } = request;
    const member = highest(this.#named(name), range) ?? highest(this.#named(name), '*');
    // An alias, or a package's dependency on itself, is how a published version is asked for on purpose.
    if (!member || member === root || member === from || aliased) return undefined;
    const isExcluded =
      semver.valid(member.version) && semver.validRange(range) && !satisfies(member.version, range);
    if (!isExcluded) return { to: member, linked: false };
    this.#warn(() => versionMismatch(from, dependency, member));
    return undefined;
  }

  /** Of two packages with one name and one version, pnpm silently takes the last. */
  #noteNamesake(from: Package, dependency: Dependency, chosen: Package): Package {
    const twin = this.#named(chosen.name).find(
      (other) => other !== chosen && other.version === chosen.version,
    );
    if (twin) this.#warn(() => ambiguousName(from, dependency, chosen, twin));
    return chosen;
  }
}
