import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import type { Setup } from '../../harness/case.js';

/** Weighs some exports of a package, or all of them, as a browser would download them. */
export function bundleSize(specifier: string, names?: readonly string[]): Setup {
  const contents = `export ${names ? `{ ${names.join(', ')} }` : '*'} from '${specifier}';`;
  return () => ({
    async measure() {
      const { outputFiles, metafile } = await build({
        stdin: { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
        // Without this, the workspace's path mapping would swap the built packages for their sources.
        tsconfigRaw: {},
        platform: 'browser',
        format: 'esm',
        target: 'es2022',
        bundle: true,
        minify: true,
        metafile: true,
        write: false,
        logLevel: 'silent',
      });
      const { exports, imports } = Object.values(metafile.outputs)[0]!;
      if (exports.length === 0 || imports.length > 0) throw new Error('The bundle is empty or incomplete.');
      return gzipSync(outputFiles[0]!.contents, { level: 9 }).length;
    },
  });
}
