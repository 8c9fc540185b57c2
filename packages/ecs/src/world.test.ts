import { ref } from '@orrery/containers';
import {
  bundle,
  Commands,
  component,
  exportEntities,
  importEntities,
  MAX_ENTITIES,
  mut,
  NO_ENTITY,
  query,
  RemovalReader,
  relation,
  World,
  worldStats,
} from '@orrery/ecs';
import { describe, expect, it } from 'vitest';
import { Burning, codeOf, Frozen, Health, Position, strictAllocator, Velocity } from '../test/support.js';

describe('entities', () => {
  it('never come back to life, however often their slot is reused', () => {
    const world = new World();
    const first = world.spawn(Position);
    let last = first;
    for (let i = 0; i < 100_000; i++) {
      world.despawn(last);
      const next = world.spawn(Position);
      if (next <= last || world.isAlive(last) || world.isAlive(first)) throw new Error(`revived at ${i}`);
      last = next;
    }
    expect(last & MAX_ENTITIES).toBe(first);
  });

  it('retire a slot whose generations are spent', () => {
    const world = new World();
    const oldest = 2 ** 53 - 2 ** 25 + 1;
    importEntities(world, [{ entities: [oldest], components: [] }]);
    expect(world.despawn(oldest)).toBe(true);
    expect([world.spawn(), world.size, world.isAlive(oldest), world.isAlive(1)]).toEqual([
      2,
      1,
      false,
      false,
    ]);
  });

  it('may be dead for get, has, remove and despawn, but not for set and add', () => {
    const world = new World();
    const dead = world.spawn(Position);
    world.despawn(dead);
    world.spawn(Position);
    for (const id of [dead, NO_ENTITY, 999, -1, 1.5, Number.NaN, undefined]) {
      expect([
        world.get(id, Position),
        world.has(id, Position),
        world.remove(id, Position),
        world.despawn(id),
      ]).toEqual([undefined, false, false, false]);
      expect(codeOf(() => world.set(id, Position, {}))).toBe('DEAD_ENTITY');
      expect(codeOf(() => world.add(id, Frozen))).toBe('DEAD_ENTITY');
    }
    expect(world.size).toBe(1);
  });

  it('grow past 16 million, and are refused quickly past the limit', () => {
    const world = new World();
    for (let i = 0; i < 17; i++) world.spawnMany(1_000_000, Frozen);
    expect(world.get(world.spawn(Position({ x: 1 })), Position).x).toBe(1);
    expect(codeOf(() => world.spawnMany(MAX_ENTITIES, Frozen))).toBe('TOO_MANY_ENTITIES');
    expect(codeOf(() => world.reserve(2 ** 40, Frozen))).toBe('TOO_MANY_ENTITIES');
    expect(world.size).toBe(17_000_001);
  });
});

