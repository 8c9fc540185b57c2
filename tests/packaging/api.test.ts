import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { gitEntryPoints } from '../../scripts/workspace/git-package.js';
import { publishedPackages, readManifest, root } from '../../scripts/workspace/layout.js';
import { createApiReader } from './api-report.js';

const libraries = publishedPackages().filter(({ manifest }) => manifest.exports);
const readApi = createApiReader(libraries);

for (const library of libraries) {
  describe(library.manifest.name, () => {
    it('matches its report in api/ (update it with `npm run generate`)', async () => {
      await expect(readApi(library).report).toMatchFileSnapshot(join(root, 'api', `${library.folder}.md`));
    });

    it('exports at run time exactly the values that it declares', async () => {
      for (const [specifier, values] of Object.entries(readApi(library).values)) {
        expect(Object.keys(await import(specifier)).sort(), specifier).toEqual(values);
      }
    });

    it('has a doc comment on every export, and no `any` in a public type', () => {
      const { undocumented, usingAny } = readApi(library);
      expect({ undocumented, usingAny }).toEqual({ undocumented: [], usingAny: [] });
    });
  });
}

it('the root package.json maps the entry points of a git install (update it with `npm run generate`)', async () => {
  const manifest = { ...readManifest(root), ...gitEntryPoints() };
  await expect(`${JSON.stringify(manifest, null, 2)}\n`).toMatchFileSnapshot(join(root, 'package.json'));
});
