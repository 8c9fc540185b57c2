import { App } from '@orrery/app';
import { inspectorPlugin } from '@orrery/inspector';
import { expect, it } from 'vitest';
import { importSecondCopy } from '../../../tests/support/second-copy.js';
import { inspect } from '../test/served.js';

it("sends the rejection of onListen to the app's errors", async () => {
  const failure = new Error('no');
  const app = new App();
  const reported = new Promise((resolve) => app.onError(resolve));
  app.addPlugins(inspectorPlugin({ onListen: () => Promise.reject(failure) }));
  expect(await reported).toBe(failure);
  await app.stop();
});

it('says that there are two copies of the ECS, instead of showing no world', async () => {
  const other = await importSecondCopy('ecs');
  const { ask } = await inspect(new App().addPlugins(other.ecsPlugin()));
  expect((await ask({ type: 'tables' })).error.code).toBe('ORRERY_INSPECTOR_TWO_COPIES');
  expect((await ask({ type: 'plugins' })).error).toBeUndefined();
});
