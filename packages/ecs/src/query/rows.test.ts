import { inspect } from 'node:util';
import { ChildOf, maybe, mut, query, World } from '@orrery/ecs';
import { describe, expect, it } from 'vitest';
import { Burning, codeOf, Frozen, Health, Position, Velocity } from '../../test/support.js';

function setUp(count = 4) {
  const world = new World();
  const entities = Array.from({ length: count }, (_, x) => world.spawn(Position({ x })));
  return { world, entities, live: world.query(query({ pos: mut(Position) })) };
}

describe('a row loop', () => {
  it('refuses to have a term replaced, which would spoil every later loop', () => {
    const { live } = setUp(1);
    for (const row of live) expect(() => (row.pos = { x: 9 })).toThrow(TypeError);
    for (const { pos } of live) pos.x = 3;
    expect(inspect(live.single())).toBe('{ entity: 1, pos: { x: 3, y: 0 } }');
  });

  it('skips an entity despawned before its turn, and one spawned during the loop', () => {
    const { world, entities, live } = setUp();
    const seen = [];
    for (const { entity } of live) {
      seen.push(entity);
      world.despawn(entities[1]);
      world.spawn(Position);
    }
    expect(seen).toEqual([entities[0], entities[2], entities[3]]);
  });

  it('loses no write after its body grew the table and moved the entity', () => {
    const { world, entities, live } = setUp();
    for (const { pos, entity } of live) {
      world.spawnMany(1000, Position);
      pos.x += 10;
      world.add(entity, Frozen);
      pos.x += 10;
    }
    expect(entities.map((entity) => world.get(entity, Position).x)).toEqual([20, 21, 22, 23]);
  });

  it('refuses the fields of a row whose entity or component has gone', () => {
    const { world, live } = setUp(2);
    const codes = Array.from(live, ({ pos, entity }, i) => {
      if (i === 0) world.despawn(entity);
      else world.remove(entity, Position);
      return codeOf(() => pos.x++);
    });
    expect(codes).toEqual(['DEAD_ENTITY', 'MISSING_COMPONENT']);
  });

  it('refuses a row after its loop, however that ended', () => {
    const { live } = setUp();
    const [spread] = [...live];
    const [destructured] = live;
    for (const row of [spread, destructured]) {
      expect([() => row.entity, () => row.pos.x, () => (row.pos.x = 1)].map(codeOf)).toEqual(
        Array(3).fill('STALE_ROW'),
      );
    }
  });

  it('refuses a wrong value, a write without mut, and an unknown field', () => {
    const world = new World();
    const entity = world.spawn(Position, Velocity, Health);
    for (const { pos, vel, health } of world.query(
      query({ pos: mut(Position), vel: Velocity, health: mut(Health) }),
    )) {
      expect([() => (pos.x = '1'), () => (health.points -= 101), () => (vel.x = 1)].map(codeOf)).toEqual([
        'BAD_VALUE',
        'BAD_VALUE',
        'READ_ONLY',
      ]);
      expect(() => (pos.z = 1)).toThrow(TypeError);
    }
    expect([world.get(entity, Health).points, world.get(entity, Velocity).x]).toEqual([100, 0]);
  });

  it('nests over one query', () => {
    const { live } = setUp(3);
    const pairs = [];
    for (const a of live) for (const b of live) if (a.entity < b.entity) pairs.push([a.pos.x, b.pos.x]);
    expect(pairs).toEqual([
      [0, 1],
      [0, 2],
      [1, 2],
    ]);
  });

  it('mixes table, sparse and optional terms, whose values can be spread', () => {
    const world = new World();
    world.spawn(Position({ x: 1 }), Burning({ heat: 5 }));
    world.spawn(Position({ x: 2 }), Velocity({ y: 3 }));
    const live = world.query(query({ pos: Position, fire: maybe(mut(Burning)), vel: maybe(Velocity) }));
    expect(Array.from(live, ({ pos, fire, vel }) => [{ ...pos }, fire?.heat, vel?.y])).toEqual([
      [{ x: 1, y: 0 }, 5, undefined],
      [{ x: 2, y: 0 }, undefined, 3],
    ]);
  });

  it('is closed by a throw, and reported when it is abandoned without end', () => {
    const { live } = setUp();
    for (let i = 0; i < 5000; i++)
      expect(codeOf(() => Array.from(live, () => JSON.parse('{')))).toBeInstanceOf(SyntaxError);
    expect(codeOf(() => Array.from({ length: 5000 }, () => live[Symbol.iterator]()))).toBe('TOO_MANY_LOOPS');
  });
});

