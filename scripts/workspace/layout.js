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

/**
 * The packages that run in both browsers and Node, and need no third-party package.
 * @returns {Package[]}
 */
export function portablePackages() {
  const folders = [
    'diagnostics',
    'containers',
    'events',
    'app',
    'ecs',
    'compute',
    'snapshot',
    'replica',
    'inspector',
    'bus',
  ];
  return publishedPackages().filter(({ folder }) => folders.includes(folder));
}

/**
 * Every file that a target of `exports` or `imports` can lead to.
 * @param {Target} target
 * @returns {string[]}
 */
function filesOf(target) {
  return typeof target === 'string' ? [target] : Object.values(target).flatMap(filesOf);
}

/**
 * The public entry points of a package: how each is imported, its declarations and their source.
 * @param {Package} of
 * @returns {{ specifier: string, types: string, source: string }[]}
 */
export function entryPoints({ path, manifest }) {
  return Object.entries(manifest.exports ?? {}).map(([subpath, target]) => {
    const specifier = manifest.name + subpath.slice(1);
    const types = filesOf(target).find((file) => file.endsWith('.d.ts'));
    if (!types) throw new Error(`${specifier} has no "types" in its exports.`);
    const source = types.replace('./dist/', './src/').replace(/\.d\.ts$/, '.ts');
    return { specifier, types: join(path, types), source: join(path, source) };
  });
}
