import { readFileSync } from 'node:fs';
import { defineConfig } from 'tsup';
import { DECLARATION_OPTIONS } from './scripts/workspace/declarations.js';

/**
 * Every package builds with this file. Each `./dist/<name>.js` that its manifest mentions
 * (exports, imports, main, bin) is built from `src/<name>.ts`.
 */
export function entriesOf(folder: string): Record<string, string> {
  const mentions = readFileSync(`${folder}/package.json`, 'utf8').matchAll(/"\.\/dist\/([\w/-]+)\.js"/g);
  return Object.fromEntries(Array.from(mentions, ([, name]) => [name, `src/${name}.ts`]));
}

export default defineConfig((flags) => {
  // `--dts-only` replaces any `dts` setting of this file, so ours have to join the flag.
  if (typeof flags.dts === 'object') Object.assign(flags.dts, DECLARATION_OPTIONS);
  return {
    entry: entriesOf('.'),
    tsconfig: '../../tsconfig.base.json',
    format: 'esm',
    target: 'es2022',
    external: [/^#/],
    removeNodeProtocol: false,
    // Bundling turns top-level constants into variables, which hot code must load and check. This inlines them.
    minifySyntax: true,
    silent: true,
  };
});
