import { basename, dirname } from 'node:path';
import { type Document, isObject, type Path } from '../files/document.js';
import { readDocument } from '../files/read.js';
import type { Dependency, Package } from '../workspace/manifest.js';
import type { PackageManager } from './manager.js';
import { dereferenced, type Override, overridden } from './overrides.js';
import { intersects, parseRequest, satisfies, splitSelector } from './specifier.js';

/** npm links every member into the root's node_modules, where it serves each dependency that its version fits. */
export const npm: PackageManager = {
  manifestFiles: ['package.json'],
  negations: 'cancellable',
  nestsWorkspaces: false,
  async readRules(directory, root) {
    const rules = root ? readRules(root.manifest, ['overrides']) : [];
    const settings = await readDocument(directory, '.npmrc');
    return {
      precedence: ['devDependencies', 'optionalDependencies', 'dependencies', 'peerDependencies'],
      linksPeers: settings?.get(['legacy-peer-deps']) !== true,
      allowsDuplicateNames: false,
      nameOf,
      dependenciesOf(from) {
        const own = rules.find(({ name, range }) => name === nameOf(from) && fits(from, range));
        const applicable = [...(own?.nested ?? []), ...rules];
        return from.dependencies.map((dependency) => {
          const override = applicable.find((rule) => selects(rule, dependency))?.override;
          return overridden(dependency, override && dereferenced(override, root), directory);
        });
      },
      // It looks at what is installed under the key, and checks only its version: even for an alias.
      pick: ({ key, range }, membersNamed, from) =>
        membersNamed(key).find((member) => {
          const accepted = from.manifest.optionalString(['acceptDependencies', key]);
          return fits(member, range) || (accepted !== undefined && fits(member, accepted));
        }),
    };
  },
};

function fits({ version }: Package, range: string): boolean {
  return range === '*' || satisfies(version, range);
}

/** A package without a name is named by its folder, and by the one above if that is a scope. */
function nameOf({ declaredName, directory }: Package): string {
  const scope = basename(dirname(directory));
  return declaredName ?? (scope.startsWith('@') ? `${scope}/${basename(directory)}` : basename(directory));
}

/** An entry of "overrides": for a package itself, for its dependencies, or both. */
interface Rule {
  readonly name: string;
  readonly range: string;
  readonly override: Override | undefined;
  readonly nested: readonly Rule[];
}

/** Only two levels can reach the dependency of a member: the member's own entry, and those in it. */
function readRules(document: Document, path: Path): Rule[] {
  const selectors = document.keys(path).filter((selector) => selector !== '.' && !selector.startsWith('//'));
  return selectors.map((selector) => {
    const { name, range = '*' } = splitSelector(selector);
    const entry = [...path, selector];
    const hasNested = isObject(document.get(entry));
    const valuePath = hasNested ? [...entry, '.'] : entry;
    const specifier = document.optionalString(valuePath) ?? range;
    const keepsSpecifier = specifier === '*' || specifier === '';
    return {
      name,
      range,
      override: keepsSpecifier ? undefined : { selector, specifier, setBy: { document, path: valuePath } },
      nested: hasNested && path.length === 1 ? readRules(document, entry) : [],
    };
  });
}

function selects({ name, range }: Rule, dependency: Dependency): boolean {
  if (name !== dependency.name) return false;
  const request = parseRequest(dependency);
  return (
    range === '*' ||
    request.from !== 'registry' ||
    request.range === 'latest' ||
    intersects(request.range, range)
  );
}
