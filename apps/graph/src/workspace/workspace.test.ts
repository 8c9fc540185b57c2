import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folder, graph, orderOf, workspace } from '../../test/workspace.js';

const members = {
  'p/a/package.json': { name: 'a', dependencies: { b: '*', root: '*' } },
  'p/b/package.json': { name: 'b' },
  'p/old/package.json': { name: 'old' },
  'p/a/node_modules/x/package.json': { name: 'x' },
};

describe.concurrent('finding packages', () => {
  it.each([
    [
      'pnpm',
      {
        'pnpm-workspace.yaml': "packages:\n  - '!**/old/**'\n  - p/**\n  - .\n",
        'package.json': { name: 'root' },
      },
    ],
    ['npm', { 'package.json': { workspaces: ['./p/*/', '!p/old', '!p/b', 'p/b'] } }],
    ['yarn', { 'package.json': { workspaces: { packages: ['p\\*', '!./p/old'] } } }],
  ])('reads the patterns of %s, from inside a member', async (_, files) => {
    expect(await orderOf(join(folder({ ...members, ...files }), 'p'), 'a')).toEqual(['b', 'a']);
  });

  it('names a package without a name by its path', async () => {
    expect(await orderOf(workspace({ a: { name: undefined } }))).toEqual(['p/a']);
  });

  it('matches an accented folder however its letters are composed', async () => {
    const cwd = folder({
      'package.json': { workspaces: ['e\u0301/*'] },
      '\u00e9/a/package.json': { name: 'a' },
    });
    expect(await orderOf(cwd)).toEqual(['a']);
  });

  it('warns when there are none', async () => {
    const stderr = expect.stringMatching(/^warning ORRERY_GRAPH_EMPTY_WORKSPACE/);
    expect(await graph(folder({ 'pnpm-workspace.yaml': '' }))).toEqual({
      code: 0,
      stdout: '{"order":[]}\n',
      stderr,
    });
  });

  it('reads manifests as Windows saves them', async () => {
    const text = (name) => `\ufeff{\r\n\t"name": "${name}"\r\n}\r\n`;
    const cwd = folder({
      'pnpm-workspace.yaml': Buffer.from('\ufeffpackages:\r\n  - p\\*\r\n', 'utf16le'),
      'p/a/package.json': text('a'),
      'p/b/package.json': Buffer.from(text('b'), 'utf16le'),
      'p/c/package.json': Buffer.from(text('c'), 'utf16le').swap16(),
      'p/d/package.json': Buffer.from('{"name": "d", "author": "René"}', 'latin1'),
    });
    expect(await orderOf(cwd)).toEqual(['a', 'b', 'c', 'd']);
  });
});

describe.concurrent('a failure', () => {
  const manifest = (text) => workspace({}, { 'p/a/package.json': text });
  const yaml = (text) => folder({ 'pnpm-workspace.yaml': text });

  it.each([
    [
      'bad JSON',
      manifest('\ufeff{\r\n  "name": "a"\r\n  "b": 1\r\n}'),
      /BROKEN_MANIFEST.*package.json:3:3.*\^ comma expected/s,
    ],
    [
      'a wrong type',
      manifest('{"dependencies": {"b": "*",\n"b": 1}}'),
      /package.json:2:1.*\^{6} expected a string/s,
    ],
    ['an empty file', manifest(''), /The file is empty/],
    [
      'Shift JIS that hides a backslash',
      manifest(Buffer.from('{"a": "\x95\\"}', 'latin1')),
      /Save it as UTF-8/,
    ],
    ['endless nesting', manifest('['.repeat(100_000)), /is not valid JSON/],
    ['a huge file', manifest(' '.repeat(9 << 20)), /UNREADABLE.*larger than 8 MB/],
    ['an unquoted negation', yaml('packages:\n  - p/*\n  - !p/old\n'), /not valid YAML.*yaml:3:5/s],
    ['an unquoted star', yaml('packages:\n  - */a\n'), /not valid YAML.*yaml:2:5/s],
    ['a pattern outside a list', yaml('packages: p/*\n'), /yaml:1:11.*expected a list/s],
    ['a pattern in a code page', yaml(Buffer.from('packages: [é/*]', 'latin1')), /not UTF-8.*yaml:1:12/s],
    [
      'two broken manifests',
      workspace({ a: { name: 1 }, b: { dependencies: [] } }),
      /2 manifests.*a string.*an object/s,
    ],
    [
      'a name used twice',
      workspace({ a: {}, b: { name: 'a' } }),
      /DUPLICATE_NAME.*b.package.json:2.*a.package.json:2/s,
    ],
    ['no workspace', folder({ 'package.json': {} }), /NO_WORKSPACE/],
  ])('is reported for %s', async (_, cwd, report) => {
    expect(await graph(cwd)).toEqual({ code: 1, stdout: '', stderr: expect.stringMatching(report) });
  });

  it('is reported for a missing directory, even inside a workspace', async () => {
    expect((await graph(workspace({}), ['nowhere'])).stderr).toMatch(/UNREADABLE.*no such directory/);
  });
});
