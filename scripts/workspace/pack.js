import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { turbo } from './bootstrap.js';
import { restoreTypeOnlyExports } from './declarations.js';
import { entryPoints, publishedPackages, root } from './layout.js';
import { step } from './process.js';

/**
 * Builds the published packages with their declarations.
 * @returns {Promise<void>}
 */
export async function buildPackages() {
  // A cache hit restores files without removing the chunks of an earlier build.
  for (const { path } of publishedPackages()) rmSync(join(path, 'dist'), { recursive: true, force: true });
  await turbo('build:types', ['--filter=./packages/*']);
  publishedPackages().flatMap(entryPoints).forEach(restoreTypeOnlyExports);
}

/**
 * Writes one tarball for each package into dist-packages/. pnpm adds the repository's LICENSE to each.
 * @returns {Promise<string[]>} Their paths.
 */
export async function pack() {
  await buildPackages();
  const folder = join(root, 'dist-packages');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  await step(['pnpm', '--filter=./packages/*', 'pack', '--pack-destination', folder], { setup: true });
  return readdirSync(folder).map((name) => join(folder, name));
}
