import { build } from 'esbuild';
import { expect, it } from 'vitest';

/** The packages that have code in a browser bundle of the source. */
async function packagesIn(contents) {
  const { metafile } = await build({
    stdin: { contents, resolveDir: import.meta.dirname },
    tsconfigRaw: {},
    format: 'esm',
    bundle: true,
    metafile: true,
    write: false,
  });
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs);
  return inputs
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .map(([path]) => path.match(/([^/]+)\/dist\//)?.[1]);
}

it('a lone bus carries neither the cron library nor the app', async () => {
  const lone = await packagesIn(`export { Bus } from '@orrery/bus';`);
  expect(lone).toContain('bus');
  expect(lone.filter((name) => name === 'croner' || name === 'app')).toEqual([]);
  expect(await packagesIn(`export { MemoryStore } from '@orrery/bus/testing';`)).toContain('croner');
});
