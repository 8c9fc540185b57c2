import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folder, graph, linksOf, orderOf, workspace } from '../../test/workspace.js';

// Each expectation is what pnpm 8 to 11, npm 11, Yarn 1.22 or Yarn 4 installs for such a workspace.

const LIBRARIES = { lib: { version: '1.2.0' }, pre: { version: '1.3.0-beta.1' } };
const on = (specifier, name = 'lib', kind = 'dependencies') => ({
  version: '1.0.0',
  [kind]: { [name]: specifier },
});
const root = (fields) => ({ 'package.json': { name: 'root', workspaces: ['p/*'], ...fields } });
const pnpmFile = (settings = '') => ({ 'pnpm-workspace.yaml': `packages: [p/*]\n${settings}` });

/** The packages that get an edge to a library. */
async function linked(packages, files) {
  const { edges } = await linksOf(workspace({ ...LIBRARIES, ...packages }, files));
  return edges.map((edge) => edge.split(' > ')[0]).join(' ');
}

const SPECIFIERS = {
  alias: on('npm:lib@^1', 'other'),
  bare: on('npm:lib'),
  old: on('^0.5.0'),
  peer: on('^1', 'lib', 'peerDependencies'),
  range: on('^1'),
  star: on('*', 'pre'),
  tag: on('latest'),
  unstable: on('^1', 'pre'),
};

describe.concurrent('a dependency that a registry could serve', () => {
  const ALL = 'alias bare peer range star tag';
  const pinned = (version) => root({ packageManager: `pnpm@${version}` });
  const npmrc = { '.npmrc': '; links\r\nlink-workspace-packages = true\r\n' };

  it.each([
    ['pnpm', pnpmFile(), ''],
    ['pnpm with linkWorkspacePackages', pnpmFile('linkWorkspacePackages: deep'), ALL],
    ['pnpm with that in .npmrc', { ...pnpmFile(), ...npmrc }, ALL],
    ['pnpm whose two files differ', { ...pnpmFile('linkWorkspacePackages: false'), ...npmrc }, ''],
    ['pnpm 11, which ignores .npmrc', { ...pnpmFile(), ...npmrc, ...pinned('11.0.0') }, ''],
    [
      'pnpm 9, which reads only .npmrc',
      { ...pnpmFile('linkWorkspacePackages: true'), ...pinned('9.15.9') },
      '',
    ],
    ['pnpm 8', { ...pnpmFile(), ...pinned('8.15.9') }, ALL],
    ['pnpm 8, told by its lock file', { ...pnpmFile(), 'pnpm-lock.yaml': "lockfileVersion: '6.0'" }, ALL],
    [
      'pnpm without autoInstallPeers',
      { ...pnpmFile('autoInstallPeers: false'), ...npmrc },
      'alias bare range star tag',
    ],
    ['npm', {}, 'bare peer range star'],
    ['npm with legacy-peer-deps', { '.npmrc': 'legacy-peer-deps=true' }, 'bare range star'],
    [
      'npm beside a stray pnpm file',
      { ...pnpmFile(), ...root({ packageManager: 'npm@11.0.0' }) },
      'bare peer range star',
    ],
    ['Yarn 1', { 'yarn.lock': '# yarn lockfile v1' }, 'peer range'],
    ['Yarn 4', { 'yarn.lock': '__metadata:\n  version: 8' }, 'alias bare range'],
    ['Yarn 4 without transparent workspaces', { '.yarnrc.yml': 'enableTransparentWorkspaces: false' }, ''],
  ])('is linked as by %s', async (_, files, expected) => {
    expect(await linked(SPECIFIERS, files)).toBe(expected);
  });

  it('closes no cycle where it is not linked, but still settles a tie', async () => {
    const packages = { a: on('^1', 'b'), b: on('*', 'c'), c: on('workspace:*', 'b') };
    expect(await orderOf(workspace(packages, pnpmFile()))).toEqual(['b', 'a', 'c']);
  });

  it("loses to a later version in pnpm's lock file, unless the workspace is preferred", async () => {
    const entry = (name, version) =>
      `  p/${name}:\n    dependencies:\n      lib: { specifier: ^1, version: "${version}" }\n`;
    const importers =
      entry('earlier', '1.0.0') + entry('later', '1.9.0(peer@2.0.0)') + entry('link', 'link:../lib');
    const lock = {
      'pnpm-lock.yaml': `lockfileVersion: '9.0'\nimporters:\n${importers}packages: {}\n`,
      ...npmrc,
    };
    const packages = { earlier: on('^1'), later: on('^1'), link: on('^1') };
    expect(await linked(packages, { ...lock, ...pnpmFile() })).toBe('earlier link');
    expect(await linked(packages, { ...lock, ...pnpmFile('preferWorkspacePackages: true') })).toBe(
      'earlier later link',
    );
  });
});

