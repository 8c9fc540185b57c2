import { build } from 'esbuild';
import { expect, it } from 'vitest';

/** A text that only each part has. */
const MARKS = {
  rows: 'ORRERY_COMPUTE_UNSUPPORTED_CODE',
  symbolic: 'ORRERY_COMPUTE_TESTED_VALUE',
  acorn: 'Unexpected token',
};

it.each([
  ['Compute, rowKernel, helper, array, lookup, nearby, random, output, parallel', ['rows', 'acorn']],
  ['Compute, kernel, vectorKernel, vec3, reduce, collect, constant, parallel', ['symbolic', 'acorn']],
  ['Compute, computePlugin, workerSystem, array, parallel', []],
])('a bundle of %s holds only %j', async (names, parts) => {
  const { outputFiles } = await build({
    stdin: { contents: `export { ${names} } from '@orrery/compute';`, resolveDir: import.meta.dirname },
    tsconfigRaw: {},
    platform: 'browser',
    format: 'esm',
    bundle: true,
    minify: true,
    write: false,
    logLevel: 'silent',
  });
  expect(Object.keys(MARKS).filter((part) => outputFiles[0].text.includes(MARKS[part]))).toEqual(parts);
});
