import { ref } from '@orrery/containers';
import { ChildOf, component, maybe, mut, query, World } from '@orrery/ecs';
import { describe, expect, it } from 'vitest';
import { Burning, codeOf, Frozen, Health, Position, strictAllocator, Velocity } from '../../test/support.js';

const positions = query({ pos: mut(Position) });

describe('a chunk loop', () => {
  it('hands out aligned columns exactly as long as each table', () => {
    const world = new World();
    const Name = component('Name', { text: 'string' });
    const named = world.spawnMany(3, Position({ x: 2 }), Name({ text: 'a' }));
    world.spawn(Position);
    const [first, second] = world.query(query({ pos: Position, name: maybe(Name) })).chunks();
    expect(first).toEqual({
      length: 3,
      entities: Float64Array.from(named),
      pos: { x: Float32Array.of(2, 2, 2), y: new Float32Array(3) },
      name: { text: ['a', 'a', 'a'] },
    });
    expect([second.length, second.name, first.pos.y.byteOffset % 16]).toEqual([1, undefined, 0]);
  });

  it('keeps its columns valid while its body despawns, moves and spawns', () => {
    const world = new World();
    const allocator = strictAllocator();
    world.useAllocator(allocator);
    const all = Array.from({ length: 6 }, (_, x) => world.spawn(Position({ x })));
    for (const { pos, entities, length } of world.query(positions).chunks()) {
      for (let i = 0; i < length; i++) {
        world.spawnMany(100, Position);
        if (pos.x[i] % 3 === 0) world.despawn(entities[i]);
        else if (pos.x[i] % 3 === 1) world.add(entities[i], Frozen);
        pos.x[i] += 10;
      }
    }
    expect(all.map((entity) => world.get(entity, Position)?.x)).toEqual([
      undefined,
      11,
      12,
      undefined,
      14,
      15,
    ]);
    world.clear();
    world.compact();
    expect(allocator.live.size).toBe(0);
  });

  it('carries its writes back when it is left early', () => {
    const world = new World();
    const [gone, kept] = world.spawnMany(2, Position);
    for (const { pos } of world.query(positions).chunks()) {
      world.despawn(gone);
      pos.x[1] = 7;
      break;
    }
    expect(world.query(positions).columns()[0].pos.x).toEqual(Float32Array.of(7));
    expect(world.get(kept, Position).x).toBe(7);
  });

  it('refuses what selects entity by entity', () => {
    const world = new World();
    const refused = [
      world.query(query({ fire: Burning })),
      world.query(query({ pos: Position }, { without: [Burning] })),
      world.query(query({ pos: Position }, { changed: [Position] })),
      world.query(positions).related(world.spawn(), ChildOf),
    ];
    for (const live of refused) {
      expect([codeOf(() => live.chunks()), codeOf(() => live.columns())]).toEqual([
        'NO_COLUMNS',
        'NO_COLUMNS',
      ]);
    }
    expect(() => refused[1].chunks()).toThrow('"Burning"');
  });
});

describe('columns', () => {
  it('stay the same array until one of their tables changes', () => {
    const world = new World();
    const live = world.query(positions);
    const entity = world.spawn(Position);
    const before = live.columns();
    world.spawn(Health);
    expect(live.columns()).toBe(before);
    for (const change of [
      () => world.spawn(Position),
      () => world.add(entity, Velocity),
      () => world.reserve(99, Position),
      () => world.despawn(entity),
    ]) {
      const last = live.columns();
      change();
      expect(live.columns()).not.toBe(last);
    }
    expect(live.columns().map((chunk) => chunk.length)).toEqual([1]);
  });

  it('shows the new values of a component that was removed and added again', () => {
    const world = new World();
    const entity = world.spawn(Position({ x: 5 }), Frozen);
    for (const { pos } of world.query(positions).chunks()) {
      world.remove(entity, Position);
      world.add(entity, Position);
      pos.x[0] += 1;
    }
    expect(world.get(entity, Position).x).toBe(1);
  });

  it('refuses to have a column replaced, as by a write with no index', () => {
    const world = new World();
    world.spawn(Position);
    const [{ pos }] = world.query(positions).chunks();
    expect(() => (pos.x += 1)).toThrow(TypeError);
    expect(pos.x).toEqual(Float32Array.of(0));
  });

  it('lets go of the objects in a chunk that it handed out as a copy', async () => {
    const Mesh = component('Mesh', { object: ref() });
    const world = new World();
    world.spawn(Mesh);
    const [gone, kept] = world.spawnMany(2, Mesh({ object: {} }), Frozen);
    const weak = new WeakRef(world.get(kept, Mesh).object);
    const live = world.query(query({ mesh: Mesh }));
    expect(Array.from(live.chunks(), () => world.despawn(gone))).toEqual([true, false]);
    world.clear();
    await new Promise((resolve) => setTimeout(resolve));
    gc();
    expect([weak.deref(), live.count]).toEqual([undefined, 0]);
  });

  it('sees every write of an engine that asks again whenever it got new columns', () => {
    const world = new World();
    const [entity, other] = world.spawnMany(2, Position);
    const live = world.query(positions);
    for (const { pos } of live.chunks()) {
      world.despawn(other);
      let planned = live.columns();
      for (let run = 0; run < 2; run++) {
        const columns = live.columns();
        columns[0].pos.x[0] += 10;
        if (columns !== planned) planned = live.columns();
        pos.x[0] += 1;
      }
    }
    expect(world.get(entity, Position).x).toBe(22);
  });
});

it('a small chunk loop inside one that has changed its table shares the writes of both', () => {
  const world = new World();
  const all = world.spawnMany(8, Position);
  const frozen = world.query(query({ pos: mut(Position) }, { with: [Frozen] }));
  for (const { pos } of world.query(positions).chunks()) {
    for (const entity of all.slice(0, 2)) world.add(entity, Frozen);
    pos.x.fill(1);
    for (const inner of frozen.chunks()) for (let i = 0; i < inner.length; i++) inner.pos.x[i] += 10;
    for (let i = 0; i < pos.x.length; i++) pos.x[i] *= 2;
  }
  expect(all.map((entity) => world.get(entity, Position).x)).toEqual([22, 22, 2, 2, 2, 2, 2, 2]);
});
