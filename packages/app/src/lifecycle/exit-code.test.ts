import { App } from '@orrery/app';
import { expect, it } from 'vitest';
import { aborted, fail, turn } from '../../test/helpers.js';

it.each([
  [undefined, 3, 3],
  [0, 3, 3],
  [130, 0, 130],
  [130, 3, 130],
])('after exit(%s), a main that returns %i ends with %i', async (exit, returned, expected) => {
  const patient = new App({ gracePeriod: Infinity });
  expect(await patient.run((app) => app.exit(exit) ?? turn().then(() => returned))).toBe(expected);
});

it.each([undefined, 0, 130])("keeps main's code through a later exit(%s)", async (exit) => {
  const app = new App().onExecute(() => turn().then(() => app.exit(exit)));
  expect(await app.run(() => 3)).toBe(3);
});

it.each([
  [3, 3],
  [0, 1],
])('after a failure, a main that returns %i ends with %i', async (returned, expected) => {
  const app = new App().onExecute(() => turn().then(fail('boom')));
  await expect(app.run((_, signal) => aborted(signal).then(() => returned))).rejects.toBe('boom');
  expect(app.exitCode).toBe(expected);
});
