import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { type Comment, parse } from 'acorn';
import { defineConfig, type Options } from 'tsup';
import { DECLARATION_OPTIONS } from './scripts/workspace/declarations.js';

/**
 * Every package builds with this file. Each `./dist/<name>.js` that its manifest mentions
 * (exports, imports, main, bin) is built from `src/<name>.ts`.
 */
export function entriesOf(folder: string): Record<string, string> {
  const mentions = readFileSync(`${folder}/package.json`, 'utf8').matchAll(/"\.\/dist\/([\w/-]+)\.js"/g);
  return Object.fromEntries(Array.from(mentions, ([, name]) => [name, `src/${name}.ts`]));
}

/** Every program loads these packages, and each further file adds 3% to Node's start-up. */
const ALWAYS_LOADED = ['app', 'containers', 'diagnostics', 'events'];

/** So they have no shared chunk. Whatever must exist only once is in one entry, and the others import that. */
const keepEntries: NonNullable<Options['esbuildPlugins']>[number] = {
  name: 'keep-entries',
  setup: (build) =>
    build.onResolve({ filter: /^(\.\.\/index|\.\/checks)\.js$/ }, ({ path }) => ({
      path: `./${basename(path)}`,
      external: true,
    })),
};

/**
 * Takes `Diagnostic` from the file that has the checks too. Also drops the doc comments of class members, which esbuild
 * keeps: editors read them from the declarations, and scanning them costs 2% of a start-up.
 */
const loadLess: NonNullable<Options['plugins']>[number] = {
  name: 'load-less',
  renderChunk(code) {
    const comments: Comment[] = [];
    parse(code, { ecmaVersion: 'latest', sourceType: 'module', onComment: comments });
    for (const { start, end } of comments.reverse()) {
      if (code.startsWith('/**', start)) code = code.slice(0, start) + code.slice(end).trimStart();
    }
    return { code: code.replaceAll('from "@orrery/diagnostics";', 'from "@orrery/diagnostics/checks";') };
  },
};

export default defineConfig((flags) => {
  // `--dts-only` replaces any `dts` setting of this file, so ours have to join the flag.
  if (typeof flags.dts === 'object') Object.assign(flags.dts, DECLARATION_OPTIONS);
  return {
    entry: entriesOf('.'),
    tsconfig: '../../tsconfig.base.json',
    format: 'esm',
    target: 'es2022',
    ...(ALWAYS_LOADED.includes(basename(process.cwd())) && {
      splitting: false,
      esbuildPlugins: [keepEntries],
      plugins: [loadLess],
    }),
    external: [/^#/],
    removeNodeProtocol: false,
    // Bundling turns top-level constants into variables, which hot code must load and check. This inlines them.
    minifySyntax: true,
    silent: true,
  };
});
