import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { folder, graph, workspace } from '../test/workspace.js';

const repository = fileURLToPath(new URL('../../..', import.meta.url));

it("prints this repository's own packages, dependencies first", async () => {
  const { code, stdout } = await graph(repository);
  const { order } = JSON.parse(stdout);
  expect(code).toBe(0);
  expect(order).toEqual(expect.arrayContaining(['@orrery/diagnostics', '@orrery/app', '@orrery/graph']));
  expect(order).not.toContain('orrery');
  for (const group of ['packages', 'apps']) {
    for (const entry of readdirSync(join(repository, group), { withFileTypes: true })) {
      if (!entry.isDirectory()) continue;
      const manifest = JSON.parse(readFileSync(join(repository, group, entry.name, 'package.json'), 'utf8'));
      const needs = Object.keys(manifest.dependencies ?? {}).filter((name) => name.startsWith('@orrery/'));
      expect(order).toContain(manifest.name);
      expect(order.slice(0, order.indexOf(manifest.name))).toEqual(expect.arrayContaining(needs));
    }
  }
});

it('loads no ECS', async () => {
  const cwd = workspace(
    { a: {} },
    {
      'register.mjs': `import { register } from 'node:module'; register('./hooks.mjs', import.meta.url);`,
      'hooks.mjs': `import { appendFileSync } from 'node:fs';
        export const load = (url, context, next) => (appendFileSync('loaded', url + '\\n'), next(url, context));`,
    },
  );
  expect((await graph(cwd, [], ['--import', './register.mjs'])).code).toBe(0);
  const loaded = readFileSync(join(cwd, 'loaded'), 'utf8').matchAll(/packages\/([\w-]+)\/dist\//g);
  const packages = new Set(Array.from(loaded, (match) => match[1]));
  expect([...packages].sort()).toEqual(['app', 'containers', 'diagnostics', 'events']);
});

it("prints a list or a flowchart, in which a package's name stays text", async () => {
  const name = 'c"]<b>\x1b';
  const cwd = workspace({
    a: { dependencies: { b: '*' }, devDependencies: { [name]: '*' } },
    b: {},
    c: { name },
  });
  expect((await graph(cwd, [])).stdout.split('\n')).toEqual([
    '1. b             p/b',
    '2. c"]<b>\\u001b  p/c',
    '3. a             p/a',
    '',
  ]);
  expect((await graph(cwd, ['--mermaid'])).stdout.split('\n')).toEqual([
    'flowchart TD',
    '  p0["b"]',
    '  p1["c#34;#93;#60;b#62;#92;u001b"]',
    '  p2["a"]',
    '  p2 --> p0',
    '  p2 -.-> p1',
    '',
  ]);
});

it('explains its use', async () => {
  expect(await graph(folder({}), ['--help'])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('--mermaid'),
  });
});

it.each([['--json', '--mermaid'], ['--jsno'], ['a', 'b']])('refuses the arguments %s', async (...args) => {
  const stderr = expect.stringContaining('ORRERY_GRAPH_BAD_ARGUMENTS');
  expect(await graph(folder({}), args)).toEqual({ code: 2, stdout: '', stderr });
});
