// A git dependency is one package, so the repository offers the portable ones as `orrery/<folder>`.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { DECLARATION_OPTIONS, restoreTypeOnlyExports } from './declarations.js';
import { entryPoints, portablePackages, root } from './layout.js';
import { step } from './process.js';

/** @typedef {import('./layout.js').Target} Target */

/**
 * @param {Target} target
 * @param {string} folder
 * @returns {Target}
 */
function relocate(target, folder) {
  if (typeof target === 'string') return target.replace('./dist/', `./dist/${folder}/`);
  return Object.fromEntries(
    Object.entries(target).map(([condition, next]) => [condition, relocate(next, folder)]),
  );
}

/**
 * The `exports` and `imports` that the root package.json must have.
 * @returns {Record<'exports' | 'imports', Record<string, Target>>}
 */
export function gitEntryPoints() {
  /** @type {ReturnType<typeof gitEntryPoints>} */
  const maps = { exports: {}, imports: {} };
  for (const { folder, manifest } of portablePackages()) {
    for (const [subpath, target] of Object.entries(manifest.exports ?? {})) {
      maps.exports[`./${folder}${subpath.slice(1)}`] = relocate(target, folder);
    }
    for (const [name, target] of Object.entries(manifest.imports ?? {})) {
      if (name in maps.imports) throw new Error(`Two packages define the import ${name}.`);
      maps.imports[name] = relocate(target, folder);
    }
  }
  return maps;
}

/**
 * Builds each package into dist/<folder>/ with its own layout, so that workers are found beside their hosts.
 * @returns {Promise<void>}
 */
export async function buildGitPackage() {
  const dist = join(root, 'dist');
  const packages = portablePackages();
  for (const { folder, path } of packages) {
    await step(['tsup', '--out-dir', join(dist, folder)], { cwd: path, setup: true });
  }

  // A package may import itself by name, which here takes the place of importing a sibling.
  for (const name of readdirSync(dist, { recursive: true, encoding: 'utf8' })) {
    if (!name.endsWith('.js')) continue;
    const path = join(dist, name);
    writeFileSync(
      path,
      readFileSync(path, 'utf8').replace(/(\bfrom |\bimport[ (])"@orrery\//g, '$1"orrery/'),
    );
  }

  // The declarations come from one program, which is several times quicker than one for each package.
  const entries = packages.flatMap((of) =>
    entryPoints(of).map(({ types, source }) => {
      const name = join(of.folder, relative(join(of.path, 'dist'), types)).replace(/\.d\.ts$/, '');
      return { name, source, types: join(dist, `${name}.d.ts`) };
    }),
  );
  const { build } = await import('tsup');
  await build({
    config: false,
    entry: Object.fromEntries(entries.map(({ name, source }) => [name, source])),
    format: 'esm',
    dts: { only: true, ...DECLARATION_OPTIONS },
    silent: true,
  });
  entries.forEach(restoreTypeOnlyExports);
}
