import { App, stage } from '@orrery/app';
import { describe, expect, it } from 'vitest';
import { never, recorder, turn } from '../../test/helpers.js';

describe('jobs that run stages', () => {
  it('run in the order in which they were deferred', () => {
    const { note, take } = recorder();
    const app = new App();
    for (const name of ['a', 'b', 'c']) {
      const own = stage(name);
      app.addStage(own, 'manual').addSystems(own, note(name));
      app.defer(() => app.runStage(own));
    }
    app.update(0);
    expect(take()).toBe('a b c');
  });

  it('do not nest, however many there are', () => {
    const { note, log } = recorder();
    const Manual = stage('Manual');
    const app = new App().addStage(Manual, 'manual').addSystems(Manual, note('ran'));
    for (let i = 0; i < 20_000; i++) app.defer(() => app.runStage(Manual));
    app.update(0);
    expect([log.length, app.errors()]).toEqual([20_000, []]);
  });
});

describe('an async job', () => {
  it.each([
    ['main', (app, defer) => app.run(defer)],
    ['a frame', (app, defer) => app.run(() => defer() ?? app.update(0))],
    ['a shutdown hook', (app, defer) => app.onShutdown(defer).run()],
  ])(
    'that %s deferred ends before the resources are disposed, and its failure is reported',
    async (_, run) => {
      const log = [];
      const boom = new Error('boom');
      class Database {
        [Symbol.dispose] = () => log.push('closed');
      }
      const app = new App({ gracePeriod: 30_000 }).initResource(Database).onError((error) => log.push(error));
      await run(app, () =>
        app.defer(() =>
          turn()
            .then(turn)
            .then(() => Promise.reject(boom)),
        ),
      );
      expect(log).toEqual([boom, 'closed']);
    },
  );

  it('that never ends is given up after the grace period', async () => {
    const app = new App({ gracePeriod: 1 });
    expect(await app.onShutdown(() => app.defer(never)).run()).toBe(0);
  });
});
