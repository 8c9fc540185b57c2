import picomatch from 'picomatch';
import type { Dependency, Package } from '../workspace/manifest.js';
import type { PackageManager } from './manager.js';
import { type Override, overridden, readResolutions } from './overrides.js';
import { satisfies } from './specifier.js';

/** Yarn 1 links a member wherever a plain range fits its version. It passes over a member that has none. */
export const yarnClassic: PackageManager = {
  manifestFiles: ['package.json'],
  negations: 'ignored',
  nestsWorkspaces: false,
  async readRules(directory, root) {
    const resolutions = readResolutions(root);
    return {
      precedence: ['optionalDependencies', 'dependencies', 'devDependencies', 'peerDependencies'],
      linksPeers: true,
      allowsDuplicateNames: false,
      nameOf: ({ declaredName, version }) => (version ? declaredName : undefined),
      dependenciesOf: (from) =>
        from.dependencies.map((listed) => {
          const dependency = withoutWildcard(listed, from);
          const resolution = resolutions.find((each) => selects(each, from, dependency));
          return overridden(dependency, resolution, directory);
        }),
      pick: ({ name, range, aliased }, membersNamed) =>
        aliased ? undefined : membersNamed(name).find(({ version }) => satisfies(version, range)),
    };
  },
};

/** Where several fields list one name, `*` gives way to any other specifier. */
function withoutWildcard(dependency: Dependency, { dependencies }: Package): Dependency {
  const isWildcard = ({ specifier }: Dependency): boolean => specifier === '*' || specifier === '';
  if (!isWildcard(dependency)) return dependency;
  const other = dependencies.find(
    (each) => each.name === dependency.name && each.kind !== 'peerDependencies' && !isWildcard(each),
  );
  return other ? { ...dependency, specifier: other.specifier } : dependency;
}

/** A selector is a name, or a glob over the chain of packages that leads to the dependency. */
function selects({ selector }: Override, from: Package, { kind, name }: Dependency): boolean {
  if (kind === 'peerDependencies') return false;
  if (selector === name) return true;
  // The chain starts with a package that Yarn makes up to hold the members.
  return (
    selector.endsWith(`/${name}`) && picomatch.isMatch(`workspace-aggregator/${from.name}/${name}`, selector)
  );
}
