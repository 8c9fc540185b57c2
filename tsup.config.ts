import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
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

/**
 * Every program loads these packages, and each further file adds 3% to Node's start-up. So they have no shared
 * chunk: their other entries take whatever must exist only once from `../index.js`, which stays an import.
 */
const UNSPLIT = ['app', 'diagnostics'];

const keepIndex: NonNullable<Options['esbuildPlugins']>[number] = {
  name: 'keep-index',
  setup: (build) =>
    build.onResolve({ filter: /^\.\.\/index\.js$/ }, () => ({ path: './index.js', external: true })),
};

export default defineConfig((flags) => {
  // `--dts-only` replaces any `dts` setting of this file, so ours have to join the flag.
  if (typeof flags.dts === 'object') Object.assign(flags.dts, DECLARATION_OPTIONS);
  return {
    entry: entriesOf('.'),
    tsconfig: '../../tsconfig.base.json',
    format: 'esm',
    target: 'es2022',
    ...(UNSPLIT.includes(basename(process.cwd())) && { splitting: false, esbuildPlugins: [keepIndex] }),
    external: [/^#/],
    removeNodeProtocol: false,
    // Bundling turns top-level constants into variables, which hot code must load and check. This inlines them.
    minifySyntax: true,
    silent: true,
  };
});
