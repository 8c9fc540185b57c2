import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { root } from '../../scripts/workspace/layout.js';
import { findExamples } from '../docs/examples.js';

const read = (...path) => readFileSync(join(root, ...path), 'utf8');

it('the guide shows the files that create-orrery service writes', () => {
  const page = 'docs/building-a-service.md';
  const shown = findExamples(page, read(page))
    .map(({ entry }) => entry)
    .filter(({ name }) => name.startsWith('src/'));
  expect(shown).toHaveLength(6);
  for (const { name, text } of shown)
    expect(text.trim()).toBe(read('packages/create-orrery/templates/service', name).trim());
});
