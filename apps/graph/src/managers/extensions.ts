import type { Place } from '../files/document.js';
import { type Dependency, dependenciesAt, type Package } from '../workspace/manifest.js';
import { satisfies, splitSelector } from './specifier.js';

/** Reads `packageExtensions`. The result gives a package's own dependencies, and then those that are added. */
export function readExtensions(setting: Place | undefined): (from: Package) => Dependency[] {
  const extensions = (setting?.document.keys(setting.path) ?? []).map((selector) => {
    const { document } = setting!;
    const path = [...setting!.path, selector];
    const added = dependenciesAt(document, path).map((dependency) => ({
      ...dependency,
      setBy: { document, path: [...path, dependency.kind, dependency.name] },
    }));
    return { ...splitSelector(selector), added };
  });
  return (from) => {
    const dependencies = [...from.dependencies];
    for (const { name, range, added } of extensions) {
      if (name !== from.declaredName || (range && !satisfies(from.version ?? '0.0.0', range))) continue;
      for (const extra of added) {
        const isListed = dependencies.some(({ kind, name }) => kind === extra.kind && name === extra.name);
        if (!isListed && extra.kind !== 'devDependencies') dependencies.push(extra);
      }
    }
    return dependencies;
  };
}
