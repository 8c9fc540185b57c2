import { App } from '@orrery/app';
import { ref } from '@orrery/containers';
import { ChildOf, component, ecsPlugin, mut, NO_ENTITY, query, World } from '@orrery/ecs';
import { load, save, saveJson } from '@orrery/snapshot';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Burning, COMPONENTS, contents, Every, Follows, Frozen, Position, thrown } from '../test/worlds.js';

const values = fc.record(
  {
    f32: fc.float(),
    f64: fc.oneof(fc.double(), fc.constantFrom(-0, Number.NaN, Number.POSITIVE_INFINITY)),
    i8: fc.integer({ min: -128, max: 127 }),
    u32: fc.nat({ max: 2 ** 32 - 1 }),
    i64: fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }),
    u64: fc.bigInt({ min: 0n, max: 2n ** 64n - 1n }),
    bool: fc.boolean(),
    string: fc.string({ unit: fc.constantFrom('a', '\ufeff', '\0', '"', '\n', '\ud83e', '\ude90', '語') }),
  },
  { requiredKeys: [] },
);

/** A world with reused slots, sparse components, relations and references in both directions. */
const worlds = fc
  .array(fc.tuple(fc.nat(7), fc.nat(), fc.nat(), values), { maxLength: 60, size: 'max' })
  .map((steps) => {
    const world = new World();
    for (const [verb, a, b, every] of steps) {
      const alive = world.query(query({})).entities();
      const [one, other] = [alive[a % alive.length], alive[b % alive.length]];
      if (verb < 2 || one === undefined) world.spawn(...(a % 3 ? [Every(every)] : []));
      else if (verb === 2) world.despawn(one);
      else if (verb === 3) world.add(one, Burning({ heat: b % 256 }));
      else if (verb === 4) world.add(one, Follows({ leader: other }), Frozen);
      else if (one !== other && !world.ancestors(other, ChildOf).includes(one)) {
        world.add(one, ChildOf({ target: other }));
      }
    }
    return world;
  });

/** What a world should look like once loaded, given where each of its entities went. */
function expected(source, map) {
  const follow = (id) => (source.isAlive(id) ? map(id) : NO_ENTITY);
  return Object.fromEntries(
    Object.entries(contents(source)).map(([id, { components, children }]) => {
      if (components.has('Follows'))
        components.set('Follows', { leader: follow(components.get('Follows').leader) });
      if (components.has('ChildOf'))
        components.set('ChildOf', { target: follow(components.get('ChildOf').target) });
      return [map(Number(id)), { components, children: children.map(follow) }];
    }),
  );
}

describe.each([
  ['save', save],
  ['saveJson', saveJson],
])('%s', (_, write) => {
  it('replaces any world with any other, keeping the ids', () => {
    const property = fc.property(worlds, worlds, (source, target) => {
      load(target, write(source), COMPONENTS);
      expect(contents(target)).toEqual(contents(source));
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it('merges any world into any other, remapping the references', () => {
    const property = fc.property(worlds, worlds, (source, target) => {
      const [before, size] = [contents(target), target.size];
      const map = load(target, write(source, COMPONENTS), COMPONENTS, { merge: true });
      expect(target.size).toBe(size + source.size);
      expect(contents(target)).toEqual({ ...before, ...expected(source, map) });
    });
    fc.assert(property, { seed: 2, numRuns: 60 });
  });

  it('keeps every entity, but only the listed components', () => {
    const [source, target] = [new World(), new World()];
    const leader = source.spawn(Frozen, component('Unsaved', { mesh: ref() }));
    const follower = source.spawn(Follows({ leader }), Position);
    load(target, write(source, [Follows]), [Follows]);
    expect(target.get(follower, Follows)).toEqual({ leader });
    expect(target.componentsOf(follower)).toEqual([Follows]);
    expect([target.isAlive(leader), target.componentsOf(leader)]).toEqual([true, []]);
  });

  it('keeps long columns and long strings', () => {
    const [source, target] = [new World(), new World()];
    for (let i = 0; i < 5000; i++) source.spawn(Every({ f32: i / 7, string: `entity number ${i}` }));
    source.spawn(Every({ string: '\udc00x'.repeat(100_000) }));
    load(target, write(source), [Every]);
    const rows = (world) => world.query(query({ every: Every })).toArray();
    expect(rows(target)).toEqual(rows(source));
  });

  it('treats the names of Object.prototype as any other', () => {
    const Odd = component('__proto__', { constructor: 'i32', toString: 'string' });
    const [source, target] = [new World(), new World()];
    const entity = source.spawn(Odd({ constructor: 4, toString: 'text' }), component('constructor'));
    load(target, write(source), [Odd], { allowDrop: ['constructor'] });
    expect(Object.entries(target.get(entity, Odd))).toEqual([
      ['constructor', 4],
      ['toString', 'text'],
    ]);
  });

  it('refuses two components of one name', () => {
    const world = new World();
    world.spawn(Position);
    world.spawn(component('Position', { x: 'f64' }));
    expect(thrown(() => write(world)).code).toBe('ORRERY_SNAPSHOT_AMBIGUOUS');
    const data = write(world, [Position, Position]);
    expect(thrown(() => load(world, data, [Position, component('Position')])).code).toBe(
      'ORRERY_SNAPSHOT_AMBIGUOUS',
    );
  });

  it('never writes what it could not load, whatever a chunk loop put in a column', () => {
    const world = new World();
    const entity = world.spawn(Every);
    const live = world.query(query({ every: mut(Every) }));
    for (const { every } of live.chunks()) every.bool[0] = 7;
    load(world, write(world), [Every]);
    expect(world.get(entity, Every).bool).toBe(true);
    for (const { every } of live.chunks()) every.string[0] = 7;
    expect(thrown(() => write(world)).code).toBe('ORRERY_SNAPSHOT_NOT_DATA');
  });
});

it('takes one byte for each entity beside its values', () => {
  const world = new World();
  world.spawnMany(10_000, Position, Frozen);
  expect(save(world).length).toBeLessThan(10_000 * 9 + 100);
});

it.each([
  ['something other than a world', () => save({})],
  ['a list with a name in it', () => save(new World(), ['Position'])],
  ['a lone component', () => save(new World(), Position)],
  ['a set of components', () => save(new World(), new Set([Position]))],
  ['a codec that codec() did not make', () => save(new World(), { codecs: [{ encode() {} }] })],
  ['a load into a world with no list', () => load(new World(), save(new World()))],
  ['a load of no data', () => load(new World(), undefined, [])],
  ['a limit that is NaN', () => load(new World(), save(new World()), [], { maxBytes: Number.NaN })],
  ['one name as allowDrop', () => load(new World(), save(new World()), [], { allowDrop: 'Position' })],
])('refuses %s', (_, call) => {
  expect(thrown(call).code).toBe('ORRERY_SNAPSHOT_BAD_ARGUMENT');
});

it('saves the hierarchy of an app that registered only its own components', () => {
  const create = () => new App().addPlugins(ecsPlugin()).registerType(Frozen);
  const [from, to] = [create(), create()];
  const parent = from.resource(World).spawn(Frozen);
  const child = from.resource(World).spawn(ChildOf({ target: parent }));
  load(to, save(from));
  expect(to.resource(World).related(parent, ChildOf)).toEqual([child]);
});
