import { posix } from 'node:path';
import { build } from 'esbuild';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import {
  entryPoints,
  portablePackages,
  publishedPackages,
  readManifest,
  root,
} from '../../scripts/workspace/layout.js';
import { sourcesOf } from '../support/sources.js';

/** What each package stands on directly. It may also import whatever those stand on. */
const ARROWS = {
  diagnostics: [],
  containers: ['diagnostics'],
  events: ['diagnostics'],
  app: ['containers', 'events'],
  ecs: ['app'],
  compute: ['ecs'],
  snapshot: ['ecs'],
  inspector: ['ecs'],
  react: ['ecs'],
  replica: ['ecs'],
  bus: ['app'],
  'bus-postgres': ['bus'],
  'bus-nats': ['bus'],
  otel: ['app'],
  'create-orrery': [],
};

const below = (folder) => ARROWS[folder].flatMap((next) => [next, ...below(next)]);
const needsOf = ({ dependencies, peerDependencies }) => Object.keys({ ...dependencies, ...peerDependencies });
const packages = publishedPackages();

it('every package has its place among the arrows', () => {
  expect(packages.map(({ folder }) => folder)).toEqual(Object.keys(ARROWS).sort());
});

for (const { folder, path, manifest } of packages) {
  it(`${manifest.name} imports along the arrows, through public entry points, just what it declares`, () => {
    const allowed = packages
      .filter((other) => below(folder).includes(other.folder))
      .flatMap(entryPoints)
      .map(({ specifier }) => specifier);
    const imports = sourcesOf(path).flatMap(({ fileName, text }) =>
      ts.preProcessFile(text).importedFiles.map(({ fileName: specifier }) => ({ file: fileName, specifier })),
    );
    const strays = imports.filter(({ file, specifier }) =>
      specifier.startsWith('.')
        ? !posix.join(posix.dirname(file), specifier).startsWith(`packages/${folder}/`)
        : specifier.startsWith('@orrery/') && !allowed.includes(specifier),
    );
    expect(strays).toEqual([]);

    const imported = new Set(imports.flatMap(({ specifier }) => specifier.match(/^@orrery\/[^/]+/) ?? []));
    expect(imported).toEqual(new Set(needsOf(manifest).filter((name) => name.startsWith('@orrery/'))));
  });
}

/** The only third-party packages that a portable one may need. */
const THIRD_PARTY = { bus: ['croner'], compute: ['acorn'] };

it('the git package depends on what the portable packages need', () => {
  const needed = portablePackages()
    .flatMap(({ manifest }) => Object.entries(manifest.dependencies ?? {}))
    .filter(([name]) => !name.startsWith('@orrery/'));
  expect(readManifest(root).dependencies).toEqual(Object.fromEntries(needed));
});

for (const { folder, manifest } of portablePackages()) {
  describe(manifest.name, () => {
    const allowed = THIRD_PARTY[folder] ?? [];

    it('depends on no other third-party package', () => {
      expect(needsOf(manifest).filter((name) => !name.startsWith('@orrery/'))).toEqual(allowed);
    });

    it('bundles for a browser out of those and Orrery packages alone', async () => {
      const { metafile } = await build({
        stdin: { contents: `export * from '${manifest.name}';`, resolveDir: import.meta.dirname },
        absWorkingDir: root,
        tsconfigRaw: {},
        platform: 'browser',
        format: 'esm',
        bundle: true,
        metafile: true,
        write: false,
        logLevel: 'silent',
      });
      const foreign = Object.values(metafile.inputs)
        .flatMap(({ imports }) => imports.map(({ path }) => path))
        .filter((path) => !/^(packages\/[^/]+\/dist\/|<runtime>)/.test(path))
        .filter((path) => !allowed.some((name) => path.includes(`/node_modules/${name}/`)));
      expect(foreign).toEqual([]);
    });
  });
}
