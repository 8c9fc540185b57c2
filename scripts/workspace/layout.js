import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/**
 * @typedef {string | { [condition: string]: Target }} Target
 *
 * @typedef {object} Manifest The parts of a package.json that the scripts read.
 * @property {string} name
 * @property {string} version
 * @property {string} [packageManager]
 * @property {Record<string, Target>} [exports]
 * @property {Record<string, Target>} [imports]
 * @property {Record<string, string>} [dependencies]
 * @property {Record<string, string>} [peerDependencies]
 *
 * @typedef {{ folder: string, path: string, manifest: Manifest }} Package
 */

/** The repository's top folder. */
export const root = fileURLToPath(new URL('../..', import.meta.url));

/**
 * Reads the package.json in a folder.
 * @param {string} folder
 * @returns {Manifest}
 */
export function readManifest(folder) {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

/**
 * The packages that are published, sorted by folder.
 * @returns {Package[]}
 */
export function publishedPackages() {
  return readdirSync(join(root, 'packages'))
    .sort()
    .map((folder) => ({ folder, path: join(root, 'packages', folder) }))
    .filter(({ path }) => existsSync(join(path, 'package.json')))
    .map((place) => ({ ...place, manifest: readManifest(place.path) }));
}