describe.concurrent('a name in several fields', () => {
  const packages = {
    dev: { ...on('^0.5.0'), devDependencies: { lib: '^1' } },
    prod: { ...on('^1'), devDependencies: { lib: '^0.5.0' } },
    star: { ...on('*'), devDependencies: { lib: '^0.5.0' } },
  };

  it.each([
    ['pnpm', pnpmFile('linkWorkspacePackages: true'), 'prod star'],
    ['npm', {}, 'dev'],
    ['Yarn 1', root({ packageManager: 'yarn@1.22.22' }), 'prod'],
    ['Yarn 4', root({ packageManager: 'yarn@4.0.0' }), 'dev'],
  ])('is settled as by %s', async (_, files, expected) => {
    expect(await linked(packages, files)).toBe(expected);
  });
});

describe.concurrent('settings that rewrite dependencies', () => {
  const packages = { a: on('^0.5.0'), b: on('^0.5.0'), c: on('^1') };
  const yarn4 = (resolutions) => root({ resolutions, packageManager: 'yarn@4.0.0' });

  it.each([
    ["pnpm's overrides", pnpmFile('overrides: { lib: "workspace:*", b>lib: "-" }'), 'a c'],
    ['an override for a range, with a path', pnpmFile('overrides: { "lib@<1": "link:p/lib" }'), 'a b'],
    [
      'an override that refers to the root',
      {
        ...pnpmFile(),
        ...root({ devDependencies: { lib: 'workspace:*' }, pnpm: { overrides: { 'a@1>lib': '$lib' } } }),
      },
      'a',
    ],
    ['resolutions under pnpm', { ...pnpmFile(), ...root({ resolutions: { lib: 'workspace:*' } }) }, 'a b c'],
    ["npm's overrides", root({ overrides: { a: { lib: '^1' }, c: { 'lib@1': { '.': '0.5.0' } } } }), 'a'],
    [
      "Yarn 1's resolutions",
      { ...root({ resolutions: { '**/a/lib': '^1', 'b/lib': '^1' } }), 'yarn.lock': '' },
      'a c',
    ],
    ["Yarn 4's resolutions", yarn4({ 'a/lib': 'workspace:*', 'lib@npm:^1': '0.5.0' }), 'a'],
  ])('follows %s', async (_, files, expected) => {
    expect(await linked(packages, files)).toBe(expected);
  });

  const catalogs = 'catalog: { lib: ^1 }\ncatalogs: { old: { lib: 0 } }\n';
  const extensions = 'packageExtensions: { "extended@1": { dependencies: { lib: "workspace:*" } } }\n';

  it.each([
    ['pnpm', pnpmFile(`${catalogs}${extensions}linkWorkspacePackages: true`)],
    ['Yarn 4', { '.yarnrc.yml': catalogs + extensions }],
  ])('follows the catalogues and extensions of %s', async (_, files) => {
    const users = { current: on('catalog:'), extended: { version: '1.0.0' }, old: on('catalog:old') };
    expect(await linksOf(workspace({ ...LIBRARIES, ...users }, files))).toEqual({
      edges: ['current > lib', 'extended > lib'],
      warnings: ['VERSION_MISMATCH'],
    });
  });

  it('links a peer that an override turns into a path, and still lets it give way in a cycle', async () => {
    const users = { a: on('*', 'b', 'peerDependencies'), b: on('workspace:*', 'a') };
    const files = pnpmFile('autoInstallPeers: false\noverrides: { b: "link:p/b" }');
    expect(await linksOf(workspace(users, files))).toEqual({
      edges: ['a > b', 'b > a'],
      warnings: ['WEAK_CYCLE'],
    });
  });

  it('follows ignoredOptionalDependencies', async () => {
    const optional = (name) => on('workspace:*', name, 'optionalDependencies');
    const users = { a: optional('lib'), b: optional('pre'), c: on('workspace:*') };
    expect(await linked(users, pnpmFile('ignoredOptionalDependencies: ["*", "!pre"]'))).toBe('b c');
  });

  it('warns of a hook, a missing catalogue entry and a workspace: range that fits nothing', async () => {
    const files = {
      ...pnpmFile(),
      '.pnpmfile.cjs': 'exports.hooks = { readPackage: () => process.exit(9) };',
    };
    expect(
      await linksOf(workspace({ ...LIBRARIES, a: on('catalog:'), b: on('workspace:^2') }, files)),
    ).toEqual({
      edges: ['b > lib'],
      warnings: ['HOOKS_NOT_RUN', 'MISSING_CATALOG_ENTRY', 'WORKSPACE_RANGE'],
    });
  });

  it('points at the override that names a missing package', async () => {
    const { code, stderr } = await graph(
      workspace({ a: on('1') }, pnpmFile('overrides:\n  lib: workspace:*')),
    );
    expect([code, stderr]).toEqual([1, expect.stringMatching(/MISSING_PACKAGE.*pnpm-workspace.yaml:3:8/s)]);
  });
});

