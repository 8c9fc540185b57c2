import { expect, it } from 'vitest';
import { findExamples } from '../docs/examples.js';
import { listPages, readPage } from '../docs/pages.js';
import { createTypeChecker } from '../docs/type-check.js';

it('the examples of the manual use only what the published declarations offer', { timeout: 180_000 }, () => {
  const examples = listPages().flatMap((page) => findExamples(page, readPage(page)));
  expect(examples.length).toBeGreaterThan(0);
  expect(examples.flatMap(createTypeChecker(examples, 'declarations'))).toEqual([]);
});
