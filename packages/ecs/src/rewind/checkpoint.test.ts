import assert from 'node:assert/strict';
import { Checkpoint, ChildOf, Commands, component, exportWorld, mut, query, World } from '@orrery/ecs';
import { describe, expect, it } from 'vitest';
import { common, Knows } from '../../test/model.js';
import { codeOf, Frozen, Health, Position, sameSet, strictAllocator } from '../../test/support.js';
import { Trial } from '../../test/trial.js';

const FEATURES = { sparse: true, links: true, observers: true, disabled: true };
const SUBSCRIBING = ['observe', 'observeQuery', 'watch', 'emit'];
const WATCHED = [...common, ChildOf, Knows];
const RUNS = Number(process.env.MODEL_RUNS ?? 6);

function played(seed) {
  const trial = new Trial(seed, FEATURES);
  trial.run(60, SUBSCRIBING);
  trial.model.watchers = [];
  return trial;
}

/** Makes other random changes to the world of `played(seed)`. */
function stray(seed, world) {
  const twin = played(seed);
  twin.world = world;
  twin.below(2);
  twin.run(40, SUBSCRIBING);
}

function holdings(world, type) {
  const holders = world.query(query({}, { with: [type], includeDisabled: true })).entities();
  const valuesOf = (entity) =>
    type === Knows
      ? world.targets(entity, Knows).map((to) => world.get(entity, Knows.to(to)))
      : world.get(entity, type);
  return new Map(holders.map((entity) => [entity, valuesOf(entity)]));
}

describe('against random changes', () => {
  it('a restored world goes on exactly as one that never strayed', () => {
    for (let seed = 0; seed < RUNS; seed++) {
      const [straight, rewound] = [played(seed), played(seed)];
      const own = new Checkpoint(rewound.world);
      for (let round = 0; round < 2; round++) {
        stray(seed, rewound.world);
        own.restore();
      }
      for (let step = 0; step < 40; step++) {
        if (step % 8 === 0)
          assert.deepEqual(exportWorld(rewound.world), exportWorld(straight.world), `seed ${seed}`);
        for (const trial of [straight, rewound]) trial.run(1, [...SUBSCRIBING, 'look']);
        own.retake();
        rewound.world.clear();
        own.restore();
      }
      for (const trial of [straight, rewound]) trial.compare();
    }
  }, 600_000);

  it('observers and change filters hear of just what a restore changes', () => {
    for (let seed = 100; seed < 100 + RUNS; seed++) {
      const { world, queries } = played(seed);
      const checkpoint = new Checkpoint(world);
      stray(seed, world);
      const watches = WATCHED.map((type) => {
        const heard = { added: [], removed: [] };
        world.onAdd(type, (entity) => heard.added.push(entity));
        world.onRemove(type, (entity) => heard.removed.push(world.has(entity, type) && entity));
        const changed = world.query(query({}, { changed: [type], includeDisabled: true }));
        changed.entities();
        return { type, heard, changed, before: holdings(world, type) };
      });
      const observable = queries.filter(({ required }) => required.length > 0);
      const shadows = observable.map((definition) => {
        const shadow = new Set(world.query(definition).entities());
        world.onEnter(definition, (entity) => shadow.add(entity));
        world.onExit(definition, (entity) => shadow.delete(entity));
        return shadow;
      });
      checkpoint.restore();

      for (const [i, shadow] of shadows.entries()) sameSet(shadow, world.query(observable[i]).entities());
      for (const { type, heard, changed, before } of watches) {
        const now = holdings(world, type);
        const differs = (entity) =>
          codeOf(() => assert.deepEqual(now.get(entity), before.get(entity))) !== 'no error';
        sameSet(changed.entities(), [...now.keys()].filter(differs));
        if (type === Knows) continue;
        sameSet(
          heard.added,
          [...now.keys()].filter((entity) => !before.has(entity)),
        );
        sameSet(
          heard.removed,
          [...before.keys()].filter((entity) => !now.has(entity)),
        );
      }
    }
  }, 600_000);
});

