import { join } from 'node:path';
import { build } from 'esbuild';
import { MAIN } from '../service.js';

/** Writes the built service as one file, which starts in two thirds of the time, so that kills can follow faster. */
export async function bundleService(folder) {
  const outfile = join(folder, 'orders.mjs');
  await build({
    entryPoints: [MAIN],
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    // The workspace's settings would lead to the sources of its packages, not to their builds.
    tsconfigRaw: {},
    external: ['@electric-sql/pglite', 'pg-native'],
    banner: {
      js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
    },
    logLevel: 'error',
  });
  return outfile;
}