describe.concurrent('members', () => {
  it('may share a name under pnpm, where the version decides', async () => {
    const twins = {
      x: { name: 'lib', version: '2.0.0' },
      y: { name: 'lib', version: '1.0.0' },
      z: { name: 'lib', version: '1.0.0' },
    };
    const firstFor = (specifier) => graph(workspace({ a: on(specifier), ...twins }, pnpmFile()), []);
    expect(await firstFor('workspace:*')).toMatchObject({
      stdout: expect.stringMatching(/^1. lib +p.x/),
      stderr: '',
    });
    expect(await firstFor('workspace:^1')).toMatchObject({
      stdout: expect.stringMatching(/^1. lib +p.z/),
      stderr: expect.stringContaining('AMBIGUOUS_NAME'),
    });
  });

  it('are all packages below an empty pnpm-workspace.yaml, before pnpm 10', async () => {
    const files = { 'pnpm-workspace.yaml': '', 'package.json': { packageManager: 'pnpm@9.15.9' } };
    expect(await orderOf(workspace({ a: {} }, files))).toEqual(['a']);
  });

  it('may depend on themselves', async () => {
    const cwd = workspace({
      a: on('workspace:*', 'a', 'devDependencies'),
      b: on('*', 'b'),
      c: on('^0.5', 'c'),
    });
    expect(await linksOf(cwd)).toEqual({ edges: [], warnings: [] });
  });

  it('may have a package.yaml or a package.json5 under pnpm, and be linked by their published folder', async () => {
    const cwd = folder({
      ...pnpmFile(),
      'p/a/package.yaml': 'name: a\ndependencies: { b: "link:../b/dist" }',
      'p/b/package.json5': "// b\n{ name: 'b', publishConfig: { directory: 'dist' }, }",
    });
    expect(await linksOf(cwd)).toEqual({ edges: ['a > b'], warnings: [] });
  });

  it('may list members of their own under Yarn 4, also when the run starts among those', async () => {
    const nested = { 'p/a/q/b/package.json': { name: 'b', ...on('workspace:p/c', 'c') }, '.yarnrc.yml': '' };
    const cwd = workspace({ a: { workspaces: ['q/*'] }, c: {} }, nested);
    expect(await orderOf(join(cwd, 'p/a/q/b'))).toEqual(['a', 'c', 'b']);
  });

  it.each([
    ['pnpm', { 'pnpm-workspace.yaml': 'packages: [p/**, "!p/{a,b}", p/b]' }, ['inner']],
    ['npm', {}, ['a', 'inner', 'b']],
    ['Yarn 1', { 'yarn.lock': '' }, ['a', 'inner', 'b']],
    ['Yarn 4', { '.yarnrc.yml': '' }, []],
  ])('are left out by a "!" pattern as by %s', async (_, files, expected) => {
    const all = {
      ...root({ workspaces: ['p/**', '!p/{a,b}', 'p/b'] }),
      'p/a/inner/package.json': { name: 'inner' },
      ...files,
    };
    expect(await orderOf(workspace({ a: {}, b: {}, z: {} }, all))).toEqual([...expected, 'z']);
  });
});