it('undoes what observers change during a restore, and tells them of that too', () => {
  const world = new World();
  const Turret = component('Turret');
  const log = [];
  world.onAdd(Health, (ship) => world.spawn(Turret, ChildOf.to(ship)));
  world.onRemove(Position, () => world.spawn(Frozen));
  const ship = world.spawn(Health);
  const checkpoint = new Checkpoint(world);
  const before = exportWorld(world);
  world.despawn(ship);
  world.spawn(Position);
  for (const type of [Turret, Frozen]) {
    world.onAdd(type, () => log.push(`+${type.name}`));
    world.onRemove(type, () => log.push(`-${type.name}`));
  }
  checkpoint.restore();
  expect(exportWorld(world)).toEqual(before);
  expect(log.sort()).toEqual(['+Frozen', '+Turret', '+Turret', '-Frozen', '-Turret']);
});

it('lets observers tell a restore from a spawn, and throws their failures once it is done', () => {
  const world = new World();
  const entity = world.spawn(Health);
  const checkpoint = new Checkpoint(world);
  world.despawn(entity);
  world.onAdd(Health, () => {
    throw new Error(`Loading: ${world.isLoading}`);
  });
  expect(() => checkpoint.restore()).toThrow('Loading: true');
  expect(world.isAlive(entity)).toBe(true);
});

it('restores all the same when observers never let it be', () => {
  const world = new World();
  const entity = world.spawn(Health);
  const checkpoint = new Checkpoint(world);
  world.despawn(entity);
  world.onAdd(Health, (each) => world.despawn(each));
  expect(codeOf(() => checkpoint.restore())).toBe('ENDLESS_REWIND');
  expect(world.isAlive(entity)).toBe(true);
});

it('refuses to record or rewind from inside an observer', () => {
  const world = new World();
  const checkpoint = new Checkpoint(world);
  const codes = [];
  world.onAdd(Health, () =>
    codes.push(
      codeOf(() => checkpoint.restore()),
      codeOf(() => checkpoint.retake()),
    ),
  );
  world.spawn(Health);
  expect([codes, world.size]).toEqual([['BAD_REWIND', 'BAD_REWIND'], 1]);
});

it('ends the loops and drops the commands of the world that it replaces', () => {
  const world = new World();
  const entities = world.spawnMany(3, Position({ x: 1 }));
  const live = world.query(query({ pos: mut(Position) }));
  const checkpoint = new Checkpoint(world);
  const commands = new Commands(world);
  let steps = 0;
  for (const chunk of live.chunks()) {
    for (const { pos, entity } of live) {
      steps++;
      commands.despawn(entity);
      commands.spawn(Health);
      checkpoint.restore();
      expect(codeOf(() => pos.x)).toBe('DEAD_ENTITY');
    }
    chunk.pos.x.fill(9);
  }
  commands.apply();
  expect([steps, world.size, entities.map((entity) => live.at(entity).pos.x)]).toEqual([1, 3, [1, 1, 1]]);
});

it('changes nothing if there is no memory for the rows', () => {
  const world = new World();
  const allocator = strictAllocator();
  world.useAllocator(allocator);
  world.spawnMany(1000, Position);
  const checkpoint = new Checkpoint(world);
  world.clear();
  world.compact();
  const survivor = world.spawn(Health);
  allocator.limit = 100;
  expect(() => checkpoint.restore()).toThrow('out of memory');
  expect([world.size, world.isAlive(survivor)]).toEqual([1, true]);
});

it('marks the links that a rewind puts in another order, and no others', () => {
  const world = new World();
  const menu = world.spawn();
  const [first, second, third, fourth] = world.spawnMany(4, ChildOf.to(menu));
  const checkpoint = new Checkpoint(world);
  const moved = world.query(query({}, { changed: [ChildOf] }));
  world.despawn(first);
  world.reorder(menu, ChildOf, [third]);
  moved.entities();
  checkpoint.restore();
  expect(world.related(menu, ChildOf)).toEqual([first, second, third, fourth]);
  expect(moved.entities()).toEqual([first, second, third]);
});
