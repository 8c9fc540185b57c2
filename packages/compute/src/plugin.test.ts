import { App, Stage, system, Time } from '@orrery/app';
import { Compute, computePlugin, rowKernel } from '@orrery/compute';
import { heapAllocator } from '@orrery/containers';
import { ecsPlugin, mut, query, World } from '@orrery/ecs';
import { expect, it } from 'vitest';
import { column, drift, movers, Position, thrown, Velocity } from '../test/worlds.js';

const move = system('move', { drift, time: Time, movers }, ({ drift, time }) => drift({ dt: time.delta }));

function movingApp(...plugins) {
  const app = new App().addSystems(Stage.Update, move).addPlugins(...plugins);
  app.resource(World).spawn(Position, Velocity({ x: 8 }));
  return app;
}

/** The code of the failure of a frame, whether the app throws it or wraps it. */
function failureOf(app) {
  const error = thrown(() => app.update(0.125));
  return (error.cause ?? error).code;
}

it('runs a kernel as a parameter, beside a query of the same columns', () => {
  const app = movingApp(computePlugin({ threads: 1 }), ecsPlugin());
  app.update(0.125);
  app.update(0.125);
  expect(column(app.resource(World), Position, 'x')).toEqual([2]);
});

it('follows the Compute resource when it is replaced', async () => {
  const app = movingApp(ecsPlugin(), computePlugin());
  const world = app.resource(World);
  for (const backend of ['js', 'simd']) {
    app.update(0.125);
    await app.resource(Compute).close();
    app.insertResource(Compute, new Compute(world, { backend }));
  }
  app.update(0.125);
  expect(column(world, Position, 'x')).toEqual([3]);
});

it('takes no memory in an app with no kernel, and closes after shutdown', async () => {
  const app = new App().addPlugins(ecsPlugin(), computePlugin());
  const compute = app.resource(Compute);
  await app.run(() => app.update(1));
  expect(compute.world.allocator).toBe(heapAllocator);
  expect(thrown(() => compute.allocator).code).toBe('ORRERY_COMPUTE_CLOSED');
});

it('names the plugin that is missing', () => {
  expect(failureOf(movingApp(ecsPlugin()))).toBe('ORRERY_COMPUTE_MISSING_PLUGIN');
});

it('refuses to run on a world that the app has replaced', () => {
  const app = movingApp(ecsPlugin(), computePlugin()).insertResource(World, new World());
  expect(failureOf(app)).toBe('ORRERY_COMPUTE_WRONG_WORLD');
});

it('gives the same Compute the options of a replacement', async () => {
  const app = movingApp(ecsPlugin(), computePlugin({ backend: 'js' }));
  const compute = app.resource(Compute);
  const seen = [];
  for (const options of [{ threads: 2 }, { threads: 3 }, { backend: 'js' }]) {
    app.update(0.125);
    await app.replacePlugin(computePlugin(options));
    await compute.ready;
    seen.push(`${compute.backend} ${compute.threads}`);
  }
  app.update(0.125);
  expect(seen).toEqual(['simd 2', 'simd 3', 'js 1']);
  expect(app.resource(Compute)).toBe(compute);
  expect([column(compute.world, Position, 'x'), await app.stop(), app.errors()]).toEqual([[4], 0, []]);
});

it('keeps its options if a replacement fails, and its workers if they are the same', async () => {
  const game = (options, fails) => ({
    name: 'game',
    build(app) {
      app.addPlugins(computePlugin(options));
      if (fails) throw new Error('typo');
    },
  });
  await using app = movingApp(ecsPlugin(), game({ threads: 1 }));
  const compute = app.resource(Compute);
  await expect(app.replacePlugin(game({ backend: 'js' }, true))).rejects.toThrow('typo');
  await expect(app.replacePlugin(game({ treads: 2 }))).rejects.toThrow('treads');
  expect([compute.backend, compute.threads]).toEqual(['simd', 1]);
  const { ready } = compute;
  await app.replacePlugin(game({ threads: 1, backend: 'simd' }));
  expect(compute.ready).toBe(ready);
});

it('leaves the options alone of a Compute that the app was given', async () => {
  const app = new App().addPlugins(ecsPlugin());
  const compute = new Compute(app.resource(World), { backend: 'js' });
  app.insertResource(Compute, compute).addPlugins(computePlugin());
  await app.replacePlugin(computePlugin({ backend: 'simd' }));
  expect(compute.backend).toBe('js');
});

it('frees the kernels of replaced plugins, here and in its workers, and closes when it is removed', async () => {
  const app = new App().addPlugins(ecsPlugin(), computePlugin({ threads: 2 }));
  const [world, compute] = [app.resource(World), app.resource(Compute)];
  const queries = [];
  world.spawnMany(2, Position);
  async function addVersion() {
    const own = query({ pos: mut(Position) });
    const step = rowKernel('step', own, {}, ({ pos }) => {
      pos.x += 1;
    });
    const game = {
      name: 'game',
      build: () =>
        app.addSystems(
          Stage.Update,
          system('step', { step }, ({ step }) => step()),
        ),
    };
    await (app.hasPlugin(game) ? app.replacePlugin(game) : app.addPlugins(game));
    await compute.prepare(step);
    app.update();
    queries.push(new WeakRef(own));
  }
  for (let version = 0; version < 3; version++) await addVersion();
  // Only the job of a kernel holds its query once the kernel has gone.
  const held = async () => {
    await new Promise(setImmediate);
    gc();
    return queries.map((each) => each.deref() !== undefined);
  };
  await expect.poll(held, { timeout: 30_000 }).toEqual([false, false, true]);
  await addVersion();
  expect([column(world, Position, 'x'), compute.threads]).toEqual([[4, 4], 2]);
  await app.removePlugin('game');
  await app.removePlugin(computePlugin);
  expect(thrown(() => compute.run(drift, { dt: 1 })).code).toBe('ORRERY_COMPUTE_CLOSED');
});
