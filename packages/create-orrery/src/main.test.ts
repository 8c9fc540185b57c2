import { spawnSync } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';

const main = join(import.meta.dirname, '../dist/main.js');
const { version } = JSON.parse(readFileSync(join(import.meta.dirname, '../package.json'), 'utf8'));

let cwd;
beforeEach(() => {
  cwd = realpathSync(mkdtempSync(join(tmpdir(), 'create-orrery-')));
});
afterEach(() => rmSync(cwd, { recursive: true }));

const create = (...args) => spawnSync(process.execPath, [main, ...args], { cwd, encoding: 'utf8' });
const read = (path) => readFileSync(join(cwd, path), 'utf8');
const filesIn = (folder) => readdirSync(join(cwd, folder), { recursive: true }).sort();

describe('create-orrery', () => {
  it('writes an app that is named after its folder', () => {
    expect(create('app', 'games/pong')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('npm start'),
    });
    expect(filesIn('games/pong')).toEqual(
      expect.arrayContaining(['.gitignore', 'README.md', 'tsconfig.json', join('src', 'main.ts')]),
    );
    expect(JSON.parse(read('games/pong/package.json'))).toMatchObject({
      name: 'pong',
      private: true,
      dependencies: { '@orrery/ecs': `^${version}` },
    });
    expect(read('games/pong/README.md')).toMatch(/^# pong\n/);
  });

  it('writes a plugin that has Orrery only as a peer', () => {
    expect(create('plugin', 'My Plugin', '--name', '@acme/pulse').status).toBe(0);
    const manifest = JSON.parse(read('My Plugin/package.json'));
    expect(manifest).toMatchObject({
      name: '@acme/pulse',
      peerDependencies: { '@orrery/app': `^${version}` },
    });
    expect(manifest.dependencies).toBeUndefined();
    expect(read('My Plugin/src/index.ts')).toContain("name: '@acme/pulse'");
  });

  it("writes a service, and keeps PGlite's data out of git", () => {
    expect(create('service', 'billing').status).toBe(0);
    const manifest = JSON.parse(read('billing/package.json'));
    expect(manifest.dependencies).toMatchObject({ '@orrery/bus-postgres': `^${version}` });
    expect(manifest.pnpm).toBeUndefined();
    expect(read('billing/.gitignore')).toBe('node_modules/\ndist/\n.orrery/\n');
  });

  it('writes a browser game, whose types are checked but not compiled', () => {
    expect(create('web', 'stars')).toMatchObject({ status: 0, stdout: expect.stringContaining('npm start') });
    expect(JSON.parse(read('stars/package.json'))).toMatchObject({
      scripts: { start: 'vite' },
      dependencies: { '@orrery/react': `^${version}`, '@orrery/inspector': `^${version}` },
    });
    expect(JSON.parse(read('stars/tsconfig.json')).compilerOptions).toMatchObject({
      strict: true,
      noEmit: true,
    });
    expect(read('stars/index.html')).toContain('<title>stars</title>');
  });

  it('develops against tarballs, and keeps their paths out of the peer ranges', () => {
    const tarball = (name) => join(cwd, `orrery-${name}-${version}.tgz`);
    for (const name of ['app', 'containers', 'diagnostics', 'events']) writeFileSync(tarball(name), '');
    expect(create('plugin', 'pulse', '--tarballs', '.').status).toBe(0);
    expect(JSON.parse(read('pulse/package.json'))).toMatchObject({
      devDependencies: { '@orrery/app': `file:${tarball('app')}` },
      peerDependencies: { '@orrery/app': `^${version}` },
    });
  });

  it('fills a new git repository', () => {
    mkdirSync(join(cwd, '.git'));
    expect(create('app', '.', '--name', 'here').status).toBe(0);
    expect(JSON.parse(read('package.json')).name).toBe('here');
  });

  it.each([
    [[], 'Say what to create'],
    [['library', 'new'], 'Say what to create'],
    [['constructor', 'new'], 'Say what to create'],
    [['app'], 'Name one folder'],
    [['app', 'two', 'words'], 'Name one folder'],
    [['app', 'new', '--force'], "Unknown option '--force'"],
    [['app', 'New'], '"New" is not a package name'],
    [['app', 'new', '--name', "it's"], 'is not a package name'],
    [['app', 'new', '--name', 'a'.repeat(215)], 'is not a package name'],
    [['app', 'new', '--name', '\x1b[2J'], '"\\x1b[2J" is not a package name'],
    [['app', 'new', '--tarballs', 'nowhere'], 'Run `npm run pack` first'],
    [['app', 'notes.txt'], '"notes.txt" is in use'],
    [['app', '.'], '"." is in use'],
  ])('refuses %j and writes nothing', (args, message) => {
    writeFileSync(join(cwd, 'notes.txt'), 'mine');
    expect(create(...args)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
    expect(filesIn('.')).toEqual(['notes.txt']);
  });

  it('reports a folder that cannot be made, without a stack', () => {
    writeFileSync(join(cwd, 'notes.txt'), 'mine');
    expect(create('app', 'notes.txt/new')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^create-orrery: .+\n$/),
    });
  });

  it('explains itself', () => {
    expect(create('--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('--tarballs') });
  });
});
