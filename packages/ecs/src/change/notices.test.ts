import { Commands, exportEntities, importEntities, query, World } from '@orrery/ecs';
import { describe, expect, it } from 'vitest';
import { codeOf, Frozen, Health, Position, Velocity } from '../../test/support.js';

function watched() {
  const world = new World();
  const log = [];
  for (const kind of ['onAdd', 'onSet', 'onRemove']) {
    world[kind](Position, (entity) => log.push(`${kind} ${world.get(entity, Position).x}`));
  }
  return { world, log };
}

describe('observers', () => {
  it('see new values in place, and old ones before they go', () => {
    const { world, log } = watched();
    const entity = world.spawn(Position({ x: 1 }));
    world.set(entity, Position, { x: 2 });
    world.add(entity, Position({ x: 3 }));
    world.add(entity, Position, Velocity);
    world.despawn(entity);
    expect(log).toEqual(['onAdd 1', 'onSet 2', 'onSet 3', 'onRemove 3']);
  });

  it('fire for bulk verbs, commands, imports and clear', () => {
    const { world, log } = watched();
    const frozen = world.query(query({}, { with: [Frozen] }));
    world.spawnMany(1, Frozen, Position({ x: 1 }));
    frozen.removeAll(Position);
    frozen.addAll(Position({ x: 2 }));
    frozen.despawnAll();
    const commands = new Commands(world);
    commands.spawn(Position({ x: 3 }));
    commands.apply();
    importEntities(world, exportEntities(world));
    world.clear();
    expect(log).toEqual([1, 2, 3, 3].flatMap((x) => [`onAdd ${x}`, `onRemove ${x}`]));
  });

  it('hear of an addition before its removal, even when another observer removes it first', () => {
    const { world, log } = watched();
    world.onAdd(Health, (entity) => world.despawn(entity));
    expect(world.isAlive(world.spawn(Health, Position))).toBe(false);
    expect(log).toEqual(['onAdd 0', 'onRemove 0']);
  });

  it('may despawn the entity whose removal they hear of, and hear of it once', () => {
    const { world, log } = watched();
    world.onRemove(Position, (entity) => world.despawn(entity));
    world.remove(world.spawn(Position), Position);
    world.despawn(world.spawn(Position));
    expect([log.length, world.size]).toEqual([4, 0]);
  });

  it('that throw stop neither the change nor the other observers', () => {
    const world = new World();
    const [first, second] = [new Error('first'), new Error('second')];
    const fail = (error) => () => {
      throw error;
    };
    world.onAdd(Position, fail(first));
    expect(() => world.spawn(Position)).toThrow(first);
    world.onAdd(Position, fail(second));
    expect(() => world.spawn(Position)).toThrow(expect.objectContaining({ cause: first, related: [second] }));
    world.onRemove(Position, fail(first));
    expect(world.size).toBe(2);
    expect(codeOf(() => world.clear())).toBe('SEVERAL_FAILURES');
    expect(world.size).toBe(0);
  });

  it('that trigger each other without end are stopped', () => {
    const world = new World();
    world.onSet(Position, (entity) => world.set(entity, Position, { x: 1 }));
    expect(codeOf(() => world.set(world.spawn(Position), Position, {}))).toBe('OBSERVER_DEPTH');
  });

  it('end when unsubscribed, also in the middle of a change', () => {
    const world = new World();
    const calls = [];
    world.onAdd(Position, () => calls.push(later.unsubscribe()));
    const later = world.onAdd(Position, () => calls.push('later'));
    world.spawnMany(2, Position);
    expect(calls).toEqual([true, false]);
  });

  it('that each start the others again are stopped too, and work afterwards', () => {
    const { world, log } = watched();
    const entity = world.spawn(Position);
    let calls = 0;
    let limit = 5000;
    const again = () => ++calls < limit && world.set(entity, Position, {});
    world.onSet(Position, again);
    world.onSet(Position, again);
    expect(codeOf(() => world.set(entity, Position, {}))).toBe('SEVERAL_FAILURES');
    expect(calls).toBeLessThan(limit);
    [calls, limit, log.length] = [0, 100, 0];
    world.set(entity, Position, {});
    expect(log).toHaveLength(100);
  });

  it('hear of a component that one of them put in place of the one that is going', () => {
    const { world, log } = watched();
    const once = world.onRemove(Position, (entity) => {
      once.unsubscribe();
      world.remove(entity, Position);
      world.add(entity, Position({ x: 2 }));
    });
    world.despawn(world.spawn(Position({ x: 1 })));
    expect(log).toEqual(['onAdd 1', 'onRemove 1', 'onAdd 2', 'onRemove 2']);
  });
});
