import { expect, it } from 'vitest';
import { listExampleFiles, readExamples } from '../docs/all-examples.js';
import { createTypeChecker } from '../docs/type-check.js';

it('the examples use only what the published declarations offer', { timeout: 180_000 }, () => {
  const examples = listExampleFiles().flatMap(readExamples);
  expect(examples.length).toBeGreaterThan(0);
  expect(examples.flatMap(createTypeChecker(examples, 'declarations'))).toEqual([]);
});
