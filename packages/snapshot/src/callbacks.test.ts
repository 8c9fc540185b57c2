import { App } from '@orrery/app';
import { key, ref } from '@orrery/containers';
import { component, ecsPlugin, World } from '@orrery/ecs';
import { codec, load, migration, save } from '@orrery/snapshot';
import { expect, it } from 'vitest';
import { importSecondCopy } from '../../../tests/support/second-copy.js';

// Vitest fails the run if one of these rejections goes unhandled.
const reject = () => Promise.reject(new Error('no'));
const same = (value) => value;
const [Old, New] = [key('Old'), key('New')];
const Before = component('Before', { n: 'u8' });
const After = component('After', { n: 'u8', lazy: ref() }, { defaults: { lazy: reject } });

function game(...types) {
  const app = new App()
    .addPlugins(ecsPlugin())
    .insertResource(Old, 1)
    .registerType(...types);
  app.resource(World).spawn(Before({ n: 1 }));
  return app;
}

it('refuses an encode that returns a promise', () => {
  expect(() => save(game(codec(Old, { encode: reject, decode: same })))).toThrow('into a promise');
});

it.each([
  ['decode', [Before, codec(Old, { encode: same, decode: reject })], 'CODEC_FAILED'],
  ["a resource's migration", [Before, New, migration(Old, New, reject)], 'MIGRATION_FAILED'],
  ["a component's migration", [Old, After, migration(Before, After, reject)], 'MIGRATION_FAILED'],
  ['a default in a migration', [Old, After, migration(Before, After, same)], 'MIGRATION_FAILED'],
])('refuses %s that returns a promise, and changes nothing', (_, types, code) => {
  const app = game(...types).insertResource(Old, 2);
  const cause = expect.objectContaining({ message: expect.stringContaining('returned a promise') });
  expect(() => load(app, save(game(Old, Before)))).toThrow(
    expect.objectContaining({ code: `ORRERY_SNAPSHOT_${code}`, cause }),
  );
  expect([app.resource(Old), app.hasResource(New), app.resource(World).size]).toEqual([2, false, 1]);
});

it('says that there are two copies of the ECS when it is given a world of the other', async () => {
  const other = await importSecondCopy('ecs');
  expect(() => save(new other.World())).toThrow('Two copies of @orrery/ecs');
  expect(() => load(new other.World(), save(new World()), [])).toThrow('Two copies of @orrery/ecs');
});
