import semver from 'semver';
import type { Dependency, Package } from '../../workspace/manifest.js';
import { type Override, overridden } from '../overrides.js';
import { intersects, satisfies, splitSelector } from '../specifier.js';

/** The ">" of `parent>child`, as opposed to that of a range such as `child@>1`. */
const PARENT_DELIMITER = /(?<=[^ |@])>/;

/** Returns the function that applies pnpm's overrides to one dependency. An override of "-" leaves none. */
export function overrider(
  overrides: readonly Override[],
  root: string,
): (from: Package, dependency: Dependency) => Dependency[] {
  const rules = overrides.map((override) => {
    const [child, parent] = override.selector.split(PARENT_DELIMITER, 2).reverse().map(splitSelector);
    return { override, parent, ...child! };
  });
  return (from, dependency) => {
    const matching = rules.filter(
      ({ name, range, parent }) =>
        name === dependency.name &&
        (!range || intersects(range, dependency.specifier)) &&
        (!parent ||
          (parent.name === from.declaredName && (!parent.range || satisfies(from.version, parent.range)))),
    );
    const forParent = matching.filter(({ parent }) => parent);
    // The last one wins, unless its range lies apart from that of the one before it.
    const override = (forParent.length > 0 ? forParent : matching).reduce<(typeof rules)[number] | undefined>(
      (best, rule) => (!best?.range || intersects(best.range, rule.range ?? '') ? rule : best),
      undefined,
    )?.override;
    if (override?.specifier === '-') return [];
    const result = overridden(dependency, override, root);
    // What cannot be the range of a peer is installed outright, but binds the order no more than before.
    const isPeerRange =
      /workspace:|catalog:/.test(result.specifier) || semver.validRange(result.specifier) !== null;
    if (override && dependency.kind === 'peerDependencies' && !isPeerRange)
      return [result, { ...result, kind: 'devDependencies' }];
    return [result];
  };
}