describe('a query', () => {
  it('gives rows outside a loop that stay with their entity', () => {
    const { world, entities, live } = setUp();
    const [second, first] = [live.get(entities[1]), live.first()];
    world.add(entities[1], Frozen);
    second.pos.x += 5;
    expect([{ ...second.pos }, first.entity, world.get(entities[1], Position).x]).toEqual([
      { x: 6, y: 0 },
      entities[0],
      6,
    ]);
    expect(live.get(world.spawn(Velocity))).toBeUndefined();
  });

  it('gives its single match, and refuses none or several', () => {
    const { world, entities, live } = setUp(2);
    expect(codeOf(() => live.single())).toBe('NOT_SINGLE');
    world.despawn(entities[0]);
    expect(live.single().pos.x).toBe(1);
    world.clear();
    expect([codeOf(() => live.single()), live.first()]).toEqual(['NOT_SINGLE', undefined]);
  });

  it('gives copies that later writes do not reach', () => {
    const { live, entities } = setUp(1);
    const copies = live.toArray();
    for (const { pos } of live) pos.x = 9;
    expect(copies).toEqual([{ entity: entities[0], pos: { x: 0, y: 0 } }]);
  });

  it.each([
    [() => query({ entity: Position })],
    [() => query({ length: Position })],
    [() => query({ a: Position, b: mut(Position) })],
    [() => query({}, { not: [Frozen] })],
    [() => query({ a: Position }, { without: [Position] })],
    [() => mut(ChildOf)],
  ])('cannot be defined as %s', (define) => {
    expect(codeOf(define)).toBe('BAD_DEFINITION');
  });

  it.each([
    [() => query([Position])],
    [() => query({ a: Position() })],
    [() => query({}, { with: Frozen })],
    [() => query({}, { with: [Position({ x: 1 })] })],
    [() => new World().query({ pos: Position })],
    [() => new World().query()],
  ])('refuses the argument in %s', (misuse) => {
    expect(codeOf(misuse)).toBe('BAD_ARGUMENT');
  });
});

it('ends like any iterator, with no value', () => {
  const world = new World();
  const entity = world.spawn(Position);
  const rows = world.query(query({ pos: Position }))[Symbol.iterator]();
  expect(rows.next().value.entity).toBe(entity);
  for (const { done, value } of [rows.next(), rows.next()]) expect([done, value]).toEqual([true, undefined]);
});

it('refuses the assignment of a whole term of a row from get', () => {
  const world = new World();
  const entity = world.spawn(Position);
  const row = world.query(query({ pos: mut(Position) })).get(entity);
  expect(Reflect.set(row, 'pos', { x: 3, y: 4 })).toBe(false);
});

it('follows its entity though the world changed between opening the loop and its first step', () => {
  const world = new World();
  const entities = [1, 2, 3, 4].map((x) => world.spawn(Position({ x })));
  const rows = world.query(query({ pos: mut(Position) }, { without: [Burning] }))[Symbol.iterator]();
  world.add(entities[3], Frozen);
  const { entity, pos } = rows.next().value;
  world.add(entity, Frozen);
  pos.x += 10;
  rows.return();
  expect(entities.map((each) => world.get(each, Position).x)).toEqual([11, 2, 3, 4]);
});
