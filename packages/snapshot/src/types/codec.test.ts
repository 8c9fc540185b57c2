import { key } from '@orrery/containers';
import { component, NO_ENTITY, World } from '@orrery/ecs';
import { codec, load, save, saveJson } from '@orrery/snapshot';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { emptyApp, Frozen, PathRef, pathCodec, Route, Settings, thrown } from '../../test/worlds.js';

const Player = key('Player');
const playerCodec = codec(Player, { encode: (id) => id, decode: (id, entity) => entity(id) });

function routedApp() {
  const app = emptyApp().registerType(playerCodec);
  const world = app.resource(World);
  const [stop, dead] = world.spawnMany(2, Frozen);
  const walker = world.spawn(Route({ path: new Set([stop, dead]) }));
  world.despawn(dead);
  return { app: app.insertResource(Player, walker), world, stop, walker };
}

describe.each([
  ['binary', save],
  ['JSON', saveJson],
])('in %s', (_, write) => {
  it('refuses to save or load an object field with no codec', () => {
    const { world } = routedApp();
    const data = write(world, { codecs: [pathCodec] });
    const error = { code: 'ORRERY_SNAPSHOT_NO_CODEC', message: expect.stringContaining('"Route.path"') };
    expect(thrown(() => write(world))).toMatchObject(error);
    expect(thrown(() => load(world, data, [Route, Frozen]))).toMatchObject(error);
  });

  it.each([false, true])(
    'has ids in objects and resources right before observers run (merge: %s)',
    (merge) => {
      const { app, world, stop, walker } = routedApp();
      const [, lost] = world.get(walker, Route).path;
      const seen = [];
      world.onAdd(Route, (entity) => seen.push([app.resource(Player), ...world.get(entity, Route).path]));
      world.onSet(Route, () => seen.push('set'));
      const map = load(app, write(app), { merge });
      expect(map(stop) === stop).toBe(!merge);
      expect(seen).toEqual([[map(walker), map(stop), merge ? NO_ENTITY : lost]]);
    },
  );

  it('decodes an object that holds no id only once on a merge', () => {
    const { app } = routedApp();
    let decoded = 0;
    const codecs = [codec(PathRef, { encode: () => 1, decode: () => [decoded++] })];
    load(app, write(app, { codecs }), { codecs, merge: true });
    expect(decoded).toBe(1);
  });

  it('finishes the load before it throws the error of an observer', () => {
    const { app, world, walker } = routedApp();
    const data = write(app);
    const failure = new Error('observer');
    world.onAdd(Route, () => {
      throw failure;
    });
    app.insertResource(Player, NO_ENTITY);
    expect(thrown(() => load(app, data))).toBe(failure);
    expect([app.resource(Player), world.has(walker, Route)]).toEqual([walker, true]);
  });

  it.each([
    ['throws', () => JSON.parse('')],
    ['returns nothing', () => {}],
    ['is async', async () => new Set()],
    ['returns no object', () => 5],
  ])('changes nothing when decode %s', (_, decode) => {
    const { app, world } = routedApp();
    const data = write(app);
    const later = world.spawn();
    const codecs = [codec(PathRef, { encode: () => 1, decode })];
    expect(thrown(() => load(app, data, { codecs })).code).toBe('ORRERY_SNAPSHOT_CODEC_FAILED');
    expect(world.isAlive(later)).toBe(true);
  });

  it('keeps any plain data in a resource', () => {
    const keys = fc.constantFrom('$', '$$', '$a', '__proto__', 'toJSON', '', 'a');
    const leaves = [
      fc.double(),
      fc.bigInt(),
      fc.boolean(),
      fc.constantFrom(null, undefined, -0, 'NaN', '1n', '\ud800'),
    ];
    const data = fc.anything({ key: keys, values: leaves, maxDepth: 3 });
    const property = fc.property(data, (value) => {
      const app = emptyApp();
      load(app, write(emptyApp().insertResource(Settings, value)));
      expect(fc.stringify(app.resource(Settings))).toBe(fc.stringify(value));
    });
    fc.assert(property, { seed: 4, numRuns: 200 });
  });

  const cycle = [];
  cycle.push(cycle, cycle);

  it.each([
    [new Map(), 'an instance of Map'],
    [{ at: new Date() }, 'an instance of Date'],
    [{ run() {} }, 'a function'],
    [{ cycle }, 'a cycle'],
  ])('refuses a resource that is not plain data (%#)', (value, found) => {
    expect(thrown(() => write(emptyApp().insertResource(Settings, value)))).toMatchObject({
      code: 'ORRERY_SNAPSHOT_NOT_DATA',
      message: expect.stringContaining(found),
    });
  });

  it('saves only what the app has registered, and leaves other resources as they are', () => {
    const Unlisted = key('Unlisted');
    const source = emptyApp().insertResource(Unlisted, 1);
    const entity = source.resource(World).spawn(Frozen, component('Cache'));
    const target = emptyApp().insertResource(Unlisted, 2).insertResource(Settings, 3);
    load(target, write(source));
    expect(target.resource(World).componentsOf(entity)).toEqual([Frozen]);
    expect([target.resource(Unlisted), target.resource(Settings)]).toEqual([2, 3]);
  });

  it('refuses a resource that has no place, or that its key does not take', () => {
    const Score = key('Score');
    const data = write(emptyApp().registerType(Score).insertResource(Score, 'many'));
    const target = emptyApp();
    const kept = target.resource(World).spawn();
    expect(thrown(() => load(target, data)).code).toBe('ORRERY_SNAPSHOT_WOULD_DROP');
    target.registerType(key('Score', undefined, { is: Number.isInteger }));
    expect(thrown(() => load(target, data)).code).toBe('ORRERY_SNAPSHOT_BAD_RESOURCE');
    target.registerType(Score);
    expect(thrown(() => load(target, data)).code).toBe('ORRERY_SNAPSHOT_AMBIGUOUS');
    expect(target.resource(World).isAlive(kept)).toBe(true);
  });

  it('restores a class through its codec', () => {
    class Purse {
      coins = 0;
    }
    const purses = codec(Purse, {
      encode: ({ coins }) => coins,
      decode: (coins) => Object.assign(new Purse(), { coins }),
    });
    const [source, target] = [emptyApp().registerType(purses), emptyApp().registerType(purses)];
    source.initResource(Purse).resource(Purse).coins = 5;
    load(target, write(source));
    expect(target.resource(Purse)).toStrictEqual(source.resource(Purse));
  });
});
