import { readFileSync } from 'node:fs';
import { defineConfig } from 'tsup';
import { DECLARATION_BANNER } from './scripts/workspace/declaration-banner.js';

// Every package builds with this file. Each `./dist/<name>.js` that its manifest mentions
// (exports, imports, main, bin) is built from `src/<name>.ts`.
const manifest = readFileSync('package.json', 'utf8');
const names = Array.from(manifest.matchAll(/"\.\/dist\/([\w/-]+)\.js"/g), (match) => match[1]);

export default defineConfig((flags) => {
  // `--dts-only` replaces any `dts` setting of this file, so the banner has to join the flag.
  if (typeof flags.dts === 'object') flags.dts.banner = DECLARATION_BANNER;
  return {
    entry: Object.fromEntries(names.map((name) => [name, `src/${name}.ts`])),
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
