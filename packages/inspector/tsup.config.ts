import { defineConfig, type Options } from 'tsup';
import shared from '../../tsup.config.js';

// The served page's script is built into the server as a string. A file beside it would be lost, and
// `Function.toString` would be broken, when a user bundles their program.
export default defineConfig(async (flags) => ({
  ...(await (shared as (flags: Options) => Options)(flags)),
  esbuildPlugins: [
    {
      name: 'page-script',
      async setup({ esbuild, initialOptions }) {
        const { outputFiles } = await esbuild.build({
          entryPoints: ['src/server/page-script.ts'],
          tsconfig: '../../tsconfig.base.json',
          target: 'es2022',
          bundle: true,
          minify: true,
          write: false,
        });
        initialOptions.define = {
          ...initialOptions.define,
          PAGE_SCRIPT: JSON.stringify(outputFiles[0]!.text),
        };
      },
    },
  ],
}));
