import { createRequire } from 'node:module';

const fromTests = createRequire(new URL('../../../tests/package.json', import.meta.url));

/** A program as esbuild minifies it, with the copy that the workspace's tests have. */
export function minify(source, options) {
  return fromTests('esbuild').transformSync(source, { minify: true, ...options }).code;
}
