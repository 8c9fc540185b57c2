import type { Diagnostic } from '@orrery/diagnostics';
import type { Dependency, Kind, Package } from '../workspace/manifest.js';
import type { Catalogs } from './catalogs.js';
import type { RegistryRequest } from './specifier.js';

/** How one package manager finds the members of a workspace, and links them. */
export interface PackageManager {
  /** The files that make a folder a package. The first one that is there counts. */
  readonly manifestFiles: readonly string[];
  /** What a "!" pattern leaves out: its folders, all below them too, its folders unless a later pattern names one, or nothing. */
  readonly negations: 'folders' | 'subtrees' | 'cancellable' | 'ignored';
  /** Whether the "workspaces" of a member are members too. */
  readonly nestsWorkspaces: boolean;
  /** Reads the settings of the workspace in a directory. */
  readRules(directory: string, root: Package | undefined): Promise<LinkRules>;
}

/** What a package manager links in one workspace. */
export interface LinkRules {
  /** Where several fields list one name, the first of these decides what is installed. */
  readonly precedence: readonly Kind[];
  /** Whether a dependency that is only a peer is linked. */
  readonly linksPeers: boolean;
  /** Whether members may share a name. */
  readonly allowsDuplicateNames: boolean;
  /** Absent if the package manager has none. */
  readonly catalogs?: Catalogs;
  /** What the settings may change in ways that cannot be followed. */
  readonly warnings?: readonly Diagnostic[];
  /** The name under which a member can be linked, if there is any. */
  nameOf(member: Package): string | undefined;
  /** A package's dependencies after extensions and overrides. */
  dependenciesOf(from: Package): readonly Dependency[];
  /** The member that is linked for a dependency which could also come from a registry. */
  pick(
    request: RegistryRequest,
    membersNamed: (name: string) => readonly Package[],
    from: Package,
  ): Package | undefined;
}
