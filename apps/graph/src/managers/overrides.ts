import type { Place } from '../files/document.js';
import type { Dependency, Package } from '../workspace/manifest.js';

/** One entry of "overrides" or "resolutions". */
export interface Override {
  /** Which dependencies it is for, in the package manager's own notation. */
  readonly selector: string;
  readonly specifier: string;
  readonly setBy: Place;
}

/** The entries of an object of overrides, if there is one. */
export function readOverrides(setting: Place | undefined): Override[] {
  if (!setting) return [];
  const { document } = setting;
  // A key that starts with "//" is how a comment is written in JSON.
  const selectors = document.keys(setting.path).filter((selector) => !selector.startsWith('//'));
  return selectors.map((selector) => {
    const path = [...setting.path, selector];
    return { selector, specifier: document.specifier(path), setBy: { document, path } };
  });
}

/** The "resolutions" of the root package. */
export function readResolutions(root: Package | undefined): Override[] {
  return readOverrides(root && { document: root.manifest, path: ['resolutions'] });
}

/** A dependency as an override leaves it. A path in an override starts from the workspace's root. */
export function overridden(dependency: Dependency, override: Override | undefined, root: string): Dependency {
  return override
    ? { ...dependency, specifier: override.specifier, setBy: override.setBy, base: root }
    : dependency;
}

/** For pnpm and npm, `$name` stands for the specifier of the root package's own dependency on `name`. */
export function dereferenced(override: Override, root: Package | undefined): Override {
  const referenced = root?.dependencies.find(({ name }) => `$${name}` === override.specifier);
  return referenced ? { ...override, specifier: referenced.specifier } : override;
}
