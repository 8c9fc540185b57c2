import { ChildOf, Commands, component, exportEntities, importEntities, NO_ENTITY, World } from '@orrery/ecs';
import { describe, expect, it } from 'vitest';
import { Burning, codeOf, Health, Position } from '../../test/support.js';

const Aim = component('Aim', { at: 'entity' });
const group = (entities, component, columns) => ({ entities, components: [{ component, columns }] });

describe('importing entities', () => {
  it('remaps references on a merge, and clears those that lead outside', () => {
    const source = new World();
    const [a, b, dead] = source.spawnMany(3, Aim, Position);
    source.add(a, Aim({ at: b }), ChildOf({ target: b }), Burning({ heat: 2 }));
    source.set(b, Aim, { at: dead });
    source.despawn(dead);
    const world = new World();
    world.spawnMany(5, Position);
    const map = importEntities(world, exportEntities(source, [Aim, ChildOf, Burning]), { merge: true });
    expect([world.size, world.related(map(b), ChildOf), map(dead)]).toEqual([7, [map(a)], NO_ENTITY]);
    expect([world.get(map(a), Aim).at, world.get(map(b), Aim).at, world.get(map(a), Burning).heat]).toEqual([
      map(b),
      NO_ENTITY,
      2,
    ]);
    expect(world.has(map(a), Position)).toBe(false);
  });

  it('keeps the order of siblings, and calls onPlaced before the observers', () => {
    const world = new World();
    const [parent, a, b, c] = [world.spawn(), world.spawn(), world.spawn(Position), world.spawn()];
    for (const child of [c, b, a]) world.add(child, ChildOf({ target: parent }));
    const log = [];
    world.onAdd(Position, () => log.push('observer'));
    importEntities(world, exportEntities(world), {
      onPlaced: () => log.push(world.related(parent, ChildOf)),
    });
    expect(log).toEqual([[c, b, a], 'observer']);
  });

  it('never issues again an id from between the export and the import', () => {
    const world = new World();
    const saved = world.spawn();
    const groups = exportEntities(world);
    world.despawn(saved);
    const later = world.spawnMany(2);
    importEntities(world, groups);
    expect(world.despawn(saved)).toBe(true);
    world.spawnMany(4);
    expect(later.map((entity) => world.isAlive(entity))).toEqual([false, false]);
  });

  it.each([
    ['BAD_IMPORT', [group([1, 1], Position, {})]],
    ['BAD_IMPORT', [group([0], Position, {})]],
    ['BAD_IMPORT', [group([1.5], Position, {})]],
    ['BAD_IMPORT', [group([1], Position, { x: [1, 2] })]],
    ['UNKNOWN_FIELD', [group([1], Position, { z: [1] })]],
    ['BAD_VALUE', [group([1], Health, { points: Int32Array.of(256) })]],
    ['BAD_TARGET', [group([1], ChildOf, { target: [2] })]],
    ['RELATION_CYCLE', [group([1, 2, 3], ChildOf, { target: [2, 3, 2] })]],
  ])('refuses with %s and leaves the world as it was', (code, groups) => {
    const world = new World();
    const entity = world.spawn(Position({ x: 1 }));
    expect(codeOf(() => importEntities(world, groups))).toBe(code);
    expect([world.size, world.get(entity, Position).x]).toEqual([1, 1]);
  });

  it('drops the commands that were meant for the contents it replaces, and runs the custom ones', () => {
    const world = new World();
    const commands = new Commands(world);
    const old = world.spawn(Health);
    const [clashing, other] = commands.spawnMany(2, Health);
    commands.despawn(old);
    commands.queue(() => commands.add(old, Burning));
    importEntities(world, [group([old, clashing], Position, {})]);
    commands.apply();
    expect([world.componentsOf(old), world.componentsOf(clashing)]).toEqual([
      [Position, Burning],
      [Position],
    ]);
    expect([world.size, world.spawnMany(3).includes(other), world.isAlive(other)]).toEqual([2, false, false]);
  });

  it('keeps the commands on a merge', () => {
    const world = new World();
    const commands = new Commands(world);
    const promised = commands.spawn(Health);
    importEntities(world, [group([promised], Position, {})], { merge: true });
    commands.apply();
    expect([world.componentsOf(promised), world.size]).toEqual([[Health], 2]);
  });

  it('drops what observers queue about the entities that go', () => {
    const world = new World();
    const commands = new Commands(world);
    const saved = world.spawnMany(3, Position);
    world.onRemove(Position, (entity) => {
      commands.spawn(Health);
      commands.despawn(entity);
    });
    importEntities(world, exportEntities(world));
    commands.apply();
    expect([world.size, saved.every((entity) => world.has(entity, Position))]).toEqual([3, true]);
  });

  it('finishes, and then complains, when observers refill the world for ever', () => {
    const world = new World();
    const saved = world.spawn(Position({ x: 4 }));
    world.onRemove(Position, () => world.spawn(Position));
    expect(codeOf(() => importEntities(world, exportEntities(world)))).toBe('ENDLESS_SPAWNS');
    expect([world.size, world.get(saved, Position).x]).toEqual([1, 4]);
  });
});
