import { readDocument } from '../files/read.js';
import type { Dependency, Package } from '../workspace/manifest.js';
import { Catalogs } from './catalogs.js';
import { readExtensions } from './extensions.js';
import type { PackageManager } from './manager.js';
import { type Override, overridden, readResolutions } from './overrides.js';
import { satisfies, splitSelector } from './specifier.js';

/** Yarn 2 and later link a member wherever a range fits its version, unless `enableTransparentWorkspaces` is off. */
export const yarnModern: PackageManager = {
  manifestFiles: ['package.json'],
  negations: 'subtrees',
  nestsWorkspaces: true,
  async readRules(directory, root) {
    const settings = await readDocument(directory, '.yarnrc.yml');
    const isTransparent = !['false', '0'].includes(String(settings?.get(['enableTransparentWorkspaces'])));
    const extended = readExtensions(settings && { document: settings, path: ['packageExtensions'] });
    const resolutions = readResolutions(root);
    return {
      precedence: ['devDependencies', 'optionalDependencies', 'dependencies', 'peerDependencies'],
      linksPeers: false,
      allowsDuplicateNames: false,
      catalogs: new Catalogs(settings),
      nameOf: ({ declaredName }) => declaredName,
      dependenciesOf: (from) =>
        extended(from).map((dependency) => {
          const resolution = resolutions.find((each) => selects(each, from, dependency));
          return overridden(dependency, resolution, directory);
        }),
      pick: ({ name, range }, membersNamed) =>
        isTransparent ? membersNamed(name).find(({ version }) => satisfies(version, range)) : undefined,
    };
  },
};

/** `name`, `name@range`, `parent/name` or `parent@reference/name@range`. Each name may have a scope. */
const SELECTOR = /^(?:((?:@[^/@]+\/)?[^/@]+(?:@[^/]+)?)\/)??((?:@[^/@]+\/)?[^/@]+(?:@.+)?)$/;

/** A range in a selector is compared as text, with `npm:` as its default protocol. */
function selects({ selector }: Override, from: Package, { kind, name, specifier }: Dependency): boolean {
  const [, parentSelector, ownSelector = ''] = SELECTOR.exec(selector.replace(/^\*\*\//, '')) ?? [];
  const own = splitSelector(ownSelector);
  if (kind === 'peerDependencies' || own.name !== name) return false;
  const withoutDefault = (range: string): string => range.replace(/^npm:/, '');
  if (own.range !== undefined && withoutDefault(own.range) !== withoutDefault(specifier)) return false;
  if (parentSelector === undefined) return true;
  const parent = splitSelector(parentSelector);
  return parent.name === from.declaredName && [undefined, `workspace:${from.path}`].includes(parent.range);
}
