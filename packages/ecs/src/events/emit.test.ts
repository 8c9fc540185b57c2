import { ChildOf, entityEvent, World } from '@orrery/ecs';
import { expect, it } from 'vitest';
import { codeOf } from '../../test/support.js';

const Hit = entityEvent('Hit', { bubbles: ChildOf });

function family() {
  const world = new World();
  const parent = world.spawn();
  return { world, parent, child: world.spawn(ChildOf.to(parent)), heard: [] };
}

it('goes on to the parent and the world after a listener has despawned the target and thrown', () => {
  const { world, parent, child, heard } = family();
  world.on(Hit, (_, { current }) => heard.push(['world', current]));
  world.on(parent, Hit, (damage, { target }) => heard.push([damage, target]));
  world.on(child, Hit, () => {
    world.despawn(child);
    throw new Error('ouch');
  });
  expect(() => world.emit(child, Hit, 3)).toThrow('ouch');
  expect(heard).toEqual([
    [3, child],
    ['world', child],
  ]);
  expect(world.emit(child, Hit, 3)).toBe(false);
});

it('stays with its target unless it bubbles', () => {
  const { world, parent, child, heard } = family();
  const Poke = entityEvent('Poke');
  for (const entity of [parent, child]) world.on(entity, Poke, () => heard.push(entity));
  world.emit(child, Poke);
  expect(heard).toEqual([child]);
});

it('ends the listeners of an entity with it, however it goes', () => {
  for (const end of [(world, entity) => world.despawn(entity), (world) => world.clear()]) {
    const world = new World();
    const entity = world.spawn();
    const observation = world.on(entity, Hit, () => {});
    end(world, entity);
    expect(observation.unsubscribe()).toBe(false);
    expect(codeOf(() => world.on(entity, Hit, () => {}))).toBe('DEAD_ENTITY');
  }
});

it('stops listeners that emit without end', () => {
  const { world, child } = family();
  world.on(child, Hit, () => world.emit(child, Hit));
  expect(codeOf(() => world.emit(child, Hit))).toBe('OBSERVER_DEPTH');
});
