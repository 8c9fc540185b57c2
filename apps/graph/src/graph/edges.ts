import { type Dependency, KINDS, type Package } from '../workspace/manifest.js';
import type { Workspace } from '../workspace/plugin.js';
import { Resolver, type Warn } from './resolve.js';

/** One package's need for another. */
export interface Edge {
  readonly from: Package;
  readonly to: Package;
  readonly dependency: Dependency;
  /** Set if the package manager makes no link. Such an edge is not shown, and only settles ties in the order. */
  readonly unlinked?: boolean;
}

/** Each package with the edges that leave it. */
export type Graph = ReadonlyMap<Package, readonly Edge[]>;

/** Whether only a dev or peer dependency makes this edge, so that an order may ignore it. */
export function isWeak({ dependency: { kind } }: Edge): boolean {
  return kind === 'devDependencies' || kind === 'peerDependencies';
}

/** Links the members of a workspace. A pair has one edge at most, of its most binding kind. */
export function linkPackages(workspace: Workspace, warn: Warn): Graph {
  const { root, members, rules } = workspace;
  const resolver = new Resolver(workspace, warn);

  function edgesOf(from: Package): Edge[] {
    const edges = new Map<Package, Edge>();
    for (const entries of byName(rules.dependenciesOf(from))) {
      const deciding = rules.precedence.flatMap(
        (kind) => entries.findLast((entry) => entry.kind === kind) ?? [],
      )[0]!;
      const target = resolver.resolve(from, deciding);
      if (!target || target.to === root || target.to === from) continue;
      const { to, linked } = target;
      const unlinked = !linked || (deciding.kind === 'peerDependencies' && !rules.linksPeers);
      const known = edges.get(to);
      if (!known || (known.unlinked && !unlinked))
        edges.set(to, { from, to, dependency: entries[0]!, unlinked });
    }
    return [...edges.values()];
  }

  return new Map(members.map((from) => [from, edgesOf(from)]));
}

/** The entries of each name. Both the names and their entries go from the most binding to the least. */
function byName(dependencies: readonly Dependency[]): Iterable<Dependency[]> {
  const groups = new Map<string, Dependency[]>();
  for (const dependency of dependencies.toSorted((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind))) {
    groups.set(dependency.name, [...(groups.get(dependency.name) ?? []), dependency]);
  }
  return groups.values();
}
