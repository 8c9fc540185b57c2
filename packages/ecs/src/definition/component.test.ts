import { ref } from '@orrery/containers';
import { bundle, ChildOf, component, isComponent, isRelation, NO_ENTITY, World } from '@orrery/ecs';
import { describe, expect, it } from 'vitest';
import { codeOf, Frozen, Health, Position, Velocity } from '../../test/support.js';

const Everything = component('Everything', {
  f32: 'f32',
  f64: 'f64',
  i8: 'i8',
  i16: 'i16',
  i32: 'i32',
  u8: 'u8',
  u16: 'u16',
  u32: 'u32',
  i64: 'i64',
  u64: 'u64',
  bool: 'bool',
  string: 'string',
  entity: 'entity',
  object: ref(),
});

describe('components', () => {
  it('keep the extremes of every element type through moves', () => {
    const world = new World();
    const values = {
      f32: -0,
      f64: Number.MIN_VALUE,
      i8: -128,
      i16: -32768,
      i32: -(2 ** 31),
      u8: 255,
      u16: 65535,
      u32: 2 ** 32 - 1,
      i64: -(2n ** 63n),
      u64: 2n ** 64n - 1n,
      bool: true,
      string: '\0é',
      entity: world.spawn(),
      object: new Map(),
    };
    for (const entity of [world.spawn(Everything(values)), world.spawn(bundle(Everything(values)))]) {
      world.add(entity, Position);
      world.remove(entity, Position);
      expect(world.get(entity, Everything)).toEqual(values);
      expect(world.get(entity, Everything).object).toBe(values.object);
    }
  });

  it('give a field that is left out its default, never what was there before', () => {
    const world = new World();
    world.despawn(
      world.spawn(
        Everything({ f32: 1, i64: 1n, bool: true, string: 'old', object: {} }),
        Health({ points: 1 }),
      ),
    );
    const entity = world.spawn(Everything({ f64: undefined }), Health);
    expect(world.get(entity, Everything)).toMatchObject({
      f32: 0,
      f64: 0,
      i64: 0n,
      bool: false,
      string: '',
      entity: NO_ENTITY,
      object: undefined,
    });
    expect(world.get(entity, Health)).toEqual({ points: 100 });
  });

  it('make a default object for each entity from a factory', () => {
    const Bag = component('Bag', { items: ref() }, { defaults: { items: () => [] } });
    const world = new World();
    const Kit = bundle(Bag);
    const all = [
      world.spawn(Bag),
      world.spawn(Bag()),
      world.spawn(Kit),
      world.spawn(Kit),
      ...world.spawnMany(2, Kit),
    ];
    const bags = all.map((entity) => world.get(entity, Bag).items);
    expect(bags[0]).toEqual([]);
    expect(new Set(bags).size).toBe(6);
  });

  it('change nothing when a factory throws', () => {
    const Broken = component('Broken', { it: ref() }, { defaults: { it: () => JSON.parse('{') } });
    const world = new World();
    const entity = world.spawn();
    expect(() => world.spawn(Position, Broken)).toThrow(SyntaxError);
    expect(() => world.add(entity, Position, Broken)).toThrow(SyntaxError);
    expect([world.size, world.componentsOf(entity)]).toEqual([1, []]);
  });

  it.each([
    ['f32', '1'],
    ['f64', null],
    ['i8', 128],
    ['u8', -1],
    ['i32', 0.5],
    ['u32', 2 ** 32],
    ['i32', Number.NaN],
    ['i64', 1],
    ['u64', -1n],
    ['bool', 1],
    ['string', 1],
    ['entity', -1],
    ['entity', 0.5],
    ['object', 'text'],
  ])('refuse a %s of %o before anything changes', (field, value) => {
    const world = new World();
    const entity = world.spawn(Everything);
    expect(codeOf(() => Everything({ [field]: value }))).toBe('BAD_VALUE');
    expect(codeOf(() => world.set(entity, Everything, { u16: 7, [field]: value }))).toBe('BAD_VALUE');
    expect(world.get(entity, Everything).u16).toBe(0);
  });

  it('refuse an unknown field, and list the known ones', () => {
    expect(() => Position({ z: 1 })).toThrow(
      expect.objectContaining({
        code: 'ORRERY_ECS_UNKNOWN_FIELD',
        help: expect.stringContaining('Its fields are: x, y.'),
      }),
    );
    expect(codeOf(() => component('A', { x: 'f32' }, { defaults: { y: 1 } }))).toBe('UNKNOWN_FIELD');
  });

  it.each([
    [() => component('')],
    [() => component('A', { x: 'float' })],
    [() => component('A', new Map([['x', 'f32']]))],
    [() => component('A', Promise.resolve({ x: 'f32' }))],
    [() => component('A', { x: { y: 'f32' } })],
    [() => component('A', {}, { storage: 'map' })],
    [() => component('A', {}, { requires: [{}] })],
    [() => bundle({ x: 1 })],
    [() => Position(1)],
    [() => new World().spawn(undefined)],
    [() => new World().spawn('Position')],
    [() => new World().has(1, 'Position')],
    [() => new World().spawnMany(-1)],
    [() => new World().spawnMany(1.5, Position)],
  ])('refuse the misuse %s', (misuse) => {
    expect(codeOf(misuse)).toBe('BAD_ARGUMENT');
  });

  it('bring what they require along, without overriding what is given or there', () => {
    const Body = component('Body', {}, { requires: [Position({ x: 1 })] });
    const Ship = component('Ship', {}, { requires: [Body, Health] });
    const world = new World();
    expect(world.componentsOf(world.spawn(Ship))).toEqual([Ship, Body, Health, Position]);
    expect(world.get(world.spawn(Ship), Position).x).toBe(1);
    expect(world.get(world.spawn(bundle(Position({ x: 2 })), bundle(Ship)), Position).x).toBe(2);
    const placed = world.spawn(Position({ x: 3 }));
    world.add(placed, Ship);
    expect(world.get(placed, Position).x).toBe(3);
  });

  it('nest in bundles, where the last values win', () => {
    const world = new World();
    const inner = bundle(Position({ x: 1, y: 1 }), Velocity({ x: 5 }));
    const entity = world.spawn(bundle(inner, Position({ x: 2 }), Velocity, Frozen));
    expect([world.get(entity, Position), world.get(entity, Velocity), world.get(entity, Frozen)]).toEqual([
      { x: 2, y: 0 },
      { x: 5, y: 0 },
      {},
    ]);
    expect(world.remove(entity, inner)).toBe(true);
    expect(world.componentsOf(entity)).toEqual([Frozen]);
  });

  it('are told apart by identity, not by name', () => {
    const world = new World();
    expect(world.has(world.spawn(Position), component('Position', { x: 'f32', y: 'f32' }))).toBe(false);
    expect([Position, ChildOf, World, {}].map((each) => [isComponent(each), isRelation(each)])).toEqual([
      [true, false],
      [true, true],
      [false, false],
      [false, false],
    ]);
  });
});

it('checks what a default factory makes, and not the factory', () => {
  const fields = { items: ref('Set', { is: (value) => value instanceof Set }) };
  const holding = (items) => component('Bag', fields, { defaults: { items } });
  const world = new World();
  const Bag = holding(() => new Set([1]));
  expect(world.get(world.spawn(Bag), Bag).items).toEqual(new Set([1]));
  expect([codeOf(() => world.spawn(holding(() => []))), codeOf(() => holding([])), world.size]).toEqual([
    'BAD_VALUE',
    'BAD_VALUE',
    1,
  ]);
});

it('takes values from the getters of a class', () => {
  class Vector {
    #x = 5;
    get x() {
      return this.#x;
    }
  }
  const world = new World();
  const [made, set] = [world.spawn(Position(new Vector())), world.spawn(Position({ y: 1 }))];
  world.set(set, Position, new Vector());
  expect([world.get(made, Position), world.get(set, Position)]).toEqual([
    { x: 5, y: 0 },
    { x: 5, y: 1 },
  ]);
});
