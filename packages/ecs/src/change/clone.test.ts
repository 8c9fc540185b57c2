import { ref } from '@orrery/containers';
import { ChildOf, Commands, component, World } from '@orrery/ecs';
import { expect, it } from 'vitest';
import { Position } from '../../test/support.js';

it('copies an object whose type can clone it, and shares any other', () => {
  const Bag = component('Bag', { own: ref('List', { clone: (list) => [...list] }), shared: ref() });
  const world = new World();
  const values = { own: [1], shared: {} };
  const copy = world.get(world.clone(world.spawn(Bag(values))), Bag);
  expect([copy.own, copy.own === values.own, copy.shared === values.shared]).toEqual([[1], false, true]);
});

it('changes nothing if the clone of an object throws', () => {
  const Bad = component('Bad', { value: ref('Bad', { clone: () => JSON.parse('{') }) });
  const world = new World();
  const root = world.spawn();
  world.spawn(ChildOf.to(root), Bad({ value: {} }));
  expect(() => world.clone(root)).toThrow(SyntaxError);
  expect(world.size).toBe(2);
});

it('calls observers once the whole family is in place, and can leave the descendants out', () => {
  const world = new World();
  const root = world.spawn(Position);
  world.spawnMany(2, ChildOf.to(root));
  const seen = [];
  world.onAdd(Position, (entity) => seen.push(world.related(entity, ChildOf).length));
  world.clone(root);
  world.clone(root, { along: [] });
  expect(seen).toEqual([2, 0]);
});

it('never brings to life the deferred copy of an entity that died first', () => {
  const world = new World();
  const commands = new Commands(world);
  const original = world.spawn();
  commands.despawn(original);
  const copy = commands.clone(original);
  commands.apply();
  expect([world.size, world.isAlive(copy), world.spawnMany(2).includes(copy)]).toEqual([0, false, false]);
});
