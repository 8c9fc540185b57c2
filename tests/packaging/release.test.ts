import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { publishedPackages, root } from '../../scripts/workspace/layout.js';

// A glob would also match the apps, which have no version, and Changesets crashes on those.
it('Changesets releases every package, and nothing else, under one version', () => {
  const { fixed } = JSON.parse(readFileSync(join(root, '.changeset', 'config.json'), 'utf8'));
  const names = publishedPackages().map(({ manifest }) => manifest.name);
  expect(fixed).toEqual([names.sort()]);
});
