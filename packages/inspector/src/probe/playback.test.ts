import { App, Stage, system, Time } from '@orrery/app';
import { expect, it } from 'vitest';
import { eventually } from '../../test/browser.js';
import { inspect } from '../../test/served.js';

it.each([1, 0, 0.01, 7])('pauses, and takes one fixed step at a time at scale %d', async (scale) => {
  let steps = 0;
  const app = new App().addSystems(
    Stage.FixedUpdate,
    system('count', {}, () => void steps++),
  );
  app.resource(Time).scale = scale;
  app.update(0);
  const { ask } = await inspect(app);
  await ask({ type: 'pause' });
  app.update(1);
  for (let step = 1; step <= 3; step++) {
    expect((await ask({ type: 'step' })).status).toMatchObject({ paused: true, frame: step + 1 });
    expect(steps).toBe(step);
  }
  await ask({ type: 'resume' });
  app.update(0);
  expect(app.resource(Time).frame).toBe(5);
});

it('steps while Time is paused, and leaves its settings to the systems', async () => {
  const seen = [];
  const app = new App().addSystems(
    Stage.FixedUpdate,
    system('speedUp', { time: Time }, ({ time }) => {
      seen.push([time.scale++, time.paused]);
    }),
  );
  const time = Object.assign(app.resource(Time), { scale: 0, paused: true });
  app.update(0);
  app.addSystems(
    Stage.PreUpdate,
    system('look', {}, () => void seen.push([time.scale, time.paused])),
  );
  await (await inspect(app)).ask({ type: 'step' });
  expect(seen).toEqual([
    [0, true],
    [0, true],
  ]);
  expect([time.scale, time.paused]).toEqual([1, true]);
});

it.each([false, true])('puts paused back to %s when the last page goes', async (paused) => {
  const { app, ask, leave, tracers } = await inspect();
  app.paused = paused;
  await ask({ type: 'pause' });
  leave();
  await eventually(() => tracers.count).toBe(0);
  expect(app.paused).toBe(paused);
});

it('takes the first frame only after the startup hooks', async () => {
  const { app, ask } = await inspect();
  expect((await ask({ type: 'step' })).error.code).toBe('ORRERY_INSPECTOR_NOT_STARTED');
  expect(app.paused).toBe(false);
  await app.start();
  await eventually(async () => (await ask({ type: 'step' })).status?.frame).toBe(1);
});

it('shows and reports a system that fails in a step', async () => {
  const app = new App().onError(() => {});
  app.update(0);
  app.addSystems(
    Stage.Update,
    system('fragile', {}, () => {
      throw new Error('snapped');
    }),
  );
  const { error } = await (await inspect(app)).ask({ type: 'step' });
  expect(error.message).toMatch(/fragile.*snapped/);
  expect(app.errors()).toMatchObject([{ code: error.code }]);
});