describe('a world', () => {
  it('replaces values on add, but leaves them for a bare component', () => {
    const world = new World();
    const entity = world.spawn(Position({ x: 1, y: 2 }));
    world.add(entity, Position);
    expect(world.get(entity, Position)).toEqual({ x: 1, y: 2 });
    world.add(entity, Position({ x: 3 }));
    expect(world.get(entity, Position)).toEqual({ x: 3, y: 0 });
    expect(codeOf(() => world.set(entity, Velocity, { x: 1 }))).toBe('MISSING_COMPONENT');
  });

  it('holds an entity with 1,000 component types', () => {
    const types = Array.from({ length: 1000 }, (_, i) => component(`C${i}`, { v: 'i32' }));
    const world = new World();
    const entity = world.spawn(...types.map((type, v) => type({ v })));
    world.remove(entity, types[500]);
    expect(types.map((type) => world.get(entity, type)?.v)).toEqual(
      types.map((_, v) => (v === 500 ? undefined : v)),
    );
  });

  it.each([
    ['despawn', (world, entity) => world.despawn(entity)],
    ['clear', (world) => world.clear()],
    ['remove', (world, entity, type) => world.remove(entity, type)],
    ['removeAll', (world, _, type) => world.query(query({ type })).removeAll(type)],
  ])('lets go of objects on %s', async (_, drop) => {
    for (const storage of ['table', 'sparse']) {
      const Mesh = component('Mesh', { object: ref() }, { storage });
      const world = new World();
      const entity = world.spawn(Mesh({ object: {} }));
      const live = world.query(query({ mesh: Mesh }));
      const [weak] = Array.from(live, ({ mesh }) => new WeakRef(mesh.object));
      if (storage === 'table') expect([...live.chunks()]).toHaveLength(1);
      world.add(entity, Position);
      drop(world, entity, Mesh);
      await new Promise((resolve) => setTimeout(resolve));
      gc();
      expect([weak.deref(), live.count]).toEqual([undefined, 0]);
    }
  });

  it.each([
    ['a bundle', (world, value) => world.spawn(bundle(value))],
    ['a bundle in a list', (world, value) => world.spawn(Position, bundle(value))],
    ['spawnMany', (world, value) => world.spawnMany(2, value)],
    ['addAll', (world, value) => world.query(query({})).addAll(value)],
  ])('lets go of an object that came through %s', async (_, give) => {
    const Mesh = component('Mesh', { object: ref() });
    const world = new World();
    world.spawn();
    give(world, Mesh({ object: {} }));
    const live = world.query(query({ mesh: Mesh }));
    const weak = new WeakRef(live.first().mesh.object);
    world.clear();
    await new Promise((resolve) => setTimeout(resolve));
    gc();
    expect([weak.deref(), live.count]).toEqual([undefined, 0]);
  });

  it.each([
    [() => component('A', { x: 'f32' }, { default: { x: 1 } }), 'BAD_DEFINITION'],
    [() => component('A', ['f32']), 'BAD_ARGUMENT'],
    [() => relation('R', { onDespawn: 'despawn' }), 'BAD_DEFINITION'],
    [() => relation('R', 'despawn'), 'BAD_ARGUMENT'],
    [() => query({}, null), 'BAD_ARGUMENT'],
    [() => worldStats({}), 'BAD_ARGUMENT'],
    [() => new RemovalReader(Position), 'BAD_ARGUMENT'],
    [() => Commands.of(new World()), 'BAD_ARGUMENT'],
    [() => exportEntities(new World(), Position), 'BAD_ARGUMENT'],
    [() => importEntities(new World()), 'BAD_IMPORT'],
    [() => importEntities(new World(), [{ entities: [1] }]), 'BAD_IMPORT'],
  ])('refuses misuse from plain JavaScript with a coded error (%#)', (call, code) => {
    expect(codeOf(call)).toBe(code);
  });

  it('keeps its size under endless spawning and despawning', () => {
    const world = new World();
    const cycle = () => {
      for (const entity of world.spawnMany(100, Position, Burning)) world.despawn(entity);
      return worldStats(world).bytes;
    };
    const first = cycle();
    for (let i = 0; i < 300; i++) expect(cycle()).toBe(first);
  });

  it('shares definitions with 10,000 other worlds, and nothing else', () => {
    const movers = query({ pos: mut(Position) });
    const worlds = Array.from({ length: 10_000 }, () => new World());
    for (const [x, world] of worlds.entries()) world.spawn(Position({ x }));
    for (const world of worlds) for (const { pos } of world.query(movers)) pos.x += 1;
    expect(worlds.every((world, x) => world.get(1, Position).x === x + 1)).toBe(true);
  });

  it('reserves room, and gives it back', () => {
    const world = new World();
    const Mover = bundle(Position, Velocity);
    const movers = world.query(query({ pos: Position }));
    const tableOf = () => worldStats(world).tables.find((table) => table.components.includes(Velocity));
    world.reserve(1000, Mover);
    const { capacity } = tableOf();
    world.spawnMany(1000, Mover);
    expect(tableOf()).toEqual({
      components: [Position, Velocity],
      storage: 'table',
      length: 1000,
      capacity,
      bytes: capacity * 24,
    });
    world.spawn(Health);
    movers.despawnAll();
    expect([world.compact(), tableOf()]).toEqual([1, undefined]);
    world.spawn(Mover);
    expect([movers.count, worldStats(world).entities]).toEqual([1, 2]);
  });

  it('is unchanged when its allocator runs out', () => {
    const world = new World();
    const allocator = strictAllocator();
    const entities = world.spawnMany(16, Position({ x: 1 }));
    const before = world.allocator;
    expect(() => world.useAllocator(strictAllocator(20))).toThrow(RangeError);
    expect(world.allocator).toBe(before);
    world.useAllocator(allocator);
    allocator.limit = 50;
    expect(() => world.spawn(Position)).toThrow(RangeError);
    expect(() => world.spawnMany(5, Position)).toThrow(RangeError);
    expect(() => world.add(entities[0], Velocity)).toThrow(RangeError);
    expect(world.query(query({ pos: Position }, { without: [Velocity] })).toArray()).toEqual(
      entities.map((entity) => ({ entity, pos: { x: 1, y: 0 } })),
    );
    world.useAllocator(before);
    expect([world.size, allocator.live.size]).toEqual([16, 0]);
  });
});
