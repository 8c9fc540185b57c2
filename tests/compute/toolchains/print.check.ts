import { expect, it } from 'vitest';
import { outcomes } from './scene.js';

it('gives the same as a row loop', () => {
  process.stdout.write(`outcomes ${JSON.stringify(outcomes)}\n`);
  expect(outcomes.kernel).toBe(outcomes.loop);
});
