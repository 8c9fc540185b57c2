import type { Document, Path } from '../files/document.js';
import type { Dependency } from '../workspace/manifest.js';

const PROTOCOL = 'catalog:';

/** Whether a dependency takes its specifier from a catalogue. */
export function usesCatalog({ specifier }: Dependency): boolean {
  return specifier.startsWith(PROTOCOL);
}

/** The `catalog` and `catalogs` of a pnpm-workspace.yaml or a .yarnrc.yml. */
export class Catalogs {
  readonly #settings: Document | undefined;

  constructor(settings: Document | undefined) {
    this.#settings = settings;
  }

  /** A `catalog:` dependency with the specifier of its entry, or undefined if there is no entry. */
  resolve(dependency: Dependency): Dependency | undefined {
    const document = this.#settings;
    const catalog = dependency.specifier.slice(PROTOCOL.length).trim() || 'default';
    const paths: Path[] = [['catalogs', catalog, dependency.name]];
    if (catalog === 'default') paths.unshift(['catalog', dependency.name]);
    const path = paths.find((each) => document?.get(each) !== undefined);
    return (
      document && path && { ...dependency, specifier: document.specifier(path), setBy: { document, path } }
    );
  }
}
