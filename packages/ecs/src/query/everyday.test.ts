import { setTimeout as sleep } from 'node:timers/promises';
import { App, Stage, system } from '@orrery/app';
import { component, Disabled, ecsPlugin, mut, query, World, worldStats } from '@orrery/ecs';
import { describe, expect, it } from 'vitest';
import { codeOf, Frozen, Position } from '../../test/support.js';

const positions = query({ pos: mut(Position) });
const fresh = query({}, { added: [Position] });

describe('at', () => {
  it('stays with its entity while the world changes, until the next call', () => {
    const world = new World();
    const [a, b] = [1, 2].map((x) => world.spawn(Position({ x })));
    const { pos } = world.query(positions).at(b);
    world.despawn(a);
    world.add(b, Frozen);
    pos.y = pos.x;
    expect([{ ...pos }, world.get(b, Position)]).toEqual([
      { x: 2, y: 2 },
      { x: 2, y: 2 },
    ]);
    world.despawn(b);
    expect([codeOf(() => pos.x), world.query(positions).at(b)]).toEqual(['DEAD_ENTITY', undefined]);
  });

  it('checks its writes', () => {
    const world = new World();
    const entity = world.spawn(Position);
    const write = (definition, value) =>
      codeOf(() => Reflect.set(world.query(definition).at(entity).pos, 'x', value));
    expect([write(positions, '1'), write(query({ pos: Position }), 1)]).toEqual(['BAD_VALUE', 'READ_ONLY']);
  });
});

it.each([
  ['a world', () => new World({ checks: true })],
  ['an app', () => new App().addPlugins(ecsPlugin({ checks: true })).resource(World)],
])('with checks, a row of %s throws once it is kept past its step', (_, make) => {
  const world = make();
  const [a, b] = world.spawnMany(2, Position);
  const live = world.query(positions);
  const nearest = () => {
    let best = null;
    for (const { pos } of live) if (!best || pos.x < best.x) best = pos;
  };
  const [first] = [live.at(a), live.at(b)];
  expect([nearest, () => first.entity].map(codeOf)).toEqual(['KEPT_ROW', 'KEPT_ROW']);
});

it('keeps a disabled entity out of columns, and lets a copied filter keep its meaning', () => {
  const world = new World();
  world.spawn(Position, Disabled);
  const asking = query({ pos: Position, Disabled });
  const lengths = (definition) =>
    world
      .query(definition)
      .columns()
      .map(({ length }) => length);
  expect([positions, asking, query({}, asking.filter)].map(lengths)).toEqual([[], [1], [1]]);
  const both = system('both', { on: positions, off: query(positions.terms, { with: [Disabled] }) }, () => {});
  expect(codeOf(() => new App().addSystems(Stage.Update, both))).toBe('no error');
});

describe('a system that throws', () => {
  function appWith(run) {
    const app = new App().addPlugins(ecsPlugin()).addSystems(Stage.Update, system('run', { fresh }, run));
    return { app, ids: app.resource(World).spawnMany(4, Position) };
  }

  it('gets the changes that its loop had not reached, each once', () => {
    const seen = [];
    const { app, ids } = appWith(({ fresh }) => {
      for (const { entity } of fresh) if (seen.push(entity) % 2) throw new Error('not ready');
    });
    for (let frame = 0; frame < 4; frame++) codeOf(() => app.update());
    expect(seen).toEqual(ids);
  });

  it('gets them all again if it took them at once', () => {
    const seen = [];
    const { app, ids } = appWith(({ fresh }) => {
      if (seen.push(fresh.entities()) === 1) throw new Error('not ready');
    });
    for (let frame = 0; frame < 3; frame++) codeOf(() => app.update());
    expect(seen).toEqual([ids, ids, []]);
  });
});

it('keeps no stamps once the last system that watched is removed', () => {
  const app = new App().addPlugins(ecsPlugin());
  const world = app.resource(World);
  world.spawnMany(1000, Position);
  const { bytes } = worldStats(world);
  const watch = system('watch', { moved: query({}, { changed: [Position] }) }, ({ moved }) => moved.count);
  app.addSystems(Stage.Update, watch);
  world.query(positions).columns();
  app.update();
  expect(worldStats(world).bytes).toBeGreaterThan(bytes);
  app.removeSystem(watch);
  app.update();
  expect(worldStats(world).bytes).toBe(bytes);
});

it('lets compact free the columns that every kind of reading has used', async () => {
  const world = new World();
  const live = world.query(positions);
  const read = () => {
    const [entity] = world.spawnMany(100, Position);
    for (const { pos } of live) pos.x++;
    for (const { pos } of live.chunks()) pos.x[0]++;
    live.at(entity).pos.x++;
    return new WeakRef(live.columns()[0].pos.x.buffer);
  };
  const buffer = read();
  world.clear();
  world.compact();
  await sleep(0);
  globalThis.gc();
  expect(buffer.deref()).toBeUndefined();
  read();
  expect(live.first().pos.x).toBe(3);
});

it('counts kilobytes for a table, however few its rows', () => {
  const world = new World();
  const { bytes } = worldStats(world);
  world.despawn(world.spawn(component('Tag')));
  expect(worldStats(world).bytes - bytes).toBeGreaterThan(2000);
});

it('takes the fields of a value that inherits other keys', () => {
  const vector = Object.assign(Object.create({ isVector: true, y: 2 }), { x: 1 });
  const world = new World();
  expect(world.get(world.spawn(Position(vector)), Position)).toEqual({ x: 1, y: 2 });
});
